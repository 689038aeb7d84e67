#include "resolve/layout/sections.h"

#include "resolve/layout/layout.h"
#include "resolve/layout/sizes.h"
#include "resolve/symbol/symbols.h"

static bool store_region(Resolver *resolver, Region *region) {
    Program *program = resolver->program;
    region->first_bank = (int32_t)program->stored_banks;
    region->file_offset = program->stored_size;
    if (program->stored_banks + region->bank_count > LIMIT_BANKS) {
        (void)report_error(resolver->diagnostics, region->span,
                           "the regions have more banks than the limit of %d", LIMIT_BANKS);
        return false;
    }
    program->stored_banks += region->bank_count;
    program->stored_size += region->size * region->bank_count;
    VECTOR_PUSH(resolver->arena, &resolver->sections.stored, region);
    return true;
}

Region *sections_add_region(Resolver *resolver, Region region) {
    Program *program = resolver->program;
    const uint64_t before = region.kind == REGION_STORED ? program->stored_size : 0;
    const uint64_t total = before + (uint64_t)region.size * region.bank_count;
    if (region.kind != REGION_PAGES && total > LIMIT_IMAGE_SIZE) {
        (void)report_error(resolver->diagnostics, region.span,
                           "the banks are larger than the limit of %d MB",
                           LIMIT_IMAGE_SIZE / MEGABYTE);
        return NULL;
    }
    Region *added = ARENA_NEW(resolver->arena, Region);
    *added = region;
    added->index = (uint32_t)program->regions.count;
    if (region.kind == REGION_STORED && !store_region(resolver, added)) {
        return NULL;
    }
    if (program->stored_banks > 1 || (region.kind == REGION_RAM && region.bank_count > 1)) {
        program->has_banked_region = true;
    }
    VECTOR_PUSH(resolver->arena, &program->regions, added);
    return added;
}

const Region *sections_region_of_bank(const Resolver *resolver, int32_t bank) {
    size_t low = 0;
    size_t high = resolver->sections.stored.count;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        const Region *region = resolver->sections.stored.items[middle];
        if (region_has_bank(region, bank)) {
            return region;
        }
        if (bank < region->first_bank) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    return NULL;
}

Section *sections_add(Resolver *resolver, const Name *name, Span span, const Region *region) {
    Program *program = resolver->program;
    Section *section = ARENA_NEW(resolver->arena, Section);
    *section = (Section){.name = name,
                         .span = span,
                         .index = (uint32_t)program->sections.count,
                         .region = region,
                         .bank = NO_BANK,
                         .alignment = 1};
    if (region) {
        section->window = region->address;
        section->only_reserves = region->kind == REGION_RAM;
        section->bank = region->bank_count == 1 ? region->first_bank : NO_BANK;
    }
    if (section->index > 0) {
        section->start.anchor = symbols_new_anchor(resolver, span.line, NULL);
        section->start.anchor->section = section;
    }
    VECTOR_PUSH(resolver->arena, &program->sections, section);
    VECTOR_PUSH(resolver->arena, &resolver->sections.progress,
                (SectionProgress){.phase_bank = NO_BANK});
    if (name) {
        name_table_put(resolver->arena, &resolver->sections.named, sections_key(resolver, name),
                       section);
    }
    return section;
}

Section *sections_find(const Resolver *resolver, const Name *name) {
    const Name *key = names_find(&resolver->sections.keys, name->text, name->length);
    return key ? name_table_find(&resolver->sections.named, key) : NULL;
}

void sections_fix(Resolver *resolver, Section *section, Expr *address) {
    section->is_fixed = true;
    section->start = layout_locate(resolver, section->span.line, address);
}

void sections_note_end(Resolver *resolver, const Line *line) {
    if (resolver->layout.section->index > 0) {
        SectionProgress *progress = sections_progress(resolver, resolver->layout.section);
        const Value end = layout_load_address(resolver, line);
        if (progress->ends.count && VECTOR_LAST(&progress->ends).anchor == end.anchor) {
            Value *last = &VECTOR_LAST(&progress->ends);
            last->number = end.number > last->number ? end.number : last->number;
        } else {
            VECTOR_PUSH(resolver->arena, &progress->ends, end);
        }
    }
}

void sections_enter(Resolver *resolver, const Line *line, Section *section) {
    Layout *layout = &resolver->layout;
    sections_note_end(resolver, line);
    sizes_mark(resolver, line, MARK_LEFT);
    SectionProgress *left = sections_progress(resolver, layout->section);
    left->was_entered = true;
    left->here = layout->here;
    left->phase = layout->phase;
    left->phase_start = layout->phase_start;
    left->phase_load = layout->phase_load;
    left->phase_bank = layout->phase_bank;

    const SectionProgress *entered = sections_progress(resolver, section);
    layout->section = section;
    // In a RAM region data is an error, which linking reports.
    layout->only_reserves = section->only_reserves && !section->region;
    layout->here = entered->was_entered ? entered->here : section->start;
    layout->phase = entered->phase;
    layout->phase_start = entered->phase_start;
    layout->phase_load = entered->phase_load;
    layout->phase_bank = entered->phase_bank;
    layout_add_directive(resolver, line, STATEMENT_SECTION,
                         (Arguments){.variant = (int32_t)section->index});
    sizes_mark(resolver, line, MARK_ENTERED);
}

void sections_abandon(Resolver *resolver, Section *section) {
    section->state = SECTION_FAILED;
    resolver->misplaced = true;
    symbols_settle_anchor(section->start.anchor, STATE_FAILED, 0);
    symbols_settle_anchor(sections_progress(resolver, section)->size, STATE_FAILED, 0);
}

Expr sections_start(const Section *section) {
    return (Expr){.kind = EXPR_VALUE, .positional = true, .value = section->start};
}

Expr sections_size(Resolver *resolver, const Section *section) {
    SectionProgress *progress = sections_progress(resolver, section);
    if (!progress->size) {
        progress->size = symbols_new_anchor(resolver, section->span.line, NULL);
        progress->size->section = section;
    }
    if (progress->is_measured) {
        symbols_settle_anchor(progress->size, STATE_KNOWN, section->size);
    } else if (section->state == SECTION_FAILED) {
        symbols_settle_anchor(progress->size, STATE_FAILED, 0);
    }
    return (Expr){.kind = EXPR_VALUE, .positional = true, .value = {0, progress->size}};
}
