// The command line and the environment of zedasm, checked and turned into values.
#ifndef CLI_ZEDASM_OPTIONS_H
#define CLI_ZEDASM_OPTIONS_H

#include "dialect/assemble.h"
#include "output/format/format.h"
#include "testrun/runner.h"

typedef enum { ACTION_ASSEMBLE, ACTION_EXPLAIN, ACTION_HELP, ACTION_VERSION } Action;

typedef struct Options {
    Action action;
    AssembleOptions assemble;
    const char *instruction; // This is the text of --explain.

    // Each is NULL unless the command line gives it.
    const char *output;
    const Format *format;
    const char *listing;
    const char *symbols;
    DebuggerFormat debugger; // The symbol file is in this format.
    const char *deps;
    const char *sld;

    uint32_t max_size; // These two sizes apply to the main output, and are 0 if not given.
    uint32_t pad_size;
    bool loader;
    bool deps_missing;
    StringList writable_folders;

    bool run_tests;
    TestOptions tests;

    bool json;
    Choice color;
} Options;

extern const char ZEDASM_HELP[];

// Each mistake becomes an error in `diagnostics`, and the other options are still read.
Options options_parse(Diagnostics *diagnostics, int argc, char **argv);

#endif
