// A relative jump takes a number for its distance, and only an address for its target. Which of the
// two an operand is shows in its labels, and so may not be known until the source has ended.
#include "dialect/wla/wla.h"

#include <limits.h>
#include <string.h>

enum { JUMP_SIZE = 2 };

typedef struct OpenJump {
    Statement *const *statement;
    const Line *line;
    const Expr *operand; // This is not bound.
    Expr end;            // A distance counts from here.
} OpenJump;

typedef VECTOR(OpenJump) OpenJumps;

static bool has_undefined_name(const Expr *expr) {
    if (expr->kind == EXPR_NAME) {
        return !expr->name->symbol || expr->name->symbol->kind == SYMBOL_UNDEFINED;
    }
    if (expr->kind == EXPR_BINARY && has_undefined_name(expr->right)) {
        return true;
    }
    const bool has_left =
        expr->kind == EXPR_BINARY || expr->kind == EXPR_UNARY || expr_is_group(expr);
    return has_left && has_undefined_name(expr->left);
}

// One that is subtracted cancels one that is added. Whatever is in doubt counts as an address.
static int count_addresses(const Expr *expr) {
    if (expr->kind == EXPR_NAME) {
        const Symbol *symbol = expr->name->symbol;
        return has_undefined_name(expr) || symbol->kind == SYMBOL_LABEL || symbol->positional;
    }
    if (expr->kind == EXPR_UNARY || expr_is_group(expr)) {
        return count_addresses(expr->left);
    }
    if (expr->kind != EXPR_BINARY) {
        return expr->kind != EXPR_STRING && (expr->kind != EXPR_VALUE || expr->positional);
    }
    const int left = count_addresses(expr->left);
    const int right = count_addresses(expr->right);
    if (expr->op == OP_ADD || expr->op == OP_SUBTRACT) {
        return expr->op == OP_ADD ? left + right : left - right;
    }
    return left != 0 || right != 0;
}

// A distance from 80h to FFh is the byte itself, and so goes backwards.
static Expr *add_end(Arena *arena, Expr *distance, Expr end) {
    Expr sign_bit = expr_of_number(CHAR_BIT - 1);
    Expr one = expr_of_number(1);
    Expr page = expr_of_number(UINT8_MAX + 1);
    Expr top = expr_of_operation(OP_SHIFT_RIGHT, distance, &sign_bit);
    Expr goes_back = expr_of_operation(OP_EQUAL, &top, &one);
    Expr excess = expr_of_operation(OP_MULTIPLY, &goes_back, &page);
    Expr signed_distance = expr_of_operation(OP_SUBTRACT, distance, &excess);
    Expr target = expr_of_operation(OP_ADD, &signed_distance, &end);
    target.offset = distance->offset;
    target.length = distance->length;
    target.positional = true;
    return expr_copy(arena, &target);
}

static void settle_jumps(Assembler *assembler, void *state) {
    const OpenJumps *jumps = state;
    for (const OpenJump *jump = jumps->items; jump < jumps->items + jumps->count; jump++) {
        const Statement *statement = *jump->statement;
        Fixup *fixup = statement && statement->line == jump->line ? statement->fixups : NULL;
        if (fixup && count_addresses(jump->operand) == 0) {
            fixup->expr = add_end(assembler->arena, fixup->expr, jump->end);
        }
    }
}

static const StateKind jumps_kind = {sizeof(OpenJumps), settle_jumps};

bool wla_aim_relative_jump(Assembler *assembler, Command *command) {
    const char *mnemonic = isa_mnemonic_name(command->mnemonic);
    if (command->operands.count == 0 ||
        (strcmp(mnemonic, "jr") != 0 && strcmp(mnemonic, "djnz") != 0)) {
        return false;
    }
    Resolver *resolver = &assembler->resolver;
    Expr **operand = &VECTOR_LAST(&command->operands);
    Expr end = layout_here(resolver);
    end.value.number += JUMP_SIZE;
    if (has_undefined_name(*operand)) {
        const OpenJump jump = {resolver->layout.tail, command->line,
                               expr_copy(assembler->arena, *operand), end};
        OpenJumps *jumps = assembler_state(assembler, &jumps_kind);
        VECTOR_PUSH(assembler->arena, jumps, jump);
    } else if (count_addresses(*operand) == 0) {
        *operand = add_end(assembler->arena, *operand, end);
    }
    return false;
}
