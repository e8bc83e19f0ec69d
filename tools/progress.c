#include "progress.h"

#include <stdbool.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

static double next_time;
static bool shown;

int32_t show_progress(void *user, double done) {
    (void)user;
    struct timespec clock;
    clock_gettime(CLOCK_MONOTONIC, &clock);
    double now = (double)clock.tv_sec + (double)clock.tv_nsec * 1e-9;
    if (next_time == 0)
        next_time = now + 0.3;
    if (now >= next_time) {
        next_time = now + 0.1;
        shown = isatty(STDERR_FILENO) && fprintf(stderr, "\r%3.0f%%", done * 100) > 0;
    }
    return 0;
}

void end_progress(void) {
    if (shown)
        fputs("\r    \r", stderr);
    shown = false;
    next_time = 0;
}
