#include "resolve/link/overlap.h"

#include "resolve/module/linker.h"

#include <stdlib.h>

enum { KEY_REGION, KEY_BANK, KEY_OUTPUT, KEY_SAVES, KEY_COUNT };

// What an extent takes of one memory. Claims can clash only if their keys are equal.
typedef struct Claim {
    int64_t keys[KEY_COUNT];
    uint32_t start;
    uint32_t end;
    const Extent *extent;
} Claim;

static int compare_keys(const Claim *left, const Claim *right) {
    for (size_t i = 0; i < KEY_COUNT; i++) {
        if (left->keys[i] != right->keys[i]) {
            return left->keys[i] < right->keys[i] ? -1 : 1;
        }
    }
    return 0;
}

static int compare_claims(const void *left_claim, const void *right_claim) {
    const Claim *left = left_claim;
    const Claim *right = right_claim;
    const int order = compare_keys(left, right);
    if (order != 0) {
        return order;
    }
    if (left->start != right->start) {
        return left->start < right->start ? -1 : 1;
    }
    return left->extent < right->extent ? -1 : 1;
}

// Memory that a SAVE directive has written out is free to be used again.
static Claim claim_of(const Extent *extent, size_t saves_before) {
    const bool in_bank = region_is_of_banks(extent->region);
    const uint32_t start = in_bank ? extent->bank_offset : extent->load;
    return (Claim){.keys = {[KEY_REGION] = in_bank ? (int64_t)extent->region->index : -1,
                            [KEY_BANK] = in_bank ? extent->bank : NO_BANK,
                            [KEY_OUTPUT] = extent->output,
                            [KEY_SAVES] = (int64_t)saves_before},
                   .start = start,
                   .end = start + extent->size,
                   .extent = extent};
}

static const Line *line_at(const Claim *claim, uint32_t position) {
    return extent_statement_at(claim->extent, position - claim->start)->line;
}

// `upper` starts inside `lower`.
static bool is_worth_reporting(const Program *program, const Claim *lower, const Claim *upper) {
    const Extent *one = lower->extent;
    const Extent *other = upper->extent;
    if (!one->reserved && !other->reserved) {
        return one->region && (program->in_source_order || one->region->kind == REGION_STORED);
    }
    if (one->section->overlays && other->section->overlays) {
        return false;
    }
    // Space that is reserved from address 0 usually gives names to the offsets in a record.
    if ((one->reserved && one->load == 0 && !one->region) ||
        (other->reserved && other->load == 0 && !other->region)) {
        return false;
    }
    // A file in source order may use the plain addresses again and again.
    if (program->in_source_order && !one->region && !other->region) {
        return false;
    }
    // Reserved space may be filled in on purpose, and code may be reused for variables.
    const bool one_holds_other = upper->end <= lower->end || upper->start == lower->start;
    return one->reserved == other->reserved || !one_holds_other;
}

static void report(Resolver *resolver, const Claim *lower, const Claim *upper) {
    const Claim *earlier = lower->extent < upper->extent ? lower : upper;
    const Claim *later = lower->extent < upper->extent ? upper : lower;
    const Line *line = line_at(earlier, upper->start);
    const Extent *extent = later->extent;
    const uint32_t first = extent->load + (upper->start - later->start);
    const uint32_t size = (lower->end < upper->end ? lower->end : upper->end) - upper->start;
    const char *bank = "";
    if (region_is_of_banks(extent->region)) {
        bank = arena_printf(resolver->arena, " in %s %d",
                            extent->region->kind == REGION_PAGES ? "page" : "bank", extent->bank);
    }
    const bool was_reserved = earlier->extent->reserved;
    Diagnostic *warning = report_warning(
        resolver->diagnostics, WARNING_OVERLAP, span_of_line(line_at(later, upper->start)),
        "this %s %04Xh..%04Xh%s, which %s:%u and what follows it had %s",
        extent->reserved ? "reserves" : "overwrites", first, first + size - 1, bank,
        line->origin->file->path, (unsigned)line->number, was_reserved ? "reserved" : "filled");
    report_note(resolver->diagnostics, warning, span_of_line(line), "the earlier %s",
                was_reserved ? "space" : "bytes");
}

void overlap_check(Resolver *resolver) {
    const Program *program = resolver->program;
    const bool has_addresses = !resolver->linker || !resolver->linker->options->makes_object;
    if (program->extents.count < 2 || resolver->diagnostics->errors || !has_addresses) {
        return;
    }
    Claim *claims = ARENA_ARRAY(resolver->arena, Claim, program->extents.count);
    size_t count = 0;
    size_t saves = 0;
    for (size_t i = 0; i < program->extents.count; i++) {
        const Extent *extent = &program->extents.items[i];
        while (saves < program->saves.count &&
               program->saves.items[saves].span.line->sequence < extent->first->line->sequence) {
            saves++;
        }
        const Section *section = extent->section;
        const bool is_at_its_address = section->load == section->address;
        if (!extent->is_gap && is_at_its_address) {
            claims[count++] = claim_of(extent, saves);
        }
    }
    qsort(claims, count, sizeof(Claim), compare_claims);
    const Claim *furthest[2] = {NULL, NULL}; // These are the ones with bytes, and without.
    size_t reports = 0;
    for (const Claim *claim = claims; claim < claims + count && reports <= LIMIT_REPORTS; claim++) {
        for (size_t i = 0; i < COUNT_OF(furthest); i++) {
            if (furthest[i] && compare_keys(furthest[i], claim) != 0) {
                furthest[i] = NULL;
            }
            if (furthest[i] && claim->start < furthest[i]->end &&
                is_worth_reporting(program, furthest[i], claim)) {
                report(resolver, furthest[i], claim);
                reports++;
            }
        }
        const Claim **own = &furthest[claim->extent->reserved];
        if (!*own || claim->end > (*own)->end) {
            *own = claim;
        }
    }
}
