#include "output/format/copies.h"

#include "output/format/spectrum/tap.h"
#include "output/format/writers.h"

typedef VECTOR(Run) RunList;

// Returns the bytes. A run starts wherever the address jumps, and has yet to be pointed at them.
static Buffer collect(Arena *arena, const Save *save, const Program *program, RunList *runs) {
    Buffer bytes = {.arena = arena};
    for (const Statement *statement = save->first; statement != save->end;
         statement = statement->next) {
        if (statement->size == 0) {
            continue;
        }
        if (!runs->count || VECTOR_LAST(runs).address + VECTOR_LAST(runs).size != statement->load) {
            VECTOR_PUSH(arena, runs, ((Run){.address = statement->load}));
        }
        VECTOR_LAST(runs).size += statement->size;
        if (statement->bytes) {
            buffer_add(&bytes, statement->bytes, statement->size);
        } else {
            buffer_add_repeated(&bytes, program->fill, statement->size);
        }
    }
    return bytes;
}

const char *copies_add_tape_block(Buffer *out, const Save *save, const Program *program) {
    const Buffer bytes = collect(out->arena, save, program, &(RunList){0});
    const uint8_t flag = save->number_count ? (uint8_t)save->numbers[0] : TAP_FLAG_DATA;
    return spectrum_tap_add_block(out, flag, (const uint8_t *)bytes.data, bytes.size);
}

const char *copies_add_hex(Buffer *out, const Save *save, const Program *program) {
    RunList runs = {0};
    const uint8_t *bytes = (const uint8_t *)collect(out->arena, save, program, &runs).data;
    for (size_t i = 0; i < runs.count; i++) {
        runs.items[i].bytes = bytes;
        bytes += runs.items[i].size;
    }
    Image image = {.runs = runs.items,
                   .run_count = runs.count,
                   .has_entry = program->has_entry,
                   .entry = program->entry};
    if (save->number_count) {
        image.has_entry = save->numbers[0] >= 0;
        image.entry = (uint16_t)save->numbers[0];
    }
    return intel_hex_write(&image, &(FormatOptions){.has_entry_record = true}, out);
}
