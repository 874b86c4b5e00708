#include "sim/job/job.h"
#include "sim/os/files.h"
#include "sim/project/project.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static bool is_stream(const char *path)
{
    return strcmp(path, "-") == 0;
}

/* A file that does not exist yet is known by its folder and its name. */
static bool identify(const char *path, struct stat *status, const char **name)
{
    char folder[PATH_SIZE];
    *name = "";
    if (stat(path, status) == 0)
        return S_ISREG(status->st_mode);
    const char *slash = strrchr(path, '/');
    *name = slash ? slash + 1 : path;
    snprintf(folder, sizeof folder, "%.*s.", (int)(*name - path), path);
    return stat(folder, status) == 0;
}

static bool same_file(const char *a, const char *b)
{
    struct stat status[2];
    const char *names[2];
    return identify(a, &status[0], &names[0]) && identify(b, &status[1], &names[1]) &&
           status[0].st_dev == status[1].st_dev && status[0].st_ino == status[1].st_ino &&
           strcmp(names[0], names[1]) == 0;
}

static bool is_among(const char *output, const strings *inputs)
{
    EACH (input, *inputs)
        if (same_file(output, is_stream(*input) ? "/dev/stdin" : *input))
            return true;
    return false;
}

/* Whether the file has something in it that is none of our reports. */
static bool holds_other_content(const char *path)
{
    static const char *const starts[] = {"{\n \"format\"", "{\n \"$schema\"", "<?xml",
                                         "\x89PNG",        "$version lcdsim", "[timestart]",
                                         "--- a/",         "--- \"a/"};
    char start[32] = "";
    FILE *file = is_file(path) ? fopen(path, "rbe") : NULL;
    bool is_other = file && fread(start, 1, sizeof start - 1, file);
    for (size_t i = 0; i < COUNT(starts); i++)
        is_other &= !starts_with(start, starts[i]);
    if (file)
        fclose(file);
    return is_other;
}

static bool check_writable(const char *path, struct diagnostic *error)
{
    if (is_stream(path))
        return true;
    if (is_folder(path))
        errno = EISDIR;
    else if (access(path, W_OK) == 0 ||
             (errno == ENOENT && access(textf("%s/.", path_folder(path)), W_OK) == 0))
        return true;
    return refuse(error, "cannot write %s: %s", path, strerror(errno));
}

bool check_outputs_writable(const struct request *r, struct diagnostic *error)
{
    const char *outputs[] = {r->json, r->junit, r->sarif, r->png, r->fix, r->waves};
    for (size_t i = 0; i < COUNT(outputs); i++)
        if (outputs[i] && !check_writable(outputs[i], error))
            return false;
    return true;
}

bool check_output_paths(const struct request *r, bool may_have_more_inputs,
                        struct diagnostic *error)
{
    char layout[PATH_SIZE];
    if (r->waves && (is_stream(r->waves) || strlen(r->waves) > PATH_SIZE - 8))
        return refuse(error, "--waves needs a file name, since a .gtkw goes beside it");
    if (r->waves)
        layout_path(r->waves, layout);
    const char *outputs[] = {
        r->json, r->junit, r->sarif, r->png, r->fix, r->waves, r->waves ? layout : NULL};

    for (size_t i = 0; i < COUNT(outputs); i++) {
        if (!outputs[i])
            continue;
        if (!is_stream(outputs[i]) &&
            (is_among(outputs[i], &r->files) || is_among(outputs[i], &r->user_benches) ||
             is_among(outputs[i], files_read_as_input()) || is_project_file(outputs[i]) ||
             (r->script && same_file(outputs[i], is_stream(r->script) ? "/dev/stdin" : r->script))))
            return refuse(error, "%s is an input, and would be overwritten", outputs[i]);
        if (may_have_more_inputs && !is_stream(outputs[i]) && holds_other_content(outputs[i]))
            return refuse(
                error, "%s is not an earlier report and may be an input, so it is not overwritten",
                outputs[i]);
        for (size_t j = 0; j < i; j++)
            if (outputs[j] &&
                (is_stream(outputs[i]) ? is_stream(outputs[j]) : same_file(outputs[i], outputs[j])))
                return refuse(error, "two reports would both be written to %s", outputs[i]);
    }
    return true;
}

bool remove_own_waves(const struct request *request, const char *path, struct diagnostic *error)
{
    char layout[PATH_SIZE];
    struct request with_it = *request;
    struct diagnostic is_not_ours;
    with_it.waves = path;
    if (!is_file(path) || !check_output_paths(&with_it, true, &is_not_ours))
        return true;
    layout_path(path, layout);
    return (remove(path) == 0 && (remove(layout) == 0 || errno == ENOENT)) ||
           refuse(error, "cannot remove %s, the waveform of an earlier failure: %s", path,
                  strerror(errno));
}
