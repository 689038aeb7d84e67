// The assembler as a function: source files in, a Program and diagnostics out.
#ifndef FRONT_ASSEMBLE_H
#define FRONT_ASSEMBLE_H

#include "diag/diagnostics.h"
#include "host/files.h"
#include "ir/dialect.h"
#include "ir/program.h"

#include <time.h>

typedef struct AssembleOptions {
    const FileSystem *files;
    StringList sources; // "-" is standard input
    StringList include_folders;
    StringList definitions; // NAME or NAME=VALUE
    const Dialect *dialect; // NULL: the default, checked against the dialect the source suggests
    IsaCpu cpu;
    WarningSettings warnings;
    bool has_fill;
    uint8_t fill;
    bool keep_lines; // fill in Program.lines and Program.references
    time_t time;     // for __DATE__ and __TIME__
    bool time_is_utc;
} AssembleOptions;

typedef struct Assembly {
    Program program;
    Diagnostics diagnostics; // the assembly succeeded if this has no errors
    const Dialect *dialect;  // the one in force
} Assembly;

// The result and all it points to live in `arena`.
Assembly *assemble(Arena *arena, const AssembleOptions *options);

#endif
