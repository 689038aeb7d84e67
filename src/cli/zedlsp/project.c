#include "cli/zedlsp/project.h"

#include "cli/zedasm/options.h"
#include "cli/zedlsp/protocol.h"

#include <getopt.h>
#include <string.h>

// The assembler knows a file by the path that it found it at.
typedef struct KnownFile {
    const char *as_found;
    const char *canonical;
} KnownFile;

static Options parse_options(Analysis *analysis, StringList arguments, const char *main_path) {
    Arena *arena = &analysis->arena;
    VECTOR(char *) words = {0};
    VECTOR_PUSH(arena, &words, arena_copy(arena, "zedasm", strlen("zedasm")));
    for (size_t i = 0; i < arguments.count; i++) {
        VECTOR_PUSH(arena, &words,
                    arena_copy(arena, arguments.items[i], strlen(arguments.items[i])));
    }
    if (main_path) {
        VECTOR_PUSH(arena, &words, arena_copy(arena, main_path, strlen(main_path)));
    }
    VECTOR_PUSH(arena, &words, NULL);
    optind = 0; // This makes getopt_long start afresh.
    Options options = options_parse(&analysis->usage, (int)words.count - 1, words.items);
    if (main_path) {
        options.assemble.sources.count = 0;
        VECTOR_PUSH(arena, &options.assemble.sources, main_path);
    }
    return options;
}

void analysis_run(Analysis *analysis, const Document *documents, BuildCommand command,
                  const char *main_path) {
    Arena *arena = &analysis->arena;
    arena_release(arena);
    *analysis =
        (Analysis){.documents = documents, .folder = command.folder, .usage = {.arena = arena}};

    Overlay *overlay = ARENA_NEW(arena, Overlay);
    overlay_start(overlay, documents, command.folder);
    AssembleOptions *options = ARENA_NEW(arena, AssembleOptions);
    *options = parse_options(analysis, command.arguments, main_path).assemble;
    options->files = &overlay->files;
    options->keep_lines = true;
    if (options->sources.count) {
        analysis->main_path = path_canonical(arena, command.folder, options->sources.items[0]);
        analysis->assembly = assemble(arena, options);
    }
}

static const char *canonical(Analysis *analysis, const char *as_found) {
    for (size_t i = analysis->files.count; i-- > 0;) {
        if (analysis->files.items[i].as_found == as_found) {
            return analysis->files.items[i].canonical;
        }
    }
    const KnownFile file = {as_found, path_canonical(&analysis->arena, analysis->folder, as_found)};
    VECTOR_PUSH(&analysis->arena, &analysis->files, file);
    return file.canonical;
}

bool analysis_reads(Analysis *analysis, const char *path) {
    for (size_t i = 0; analysis->assembly && i < analysis->assembly->program.inputs.count; i++) {
        if (strcmp(canonical(analysis, analysis->assembly->program.inputs.items[i]), path) == 0) {
            return true;
        }
    }
    return false;
}

const char *analysis_path_of(Analysis *analysis, const Line *line) {
    const char *path = line ? line->origin->file->path : NULL;
    return path && *path != '<' ? canonical(analysis, path) : NULL;
}

const char *analysis_uri_of(Analysis *analysis, const char *path) {
    const Document *document = documents_find_path(analysis->documents, path);
    return document ? document->uri : protocol_uri_of_path(&analysis->arena, path);
}

json_t *analysis_location(Analysis *analysis, Span span) {
    const char *path = analysis_path_of(analysis, span.line);
    return path ? json_pack("{ss so}", "uri", analysis_uri_of(analysis, path), "range",
                            protocol_range_of(span))
                : NULL;
}

static bool is_same_text(const char *one, const char *other) {
    return one && other ? strcmp(one, other) == 0 : one == other;
}

static bool is_same_project(const Project *project, BuildCommand command, const char *main_path) {
    const StringList *arguments = &project->command.arguments;
    bool is_same = is_same_text(project->main_path, main_path) &&
                   is_same_text(project->command.folder, command.folder) &&
                   arguments->count == command.arguments.count;
    for (size_t i = 0; is_same && i < arguments->count; i++) {
        is_same = is_same_text(arguments->items[i], command.arguments.items[i]);
    }
    return is_same;
}

static const char *kept(Arena *arena, const char *text) {
    return text ? arena_copy(arena, text, strlen(text)) : NULL;
}

Project *projects_get(Project **list, BuildCommand command, const char *main_path) {
    for (Project *project = *list; project; project = project->next) {
        if (is_same_project(project, command, main_path)) {
            return project;
        }
    }
    Arena arena = {0};
    Project *project = ARENA_NEW(&arena, Project);
    *project = (Project){.next = *list,
                         .command.folder = kept(&arena, command.folder),
                         .main_path = kept(&arena, main_path),
                         .published = json_object()};
    for (size_t i = 0; i < command.arguments.count; i++) {
        VECTOR_PUSH(&arena, &project->command.arguments, kept(&arena, command.arguments.items[i]));
    }
    project->arena = arena;
    *list = project;
    return project;
}

void projects_remove(Project **list, Project *project) {
    while (*list != project) {
        list = &(*list)->next;
    }
    *list = project->next;
    json_decref(project->published);
    arena_release(&project->analysis.arena);
    Arena arena = project->arena;
    arena_release(&arena);
}
