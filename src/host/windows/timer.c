#include "host/timer.h"

#include "host/windows/win32.h"

enum { MILLISECONDS_PER_SECOND = 1000 };

double timer_now(void) {
    LARGE_INTEGER ticks;
    LARGE_INTEGER ticks_per_second;
    (void)QueryPerformanceCounter(&ticks);
    (void)QueryPerformanceFrequency(&ticks_per_second);
    return (double)ticks.QuadPart / (double)ticks_per_second.QuadPart;
}

void timer_sleep(double seconds) {
    Sleep((DWORD)(seconds * MILLISECONDS_PER_SECOND));
}
