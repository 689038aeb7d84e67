#include "resolve/eval/live.h"

#include "resolve/eval/arithmetic.h"

#include <strings.h>

// clang-format off
static const char *const live_names[LIVE_COUNT] = {
    "a", "f", "b", "c", "d", "e", "h", "l", "i", "r",
    "ixh", "ixl", "iyh", "iyl",
    "af", "bc", "de", "hl", "ix", "iy", "sp", "pc",
    "af'", "bc'", "de'", "hl'",
    "sf", "zf", "hf", "pf", "nf", "cf", "iff1", "iff2", "im",
    "cycles",
};
// clang-format on

bool live_value_named(const char *name, LiveValue *live) {
    for (size_t i = 0; i < LIVE_COUNT; i++) {
        if (strcasecmp(name, live_names[i]) == 0) {
            *live = (LiveValue)i;
            return true;
        }
    }
    return false;
}

static const char *evaluate_operation(const Dialect *dialect, const Expr *expr, const Live *live,
                                      int32_t *result) {
    if (operator_is_real(expr->op)) {
        return "a fraction cannot be made of a value of the running machine";
    }
    int32_t left = 0;
    const char *problem = live_evaluate(dialect, expr->left, live, &left);
    if (problem) {
        return problem;
    }
    if (expr->op == OP_CHOOSE) {
        return live_evaluate(dialect, left ? expr->right->left : expr->right->right, live, result);
    }
    if (expr->op == OP_PEEK || expr->op == OP_DPEEK) {
        const uint8_t high =
            expr->op == OP_DPEEK ? live->read(live->memory, (uint16_t)((uint32_t)left + 1)) : 0;
        *result = high << 8 | live->read(live->memory, (uint16_t)left);
        return NULL;
    }
    const bool is_decided = left ? expr->op == OP_LOGICAL_OR : expr->op == OP_LOGICAL_AND;
    int32_t right = left;
    if (expr->kind == EXPR_BINARY && !is_decided) {
        problem = live_evaluate(dialect, expr->right, live, &right);
    }
    Number number = 0;
    if (!problem) {
        problem = arithmetic_apply(dialect, expr->op, left, right, &number);
    }
    *result = arithmetic_integer(number);
    return problem;
}

const char *live_evaluate(const Dialect *dialect, const Expr *expr, const Live *live,
                          int32_t *result) {
    if (expr->kind == EXPR_VALUE || expr->kind == EXPR_LIVE) {
        *result = expr->kind == EXPR_LIVE ? live->values[expr->live]
                                          : arithmetic_integer(expr->value.number);
        return NULL;
    }
    if ((expr->kind != EXPR_UNARY && expr->kind != EXPR_BINARY) || expr->op == OP_ALTERNATIVES) {
        return "this has no value";
    }
    return evaluate_operation(dialect, expr, live, result);
}
