/* What was built before, in the user's cache folder. An entry is a folder named after a hash of
 * all that went into it. Where there is no cache, everything is built each time. */
#ifndef LCDSIM_CACHE_H
#define LCDSIM_CACHE_H

#include "sim/base/diagnostic.h"

struct digest {
    uint64_t low, high;
};

/* A digest starts as {0}. */
void digest_bytes(struct digest *digest, const char *bytes, size_t length);
void digest_text(struct digest *digest, const char *text);

/* The entry's folder, or NULL. An entry whose files are no longer as they were stored is removed,
 * and is not found. */
const char *cache_find(const char *kind, struct digest key);

/* Copies the files `names`, up to NULL, from `folder` into a new entry. The entries of its kind
 * that were used least lately make room. */
void cache_store(const char *kind, struct digest key, const char *folder, const char *const *names);

/* Each entry is sealed, and so can any other folder be. The seal records `kind`, `key` and the
 * checksums of the files `names`, up to NULL. It still holds in a copy of the folder. */
bool seal(const char *folder, const char *kind, struct digest key, const char *const *names,
          struct diagnostic *error);
bool is_sealed(const char *folder, const char *kind, struct digest key);

/* Adds a note if something could not be stored since the last call. */
void cache_report(diagnostics *notes);

#endif
