/* The HDL files of a project, the units that they declare, and which unit a name means. */
#ifndef LCDSIM_SOURCES_H
#define LCDSIM_SOURCES_H

#include "sim/base/diagnostic.h"
#include "sim/project/tokens.h"

#define VERILOG_ENDINGS " v sv vlg verilog vf "
#define VHDL_ENDINGS " vhd vhdl vhf "

/* Of two files that declare one name, the one of the higher rank is used. */
enum rank {
    RANK_VENDOR,    /* one of our models of a vendor's part */
    RANK_GENERATED, /* a tool's copy of other sources */
    RANK_FOUND,     /* it lies in the folder */
    RANK_LISTED,    /* the user or the project names it */
};

/* A synthesis tool and a simulator may read different parts of a file. */
enum reader { READER_SYNTHESIS, READER_SIMULATION, READER_COUNT };

static inline bool token_is_read_by(struct token token, enum reader reader)
{
    return !(reader == READER_SYNTHESIS ? token.is_simulation_only : token.is_synthesis_only);
}

struct source;

struct include {
    size_t name_at; /* the token that holds the file's name */
    struct source *source;
};

struct source {
    const char *path, *text;
    struct tokens tokens;
    enum rank rank;
    size_t number; /* its index among the sources */
    bool has_units, is_included;
    bool is_broken; /* in its outline, so that a twin in another file is preferred */
    bool is_named;  /* by the user, and not only by a project */

    /* preprocess() sets the rest. */
    VECTOR(struct include) includes;
    strings macros, undefined; /* those that it defines, and those that it undefines */
    strings undecided;         /* macros that it tests, and that may or may not be defined */
    struct tokens skipped;     /* the conditional directives, and the branches that no tool reads */
    struct diagnostic damage, endless_includes; /* their causes are NULL if all is well */
    uint8_t *readers; /* for each token as it was written, a bit for each reader that reads it */
    bool is_preprocessed;
};

enum unit_kind {
    UNIT_MODULE, /* or an entity */
    UNIT_PACKAGE,
    UNIT_BODY, /* an architecture or a package's body, which has its owner's name */
};

struct unit {
    const char *name;
    enum unit_kind kind;
    struct source *source;
    size_t from, name_at, to;           /* its tokens, with those of a VHDL unit's context */
    strings port_words;                 /* the names in its port list */
    strings mentions;                   /* names that stand where another unit's would */
    strings mentions_for[READER_COUNT]; /* those of them that each reader sees */
    strings skipped_mentions;           /* further ones, in branches that no tool reads */
    bool is_bench, is_empty;
};

typedef VECTOR(struct unit *) units;

/* A text that is read in the place of a file, for trying a patch. */
struct replaced_file {
    const char *path, *text;
};

typedef VECTOR(struct replaced_file) replaced_files;

/* NULL if the file is not among them. */
const char *replaced_text(const replaced_files *files, const char *path);

struct sources {
    VECTOR(struct source *) files;
    units all, by_name;
    const char *root;        /* the project's folder */
    strings include_folders; /* as the user or the project gives them */
    strings other_files;     /* all that lie in the folder, for includes and data */
    strings defines;         /* NAME or NAME=VALUE */
    replaced_files replaced;
    size_t bytes;
};

/* A file that is there already only rises in rank. NULL on failure. */
struct source *sources_add(struct sources *sources, const char *path, enum rank rank,
                           struct diagnostic *error);

/* Once all are added: reads what they include, and finds the units. */
bool sources_link(struct sources *sources, struct diagnostic *error);

/* After that: adds a file that includes nothing, or a text of our own that has no directives. */
void sources_adopt(struct sources *sources, struct source *source);
void sources_add_text(struct sources *sources, const char *path, const char *text, bool vhdl,
                      enum rank rank);

/* The file that `from` means by `name`, as in an include or a $readmemh. NULL if there is none. */
const char *sources_locate(const struct sources *sources, const struct source *from,
                           const char *name);

/* The module or package that `name` means in `from`, which may be NULL. NULL if there is none.
 * `rival`, unless NULL, gets a different unit that has as good a claim, or NULL. */
struct unit *sources_find(const struct sources *sources, const char *name,
                          const struct source *from, struct unit **rival);

/* `top` and all that it uses, each after those that it uses. False if a name has two meanings. */
bool sources_needed(const struct sources *sources, struct unit *top, units *needed,
                    struct diagnostic *error);

/* The same, for one reader alone. */
bool sources_needed_by(const struct sources *sources, enum reader reader, struct unit *top,
                       units *needed, struct diagnostic *error);

bool unit_is_read_by(const struct unit *unit, enum reader reader);

bool units_have(const units *list, const struct unit *unit);

struct place source_place(const struct source *source, size_t token);

struct place unit_place(const struct unit *unit);

/* Two units have one name, and nothing tells which is meant. Returns false. */
bool refuse_twins(struct diagnostic *error, const struct unit *a, const struct unit *b);

#endif
