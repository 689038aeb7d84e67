#include "front/source/sources.h"

#include "base/buffer.h"
#include "base/encoding.h"
#include "base/utf16.h"
#include "front/source/quotes.h"
#include "host/path.h"

enum { SAMPLE_SIZE = 4096, CONTROLS_TOLERATED = 8, CHUNK_SIZE = 64 };

typedef VECTOR(Text) TextList;

static inline uint8_t count_controls(const char *text, size_t size) {
    uint8_t count = 0;
    for (size_t i = 0; i < size; i++) {
        const uint8_t byte = (uint8_t)text[i];
        const bool is_spacing = byte >= '\t' && byte <= '\r';
        count = (uint8_t)(count + (byte < CTRL_Z) - is_spacing);
    }
    return count;
}

// Catches the binary file that happens to hold no zero byte.
static bool looks_binary(const char *text, size_t size) {
    const size_t sample = size < SAMPLE_SIZE ? size : SAMPLE_SIZE;
    // A compiler can test a chunk of fixed size many bytes at a time.
    const size_t odd = sample % CHUNK_SIZE;
    size_t controls = count_controls(text, odd);
    for (size_t at = odd; at < sample; at += CHUNK_SIZE) {
        controls += count_controls(text + at, CHUNK_SIZE);
    }
    return controls > CONTROLS_TOLERATED && controls > sample / 32;
}

static void decode_text(Arena *arena, FileContents *contents) {
    contents->data = encoding_normalise(arena, contents->data, &contents->size, quotes_mark_strings,
                                        &contents->problem);
    if (contents->data && looks_binary(contents->data, contents->size)) {
        *contents = (FileContents){.problem = "it is a binary file, not text"};
    }
}

static FileState *state_of(Sources *sources, const FileContents *contents) {
    FileState **bucket = &sources->states[contents->inode % SOURCE_BUCKETS];
    FileState *state = contents->inode ? *bucket : NULL;
    while (state && (state->inode != contents->inode || state->device != contents->device)) {
        state = state->next;
    }
    if (!state) {
        state = ARENA_NEW(sources->arena, FileState);
        *state = (FileState){.next = *bucket, .device = contents->device, .inode = contents->inode};
        *bucket = contents->inode ? state : *bucket;
    }
    return state;
}

static LoadedFile *new_file(Sources *sources, const char *path, FileContents contents) {
    LoadedFile *file = ARENA_NEW(sources->arena, LoadedFile);
    file->path = names_intern_string(&sources->paths, path);
    file->contents = contents;
    file->source =
        (SourceFile){strcmp(path, "-") == 0 ? "<stdin>" : file->path->text,
                     contents.data ? contents.data : "", contents.data ? contents.size : 0};
    file->state = state_of(sources, &contents);
    return file;
}

static LoadedFile *find(Sources *sources, const char *path, ReadMode mode) {
    const Name *name = names_intern_string(&sources->paths, path);
    LoadedFile *file = sources->buckets[name->hash % SOURCE_BUCKETS];
    while (file && (file->path != name || file->mode != mode)) {
        file = file->next;
    }
    return file;
}

static LoadedFile *remember(Sources *sources, const char *path, ReadMode mode,
                            FileContents contents) {
    LoadedFile *file = new_file(sources, path, contents);
    LoadedFile **bucket = &sources->buckets[file->path->hash % SOURCE_BUCKETS];
    file->mode = mode;
    file->next = *bucket;
    *bucket = file;
    return file;
}

static LoadedFile *load(Sources *sources, const char *path, ReadMode mode, bool trusted) {
    LoadedFile *file = find(sources, path, mode);
    if (file) {
        return file;
    }
    FileContents contents = sources->files->read(sources->files, sources->arena, path, trusted);
    if (contents.data && mode == READ_AS_TEXT) {
        decode_text(sources->arena, &contents);
    }
    return remember(sources, path, mode, contents);
}

LoadedFile *sources_open(Sources *sources, const char *path) {
    return load(sources, path, READ_AS_TEXT, true);
}

LoadedFile *sources_open_binary(Sources *sources, const char *path) {
    return load(sources, path, READ_AS_BINARY, true);
}

static Text folder_of(const char *path) {
    return text_between(path, path_name(path));
}

static Buffer start_path(Arena *arena, Text folder) {
    Buffer path = {.arena = arena};
    buffer_add(&path, folder.start, folder.length);
    if (*path_name(buffer_string(&path))) {
        buffer_add_char(&path, '/');
    }
    return path;
}

static LoadedFile *load_as_spelt(Sources *sources, Text folder, const char *name, ReadMode mode) {
    Buffer path = start_path(sources->arena, folder);
    buffer_add_string(&path, name);
    return load(sources, buffer_string(&path), mode, false);
}

static LoadedFile *ambiguity(Sources *sources, const char *name, StringList matches) {
    const bool in_order = strcmp(matches.items[0], matches.items[1]) < 0;
    const char *problem = arena_printf(
        sources->arena, "it is ambiguous, as both '%s' and '%s' match if case is ignored",
        matches.items[!in_order], matches.items[in_order]);
    return new_file(sources, name, (FileContents){.problem = problem});
}

static bool holds(StringList list, const char *text) {
    for (size_t i = 0; i < list.count; i++) {
        if (strcmp(list.items[i], text) == 0) {
            return true;
        }
    }
    return false;
}

// A folder is read once. Names are hashed without regard to case, which is just what is needed.
static StringList entries_like(Sources *sources, const char *folder, const char *name) {
    Arena *arena = sources->arena;
    LoadedFile *known = find(sources, folder, READ_AS_FOLDER);
    if (!known) {
        known = remember(sources, folder, READ_AS_FOLDER, (FileContents){0});
        known->entries.arena = arena;
        const StringList all = sources->files->list(sources->files, arena, folder);
        for (size_t i = 0; i < all.count; i++) {
            (void)names_intern_string(&known->entries, all.items[i]);
        }
    }
    StringList matches = {0};
    const Name *wanted = names_intern_string(&sources->paths, name);
    for (const Name *entry = NULL;
         known->entries.count && (entry = names_next_spelling(&known->entries, wanted, entry));) {
        VECTOR_PUSH(arena, &matches, entry->text);
    }
    return matches;
}

static LoadedFile *load_in_any_case(Sources *sources, Text folder, const char *name,
                                    ReadMode mode) {
    Buffer path = start_path(sources->arena, folder);
    for (const char *rest = name; *rest;) {
        const size_t length = strcspn(rest, "/");
        const char *part = arena_copy(sources->arena, rest, length);
        const StringList matches = entries_like(sources, buffer_string(&path), part);
        if (length && matches.count == 0) {
            return NULL;
        }
        if (matches.count > 1 && !holds(matches, part)) {
            return ambiguity(sources, name, matches);
        }
        buffer_add_string(&path, matches.count == 1 ? matches.items[0] : part);
        buffer_add_string(&path, rest[length] == '/' ? "/" : "");
        rest += length + (rest[length] == '/');
    }
    return load(sources, buffer_string(&path), mode, false);
}

const char *sources_path_of(Arena *arena, Text name) {
    char *path = arena_copy(arena, name.start, name.length);
    for (char *at = path; (at = strchr(at, '\\'));) {
        *at = '/';
    }
    while (path[0] == '.' && path[1] == '/' && path[2] != '/') {
        path += 2;
    }
    return path;
}

static void add_own_folders(Arena *arena, TextList *folders, const SearchPlaces *places) {
    VECTOR_PUSH(arena, folders, folder_of(places->naming_file));
    if (places->line_file != places->naming_file) {
        VECTOR_PUSH(arena, folders, folder_of(places->line_file));
    }
}

// Returns the folders to search, in order.
static TextList list_folders(const Sources *sources, const SearchPlaces *places) {
    TextList folders = {0};
    if (places->order == SEARCH_OWN_OPTIONS_WORKING) {
        add_own_folders(sources->arena, &folders, places);
    } else if (places->order == SEARCH_WORKING_OPTIONS_OWN) {
        VECTOR_PUSH(sources->arena, &folders, folder_of(""));
    }
    for (size_t i = places->added_folders.count; i > 0; i--) {
        VECTOR_PUSH(sources->arena, &folders, text_of(places->added_folders.items[i - 1]));
    }
    for (size_t i = 0; i < sources->folders.count; i++) {
        const size_t index = places->last_folder_first ? sources->folders.count - 1 - i : i;
        VECTOR_PUSH(sources->arena, &folders, text_of(sources->folders.items[index]));
    }
    if (places->order != SEARCH_WORKING_OPTIONS_OWN) {
        VECTOR_PUSH(sources->arena, &folders, folder_of(""));
    }
    if (places->order != SEARCH_OWN_OPTIONS_WORKING) {
        add_own_folders(sources->arena, &folders, places);
    }
    VECTOR_PUSH(sources->arena, &folders, folder_of(places->main_file));
    if (places->calling_file != places->naming_file) {
        VECTOR_PUSH(sources->arena, &folders, folder_of(places->calling_file));
    }
    return folders;
}

LoadedFile *sources_find(Sources *sources, Text name, ReadMode mode, const SearchPlaces *places) {
    const char *path = sources_path_of(sources->arena, name);
    const TextList folders =
        path_is_absolute(path) ? (TextList){&(Text){"", 0}, 1, 1} : list_folders(sources, places);
    LoadedFile *missing = NULL;
    for (int any_case = 0; any_case <= 1; any_case++) {
        for (size_t i = 0; i < folders.count; i++) {
            LoadedFile *file = (any_case ? load_in_any_case
                                         : load_as_spelt)(sources, folders.items[i], path, mode);
            if (file && !file->contents.missing) {
                return file;
            }
            missing = missing ? missing : file;
        }
    }
    return missing;
}

LoadedFile *sources_invent(Sources *sources, const char *path, const char *text) {
    const size_t size = strlen(text);
    return new_file(sources, path,
                    (FileContents){.data = arena_copy(sources->arena, text, size), .size = size});
}
