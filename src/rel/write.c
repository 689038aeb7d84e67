#include "rel/write.h"

#include "rel/items.h"

#include <limits.h>
#include <stdlib.h>

typedef struct RelWriter {
    Buffer *out;
    unsigned spare_bits; // The last byte has room for so many.
    const RelModule *module;
    uint16_t common;    // This segment is the selected common block.
    RelAddress *chains; // Each external was last used here.
} RelWriter;

static void put_bits(RelWriter *writer, unsigned value, unsigned count) {
    Buffer *out = writer->out;
    while (count-- > 0) {
        if (writer->spare_bits == 0) {
            buffer_add_byte(out, 0);
            writer->spare_bits = CHAR_BIT;
        }
        writer->spare_bits--;
        ((uint8_t *)out->data)[out->size - 1] |=
            (uint8_t)((value >> count & 1) << writer->spare_bits);
    }
}

static void put_item(RelWriter *writer, RelItem item) {
    put_bits(writer, 1 << TYPE_BITS, 1 + TYPE_BITS);
    put_bits(writer, item, ITEM_BITS);
}

static void put_field(RelWriter *writer, const void *bytes, size_t length) {
    put_bits(writer, (unsigned)length, LENGTH_BITS);
    for (size_t i = 0; i < length; i++) {
        put_bits(writer, ((const uint8_t *)bytes)[i], CHAR_BIT);
    }
}

static void put_name(RelWriter *writer, const RelName *name) {
    put_field(writer, name->text, strlen(name->text));
}

static void put_named_item(RelWriter *writer, RelItem item, const RelName *name) {
    put_item(writer, item);
    put_name(writer, name);
}

// Returns the type of the address, and selects its common block if it is in one.
static uint8_t select_segment(RelWriter *writer, RelAddress address) {
    if (address.segment < REL_FIRST_COMMON) {
        return (uint8_t)address.segment;
    }
    if (writer->common != address.segment) {
        writer->common = address.segment;
        put_named_item(writer, ITEM_SELECT_COMMON,
                       &writer->module->segments.items[address.segment].name);
    }
    return REL_FIRST_COMMON;
}

static void put_address(RelWriter *writer, unsigned type, uint16_t offset) {
    put_bits(writer, type, TYPE_BITS);
    put_bits(writer, offset, CHAR_BIT);
    put_bits(writer, offset >> CHAR_BIT, CHAR_BIT);
}

static void put_address_item(RelWriter *writer, RelItem item, RelAddress address) {
    const unsigned type = select_segment(writer, address);
    put_item(writer, item);
    put_address(writer, type, address.offset);
}

static void put_byte(RelWriter *writer, uint8_t byte) {
    put_bits(writer, byte, 1 + CHAR_BIT);
}

static void put_word(RelWriter *writer, RelAddress value) {
    const unsigned type = select_segment(writer, value);
    if (type == REL_ABSOLUTE) {
        put_byte(writer, (uint8_t)value.offset);
        put_byte(writer, (uint8_t)(value.offset >> CHAR_BIT));
    } else {
        put_bits(writer, 1, 1);
        put_address(writer, type, value.offset);
    }
}

static void put_extension(RelWriter *writer, const uint8_t *bytes, size_t length) {
    put_item(writer, ITEM_EXTENSION);
    put_field(writer, bytes, length);
}

static void put_term(RelWriter *writer, const RelTerm *term) {
    if (term->kind == REL_TERM_ADDRESS) {
        const uint16_t offset = term->address.offset;
        const uint8_t bytes[] = {EXTENSION_ADDRESS, select_segment(writer, term->address),
                                 (uint8_t)offset, (uint8_t)(offset >> CHAR_BIT)};
        put_extension(writer, bytes, sizeof bytes);
    } else if (term->kind == REL_TERM_EXTERNAL) {
        uint8_t bytes[1 + REL_LONGEST_NAME_IN_FORMULA] = {EXTENSION_EXTERNAL};
        memcpy(bytes + 1, term->external.text, REL_LONGEST_NAME_IN_FORMULA);
        put_extension(writer, bytes, 1 + strnlen(term->external.text, REL_LONGEST_NAME_IN_FORMULA));
    } else {
        put_extension(writer, (const uint8_t[]){EXTENSION_OPERATOR, (uint8_t)term->kind}, 2);
    }
}

// Absolute 0 ends a chain, and a link does not say which common block it is in.
bool rel_can_chain(const RelPatch *patch, RelAddress place) {
    const RelTerm *terms = patch->terms;
    const bool has_offset = patch->term_count == 3 && terms[1].kind == REL_TERM_ADDRESS &&
                            terms[1].address.segment == REL_ABSOLUTE &&
                            terms[2].kind == REL_TERM_ADD;
    const bool can_be_link =
        place.segment == REL_ABSOLUTE ? place.offset != 0 : place.segment < REL_FIRST_COMMON;
    return patch->width == 2 && terms[0].kind == REL_TERM_EXTERNAL &&
           (patch->term_count == 1 || has_offset) && can_be_link;
}

static int compare_names(const void *left, const void *right) {
    return strcmp(((const RelName *)left)->text, ((const RelName *)right)->text);
}

static void put_link(RelWriter *writer, const RelPatch *patch, RelAddress place) {
    const RelNames *externals = &writer->module->externals;
    const RelName *external = bsearch(&patch->terms->external, externals->items, externals->count,
                                      sizeof *external, compare_names);
    if (patch->term_count > 1) {
        put_address_item(writer, ITEM_ADD_OFFSET, patch->terms[1].address);
    }
    RelAddress *last = &writer->chains[external - externals->items];
    put_word(writer, *last);
    *last = place;
}

static void put_patch(RelWriter *writer, const RelPatch *patch, RelAddress place) {
    if (patch->width == 2 && patch->term_count == 1 && patch->terms->kind == REL_TERM_ADDRESS) {
        put_word(writer, patch->terms->address);
    } else if (rel_can_chain(patch, place)) {
        put_link(writer, patch, place);
    } else {
        for (size_t i = 0; i < patch->term_count; i++) {
            put_term(writer, &patch->terms[i]);
        }
        put_extension(writer, (const uint8_t[]){EXTENSION_OPERATOR, (uint8_t)patch->width}, 2);
        for (uint32_t i = 0; i < patch->width; i++) {
            put_byte(writer, 0);
        }
    }
}

static void put_chunk(RelWriter *writer, const RelChunk *chunk) {
    size_t next = 0;
    for (uint32_t at = 0; at < chunk->size;) {
        if (next < chunk->patches.count && chunk->patches.items[next].position == at) {
            const RelAddress place = {chunk->start.segment, (uint16_t)(chunk->start.offset + at)};
            put_patch(writer, &chunk->patches.items[next], place);
            at += chunk->patches.items[next++].width;
        } else {
            put_byte(writer, chunk->bytes[at++]);
        }
    }
}

static void put_header(RelWriter *writer) {
    const RelModule *module = writer->module;
    const RelSegment *segments = module->segments.items;
    put_named_item(writer, ITEM_MODULE_NAME, &module->name);
    for (size_t i = 0; i < module->publics.count; i++) {
        put_named_item(writer, ITEM_INDEX_ENTRY, &module->publics.items[i].name);
    }
    for (size_t i = REL_FIRST_COMMON; i < module->segments.count; i++) {
        put_address_item(writer, ITEM_COMMON_SIZE,
                         (RelAddress){REL_ABSOLUTE, (uint16_t)segments[i].size});
        put_name(writer, &segments[i].name);
    }
    put_address_item(writer, ITEM_DATA_SIZE,
                     (RelAddress){REL_ABSOLUTE, (uint16_t)segments[REL_DATA].size});
    put_address_item(writer, ITEM_CODE_SIZE,
                     (RelAddress){REL_CODE, (uint16_t)segments[REL_CODE].size});
    for (size_t i = 0; i < module->requests.count; i++) {
        put_named_item(writer, ITEM_REQUEST, &module->requests.items[i]);
    }
}

static void put_contents(RelWriter *writer) {
    const RelModule *module = writer->module;
    uint16_t segment = REL_CODE;
    uint32_t offset = 0;
    for (size_t i = 0; i < module->chunks.count; i++) {
        const RelChunk *chunk = &module->chunks.items[i];
        if (chunk->start.segment != segment || chunk->start.offset != offset) {
            put_address_item(writer, ITEM_LOCATION, chunk->start);
        }
        put_chunk(writer, chunk);
        segment = chunk->start.segment;
        offset = chunk->start.offset + chunk->size;
    }
    // The linker keeps the next module clear of absolute space that has no bytes, too.
    const uint32_t top = module->segments.items[REL_ABSOLUTE].size;
    if (top > 0 && top <= UINT16_MAX && (segment != REL_ABSOLUTE || offset != top)) {
        put_address_item(writer, ITEM_LOCATION, (RelAddress){REL_ABSOLUTE, (uint16_t)top});
    }
}

static void put_module(RelWriter *writer) {
    const RelModule *module = writer->module;
    put_header(writer);
    put_contents(writer);
    for (size_t i = 0; i < module->publics.count; i++) {
        put_address_item(writer, ITEM_PUBLIC, module->publics.items[i].value);
        put_name(writer, &module->publics.items[i].name);
    }
    for (size_t i = 0; i < module->externals.count; i++) {
        put_address_item(writer, ITEM_CHAIN_EXTERNAL, writer->chains[i]);
        put_name(writer, &module->externals.items[i]);
    }
    put_address_item(writer, ITEM_END_MODULE, module->has_entry ? module->entry : (RelAddress){0});
}

void rel_write(Buffer *out, const RelModules *modules) {
    for (size_t i = 0; i < modules->count; i++) {
        const RelModule *module = &modules->items[i];
        put_module(
            &(RelWriter){.out = out,
                         .module = module,
                         .chains = ARENA_ARRAY(out->arena, RelAddress, module->externals.count)});
    }
    put_item(&(RelWriter){.out = out}, ITEM_END_FILE);
}
