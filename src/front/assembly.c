#include "front/assembly.h"

#include "base/limits.h"
#include "front/assembler.h"
#include "front/check/check.h"
#include "front/execute.h"
#include "front/link.h"
#include "resolve/eval/guess.h"
#include "resolve/layout/layout.h"
#include "resolve/symbol/scope.h"

#include <string.h>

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

// The lines that stand for -D options say nothing about how the source is written.
static void forget_evidence(Assembler *assembler) {
    Language *language = &assembler->language;
    *assembler->evidence = (Evidence){.names = &language->names};
    language_word(language, names_intern_string(&language->names, "define"))->uses = 0;
}

// -D makes a symbol of a value that looks like a number, and a #define of any other text.
static void read_definitions(Assembler *assembler) {
    const StringList *definitions = &assembler->options->definitions;
    if (definitions->count == 0) {
        return;
    }
    const size_t inputs = assembler->program->inputs.count;
    const bool is_first = assembler->reader.sequence == 0;
    Buffer text = {.arena = assembler->arena};
    for (size_t i = 0; i < definitions->count; i++) {
        const char *definition = definitions->items[i];
        const int length = (int)strcspn(definition, "=");
        const char *value = definition[length] ? definition + length + 1 : "1";
        const bool is_number = *value && strchr("0123456789$#%&+-~(", *value);
        const bool is_symbol =
            is_number && !assembler->language.dialect.macro.ifdef_ignores_symbols;
        buffer_printf(&text, is_symbol ? "%.*s: equ %.*s\n" : "#define %.*s %.*s\n", length,
                      definition, (int)strcspn(value, "\n"), value);
    }
    Reader *reader = &assembler->reader;
    (void)reader_push_file(
        reader, sources_invent(reader->sources, "<command line>", buffer_string(&text)), NOWHERE);
    execute_all(assembler);
    assembler->program->inputs.count = inputs;
    assembler->resolver.scopes.label = NULL;
    if (is_first) {
        assembler->program->definition_lines = reader->sequence;
        forget_evidence(assembler);
    }
}

static void read_source(Assembler *assembler, const char *path) {
    LoadedFile *file = sources_open(assembler->reader.sources, path);
    assembler->reader.main_path = path;
    if (file->contents.missing) {
        (void)report_fatal(assembler->diagnostics, NOWHERE, "cannot read '%s': %s", path,
                           file->contents.problem);
    } else {
        (void)reader_push_file(&assembler->reader, file, NOWHERE);
        execute_all(assembler);
    }
}

// A module may run to the end of the source, but no other block may.
static void close_blocks(Assembler *assembler) {
    Resolver *resolver = &assembler->resolver;
    if (assembler->structures.open) {
        reader_report_open(&assembler->reader, assembler->structures.open->span, "ENDS");
        resolver->incomplete = true;
    }
    for (; resolver->scopes.block; scope_leave_block(resolver)) {
        const Scope *block = resolver->scopes.block;
        if (block->kind == SCOPE_TEST) {
            layout_end_test(resolver);
            reader_report_open(&assembler->reader, block->span, ".endtest");
        } else if (block->kind != SCOPE_MODULE) {
            reader_report_open(&assembler->reader, block->span, "ENDP");
        }
    }
}

static void finish_private_states(Assembler *assembler) {
    for (size_t i = 0; i < assembler->private_states.count; i++) {
        const PrivateState entry = assembler->private_states.items[i];
        if (entry.kind->finish) {
            entry.kind->finish(assembler, entry.state);
        }
    }
}

static void finish_source(Assembler *assembler) {
    close_blocks(assembler);
    finish_private_states(assembler);
}

static void run_passes(Assembler *assembler, Assembly *assembly) {
    static const SourceSteps steps = {read_definitions, read_source, finish_source};
    link_read_files(assembler, &steps);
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
        run_passes(assembler, assembly);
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
