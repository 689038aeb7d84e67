#include "host/clock.h"

struct tm host_calendar_time(time_t time, bool is_utc) {
    struct tm parts = {0};
    if (is_utc) {
        (void)gmtime_r(&time, &parts);
    } else {
        (void)localtime_r(&time, &parts);
    }
    return parts;
}
