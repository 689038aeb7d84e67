#include "dialect/assemble.h"

#include "dialect/advice/crosscheck.h"
#include "dialect/advice/portability.h"
#include "dialect/dialects.h"

typedef struct Request {
    Arena *arena;
    const AssembleOptions *options;
    Assembly *result;
} Request;

static void run_request(void *context) {
    Request *request = context;
    const AssembleOptions *options = request->options;
    Sources *sources = ARENA_NEW(request->arena, Sources);
    sources->arena = request->arena;
    sources->files = options->files;
    sources->folders = options->include_folders;
    sources->paths.arena = request->arena;

    request->result =
        assembly_run(sources, options, options->dialect ? options->dialect : dialects[0], dialects);
    if (!options->dialect && !request->result->names_dialect &&
        !request->result->diagnostics.stopped) {
        crosscheck(sources, options, request->result);
    }
    if (request->result->diagnostics.errors == 0 &&
        warning_severity(&options->warnings, WARNING_PORTABILITY, NULL) != SEVERITY_IGNORED) {
        portability_check(sources, options, request->result);
    }
}

Assembly *assemble(Arena *arena, const AssembleOptions *options) {
    Request request = {arena, options, NULL};
    return arena_try(arena, run_request, &request) ? request.result : NULL;
}
