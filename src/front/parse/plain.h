// Most operands are plain: a name, a number or a string, or the sum or difference of two, with or
// without parentheses around it. No precedence decides what those mean, so their nodes are built
// here, at a fraction of what the grammar's stack costs. They are the nodes that it would build.
#ifndef FRONT_PARSE_PLAIN_H
#define FRONT_PARSE_PLAIN_H

#include "front/parse/parse.h"

// Whether the token is a value whatever stands around it.
static inline bool plain_is_value(const Dialect *dialect, const Token *token) {
    if (token->kind == TOKEN_NUMBER) {
        return !dialect->lexical.radix;
    }
    if (token->kind != TOKEN_NAME) {
        return token->kind == TOKEN_STRING && !dialect->extension->read_value;
    }
    // In ASCII, the signs that can start a name come before the letters.
    const bool is_ordinary = *token->text >= 'A' || (*token->text == '.' && token->length > 1);
    const Word *word = token->name->word;
    if (!is_ordinary || (word && word->expression)) {
        return false;
    }
    return !dialect->extension->read_value || (word && word->shape);
}

// Returns the operand that is one such name or number, with or without parentheses around it.
Expr *plain_lone_operand(Parser *parser, const Token *first);

// Adds operands for as long as they are plain. Returns false if any are left for the grammar.
bool plain_take_operands(Parser *parser);

// For PARSE_OPERAND: adds the operand if it is one plain value, and else returns false.
bool plain_take_operand(Parser *parser);

#endif
