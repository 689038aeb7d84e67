#include "front/link/module.h"

#include "front/execute.h"
#include "host/path.h"
#include "rel/read.h"
#include "resolve/layout/layout.h"
#include "resolve/module/object_load.h"
#include "resolve/module/publics.h"
#include "resolve/module/segments.h"
#include "resolve/symbol/scope.h"

#include <string.h>
#include <strings.h>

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

// A module starts as the first did, with nothing of what the others have defined or set.
static void forget_module(Assembler *assembler) {
    Resolver *resolver = &assembler->resolver;
    Macros *macros = &assembler->macros;
    language_restart(&assembler->language, assembler->dialects, assembler->options->cpu);
    macros->has_defines = false;
    macros->last_define = NULL;
    assembler->structures = (Structures){0};
    assembler->parser.has_dotted_label = false;
    assembler->parser.has_dotted_directive = false;
    assembler->reader.unlisted = false;
    assembler->enumeration = NULL;
    resolver->charmap = NULL;
    resolver->scopes.label = NULL;
    resolver->work = assembler->options->work_done; // Each module has the whole limit.
    resolver->names->work = 0;
    size_t kept = 0;
    for (size_t i = 0; i < assembler->private_states.count; i++) {
        if (assembler->private_states.items[i].lasts) {
            assembler->private_states.items[kept++] = assembler->private_states.items[i];
        }
    }
    assembler->private_states.count = kept;
}

static Module *begin_module(Assembler *assembler, const char *path) {
    Resolver *resolver = &assembler->resolver;
    Linker *linker = resolver->linker;
    if (linker->modules.count) {
        forget_module(assembler);
    }
    const char *name = path_name(path);
    Module *module = ARENA_NEW(assembler->arena, Module);
    *module =
        (Module){.name = arena_copy(assembler->arena, name, (size_t)(path_extension(path) - name)),
                 .statements = resolver->layout.tail};
    VECTOR_PUSH(assembler->arena, &linker->modules, module);
    linker->module = module;
    assembler->reader.module = module;
    return module;
}

static void end_module(Assembler *assembler) {
    Resolver *resolver = &assembler->resolver;
    Linker *linker = resolver->linker;
    Module *module = linker->module;
    if (!linker_has_names(resolver) || assembler->diagnostics->stopped) {
        return;
    }
    const bool has_entry = resolver->entry && resolver->entry != linker->entry;
    module->entry = has_entry ? resolver->entry : NULL;
    module->entry_line = resolver->entry_line;
    linker->entry = resolver->entry;
    scope_finish(resolver);
    resolver->scopes.exported.count = 0;
    publics_collect(resolver);
    const bool is_only_file =
        assembler->options->sources.count == 1 || !linker->options->has_modules;
    publics_hand_over(resolver, is_only_file && linker->modules.count == 1);
}

// What a module starts with needs a place in the source, and no line has been read yet.
static const Line *top_of(Assembler *assembler, const char *path) {
    Origin *origin = ARENA_NEW(assembler->arena, Origin);
    origin->file = &sources_open(assembler->reader.sources, path)->source;
    Line *line = ARENA_NEW(assembler->arena, Line);
    *line = (Line){.text = origin->file->size ? origin->file->text : "\n",
                   .origin = origin,
                   .number = 1,
                   .sequence = assembler->reader.sequence + 1};
    return line;
}

static void enter_first_segment(Assembler *assembler, const char *path) {
    Resolver *resolver = &assembler->resolver;
    const LinkOptions *options = resolver->linker->options;
    const LinkRules *rules = &assembler->language.dialect.link;
    if (!linker_has_names(resolver) && !rules->is_always_relocatable) {
        if (options->has_origin) {
            Expr origin = expr_of_number(options->origin);
            layout_origin(resolver, top_of(assembler, path), &origin);
        }
        return;
    }
    const Span top = {.line = top_of(assembler, path)};
    Fragment *first = rules->first_section
                          ? segments_fragment(resolver, SEGMENT_NAMED, rules->first_section, top)
                          : segments_fragment(resolver, SEGMENT_CODE, "cseg", top);
    segments_enter(resolver, first, top.line);
    if (!rules->first_section && !rules->is_microsoft) {
        resolver->layout.floating = first->section;
    }
}

// A PHASE ends with its module, and ASEG starts from 0 in each.
static void leave_segments(Resolver *resolver) {
    const Line *line = resolver->linker->module->fragments.items[0]->section->span.line;
    if (resolver->layout.phase.line) {
        layout_dephase(resolver, resolver->layout.phase.line);
    }
    if (resolver->dialect->link.is_microsoft) {
        segments_enter(resolver, NULL, line);
        layout_origin(resolver, line, &(Expr){.kind = EXPR_VALUE});
    }
}

bool module_file_is_object(Assembler *assembler, const char *path) {
    const FileContents *contents = &sources_open_binary(assembler->reader.sources, path)->contents;
    return contents->data && rel_is_object((const uint8_t *)contents->data, contents->size);
}

static bool is_unlinked_object(Assembler *assembler, const char *path) {
    return strcasecmp(path_extension(path), ".rel") == 0 && module_file_is_object(assembler, path);
}

void module_read_sources(Assembler *assembler, const char *const *paths, size_t count) {
    Resolver *resolver = &assembler->resolver;
    Module *module = begin_module(assembler, paths[0]);
    read_definitions(assembler);
    enter_first_segment(assembler, paths[0]);
    resolver->layout.first_of_source = resolver->layout.tail;
    for (size_t i = 0; i < count && !assembler->diagnostics->stopped; i++) {
        if (!resolver->linker->options->has_modules && is_unlinked_object(assembler, paths[i])) {
            (void)report_fatal(assembler->diagnostics, NOWHERE, "'%s' is an object; pass --link",
                               paths[i]);
        } else {
            read_source(assembler, paths[i]);
        }
    }
    if (!assembler->diagnostics->stopped) {
        close_blocks(assembler);
        finish_private_states(assembler);
    }
    if (module->fragments.count && resolver->linker->options->has_modules) {
        leave_segments(resolver);
    }
    end_module(assembler);
}

static const Line *next_summary_line(void *reader) {
    return reader_take_line(reader, NULL);
}

void module_load_object(Assembler *assembler, const char *path, const RelModule *object) {
    Reader *reader = &assembler->reader;
    Module *module = begin_module(assembler, path);
    module->is_object = true;
    module->title = object->name.text;
    Buffer text = {.arena = assembler->arena};
    object_describe(&text, object);
    LoadedFile *summary = sources_invent(reader->sources, path, buffer_string(&text));
    summary->last_user = reader; // The file itself has been noted as an input.
    if (reader_push_file(reader, summary, NOWHERE)) {
        object_load(&assembler->resolver, object, next_summary_line, reader);
        execute_all(assembler);
    }
    end_module(assembler);
}
