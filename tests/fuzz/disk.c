#include "fuzz/fuzz.h"

enum { FILE_SEPARATOR = 0x1C };

// The programs name `disk_files` directly, so there is no context to keep this in.
static InputFiles inserted; // NOLINT(cppcoreguidelines-avoid-non-const-global-variables)

Text take_until(Text *rest, char delimiter) {
    const char *found = memchr(rest->start, delimiter, rest->length);
    const Text taken = text_between(rest->start, found ? found : text_end(*rest));
    *rest = text_between(found ? found + 1 : text_end(*rest), text_end(*rest));
    return taken;
}

InputFiles input_split(Arena *arena, const char *folder, Text input) {
    InputFiles files = {0};
    for (Text name = text_of("main.asm"); files.count == 0 || input.length;) {
        Text text = take_until(&input, FILE_SEPARATOR);
        if (files.count) {
            name = take_until(&text, '\n');
        }
        const char *path = arena_printf(arena, "%s%.*s", folder, (int)name.length,
                                        arena_copy(arena, name.start, name.length));
        VECTOR_PUSH(arena, &files, ((InputFile){path, text}));
    }
    return files;
}

void disk_insert(InputFiles files) {
    inserted = files;
}

static FileContents read_file(const FileSystem *files, Arena *arena, const char *path,
                              bool trusted) {
    (void)files;
    (void)trusted;
    for (size_t i = 0; i < inserted.count; i++) {
        if (strcmp(path, inserted.items[i].name) == 0) {
            const Text text = inserted.items[i].text;
            char *copy = arena_alloc(arena, text.length + FILE_SPARE_BYTES);
            memcpy(copy, text.start, text.length);
            return (FileContents){.data = copy, .size = text.length, .inode = i + 1};
        }
    }
    return (FileContents){.missing = true, .problem = "no such file"};
}

// A folder inside is listed once for each of its files.
static StringList list_files(const FileSystem *files, Arena *arena, const char *folder) {
    (void)files;
    StringList names = {0};
    for (size_t i = 0; i < inserted.count; i++) {
        if (text_starts_with(text_of(inserted.items[i].name), folder)) {
            const char *name = inserted.items[i].name + strlen(folder);
            VECTOR_PUSH(arena, &names, arena_copy(arena, name, strcspn(name, "/")));
        }
    }
    return names;
}

const FileSystem disk_files = {.read = read_file, .list = list_files};
