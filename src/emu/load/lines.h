// Splits the text files that the emulator reads into lines.
#ifndef EMU_LOAD_LINES_H
#define EMU_LOAD_LINES_H

#include "emu/load/error.h"
#include "host/files.h"

typedef struct TextLine {
    const char *text; // without its line end, and not NUL-terminated
    size_t length;
    size_t number;
} TextLine;

typedef struct Lines {
    const char *next;
    size_t line_number;
} Lines;

// Takes text in any form that the assembler does, and changes the file's contents in place.
bool lines_start(Lines *lines, Arena *arena, FileContents file, LoadError *error);

// Returns false after the last line.
bool lines_next(Lines *lines, TextLine *line);

#endif
