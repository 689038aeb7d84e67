#include "memory_files.h"

#include "dialect/dialects.h"
#include "resolve/emit/image.h"

#include <check.h>

static FileContents read_file(const FileSystem *files, Arena *arena, const char *path,
                              bool trusted) {
    (void)trusted;
    for (const MemoryFile *file = files->context; file->path; file++) {
        if (strcmp(file->path, path) == 0) {
            const size_t size = strlen(file->text);
            char *data = arena_alloc(arena, size + FILE_SPARE_BYTES);
            memcpy(data, file->text, size + 1);
            return (FileContents){.data = data, .size = size};
        }
    }
    return (FileContents){.missing = true, .problem = "no such file"};
}

static void add_once(Arena *arena, StringList *list, const char *entry) {
    for (size_t i = 0; i < list->count; i++) {
        if (strcmp(list->items[i], entry) == 0) {
            return;
        }
    }
    VECTOR_PUSH(arena, list, entry);
}

static StringList list_files(const FileSystem *files, Arena *arena, const char *folder) {
    StringList names = {0};
    for (const MemoryFile *file = files->context; file->path; file++) {
        if (strncmp(file->path, folder, strlen(folder)) == 0) {
            const char *rest = file->path + strlen(folder);
            add_once(arena, &names, arena_copy(arena, rest, strcspn(rest, "/")));
        }
    }
    return names;
}

FileSystem memory_files(const MemoryFile *list) {
    return (FileSystem){.read = read_file, .list = list_files, .context = list};
}

Assembly *memory_assemble(Arena *arena, const char *text, const char *dialect) {
    const MemoryFile list[] = {{"main.asm", text}, {0}};
    const FileSystem files = memory_files(list);
    AssembleOptions options = {.files = &files, .dialect = dialect ? dialect_named(dialect) : NULL};
    ck_assert(!dialect || options.dialect);
    VECTOR_PUSH(arena, &options.sources, "main.asm");
    return assemble(arena, &options);
}

Assembly *memory_assemble_cleanly(Arena *arena, const char *text, const char *dialect) {
    Assembly *assembly = memory_assemble(arena, text, dialect);
    if (assembly->diagnostics.list.count) {
        ck_abort_msg("%s, in: %.200s", assembly->diagnostics.list.items[0]->text, text);
    }
    return assembly;
}

const char *memory_bytes_of(Arena *arena, const char *text, const char *dialect) {
    const Program *program = &memory_assemble_cleanly(arena, text, dialect)->program;
    const Image image = image_of_output(arena, program, 0, PURPOSE_ADDRESSED, NULL);
    Buffer digits = {.arena = arena};
    for (size_t i = 0; i < image.run_count; i++) {
        for (uint32_t at = 0; at < image.runs[i].size; at++) {
            buffer_printf(&digits, "%s%02X", digits.size ? " " : "", image.runs[i].bytes[at]);
        }
    }
    return buffer_string(&digits);
}
