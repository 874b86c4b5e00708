/* Traffic that makes sense only on a chip other than the one that judges it. */
#ifndef LCDSIM_OTHER_CHIPS_H
#define LCDSIM_OTHER_CHIPS_H

#include "c-model/rules/access.h"

struct other_chips {
    uint8_t function_set; /* the last whole one; 0 once data has followed */
    unsigned followers;   /* a bit for the high nibble of each instruction since */
    bool has_text, has_extension;
    unsigned seen; /* a bit for each sign */
};

/* Every write, taken or not. */
void other_chips_byte(struct other_chips *other, const struct access *write);
/* Five zero nibbles have been followed by a Function Set's. */
void other_chips_zeros(struct other_chips *other);

/* A sentence that names the chip; false if nothing points away from this one. */
bool other_chips_hint(const struct other_chips *other, const struct settings *settings,
                      char text[LCDSIM_TEXT_SIZE]);

#endif
