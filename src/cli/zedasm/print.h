// What zedasm says on standard output and standard error.
#ifndef CLI_ZEDASM_PRINT_H
#define CLI_ZEDASM_PRINT_H

#include "cli/zedasm/options.h"

// Needs no memory itself.
void print_out_of_memory(void);

// Prints to standard error, in the form that the options ask for.
void print_diagnostics(const Options *options, const Diagnostics *diagnostics);

// Prints to standard output, or to standard error while a file goes to standard output. Control
// characters are spelt out. A failure to write becomes an error in `diagnostics`.
void print_text(const Options *options, const Buffer *text, Diagnostics *diagnostics);

// Prints the text of DISPLAY likewise, but keeps it out of a TAP stream too.
void print_displayed(const Options *options, const Buffer *text, Diagnostics *diagnostics);

#endif
