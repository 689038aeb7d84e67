#include "cli/zedrun/report.h"

#include "base/printable.h"

#include <stdio.h>

static bool print_and_release(Buffer *line) {
    Buffer shown = {.arena = line->arena};
    printable_add(&shown, line->data, line->size);
    (void)fprintf(stderr, "%s\n", buffer_string(&shown));
    arena_release(line->arena);
    return false;
}

bool zedrun_error(const char *format, ...) {
    Arena arena = {0};
    Buffer line = {.arena = &arena};
    buffer_add_string(&line, "zedrun: error: ");
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&line, format, arguments);
    va_end(arguments);
    return print_and_release(&line);
}

bool zedrun_file_error(const char *path, const LoadError *error) {
    Arena arena = {0};
    Buffer line = {.arena = &arena};
    buffer_add_string(&line, path);
    if (error->line) {
        buffer_printf(&line, ":%zu:%zu", error->line, error->column);
    }
    buffer_printf(&line, ": error: %s", error->message);
    return print_and_release(&line);
}

void zedrun_warning(const char *text) {
    (void)fprintf(stderr, "zedrun: warning: %s\n", text);
    (void)fflush(stderr);
}
