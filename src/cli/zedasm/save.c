// Saving has four stages: check every request, write the streams, write a temporary beside each
// file, rename them all. A stream can block for ever, so streams go while there is no temporary to
// clean up; for the last two stages, which are brief, interrupts are held back. Nothing is
// allocated after the first stage until all is tidy again, so running out of memory leaves no
// trace.
#include "cli/zedasm/save.h"

#include "base/buffer.h"
#include "host/path.h"
#include "host/signal_guard.h"
#include "host/write.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

typedef struct Target {
    const SaveRequest *request;
    Destination destination;
    Temporary *temporary; // This is NULL for a stream.
} Target;

// An errno value and the output that met it. The value is 0 after success.
typedef struct WriteError {
    int number;
    const Target *output;
} WriteError;

typedef struct Batch {
    Arena *arena;
    Target *outputs;
    size_t count;
    SaveFailure *failure;
} Batch;

static bool fail(const Batch *batch, const Target *output, const char *reason) {
    const SaveRequest *request = output->request;
    const bool is_stdout = !request->named_by_source && strcmp(request->path, "-") == 0;
    batch->failure->request = (size_t)(output - batch->outputs);
    batch->failure->message =
        is_stdout ? arena_printf(batch->arena, "cannot write to standard output: %s", reason)
                  : arena_printf(batch->arena, "cannot write '%s': %s", request->path, reason);
    return false;
}

static bool is_below(Arena *arena, const char *real_folder, const char *root) {
    const char *real_root = path_resolve(arena, root);
    if (!real_root) {
        return false;
    }
    // Only the top of a file system, such as "/" or "C:/", ends in a slash.
    const size_t length = strlen(real_root) - (*path_name(real_root) ? 0 : 1);
    return strncmp(real_folder, real_root, length) == 0 &&
           (real_folder[length] == '/' || real_folder[length] == '\0');
}

// A source may name only a regular file below the working directory or an allowed one. Returns
// NULL, or the reason why the path cannot be written.
static const char *find_confined(Arena *arena, const char *path, const char *const *allowed_dirs,
                                 size_t allowed_count, Destination *destination) {
    const char *reason = destination_look_up(arena, path, destination);
    if (reason) {
        return reason;
    }
    const char *real_folder = path_resolve(arena, destination->folder);
    if (!real_folder) {
        return strerror(errno);
    }
    bool allowed = is_below(arena, real_folder, ".");
    for (size_t i = 0; i < allowed_count && !allowed; i++) {
        allowed = is_below(arena, real_folder, allowed_dirs[i]);
    }
    if (!allowed) {
        return "a source may not write outside the working directory without --allow-write";
    }
    if (destination->exists && !destination->is_regular) {
        return "a source may write only regular files";
    }
    return destination_check_writable(arena, destination);
}

const char *save_check_for_source(Arena *arena, const char *path, const char *const *allowed_dirs,
                                  size_t allowed_count) {
    Destination destination;
    return find_confined(arena, path, allowed_dirs, allowed_count, &destination);
}

static int compare_outputs(const void *left, const void *right) {
    const Target *const *first = left;
    const Target *const *second = right;
    return file_identity_compare(&(*first)->destination.identity, &(*second)->destination.identity);
}

static bool check_distinct(const Batch *batch, const Target *const *sorted) {
    for (size_t i = 1; i < batch->count; i++) {
        const Target *earlier = sorted[i - 1] < sorted[i] ? sorted[i - 1] : sorted[i];
        const Target *later = sorted[i - 1] < sorted[i] ? sorted[i] : sorted[i - 1];
        // /dev/null and a terminal can take any number of outputs.
        if (compare_outputs(&earlier, &later) == 0 && !later->destination.is_character_device) {
            return fail(batch, later,
                        arena_printf(batch->arena, "another output, '%s', goes to the same file",
                                     earlier->request->path));
        }
    }
    return true;
}

static bool check_input(const Batch *batch, const Target *const *sorted, const char *input) {
    Target wanted = {0};
    if (!file_identity_of_input(input, &wanted.destination.identity)) {
        return true;
    }
    const Target *key = &wanted;
    const Target *const *match =
        bsearch(&key, sorted, batch->count, sizeof *sorted, compare_outputs);
    if (match) {
        return fail(batch, *match, arena_printf(batch->arena, "it is the input file '%s'", input));
    }
    return true;
}

// A source can name thousands of inputs and outputs, so they are matched by sorting.
static bool check_clashes(const Batch *batch, const char *const *inputs, size_t input_count) {
    const Target **sorted = ARENA_ARRAY(batch->arena, const Target *, batch->count);
    for (size_t i = 0; i < batch->count; i++) {
        sorted[i] = &batch->outputs[i];
    }
    qsort(sorted, batch->count, sizeof *sorted, compare_outputs);
    for (size_t i = 0; i < input_count; i++) {
        if (!check_input(batch, sorted, inputs[i])) {
            return false;
        }
    }
    return check_distinct(batch, sorted);
}

static WriteError write_streams(const Batch *batch) {
    for (const Target *output = batch->outputs; output < batch->outputs + batch->count; output++) {
        if (output->temporary) {
            continue;
        }
        const int error =
            write_stream(&output->destination, output->request->data, output->request->size);
        if (error) {
            return (WriteError){error, output};
        }
    }
    return (WriteError){0};
}

static WriteError write_temporaries(const Batch *batch, const SignalGuard *guard) {
    for (const Target *output = batch->outputs; output < batch->outputs + batch->count; output++) {
        if (!output->temporary) {
            continue;
        }
        const int error =
            temporary_write(output->temporary, output->request->data, output->request->size);
        if (error) {
            return (WriteError){error, output};
        }
        if (signal_guard_is_interrupted(guard)) {
            return (WriteError){EINTR, output};
        }
    }
    return (WriteError){0};
}

static WriteError commit_temporaries(const Batch *batch) {
    for (const Target *output = batch->outputs; output < batch->outputs + batch->count; output++) {
        const int error = output->temporary ? temporary_commit(output->temporary) : 0;
        if (error) {
            return (WriteError){error, output};
        }
    }
    return (WriteError){0};
}

static WriteError replace_files(const Batch *batch, SignalGuard *guard) {
    signal_guard_hold_interrupts(guard);
    WriteError error = write_temporaries(batch, guard);
    if (!error.number) {
        error = commit_temporaries(batch);
    }
    for (size_t i = 0; i < batch->count; i++) {
        if (batch->outputs[i].temporary) {
            temporary_discard(batch->outputs[i].temporary);
        }
    }
    return error;
}

static bool write_outputs(const Batch *batch) {
    SignalGuard *guard = signal_guard_begin(batch->arena);
    WriteError error = write_streams(batch);
    if (!error.number) {
        error = replace_files(batch, guard);
    }
    signal_guard_end(guard);
    if (error.number) {
        return fail(batch, error.output, strerror(error.number));
    }
    return true;
}

bool save_all(Arena *arena, const SaveRequest *requests, size_t count, const char *const *inputs,
              size_t input_count, const char *const *allowed_dirs, size_t allowed_count,
              SaveFailure *failure) {
    const Batch batch = {arena, ARENA_ARRAY(arena, Target, count), count, failure};
    for (size_t i = 0; i < count; i++) {
        Target *output = &batch.outputs[i];
        output->request = &requests[i];
        const char *reason = requests[i].named_by_source
                                 ? find_confined(arena, requests[i].path, allowed_dirs,
                                                 allowed_count, &output->destination)
                                 : destination_find(arena, requests[i].path, &output->destination);
        if (reason) {
            return fail(&batch, output, reason);
        }
        if (output->destination.kind == DESTINATION_FILE) {
            output->temporary = temporary_prepare(arena, &output->destination, i);
        }
    }
    return check_clashes(&batch, inputs, input_count) && write_outputs(&batch);
}
