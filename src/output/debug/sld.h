// Source Level Debugging data, version 1, as sjasmplus defines it and DeZog reads it.
#ifndef OUTPUT_DEBUG_SLD_H
#define OUTPUT_DEBUG_SLD_H

#include "ir/program.h"

// Needs a program without errors that kept its lines and references.
void sld_write(Buffer *out, const Program *program);

#endif
