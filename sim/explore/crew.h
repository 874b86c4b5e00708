/* Two walkers, each in a process of its own. Which of them gets a task depends only on the tasks
 * before it, so the results and their costs are the same however the processes are scheduled. */
#ifndef LCDSIM_CREW_H
#define LCDSIM_CREW_H

#include "sim/explore/walker.h"

enum { CREW_SIZE = 2 };

struct task {
    strings path;         /* the moves from the first screen on, each as lines of a script */
    size_t known;         /* how many of them have been seen before */
    struct sight *sights; /* after each of the others; crew_run() fills them in */
};

typedef VECTOR(struct task) tasks;

struct crew {
    struct {
        pid_t pid;
        int socket;
        strings path; /* the moves of its last task */
    } members[CREW_SIZE];
    double work; /* so far, without the start-up */
};

/* Each member goes on with its own copy of the walker. Call crew_end() even after a failure. */
bool crew_begin(struct crew *crew, struct walker *walker, struct diagnostic *error);

/* The sights last until the next call. */
bool crew_run(struct crew *crew, const tasks *batch, struct diagnostic *error);

void crew_end(struct crew *crew);

#endif
