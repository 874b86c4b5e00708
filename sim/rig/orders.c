#include "sim/rig/orders.h"

#include "c-model/library/steer.h"
#include "sim/rig/records.h"

#include <fcntl.h>
#include <signal.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

enum { SHOWN_CHANGES = 8 }; /* of one bit in one order; an output may well be a clock */

/* `socket` gets the one that has come with the order, or -1. */
static struct rig_order receive(const struct orders *o, int *socket)
{
    struct rig_order order;
    _Alignas(struct cmsghdr) char control[CMSG_SPACE(sizeof *socket)];
    struct msghdr message = {.msg_iov = &(struct iovec){&order, sizeof order},
                             .msg_iovlen = 1,
                             .msg_control = control,
                             .msg_controllen = sizeof control};
    if (fflush(NULL) != 0 || recvmsg(o->plan->socket, &message, MSG_WAITALL) != sizeof order)
        _exit(0);
    *socket = -1;
    if (CMSG_FIRSTHDR(&message))
        memcpy(socket, CMSG_DATA(CMSG_FIRSTHDR(&message)), sizeof *socket);
    return order;
}

static void fork_and_wait(const struct orders *o)
{
    pid_t copy = fork();
    if (copy > 0)
        waitpid(copy, NULL, 0);
    if (copy != 0)
        record_send(o->channel, (struct rig_record){.kind = RIG_ENDED_RECORD});
}

/* Nobody waits for such a copy. It ends when its socket is closed. */
static void fork_apart(const struct orders *o, int socket)
{
    signal(SIGCHLD, SIG_IGN);
    if (socket >= 0 && fork() == 0) {
        int nowhere = open("/dev/null", O_WRONLY | O_CLOEXEC);
        dup2(socket, o->plan->socket);
        dup2(nowhere, STDOUT_FILENO);
        dup2(nowhere, STDERR_FILENO);
        close(nowhere);
    }
    close(socket);
}

static struct rig_order next_run(const struct orders *o)
{
    for (;;) {
        int socket = -1;
        struct rig_order order = receive(o, &socket);
        switch (order.kind) {
        case RIG_RUN: return order;
        case RIG_FORK: fork_and_wait(o); break;
        case RIG_COPY: fork_apart(o, socket); break;
        case RIG_CHANGE: schedule_add(o->schedule, order.change); break;
        case RIG_JOIN: schedule_join(o->schedule, &order); break;
        default: _exit(0);
        }
    }
}

/* The edge after `time_ps` is the first to see what changes then. */
static void stop_after(struct orders *o, int64_t time_ps)
{
    int64_t first_ps = o->plan->first_edge_ps;
    int64_t edges = time_ps < first_ps ? 0 : (time_ps - first_ps) / o->plan->period_ps + 1;
    o->stop_ps = MIN(o->stop_ps, first_ps + edges * o->plan->period_ps + 1);
}

static void take_order(struct orders *o, int64_t now_ps)
{
    struct rig_order order = next_run(o);
    schedule_apply(o->schedule, now_ps);
    for (uint64_t flips = order.inputs ^ o->order.inputs; flips; flips &= flips - 1)
        if (o->plan->worked[__builtin_ctzll(flips)] != RIG_NONE)
            o->schedule->levels[o->plan->worked[__builtin_ctzll(flips)]] ^= true;
    if (order.fosc_hz && o->display)
        model_slow_down(o->display, order.fosc_hz);
    o->order = order;
    o->stop_ps = order.edge_ps + 1;
    if ((o->sensed ^ o->sampled) & order.watched)
        stop_after(o, now_ps);
    o->moved = o->sensed ^ o->sampled;
    o->sampled = o->sensed;
    for (uint64_t shown = o->plan->shown; shown; shown &= shown - 1)
        o->credit[__builtin_ctzll(shown)] = SHOWN_CHANGES;
}

int64_t orders_step(struct orders *o, int64_t now_ps, uint64_t sensed)
{
    uint64_t changed = sensed ^ o->sensed;
    bool is_news = now_ps == 0;
    o->sensed = sensed;
    for (uint64_t shown = changed & o->plan->shown; shown; shown &= shown - 1)
        is_news |= o->credit[__builtin_ctzll(shown)]-- > 0;
    if (is_news)
        record_send(o->channel, (struct rig_record){now_ps, RIG_SHOWN_RECORD, .high = sensed});
    if (changed & o->order.watched)
        stop_after(o, now_ps);
    if (now_ps < o->stop_ps - 1) {
        o->sampled = sensed;
        o->moved |= changed;
    }
    if (now_ps >= o->stop_ps) {
        record_send(o->channel, (struct rig_record){now_ps, RIG_STOP_RECORD, .high = o->sampled,
                                                    .unknown = o->moved});
        take_order(o, now_ps);
    }
    return o->stop_ps;
}
