#include "resolve/link/sections.h"

#include "resolve/eval/arithmetic.h"
#include "resolve/eval/evaluate.h"
#include "resolve/layout/sections.h"
#include "resolve/layout/sizes.h"
#include "resolve/link/regions.h"
#include "resolve/symbol/symbols.h"

// Works a value out until it counts from the same anchor as `start`, or from none.
static bool reduce(Evaluation *evaluation, Value *value, const Value *start) {
    for (evaluate_settle(value); value->anchor && value->anchor != start->anchor;
         evaluate_settle(value)) {
        Value unused = {0};
        Expr anchor = {.kind = EXPR_SYMBOL, .symbol = value->anchor};
        if (evaluate(evaluation, &anchor, &unused) != OUTCOME_KNOWN) {
            return false;
        }
    }
    return true;
}

static bool measure(Resolver *resolver, Section *section, Urgency urgency) {
    SectionProgress *progress = sections_progress(resolver, section);
    if (progress->is_measured) {
        return true;
    }
    Evaluation evaluation = {.resolver = resolver, .urgency = urgency, .allow_anchor = true};
    Value start = section->start;
    Number size = 0;
    for (size_t i = 0; i < progress->ends.count; i++) {
        Value *end = &progress->ends.items[i];
        evaluation.line = section->span.line;
        evaluate_settle(&start);
        if (!reduce(&evaluation, end, &start) || !reduce(&evaluation, &start, end)) {
            return false;
        }
        evaluate_settle(end);
        size = end->number - start.number > size ? end->number - start.number : size;
    }
    section->size = size < INT32_MAX ? (uint32_t)size : INT32_MAX;
    progress->is_measured = true;
    symbols_settle_anchor(progress->size, STATE_KNOWN, section->size);
    return true;
}

bool link_measure(Resolver *resolver, Section *section) {
    return measure(resolver, section, URGENCY_NOW);
}

bool link_fixed_address(Resolver *resolver, Section *section, uint32_t *address) {
    Expr start = sections_start(section);
    int32_t value = 0;
    if (!evaluate_finally(resolver, &start, section->span.line, &value)) {
        sections_abandon(resolver, section);
        return false;
    }
    if (value < 0 || value > LIMIT_IMAGE_SIZE) {
        (void)report_error(resolver->diagnostics, section->span, "%d is not an address", value);
        sections_abandon(resolver, section);
        return false;
    }
    *address = (uint32_t)value;
    return true;
}

void link_place_at(Resolver *resolver, Section *section, uint32_t address) {
    section->state = SECTION_PLACED;
    section->address = address;
    section->load = address;
    if (!section->is_fixed) {
        symbols_settle_anchor(section->start.anchor, STATE_KNOWN, address);
    }
    if (!measure(resolver, section, URGENCY_FINAL)) {
        sections_abandon(resolver, section);
    }
}

static uint32_t later_end(uint32_t end, uint32_t address, uint32_t size) {
    return size && address + size > end ? address + size : end;
}

// Returns the address after the last byte of section 0, as far as that is known yet.
static uint32_t end_of_plain_section(Resolver *resolver) {
    uint32_t end = 0;
    bool is_plain = true;
    for (const Statement *at = resolver->program->statements; at; at = at->next) {
        if (at->kind == STATEMENT_SECTION) {
            is_plain = at->arguments->variant == 0;
        }
        Evaluation evaluation = {.resolver = resolver, .urgency = URGENCY_NOW, .line = at->line};
        Expr address = expr_of_value((Value){at->address, at->anchor});
        Value value = {0};
        if (is_plain && at->size && evaluate(&evaluation, &address, &value) == OUTCOME_KNOWN) {
            end = later_end(end, (uint32_t)arithmetic_integer(value.number), at->size);
        }
    }
    return end;
}

static void place_outside_regions(Resolver *resolver) {
    const Program *program = resolver->program;
    uint32_t end = end_of_plain_section(resolver);
    for (size_t i = 1; i < program->sections.count; i++) {
        Section *section = program->sections.items[i];
        uint32_t address = link_align(end, section->alignment);
        if (section->region) {
            continue;
        }
        if (section->state == SECTION_OPEN &&
            (!section->is_fixed || link_fixed_address(resolver, section, &address))) {
            link_place_at(resolver, section, address);
        }
        if (section->state == SECTION_PLACED) {
            end = later_end(end, section->address, section->size);
        }
    }
}

void link_sections(Resolver *resolver) {
    const Program *program = resolver->program;
    sizes_mark(resolver, NULL, MARK_LEFT);
    resolver->source_has_ended = true;
    sections_plain(resolver)->state = SECTION_PLACED;
    if (program->sections.count == 1) {
        return;
    }
    sections_note_end(resolver, resolver->layout.section->span.line);
    // One section's address or size may depend on the size of any other.
    for (size_t i = 1; i < program->sections.count; i++) {
        (void)link_measure(resolver, program->sections.items[i]);
    }
    if (resolver->sections.place) {
        resolver->sections.place(resolver, resolver->sections.place_context);
    }
    regions_place_all(resolver);
    place_outside_regions(resolver);
}
