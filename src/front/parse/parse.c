#include "front/parse/parse.h"

#include "base/buffer.h"
#include "base/limits.h"
#include "base/printable.h"
#include "front/check/check.h"
#include "front/parse/plain.h"
#include "front/value/strings.h"

#include <stdarg.h>
#include <string.h>

typedef struct Lookalike {
    uint32_t first;
    uint32_t last;
    const char *name;
} Lookalike;

// What word processors and web pages put in the place of ASCII; 80h..9Fh as in Windows-1252.
static const Lookalike lookalikes[] = {
    {0x2018, 0x201B, "a typographic single quote; write ' instead"},
    {0x0091, 0x0092, "a typographic single quote; write ' instead"},
    {0x201C, 0x201F, "a typographic double quote; write \" instead"},
    {0x0093, 0x0094, "a typographic double quote; write \" instead"},
    {0x2032, 0x2033, "a prime, or typographic quote; write ' or \" instead"},
    {0x00B4, 0x00B4, "an acute accent, not a quote; write ' instead"},
    {0x2010, 0x2012, "a typographic hyphen or dash; write - instead"},
    {0x2013, 0x2013, "a typographic en dash; write - instead"},
    {0x2014, 0x2015, "a typographic em dash; write - instead"},
    {0x0096, 0x0097, "a typographic dash; write - instead"},
    {0x2212, 0x2212, "a typographic minus sign or dash; write - instead"},
    {0x00D7, 0x00D7, "a multiplication sign; write * instead"},
    {0x200B, 0x200F, "an invisible character; delete it"},
};

static bool take_plain(Parser *parser) {
    const ParseRequest *request = &parser->request;
    if (request->overlap) {
        return false;
    }
    if (request->goal == PARSE_VALUES) {
        return plain_take_operands(parser);
    }
    return request->goal == PARSE_OPERAND && plain_take_operand(parser);
}

bool parser_run(Parser *parser) {
    parser->at = parser->request.first;
    parser->step = '\0';
    parser->failed = false;
    if (!take_plain(parser)) {
        parser_run_grammar(parser);
    }
    return !parser->failed;
}

static inline Expr *adopt(Parser *parser, Expr *node, Operator op, Expr *left, Expr *right) {
    const Expr *deeper = right && right->depth > left->depth ? right : left;
    parser->evidence->operators[op] = true;
    node->op = op;
    node->left = left;
    node->right = right;
    node->depth = (uint16_t)(deeper->depth + 1);
    if (node->depth > LIMIT_EXPRESSION_DEPTH) {
        parser_fail_too_deep(parser);
        return NULL;
    }
    return node;
}

static Expr *node_between(Parser *parser, ExprKind kind, uint32_t start, uint32_t end) {
    return parser_node(parser, kind, start, end - start);
}

Expr *parser_unary(Parser *parser, OperatorToken token, Expr *operand) {
    Expr *node = node_between(parser, EXPR_UNARY, token.offset, operand->offset + operand->length);
    if (token.op == OP_DEFINED) {
        check_defined_operator(parser, operand);
    }
    return adopt(parser, node, token.op, operand, NULL);
}

Expr *parser_binary(Parser *parser, Expr *left, Operator op, Expr *right) {
    if (op == OP_JOIN) {
        return strings_join(parser, left, right);
    }
    Expr *node = node_between(parser, EXPR_BINARY, left->offset, right->offset + right->length);
    node = adopt(parser, node, op, left, right);
    if (node && node->depth > 1) {
        check_grouping(parser, node);
    }
    return node;
}

Expr *parser_group(Parser *parser, ExprKind kind, OperatorToken open, Expr *inner,
                   OperatorToken close) {
    return adopt(parser, node_between(parser, kind, open.offset, close.offset + 1), OP_NONE, inner,
                 NULL);
}

Expr *parser_memory(Parser *parser, OperatorToken open, Expr *address, OperatorToken close) {
    return adopt(parser, node_between(parser, EXPR_UNARY, open.offset, close.offset + 1), open.op,
                 address, NULL);
}

void parser_fail(Parser *parser, const char *format, ...) {
    if (parser->failed) {
        return;
    }
    parser->failed = true;
    Buffer text = {.arena = parser->resolver->arena};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&text, format, arguments);
    va_end(arguments);
    (void)report_error(parser->resolver->diagnostics, parser_last_span(parser), "%s",
                       buffer_string(&text));
}

void parser_fail_unexpected(Parser *parser, bool wanted_value) {
    const char *wanted = "an operator, a comma or the end of the line";
    if (wanted_value) {
        wanted = "a value";
    } else if (parser->open_choices) {
        wanted = "the ':' of this '?'";
    } else if (parser->open_brackets || parser->closed_bracket) {
        wanted = "an operator or the matching closing bracket";
    }
    if (parser->last.length == 0) {
        parser_fail(parser, "expected %s", wanted);
    } else {
        parser_fail(parser, "expected %s, found '%.*s'", wanted, (int)parser->last.length,
                    parser->last.start);
    }
}

void parser_fail_too_deep(Parser *parser) {
    parser->failed = true;
    (void)report_fatal(parser->resolver->diagnostics, parser_last_span(parser),
                       "the expression is nested deeper than the limit of %d",
                       LIMIT_EXPRESSION_DEPTH);
}

const char *parser_describe_character(Arena *arena, const char *at, size_t *length) {
    const Glyph glyph = printable_glyph(at, strnlen(at, sizeof(uint32_t)));
    const uint32_t code = glyph.code;
    *length = glyph.size;
    if (code >= ' ' && code <= '~') {
        return arena_printf(arena, "'%c'", *at);
    }
    const char *number = *length > 1
                             ? arena_printf(arena, "'%.*s' (U+%04X)", (int)*length, at, code)
                             : arena_printf(arena, "%02Xh", code);
    for (size_t i = 0; i < COUNT_OF(lookalikes); i++) {
        if (code >= lookalikes[i].first && code <= lookalikes[i].last) {
            return arena_printf(arena, "%s, %s", number, lookalikes[i].name);
        }
    }
    return number;
}
