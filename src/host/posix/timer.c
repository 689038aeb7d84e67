#include "host/timer.h"

#include <time.h>

static const double NANOSECONDS_PER_SECOND = 1e9;

double timer_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / NANOSECONDS_PER_SECOND;
}

void timer_sleep(double seconds) {
    struct timespec duration = {.tv_sec = (time_t)seconds};
    duration.tv_nsec = (long)((seconds - (double)duration.tv_sec) * NANOSECONDS_PER_SECOND);
    nanosleep(&duration, NULL);
}
