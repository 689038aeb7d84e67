// Statements become blocks in source order; sorted, the blocks fall into banks and ranges.
#include "output/listing/memory.h"

#include "base/limits.h"

#include <stdlib.h>

static uint32_t end_of(const Range *range) {
    return range->load + range->size;
}

static bool share_bank(const Range *one, const Range *other) {
    return one->region == other->region && one->bank == other->bank &&
           one->output == other->output && one->part == other->part;
}

static bool continues(const Range *before, const Range *after) {
    return share_bank(before, after) && before->section == after->section &&
           end_of(before) == after->load && before->address + before->size == after->address &&
           (before->use == USE_RESERVED) == (after->use == USE_RESERVED);
}

static void join(Range *before, const Range *after) {
    before->size += after->size;
    before->use = after->use > before->use ? after->use : before->use;
}

static void add_block(MemoryMap *map, const Range *block) {
    if (map->blocks.count && VECTOR_LAST(&map->blocks).routine == block->routine &&
        continues(&VECTOR_LAST(&map->blocks), block)) {
        join(&VECTOR_LAST(&map->blocks), block);
    } else {
        VECTOR_PUSH(map->arena, &map->blocks, *block);
    }
}

// A statement may run on through several pages.
static void add_to_banks(MemoryMap *map, const Row *row, Range rest) {
    uint32_t offset = row->extent_offset;
    for (const Extent *extent = row->extent; rest.size > 0; extent++, offset = 0) {
        Range block = rest;
        block.size = rest.size < extent->size - offset ? rest.size : extent->size - offset;
        block.load = extent->load + offset;
        block.address = rest.address == rest.load ? block.load : rest.address;
        block.output = NO_OUTPUT;
        block.region = extent->region;
        block.bank = extent->bank;
        block.window = extent->load - extent->bank_offset;
        add_block(map, &block);
        rest.load += block.size;
        rest.address += block.size;
        rest.size -= block.size;
    }
}

static void follow_parts(Range *part, const Range *block) {
    enum { MOST_PARTS = 1024 };
    const bool reuses =
        block->output == part->output && block->load < end_of(part) && end_of(block) > part->load;
    if (reuses && part->part + 1 < MOST_PARTS) {
        *part = (Range){.load = block->load, .output = block->output, .part = part->part + 1};
    } else if (block->output != part->output || part->size == 0) {
        *part = (Range){.load = block->load, .output = block->output};
    }
    const uint32_t end = end_of(block) > end_of(part) ? end_of(block) : end_of(part);
    part->load = block->load < part->load ? block->load : part->load;
    part->size = end - part->load;
}

static MemoryUse use_of(const Statement *statement) {
    if (statement->kind == STATEMENT_INSTRUCTION) {
        return USE_CODE;
    }
    return statement->kind == STATEMENT_SPACE && !statement->bytes ? USE_RESERVED : USE_DATA;
}

void memory_map_add(MemoryMap *map, const RowReader *reader, const Symbol *routine) {
    const Statement *statement = reader->row.statement;
    const Extent *extent = reader->row.extent;
    if (!extent) {
        return;
    }
    Range block = {.load = statement->load,
                   .size = statement->size,
                   .address = statement->address,
                   .use = use_of(statement),
                   .output = reader->row.output,
                   .bank = NO_BANK,
                   .section = extent->section,
                   .line = reader->row.site,
                   .routine = routine};
    if (extent->region && (map->paged || extent->region->kind != REGION_PAGES)) {
        add_to_banks(map, &reader->row, block);
        return;
    }
    if (reader->program->in_source_order && block.use != USE_RESERVED) {
        follow_parts(&map->part_so_far, &block);
    }
    block.part = block.output == map->part_so_far.output ? map->part_so_far.part : 0;
    add_block(map, &block);
}

static int compare_numbers(int64_t left, int64_t right) {
    if (left == right) {
        return 0;
    }
    return left < right ? -1 : 1;
}

static int64_t region_order(const Region *region) {
    return region ? (int64_t)region->index : -1;
}

static int compare_blocks(const void *left_block, const void *right_block) {
    const Range *left = left_block;
    const Range *right = right_block;
    const int orders[] = {
        compare_numbers(region_order(left->region), region_order(right->region)),
        compare_numbers(left->bank, right->bank),
        compare_numbers(left->output, right->output),
        compare_numbers(left->part, right->part),
        compare_numbers(left->load, right->load),
        compare_numbers(left->line->sequence, right->line->sequence),
        compare_numbers(left->size, right->size),
        compare_numbers(left->use, right->use),
    };
    for (size_t i = 0; i < COUNT_OF(orders); i++) {
        if (orders[i] != 0) {
            return orders[i];
        }
    }
    return 0;
}

static void add_free(Arena *arena, Area *bank, uint32_t from, uint32_t to) {
    if (from < to) {
        const Range gap = {.load = from, .size = to - from, .address = from, .use = USE_FREE};
        VECTOR_PUSH(arena, &bank->ranges, gap);
    }
}

// Blocks that overlap interleave when sorted. Of the ranges that one could continue, it belongs
// to the nearest above it in the source.
static Range *range_before(Area *bank, const Range *block) {
    enum { MOST_LAYERS = 256 };
    Range *best = NULL;
    for (size_t back = 1; back <= bank->ranges.count && back <= MOST_LAYERS; back++) {
        Range *range = &bank->ranges.items[bank->ranges.count - back];
        if (range->use == USE_FREE) {
            break;
        }
        const bool fits = continues(range, block) && range->line->sequence <= block->line->sequence;
        if (fits && (!best || range->line->sequence > best->line->sequence)) {
            best = range;
        }
    }
    return best;
}

// Counts bytes that come in the order of their addresses, each only once.
typedef struct ByteCounter {
    uint32_t end;
    uint32_t bytes;
} ByteCounter;

static void count_block(ByteCounter *counter, const Range *block) {
    if (end_of(block) > counter->end) {
        counter->bytes += end_of(block) - (block->load > counter->end ? block->load : counter->end);
        counter->end = end_of(block);
    }
}

static void find_ranges(Arena *arena, Area *bank) {
    ByteCounter taken = {.end = bank->start};
    ByteCounter used = taken;
    ByteCounter reserved = taken;
    for (size_t i = 0; i < bank->block_count; i++) {
        const Range *block = &bank->blocks[i];
        add_free(arena, bank, taken.end, block->load);
        Range *before = range_before(bank, block);
        if (before) {
            join(before, block);
        } else {
            VECTOR_PUSH(arena, &bank->ranges, *block);
        }
        count_block(&taken, block);
        count_block(block->use == USE_RESERVED ? &reserved : &used, block);
    }
    add_free(arena, bank, taken.end, bank->start + bank->size);
    if (taken.end > bank->start + bank->size) {
        bank->size = taken.end - bank->start;
    }
    bank->used = used.bytes;
    bank->reserved = reserved.bytes;
    bank->free = bank->size - taken.bytes;
}

// A bank can be seen at one address after another. It is shown at the first that was used.
static void move_to_first_window(MemoryMap *map, const Program *program) {
    const Range ***firsts = ARENA_ARRAY(map->arena, const Range **, program->regions.count);
    for (size_t i = 0; i < map->blocks.count; i++) {
        Range *block = &map->blocks.items[i];
        const Region *region = block->region;
        if (!region) {
            continue;
        }
        if (!firsts[region->index]) {
            firsts[region->index] = ARENA_ARRAY(map->arena, const Range *, region->bank_count);
        }
        const Range **first = &firsts[region->index][block->bank - region->first_bank];
        *first = *first ? *first : block;
        block->load += (*first)->window - block->window;
        block->window = (*first)->window;
    }
}

static void add_area(MemoryMap *map, Area area) {
    find_ranges(map->arena, &area);
    VECTOR_PUSH(map->arena, &map->banks, area);
}

// Adds the area that starts at a block, and returns the index of the block after it.
static size_t add_area_of_blocks(MemoryMap *map, size_t next) {
    const Range *first = &map->blocks.items[next];
    Area area = {.output = first->output,
                 .part = first->part,
                 .region = first->region,
                 .bank = first->bank,
                 .start = first->window,
                 .size = first->region ? first->region->size : ADDRESS_SPACE,
                 .blocks = first};
    for (; next < map->blocks.count && share_bank(first, &map->blocks.items[next]); next++) {
        area.block_count++;
    }
    add_area(map, area);
    return next;
}

// The banks that a source has declared are shown even if they are empty.
static size_t add_areas_of_region(MemoryMap *map, const Region *region, size_t next) {
    for (int bank = region->first_bank; region_has_bank(region, bank); bank++) {
        const Range *block = next < map->blocks.count ? &map->blocks.items[next] : NULL;
        if (block && block->region == region && block->bank == bank) {
            next = add_area_of_blocks(map, next);
        } else if (region->kind != REGION_PAGES) {
            add_area(map, (Area){.output = NO_OUTPUT,
                                 .region = region,
                                 .bank = bank,
                                 .start = region->address,
                                 .size = region->size});
        }
    }
    return next;
}

void memory_map_finish(MemoryMap *map, const Program *program) {
    if (map->blocks.count == 0) {
        return;
    }
    move_to_first_window(map, program);
    qsort(map->blocks.items, map->blocks.count, sizeof(Range), compare_blocks);
    size_t next = 0;
    while (next < map->blocks.count && !map->blocks.items[next].region) {
        next = add_area_of_blocks(map, next);
    }
    for (size_t i = 0; i < program->regions.count; i++) {
        next = add_areas_of_region(map, program->regions.items[i], next);
    }
}

static const char *region_title(Arena *arena, const Region *region, int bank) {
    if (region->kind == REGION_PAGES) {
        return arena_printf(arena, "page %d", bank);
    }
    if (!region_is_of_banks(region)) {
        return arena_printf(arena, "RAM %s", region->name);
    }
    return arena_printf(arena, "bank %d of %s%s", bank, region->kind == REGION_RAM ? "RAM " : "",
                        region->name);
}

static const char *output_title(Arena *arena, const Program *program, int32_t output) {
    if (output == NO_OUTPUT) {
        return "in no output";
    }
    const char *section = program->outputs.items[output].section;
    if (section) {
        return arena_printf(arena, "output of section %s", section);
    }
    const char *path = program->outputs.items[output].path;
    return path ? arena_printf(arena, "output %s", path) : "main output";
}

const char *memory_bank_title(const MemoryMap *map, const Program *program, const Area *bank) {
    if (bank->region) {
        return region_title(map->arena, bank->region, bank->bank);
    }
    if (map->banks.count == 1) {
        return NULL;
    }
    const char *title = output_title(map->arena, program, bank->output);
    const bool has_parts = bank->part > 0 || (bank < &VECTOR_LAST(&map->banks) && bank[1].part > 0);
    return has_parts ? arena_printf(map->arena, "%s, part %u", title, bank->part + 1) : title;
}

void memory_bank_add_totals(Buffer *out, const Area *bank) {
    buffer_printf(out, "%u byte%s used, ", bank->used, bank->used == 1 ? "" : "s");
    if (bank->reserved) {
        buffer_printf(out, "%u reserved, ", bank->reserved);
    }
    buffer_printf(out, "%u free", bank->free);
}

const char *memory_range_state(const Range *range) {
    if (range->use == USE_FREE) {
        return "free";
    }
    return range->use == USE_RESERVED ? "reserved" : "used";
}
