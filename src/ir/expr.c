#include "ir/expr.h"

Expr expr_of_operation(Operator op, Expr *left, Expr *right) {
    return (Expr){.kind = EXPR_BINARY,
                  .op = op,
                  .positional = left->positional || right->positional,
                  .offset = right->offset,
                  .length = right->length,
                  .left = left,
                  .right = right};
}

Expr *expr_copy(Arena *arena, const Expr *expr) {
    Expr *copy = ARENA_NEW(arena, Expr);
    *copy = *expr;
    if (expr->kind == EXPR_UNARY || expr->kind == EXPR_BINARY || expr_is_group(expr)) {
        copy->left = expr_copy(arena, expr->left);
    }
    if (expr->kind == EXPR_BINARY) {
        copy->right = expr_copy(arena, expr->right);
    }
    return copy;
}

Expr *expr_new_operation(Arena *arena, Operator op, Expr *left, Expr *right) {
    const Expr operation = expr_of_operation(op, left, right);
    return expr_copy(arena, &operation);
}
