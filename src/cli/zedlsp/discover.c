#include "cli/zedlsp/discover.h"

#include "dialect/dialects.h"
#include "host/path.h"

#include <string.h>
#include <strings.h>

enum { MOST_ENTRIES_SEEN = 20000, DEEPEST_FOLDER = 4, MOST_FOLDERS_UP = 3, MOST_MAINS_TRIED = 16 };

typedef struct Candidate {
    const char *path;
    Text text;
    bool leads_to_document;
} Candidate;

typedef struct Search {
    Arena *arena;
    Overlay overlay;
    const Document *document;
    VECTOR(Candidate) candidates;
    size_t entries_seen;
    Analysis trial;
} Search;

static bool is_source_name(const char *name) {
    static const char *const extensions[] = {".asm", ".z80", ".s",   ".a80", ".z8a",
                                             ".mac", ".src", ".inc", ".i",   ".h"};
    for (size_t i = 0; i < COUNT_OF(extensions); i++) {
        if (strcasecmp(path_extension(name), extensions[i]) == 0) {
            return true;
        }
    }
    return false;
}

// `skipped` is a folder inside that has been searched already.
static void collect_sources(Search *search, const char *folder, const char *skipped, size_t depth) {
    const FileSystem *files = &search->overlay.files;
    const StringList names =
        files->list(files, search->arena, arena_printf(search->arena, "%s/", folder));
    for (size_t i = 0; i < names.count && ++search->entries_seen < MOST_ENTRIES_SEEN; i++) {
        const char *name = names.items[i];
        if (*name == '.' || (*path_extension(name) && !is_source_name(name))) {
            continue;
        }
        const char *path = path_canonical(search->arena, folder, name);
        if (is_source_name(name)) {
            const FileContents file = files->read(files, search->arena, path, false);
            VECTOR_PUSH(search->arena, &search->candidates,
                        ((Candidate){path,
                                     {file.data, file.size},
                                     strcmp(path, search->document->path) == 0}));
        } else if (depth < DEEPEST_FOLDER && (!skipped || strcmp(path, skipped) != 0)) {
            collect_sources(search, path, NULL, depth + 1);
        }
    }
}

// The search widens from the document's folder up to the editor's. Outside that, it only looks into
// the few folders above, and not into their other branches.
static void collect_nearby_sources(Search *search, const char *root) {
    const char *folder = path_parent(search->arena, search->document->path);
    const bool is_in_root = root && text_starts_with(text_of(search->document->path),
                                                     arena_printf(search->arena, "%s/", root));
    const char *inner = NULL;
    for (size_t up = 0;
         folder && (is_in_root ? strlen(folder) >= strlen(root) : up <= MOST_FOLDERS_UP); up++) {
        collect_sources(search, folder, inner, is_in_root || up == 0 ? 0 : DEEPEST_FOLDER);
        inner = folder;
        folder = path_parent(search->arena, folder);
    }
}

// An INCLUDE may give the name in any case, and may leave out the extension.
static bool holds_name_of(Text text, const char *path) {
    const char *name = path_name(path);
    const char *extension = path_extension(path);
    const bool may_be_bare = extension > name && strcasecmp(extension, ".mac") == 0;
    const size_t length = may_be_bare ? (size_t)(extension - name) : strlen(name);
    for (size_t at = 0; at + length <= text.length; at++) {
        if ((text.start[at] | ' ') == (*name | ' ') &&
            strncasecmp(text.start + at, name, length) == 0) {
            return true;
        }
    }
    return false;
}

// Returns the files that name the document, then those that name these, and so on.
static StringList possible_includers(Search *search) {
    StringList found = {0};
    VECTOR_PUSH(search->arena, &found, search->document->path);
    for (size_t next = 0; next < found.count && next < MOST_MAINS_TRIED; next++) {
        for (size_t i = 0; i < search->candidates.count; i++) {
            Candidate *candidate = &search->candidates.items[i];
            if (!candidate->leads_to_document &&
                holds_name_of(candidate->text, found.items[next])) {
                candidate->leads_to_document = true;
                VECTOR_PUSH(search->arena, &found, candidate->path);
            }
        }
    }
    return found;
}

static bool reads_document(Search *search, BuildCommand command, const char *main_path) {
    analysis_run(&search->trial, search->overlay.documents, command, main_path);
    return analysis_reads(&search->trial, search->document->path);
}

// Of the sources that do read the document, the main one reads the most files.
static const char *find_main(Search *search, BuildCommand command) {
    const StringList includers = possible_includers(search);
    const char *best = search->document->path;
    size_t most_inputs = 0;
    for (size_t i = 1; i < includers.count && i <= MOST_MAINS_TRIED; i++) {
        const char *path = includers.items[i];
        const BuildCommand trial = {
            command.folder ? command.folder : path_parent(search->arena, path), command.arguments};
        if (reads_document(search, trial, path) &&
            search->trial.assembly->program.inputs.count > most_inputs) {
            most_inputs = search->trial.assembly->program.inputs.count;
            best = path;
        }
    }
    return best;
}

// With no command to go by, a source that fails by default is read in the dialect that the
// assembler's cross-check advises.
static void follow_advice(Search *search, BuildCommand *command, const char *main_path) {
    const Dialect *advised = reads_document(search, *command, main_path)
                                 ? search->trial.assembly->advised_dialect
                                 : NULL;
    if (advised) {
        VECTOR_PUSH(search->arena, &command->arguments, "--dialect");
        VECTOR_PUSH(search->arena, &command->arguments, advised->name);
    }
}

static Project *choose_project(Search *search, Project **projects, const char *root) {
    const CommandList commands =
        commands_find(search->arena, path_parent(search->arena, search->document->path));
    for (size_t i = 0; i < commands.count && i < MOST_MAINS_TRIED; i++) {
        if (reads_document(search, commands.items[i], NULL)) {
            return projects_get(projects, commands.items[i], NULL);
        }
    }
    // The first command may be a pattern rule, or only options. Its options still hold.
    BuildCommand command = commands.count ? commands.items[0] : (BuildCommand){0};
    collect_nearby_sources(search, root);
    const char *main_path = find_main(search, command);
    if (!command.folder) {
        command.folder = path_parent(search->arena, main_path);
        follow_advice(search, &command, main_path);
    }
    return projects_get(projects, command, main_path);
}

Project *discover_project(Project **projects, const Document *documents, const Document *document,
                          const char *root) {
    Arena arena = {0};
    Search search = {.arena = &arena, .document = document};
    overlay_start(&search.overlay, documents, "/");
    Project *project = choose_project(&search, projects, root);
    arena_release(&search.trial.arena);
    arena_release(&arena);
    return project;
}
