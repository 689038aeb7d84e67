// Feeds any bytes to the reader of .REL files. It must refuse them with a message that is safe to
// print, or give modules that keep its promises, and that the linker can take.
#include "dialect/assemble.h"
#include "fuzz/fuzz.h"
#include "rel/read.h"
#include "rel/write.h"

#include <ctype.h>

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

static void link_input(Arena *arena, bool makes_object) {
    AssembleOptions options = {.files = &disk_files,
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

void exercise_rel(Arena *arena, Text contents) {
    RelModules modules = {0};
    const char *problem =
        rel_read(arena, (const uint8_t *)contents.start, contents.length, &modules);
    for (const char *at = problem; at && *at; at++) {
        require(isprint((unsigned char)*at));
    }
    for (size_t m = 0; !problem && m < modules.count; m++) {
        for (size_t i = 0; i < modules.items[m].chunks.count; i++) {
            check_chunk(&modules.items[m], &modules.items[m].chunks.items[i]);
        }
    }
    if (!problem) {
        link_input(arena, false);
        link_input(arena, true);
    }
}
