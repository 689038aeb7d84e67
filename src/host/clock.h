// Calendar time. The functions of ISO C share one result, which is not safe in a threaded editor.
#ifndef HOST_CLOCK_H
#define HOST_CLOCK_H

#include <stdbool.h>
#include <time.h>

// Splits `time` into a date and a time of day, in UTC or in the local time zone.
struct tm host_calendar_time(time_t time, bool is_utc);

#endif
