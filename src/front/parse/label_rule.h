// Is the first word of a statement its label or its operation? This table decides, and zedasm(5)
// prints the same one. A keyword is a mnemonic, a directive or a macro.
//
//     After the word        Other words             Keywords
//                           indented   column 0     indented   column 0
//     a colon               label      label        (1)        label
//     equ, = or macro       label      label        label      label
//     nothing               operation  label        operation  (2)
//     anything else         operation  label        operation  (3)
//
// Under "Label or operation", the manual lists every case of the three notes, as (1a) to (3h). Each
// note is a function in label_rule.c that tries them in that order, and names them so.
//
// zedasm-dialects(7) tells under the same heading what the options of a dialect change.
#ifndef FRONT_PARSE_LABEL_RULE_H
#define FRONT_PARSE_LABEL_RULE_H

#include "base/number.h"
#include "front/assembler.h"
#include "front/parse/head_word.h"

bool label_rule_consult(Assembler *assembler, const Command *command, const HeadWord *first,
                        bool in_column_zero);

// Whether the token starts an operand, and is no keyword, structure, colon or `=`.
static inline bool label_rule_is_plain_operand(const Token *token) {
    if (token->kind != TOKEN_NAME) {
        return token->sign == '(' ||
               (token->kind == TOKEN_NUMBER && number_digit(*token->text) < 10);
    }
    const Word *word = token->name->word;
    return *token->text != '.' && !word_is_operation(word) && !(word && word->structures);
}

// Most keywords are operations by their column of the table, or by (3c), and a glance at the next
// token shows it. False means that the table has to be consulted.
static inline bool label_rule_is_plain_operation(const Assembler *assembler, const Token *next,
                                                 bool in_column_zero) {
    const bool is_indented = !in_column_zero && !assembler->language.dialect.scope.labels_anywhere;
    const bool is_literal = next->kind > TOKEN_NAME;
    if (is_indented && (is_literal || next->kind == TOKEN_END)) {
        return true;
    }
    return label_rule_is_plain_operand(next) && !assembler->structures.open;
}

static inline bool label_rule_says_label(Assembler *assembler, const Command *command,
                                         const HeadWord *first, bool in_column_zero) {
    const Token *token = first->first;
    if (!head_word_is_operation(first)) {
        if (in_column_zero && token->kind == TOKEN_NAME) {
            return true;
        }
    } else if (!(assembler->language.dialect.scope.dot_marks_label && *token->text == '.') &&
               label_rule_is_plain_operation(assembler, first->end, in_column_zero)) {
        return false;
    }
    return label_rule_consult(assembler, command, first, in_column_zero);
}

// The colon of `:=` is not one.
static inline bool label_rule_is_colon(const Token *token) {
    return token->sign == ':' && !token_is_attached(token + 1, '=');
}

#endif
