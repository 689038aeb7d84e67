// Describes why a file given to the emulator cannot be used, and where the mistake is.
#ifndef EMU_LOAD_ERROR_H
#define EMU_LOAD_ERROR_H

#include "base/buffer.h"

#include <stdbool.h>

typedef struct LoadError {
    size_t line; // Lines count from 1, and 0 means the file as a whole.
    size_t column;
    char message[128];
} LoadError;

// Fills in `error`. It always returns false, for the caller to pass on.
bool load_error(LoadError *error, size_t line, size_t column, const char *format, ...)
    PRINTF_LIKE(4, 5);

#endif
