#include "resolve/layout/layout.h"

#include "base/limits.h"
#include "resolve/eval/arithmetic.h"
#include "resolve/eval/evaluate.h"
#include "resolve/eval/guess.h"
#include "resolve/layout/paging.h"
#include "resolve/layout/sections.h"
#include "resolve/symbol/symbols.h"

bool layout_claim(Resolver *resolver, const Line *line, uint32_t size) {
    resolver->layout.total_size += size;
    if (resolver->layout.total_size <= LIMIT_IMAGE_SIZE) {
        return true;
    }
    (void)report_fatal(resolver->diagnostics, span_of_line(line),
                       "the program is larger than the limit of %d MB",
                       LIMIT_IMAGE_SIZE / MEGABYTE);
    return false;
}

// Where a slot moves on to its next page, the pages of later labels depend on this address. So it
// cannot wait, and is guessed if it must be.
static void wrap_in_slot(Resolver *resolver, const Line *line, uint32_t size) {
    Layout *layout = &resolver->layout;
    Expr load = expr_of_value(layout_load_address(resolver, line));
    int32_t start = 0;
    if (!guess_value(resolver, &load, line, NULL, &start)) {
        return;
    }
    const uint32_t end =
        paging_advance(resolver->program, &resolver->paging, (uint32_t)start, size);
    const Number shift = (Number)end - size - (uint32_t)start;
    if (layout->phase.line) {
        layout->phase_load.number += shift;
    } else {
        layout->here = (Value){.number = start + shift};
    }
}

static bool may_wrap(const Resolver *resolver) {
    return resolver->paging.may_wrap && !resolver->layout.in_test &&
           resolver->layout.section->index == 0;
}

Statement *layout_add(Resolver *resolver, const Line *line, StatementKind kind, uint32_t size) {
    Layout *layout = &resolver->layout;
    Statement *statement =
        arena_alloc_from_pool(resolver->arena, &layout->statements, sizeof *statement);
    statement->line = line;
    statement->kind = kind;
    statement->size = size;
    statement->bank = layout->phase_bank;
    statement->anchor = layout->here.anchor;
    statement->address = (uint32_t)arithmetic_integer(layout->here.number);
    *layout->tail = statement;
    layout->tail = &statement->next;

    if (may_wrap(resolver) && size > 0) {
        wrap_in_slot(resolver, line, size);
    }
    layout->here.number += size;
    const bool is_past_top = size > 0 && layout->here.number > ADDRESS_SPACE;
    if (is_past_top && !layout->here.anchor && !layout->has_phases && !layout->in_test) {
        layout->overflows = true;
    }
    (void)layout_claim(resolver, line, size);
    return statement;
}

const Arguments *layout_keep_arguments(Arena *arena, Arguments arguments) {
    Arguments *kept = ARENA_NEW(arena, Arguments);
    *kept = arguments;
    kept->values = ARENA_ARRAY(arena, Expr *, arguments.count);
    for (size_t i = 0; i < arguments.count; i++) {
        kept->values[i] = arguments.values[i] ? expr_copy(arena, arguments.values[i]) : NULL;
    }
    return kept;
}

void layout_add_directive(Resolver *resolver, const Line *line, StatementKind kind,
                          Arguments arguments) {
    layout_add(resolver, line, kind, 0)->arguments =
        layout_keep_arguments(resolver->arena, arguments);
}

Expr layout_here(const Resolver *resolver) {
    return (Expr){.kind = EXPR_VALUE, .positional = true, .value = resolver->layout.here};
}

// Returns false if the value has to wait. One that fails is marked, so that it fails only once.
static bool try_value(Resolver *resolver, const Line *line, Expr *expr, bool allow_anchor,
                      Value *value) {
    Evaluation evaluation = {.resolver = resolver, .allow_anchor = allow_anchor, .line = line};
    const Outcome outcome = evaluate(&evaluation, expr, value);
    if (outcome == OUTCOME_FAILED) {
        expr->kind = EXPR_INVALID;
    }
    return outcome == OUTCOME_KNOWN;
}

Value layout_locate(Resolver *resolver, const Line *line, Expr *address) {
    Value value = {0};
    if (!try_value(resolver, line, address, true, &value)) {
        return (Value){0, symbols_new_anchor(resolver, line, address)};
    }
    value.number = arithmetic_whole(resolver->dialect, value.number);
    return value;
}

void layout_space(Resolver *resolver, const Line *line, SpaceKind kind, Expr *size, Expr *fill) {
    Value known = {0};
    bool is_known = try_value(resolver, line, size, false, &known);
    int32_t count = is_known ? arithmetic_whole(resolver->dialect, known.number) : 0;
    if (!is_known && may_wrap(resolver)) {
        is_known = guess_value(resolver, size, line, NULL, &count);
    }
    Statement *statement =
        layout_add(resolver, line, STATEMENT_SPACE, count > 0 ? (uint32_t)count : 0);
    const Arguments arguments = {(Expr *[]){size, fill}, 2, NULL, (int32_t)kind};
    statement->arguments = layout_keep_arguments(resolver->arena, arguments);
    if (!is_known) {
        // The anchor shares the statement's expression, so a fault in it is met only once.
        Expr here = layout_here(resolver);
        Expr end = expr_of_operation(OP_ADVANCE, &here, size);
        Symbol *anchor = symbols_new_anchor(resolver, line, &end);
        anchor->expr->right = statement->arguments->values[0];
        resolver->layout.here = (Value){0, anchor};
    }
}

// In a section whose address is open, the section itself is aligned. The padding then follows from
// the distance to its start, and the section can be measured before it is placed.
static bool aligns_section(Resolver *resolver, const Expr *boundary) {
    Section *section = resolver->layout.section;
    const bool is_open = section->index > 0 && !section->is_fixed && !section->is_packed;
    if (!is_open || resolver->layout.phase.line || !expr_is_constant(boundary)) {
        return false;
    }
    const uint32_t alignment = (uint32_t)arithmetic_integer(boundary->value.number);
    if (alignment == 0 || alignment > ADDRESS_SPACE || (alignment & (alignment - 1)) != 0) {
        return false;
    }
    section->alignment = alignment > section->alignment ? alignment : section->alignment;
    return true;
}

void layout_align(Resolver *resolver, const Line *line, Expr *boundary, Expr *fill) {
    Expr address = layout_here(resolver);
    Expr start = sections_start(resolver->layout.section);
    Expr here = aligns_section(resolver, boundary)
                    ? expr_of_operation(OP_SUBTRACT, &address, &start)
                    : address;
    Expr padding = expr_of_operation(OP_PADDING, &here, boundary);
    layout_space(resolver, line, SPACE_KIND_PADDING, &padding, fill);
}

void layout_origin(Resolver *resolver, const Line *line, Expr *address) {
    Layout *layout = &resolver->layout;
    if (layout->section == layout->floating) {
        sections_enter(resolver, line, sections_plain(resolver));
    }
    sections_note_end(resolver, line);
    layout->phase = NOWHERE;
    layout->phase_bank = NO_BANK;
    layout->here = layout_locate(resolver, line, address);
    Expr located = *address;
    located.kind = EXPR_VALUE;
    located.value = layout->here;
    layout_add_directive(resolver, line, STATEMENT_ORIGIN,
                         (Arguments){.values = (Expr *[]){&located}, .count = 1});
}

Value layout_load_address(Resolver *resolver, const Line *line) {
    const Layout *layout = &resolver->layout;
    if (!layout->phase.line || layout->in_test) {
        return layout->here;
    }
    Expr load = expr_of_value(layout->phase_load);
    if (layout->here.anchor == layout->phase_start.anchor) {
        load.value.number += layout->here.number - layout->phase_start.number;
        return load.value;
    }
    Expr here = layout_here(resolver);
    Expr start = expr_of_value(layout->phase_start);
    Expr size = expr_of_operation(OP_SUBTRACT, &here, &start);
    Expr end = expr_of_operation(OP_ADVANCE, &load, &size);
    return layout_locate(resolver, line, &end);
}

void layout_phase(Resolver *resolver, Span span, Expr *address) {
    Layout *layout = &resolver->layout;
    layout->phase_load = layout_load_address(resolver, span.line);
    layout->phase = span;
    layout->phase_bank = NO_BANK;
    layout->has_phases = true;
    layout->here = layout_locate(resolver, span.line, address);
    layout->phase_start = layout->here;
}

void layout_dephase(Resolver *resolver, const Line *line) {
    resolver->layout.here = layout_load_address(resolver, line);
    resolver->layout.phase = NOWHERE;
    resolver->layout.phase_bank = NO_BANK;
}

void layout_begin_test(Resolver *resolver, Span span, const char *name, uint32_t limit) {
    Layout *layout = &resolver->layout;
    const Test test = {.name = name,
                       .span = span,
                       .anchor = symbols_new_anchor(resolver, span.line, NULL),
                       .limit = limit};
    VECTOR_PUSH(resolver->arena, &resolver->program->tests, test);
    layout->in_test = true;
    layout->here_outside_test = layout->here;
    layout->tail_outside_test = layout->tail;
    layout->here = (Value){0, test.anchor};
    layout->tail = &layout->test_statements;
}

void layout_note_jump(Resolver *resolver, const Statement *jump, const Expr *target) {
    const TestJump noted = {jump, expr_span(target, jump->line)};
    VECTOR_PUSH(resolver->arena, &VECTOR_LAST(&resolver->program->tests).jumps, noted);
}

void layout_end_test(Resolver *resolver) {
    Layout *layout = &resolver->layout;
    VECTOR_LAST(&resolver->program->tests).statements = layout->test_statements;
    layout->test_statements = NULL;
    layout->in_test = false;
    symbols_restore_variables(resolver);
    layout->here = layout->here_outside_test;
    layout->tail = layout->tail_outside_test;
}
