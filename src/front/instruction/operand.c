#include "front/instruction/operand.h"

#include "resolve/eval/guess.h"

static bool names_symbol(const Command *command, const Expr *name) {
    return guess_about_name(command_resolver(command), OP_EXISTS, name->name,
                            expr_span(name, command->line));
}

IsaShape operand_shape_in_parentheses(IsaShape inner) {
    static const IsaShape shapes[SHAPE_COUNT] = {
        [SHAPE_BC] = SHAPE_AT_BC, [SHAPE_DE] = SHAPE_AT_DE, [SHAPE_HL] = SHAPE_AT_HL,
        [SHAPE_SP] = SHAPE_AT_SP, [SHAPE_IX] = SHAPE_AT_IX, [SHAPE_IY] = SHAPE_AT_IY,
        [SHAPE_C] = SHAPE_AT_C,
    };
    return shapes[inner];
}

static Operand classify_memory(const Command *command, Expr *group) {
    Expr *sum = NULL;
    Expr *first = group->left;
    for (; first->kind == EXPR_BINARY; first = first->left) {
        sum = first;
    }
    const IsaShape base = expr_shape(first);
    if (!sum && operand_shape_in_parentheses(base)) {
        return (Operand){operand_shape_in_parentheses(base), NULL, group};
    }
    if (sum && (base == SHAPE_IX || base == SHAPE_IY) &&
        (sum->op == OP_ADD || sum->op == OP_SUBTRACT)) {
        first->kind = EXPR_VALUE; // The offset of `ix-1+2` is `0-1+2`.
        first->value = (Value){0};
        return (Operand){base == SHAPE_IX ? SHAPE_AT_IX_OFFSET : SHAPE_AT_IY_OFFSET, group->left,
                         group};
    }
    // (hl+1) and (a) are forms that the CPU lacks, not addresses with a symbol missing.
    const bool is_register = base && base < SHAPE_NZ && !names_symbol(command, first);
    return (Operand){is_register ? SHAPE_COUNT : SHAPE_AT_VALUE, group, group};
}

Operand operand_classify(const Command *command, Expr *syntax) {
    const IsaShape shape = expr_shape(syntax);
    if (shape && !(syntax->name->word->is_nickname && names_symbol(command, syntax))) {
        return (Operand){shape, NULL, syntax};
    }
    if (syntax->kind == EXPR_PARENTHESES ||
        (syntax->kind == EXPR_BRACKETS &&
         !command->parser->language->dialect.operand.brackets_only_group)) {
        return classify_memory(command, syntax);
    }
    return (Operand){SHAPE_VALUE, syntax, syntax};
}

bool operand_is_optional(const Language *language, const Word *word) {
    if (word->intel) {
        return intel_operands(word->intel).written == 0;
    }
    const IsaCpu cpu = word->gives_way ? language->cpu : CPU_Z80;
    IsaEncoding encoding;
    return isa_match(cpu, word->mnemonic, (const IsaShape[ISA_MAX_OPERANDS]){SHAPE_NONE},
                     &encoding);
}

bool operand_as_symbol(const Command *command, Operand *operand) {
    if (!operand->syntax || operand->value) {
        return false;
    }
    const bool is_memory = operand->syntax->kind != EXPR_NAME;
    if (!names_symbol(command, is_memory ? operand->syntax->left : operand->syntax)) {
        return false;
    }
    operand->shape = is_memory ? SHAPE_AT_VALUE : SHAPE_VALUE;
    operand->value = operand->syntax;
    return true;
}
