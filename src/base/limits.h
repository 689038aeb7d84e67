// These bound what one assembly may use. Each limit is far above real programs and is listed in
// zedasm(5).
#ifndef BASE_LIMITS_H
#define BASE_LIMITS_H

// A fuzzer would starve on inputs that take a second to reach a limit, so it gets smaller ones.
#ifdef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
#define SMALLER_IF_FUZZING(real, fuzzing) (fuzzing)
#else
#define SMALLER_IF_FUZZING(real, fuzzing) (real)
#endif

enum {
    KILOBYTE = 1024,
    MEGABYTE = KILOBYTE * KILOBYTE,
    ADDRESS_SPACE = 0x10000,

    LIMIT_FILE_SIZE = 64 * MEGABYTE,
    LIMIT_LINE_LENGTH = MEGABYTE,
    LIMIT_IMAGE_SIZE = SMALLER_IF_FUZZING(32 * MEGABYTE, 4 * ADDRESS_SPACE),
    LIMIT_MEMORY = SMALLER_IF_FUZZING(256 * MEGABYTE, 32 * MEGABYTE),
    LIMIT_INCLUDE_DEPTH = 200,
    LIMIT_NESTING_DEPTH = 2000, // This bounds includes, macros and loops together, and also scopes.
    LIMIT_EXPRESSION_DEPTH = 4000,
    LIMIT_DEFINITION_DEPTH = 200,
    LIMIT_OUTPUT_FILES = 10000,
    LIMIT_DEVICES = 64,  // A source may define this many.
    LIMIT_PAGES = 1024,  // Each device may have this many.
    LIMIT_BANKS = 32767, // The stored regions together may have this many, and so may any other.
    LIMIT_ATTEMPTS = 12, // A source whose conditions look ahead is read this often at most.
    LIMIT_REPORTS = 100, // This many errors are shown, and as many warnings.
    LIMIT_LINES_LISTED_IF_STOPPED = 100000,

    // Work is counted in characters of expanded text, plus a fixed cost for each line. A cheaper
    // step, such as a comparison, counts as a fraction of one. Most places only add to the count:
    // the reader checks it at every line.
    LIMIT_WORK = SMALLER_IF_FUZZING(64 * MEGABYTE, MEGABYTE / 16),
    WORK_PER_LINE = 24,
};

#endif
