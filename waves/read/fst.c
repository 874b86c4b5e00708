/* FST, through GTKWave's reader. That code trusts its input, and may crash, exit or spin on a
 * damaged file, so it runs in a child process that sends records down a pipe. */
#include "waves/read/trace.h"

#ifdef LCDSIM_HAS_FST

#include <fcntl.h>
#include <fstapi.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>

enum kind {
    RECORD_TIMESCALE,
    RECORD_ENTER,
    RECORD_LEAVE,
    RECORD_SIGNAL,
    RECORD_VALUE,
    RECORD_PAUSE,
    RECORD_END
};

struct record {
    enum kind kind;
    uint32_t handle;
    int64_t number; /* a time, a width or an exponent */
    size_t length;  /* of the text that follows */
};

struct child {
    FILE *pipe;
    void *reader;
    const struct router *router; /* NULL while the declarations are read */
    uint32_t next_switch;        /* of dumping, off or on */
    bool paused;
    time_t patience_s;
    uint64_t time, steps; /* the latest, and how often it has moved on */
};

/* SIGPROF ends a reader that spins. One that gets on may take as long as it needs. */
static void renew_patience(const struct child *c)
{
    setitimer(ITIMER_PROF, &(struct itimerval){.it_value.tv_sec = c->patience_s}, NULL);
}

static time_t patience_s(const struct trace *trace)
{
    return 5 + (time_t)(trace->input.size >> 20);
}

static void emit(struct child *c, enum kind kind, uint32_t handle, int64_t number, const char *text)
{
    struct record record = {kind, handle, number, strlen(text)};
    fwrite(&record, sizeof record, 1, c->pipe);
    fwrite(text, 1, record.length, c->pipe);
}

static bool is_logic(const struct fstHier *h)
{
    int type = h->u.var.typ;
    return h->u.var.length && type != FST_VT_VCD_REAL && type != FST_VT_VCD_REAL_PARAMETER &&
           type != FST_VT_VCD_REALTIME && type != FST_VT_SV_SHORTREAL &&
           type != FST_VT_GEN_STRING && type != FST_VT_VCD_EVENT;
}

static void send_declarations(struct child *c)
{
    emit(c, RECORD_TIMESCALE, 0, fstReaderGetTimescale(c->reader), "");
    for (struct fstHier *h = NULL; (h = fstReaderIterateHier(c->reader));)
        if (h->htyp == FST_HT_SCOPE)
            emit(c, RECORD_ENTER, 0, 0, h->u.scope.name);
        else if (h->htyp == FST_HT_UPSCOPE)
            emit(c, RECORD_LEAVE, 0, 0, "");
        else if (h->htyp == FST_HT_VAR && is_logic(h))
            emit(c, RECORD_SIGNAL, h->u.var.handle, h->u.var.length, h->u.var.name);
}

static fstHandle handle_of(const struct router *router, size_t source)
{
    return (fstHandle)strtoul(router->sources[source].id, NULL, 10);
}

static void send_value(void *child, uint64_t time, fstHandle handle, const unsigned char *value)
{
    struct child *c = child;
    if (time > c->time && ++c->steps % 256 == 0)
        renew_patience(c);
    c->time = MAX(c->time, time);
    for (; c->next_switch < fstReaderGetNumberDumpActivityChanges(c->reader) &&
           fstReaderGetDumpActivityChangeTime(c->reader, c->next_switch) <= time;
         c->next_switch++) {
        c->paused = !fstReaderGetDumpActivityChangeValue(c->reader, c->next_switch);
        if (c->paused)
            emit(c, RECORD_PAUSE, 0, (int64_t)time, "");
    }
    for (size_t source = 0; source < c->router->source_count && !c->paused; source++)
        if (handle_of(c->router, source) == handle)
            emit(c, RECORD_VALUE, (uint32_t)source, (int64_t)time, (const char *)value);
}

static _Noreturn void be_child(const struct trace *trace, const struct router *router, int fd)
{
    struct child c = {.pipe = fdopen(fd, "w"), .router = router, .patience_s = patience_s(trace)};
    signal(SIGPROF, SIG_DFL);
    renew_patience(&c);
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    dup2(open("/dev/null", O_WRONLY), STDERR_FILENO);
    dup2(STDERR_FILENO, STDOUT_FILENO);
    c.reader = fstReaderOpen(trace->path);
    if (!c.pipe || !c.reader)
        _exit(1);
    if (!router)
        send_declarations(&c);
    for (size_t source = 0; router && source < router->source_count; source++)
        fstReaderSetFacProcessMask(c.reader, handle_of(router, source));
    if (router && !fstReaderIterBlocks(c.reader, send_value, &c, NULL))
        _exit(1);
    emit(&c, RECORD_END, 0, (int64_t)fstReaderGetEndTime(c.reader), "");
    _exit(fflush(c.pipe) != 0);
}

static bool take_change(struct trace *trace, struct router *router, const struct record *r,
                        const char *text, char *error)
{
    int64_t time_ps = 0;
    if (!trace_time(trace, (uint64_t)r->number, &time_ps, error))
        return false;
    if (r->kind == RECORD_END) {
        router_end(router, time_ps);
    } else if (r->kind == RECORD_PAUSE) {
        router_gap(router, time_ps);
        trace_note_gap(trace);
    } else if (router_set(router, r->handle, text, r->length)) {
        router_send(router, time_ps);
    } else {
        return fail(error, "'%.40s' is not a value that a pin can have", text);
    }
    return true;
}

static bool take_declaration(struct trace *trace, const struct record *r, const char *text,
                             char *error)
{
    switch (r->kind) {
    case RECORD_ENTER: return signals_enter(&trace->signals, text, error);
    case RECORD_SIGNAL:
        return signals_add(&trace->signals, text, r->number, phrase("%u", r->handle).s, error);
    case RECORD_LEAVE: signals_leave(&trace->signals); break;
    case RECORD_TIMESCALE:
        parse_period(phrase("1e%ds", (int)r->number).s, &trace->tick, error);
        break;
    default: break;
    }
    return true;
}

static bool receive(struct trace *trace, struct router *router, FILE *pipe, char *text, char *error)
{
    struct record r;
    while (fread(&r, sizeof r, 1, pipe) == 1 && r.length < MAX_TOKEN &&
           fread(text, 1, r.length, pipe) == r.length) {
        text[r.length] = '\0';
        if (!(router ? take_change(trace, router, &r, text, error)
                     : take_declaration(trace, &r, text, error)))
            return false;
        if (r.kind == RECORD_END)
            return true;
    }
    return fail(error, "the FST file is corrupt, or was not closed by its simulator");
}

static bool fst_play(struct trace *trace, struct router *router, char *error)
{
    int ends[2];
    fflush(NULL);
    pid_t pid = pipe(ends) == 0 ? fork() : -1;
    if (pid < 0)
        return fail(error, "cannot start the FST reader");
    if (pid == 0) {
        close(ends[0]);
        be_child(trace, router, ends[1]);
    }
    close(ends[1]);
    FILE *from_child = fdopen(ends[0], "r");
    char *text = malloc(MAX_TOKEN);
    bool ok = from_child && text ? receive(trace, router, from_child, text, error)
                                 : fail(error, "out of memory");
    free(text);
    if (from_child)
        fclose(from_child);
    kill(pid, SIGKILL);
    int status = 0;
    waitpid(pid, &status, 0);
    if (!ok && WIFSIGNALED(status) && WTERMSIG(status) == SIGPROF)
        fail(error,
             "GTKWave's FST reader got no further in %ld s. If the file is sound, use "
             "'fst2vcd FILE | lcdsim check -'",
             (long)patience_s(trace));
    return ok;
}

static bool fst_open(struct trace *trace, char *error)
{
    return fst_play(trace, NULL, error);
}

const struct format fst_format = {fst_open, fst_play, NULL};

#else

static bool fst_open(struct trace *trace, char *error)
{
    (void)trace;
    return fail(
        error,
        "this lcdsim was built without GTKWave's FST reader; use 'fst2vcd FILE | lcdsim check -'");
}

const struct format fst_format = {fst_open, NULL, NULL};

#endif
