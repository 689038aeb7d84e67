// Expressions are walked by recursion, which the parser's depth limit bounds. Symbols are not: a
// chain of equates can be any length, so a symbol that is needed goes on an explicit stack and the
// expression that needed it is tried again.
#include "resolve/eval/evaluate.h"

#include "resolve/eval/arithmetic.h"
#include "resolve/eval/charmap.h"
#include "resolve/eval/fraction.h"
#include "resolve/eval/timing.h"
#include "resolve/layout/sections.h"
#include "resolve/layout/sizes.h"
#include "resolve/symbol/choose.h"

enum { MOST_CYCLE_MEMBERS_SHOWN = 12 };

static Outcome evaluate_node(Evaluation *evaluation, Expr *expr, Value *value);

static Outcome worse(Outcome first, Outcome second) {
    return first > second ? first : second;
}

void evaluate_settle(Value *value) {
    Value rest = {0, value->anchor};
    while (rest.anchor && rest.anchor->state == STATE_KNOWN) {
        rest = (Value){rest.number + rest.anchor->value.number, rest.anchor->value.anchor};
    }
    // Every anchor on the way gets the result too, so that a long chain is walked only once.
    Symbol *anchor = value->anchor;
    *value = (Value){value->number + rest.number, rest.anchor};
    while (anchor != rest.anchor) {
        const Value step = anchor->value;
        anchor->value = rest;
        rest.number -= step.number;
        anchor = step.anchor;
    }
}

static const char *member_name(const Evaluation *evaluation, const Symbol *symbol) {
    return symbol->name ? symbol->name->text
                        : arena_printf(evaluation->resolver->arena, "the address after line %u",
                                       (unsigned)symbol->line->number);
}

static Outcome report_cycle(const Evaluation *evaluation, const Symbol *start) {
    Resolver *resolver = evaluation->resolver;
    const SymbolList *stack = &resolver->stack;
    size_t first = stack->count - 1;
    while (stack->items[first] != start) {
        first--;
    }
    Buffer members = {.arena = resolver->arena};
    size_t count = 0;
    for (size_t i = first; i < stack->count; i++) {
        const Symbol *member = stack->items[i];
        if (member->state != STATE_EVALUATING) {
            continue;
        }
        if (count == MOST_CYCLE_MEMBERS_SHOWN) {
            buffer_add_string(&members, "... -> ");
            break;
        }
        buffer_printf(&members, "%s -> ", member_name(evaluation, member));
        count++;
    }
    if (!start->name && evaluation->last_read && evaluation->last_read->name) {
        buffer_printf(&members, "%s -> ", evaluation->last_read->name->text);
    }
    (void)report_error(resolver->diagnostics, symbol_span(start), "circular definition: %s%s",
                       buffer_string(&members), member_name(evaluation, start));
    return OUTCOME_FAILED;
}

static Outcome blocked(Evaluation *evaluation, Expr *missing, const Symbol *blocker) {
    evaluation->missing = missing;
    evaluation->blocker = blocker;
    return OUTCOME_BLOCKED;
}

// A blocker is an undefined symbol, or an anchor that only linking or pass 2 will settle.
static bool still_blocks(const Symbol *blocker) {
    return blocker->kind == SYMBOL_UNDEFINED ||
           (blocker->kind == SYMBOL_ANCHOR && blocker->state == STATE_PENDING && !blocker->expr);
}

static Outcome require(Evaluation *evaluation, Symbol *symbol) {
    Resolver *resolver = evaluation->resolver;
    if (symbol->state == STATE_KNOWN || symbol->state == STATE_FAILED) {
        return symbol->state == STATE_KNOWN ? OUTCOME_KNOWN : OUTCOME_FAILED;
    }
    if (symbol->state == STATE_EVALUATING) {
        return report_cycle(evaluation, symbol);
    }
    if (!symbol->expr) {
        if (evaluation->urgency != URGENCY_FINAL) {
            return blocked(evaluation, NULL, symbol);
        }
        (void)report_error(resolver->diagnostics, span_of_line(evaluation->line),
                           "a size or an address cannot depend on %s",
                           symbol->section ? "a section that is not placed yet"
                                           : "memory's contents or on a test");
        return OUTCOME_FAILED;
    }
    if (evaluation->urgency == URGENCY_TRY && symbol->blocker && still_blocks(symbol->blocker)) {
        return blocked(evaluation, NULL, symbol->blocker);
    }
    VECTOR_PUSH(resolver->arena, &resolver->stack, symbol);
    return OUTCOME_WAITING;
}

static Outcome make_plain(Evaluation *evaluation, Value *value) {
    evaluate_settle(value);
    return value->anchor ? require(evaluation, value->anchor) : OUTCOME_KNOWN;
}

static Outcome evaluate_plain(Evaluation *evaluation, Expr *expr, Value *value) {
    const Outcome outcome = evaluate_node(evaluation, expr, value);
    return outcome == OUTCOME_KNOWN ? make_plain(evaluation, value) : outcome;
}

static Outcome identify(Evaluation *evaluation, Expr *expr) {
    Resolver *resolver = evaluation->resolver;
    bool is_found = expr->symbol->kind != SYMBOL_UNDEFINED;
    if (!is_found && evaluation->urgency != URGENCY_TRY) {
        is_found = choose_and_commit(resolver, expr, evaluation->line) != NULL;
    }
    if (is_found) {
        expr->symbol->used = true;
        return OUTCOME_KNOWN;
    }
    if (evaluation->urgency != URGENCY_FINAL) {
        return blocked(evaluation, expr, expr->symbol);
    }
    choose_report_undefined(resolver, expr, evaluation->line);
    return OUTCOME_FAILED;
}

static Outcome report_string(const Evaluation *evaluation, const Expr *expr) {
    Diagnostics *diagnostics = evaluation->resolver->diagnostics;
    const Symbol *symbol = expr->symbol;
    const bool is_later = symbol->line->sequence > evaluation->line->sequence;
    Diagnostic *error = report_error(diagnostics, expr_span(expr, evaluation->line),
                                     is_later ? "'%s' is a string, so it must be defined before use"
                                              : "'%s' is a string that cannot be used as a value",
                                     symbol->name->text);
    report_note(diagnostics, error, symbol_span(symbol), "defined here");
    return OUTCOME_FAILED;
}

static Outcome evaluate_symbol(Evaluation *evaluation, Expr *expr, Value *value) {
    Outcome outcome = identify(evaluation, expr);
    if (outcome == OUTCOME_KNOWN) {
        outcome = require(evaluation, expr->symbol);
    }
    if (outcome == OUTCOME_KNOWN && expr->symbol->lacks_number) {
        return report_string(evaluation, expr);
    }
    if (outcome == OUTCOME_KNOWN) {
        expr->is_fraction = expr->symbol->is_fraction;
        evaluate_settle(&expr->symbol->value);
        *value = expr->symbol->value;
        if (value->anchor) {
            evaluation->last_read = expr->symbol;
        }
    }
    return outcome;
}

static Outcome fail(const Evaluation *evaluation, const Expr *expr, const char *problem) {
    (void)report_error(evaluation->resolver->diagnostics, expr_span(expr, evaluation->line), "%s",
                       problem);
    return OUTCOME_FAILED;
}

static Outcome evaluate_bank(Evaluation *evaluation, const Expr *expr, const Section *section,
                             int32_t bank, Value *value) {
    *value = (Value){.number = bank};
    if (bank != NO_BANK) {
        return OUTCOME_KNOWN;
    }
    if (section && section->state == SECTION_FAILED) {
        return OUTCOME_FAILED;
    }
    if (section && section->region && !region_is_of_banks(section->region)) {
        return fail(evaluation, expr, "this is in RAM that has no banks");
    }
    if (!section || !section->region) {
        return fail(evaluation, expr, "this is not a label in a region or in a DEVICE");
    }
    return evaluation->urgency == URGENCY_FINAL
               ? fail(evaluation, expr, "this bank is chosen only after it is needed here")
               : blocked(evaluation, NULL, NULL);
}

static Outcome evaluate_size(Evaluation *evaluation, const Expr *expr, Value *value) {
    Resolver *resolver = evaluation->resolver;
    const SizeResult result = sizes_of(resolver, expr->left->symbol, value);
    if (result == SIZE_NONE && !resolver->dialect->scope.sizes_follow_nesting) {
        return fail(evaluation, expr, "only a label, a structure or a section has a size");
    }
    if (result == SIZE_NONE) {
        *value = (Value){0};
    }
    evaluate_settle(value);
    return result == SIZE_NOT_YET ? blocked(evaluation, NULL, NULL) : OUTCOME_KNOWN;
}

// A name means a section only if the whole source has no such symbol.
static const Section *section_named(const Resolver *resolver, const Expr *reference) {
    if (!resolver->source_has_ended || choose_exact(reference)) {
        return NULL;
    }
    while (reference->outer) {
        reference = reference->outer;
    }
    return sections_find(resolver, reference->symbol->name);
}

// These operators ask where a label is, or how large.
static Outcome evaluate_place(Evaluation *evaluation, Expr *expr, Value *value) {
    Resolver *resolver = evaluation->resolver;
    const Section *section = section_named(resolver, expr->left);
    if (section && expr->op == OP_SIZE_OF) {
        *value = sections_size(resolver, section).value;
        evaluate_settle(value);
        return OUTCOME_KNOWN;
    }
    if (section && expr->op == OP_PAGE_OF) {
        return evaluate_bank(evaluation, expr, section, section_bank(section), value);
    }
    const Outcome outcome = identify(evaluation, expr->left);
    if (outcome != OUTCOME_KNOWN) {
        return outcome;
    }
    if (expr->op == OP_SIZE_OF) {
        return evaluate_size(evaluation, expr, value);
    }
    Symbol *symbol = expr->left->symbol;
    if (expr->op != OP_PAGE_OF && symbol->kind != SYMBOL_LABEL) {
        return fail(evaluation, expr, "only a label has a place where it is stored");
    }
    if (expr->op != OP_PAGE_OF) {
        symbol = sizes_stored_label(resolver, symbol);
    }
    if (expr->op == OP_LOAD_OF) {
        return evaluate_symbol(evaluation, &(Expr){.kind = EXPR_SYMBOL, .symbol = symbol}, value);
    }
    return evaluate_bank(evaluation, expr, symbol->section, symbol_bank(symbol), value);
}

static Outcome evaluate_length(Evaluation *evaluation, Expr *expr, Value *value) {
    const Outcome outcome = identify(evaluation, expr->left);
    const Symbol *symbol = expr->left->symbol;
    if (outcome != OUTCOME_KNOWN) {
        return outcome;
    }
    if (!symbol->is_string || symbol->kind == SYMBOL_VARIABLE) {
        return fail(evaluation, expr->left, "this is not an equate of a string");
    }
    const Charmap *map = symbol->expr->string.is_mapped ? NULL : expr->charmap;
    *value = (Value){.number = charmap_size(map, expr_text(symbol->expr), evaluation->line)};
    return OUTCOME_KNOWN;
}

// "Yes" can be known early, but "no" only when the whole source has been read.
static Outcome evaluate_query(Evaluation *evaluation, Expr *expr, Value *value) {
    const Symbol *symbol = choose_exact(expr->left);
    bool truth = symbol != NULL;
    if (expr->op == OP_USED) {
        truth = (symbol ? symbol : expr->left->symbol)->used || expr->left->symbol->used_early;
    }
    *value = (Value){.number = arithmetic_truth(evaluation->resolver->dialect, truth)};
    if (!truth && evaluation->urgency != URGENCY_FINAL) {
        return blocked(evaluation, expr, NULL);
    }
    return OUTCOME_KNOWN;
}

static Outcome require_whole(const Evaluation *evaluation, const Expr *expr, Value value) {
    if (!expr->is_fraction) {
        return OUTCOME_KNOWN;
    }
    return fail(evaluation, expr, fraction_complaint(evaluation->resolver->arena, value.number));
}

static Outcome apply(const Evaluation *evaluation, Expr *expr, Value left, Value right,
                     Value *value) {
    value->anchor = NULL;
    Resolver *resolver = evaluation->resolver;
    const char *problem =
        fraction_takes_part(expr)
            ? fraction_apply(resolver, expr, left.number, right.number, &value->number)
            : arithmetic_apply(resolver->dialect, expr->op, left.number, right.number,
                               &value->number);
    return problem ? fail(evaluation, expr, problem) : OUTCOME_KNOWN;
}

static Outcome evaluate_unary(Evaluation *evaluation, Expr *expr, Value *value) {
    if (expr->op >= OP_PAGE_OF && expr->op <= OP_LOAD_PAGE_OF) {
        return evaluate_place(evaluation, expr, value);
    }
    if (expr->op == OP_LENGTH) {
        return evaluate_length(evaluation, expr, value);
    }
    if (expr->op == OP_EXISTS || expr->op == OP_USED) {
        return evaluate_query(evaluation, expr, value);
    }
    const Outcome outcome = evaluate_plain(evaluation, expr->left, value);
    return outcome == OUTCOME_KNOWN ? apply(evaluation, expr, *value, *value, value) : outcome;
}

// The operand that is not needed may be undefined, or divide by zero.
static Outcome evaluate_lazily(Evaluation *evaluation, Expr *expr, Value *value) {
    Value left = {0};
    Outcome outcome = evaluate_plain(evaluation, expr->left, &left);
    if (outcome == OUTCOME_KNOWN) {
        outcome = require_whole(evaluation, expr->left, left);
    }
    if (outcome != OUTCOME_KNOWN) {
        return outcome;
    }
    const bool truth =
        arithmetic_integer(arithmetic_wrap(evaluation->resolver->dialect, left.number)) != 0;
    if (expr->op == OP_CHOOSE) {
        Expr *chosen = truth ? expr->right->left : expr->right->right;
        outcome = evaluate_node(evaluation, chosen, value);
        expr->is_fraction = chosen->is_fraction;
        return outcome;
    }
    Value right = left;
    const bool needs_right = expr->op == OP_LOGICAL_AND ? truth : !truth;
    if (needs_right) {
        outcome = evaluate_plain(evaluation, expr->right, &right);
    }
    return outcome == OUTCOME_KNOWN ? apply(evaluation, expr, left, right, value) : outcome;
}

// Sums and differences need no address: `end - start` is known before the ORG above them is.
static Outcome apply_to_anchored(Evaluation *evaluation, Operator op, Value left, Value right,
                                 Value *value) {
    if (op == OP_SUBTRACT && (!right.anchor || right.anchor == left.anchor)) {
        *value = (Value){left.number - right.number, right.anchor ? NULL : left.anchor};
        return OUTCOME_KNOWN;
    }
    if (op == OP_ADVANCE && !right.anchor) {
        const int32_t size = arithmetic_whole(evaluation->resolver->dialect, right.number);
        *value = (Value){left.number + (size > 0 ? size : 0), left.anchor};
        return OUTCOME_KNOWN;
    }
    if (op == OP_ADD && !(left.anchor && right.anchor)) {
        *value = (Value){left.number + right.number, left.anchor ? left.anchor : right.anchor};
        return OUTCOME_KNOWN;
    }
    // The later anchor may turn out to count from the earlier one, which then cancels.
    const bool left_is_later =
        !right.anchor || (left.anchor && op != OP_ADVANCE &&
                          left.anchor->line->sequence > right.anchor->line->sequence);
    Symbol *later = left_is_later ? left.anchor : right.anchor;
    Symbol *earlier = left_is_later ? right.anchor : left.anchor;
    const bool only_earlier_can_be_evaluated = !later->expr && earlier && earlier->expr;
    return require(evaluation, only_earlier_can_be_evaluated ? earlier : later);
}

static Outcome evaluate_timing(Evaluation *evaluation, Expr *expr, Value from, Value to,
                               Value *value) {
    const Symbol *start = expr->left->kind == EXPR_SYMBOL ? choose_exact(expr->left) : NULL;
    const Line *near = start && start->kind == SYMBOL_LABEL ? start->line : evaluation->line;
    const Timing timing = timing_between(evaluation->resolver, from, to, near);
    *value = (Value){.number = timing.t_states};
    if (!timing.problem) {
        return OUTCOME_KNOWN;
    }
    if (!timing.culprit && evaluation->urgency != URGENCY_FINAL) {
        return blocked(evaluation, expr, NULL);
    }
    timing_report(evaluation->resolver, &timing, expr_span(expr, evaluation->line));
    return OUTCOME_FAILED;
}

static Outcome combine(Evaluation *evaluation, Expr *expr, Value left, Value right, Value *value) {
    if (fraction_takes_part(expr)) {
        Symbol *anchor = left.anchor ? left.anchor : right.anchor;
        return anchor ? require(evaluation, anchor) : apply(evaluation, expr, left, right, value);
    }
    if (expr->op == OP_TSTATES && left.anchor == right.anchor) {
        return evaluate_timing(evaluation, expr, left, right, value);
    }
    if (left.anchor || right.anchor) {
        return apply_to_anchored(evaluation, expr->op, left, right, value);
    }
    return apply(evaluation, expr, left, right, value);
}

static Outcome evaluate_operands(Evaluation *evaluation, Expr *expr, Value *left, Value *right) {
    const Outcome outcome = evaluate_node(evaluation, expr->left, left);
    return outcome == OUTCOME_BLOCKED
               ? outcome
               : worse(outcome, evaluate_node(evaluation, expr->right, right));
}

// `top - end + start` needs no address either, though `top - end` does. That lets it be the address
// of the very code from `start` to `end`.
static Outcome evaluate_sum_with_difference(Evaluation *evaluation, Expr *expr, Value *value) {
    Expr *difference = expr->left;
    Value top = {0};
    Value end = {0};
    Value start = {0};
    Outcome outcome = evaluate_operands(evaluation, difference, &top, &end);
    if (outcome != OUTCOME_BLOCKED) {
        outcome = worse(outcome, evaluate_node(evaluation, expr->right, &start));
    }
    if (outcome != OUTCOME_KNOWN) {
        return outcome;
    }
    if (end.anchor == start.anchor) {
        end.anchor = NULL;
        start.anchor = NULL;
    }
    Value left = {0};
    outcome = combine(evaluation, difference, top, end, &left);
    return outcome == OUTCOME_KNOWN ? combine(evaluation, expr, left, start, value) : outcome;
}

static Outcome evaluate_binary(Evaluation *evaluation, Expr *expr, Value *value) {
    if (expr->op == OP_CHOOSE || expr->op == OP_LOGICAL_AND || expr->op == OP_LOGICAL_OR) {
        return evaluate_lazily(evaluation, expr, value);
    }
    if (expr->op == OP_ADD && expr->left->kind == EXPR_BINARY && expr->left->op == OP_SUBTRACT) {
        return evaluate_sum_with_difference(evaluation, expr, value);
    }
    Value left = {0};
    Value right = {0};
    const Outcome outcome = evaluate_operands(evaluation, expr, &left, &right);
    return outcome == OUTCOME_KNOWN ? combine(evaluation, expr, left, right, value) : outcome;
}

static Outcome evaluate_node(Evaluation *evaluation, Expr *expr, Value *value) {
    switch (expr->kind) {
    case EXPR_VALUE:
        evaluate_settle(&expr->value);
        *value = expr->value;
        return OUTCOME_KNOWN;
    case EXPR_SYMBOL:
        return evaluate_symbol(evaluation, expr, value);
    case EXPR_UNARY:
        return evaluate_unary(evaluation, expr, value);
    case EXPR_BINARY:
        return evaluate_binary(evaluation, expr, value);
    default:
        return OUTCOME_FAILED;
    }
}

static void abandon_stack(const Evaluation *evaluation) {
    const SymbolList *stack = &evaluation->resolver->stack;
    for (size_t i = 0; i < stack->count; i++) {
        if (stack->items[i]->state == STATE_EVALUATING) {
            stack->items[i]->state = STATE_PENDING;
            stack->items[i]->blocker = evaluation->blocker;
        }
    }
    evaluation->resolver->work += stack->count * WORK_PER_LINE;
}

// Evaluates the symbols on the stack. Returns false if one of them is blocked.
static bool evaluate_stack(Evaluation *evaluation) {
    SymbolList *stack = &evaluation->resolver->stack;
    while (stack->count) {
        const size_t below = stack->count - 1;
        Symbol *symbol = stack->items[below];
        if (symbol->state == STATE_KNOWN || symbol->state == STATE_FAILED) {
            stack->count = below;
            continue;
        }
        Value value = {0};
        symbol->state = STATE_EVALUATING;
        evaluation->line = symbol->line;
        Outcome outcome = evaluate_node(evaluation, symbol->expr, &value);
        if (outcome == OUTCOME_KNOWN && value.anchor == symbol) {
            outcome = report_cycle(evaluation, symbol);
        }
        if (outcome == OUTCOME_KNOWN && symbol->kind == SYMBOL_ANCHOR) {
            outcome = require_whole(evaluation, symbol->expr, value);
        }
        if (outcome == OUTCOME_BLOCKED) {
            abandon_stack(evaluation);
            return false;
        }
        if (outcome != OUTCOME_WAITING) {
            symbol->state = outcome == OUTCOME_KNOWN ? STATE_KNOWN : STATE_FAILED;
            symbol->value = value;
            symbol->is_fraction = symbol->expr->is_fraction;
            stack->count = below;
        }
    }
    return true;
}

Outcome evaluate(Evaluation *evaluation, Expr *expr, Value *value) {
    const Line *line = evaluation->line;
    Outcome outcome = OUTCOME_WAITING;
    while (outcome == OUTCOME_WAITING) {
        evaluation->line = line;
        outcome = evaluation->allow_anchor ? evaluate_node(evaluation, expr, value)
                                           : evaluate_plain(evaluation, expr, value);
        if (outcome == OUTCOME_WAITING && !evaluate_stack(evaluation)) {
            outcome = OUTCOME_BLOCKED;
        }
    }
    evaluation->resolver->stack.count = 0;
    const bool must_be_whole = outcome == OUTCOME_KNOWN && !evaluation->allow_fraction;
    return must_be_whole ? require_whole(evaluation, expr, *value) : outcome;
}

bool evaluate_finally(Resolver *resolver, Expr *expr, const Line *line, int32_t *value) {
    Evaluation evaluation = {.resolver = resolver, .urgency = URGENCY_FINAL, .line = line};
    Value result = {0};
    const bool known = evaluate(&evaluation, expr, &result) == OUTCOME_KNOWN;
    *value = known ? arithmetic_whole(resolver->dialect, result.number) : 0;
    return known;
}

void evaluate_pending_symbols(Resolver *resolver) {
    for (size_t i = 0; i < resolver->pending.count; i++) {
        Symbol *symbol = resolver->pending.items[i];
        const bool used = symbol->used;
        Evaluation evaluation = {.resolver = resolver,
                                 .urgency = URGENCY_FINAL,
                                 .allow_fraction = true,
                                 .line = symbol->line};
        Expr reference = {.kind = EXPR_SYMBOL, .symbol = symbol};
        Value value = {0};
        if (!symbol->is_string && evaluate(&evaluation, &reference, &value) != OUTCOME_KNOWN) {
            symbol->state = STATE_FAILED;
        }
        symbol->used = used;
    }
}
