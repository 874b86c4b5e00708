#include "sim/os/cache.h"

#include "sim/os/files.h"
#include "sim/os/process.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

enum { KEPT_PER_KIND = 200 };

/* Each entry has a file of this name, which describes its other files. */
#define SEAL "lcdsim-seal"

static char trouble[PATH_MAX];

/* FNV-1a and CRC-32 side by side: a stale hit would be a verdict on another design. */
void digest_bytes(struct digest *digest, const char *bytes, size_t length)
{
    digest->low ^= length;
    for (size_t i = 0; i < length; i++)
        digest->low = (digest->low ^ (unsigned char)bytes[i]) * UINT64_C(1099511628211);
    digest->high = crc32_z(digest->high, (const unsigned char *)bytes, length);
}

void digest_text(struct digest *digest, const char *text)
{
    digest_bytes(digest, text ? text : "", text ? strlen(text) + 1 : 0);
}

static const char *cache_folder(void)
{
    const char *home = program_chosen("HOME", NULL);
    const char *base = program_chosen("XDG_CACHE_HOME", home ? path_join(home, ".cache") : NULL);
    return base ? path_absolute(path_join(base, "lcdsim")) : NULL;
}

static const char *entry_name(const char *kind, struct digest key)
{
    return textf("%s-%08" PRIx64 "-%016" PRIx64, kind, key.high, key.low);
}

static const char *entry_path(const char *kind, struct digest key)
{
    const char *folder = cache_folder();
    return folder ? path_join(folder, entry_name(kind, key)) : NULL;
}

/* A file's name, its length, its checksum and whether it can be run, as one line. */
static const char *description(const char *folder, const char *name)
{
    static unsigned char block[1 << 16];
    const char *path = path_join(folder, name);
    FILE *file = is_file(path) ? fopen(path, "rbe") : NULL;
    if (!file)
        return "";
    size_t length = 0;
    unsigned long sum = 0;
    for (size_t got = sizeof block; got == sizeof block; length += got) {
        got = fread(block, 1, sizeof block, file);
        sum = crc32_z(sum, block, got);
    }
    fclose(file);
    return textf("%s\t%zu %08lx %s\n", name, length, sum,
                 access(path, X_OK) == 0 ? "program" : "data");
}

/* The entry's name comes last, so that a seal which is cut short does not fit. */
static const char *seal_of(const char *folder, const char *entry, const strings *names)
{
    struct buffer text = {0};
    EACH (name, *names)
        buffer_add(&text, "%s", description(folder, *name));
    buffer_add(&text, "%zu files in %s\n", names->count, entry);
    return text.text;
}

bool seal(const char *folder, const char *kind, struct digest key, const char *const *names,
          struct diagnostic *error)
{
    strings list = {0};
    for (; *names; names++)
        PUSH(list, *names);
    return file_write_text(path_join(folder, SEAL), seal_of(folder, entry_name(kind, key), &list),
                           error);
}

bool is_sealed(const char *folder, const char *kind, struct digest key)
{
    const char *entry = entry_name(kind, key);
    const char *text = file_read(path_join(folder, SEAL), NULL, NULL);
    if (!text || !strstr(text, entry))
        return false;
    strings lines = lines_of(text);
    strings names = {0};
    EACH (line, lines)
        if (strchr(*line, '\t'))
            PUSH(names, textf("%.*s", (int)strcspn(*line, "\t"), *line));
    return strcmp(text, seal_of(folder, entry, &names)) == 0;
}

const char *cache_find(const char *kind, struct digest key)
{
    struct stat status;
    const char *entry = entry_path(kind, key);
    if (!entry || lstat(entry, &status) != 0)
        return NULL;
    if (!is_sealed(entry, kind, key)) {
        if (S_ISDIR(status.st_mode))
            chmod(entry, 0700);
        remove_folder(entry);
        return NULL;
    }
    utimensat(AT_FDCWD, entry, NULL, 0);
    return entry;
}

static void make_room(const char *folder, const char *kind)
{
    const char *oldest = NULL;
    time_t oldest_time = 0;
    size_t count = 0;
    DIR *entries = opendir(folder);
    for (const struct dirent *entry = NULL; entries && (entry = readdir(entries));) {
        struct stat status;
        const char *path = textf("%s/%s", folder, entry->d_name);
        if (!starts_with(entry->d_name, kind) || stat(path, &status) != 0)
            continue;
        if (!count++ || status.st_mtime < oldest_time) {
            oldest = path;
            oldest_time = status.st_mtime;
        }
    }
    if (entries)
        closedir(entries);
    if (count >= KEPT_PER_KIND)
        remove_folder(oldest);
}

static bool copy_file(const char *from, const char *to)
{
    size_t length = 0;
    if (link(from, to) == 0)
        return true;
    const char *bytes = file_read(from, &length, NULL);
    return bytes && file_write(to, bytes, length, NULL) &&
           (access(from, X_OK) != 0 || (chmod(to, 0700) == 0 && access(to, X_OK) == 0));
}

/* An entry appears by a rename, so another run never sees half of one. Returns 0 or an errno. */
static int store(const char *kind, struct digest key, const char *folder, const char *const *names)
{
    const char *entry = entry_path(kind, key);
    char *fresh = textf("%s.XXXXXX", entry);
    if (!make_folders(path_folder(entry)) || !mkdtemp(fresh))
        return errno;
    bool whole = true;
    for (const char *const *name = names; *name && whole; name++)
        whole = copy_file(path_join(folder, *name), path_join(fresh, *name));
    if (whole && seal(fresh, kind, key, names, NULL) && rename(fresh, entry) == 0)
        return 0;
    int cause = errno ? errno : EIO;
    remove_folder(fresh);
    return is_sealed(entry, kind, key) ? 0 : cause; /* another run may have been quicker */
}

void cache_store(const char *kind, struct digest key, const char *folder, const char *const *names)
{
    const char *entry = entry_path(kind, key);
    if (!entry) {
        snprintf(trouble, sizeof trouble, "neither XDG_CACHE_HOME nor HOME is set");
        return;
    }
    make_room(path_folder(entry), kind);
    int cause = store(kind, key, folder, names);
    if (cause)
        snprintf(trouble, sizeof trouble, "%s: %s", path_folder(entry), strerror(cause));
}

void cache_report(diagnostics *notes)
{
    if (*trouble)
        add_note(notes, "The cache cannot be used, so each run builds everything again (%s).",
                 trouble)
            ->help = "Set XDG_CACHE_HOME to a folder that you can write to.";
    *trouble = '\0';
}
