#include "front/instruction/simple.h"

#include "front/assembler.h"
#include "front/instruction/forms.h"
#include "front/parse/plain.h"

// No register has over three letters. To sjasmplus, one in mixed case may be a symbol.
static bool is_in_one_case(const Name *name) {
    const char first = name->text[0];
    const int differences =
        (first ^ name->text[name->length / 2]) | (first ^ name->text[name->length - 1]);
    return (differences & ('a' ^ 'A')) == 0;
}

// Returns SHAPE_NONE if there is any doubt whether the token is a register, a condition or a value.
static ALWAYS_INLINE IsaShape sure_shape(const Dialect *dialect, const Token *token) {
    const Word *word = token_word(token);
    if (!word) {
        return token->kind != TOKEN_STRING && plain_is_value(dialect, token) ? SHAPE_VALUE
                                                                             : SHAPE_NONE;
    }
    const Symbol *symbol = token->name->symbol;
    const bool may_be_symbol = word->is_nickname || (symbol && symbol->kind != SYMBOL_UNDEFINED);
    if (may_be_symbol || word->expression || !is_in_one_case(token->name)) {
        return SHAPE_NONE;
    }
    return word->shape;
}

// Moves past an operand and returns its shape, or returns SHAPE_NONE if it is not simple.
static ALWAYS_INLINE IsaShape take_operand(const Dialect *dialect, const Token **at) {
    const Token *first = *at;
    if (first->sign != '(') {
        *at = first + 1;
        return sure_shape(dialect, first);
    }
    const IsaShape inner = sure_shape(dialect, first + 1);
    if (!inner || first[2].sign != ')') {
        return SHAPE_NONE;
    }
    *at = first + 3;
    return inner == SHAPE_VALUE ? SHAPE_AT_VALUE : operand_shape_in_parentheses(inner);
}

static bool has_value(IsaShape shape) {
    return shape == SHAPE_VALUE || shape == SHAPE_AT_VALUE;
}

// A dialect may give a value another meaning, and a #define may have brought its parentheses.
static bool values_need_parsing(const Language *language, const Command *command) {
    return language->dialect.extension->assemble_instruction ||
           (command->line->expansion && command->parser->assembler->macros.has_defines);
}

SimpleInstruction simple_take(Language *language, Command *command) {
    const SimpleInstruction none = {0};
    const Token *at = command->at;
    const Token *second_start = NULL;
    IsaShape first = SHAPE_NONE;
    IsaShape second = SHAPE_NONE;
    if (!token_ends_statement(at)) {
        first = take_operand(&language->dialect, &at);
        if (first && at->sign == ',') {
            second_start = ++at;
            second = take_operand(&language->dialect, &at);
        }
        if (!first || (second_start && !second) || !token_ends_statement(at)) {
            return none;
        }
    }
    SimpleInstruction simple = none;
    if (has_value(first) || has_value(second)) {
        if ((has_value(first) && has_value(second)) || values_need_parsing(language, command)) {
            return none;
        }
        simple.value_index = has_value(first) ? 0 : 1;
        simple.value = has_value(first) ? command->at : second_start;
    }
    simple.encoding = forms_of_shapes(language, command->mnemonic, first, second);
    if (!simple.encoding || simple.encoding->is_respelt) {
        return none;
    }
    command->at = at;
    return simple;
}
