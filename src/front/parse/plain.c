#include "front/parse/plain.h"

#include "front/parse/literal.h"

// Returns the token after a plain value, or after the sum or difference of two, or else NULL.
static inline const Token *plain_end(const Dialect *dialect, const Token *first) {
    if (!plain_is_value(dialect, first)) {
        return NULL;
    }
    const bool has_operator = first[1].sign == '+' || first[1].sign == '-';
    if (has_operator && !dialect->extension->read_value && plain_is_value(dialect, first + 2)) {
        return first + 3;
    }
    return first + 1;
}

static ALWAYS_INLINE Expr *plain_value(Parser *parser, const Token *token) {
    parser->last = token_text(token);
    if (token->kind == TOKEN_NUMBER) {
        return literal_integer(parser, token);
    }
    if (token->kind == TOKEN_STRING) {
        return literal_string(parser, token, '\0');
    }
    Expr *name = parser_leaf(parser, EXPR_NAME);
    name->name = token->name;
    return name;
}

static ALWAYS_INLINE Expr *plain_expression(Parser *parser, const Token *first, const Token *end) {
    Expr *left = plain_value(parser, first);
    if (end == first + 1 || parser->failed) {
        return left;
    }
    return parser_binary(parser, left, first[1].sign == '+' ? OP_ADD : OP_SUBTRACT,
                         plain_value(parser, first + 2));
}

static inline Expr *parenthesised(Parser *parser, const Token *open, Expr *inner,
                                  const Token *close) {
    const Line *line = parser->request.line;
    return parser_group(parser, EXPR_PARENTHESES,
                        (OperatorToken){token_span(open, line).offset, OP_NONE}, inner,
                        (OperatorToken){token_span(close, line).offset, OP_NONE});
}

bool plain_take_operands(Parser *parser) {
    const Dialect *dialect = &parser->language->dialect;
    for (const Token *first = parser->at;; first = ++parser->at) {
        const bool is_grouped = first->sign == '(';
        const Token *inner = is_grouped ? first + 1 : first;
        const Token *inner_end = plain_end(dialect, inner);
        if (!inner_end || (is_grouped && inner_end->sign != ')')) {
            return false;
        }
        const Token *end = is_grouped ? inner_end + 1 : inner_end;
        if (end->sign != ',' && !token_ends_statement(end)) {
            return false;
        }
        Expr *operand = plain_expression(parser, inner, inner_end);
        if (is_grouped) {
            operand = parenthesised(parser, first, operand, inner_end);
        }
        parser_add_operand(parser, operand);
        parser->at = end;
        if (end->sign != ',' || parser->failed) {
            return true;
        }
    }
}

Expr *plain_lone_operand(Parser *parser, const Token *first) {
    if (first->sign != '(') {
        return plain_value(parser, first);
    }
    return parenthesised(parser, first, plain_value(parser, first + 1), first + 2);
}

bool plain_take_operand(Parser *parser) {
    const Token *token = parser->at;
    const Token *limit = parser->request.limit;
    if (token == limit || !plain_is_value(&parser->language->dialect, token)) {
        return false;
    }
    const Token *end = token + 1;
    if (end != limit && end->sign != ',' && !token_ends_statement(end)) {
        return false;
    }
    parser_add_operand(parser, plain_value(parser, token));
    parser->at = end;
    return true;
}
