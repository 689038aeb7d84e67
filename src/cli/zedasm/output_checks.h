// Warns of output files that can be made, but can hardly be what was meant.
#ifndef CLI_ZEDASM_OUTPUT_CHECKS_H
#define CLI_ZEDASM_OUTPUT_CHECKS_H

#include "cli/zedasm/options.h"
#include "output/file.h"

// Takes one of the program's outputs, whose file has been filled with raw bytes.
void output_check_raw(const Options *options, Assembly *assembly, size_t index,
                      const OutputFile *file);

// Warns if the run has nothing to show for itself.
void output_check_empty(const Options *options, Assembly *assembly);

#endif
