// The symbol files of emulators' debuggers. Each has a line a symbol, in the order of their names.
#ifndef OUTPUT_DEBUG_DEBUGGERS_H
#define OUTPUT_DEBUG_DEBUGGERS_H

#include "ir/program.h"

// Needs a program without errors, and one of the formats that hold symbols.
void debugger_symbols_write(Buffer *out, const Program *program, DebuggerFormat format);

// Writes the file of a CSPECTMAP or a LABELSLIST. As with sjasmplus, it also has the labels of
// macros and the constants that are no addresses, and an equate has the page of its value.
void debugger_file_write(Buffer *out, const Program *program, const DebuggerFile *file);

#endif
