// What the files of the spasm dialect share.
#ifndef DIALECT_SPASM_SPASM_H
#define DIALECT_SPASM_SPASM_H

#include "dialect/dialects.h"

// preprocessor.c: the variant of spasm_if_defined is 0 or IF_NOT.
DirectiveFunction spasm_define, spasm_if_defined, spasm_macro, spasm_call, spasm_expand;

#endif
