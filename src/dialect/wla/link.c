// Places the sections as WLALINK does: by kind, then by priority, and then the largest first, each
// at the lowest place where it fits.
#include "dialect/wla/memory.h"
#include "resolve/layout/sections.h"
#include "resolve/link/sections.h"

#include <stdlib.h>
#include <string.h>

enum { BYTES_PER_WORK = 16, BYTES_SKIPPED_PER_WORK = 512 };

static int compare_blocks(const void *left, const void *right) {
    const Block *first = *(const Block *const *)left;
    const Block *second = *(const Block *const *)right;
    if (first->placing != second->placing) {
        return first->placing < second->placing ? -1 : 1;
    }
    if (first->priority != second->priority) {
        return first->priority > second->priority ? -1 : 1;
    }
    if (first->placing >= PLACING_FORCE && first->total_size != second->total_size) {
        return first->total_size > second->total_size ? -1 : 1;
    }
    return first->section->index < second->section->index ? -1 : 1;
}

static const char *name_of(Arena *arena, const Block *block) {
    const Name *name = block->section->name;
    return name ? arena_printf(arena, "section '%s'", name->text) : "the code from here on";
}

static void abandon(Resolver *resolver, const Block *block) {
    for (; block; block = block->appended) {
        sections_abandon(resolver, block->section);
    }
}

// Returns how many bytes from `offset` on are free, looking at no more than `size`.
static uint32_t free_run(Resolver *resolver, Bank *bank, uint32_t offset, uint32_t size) {
    const uint8_t *taken = wla_taken(resolver->arena, bank) + offset;
    uint32_t length = 0;
    while (length < size && !taken[length]) {
        length++;
    }
    resolver->work += length / BYTES_PER_WORK;
    return length;
}

static uint32_t taken_run(Resolver *resolver, const Bank *bank, uint32_t offset) {
    const uint32_t left = bank->region->size - offset;
    const uint8_t *free_byte = memchr(bank->taken + offset, 0, left);
    const uint32_t length = free_byte ? (uint32_t)(free_byte - bank->taken) - offset : left;
    resolver->work += length / BYTES_SKIPPED_PER_WORK;
    return length;
}

static bool find_room(Resolver *resolver, Block *block, Bank *bank, uint32_t from, uint32_t end) {
    const uint32_t size = block->total_size;
    end = end < bank->region->size ? end : bank->region->size;
    for (uint32_t start = from; resolver_spend(resolver, 2, block->section->span.line);) {
        start +=
            (block->alignment - (bank->position + start) % block->alignment) % block->alignment;
        const uint32_t offset = start + block->skew;
        if (offset + size > end) {
            return false;
        }
        const uint32_t window = 1U << block->window_bits;
        const uint32_t left_in_window = window - (block->slot->address + offset) % window;
        if (block->window_bits && size > left_in_window) {
            start += left_in_window;
            continue;
        }
        const uint32_t room = free_run(resolver, bank, offset, size);
        if (room == size) {
            block->bank = bank;
            block->offset = offset;
            return true;
        }
        start += room + taken_run(resolver, bank, offset + room);
    }
    return false;
}

static bool choose_place(Resolver *resolver, const WlaMemory *memory, Block *block) {
    switch (block->placing) {
    case PLACING_SEMISUBFREE:
        return find_room(resolver, block, block->bank, 0, block->offset);
    case PLACING_SEMIFREE:
        return find_room(resolver, block, block->bank, block->offset, UINT32_MAX);
    case PLACING_FREE:
        return find_room(resolver, block, block->bank, 0, UINT32_MAX);
    case PLACING_SUPERFREE:
        for (size_t i = 0; i < memory->banks.count && !block->section->only_reserves; i++) {
            Bank *bank = memory->banks.items[i];
            resolver->work++;
            if (bank->region->size == block->slot->size &&
                find_room(resolver, block, bank, 0, UINT32_MAX)) {
                return true;
            }
        }
        return false;
    default:
        return block->size == 0 || block->offset + block->total_size <= block->bank->region->size;
    }
}

static const Block *find_overlap(Resolver *resolver, const WlaMemory *memory, const Block *block) {
    resolver->work += 2 * memory->blocks.count;
    const Block *latest = NULL;
    for (size_t i = 0; i < memory->blocks.count; i++) {
        const Block *other = memory->blocks.items[i];
        const bool overlaps = other->bank == block->bank && other->size > 0 &&
                              other->offset < block->offset + block->size &&
                              block->offset < other->offset + other->size;
        if (overlaps && other->section->state == SECTION_PLACED &&
            (!latest || other->section->index > latest->section->index)) {
            latest = other;
        }
    }
    return latest;
}

// In the output, the bytes that come later in the source win.
static void check_overlap(Resolver *resolver, const WlaMemory *memory, const Block *block) {
    const uint8_t *taken = wla_taken(resolver->arena, block->bank) + block->offset;
    const bool is_forced = block->placing == PLACING_FORCE;
    if (block->placing == PLACING_HEADER ||
        !(memchr(taken, TAKEN_BY_CODE, block->size) ||
          (is_forced && memchr(taken, TAKEN_BY_BACKGROUND, block->size)))) {
        return;
    }
    const Block *other = find_overlap(resolver, memory, block);
    const Span span = block->section->span;
    const char *name = name_of(resolver->arena, block);
    Diagnostic *problem = NULL;
    if (block->placing == PLACING_LOOSE) {
        problem = report_warning(resolver->diagnostics, WARNING_OVERLAP, span,
                                 "%s overwrites earlier bytes", name);
    } else if (is_forced) {
        problem = report_error(resolver->diagnostics, span, "%s has no room at %04Xh", name,
                               block->slot->address + block->offset);
    } else if (other && other->section->index > block->section->index &&
               other->placing != PLACING_HEADER) {
        problem = report_error(resolver->diagnostics, span,
                               "%s must come after the code that it overwrites", name);
    }
    if (other) {
        report_note(resolver->diagnostics, problem, other->section->span, "the other bytes");
    }
}

static void place(Resolver *resolver, const WlaMemory *memory, Block *block) {
    if (!resolver_spend(resolver, 1, block->section->span.line)) {
        abandon(resolver, block);
        return;
    }
    if (!choose_place(resolver, memory, block)) {
        (void)report_error(resolver->diagnostics, block->section->span,
                           "%s takes %u bytes, and there is no room for it in %s",
                           name_of(resolver->arena, block), block->total_size,
                           block->placing == PLACING_SUPERFREE
                               ? "any bank that has the size of its slot"
                               : arena_printf(resolver->arena, "bank %d", block->bank->number));
        abandon(resolver, block);
        return;
    }
    uint32_t offset = block->offset;
    for (Block *part = block; part; offset += part->size, part = part->appended) {
        part->bank = block->bank;
        part->offset = offset;
        if (part->size > 0 && part->placing != PLACING_BACKGROUND) {
            check_overlap(resolver, memory, part);
            memset(wla_taken(resolver->arena, part->bank) + offset, TAKEN_BY_CODE, part->size);
        }
        part->section->region = block->bank->region;
        part->section->bank = block->bank->number;
        part->section->window = block->slot->address;
        link_place_at(resolver, part->section, block->slot->address + offset);
    }
}

static void append(Resolver *resolver, Block *const *by_section, Block *block) {
    const Section *section = sections_find(resolver, block->host);
    Block *host = section ? by_section[section->index] : NULL;
    if (!host || host->host || section->only_reserves != block->section->only_reserves ||
        block->alignment > 1) {
        (void)report_error(resolver->diagnostics, block->section->span,
                           "cannot append to '%s': it must be a section of the same kind that is "
                           "not appended itself, and this must have no ALIGN",
                           block->host->text);
        sections_abandon(resolver, block->section);
        return;
    }
    host->total_size += block->size;
    (host->last ? host->last : host)->appended = block;
    host->last = block;
}

// A label's size reaches to the next label, and at most to the end of its section. Outside the
// sections it reaches at most to the first byte that is free.
static uint32_t size_of_label(Resolver *resolver, const WlaMemory *memory,
                              const SizedLabel *label) {
    const Block *block = label->block;
    const uint32_t start = block->offset + label->offset;
    const bool is_loose = block->placing == PLACING_LOOSE;
    uint32_t end = start;
    for (const Block *part = block; part && !is_loose; part = part->appended) {
        end = part->offset + part->size;
        resolver->work++;
    }
    while (is_loose && block->bank->taken && end < block->bank->region->size &&
           block->bank->taken[end]) {
        end++;
    }
    resolver->work += memory->labels.count + (end - start) / BYTES_PER_WORK;
    for (const SizedLabel *other = memory->labels.items;
         other < memory->labels.items + memory->labels.count; other++) {
        const uint32_t place = other->block->offset + other->offset;
        const bool is_later = place > start || (place == start && other > label);
        const bool is_near = other->block == block || (other->block->bank == block->bank &&
                                                       (is_loose || other->block->host));
        if (is_near && is_later && place < end) {
            end = place;
        }
    }
    return end - start;
}

static void define_sizes(Resolver *resolver, const WlaMemory *memory) {
    Buffer spelling = {.arena = resolver->arena};
    for (size_t i = 0; i < memory->labels.count; i++) {
        const SizedLabel *label = &memory->labels.items[i];
        spelling.size = 0;
        buffer_printf(&spelling, "_sizeof_%s", label->symbol->name->text);
        if (names_find(resolver->names, spelling.data, spelling.size) &&
            resolver_spend(resolver, 1, label->symbol->line)) {
            wla_define_size(memory->assembler, label->symbol->name, symbol_span(label->symbol),
                            size_of_label(resolver, memory, label));
        }
    }
}

static void sort_blocks(WlaMemory *memory) {
    if (memory->blocks.count > 0) {
        qsort((void *)memory->blocks.items, memory->blocks.count, sizeof(Block *), compare_blocks);
    }
}

void wla_link(Resolver *resolver, void *context) {
    WlaMemory *memory = context;
    Block **by_section = ARENA_ARRAY(resolver->arena, Block *, resolver->program->sections.count);
    for (size_t i = 0; i < memory->blocks.count; i++) {
        Block *block = memory->blocks.items[i];
        block->total_size = block->size;
        by_section[block->section->index] = block;
    }
    sort_blocks(memory);
    for (size_t i = 0; i < memory->blocks.count; i++) {
        if (memory->blocks.items[i]->host) {
            append(resolver, by_section, memory->blocks.items[i]);
        }
    }
    sort_blocks(memory);
    for (size_t i = 0; i < memory->blocks.count; i++) {
        if (!memory->blocks.items[i]->host) {
            place(resolver, memory, memory->blocks.items[i]);
        }
    }
    define_sizes(resolver, memory);
}
