// --explain: describes a mnemonic, or assembles one instruction and describes the result.
#ifndef CLI_ZEDASM_EXPLAIN_H
#define CLI_ZEDASM_EXPLAIN_H

#include "cli/zedasm/options.h"

// Adds the description of `options->instruction` to `out`, unless the result holds an error.
Diagnostics explain_instruction(Buffer *out, const Options *options);

#endif
