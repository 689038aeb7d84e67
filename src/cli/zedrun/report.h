// zedrun's exit statuses and error messages.
#ifndef CLI_ZEDRUN_REPORT_H
#define CLI_ZEDRUN_REPORT_H

#include "emu/load/error.h"

typedef enum { RUN_OK, RUN_FAILED, RUN_BAD_USAGE, RUN_OUT_OF_TIME } RunStatus;

// These print one line on standard error, with any control character in it made harmless.
// They return false, for the caller to pass on.
bool zedrun_error(const char *format, ...) PRINTF_LIKE(1, 2);
bool zedrun_file_error(const char *path, const LoadError *error);

void zedrun_warning(const char *text);

#endif
