#include "resolve/emit/emit.h"

#include "resolve/emit/bank_checks.h"
#include "resolve/emit/fixup.h"
#include "resolve/emit/memory.h"
#include "resolve/eval/arithmetic.h"
#include "resolve/eval/bind.h"
#include "resolve/eval/evaluate.h"
#include "resolve/eval/guess.h"
#include "resolve/layout/paging.h"
#include "resolve/link/branches.h"
#include "resolve/link/overlap.h"
#include "resolve/link/place.h"
#include "resolve/link/sections.h"
#include "resolve/link/test_space.h"
#include "resolve/symbol/scope.h"

static bool make_constant(Resolver *resolver, Expr *expr, const Line *line) {
    int32_t value = 0;
    const bool known = evaluate_finally(resolver, expr, line, &value);
    expr->kind = known ? EXPR_VALUE : EXPR_INVALID;
    expr->value = (Value){.number = value};
    expr->is_fraction = false;
    return known;
}

static int32_t integer_of(const Expr *constant) {
    return arithmetic_integer(constant->value.number);
}

static bool make_arguments_constant(Resolver *resolver, const Statement *statement) {
    bool all_known = true;
    for (size_t i = 0; i < statement->arguments->count; i++) {
        Expr *value = statement->arguments->values[i];
        if (value->kind != EXPR_STRING && !make_constant(resolver, value, statement->line)) {
            all_known = false;
        }
    }
    return all_known;
}

static bool is_live(const Expr *expr) {
    if (expr->kind != EXPR_UNARY && expr->kind != EXPR_BINARY) {
        return expr->kind == EXPR_LIVE;
    }
    return expr->op == OP_PEEK || expr->op == OP_DPEEK || is_live(expr->left) ||
           (expr->kind == EXPR_BINARY && is_live(expr->right));
}

// Leaves the operators of an `.expect` in place, so that a failure can show their operands.
static void make_leaves_constant(Resolver *resolver, Expr *expr, const Line *line) {
    const bool is_operation = expr->kind == EXPR_UNARY || expr->kind == EXPR_BINARY;
    // Fractions are worked out here, since a running test has only whole numbers.
    const bool is_rounded = is_operation && operator_rounds(expr->op) && !is_live(expr);
    if (is_operation && !is_rounded && expr->op != OP_TSTATES && expr->op < OP_DEFINED) {
        make_leaves_constant(resolver, expr->left, line);
        if (expr->kind == EXPR_BINARY) {
            make_leaves_constant(resolver, expr->right, line);
        }
    } else if (expr->kind != EXPR_LIVE) {
        (void)make_constant(resolver, expr, line);
    }
}

static void fill_space(Resolver *resolver, Statement *space) {
    Expr *fill = space->arguments->values[1];
    const bool is_padding = space->arguments->variant == SPACE_KIND_PADDING;
    const LayoutOptions *layout = &resolver->dialect->layout;
    const bool takes_program_fill =
        layout->space_takes_fill || (is_padding && !layout->in_source_order);
    int32_t value = takes_program_fill ? resolver->program->fill : layout->fill;
    if (fill && evaluate_finally(resolver, fill, space->line, &value)) {
        (void)fixup_check_range(resolver, expr_span(fill, space->line), value, 1);
    }
    if (space->bytes) {
        memset(space->bytes, (uint8_t)value, space->size);
    }
}

static void note_operands(Resolver *resolver, Diagnostic *error, Expr *condition,
                          const Line *line) {
    int32_t left = 0;
    int32_t right = 0;
    if (condition->kind == EXPR_BINARY && operator_compares(condition->op) &&
        !condition->left->is_fraction && !condition->right->is_fraction &&
        evaluate_finally(resolver, condition->left, line, &left) &&
        evaluate_finally(resolver, condition->right, line, &right)) {
        report_note(resolver->diagnostics, error, NOWHERE,
                    "the left side is %d (%Xh) and the right side is %d (%Xh)", left,
                    (unsigned)left, right, (unsigned)right);
    }
}

static void check_assertion(Resolver *resolver, const Statement *statement) {
    Expr *condition = statement->arguments->values[0];
    const char *message = statement->arguments->text;
    int32_t holds = 0;
    if (!evaluate_finally(resolver, condition, statement->line, &holds) || holds) {
        return;
    }
    if (condition->positional && resolver->misplaced) {
        return; // An earlier error has moved the addresses, so this failure may be its echo.
    }
    const Span span = expr_span(condition, statement->line);
    Diagnostic *error = report_error(resolver->diagnostics, span, "assertion failed: %.*s",
                                     (int)(message ? strlen(message) : span.length),
                                     message ? message : statement->line->text + span.offset);
    note_operands(resolver, error, condition, statement->line);
}

static void display_number(Buffer *out, char format, int32_t value) {
    if (format == 'b') {
        buffer_add_char(out, '%');
        for (int bit = 7; bit >= 0; bit--) {
            buffer_add_char(out, (uint32_t)value >> bit & 1 ? '1' : '0');
        }
    } else if (format == 'c') {
        buffer_printf(out, "'%c'", (char)value);
    } else if (format == 'd') {
        buffer_printf(out, "%d", value);
    } else {
        buffer_printf(out, "0x%04X", (unsigned)value);
    }
    if (format == 'a') {
        buffer_printf(out, ", %d", value);
    }
}

static void display(Buffer *out, const Arguments *arguments) {
    for (size_t i = 0; i < arguments->count; i++) {
        const Expr *item = arguments->values[i];
        if (item->kind == EXPR_STRING) {
            buffer_add(out, item->string.bytes, item->string.size);
        } else {
            display_number(out, arguments->text[i], integer_of(item));
        }
    }
    buffer_add_char(out, '\n');
}

static void check_port_traffic(Resolver *resolver, const Statement *statement) {
    for (size_t i = 0; i < statement->arguments->count; i++) {
        const Expr *value = statement->arguments->values[i];
        if (value->kind == EXPR_VALUE) {
            const uint32_t width = i == 0 ? 2 : 1; // The port comes first, then its bytes.
            (void)fixup_check_range(resolver, expr_span(value, statement->line), integer_of(value),
                                    width);
        }
    }
}

// Returns false for a statement whose arguments are in error.
static bool emit_directive(Resolver *resolver, Statement *statement) {
    switch (statement->kind) {
    case STATEMENT_SPACE:
        fill_space(resolver, statement);
        return true;
    case STATEMENT_ASSERT:
        check_assertion(resolver, statement);
        return true;
    case STATEMENT_DISPLAY:
        if (make_arguments_constant(resolver, statement)) {
            display(&resolver->program->displayed, statement->arguments);
        }
        return true;
    case STATEMENT_EXPECT:
        make_leaves_constant(resolver, statement->arguments->values[0], statement->line);
        return true;
    case STATEMENT_FEED:
    case STATEMENT_EXPECT_OUT:
        (void)make_arguments_constant(resolver, statement);
        check_port_traffic(resolver, statement);
        return true;
    case STATEMENT_SAVE:
    case STATEMENT_BREAKPOINT:
        return make_arguments_constant(resolver, statement);
    default:
        return true;
    }
}

static inline bool emit_statement(Resolver *resolver, Statement *statement) {
    if (statement->kind != STATEMENT_INSTRUCTION && statement->kind != STATEMENT_DATA) {
        return emit_directive(resolver, statement);
    }
    if (statement->fixups) {
        fixup_finish(resolver, statement);
    }
    return true;
}

static void emit_entry(Resolver *resolver) {
    int32_t entry = 0;
    if (resolver->entry &&
        evaluate_finally(resolver, resolver->entry, resolver->entry_line, &entry) &&
        fixup_check_range(resolver, expr_span(resolver->entry, resolver->entry_line), entry, 2)) {
        resolver->program->has_entry = true;
        resolver->program->entry = (uint16_t)entry;
    }
}

void emit_program(Resolver *resolver) {
    Program *program = resolver->program;
    guess_report_shortfalls(resolver);
    link_sections(resolver);
    place_program(resolver);
    overlap_check(resolver);
    bank_checks_run(resolver->arena, program, placement_machine(program), resolver->diagnostics);
    test_space_assign(resolver);

    const bool needs_memory =
        program->devices.count > 1 || program->saves.count > 0 || resolver->reads_memory;
    Memory memory = memory_start(resolver);
    for (Statement *statement = program->statements; statement; statement = statement->next) {
        if (emit_statement(resolver, statement) && needs_memory) {
            memory_follow(&memory, statement);
        }
    }
    for (size_t i = 0; i < program->tests.count; i++) {
        Statement *statement = program->tests.items[i].statements;
        for (; statement; statement = statement->next) {
            (void)emit_statement(resolver, statement);
        }
    }
    emit_entry(resolver);
    evaluate_pending_symbols(resolver);
    paging_find_late_pages(resolver);
    branches_check(resolver);
    bind_finish(resolver);
    scope_finish(resolver);
}
