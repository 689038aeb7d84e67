#include "front/attempt.h"

#include "base/limits.h"
#include "front/blocks.h"
#include "front/execute.h"
#include "front/outputs.h"
#include "front/reader.h"
#include "front/segments.h"
#include "resolve/emit/emit.h"
#include "resolve/eval/guess.h"

static Assembler *new_assembler(Sources *sources, const AssembleOptions *options,
                                const Dialect *dialect, Assembly *assembly) {
    Arena *arena = sources->arena;
    Assembler *assembler = ARENA_NEW(arena, Assembler);
    assembler->arena = arena;
    assembler->options = options;
    assembler->sources = sources;
    assembler->dialect = *dialect;
    assembler->names.arena = arena;
    assembler->scratch.arena = arena;
    assembler->expansion.arena = arena;
    assembler->diagnostics = &assembly->diagnostics;
    assembler->program = &assembly->program;
    assembler->resolver = (Resolver){.arena = arena,
                                     .diagnostics = assembler->diagnostics,
                                     .names = &assembler->names,
                                     .dialect = &assembler->dialect,
                                     .program = assembler->program,
                                     .keep_references = options->keep_lines};
    assembler->parser = (Parser){.syntax = &assembler->syntax,
                                 .resolver = &assembler->resolver,
                                 .time = options->time,
                                 .time_is_utc = options->time_is_utc};
    *assembly = (Assembly){.program = {.fill = options->has_fill ? options->fill : dialect->fill},
                           .diagnostics = {.arena = arena, .settings = options->warnings},
                           .dialect = dialect};
    scan_prepare(&assembler->syntax, &assembler->dialect);
    words_install(&assembler->names, dialect, options->cpu);
    resolver_start(&assembler->resolver);
    return assembler;
}

// -D makes a symbol of a value that looks like a number, and a #define of any other text.
static void read_definitions(Assembler *assembler) {
    const StringList *definitions = &assembler->options->definitions;
    Buffer text = {.arena = assembler->arena};
    for (size_t i = 0; i < definitions->count; i++) {
        const char *definition = definitions->items[i];
        const int length = (int)strcspn(definition, "=");
        const char *value = definition[length] ? definition + length + 1 : "1";
        const bool is_number = *value && strchr("0123456789$#%&+-~(", *value);
        buffer_printf(&text,
                      is_number && !assembler->dialect.ifdef_ignores_symbols
                          ? "%.*s: equ %.*s\n"
                          : "#define %.*s %.*s\n",
                      length, definition, (int)strcspn(value, "\n"), value);
    }
    LoadedFile *file = sources_invent(assembler->sources, "<command line>", buffer_string(&text));
    (void)reader_push_file(assembler, file, NOWHERE);
    execute_all(assembler);
    assembler->program->inputs.count = 0;
    assembler->program->definition_lines = assembler->sequence;
    assembler->marks = (Marks){0};
    assembler->resolver.scopes.label = NULL;
}

static void read_source(Assembler *assembler, const char *path) {
    LoadedFile *file = sources_open(assembler->sources, path);
    assembler->main_path = path;
    if (file->contents.missing) {
        (void)report_fatal(assembler->diagnostics, NOWHERE, "cannot read '%s': %s", path,
                           file->contents.problem);
    } else {
        (void)reader_push_file(assembler, file, NOWHERE);
        execute_all(assembler);
    }
}

static void run_passes(Assembler *assembler) {
    const AssembleOptions *options = assembler->options;
    if (options->definitions.count) {
        read_definitions(assembler);
    }
    for (size_t i = 0; i < options->sources.count && !assembler->diagnostics->stopped; i++) {
        read_source(assembler, options->sources.items[i]);
    }
    if (!assembler->diagnostics->stopped) {
        blocks_check_source(assembler);
        segments_close(assembler);
        outputs_finish(assembler);
        emit_program(&assembler->resolver);
    }
    Program *program = assembler->program;
    if (assembler->diagnostics->stopped && program->lines.count > LIMIT_LINES_LISTED_IF_STOPPED) {
        program->lines.count = LIMIT_LINES_LISTED_IF_STOPPED; // the rest is a runaway expansion
    }
}

Assembly *attempt_assembly(Sources *sources, const AssembleOptions *options, const Dialect *dialect,
                           Marks *marks) {
    Assembly *assembly = ARENA_NEW(sources->arena, Assembly);
    const Resolver *previous = NULL;
    for (int attempts = 1;; attempts++) {
        Assembler *assembler = new_assembler(sources, options, dialect, assembly);
        Resolver *resolver = &assembler->resolver;
        if (previous) {
            resolver->answers = previous->guesses;
            resolver->work = previous->work;
        }
        run_passes(assembler);
        *marks = assembler->marks;
        const Guess *wrong = assembly->diagnostics.stopped ? NULL : guess_check(resolver);
        if (wrong && attempts == LIMIT_ATTEMPTS) {
            (void)report_error(&assembly->diagnostics, expr_span(wrong->expr, wrong->line),
                               "this refers forward, and still changes after %d readings",
                               LIMIT_ATTEMPTS);
        }
        if (!wrong || attempts == LIMIT_ATTEMPTS) {
            return assembly;
        }
        previous = resolver;
    }
}
