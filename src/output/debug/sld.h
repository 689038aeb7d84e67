// Source Level Debugging data, version 1, as sjasmplus defines it and DeZog reads it.
#ifndef OUTPUT_DEBUG_SLD_H
#define OUTPUT_DEBUG_SLD_H

#include "diag/diagnostics.h"
#include "ir/program.h"

// Needs a program without errors that kept its lines and references. Reports an error if the file
// would pass a limit.
void sld_write(Buffer *out, const Program *program, Diagnostics *diagnostics);

#endif
