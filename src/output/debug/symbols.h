// The symbol file: `name: EQU 01234h` lines, sorted by name, which assemble again.
#ifndef OUTPUT_DEBUG_SYMBOLS_H
#define OUTPUT_DEBUG_SYMBOLS_H

#include "ir/program.h"

// Needs a program without errors. A variable has its last value.
void symbols_write(Buffer *out, const Program *program);

#endif
