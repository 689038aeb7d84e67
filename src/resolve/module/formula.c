#include "resolve/module/formula.h"

#include "resolve/eval/arithmetic.h"
#include "resolve/eval/evaluate.h"
#include "resolve/symbol/choose.h"

enum { BITS_IN_BYTE = 8, BITS_IN_WORD = 16 };

typedef struct Maker {
    Resolver *resolver;
    TermList *terms;
    size_t steps;
} Maker;

FormulaOutcome formula_relative(Resolver *resolver, Expr *expr, const Line *line,
                                Relative *result) {
    Evaluation evaluation = {
        .resolver = resolver, .urgency = URGENCY_NOW, .allow_anchor = true, .line = line};
    Value value = {0};
    Outcome outcome = evaluate(&evaluation, expr, &value);
    // The anchor after a DS that refers forward comes down to a base in the end.
    while (outcome == OUTCOME_KNOWN && value.anchor && !value.anchor->external) {
        Value ignored = {0};
        outcome =
            evaluate(&evaluation, &(Expr){.kind = EXPR_SYMBOL, .symbol = value.anchor}, &ignored);
        evaluate_settle(&value);
    }
    *result = (Relative){(const Base *)value.anchor, arithmetic_integer(value.number)};
    if (outcome == OUTCOME_KNOWN) {
        return FORMULA_MADE;
    }
    if (outcome == OUTCOME_FAILED) {
        expr->kind = EXPR_INVALID;
    }
    const bool is_undefined = evaluation.blocker && evaluation.blocker->kind == SYMBOL_UNDEFINED;
    return outcome == OUTCOME_FAILED || is_undefined ? FORMULA_IN_ERROR : FORMULA_IMPOSSIBLE;
}

static FormulaOutcome add(const Maker *maker, RelTerm term) {
    VECTOR_PUSH(maker->resolver->arena, maker->terms, term);
    return maker->terms->count <= REL_MOST_TERMS ? FORMULA_MADE : FORMULA_IMPOSSIBLE;
}

static FormulaOutcome add_operation(const Maker *maker, RelTermKind kind, int32_t number) {
    (void)add(maker, (RelTerm){REL_TERM_ADDRESS, .address = {REL_ABSOLUTE, (uint16_t)number}});
    return add(maker, (RelTerm){.kind = kind});
}

static FormulaOutcome add_relative(const Maker *maker, Relative value) {
    if (value.offset < -UINT16_MAX || value.offset > UINT16_MAX) {
        return FORMULA_IMPOSSIBLE;
    }
    RelTerm term = value.base ? value.base->term : (RelTerm){.kind = REL_TERM_ADDRESS};
    if (term.kind == REL_TERM_ADDRESS) {
        term.address.offset = (uint16_t)value.offset;
        return add(maker, term);
    }
    const FormulaOutcome outcome = add(maker, term);
    return value.offset ? add_operation(maker, REL_TERM_ADD, value.offset) : outcome;
}

// The format has no shifts and no AND, but with the usual constants they are other operations.
static FormulaOutcome add_bitwise(const Maker *maker, Operator op, int32_t number) {
    if (op == OP_AND) {
        if (number == UINT16_MAX) {
            return FORMULA_MADE;
        }
        if (number == UINT8_MAX) {
            return add(maker, (RelTerm){.kind = REL_TERM_LOW});
        }
        if (number > 0 && number < UINT16_MAX && (number & (number + 1)) == 0) {
            return add_operation(maker, REL_TERM_MODULO, number + 1);
        }
        const int32_t unit = (uint16_t)~number + 1;
        if (unit > UINT16_MAX || (unit & (unit - 1)) != 0) {
            return FORMULA_IMPOSSIBLE;
        }
        (void)add_operation(maker, REL_TERM_DIVIDE, unit);
        return add_operation(maker, REL_TERM_MULTIPLY, unit);
    }
    if (number < 0 || number >= BITS_IN_WORD) {
        return FORMULA_IMPOSSIBLE;
    }
    if (op != OP_SHIFT_LEFT && number == BITS_IN_BYTE) {
        return add(maker, (RelTerm){.kind = REL_TERM_HIGH});
    }
    return add_operation(maker, op == OP_SHIFT_LEFT ? REL_TERM_MULTIPLY : REL_TERM_DIVIDE,
                         1 << number);
}

static FormulaOutcome make(Maker *maker, Expr *expr, const Line *line);

static FormulaOutcome make_bitwise(Maker *maker, Expr *expr, const Line *line) {
    const bool is_swapped = expr->op == OP_AND && expr_is_constant(expr->left);
    Relative constant = {0};
    FormulaOutcome outcome =
        formula_relative(maker->resolver, is_swapped ? expr->left : expr->right, line, &constant);
    if (outcome == FORMULA_MADE) {
        outcome = constant.base ? FORMULA_IMPOSSIBLE
                                : make(maker, is_swapped ? expr->right : expr->left, line);
    }
    return outcome == FORMULA_MADE ? add_bitwise(maker, expr->op, constant.offset) : outcome;
}

static FormulaOutcome make_operation(Maker *maker, Expr *expr, const Line *line) {
    static const RelTermKind kinds[OP_COUNT] = {
        [OP_HIGH] = REL_TERM_HIGH,         [OP_LOW] = REL_TERM_LOW,
        [OP_COMPLEMENT] = REL_TERM_NOT,    [OP_NEGATE] = REL_TERM_NEGATE,
        [OP_SUBTRACT] = REL_TERM_SUBTRACT, [OP_ADD] = REL_TERM_ADD,
        [OP_MULTIPLY] = REL_TERM_MULTIPLY, [OP_DIVIDE] = REL_TERM_DIVIDE,
        [OP_MODULO] = REL_TERM_MODULO,
    };
    const Operator op = expr->op;
    if (op == OP_PLUS) {
        return make(maker, expr->left, line);
    }
    if (op == OP_AND || op == OP_SHIFT_LEFT || op == OP_SHIFT_RIGHT ||
        op == OP_SHIFT_RIGHT_UNSIGNED) {
        return make_bitwise(maker, expr, line);
    }
    if (rel_operand_count(kinds[op]) == 0) {
        return FORMULA_IMPOSSIBLE;
    }
    FormulaOutcome outcome = make(maker, expr->left, line);
    if (outcome == FORMULA_MADE && expr->kind == EXPR_BINARY) {
        outcome = make(maker, expr->right, line);
    }
    return outcome == FORMULA_MADE ? add(maker, (RelTerm){.kind = kinds[op]}) : outcome;
}

static FormulaOutcome make(Maker *maker, Expr *expr, const Line *line) {
    Relative value = {0};
    const FormulaOutcome outcome = formula_relative(maker->resolver, expr, line, &value);
    if (outcome != FORMULA_IMPOSSIBLE) {
        return outcome == FORMULA_MADE ? add_relative(maker, value) : outcome;
    }
    if (++maker->steps > REL_MOST_TERMS || !resolver_spend(maker->resolver, WORK_PER_LINE, line)) {
        return FORMULA_IMPOSSIBLE;
    }
    if (expr->kind == EXPR_UNARY || expr->kind == EXPR_BINARY) {
        return make_operation(maker, expr, line);
    }
    const Symbol *symbol = expr->kind == EXPR_SYMBOL ? choose_exact(expr) : NULL;
    if (symbol && symbol->state == STATE_PENDING && symbol->expr) {
        return make(maker, symbol->expr, symbol->line);
    }
    return FORMULA_IMPOSSIBLE;
}

FormulaOutcome formula_make(Resolver *resolver, Expr *expr, const Line *line, TermList *terms) {
    return make(&(Maker){resolver, terms, 0}, expr, line);
}
