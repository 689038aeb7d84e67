// Decides the name and the format of each file that holds a part of the program, and builds it.
#ifndef CLI_ZEDASM_OUTPUTS_H
#define CLI_ZEDASM_OUTPUTS_H

#include "cli/zedasm/options.h"
#include "output/file.h"

// Returns the main output, those of further OUTPUT directives, then those of the SAVE directives.
// Takes an assembly without errors, and may add some.
OutputFiles outputs_build(Arena *arena, const Options *options, Assembly *assembly);

// `path` comes from the command line, and may be NULL.
bool outputs_is_standard_output(const char *path);

// Tells whether the path holds what looks like a source. `-l *.asm` or swapped names would
// otherwise cost one that the run has not read.
bool outputs_would_replace_source(Arena *arena, const OutputFile *file);

// Names the files that the program would write, as far as it was read, and leaves them empty.
OutputFiles outputs_plan(Arena *arena, const Options *options, const Program *program);

// Returns the paths of `files` as the targets of a make rule.
StringList outputs_targets(Arena *arena, const Options *options, const Program *program,
                           const OutputFiles *files);

#endif
