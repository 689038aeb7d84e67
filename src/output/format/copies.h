// The saves that copy the bytes of a stretch of the source, in its order, instead of reading
// memory. Each function returns NULL, or what is wrong.
#ifndef OUTPUT_FORMAT_COPIES_H
#define OUTPUT_FORMAT_COPIES_H

#include "ir/program.h"

const char *copies_add_tape_block(Buffer *out, const Save *save, const Program *program);
const char *copies_add_hex(Buffer *out, const Save *save, const Program *program);

#endif
