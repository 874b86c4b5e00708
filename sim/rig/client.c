#include "sim/rig/client.h"

#include "sim/base/escape.h"
#include "sim/os/files.h"
#include "sim/os/progress.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <time.h>
#include <unistd.h>

enum { STALL_SECONDS = 60 }; /* of silence from the simulator */

struct rig_client {
    const struct rig_launch *launch;
    pid_t pid;  /* -1 once it has ended */
    int socket; /* for records and orders */
    int prints; /* a pipe with what the design prints, or -1 */
    int64_t now_ps;
    bool is_copy; /* it is no child of ours, so it has no pid */
    rig_variables moving;
    char input[RIG_BATCH_BYTES];
    size_t input_from, input_to;
};

static bool write_plan(const struct rig_launch *launch, int socket, struct diagnostic *error)
{
    struct rig_plan plan = launch->plan;
    struct buffer bytes = {0};
    plan.socket = socket;
    plan.change_count = (uint32_t)launch->changes.count;
    plan.jump_count = (uint32_t)launch->jumps.count;
    buffer_add_bytes(&bytes, (const char *)&plan, sizeof plan);
    EACH (change, launch->changes)
        buffer_add_bytes(&bytes, (const char *)change, sizeof *change);
    EACH (jump, launch->jumps)
        buffer_add_bytes(&bytes, (const char *)jump, sizeof *jump);
    const char *path = path_join(launch->scratch, textf("plan-%jd", (intmax_t)getpid()));
    setenv(RIG_PLAN_VARIABLE, path, true);
    return file_write(path, bytes.text, bytes.length, error);
}

static void close_if_open(int *descriptor)
{
    if (*descriptor >= 0)
        close(*descriptor);
    *descriptor = -1;
}

struct rig_client *rig_start(const struct rig_launch *launch, struct diagnostic *error)
{
    int sockets[2] = {-1, -1};
    int prints[2] = {-1, -1};
    bool is_connected =
        socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, sockets) == 0 &&
        (launch->is_muted ? (prints[1] = open("/dev/null", O_WRONLY | O_CLOEXEC)) >= 0
                          : pipe2(prints, O_CLOEXEC) == 0);
    struct rig_client *client = NEW(struct rig_client, 1);
    struct rig_launch *kept = memcpy(NEW(struct rig_launch, 1), launch, sizeof *launch);
    *client = (struct rig_client){kept, -1, sockets[0], prints[0], .now_ps = 0};
    if (!is_connected)
        refuse(error, "cannot connect to the simulator: %s", strerror(errno));
    else if (write_plan(launch, sockets[1], error))
        client->pid = process_start(launch->command, prints[1], prints[1], sockets[1], error);
    close_if_open(&sockets[1]);
    close_if_open(&prints[1]);
    if (client->pid > 0)
        return client;
    rig_stop(client);
    return NULL;
}

static bool send_socket(const struct rig_client *client, int socket)
{
    struct rig_order order = {.kind = RIG_COPY};
    _Alignas(struct cmsghdr) char control[CMSG_SPACE(sizeof socket)] = {0};
    struct msghdr message = {.msg_iov = &(struct iovec){&order, sizeof order},
                             .msg_iovlen = 1,
                             .msg_control = control,
                             .msg_controllen = sizeof control};
    struct cmsghdr *header = (struct cmsghdr *)(void *)control;
    *header = (struct cmsghdr){
        .cmsg_len = CMSG_LEN(sizeof socket), .cmsg_level = SOL_SOCKET, .cmsg_type = SCM_RIGHTS};
    memcpy(CMSG_DATA(header), &socket, sizeof socket);
    return sendmsg(client->socket, &message, MSG_NOSIGNAL) == sizeof order;
}

struct rig_client *rig_copy(const struct rig_client *client, struct diagnostic *error)
{
    int sockets[2] = {-1, -1};
    bool is_sent = socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, sockets) == 0 &&
                   send_socket(client, sockets[1]);
    struct rig_client *copy = is_sent ? malloc(sizeof *copy) : NULL;
    if (copy) {
        *copy = (struct rig_client){client->launch, -1, sockets[0], -1, client->now_ps,
                                    .is_copy = true};
    } else {
        refuse(error, "cannot copy the simulation: %s", strerror(errno));
        close_if_open(&sockets[0]);
    }
    close_if_open(&sockets[1]);
    return copy;
}

/* The design's own text passes through here, so that it cannot send commands to the terminal. */
static void show_prints(struct rig_client *client)
{
    char text[1 << 16];
    ssize_t got = read(client->prints, text, sizeof text);
    progress_clear();
    if (got > 0)
        write_printable_lines(stderr, text, (size_t)got);
    else if (got == 0 || errno != EINTR)
        close_if_open(&client->prints);
}

static enum rig_news explain_end(struct rig_client *client, struct diagnostic *error)
{
    if (client->is_copy) {
        refuse(error, "the design or its simulator ended the simulation at %s",
               time_text(client->now_ps).s);
        return RIG_ENDED_WELL;
    }
    while (client->prints >= 0 && !interrupted)
        show_prints(client);
    bool is_clean = process_wait(client->pid);
    client->pid = -1;
    if (is_clean)
        refuse(error, "the design ended the simulation at %s", time_text(client->now_ps).s);
    else
        refuse(error, "%s stopped with an error at %s", client->launch->simulator,
               time_text(client->now_ps).s);
    return is_clean ? RIG_ENDED_WELL : RIG_BROKE_DOWN;
}

/* Waits for more bytes, and shows what the design prints meanwhile. */
static enum rig_news fill(struct rig_client *client, time_t since, struct diagnostic *error)
{
    struct pollfd waits[] = {{client->socket, POLLIN, 0}, {client->prints, POLLIN, 0}};
    if (!interrupted)
        poll(waits, COUNT(waits), 1000);
    if (interrupted) {
        refuse(error, "interrupted");
        return RIG_INTERRUPTED;
    }
    if (waits[1].revents)
        show_prints(client);
    if (waits[0].revents) {
        ssize_t got = read(client->socket, client->input + client->input_to,
                           sizeof client->input - client->input_to);
        if (got == 0 || (got < 0 && errno != EINTR))
            return explain_end(client, error);
        client->input_to += (size_t)MAX(got, 0);
    } else if (time(NULL) - since > STALL_SECONDS) {
        refuse(error, "the simulation has been stuck at %s for %d s", time_text(client->now_ps).s,
               STALL_SECONDS);
        advise(error, "Look for a loop with no delay.");
        return RIG_BROKE_DOWN;
    }
    return RIG_GOT_RECORD;
}

bool rig_is_drained(const struct rig_client *client)
{
    return client->input_to - client->input_from < sizeof(struct rig_record);
}

enum rig_news rig_receive(struct rig_client *client, struct rig_record *record,
                          struct diagnostic *error)
{
    if (rig_is_drained(client)) {
        client->input_to -= client->input_from;
        memmove(client->input, client->input + client->input_from, client->input_to);
        client->input_from = 0;
    }
    for (time_t since = rig_is_drained(client) ? time(NULL) : 0; rig_is_drained(client);) {
        enum rig_news news = fill(client, since, error);
        if (news != RIG_GOT_RECORD)
            return news;
    }
    memcpy(record, client->input + client->input_from, sizeof *record);
    client->input_from += sizeof *record;
    if (record->kind != RIG_ENDED_RECORD)
        client->now_ps = record->time_ps;
    if (record->kind == RIG_MOVING_RECORD)
        PUSH(client->moving, record->index);
    if (record->kind != RIG_UNSETTLED_RECORD)
        return RIG_GOT_RECORD;
    if (error)
        client->launch->explain_unsettled(client->launch->context, &client->moving, error);
    return RIG_UNSETTLED;
}

time_t rig_cpu_seconds(const struct rig_client *client)
{
    clockid_t clock = 0;
    struct timespec spent = {0};
    if (client->pid > 0 && clock_getcpuclockid(client->pid, &clock) == 0)
        clock_gettime(clock, &spent);
    return spent.tv_sec;
}

void rig_order(const struct rig_client *client, struct rig_order order)
{
    send(client->socket, &order, sizeof order, MSG_NOSIGNAL);
}

void rig_stop(struct rig_client *client)
{
    if (!client)
        return;
    if (client->pid > 0)
        process_kill(client->pid);
    client->pid = -1;
    while (client->prints >= 0 && poll(&(struct pollfd){client->prints, POLLIN, 0}, 1, 0) > 0)
        show_prints(client);
    close_if_open(&client->prints);
    close_if_open(&client->socket);
    if (client->is_copy)
        free(client);
}
