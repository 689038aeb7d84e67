// The parser turns the tokens of a statement into expressions. The grammar is grammar/parser.y;
// terminals.c feeds it, parse.c builds its nodes and reports its errors, and plain.c spares it the
// operands that need no grammar.
//
// The expressions are scratch. They last until parser_recycle, so whatever is kept is copied.
#ifndef FRONT_PARSE_PARSE_H
#define FRONT_PARSE_PARSE_H

#include "base/compiler.h"
#include "front/evidence.h"
#include "front/language.h"
#include "ir/expr.h"
#include "ir/token.h"
#include "resolve/resolver.h"

#include <time.h>

// An operator or a bracket, as the grammar gets it.
typedef struct OperatorToken {
    uint32_t offset;
    Operator op;
} OperatorToken;

// The name of a function.
typedef struct CallToken {
    uint32_t offset;
    uint32_t length;
    const ExpressionWord *word;
} CallToken;

typedef enum {
    PARSE_VALUES,   // A statement whose operands are expressions.
    PARSE_NAMES,    // A statement whose operands are names.
    PARSE_FRAGMENT, // Expressions up to the end of the statement.
    PARSE_OPERAND,  // One expression, up to a comma.
} ParseGoal;

// What to parse.
typedef struct ParseRequest {
    const Line *line;
    const Token *first;
    const Token *limit; // The parse stops here at the latest. It may be NULL.
    const Name *operation;
    ParseGoal goal;
    bool has_label;
    uint8_t overlap;      // So many characters of `first` belong to the operation, as in `size #2`.
    bool expects_nul;     // The statement may well ask whether a macro's argument is missing.
    bool allows_step;     // An operand may be (hl+) or (hl-).
    bool braces_group;    // The operands are the values of a structure.
    bool reads_registers; // A register stands for what it holds while a test runs.
} ParseRequest;

// What the grammar is to get next.
typedef enum { DUE_LABEL, DUE_OPERATION, DUE_VALUE, DUE_OPERATOR, DUE_NAME, DUE_COMMA } Due;

typedef struct Parser {
    Assembler *assembler; // Only a dialect's handlers get it.
    Language *language;
    Resolver *resolver;
    Evidence *evidence;
    time_t time;
    bool time_is_utc;
    uint32_t counter;     // This is the next value of __COUNTER__.
    uint32_t turn;        // The turns of the innermost loop count from 0.
    bool may_lack_opener; // A statement that was in error may have been meant to open a block.
    // Whether `.end` is a label or a directive depends on what the source has used dots for.
    bool has_dotted_label;
    bool has_dotted_directive;
    const Symbol *last_defined; // IFUSED without a name asks about this.

    // The parse in hand
    ParseRequest request;
    const Token *at;       // After a parse, this is the token that ended it.
    const char *remainder; // The part of a split token that comes before `at`, or NULL.
    Text last;             // The spelling of the last terminal.
    Due due;
    char step; // The sign in (hl+) or (hl-), if there was one.
    bool failed;
    bool closed_bracket; // The last terminal took one from `open_brackets`.
    uint32_t open_brackets;
    uint32_t open_choices; // Each `?` waits for its `:`.

    Buffer message;
    ExprList operands;
    ExprList arguments; // These belong to the calls that are still open.
    ExprList nodes;
    size_t nodes_used;
} Parser;

// Adds to `operands`, as `request` asks. Returns false after reporting an error.
bool parser_run(Parser *parser);

static inline void parser_recycle(Parser *parser) {
    parser->operands.count = 0;
    parser->nodes_used = 0;
}

// Returns how tightly a binary operator binds in a dialect.
Level operator_level(const Dialect *dialect, Operator op);

// Names a character for a message, with advice if it only looks like an ASCII one.
const char *parser_describe_character(Arena *arena, const char *at, size_t *length);

// The rest is for the grammar and its terminals.

// Parses from `at` on.
void parser_run_grammar(Parser *parser);

static inline Expr *parser_node(Parser *parser, ExprKind kind, uint32_t offset, uint32_t length) {
    if (parser->nodes_used == parser->nodes.count) {
        Arena *arena = parser->resolver->arena;
        VECTOR_PUSH(arena, &parser->nodes, ARENA_NEW(arena, Expr));
    }
    Expr *node = parser->nodes.items[parser->nodes_used++];
    *node = (Expr){.kind = kind, .offset = offset, .length = length};
    return node;
}

static inline Span parser_last_span(const Parser *parser) {
    return span_between(parser->request.line, parser->last.start, text_end(parser->last));
}

// Makes the last terminal reach through a later token.
static inline void parser_take_through(Parser *parser, const Token *last) {
    parser->last = text_between(parser->last.start, token_end(last));
    parser->at = last + 1;
}

// Returns a node that covers the last terminal.
static inline Expr *parser_leaf(Parser *parser, ExprKind kind) {
    const Span span = parser_last_span(parser);
    return parser_node(parser, kind, span.offset, span.length);
}

static inline void parser_add_operand(Parser *parser, Expr *operand) {
    VECTOR_PUSH(parser->resolver->arena, &parser->operands, operand);
}

static inline void parser_add_argument(Parser *parser, Expr *argument) {
    VECTOR_PUSH(parser->resolver->arena, &parser->arguments, argument);
}

// Each returns NULL after an error, such as that the result is too deep.
Expr *parser_unary(Parser *parser, OperatorToken token, Expr *operand);
Expr *parser_binary(Parser *parser, Expr *left, Operator op, Expr *right);
Expr *parser_group(Parser *parser, ExprKind kind, OperatorToken open, Expr *inner,
                   OperatorToken close);
Expr *parser_memory(Parser *parser, OperatorToken open, Expr *address, OperatorToken close);

// These report at the last terminal. Only the first error of a statement counts.
void parser_fail(Parser *parser, const char *format, ...) PRINTF_LIKE(2, 3);
void parser_fail_unexpected(Parser *parser, bool wanted_value);
void parser_fail_too_deep(Parser *parser);

#endif
