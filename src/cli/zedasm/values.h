// Reads the values of options. Each function reports a wrong one, and then returns a harmless one.
#ifndef CLI_ZEDASM_VALUES_H
#define CLI_ZEDASM_VALUES_H

#include "cli/zedasm/options.h"

uint64_t value_number(Diagnostics *diagnostics, const char *option, const char *text,
                      uint64_t least, uint64_t most);

// Reads a number of bytes, which may end in K or M.
uint32_t value_size(Diagnostics *diagnostics, const char *option, const char *text);

// Returns the index of `text` among `names`, which end with NULL. Case is ignored.
size_t value_choice(Diagnostics *diagnostics, const char *option, const char *text,
                    const char *const *names);

const Dialect *value_dialect(Diagnostics *diagnostics, const char *text);
DebuggerFormat value_debugger(Diagnostics *diagnostics, const char *text);
const Format *value_format(Diagnostics *diagnostics, const char *text);

// These two return `text`.
const char *value_path(Diagnostics *diagnostics, const char *option, const char *text);
const char *value_definition(Diagnostics *diagnostics, const char *text);

// Adds ADDRESS or NAME=ADDRESS to `link`.
void value_origin(Diagnostics *diagnostics, const char *text, LinkOptions *link);

// Applies what follows -W to `settings`.
void value_warning(Diagnostics *diagnostics, const char *text, WarningSettings *settings);

#endif
