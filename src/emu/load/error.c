#include "emu/load/error.h"

#include <stdio.h>

bool load_error(LoadError *error, size_t line, size_t column, const char *format, ...) {
    error->line = line;
    error->column = column;
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
    return false;
}
