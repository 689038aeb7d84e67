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

#include "front/assembler.h"
#include "front/parse/head_word.h"

bool label_rule_consult(Assembler *assembler, const Command *command, const HeadWord *first,
                        bool in_column_zero);

// Most lines are an indented instruction, which is in the last two rows whatever comes after it,
// unless that is a colon, an `=` or a directive.
static inline bool label_rule_says_label(Assembler *assembler, const Command *command,
                                         const HeadWord *first, bool in_column_zero) {
    const Token *next = first->end;
    if (first->mnemonic && !in_column_zero && !assembler->language.dialect.scope.labels_anywhere) {
        const bool is_plain_name = next->kind == TOKEN_NAME && *next->text != '.' &&
                                   !(next->name->word && next->name->word->directive);
        if (is_plain_name || next->sign == '(' || next->kind == TOKEN_END ||
            next->kind == TOKEN_NUMBER) {
            return false;
        }
    }
    return label_rule_consult(assembler, command, first, in_column_zero);
}

// The colon of `:=` is not one.
static inline bool label_rule_is_colon(const Token *token) {
    return token->sign == ':' && !token_is_attached(token + 1, '=');
}

#endif
