#include "emu/load/lines.h"

#include "base/encoding.h"

#include <string.h>

bool lines_start(Lines *lines, Arena *arena, FileContents file, LoadError *error) {
    const char *problem = NULL;
    *lines = (Lines){.next = encoding_normalise(arena, file.data, &file.size, NULL, &problem)};
    if (!lines->next) {
        return load_error(error, 0, 0, "cannot read the file: %s", problem);
    }
    return true;
}

bool lines_next(Lines *lines, TextLine *line) {
    const char *end = strchr(lines->next, '\n');
    if (!end) {
        return false;
    }
    *line = (TextLine){lines->next, (size_t)(end - lines->next), ++lines->line_number};
    lines->next = end + 1;
    return true;
}
