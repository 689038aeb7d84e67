// zasm's segments, each of which is a section. Code segments follow one another in the output, each
// at its own address and filled up to its size. A data segment only gives addresses to variables.
#ifndef DIALECT_ZASM_SEGMENTS_H
#define DIALECT_ZASM_SEGMENTS_H

#include "front/directive/directive.h"

// The variant of zasm_segment tells whether the segment is for code.
DirectiveFunction zasm_segment, zasm_target, zasm_origin;

#endif
