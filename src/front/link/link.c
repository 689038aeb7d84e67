#include "front/link/link.h"

#include "front/link/module.h"
#include "host/path.h"
#include "rel/read.h"
#include "resolve/emit/emit.h"
#include "resolve/module/arrange.h"
#include "resolve/module/object_make.h"
#include "resolve/module/publics.h"

#include <strings.h>

enum { MOST_LOOKUPS = 20000000 };

typedef struct Library {
    const char *path;
    RelModules modules;
    bool *is_loaded;
} Library;

typedef struct Link {
    Assembler *assembler;

    VECTOR(Library) libraries;
    NameTable requested;
    size_t lookups; // The count of work starts afresh in each module, so searches have their own.
} Link;

static bool is_wanted(Resolver *resolver, const RelModule *object) {
    for (size_t i = 0; i < object->publics.count; i++) {
        if (publics_is_wanted(resolver, object->publics.items[i].name.text)) {
            return true;
        }
    }
    return false;
}

// Goes through a library once, as L80 does. Returns true if it has loaded a module.
static bool search(Link *link, const Library *library) {
    Assembler *assembler = link->assembler;
    bool has_loaded = false;
    for (size_t i = 0; i < library->modules.count && !assembler->diagnostics->stopped; i++) {
        const RelModule *object = &library->modules.items[i];
        link->lookups += 1 + object->publics.count;
        if (link->lookups > MOST_LOOKUPS) {
            (void)report_fatal(assembler->diagnostics, NOWHERE,
                               "the search of '%s' looks at more names than the limit of %d; put "
                               "each of its modules before those that it needs",
                               library->path, MOST_LOOKUPS);
        } else if (!library->is_loaded[i] && is_wanted(&assembler->resolver, object)) {
            library->is_loaded[i] = true;
            has_loaded = true;
            module_load_object(assembler, library->path, object);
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
    (void)search(link, &library);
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
    const bool is_library = modules.count > 1 || strcasecmp(path_extension(path), ".lib") == 0;
    if (is_library && linker->modules.count && !linker->options->makes_object) {
        add_library(link, path, modules);
        return;
    }
    for (size_t i = 0; i < modules.count && !assembler->diagnostics->stopped; i++) {
        module_load_object(assembler, path, &modules.items[i]);
    }
}

// CP/M's libraries of macros are named .LIB too.
static bool is_object_file(Assembler *assembler, const char *path) {
    const char *extension = path_extension(path);
    return strcasecmp(extension, ".rel") == 0 ||
           (strcasecmp(extension, ".lib") == 0 && module_file_is_object(assembler, path));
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
            has_loaded |= search(link, &link->libraries.items[i]);
        }
    }
}

void link_read_files(Assembler *assembler) {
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
    Link link = {.assembler = assembler};
    if (!options->link.has_modules && options->sources.count) {
        module_read_sources(assembler, options->sources.items, options->sources.count);
        return;
    }
    assembler->program->in_source_order = false;
    for (size_t i = 0; i < options->sources.count && !assembler->diagnostics->stopped; i++) {
        if (is_object_file(assembler, options->sources.items[i])) {
            read_object_file(&link, options->sources.items[i]);
        } else {
            module_read_sources(assembler, &options->sources.items[i], 1);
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
