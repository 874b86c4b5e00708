#include "sim/explore/crew.h"

#include <errno.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

enum { LONGEST_MOVE = 1 << 16 };

/* It is followed by the move's text. */
struct errand {
    uint32_t depth; /* how many moves of the path so far come before this one */
    uint32_t length;
};

static bool transmit(int socket, const void *bytes, size_t length)
{
    return send(socket, bytes, length, MSG_NOSIGNAL) == (ssize_t)length;
}

static bool receive(int socket, void *bytes, size_t length)
{
    return recv(socket, bytes, length, MSG_WAITALL) == (ssize_t)length;
}

/* ---- A member's end ---- */

static _Noreturn void serve(int socket, struct walker *walker)
{
    static char move[LONGEST_MOVE + 1];
    static struct sight sight;
    struct errand errand;
    while (receive(socket, &errand, sizeof errand) && errand.length <= LONGEST_MOVE &&
           receive(socket, move, errand.length)) {
        move[errand.length] = '\0';
        walker_move(walker, errand.depth, move, &sight);
        if (!transmit(socket, &sight, sizeof sight))
            break;
    }
    _exit(0);
}

/* ---- The command's end ---- */

static bool refuse_silence(struct diagnostic *error)
{
    return refuse(error, interrupted ? "interrupted" : "the search of the inputs broke down");
}

bool crew_begin(struct crew *crew, struct walker *walker, struct diagnostic *error)
{
    *crew = (struct crew){0};
    fflush(NULL);
    for (int i = 0; i < CREW_SIZE; i++) {
        int sockets[2];
        if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, sockets) != 0)
            return refuse(error, "cannot start the search: %s", strerror(errno));
        pid_t pid = fork();
        for (int other = 0; !pid && other < i; other++)
            close(crew->members[other].socket);
        close(sockets[pid ? 1 : 0]);
        if (!pid)
            serve(sockets[1], walker);
        if (pid < 0) {
            close(sockets[0]);
            return refuse(error, "cannot start a process for the search");
        }
        crew->members[i].pid = pid;
        crew->members[i].socket = sockets[0];
    }
    return true;
}

struct assignment_of_move {
    const char *move;
    uint32_t depth;
    struct sight *sight; /* NULL if it only leads to a task's start */
};

typedef VECTOR(struct assignment_of_move) queue;

static size_t shared_moves(const strings *path, const struct task *task)
{
    size_t count = 0;
    while (count < MIN(path->count, task->known) &&
           strcmp(path->items[count], task->path.items[count]) == 0)
        count++;
    return count;
}

/* It goes to the member that would be done with it after the fewest moves. */
static void assign(struct crew *crew, const struct task *task, queue queues[CREW_SIZE])
{
    int best = 0;
    for (int i = 1; i < CREW_SIZE; i++)
        if (queues[i].count + shared_moves(&crew->members[best].path, task) <
            queues[best].count + shared_moves(&crew->members[i].path, task))
            best = i;
    for (size_t at = shared_moves(&crew->members[best].path, task); at < task->path.count; at++)
        PUSH(queues[best], (struct assignment_of_move){
                               task->path.items[at], (uint32_t)at,
                               at < task->known ? NULL : &task->sights[at - task->known]});
    crew->members[best].path = task->path;
}

static bool send_move(int socket, const struct assignment_of_move *a)
{
    struct errand errand = {a->depth, (uint32_t)strlen(a->move)};
    return transmit(socket, &errand, sizeof errand) && transmit(socket, a->move, errand.length);
}

static bool work_through(struct crew *crew, const queue queues[CREW_SIZE])
{
    static struct sight passed;
    struct pollfd waits[CREW_SIZE];
    size_t done[CREW_SIZE] = {0};
    uint64_t work = 0;
    int busy = 0;
    for (int i = 0; i < CREW_SIZE; i++) {
        waits[i] = (struct pollfd){queues[i].count ? crew->members[i].socket : -1, POLLIN, 0};
        busy += queues[i].count > 0;
        if (queues[i].count && !send_move(waits[i].fd, queues[i].items))
            return false;
    }
    while (busy && !interrupted)
        for (int i = 0, ready = poll(waits, CREW_SIZE, 1000); ready > 0 && i < CREW_SIZE; i++) {
            if (!waits[i].revents)
                continue;
            struct sight *sight = queues[i].items[done[i]].sight;
            sight = sight ? sight : &passed;
            if (!receive(waits[i].fd, sight, sizeof *sight) ||
                (++done[i] < queues[i].count && !send_move(waits[i].fd, &queues[i].items[done[i]])))
                return false;
            work += sight->work;
            busy -= done[i] == queues[i].count;
            waits[i].fd = done[i] == queues[i].count ? -1 : waits[i].fd;
        }
    crew->work += (double)work;
    return !busy;
}

bool crew_run(struct crew *crew, const tasks *batch, struct diagnostic *error)
{
    static VECTOR(struct sight) room;
    queue queues[CREW_SIZE] = {0};
    size_t count = 0;
    EACH (task, *batch)
        count += task->path.count - task->known;
    while (room.count < count)
        PUSH(room, (struct sight){0});
    count = 0;
    EACH (task, *batch) {
        task->sights = room.items + count;
        count += task->path.count - task->known;
        assign(crew, task, queues);
    }
    return work_through(crew, queues) || refuse_silence(error);
}

void crew_end(struct crew *crew)
{
    for (int i = 0; i < CREW_SIZE && crew->members[i].pid; i++) {
        close(crew->members[i].socket);
        if (interrupted)
            kill(crew->members[i].pid, SIGINT);
    }
    for (int i = 0; i < CREW_SIZE && crew->members[i].pid; i++)
        while (waitpid(crew->members[i].pid, NULL, 0) < 0 && errno == EINTR)
            continue;
    *crew = (struct crew){0};
}
