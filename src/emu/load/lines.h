// Splits the text files that the emulator reads into lines.
#ifndef EMU_LOAD_LINES_H
#define EMU_LOAD_LINES_H

#include "emu/load/error.h"
#include "host/files.h"

typedef struct TextLine {
    const char *text; // The text has neither a line end nor a terminating NUL.
    size_t length;
    size_t number;
} TextLine;

typedef struct Lines {
    const char *next;
    size_t line_number;
} Lines;

// Accepts the same encodings and line ends as the assembler, and converts the contents in place.
bool lines_start(Lines *lines, Arena *arena, FileContents file, LoadError *error);

// Returns false after the last line.
bool lines_next(Lines *lines, TextLine *line);

#endif
