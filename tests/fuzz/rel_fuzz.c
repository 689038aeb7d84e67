// Feeds any bytes to the reader of .REL files. It must refuse them with a message that is safe to
// print, or give modules that keep its promises, and that the linker can take.
#include "dialect/assemble.h"
#include "rel/read.h"
#include "rel/write.h"

#include <ctype.h>
#include <stdlib.h>

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

typedef struct Input {
    const uint8_t *data;
    size_t size;
} Input;

static void require(bool condition) {
    if (!condition) {
        abort();
    }
}

static void check_formula(const RelModule *module, const RelPatch *patch) {
    size_t depth = 0;
    require(patch->term_count <= REL_MOST_TERMS);
    for (const RelTerm *term = patch->terms; term < patch->terms + patch->term_count; term++) {
        require(depth >= rel_operand_count(term->kind));
        depth = depth - rel_operand_count(term->kind) + 1;
        require(term->kind != REL_TERM_ADDRESS || term->address.segment < module->segments.count);
    }
    require(depth == 1);
}

static void check_chunk(const RelModule *module, const RelChunk *chunk) {
    require(chunk->start.segment < module->segments.count);
    require(chunk->start.offset + chunk->size <= module->segments.items[chunk->start.segment].size);
    uint32_t end = 0;
    for (size_t i = 0; i < chunk->patches.count; i++) {
        const RelPatch *patch = &chunk->patches.items[i];
        require(patch->position >= end);
        end = patch->position + patch->width;
        check_formula(module, patch);
    }
    require(end <= chunk->size);
}

static FileContents read_input(const FileSystem *files, Arena *arena, const char *path,
                               bool trusted) {
    const Input *input = files->context;
    (void)trusted;
    if (strcmp(path, "input.rel") != 0) {
        return (FileContents){.missing = true, .problem = "there is no such file"};
    }
    char *copy = arena_alloc(arena, input->size + FILE_SPARE_BYTES);
    return (FileContents){.data = memcpy(copy, input->data, input->size), .size = input->size};
}

static StringList list_nothing(const FileSystem *files, Arena *arena, const char *folder) {
    (void)files;
    (void)arena;
    (void)folder;
    return (StringList){0};
}

static void link_input(Arena *arena, Input input, bool makes_object) {
    const FileSystem files = {read_input, list_nothing, &input};
    AssembleOptions options = {.files = &files,
                               .link = {.has_modules = true, .makes_object = makes_object}};
    VECTOR_PUSH(arena, &options.sources, "input.rel");
    const Assembly *assembly = assemble(arena, &options);
    if (!assembly || assembly->diagnostics.errors || !makes_object) {
        return;
    }
    Buffer written = {.arena = arena};
    RelModules again = {0};
    rel_write(&written, &assembly->objects);
    require(rel_read(arena, (const uint8_t *)written.data, written.size, &again) == NULL);
    require(again.count == assembly->objects.count);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Arena arena = {0};
    RelModules modules = {0};
    const char *problem = rel_read(&arena, data, size, &modules);
    for (const char *at = problem; at && *at; at++) {
        require(isprint((unsigned char)*at));
    }
    for (size_t m = 0; !problem && m < modules.count; m++) {
        for (size_t i = 0; i < modules.items[m].chunks.count; i++) {
            check_chunk(&modules.items[m], &modules.items[m].chunks.items[i]);
        }
    }
    if (!problem) {
        link_input(&arena, (Input){data, size}, false);
        link_input(&arena, (Input){data, size}, true);
    }
    arena_release(&arena);
    return 0;
}
