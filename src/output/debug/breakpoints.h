// The breakpoints of SETBP, as commands or options for an emulator.
#ifndef OUTPUT_DEBUG_BREAKPOINTS_H
#define OUTPUT_DEBUG_BREAKPOINTS_H

#include "diag/diagnostics.h"
#include "ir/program.h"

// Needs a program without errors, and one of the formats that hold breakpoints. One that the
// emulator cannot take is left out, with a warning.
void breakpoints_write(Buffer *out, const Program *program, DebuggerFormat format,
                       Diagnostics *diagnostics);

#endif
