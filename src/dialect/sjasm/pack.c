// Packs the parts into the pages as sjasm does: the most constrained and then the largest first,
// each at the lowest address where it fits.
#include "dialect/sjasm/pages.h"
#include "resolve/link/sections.h"
#include "resolve/symbol/symbols.h"

#include <stdlib.h>

enum { HIGH_BYTE_STEP = 256, ORDER_KEYS = 6 };

// Parts are compared by these keys in turn, the lower first.
static int64_t order_key(const Part *part, size_t index) {
    const bool is_fixed = part->kind == PART_AT_ADDRESS;
    const int64_t size = part->section->size;
    const int64_t alignment = part->keeps_high_byte ? size : part->alignment;
    const int64_t keys[ORDER_KEYS] = {
        part->kind,
        (int64_t)part->pages.count,
        is_fixed ? part->lowest : -alignment,
        part->highest - part->lowest,
        is_fixed ? 0 : -size,
        part->section->index,
    };
    return keys[index];
}

static int compare_parts(const void *left, const void *right) {
    for (size_t i = 0; i < ORDER_KEYS; i++) {
        const int64_t first = order_key(*(const Part *const *)left, i);
        const int64_t second = order_key(*(const Part *const *)right, i);
        if (first != second) {
            return first < second ? -1 : 1;
        }
    }
    return 0;
}

static uint64_t aligned(const Part *part, uint64_t address) {
    const uint64_t end = address + part->section->size;
    if (!part->keeps_high_byte) {
        return (address + part->alignment - 1) / part->alignment * part->alignment;
    }
    const bool crosses = end / HIGH_BYTE_STEP != address / HIGH_BYTE_STEP;
    return crosses ? end - end % HIGH_BYTE_STEP : address;
}

static bool add_to_page(Resolver *resolver, Page *page, Part *part) {
    const Region *region = &page->region;
    const uint32_t size = part->section->size;
    uint64_t address = part->lowest > region->address ? part->lowest : region->address;
    Part **above = &page->parts;
    for (; *above && aligned(part, address) + size > (*above)->address; above = &(*above)->next) {
        const uint64_t end = (uint64_t)(*above)->address + (*above)->section->size;
        address = end > address ? end : address;
        resolver->work++;
    }
    address = aligned(part, address);
    const uint64_t used = address + size - region->address;
    const uint32_t room = region->size ? region->size : LIMIT_IMAGE_SIZE;
    if (!page->is_defined || address > part->highest || used > room) {
        return false;
    }
    part->address = (uint32_t)address;
    part->next = *above;
    *above = part;
    page->used = used > page->used ? (uint32_t)used : page->used;
    return true;
}

// An empty part takes no room, and is at the lowest address that it could have.
static bool find_room(Resolver *resolver, Pages *pages, Part *part) {
    Section *section = part->section;
    if (section->size == 0) {
        section->bank = part->pages.items[0];
        part->address = part->kind == PART_ANYWHERE ? section->region->address : part->lowest;
        return true;
    }
    if (part->keeps_high_byte && section->size > HIGH_BYTE_STEP) {
        return false;
    }
    for (size_t i = 0; i < part->pages.count && resolver_spend(resolver, 1, section->span.line);
         i++) {
        if (add_to_page(resolver, &pages->all[part->pages.items[i]], part)) {
            section->bank = part->pages.items[i];
            return true;
        }
    }
    return false;
}

static void report_no_room(Resolver *resolver, const Part *part) {
    const char *where = part->pages.count == 1
                            ? arena_printf(resolver->arena, "page %d", part->pages.items[0])
                            : "any of its pages";
    const bool is_free = part->kind == PART_ANYWHERE && !part->keeps_high_byte;
    (void)report_error(resolver->diagnostics, part->section->span,
                       "this part takes %u byte%s, and there is no room for it in %s%s",
                       part->section->size, part->section->size == 1 ? "" : "s", where,
                       is_free ? "" : " at the addresses that it asks");
}

// A page's number is that of its bank, even if lower numbers are left out.
static const Region *store_page(Resolver *resolver, const Page *page, uint32_t number) {
    Region region = page->region;
    region.size = region.size ? region.size : page->used;
    if (!page->is_defined && page->used_anchor) {
        (void)report_error(resolver->diagnostics, span_of_line(page->used_anchor->line),
                           "no DEFPAGE defines page %u", number);
    }
    symbols_settle_anchor(page->used_anchor, STATE_KNOWN, page->used);
    if (region.size == 0) {
        return NULL;
    }
    resolver->program->stored_banks = number;
    return sections_add_region(resolver, region);
}

static void measure_part(Resolver *resolver, const Part *part) {
    if (!link_measure(resolver, part->section)) {
        (void)report_error(resolver->diagnostics, part->section->span,
                           "the size of this part must be known before the parts are placed");
    }
}

// An empty page is not stored, but a label in it still has its number.
static void place(Resolver *resolver, const Pages *pages, const Part *part,
                  const Region *const *stored) {
    Section *section = part->section;
    section->region = NULL;
    if (section->state != SECTION_OPEN) {
        return;
    }
    const Page *page = &pages->all[section->bank];
    section->region = section->size ? stored[section->bank] : &page->region;
    section->window = page->region.address;
    link_place_at(resolver, section, part->guess);
    section->load = part->address; // So no parts seem to overlap while the guess is wrong.
}

void sjasm_pack(Resolver *resolver, void *context) {
    Pages *pages = context;
    for (size_t i = 0; i < pages->parts.count; i++) {
        measure_part(resolver, pages->parts.items[i]);
    }
    if (pages->parts.count > 0) {
        qsort((void *)pages->parts.items, pages->parts.count, sizeof(Part *), compare_parts);
    }
    for (size_t i = 0; i < pages->parts.count; i++) {
        Part *part = pages->parts.items[i];
        if (!find_room(resolver, pages, part)) {
            report_no_room(resolver, part);
            sections_abandon(resolver, part->section);
            part->address = part->guess;
        }
        symbols_settle_anchor(part->anchor, STATE_KNOWN, part->address);
    }
    const Region *regions[PAGE_COUNT];
    for (uint32_t number = 0; number < PAGE_COUNT; number++) {
        regions[number] = store_page(resolver, &pages->all[number], number);
    }
    for (size_t i = 0; i < pages->parts.count; i++) {
        place(resolver, pages, pages->parts.items[i], regions);
    }
}
