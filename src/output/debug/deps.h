// A rule for make, as `cc -MD -MP` writes it: the outputs depend on every file that was read.
#ifndef OUTPUT_DEBUG_DEPS_H
#define OUTPUT_DEBUG_DEPS_H

#include "base/buffer.h"
#include "host/files.h"

// Each input but the first also gets an empty rule, so that make goes on when it has been deleted.
// The input "-" is left out. Returns NULL, or a path that make has no way to spell.
const char *deps_write(Buffer *out, const StringList *targets, const StringList *inputs);

#endif
