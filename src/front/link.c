#include "front/link.h"

#include "front/execute.h"
#include "host/path.h"
#include "rel/read.h"
#include "resolve/emit/emit.h"
#include "resolve/layout/layout.h"
#include "resolve/module/arrange.h"
#include "resolve/module/object_load.h"
#include "resolve/module/object_make.h"
#include "resolve/module/publics.h"
#include "resolve/module/segments.h"
#include "resolve/symbol/scope.h"

#include <strings.h>

typedef struct Library {
    const char *path;
    RelModules modules;
    bool *is_loaded;
} Library;

typedef struct Link {
    Assembler *assembler;
    const SourceSteps *steps;
    VECTOR(Library) libraries;
    NameTable requested;
} Link;

static const char *extension_of(const char *path) {
    const char *dot = strrchr(path_name(path), '.');
    return dot ? dot : path + strlen(path);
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
        (Module){.name = arena_copy(assembler->arena, name, (size_t)(extension_of(path) - name)),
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

static bool holds_object(Assembler *assembler, const char *path) {
    const FileContents *contents = &sources_open_binary(assembler->reader.sources, path)->contents;
    return contents->data && rel_is_object((const uint8_t *)contents->data, contents->size);
}

static bool is_unlinked_object(Assembler *assembler, const char *path) {
    return strcasecmp(extension_of(path), ".rel") == 0 && holds_object(assembler, path);
}

static void read_sources(const Link *link, const char *const *paths, size_t count) {
    Assembler *assembler = link->assembler;
    Resolver *resolver = &assembler->resolver;
    Module *module = begin_module(assembler, paths[0]);
    link->steps->define(assembler);
    enter_first_segment(assembler, paths[0]);
    resolver->layout.first_of_source = resolver->layout.tail;
    for (size_t i = 0; i < count && !assembler->diagnostics->stopped; i++) {
        if (!resolver->linker->options->has_modules && is_unlinked_object(assembler, paths[i])) {
            (void)report_fatal(assembler->diagnostics, NOWHERE, "'%s' is an object; pass --link",
                               paths[i]);
        } else {
            link->steps->read(assembler, paths[i]);
        }
    }
    if (!assembler->diagnostics->stopped) {
        link->steps->finish(assembler);
    }
    if (module->fragments.count && resolver->linker->options->has_modules) {
        leave_segments(resolver);
    }
    end_module(assembler);
}

static const Line *next_summary_line(void *reader) {
    return reader_take_line(reader, NULL);
}

static void load_object(Assembler *assembler, const char *path, const RelModule *object) {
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

static bool is_wanted(Resolver *resolver, const RelModule *object) {
    for (size_t i = 0; i < object->publics.count; i++) {
        if (publics_is_wanted(resolver, object->publics.items[i].name.text)) {
            return true;
        }
    }
    return false;
}

// Goes through a library once, as L80 does. Returns true if it has loaded a module.
static bool search(Assembler *assembler, const Library *library) {
    bool has_loaded = false;
    for (size_t i = 0; i < library->modules.count && !assembler->diagnostics->stopped; i++) {
        const RelModule *object = &library->modules.items[i];
        if (!library->is_loaded[i] && is_wanted(&assembler->resolver, object)) {
            library->is_loaded[i] = true;
            has_loaded = true;
            load_object(assembler, library->path, object);
        }
    }
    return has_loaded;
}

static bool decode(Assembler *assembler, LoadedFile *file, Span site, RelModules *modules) {
    const FileContents *contents = &file->contents;
    const char *path = file->path->text;
    if (!contents->data) {
        (void)report_fatal(assembler->diagnostics, site, "cannot read '%s': %s", path,
                           contents->problem);
        return false;
    }
    (void)reader_note_input(&assembler->reader, file);
    const char *problem =
        rel_read(assembler->arena, (const uint8_t *)contents->data, contents->size, modules);
    if (problem) {
        (void)report_fatal(assembler->diagnostics, site, "cannot link '%s': %s", path, problem);
    }
    return !problem;
}

static void add_library(Link *link, const char *path, RelModules modules) {
    Assembler *assembler = link->assembler;
    const Library library = {path, modules, ARENA_ARRAY(assembler->arena, bool, modules.count)};
    VECTOR_PUSH(assembler->arena, &link->libraries, library);
    (void)search(assembler, &library);
}

// Nothing is wanted yet of a library that comes first, so it is loaded whole.
static void read_object_file(Link *link, const char *path) {
    Assembler *assembler = link->assembler;
    const Linker *linker = assembler->resolver.linker;
    RelModules modules = {0};
    if (!decode(assembler, sources_open_binary(assembler->reader.sources, path), NOWHERE,
                &modules)) {
        return;
    }
    const bool is_library = modules.count > 1 || strcasecmp(extension_of(path), ".lib") == 0;
    if (is_library && linker->modules.count && !linker->options->makes_object) {
        add_library(link, path, modules);
        return;
    }
    for (size_t i = 0; i < modules.count && !assembler->diagnostics->stopped; i++) {
        load_object(assembler, path, &modules.items[i]);
    }
}

// CP/M's libraries of macros are named .LIB too.
static bool is_object_file(Assembler *assembler, const char *path) {
    const char *extension = extension_of(path);
    return strcasecmp(extension, ".rel") == 0 ||
           (strcasecmp(extension, ".lib") == 0 && holds_object(assembler, path));
}

static void follow_request(Link *link, const LibraryRequest *request) {
    Assembler *assembler = link->assembler;
    Sources *sources = assembler->reader.sources;
    const char *asker = request->span.line->origin->file->path;
    const SearchPlaces places = {
        .naming_file = asker, .line_file = asker, .main_file = asker, .calling_file = asker};
    const char *name = arena_printf(assembler->arena, "%s.rel", request->name);
    LoadedFile *file = sources_find(sources, text_of(name), READ_AS_BINARY, &places);
    RelModules modules = {0};
    if (name_table_find(&link->requested, file->path)) {
        return;
    }
    name_table_put(assembler->arena, &link->requested, file->path, file);
    if (decode(assembler, file, request->span, &modules)) {
        add_library(link, file->path->text, modules);
    }
}

// A module of a library may need one before it, or ask for another library.
static void finish_searches(Link *link) {
    Assembler *assembler = link->assembler;
    const Linker *linker = assembler->resolver.linker;
    size_t followed = 0;
    for (bool has_loaded = true; has_loaded && !assembler->diagnostics->stopped;) {
        for (; followed < linker->modules.count; followed++) {
            const Module *module = linker->modules.items[followed];
            for (size_t i = 0; i < module->requests.count; i++) {
                if (publics_are_missing(&assembler->resolver)) {
                    follow_request(link, &module->requests.items[i]);
                }
            }
        }
        has_loaded = false;
        for (size_t i = 0; i < link->libraries.count; i++) {
            has_loaded |= search(assembler, &link->libraries.items[i]);
        }
    }
}

void link_read_files(Assembler *assembler, const SourceSteps *steps) {
    const AssembleOptions *options = assembler->options;
    Arena *arena = assembler->arena;
    Linker *linker = ARENA_NEW(arena, Linker);
    *linker = (Linker){.options = &options->link,
                       .names.arena = arena,
                       .prefixes.arena = arena,
                       .publics.arena = arena,
                       .stems.arena = arena,
                       .wanted.arena = arena};
    assembler->resolver.linker = linker;
    Link link = {.assembler = assembler, .steps = steps};
    if (!options->link.has_modules && options->sources.count) {
        read_sources(&link, options->sources.items, options->sources.count);
        return;
    }
    assembler->program->in_source_order = false;
    for (size_t i = 0; i < options->sources.count && !assembler->diagnostics->stopped; i++) {
        if (is_object_file(assembler, options->sources.items[i])) {
            read_object_file(&link, options->sources.items[i]);
        } else {
            read_sources(&link, &options->sources.items[i], 1);
        }
    }
    if (!options->link.makes_object) {
        finish_searches(&link);
    }
}

static void place_segments(Resolver *resolver, void *context) {
    const DialectExtension *extension = resolver->dialect->extension;
    (void)context;
    arrange_segments(resolver);
    if (extension->name_segments) {
        extension->name_segments(resolver);
        publics_resolve(resolver);
    }
}

RelModules link_finish(Assembler *assembler) {
    Resolver *resolver = &assembler->resolver;
    Linker *linker = resolver->linker;
    if (linker_has_names(resolver)) {
        resolver->names = &linker->names;
        assembler->program->names = &linker->names;
    }
    if (linker->options->makes_object) {
        return object_make(resolver);
    }
    publics_resolve(resolver);
    const bool has_origins = linker->options->has_origin || linker->options->origins.count;
    if (linker->segments.count || (has_origins && !resolver->sections.place)) {
        resolver->sections.place = place_segments;
    }
    emit_program(resolver);
    arrange_fill_ends(resolver);
    arrange_report_unused_origins(resolver);
    return (RelModules){0};
}
