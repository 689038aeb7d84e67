// Statements become blocks in source order; sorted, the blocks fall into banks and ranges.
#include "output/listing/memory.h"

#include "base/limits.h"

#include <stdlib.h>

static uint32_t end_of(const Range *range) {
    return range->load + range->size;
}

static bool share_bank(const Range *one, const Range *other) {
    return one->page == other->page && one->output == other->output && one->part == other->part;
}

static bool continues(const Range *before, const Range *after) {
    return share_bank(before, after) && end_of(before) == after->load &&
           before->address + before->size == after->address &&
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

static void add_to_pages(MemoryMap *map, const RowReader *reader, Range rest) {
    const uint32_t page_size = reader->device->page_size;
    while (rest.size > 0) {
        const uint32_t room = page_size - rest.load % page_size;
        Range block = rest;
        block.size = rest.size < room ? rest.size : room;
        block.output = NO_OUTPUT;
        block.page = rows_page_at(reader, rest.load);
        block.page_size = page_size;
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
    Range block = {.load = statement->load,
                   .size = statement->size,
                   .address = statement->address,
                   .use = use_of(statement),
                   .output = reader->row.output,
                   .page = NO_BANK,
                   .line = reader->row.site,
                   .routine = routine};
    if (map->paged && reader->device) {
        add_to_pages(map, reader, block);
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

static int compare_blocks(const void *left_block, const void *right_block) {
    const Range *left = left_block;
    const Range *right = right_block;
    const int orders[] = {
        compare_numbers(left->page, right->page),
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

// A page can be mapped into one slot after another. It is shown in the first that was used.
static void move_to_first_slot(MemoryMap *map) {
    enum { MOST_PAGES = UINT16_MAX + 1 };
    uint32_t *ends = ARENA_ARRAY(map->arena, uint32_t, MOST_PAGES);
    for (size_t i = 0; i < map->blocks.count; i++) {
        Range *block = &map->blocks.items[i];
        if (block->page != NO_BANK) {
            const uint32_t offset = block->load % block->page_size;
            if (ends[block->page] < block->page_size) {
                ends[block->page] = block->load - offset + block->page_size;
            }
            block->load = ends[block->page] - block->page_size + offset;
        }
    }
}

void memory_map_finish(MemoryMap *map) {
    if (map->blocks.count == 0) {
        return;
    }
    if (map->paged) {
        move_to_first_slot(map);
    }
    qsort(map->blocks.items, map->blocks.count, sizeof(Range), compare_blocks);
    for (size_t next = 0; next < map->blocks.count;) {
        const Range *first = &map->blocks.items[next];
        const uint32_t size = first->page == NO_BANK ? ADDRESS_SPACE : first->page_size;
        Area bank = {.output = first->output,
                     .part = first->part,
                     .page = first->page,
                     .start = first->page == NO_BANK ? 0 : first->load - first->load % size,
                     .size = size,
                     .blocks = first};
        for (; next < map->blocks.count && share_bank(first, &map->blocks.items[next]); next++) {
            bank.block_count++;
        }
        find_ranges(map->arena, &bank);
        VECTOR_PUSH(map->arena, &map->banks, bank);
    }
}

static const char *output_title(Arena *arena, const Program *program, int32_t output) {
    if (output == NO_OUTPUT) {
        return "in no output";
    }
    const char *path = program->outputs.items[output].path;
    return path ? arena_printf(arena, "output %s", path) : "main output";
}

const char *memory_bank_title(const MemoryMap *map, const Program *program, const Area *bank) {
    if (bank->page != NO_BANK) {
        return arena_printf(map->arena, "page %d", bank->page);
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
