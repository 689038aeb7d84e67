// Builds the files for debuggers that the source itself asks for.
#ifndef CLI_ZEDASM_DEBUG_FILES_H
#define CLI_ZEDASM_DEBUG_FILES_H

#include "cli/zedasm/outputs.h"

// These files are only an aid, so one that may not be written costs a warning and not the build.
void debug_files_build(Arena *arena, const Options *options, Assembly *assembly,
                       OutputFiles *files);

#endif
