// This folder writes the files that other programs read about an assembly: make rules, debug data
// and symbols. Each writer takes finished data and fills a buffer, and none depends on another.
//
// The symbol file has `name: EQU 01234h` lines, sorted by name, so that a source can include it.
#ifndef OUTPUT_DEBUG_SYMBOLS_H
#define OUTPUT_DEBUG_SYMBOLS_H

#include "ir/program.h"

// Needs a program without errors. A variable has its last value.
void symbols_write(Buffer *out, const Program *program);

#endif
