// The front end turns source text into statements, and drives pass 1 of the resolver as it goes.
//
// The reader (source/) takes a line from the innermost file, macro or loop. The lexer makes tokens
// of it, once, and all else works on those. Parameters and #defines are replaced (macro/). The head
// of each statement is told apart, and the grammar parses the rest (parse/). Then a directive or an
// instruction acts on it (directive/, instruction/). execute.c is the loop that does this.
//
// Nothing here knows a dialect by name. A Dialect is handed in, and brings its own directives.
#ifndef FRONT_ASSEMBLY_H
#define FRONT_ASSEMBLY_H

#include "base/arena.h"
#include "diag/diagnostics.h"
#include "front/evidence.h"
#include "front/source/sources.h"
#include "host/files.h"
#include "ir/dialect.h"
#include "ir/program.h"
#include "isa/isa.h"
#include "rel/module.h"
#include "resolve/module/linker.h"

#include <time.h>

// How the bytes of a binary are ordered.
typedef enum { ORDER_BY_ADDRESS, ORDER_OF_SOURCE } ByteOrder;

typedef struct AssembleOptions {
    const FileSystem *files;
    StringList sources; // "-" is standard input.
    StringList include_folders;
    StringList definitions; // Each is NAME or NAME=VALUE.
    // NULL means the default, checked against the dialect that the source suggests.
    const Dialect *dialect;
    IsaCpu cpu;
    LinkOptions link;
    WarningSettings warnings;
    bool has_order; // Without this, the dialect and the source decide.
    ByteOrder order;
    bool has_fill;
    uint8_t fill;
    bool keep_lines; // Fill in Program.lines and Program.references.
    time_t time;     // This is for __DATE__ and __TIME__.
    bool time_is_utc;
    size_t work_done; // Earlier assemblies of the source have used this much of LIMIT_WORK.
} AssembleOptions;

typedef struct Assembly {
    Program program;
    Diagnostics diagnostics; // The assembly has succeeded if this has no errors.
    const Dialect *dialect;
    bool names_dialect;             // The source has chosen its dialect with .dialect.
    const Dialect *advised_dialect; // The source has fewer errors in this one, or it is NULL.
    Evidence evidence;
    size_t work;        // This includes AssembleOptions.work_done.
    RelModules objects; // These are made if the options ask for an object.
} Assembly;

// Runs both passes in one dialect, and again for as long as a guess of pass 1 proves wrong (see
// resolve/eval/guess.h). `all` has every dialect, and ends in NULL.
Assembly *assembly_run(Sources *sources, const AssembleOptions *options, const Dialect *dialect,
                       const Dialect *const *all);

#endif
