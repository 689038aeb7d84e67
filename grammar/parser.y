/* The grammar of a statement: `label? operation operands`.

   It knows no instruction and no directive. A register is a name like any other, and a directive's
   row names the form of its operands, which arrives here as the kind of the operation's terminal.

   Nor does it know an operator's precedence, which differs between dialects. It has a terminal for
   each Level of ir/dialect.h, and front/parse/terminals.c looks up which one an operator gets. */
%require "3.6"
%expect 0
%define api.pure full
%define api.token.prefix {TERMINAL_}
%define api.value.type union
%define parse.error custom
%param {Parser *parser}

%code requires {
#include "front/parse/parse.h"
}

%code provides {
int yylex(YYSTYPE *value, Parser *parser);
}

%code {
#include "base/limits.h"
#include "front/value/call.h"

#define YYINITDEPTH 32
// A stack that outgrows that goes into the arena, so nothing leaks if memory runs out.
#define YYMALLOC(size) arena_alloc(parser->resolver->arena, size)
#define YYFREE(stack) ((void)(stack))
#define YYMAXDEPTH (4 * LIMIT_EXPRESSION_DEPTH)

// Gives up on the statement if a node could not be made.
#define SET(result, node) do { if (!((result) = (node))) { YYABORT; } } while (0)

static void yyerror(Parser *parser, const char *message);
}

%token LABEL TAKES_VALUES TAKES_NAMES FRAGMENT
%token <Expr *> VALUE NAME
%token <CallToken> FUNCTION
%token <OperatorToken> MEMORY '}' '(' ')' '[' ']'

%right                       '?' ':'
%precedence <OperatorToken>  PREFIX_LOOSEST
%left <OperatorToken>        LOGICAL_OR
%left <OperatorToken>        LOGICAL_AND
%left <OperatorToken>        OR
%left <OperatorToken>        XOR
%left <OperatorToken>        AND
%precedence <OperatorToken>  PREFIX_LOOSE
%left <OperatorToken>        EQUALITY
%right <OperatorToken>       EQUALITY_FROM_RIGHT
%left <OperatorToken>        ORDER
%right <OperatorToken>       ORDER_FROM_RIGHT
%left <OperatorToken>        EXTREMUM
%left <OperatorToken>        SHIFT
%left <OperatorToken>        SUM
%precedence <OperatorToken>  PREFIX_SIGN
%left <OperatorToken>        PRODUCT
%left <OperatorToken>        BITWISE_TIGHT
%right <OperatorToken>       POWER
%left <OperatorToken>        TIGHTEST
%precedence <OperatorToken>  PREFIX

%nterm <Expr *> expr
%nterm <size_t> arguments

%%

/* The optional label is spelt out, and so is the usual operand, as each reduction costs a tenth of
   the parser's time. For the same reason, front/parse/plain.h has already taken the first operands
   for as long as they were plain. If that was all of them, the statement does not come here.

   A fragment is the values among the tokens that a directive reads for itself. */
statement
    : TAKES_VALUES operands         { YYACCEPT; }
    | LABEL TAKES_VALUES operands   { YYACCEPT; }
    | TAKES_NAMES names
    | LABEL TAKES_NAMES names
    | FRAGMENT operands
    ;

names
    : NAME                    { parser_add_operand(parser, $1); }
    | names ',' NAME          { parser_add_operand(parser, $3); }
    ;

operands
    : expr                    { parser_add_operand(parser, $1); }
    | operands ',' expr       { parser_add_operand(parser, $3); }
    | other_operand
    | operands ',' other_operand
    ;

/* Braces hold the values of a structure. They go into the one list, as markers. */
other_operand
    : %empty                  { parser_add_operand(parser, parser_leaf(parser, EXPR_EMPTY)); }
    | open_brace operands '}' { parser_add_operand(parser, parser_leaf(parser, EXPR_CLOSE_BRACE)); }
    ;

open_brace
    : '{'                     { parser_add_operand(parser, parser_leaf(parser, EXPR_OPEN_BRACE)); }
    ;

/* Its value is how many there are. */
arguments
    : expr                    { parser_add_argument(parser, $1); $$ = 1; }
    | arguments ',' expr      { parser_add_argument(parser, $3); $$ = $1 + 1; }
    ;

expr
    : VALUE
    | '(' expr ')'                  { SET($$, parser_group(parser, EXPR_PARENTHESES, $1, $2, $3)); }
    | '[' expr ']'                  { SET($$, parser_group(parser, EXPR_BRACKETS, $1, $2, $3)); }
    | FUNCTION '(' arguments ')'    { SET($$, call_finish(parser, $1, $3, $4)); }
    | MEMORY expr '}'               { SET($$, parser_memory(parser, $1, $2, $3)); }

    | PREFIX expr                   { SET($$, parser_unary(parser, $1, $2)); }
    | PREFIX_SIGN expr              { SET($$, parser_unary(parser, $1, $2)); }
    | PREFIX_LOOSE expr             { SET($$, parser_unary(parser, $1, $2)); }
    | PREFIX_LOOSEST expr           { SET($$, parser_unary(parser, $1, $2)); }

    | expr TIGHTEST expr            { SET($$, parser_binary(parser, $1, $2.op, $3)); }
    | expr POWER expr               { SET($$, parser_binary(parser, $1, $2.op, $3)); }
    | expr BITWISE_TIGHT expr       { SET($$, parser_binary(parser, $1, $2.op, $3)); }
    | expr PRODUCT expr             { SET($$, parser_binary(parser, $1, $2.op, $3)); }
    | expr SUM expr                 { SET($$, parser_binary(parser, $1, $2.op, $3)); }
    | expr SHIFT expr               { SET($$, parser_binary(parser, $1, $2.op, $3)); }
    | expr EXTREMUM expr            { SET($$, parser_binary(parser, $1, $2.op, $3)); }
    | expr ORDER expr               { SET($$, parser_binary(parser, $1, $2.op, $3)); }
    | expr ORDER_FROM_RIGHT expr    { SET($$, parser_binary(parser, $1, $2.op, $3)); }
    | expr EQUALITY expr            { SET($$, parser_binary(parser, $1, $2.op, $3)); }
    | expr EQUALITY_FROM_RIGHT expr { SET($$, parser_binary(parser, $1, $2.op, $3)); }
    | expr AND expr                 { SET($$, parser_binary(parser, $1, $2.op, $3)); }
    | expr XOR expr                 { SET($$, parser_binary(parser, $1, $2.op, $3)); }
    | expr OR expr                  { SET($$, parser_binary(parser, $1, $2.op, $3)); }
    | expr LOGICAL_AND expr         { SET($$, parser_binary(parser, $1, $2.op, $3)); }
    | expr LOGICAL_OR expr          { SET($$, parser_binary(parser, $1, $2.op, $3)); }

    | expr '?' expr ':' expr        { SET($$, parser_binary(parser, $3, OP_ALTERNATIVES, $5));
                                      SET($$, parser_binary(parser, $1, OP_CHOOSE, $$)); }
    ;

%%

static int yyreport_syntax_error(const yypcontext_t *context, Parser *parser) {
    yysymbol_kind_t expected[YYNTOKENS];
    const int count = yypcontext_expected_tokens(context, expected, YYNTOKENS);
    bool wanted_value = false;
    for (int i = 0; i < count; i++) {
        wanted_value = wanted_value || expected[i] == YYSYMBOL_VALUE;
    }
    parser_fail_unexpected(parser, wanted_value);
    return 0;
}

// With a custom report for syntax errors, Bison calls this only when its stack is full.
static void yyerror(Parser *parser, const char *message) {
    (void)message;
    parser_fail_too_deep(parser);
}
