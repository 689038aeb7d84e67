// Saving has four stages: check every request, write the streams, write a temporary beside each
// file, rename them all. A stream can block for ever, so streams go while there is no temporary to
// clean up; for the last two stages, which are brief, interrupts are held back.
#include "cli/zedasm/save.h"

#include "base/buffer.h"
#include "base/vector.h"
#include "host/destination.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { PERMISSIONS = 0777, NEW_FILE_PERMISSIONS = 0666, TEMPORARY_NAME_TRIES = 100 };

static const int INTERRUPTS[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM};

// With these ignored, a closed pipe or a file size limit makes write() fail instead of killing us.
static const int WRITE_SIGNALS[] = {SIGPIPE, SIGXFSZ};

typedef struct Target {
    const SaveRequest *request;
    Destination destination;
    const char *temporary; // while one exists
} Target;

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

static int compare_identities(const FileIdentity *left, const FileIdentity *right) {
    if (left->device != right->device) {
        return left->device < right->device ? -1 : 1;
    }
    if (left->inode != right->inode) {
        return left->inode < right->inode ? -1 : 1;
    }
    return strcmp(left->name, right->name);
}

static int compare_outputs(const void *left, const void *right) {
    const Target *const *first = left;
    const Target *const *second = right;
    return compare_identities(&(*first)->destination.identity, &(*second)->destination.identity);
}

static bool check_distinct(const Batch *batch, const Target *const *sorted) {
    for (size_t i = 1; i < batch->count; i++) {
        const Target *earlier = sorted[i - 1] < sorted[i] ? sorted[i - 1] : sorted[i];
        const Target *later = sorted[i - 1] < sorted[i] ? sorted[i] : sorted[i - 1];
        // /dev/null and a terminal can take any number of outputs.
        if (compare_outputs(&earlier, &later) == 0 && !S_ISCHR(later->destination.mode)) {
            return fail(batch, later,
                        arena_printf(batch->arena, "another output, '%s', goes to the same file",
                                     earlier->request->path));
        }
    }
    return true;
}

static bool check_input(const Batch *batch, const Target *const *sorted, const char *input) {
    struct stat status;
    const int result =
        strcmp(input, "-") == 0 ? fstat(STDIN_FILENO, &status) : stat(input, &status);
    if (result != 0 || !S_ISREG(status.st_mode)) {
        return true;
    }
    const Target *key = &(Target){.destination.identity = {status.st_dev, status.st_ino, ""}};
    const Target *const *match =
        bsearch(&key, sorted, batch->count, sizeof *sorted, compare_outputs);
    return !match ||
           fail(batch, *match, arena_printf(batch->arena, "it is the input file '%s'", input));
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

// This and the next three return 0 or an errno value.
static int write_data(int descriptor, const SaveRequest *request) {
    for (size_t done = 0; done < request->size;) {
        const ssize_t written =
            write(descriptor, (const char *)request->data + done, request->size - done);
        if (written >= 0) {
            done += (size_t)written;
        } else if (errno == EAGAIN) { // an inherited pipe may be non-blocking
            (void)poll(&(struct pollfd){.fd = descriptor, .events = POLLOUT}, 1, -1);
        } else if (errno != EINTR) {
            return errno;
        }
    }
    return 0;
}

static int write_and_close(int descriptor, const SaveRequest *request) {
    const int error = write_data(descriptor, request);
    // A network file system may report a full disk only now.
    return close(descriptor) != 0 && !error ? errno : error;
}

static int write_stream(const Target *output) {
    if (output->destination.kind == DESTINATION_DESCRIPTOR) {
        return fflush(stdout) != 0 ? errno
                                   : write_data(output->destination.descriptor, output->request);
    }
    const int descriptor = open(output->destination.path, O_WRONLY | O_NOCTTY);
    return descriptor < 0 ? errno : write_and_close(descriptor, output->request);
}

// Not mkstemp, whose private mode would have to be undone with a umask that cannot just be read.
static int write_temporary(const Batch *batch, Target *output) {
    const Destination *destination = &output->destination;
    const mode_t mode =
        destination->exists ? destination->mode & PERMISSIONS : NEW_FILE_PERMISSIONS;
    for (int attempt = 0; attempt < TEMPORARY_NAME_TRIES; attempt++) {
        const char *path = arena_printf(batch->arena, "%s.zedasm-%ld-%td-%d", destination->folder,
                                        (long)getpid(), output - batch->outputs, attempt);
        const int descriptor = open(path, O_WRONLY | O_CREAT | O_EXCL, mode);
        if (descriptor >= 0) {
            output->temporary = path;
            if (destination->exists) {
                (void)fchmod(descriptor, mode); // past the umask; a FAT card has no modes to keep
            }
            return write_and_close(descriptor, output->request);
        }
        if (errno != EEXIST) {
            return errno;
        }
    }
    return EEXIST;
}

static bool write_streams(const Batch *batch) {
    for (const Target *output = batch->outputs; output < batch->outputs + batch->count; output++) {
        const int error = output->destination.kind == DESTINATION_FILE ? 0 : write_stream(output);
        if (error) {
            return fail(batch, output, strerror(error));
        }
    }
    return true;
}

// Whether one of the signals held back would have acted, had `before` still been the mask.
static bool is_interrupted(const sigset_t *before) {
    sigset_t pending;
    (void)sigpending(&pending);
    for (size_t i = 0; i < COUNT_OF(INTERRUPTS); i++) {
        struct sigaction action;
        if (sigismember(&pending, INTERRUPTS[i]) && !sigismember(before, INTERRUPTS[i]) &&
            sigaction(INTERRUPTS[i], NULL, &action) == 0 && action.sa_handler != SIG_IGN) {
            return true;
        }
    }
    return false;
}

static bool write_temporaries(const Batch *batch, const sigset_t *before) {
    for (Target *output = batch->outputs; output < batch->outputs + batch->count; output++) {
        if (output->destination.kind != DESTINATION_FILE) {
            continue;
        }
        const int error = write_temporary(batch, output);
        if (error || is_interrupted(before)) {
            return fail(batch, output, strerror(error ? error : EINTR));
        }
    }
    return true;
}

static bool rename_temporaries(const Batch *batch) {
    for (Target *output = batch->outputs; output < batch->outputs + batch->count; output++) {
        if (output->temporary && rename(output->temporary, output->destination.path) != 0) {
            return fail(batch, output, strerror(errno));
        }
        output->temporary = NULL;
    }
    return true;
}

static bool replace_files(const Batch *batch) {
    sigset_t held;
    sigset_t before;
    (void)sigemptyset(&held);
    for (size_t i = 0; i < COUNT_OF(INTERRUPTS); i++) {
        (void)sigaddset(&held, INTERRUPTS[i]);
    }
    (void)sigprocmask(SIG_BLOCK, &held, &before);
    const bool replaced = write_temporaries(batch, &before) && rename_temporaries(batch);
    for (size_t i = 0; i < batch->count; i++) {
        if (batch->outputs[i].temporary) {
            (void)unlink(batch->outputs[i].temporary);
        }
    }
    (void)sigprocmask(SIG_SETMASK, &before, NULL);
    return replaced;
}

static bool write_outputs(const Batch *batch) {
    const struct sigaction ignore = {.sa_handler = SIG_IGN};
    struct sigaction before[COUNT_OF(WRITE_SIGNALS)];
    for (size_t i = 0; i < COUNT_OF(WRITE_SIGNALS); i++) {
        (void)sigaction(WRITE_SIGNALS[i], &ignore, &before[i]);
    }
    const bool written = write_streams(batch) && replace_files(batch);
    for (size_t i = 0; i < COUNT_OF(WRITE_SIGNALS); i++) {
        (void)sigaction(WRITE_SIGNALS[i], &before[i], NULL);
    }
    return written;
}

bool save_all(Arena *arena, const SaveRequest *requests, size_t count, const char *const *inputs,
              size_t input_count, const char *const *allowed_dirs, size_t allowed_count,
              SaveFailure *failure) {
    const Batch batch = {arena, ARENA_ARRAY(arena, Target, count), count, failure};
    for (size_t i = 0; i < count; i++) {
        Target *output = &batch.outputs[i];
        output->request = &requests[i];
        const char *reason = requests[i].named_by_source
                                 ? destination_find_confined(arena, requests[i].path, allowed_dirs,
                                                             allowed_count, &output->destination)
                                 : destination_find(arena, requests[i].path, &output->destination);
        if (reason) {
            return fail(&batch, output, reason);
        }
    }
    return check_clashes(&batch, inputs, input_count) && write_outputs(&batch);
}
