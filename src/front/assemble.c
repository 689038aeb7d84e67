#include "front/assemble.h"

#include "front/attempt.h"
#include "front/crosscheck.h"
#include "front/dialects.h"

typedef struct AssembleCall {
    Arena *arena;
    const AssembleOptions *options;
    Assembly *result;
} AssembleCall;

static Assembly *assemble_sources(Arena *arena, const AssembleOptions *options) {
    Sources *sources = ARENA_NEW(arena, Sources);
    sources->arena = arena;
    sources->files = options->files;
    sources->folders = options->include_folders;
    sources->paths.arena = arena;

    Marks marks = {0};
    const Dialect *dialect = options->dialect ? options->dialect : &dialects[DIALECT_DEFAULT];
    Assembly *assembly = attempt_assembly(sources, options, dialect, &marks);
    if (!options->dialect && !assembly->diagnostics.stopped) {
        crosscheck(sources, options, marks, assembly);
    }
    return assembly;
}

static void run_call(void *context) {
    AssembleCall *call = context;
    call->result = assemble_sources(call->arena, call->options);
}

Assembly *assemble(Arena *arena, const AssembleOptions *options) {
    AssembleCall call = {arena, options, NULL};
    return arena_try(arena, run_call, &call) ? call.result : NULL;
}
