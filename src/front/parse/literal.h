// The values of literals. Each function makes a node of the parser's last terminal.
#ifndef FRONT_PARSE_LITERAL_H
#define FRONT_PARSE_LITERAL_H

#include "front/parse/parse.h"

static inline Expr *literal_number(Parser *parser, Number number) {
    Expr *node = parser_leaf(parser, EXPR_VALUE);
    node->value.number = number;
    return node;
}

Expr *literal_integer(Parser *parser, const Token *token);
Expr *literal_fraction(Parser *parser);
Expr *literal_bad_number(Parser *parser, NumberFault fault);

// After .RADIX, a token that is all digits of base 16 is read again, whatever its kind.
bool literal_follows_radix(const Parser *parser, const Token *token);
Expr *literal_in_radix(Parser *parser, const Token *token);

// `suffix` is 'z', 'c' or '\0'.
Expr *literal_string(Parser *parser, const Token *token, char suffix);

// Takes __DATE__ and the like.
Expr *literal_builtin(Parser *parser, const ExpressionWord *word);

#endif
