// The symbol files of emulators' debuggers. Each has a line a symbol, in the order of their names.
#ifndef OUTPUT_DEBUG_DEBUGGERS_H
#define OUTPUT_DEBUG_DEBUGGERS_H

#include "ir/program.h"

// Needs a program without errors, and one of the formats that hold symbols.
void debugger_symbols_write(Buffer *out, const Program *program, DebuggerFormat format);

#endif
