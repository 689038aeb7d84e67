#include "front/assembly.h"

#include "base/limits.h"
#include "front/assembler.h"
#include "front/check/check.h"
#include "front/link/link.h"
#include "resolve/eval/guess.h"

enum { MEMORY_CEILING = 2 * LIMIT_MEMORY };

static void *find_state(Assembler *assembler, const StateKind *kind, bool lasts) {
    for (size_t i = 0; i < assembler->private_states.count; i++) {
        if (assembler->private_states.items[i].kind == kind) {
            return assembler->private_states.items[i].state;
        }
    }
    const PrivateState added = {kind, arena_alloc(assembler->arena, kind->size), lasts};
    VECTOR_PUSH(assembler->arena, &assembler->private_states, added);
    return added.state;
}

void *assembler_state(Assembler *assembler, const StateKind *kind) {
    return find_state(assembler, kind, false);
}

void *assembler_lasting_state(Assembler *assembler, const StateKind *kind) {
    return find_state(assembler, kind, true);
}

// Completes an Assembler whose language has been started.
static void connect_parts(Assembler *assembler, Sources *sources, Assembly *assembly) {
    const AssembleOptions *options = assembler->options;
    Language *language = &assembler->language;
    Resolver *resolver = &assembler->resolver;
    *assembly = (Assembly){
        .program = {.fill = options->has_fill ? options->fill : language->dialect.layout.fill},
        .diagnostics = {.arena = assembler->arena, .settings = options->warnings},
        .dialect = language->selected,
        .evidence = {.names = &language->names}};
    assembler->diagnostics = &assembly->diagnostics;
    assembler->program = &assembly->program;
    assembler->evidence = &assembly->evidence;

    *resolver = (Resolver){.arena = assembler->arena,
                           .diagnostics = assembler->diagnostics,
                           .names = &language->names,
                           .dialect = &language->dialect,
                           .program = assembler->program,
                           .keep_references = options->keep_lines};
    resolver_start(resolver);
    assembler->parser = (Parser){.assembler = assembler,
                                 .language = language,
                                 .resolver = resolver,
                                 .evidence = assembler->evidence,
                                 .time = options->time,
                                 .time_is_utc = options->time_is_utc,
                                 .message = {.arena = assembler->arena}};
    assembler->macros =
        (Macros){.language = language, .resolver = resolver, .evidence = assembler->evidence};
    assembler->reader = (Reader){.language = language,
                                 .resolver = resolver,
                                 .macros = &assembler->macros,
                                 .sources = sources,
                                 .keeps_lines = options->keep_lines};
}

static void run_passes(Assembler *assembler, Assembly *assembly) {
    link_read_files(assembler);
    if (!assembler->diagnostics->stopped) {
        if (assembler->options->has_order) {
            assembler->program->in_source_order = assembler->options->order == ORDER_OF_SOURCE;
        }
        assembly->objects = link_finish(assembler);
        const DialectExtension *extension = assembler->language.dialect.extension;
        if (extension->complete_bytes) {
            extension->complete_bytes(assembler);
        }
        check_labels_finally(assembler);
    }
    Program *program = assembler->program;
    if (assembler->diagnostics->stopped && program->lines.count > LIMIT_LINES_LISTED_IF_STOPPED) {
        program->lines.count = LIMIT_LINES_LISTED_IF_STOPPED; // The rest is a runaway expansion.
    }
}

typedef struct Reading {
    Assembler *assembler;
    Assembly *assembly;
} Reading;

static void run_reading(void *context) {
    const Reading *reading = context;
    run_passes(reading->assembler, reading->assembly);
}

// What was being built is incomplete, so all is dropped but the error and the names of the inputs.
static void abandon_reading(Assembler *assembler, Sources *sources, Assembly *assembly) {
    const Frame *frame = assembler->reader.frame;
    const Span span = frame && frame->line ? span_of_line(frame->line) : NOWHERE;
    const Program dropped = assembly->program;
    assembler->language = (Language){0};
    language_start(&assembler->language, assembler->arena, assembly->dialect, assembler->dialects,
                   assembler->options->cpu);
    connect_parts(assembler, sources, assembly);
    assembly->program.inputs = dropped.inputs;
    resolver_report_memory(&assembler->resolver, span);
}

// LIMIT_MEMORY is checked between steps, and one step may take a great deal more. So the arena
// itself refuses to go far past it.
static void run_passes_under_ceiling(Assembler *assembler, Sources *sources, Assembly *assembly) {
    Arena *arena = assembler->arena;
    if (arena->limit) {
        run_passes(assembler, assembly);
        return;
    }
    arena->limit = MEMORY_CEILING;
    const bool has_finished = arena_try(arena, run_reading, &(Reading){assembler, assembly});
    arena->limit = 0;
    if (!has_finished && !arena->has_reached_limit) {
        arena_fail(arena);
    }
    if (!has_finished) {
        abandon_reading(assembler, sources, assembly);
    }
}

Assembly *assembly_run(Sources *sources, const AssembleOptions *options, const Dialect *dialect,
                       const Dialect *const *all) {
    Assembly *assembly = ARENA_NEW(sources->arena, Assembly);
    const Resolver *previous = NULL;
    const Dialect *named = NULL;
    for (int readings = 1;; readings++) {
        Assembler *assembler = ARENA_NEW(sources->arena, Assembler);
        assembler->arena = sources->arena;
        assembler->options = options;
        assembler->dialects = all;
        assembler->named_dialect = named;
        language_start(&assembler->language, sources->arena, dialect, all, options->cpu);
        connect_parts(assembler, sources, assembly);
        Resolver *resolver = &assembler->resolver;
        resolver->work = options->work_done;
        if (previous) {
            resolver->answers = previous->guesses;
            resolver->work = previous->work;
        }
        run_passes_under_ceiling(assembler, sources, assembly);
        assembly->work = resolver->work;
        named = assembler->named_dialect;
        assembly->names_dialect = named != NULL;
        if (named && named != dialect) {
            dialect = named;
            previous = NULL;
            readings = 0;
            continue;
        }
        const Guess *wrong = guess_check(resolver);
        if (!wrong) {
            return assembly;
        }
        if (readings == LIMIT_ATTEMPTS) {
            (void)report_error(&assembly->diagnostics, expr_span(wrong->expr, wrong->line),
                               "this refers forward, and still changes after %d readings",
                               LIMIT_ATTEMPTS);
            return assembly;
        }
        previous = resolver;
    }
}
