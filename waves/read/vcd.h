/* The VCD reader's parts: tokens and header (vcd_header.c), statements (vcd_body.c), and the
 * scan that skips the statements of other signals (vcd_scan.c). */
#ifndef LCDSIM_VCD_H
#define LCDSIM_VCD_H

#include "waves/read/trace.h"

/* Valid until the window is filled again. Empty at the end of the file. */
struct token {
    const char *text;
    size_t length;
};

static inline bool is_blank(char c)
{
    return (unsigned char)c <= ' ';
}

bool vcd_token(struct input *in, struct token *token, char *error);
bool vcd_is(struct token token, const char *word);
/* Reads up to $end, keeping what fits of the text. `*closed` is false if the file ends first. */
bool vcd_section(struct input *in, char *text, size_t size, bool *closed, char *error);
bool vcd_open(struct trace *trace, char *error);

struct vcd_body {
    struct trace *trace;
    struct router *router;
    uint64_t ticks;
    int64_t now_ps;
    bool paused; /* by $dumpoff */
    bool done;
    /* For the scan: the last timestamp's digits, and the first characters of the wanted
     * identifiers, those of one character and the longer ones, as sets (see vcd_scan.c). */
    char stamp[32];
    size_t stamp_length;
    uint8_t short_ids[16], long_ids[16];
};

bool vcd_timestamp(struct vcd_body *body, struct token digits, char *error);
/* The router's source with this identifier, or -1. */
int vcd_source(const struct vcd_body *body, struct token id);
bool vcd_value(struct vcd_body *body, size_t source, struct token value, char *error);

/* Whether the scan can run, on this processor and for these identifiers. */
bool vcd_scan_prepare(struct vcd_body *body);
/* Goes through the window as far as it can, and leaves `next` at the start of a statement. */
bool vcd_scan(struct vcd_body *body, char *error);

#endif
