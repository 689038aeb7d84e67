// Writes all the outputs of a run as one step, so that a failure or an interrupt loses nothing.
#ifndef CLI_ZEDASM_SAVE_H
#define CLI_ZEDASM_SAVE_H

#include "base/arena.h"

#include <stdbool.h>

typedef struct SaveRequest {
    const char *path; // "-" is standard output.
    const void *data;
    size_t size;
    // A source is trusted less than the command line: its path must lead to a regular file below
    // the working directory or an allowed one, and "-" is an ordinary name.
    bool named_by_source;
} SaveRequest;

typedef struct SaveFailure {
    size_t request;      // This is the index of the request that failed.
    const char *message; // This reads "cannot write 'path': reason", with the path as it was given.
} SaveFailure;

// Saves every request, or fills in `failure` and returns false with every file as it was. What
// went to standard output, a pipe or a device cannot be taken back, so those are written only once
// all requests have passed their checks. No output may be one of `inputs`, where "-" is standard
// input.
bool save_all(Arena *arena, const SaveRequest *requests, size_t count, const char *const *inputs,
              size_t input_count, const char *const *allowed_dirs, size_t allowed_count,
              SaveFailure *failure);

// Returns NULL, or the reason why save_all would refuse this path from a source.
const char *save_check_for_source(Arena *arena, const char *path, const char *const *allowed_dirs,
                                  size_t allowed_count);

#endif
