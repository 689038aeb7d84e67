// Feeds the grammar. Many tokens mean one thing where a value is due and another after a value: `*`
// is the address or a product, `high` is a symbol or an operator, and `&FF` is a number or an AND.
// So there is a function for each state, and each terminal sets the one that follows it.
#include "front/instruction/intel.h"
#include "front/parse/literal.h"
#include "front/parse/parse.h"
#include "front/parse/tokens.h"
#include "front/value/call.h"
#include "parser.h"
#include "resolve/eval/guess.h"
#include "resolve/module/publics.h"
#include "resolve/symbol/choose.h"
#include "resolve/symbol/scope.h"

#include <string.h>

// clang-format off
static const Level levels_of_c[OP_COUNT] = {
    [OP_PAIR] = LEVEL_TIGHTEST, [OP_POWER] = LEVEL_POWER,
    [OP_MULTIPLY] = LEVEL_PRODUCT, [OP_DIVIDE] = LEVEL_PRODUCT, [OP_MODULO] = LEVEL_PRODUCT,
    [OP_FLOORED_DIVIDE] = LEVEL_PRODUCT, [OP_FLOORED_MODULO] = LEVEL_PRODUCT,
    [OP_ADD] = LEVEL_SUM, [OP_SUBTRACT] = LEVEL_SUM,
    [OP_SHIFT_LEFT] = LEVEL_SHIFT, [OP_SHIFT_RIGHT] = LEVEL_SHIFT,
    [OP_SHIFT_RIGHT_UNSIGNED] = LEVEL_SHIFT,
    [OP_MINIMUM] = LEVEL_EXTREMUM, [OP_MAXIMUM] = LEVEL_EXTREMUM, [OP_JOIN] = LEVEL_EXTREMUM,
    [OP_LESS] = LEVEL_ORDER, [OP_LESS_OR_EQUAL] = LEVEL_ORDER,
    [OP_GREATER] = LEVEL_ORDER, [OP_GREATER_OR_EQUAL] = LEVEL_ORDER,
    [OP_EQUAL] = LEVEL_EQUALITY, [OP_NOT_EQUAL] = LEVEL_EQUALITY,
    [OP_AND] = LEVEL_AND, [OP_XOR] = LEVEL_XOR, [OP_OR] = LEVEL_OR,
    [OP_LOGICAL_AND] = LEVEL_LOGICAL_AND, [OP_LOGICAL_OR] = LEVEL_LOGICAL_OR,
};

static const int terminal_of_level[] = {
    [LEVEL_AS_IN_C] = TERMINAL_PREFIX, // The table above leaves out the prefix operators.
    [LEVEL_PREFIX_LOOSEST] = TERMINAL_PREFIX_LOOSEST,
    [LEVEL_LOGICAL_OR] = TERMINAL_LOGICAL_OR,
    [LEVEL_LOGICAL_AND] = TERMINAL_LOGICAL_AND,
    [LEVEL_OR] = TERMINAL_OR,
    [LEVEL_XOR] = TERMINAL_XOR,
    [LEVEL_AND] = TERMINAL_AND,
    [LEVEL_PREFIX_LOOSE] = TERMINAL_PREFIX_LOOSE,
    [LEVEL_EQUALITY] = TERMINAL_EQUALITY,
    [LEVEL_EQUALITY_FROM_RIGHT] = TERMINAL_EQUALITY_FROM_RIGHT,
    [LEVEL_ORDER] = TERMINAL_ORDER,
    [LEVEL_ORDER_FROM_RIGHT] = TERMINAL_ORDER_FROM_RIGHT,
    [LEVEL_EXTREMUM] = TERMINAL_EXTREMUM,
    [LEVEL_SHIFT] = TERMINAL_SHIFT,
    [LEVEL_SUM] = TERMINAL_SUM,
    [LEVEL_PREFIX_SIGN] = TERMINAL_PREFIX_SIGN,
    [LEVEL_PRODUCT] = TERMINAL_PRODUCT,
    [LEVEL_BITWISE_TIGHT] = TERMINAL_BITWISE_TIGHT,
    [LEVEL_POWER] = TERMINAL_POWER,
    [LEVEL_TIGHTEST] = TERMINAL_TIGHTEST,
};
// clang-format on

static int value_is_due(Parser *parser, YYSTYPE *out);
static int operator_is_due(Parser *parser, YYSTYPE *out);

// Goes on at a place in the line, which may be inside a token.
static void resume_at(Parser *parser, const char *text) {
    parser->at = tokens_from(parser->at, text);
    parser->remainder = token_end(parser->at - 1) > text ? text : NULL;
}

// Makes the last terminal end at another place than its token does.
static void resize_last(Parser *parser, const char *end) {
    parser->last = text_between(parser->last.start, end);
    resume_at(parser, end);
}

// Returns the next token, or NULL if the operands end before it. `piece` has room for one that is
// split off.
static inline const Token *take(Parser *parser, Token *piece) {
    const Token *token = parser->at;
    parser->closed_bracket = false;
    if (parser->remainder) {
        *piece = lexer_read_piece(&parser->language->lexer, parser->remainder);
        parser->last = token_text(piece);
        resume_at(parser, token_end(piece));
        return piece;
    }
    const bool closes_choice = token->sign == ':' && parser->open_choices > 0;
    const bool ends_operand =
        token->sign == ',' && parser->request.goal == PARSE_OPERAND && parser->open_brackets == 0;
    if ((token_ends_statement(token) && !closes_choice) || ends_operand ||
        token == parser->request.limit) {
        parser->last = (Text){token->text, 0};
        return NULL;
    }
    parser->last = token_text(token);
    parser->at++;
    return token;
}

static inline int symbol(Parser *parser, YYSTYPE *out, int terminal, Operator op) {
    out->TERMINAL_PREFIX = (OperatorToken){parser_last_span(parser).offset, op};
    parser->due = DUE_VALUE;
    return terminal;
}

Level operator_level(const Dialect *dialect, Operator op) {
    const Level *levels = dialect->expression.levels;
    return levels && levels[op] ? levels[op] : levels_of_c[op];
}

static int operator(Parser *parser, YYSTYPE *out, Operator op) {
    const Level level = operator_level(&parser->language->dialect, op);
    return symbol(parser, out, terminal_of_level[level], op);
}

static inline int value(Parser *parser, YYSTYPE *out, Expr *expr) {
    out->TERMINAL_VALUE = expr;
    parser->due = DUE_OPERATOR;
    return parser->failed ? TERMINAL_YYerror : TERMINAL_VALUE;
}

static inline int named(Parser *parser, YYSTYPE *out, ExprKind kind, Name *name) {
    Expr *expr = parser_leaf(parser, kind);
    expr->name = name;
    return value(parser, out, expr);
}

static bool exists(Parser *parser, Name *name) {
    return guess_about_name(parser->resolver, OP_EXISTS, name, parser_last_span(parser));
}

static bool is_one_of(const Token *token, const char *signs) {
    return token->length > 0 && strchr(signs, *token->text);
}

// Whether the token can only go on from a value, and not start one.
static bool needs_value_before(const Token *token) {
    return token_ends_statement(token) || is_one_of(token, ",)]}*/|^<>=") ||
           (token->sign == '!' && token_is_attached(token + 1, '=')) ||
           (token->length == 1 && is_one_of(token, "&%?") && token[1].blank_before);
}

// A symbol may be named like a word operator. `high x` and `high,` are clear by themselves, but
// whether `high -1` is a difference depends on whether the source defines `high`.
static bool is_symbol_instead(Parser *parser, Name *name, Usage usage) {
    const Token *next = parser->at;
    switch (usage) {
    case USAGE_BINARY:
        return true;
    case USAGE_FUNCTION:
    case USAGE_FUNCTION2:
        return next->sign != '(';
    case USAGE_PREFIX:
        if (needs_value_before(next) || next == parser->request.limit) {
            return true;
        }
        if (!is_one_of(next, "+-&%") &&
            !(next->kind == TOKEN_NAME && word_has_usage(next->name->word, USAGE_BINARY))) {
            return false;
        }
        break;
    case USAGE_NOTHING_FOLLOWS:
        // It is far more likely the character, whether or not the source has defined it.
        if (!parser->request.expects_nul && !parser->language->dialect.expression.nul_is_reserved) {
            return true;
        }
        break;
    case USAGE_REGISTER:
        if (parser->request.reads_registers) {
            return true;
        }
        break;
    case USAGE_PI: {
        // Like any name, it may mean a symbol that differs only in case.
        const Expr reference = scope_reference(parser->resolver, name);
        if (choose_any(parser->resolver, &reference)) {
            return true;
        }
        break;
    }
    default:
        break;
    }
    return exists(parser, name);
}

static int keyword(Parser *parser, YYSTYPE *out, const ExpressionWord *word) {
    switch (word->usage) {
    case USAGE_PREFIX:
        return operator(parser, out, word->op);
    case USAGE_REGISTER:
    case USAGE_OPCODE:
        return value(parser, out, intel_value(parser, word));
    case USAGE_FUNCTION:
    case USAGE_FUNCTION2: {
        const Span span = parser_last_span(parser);
        out->TERMINAL_FUNCTION = (CallToken){span.offset, span.length, word};
        parser->due = DUE_VALUE;
        return TERMINAL_FUNCTION;
    }
    default:
        return value(parser, out, literal_builtin(parser, word));
    }
}

static int classify_value(Parser *parser, YYSTYPE *out, const Token *token);

// `.` is the address, `@b` and `@f` refer to a label `@@`, and `$abc` may be a number after all.
static int name_with_sign(Parser *parser, YYSTYPE *out, const Token *token) {
    Language *language = parser->language;
    if (*token->text == '.' && token->length == 1) {
        return value(parser, out, parser_leaf(parser, EXPR_HERE));
    }
    const bool is_backward = token_is_word(token, "@b");
    if ((is_backward || token_is_word(token, "@f")) &&
        language->dialect.scope.at_sign == AT_OPTIONAL && !exists(parser, token->name)) {
        return named(parser, out, is_backward ? EXPR_BACKWARD : EXPR_FORWARD,
                     names_intern_string(&language->names, "@@"));
    }
    if (*token->text == '$' && language->dialect.lexical.dollar_may_start_name) {
        const Token number = lexer_read_piece(&language->lexer, token->text);
        if (number.kind != TOKEN_NAME && !exists(parser, token->name)) {
            resize_last(parser, token_end(&number));
            return classify_value(parser, out, &number);
        }
    }
    return named(parser, out, EXPR_NAME, token->name);
}

static inline int name_or_keyword(Parser *parser, YYSTYPE *out, const Token *token) {
    Name *name = token->name;
    // In `title.."!"` the lexer has taken the operator for the end of the name.
    if (parser->at->kind == TOKEN_STRING && token->length > 2 &&
        memcmp(token_end(token) - 2, "..", 2) == 0) {
        resize_last(parser, token_end(token) - 2);
        return named(parser, out, EXPR_NAME,
                     names_intern(&parser->language->names, token->text, token->length - 2));
    }
    const ExpressionWord *word = name->word ? name->word->expression : NULL;
    if (word && !is_symbol_instead(parser, name, word->usage)) {
        return keyword(parser, out, word);
    }
    // In ASCII, the signs that can start a name come before the letters.
    return *token->text < 'A' ? name_with_sign(parser, out, token)
                              : named(parser, out, EXPR_NAME, name);
}

static int dollars(Parser *parser, YYSTYPE *out, const Token *token) {
    static const ExprKind kinds[] = {EXPR_HERE, EXPR_PAGE, EXPR_LOAD_HERE, EXPR_LOAD_PAGE};
    static const Operator queries[] = {OP_PAGE_OF, OP_LOAD_OF, OP_LOAD_PAGE_OF};
    const bool name_follows =
        parser->remainder || (parser->at->kind == TOKEN_NAME && !parser->at->blank_before);
    if (token->length >= 2 && name_follows) {
        return operator(parser, out, queries[token->length - 2]);
    }
    return value(parser, out, parser_leaf(parser, kinds[token->length - 1]));
}

// "ab"z ends in a zero, and "ab"c in a character with bit 7 set.
static int string(Parser *parser, YYSTYPE *out, const Token *token) {
    const Token *next = parser->at;
    char suffix = '\0';
    if (!next->blank_before && (token_is_word(next, "z") || token_is_word(next, "c"))) {
        suffix = (char)(*next->text | ' ');
        resize_last(parser, token_end(next));
    }
    return value(parser, out, literal_string(parser, token, suffix));
}

static int unexpected(Parser *parser, const Token *token, bool wanted_value) {
    if (token->kind == TOKEN_PROSE) {
        size_t length = 0;
        parser_fail(parser, "unexpected character %s",
                    parser_describe_character(parser->resolver->arena, token->text, &length));
    } else {
        parser_fail_unexpected(parser, wanted_value);
    }
    return TERMINAL_YYerror;
}

static int opening_bracket(Parser *parser, YYSTYPE *out, int terminal, Operator op) {
    parser->open_brackets++;
    return symbol(parser, out, terminal, op);
}

static inline int closing_bracket(Parser *parser, YYSTYPE *out, char sign) {
    parser->closed_bracket = parser->open_brackets > 0;
    if (parser->closed_bracket) {
        parser->open_brackets--;
    }
    (void)symbol(parser, out, sign, OP_NONE);
    parser->due = DUE_OPERATOR;
    return sign;
}

// Outside the values of a structure, {address} and {b address} read memory in some dialects.
static int opening_brace(Parser *parser, YYSTYPE *out) {
    if (parser->request.braces_group || !parser->language->dialect.expression.braces_read_memory) {
        return opening_bracket(parser, out, '{', OP_NONE);
    }
    const Token *size = parser->at;
    const bool is_byte = token_is_word(size, "b") && size[1].blank_before;
    if (is_byte || (token_is_word(size, "w") && size[1].blank_before)) {
        parser->at++;
    }
    return opening_bracket(parser, out, TERMINAL_MEMORY, is_byte ? OP_PEEK : OP_DPEEK);
}

// The lexer has found no number after the sign, as in `&FG`.
static int number_sign(Parser *parser, YYSTYPE *out, const Token *token) {
    const Token *next = parser->at;
    if (token->sign == '#' && parser->language->dialect.lexical.hash_marks_value) {
        return parser->language->dialect.expression.signs_take_bytes ? operator(parser, out,
                                                                                OP_PLUS)
                                                                     : value_is_due(parser, out);
    }
    if (next->kind < TOKEN_NAME || next->kind > TOKEN_FORWARD || next->blank_before) {
        return unexpected(parser, token, true);
    }
    resize_last(parser, token_end(next));
    return value(parser, out, literal_bad_number(parser, NUMBER_MALFORMED));
}

static int sign_before_value(Parser *parser, YYSTYPE *out, const Token *token) {
    switch (token->sign) {
    case '(':
    case '[':
        return opening_bracket(parser, out, token->sign, OP_NONE);
    case '{':
        return opening_brace(parser, out);
    case ')':
    case ']':
    case '}':
        return closing_bracket(parser, out, token->sign);
    case ',':
        return ',';
    case '*':
        return value(parser, out, parser_leaf(parser, EXPR_HERE));
    case '+':
        return operator(parser, out, OP_PLUS);
    case '-':
        return operator(parser, out, OP_NEGATE);
    case '~':
        return operator(parser, out, OP_COMPLEMENT);
    case '!':
        return operator(parser, out, OP_NOT);
    case '?':
        return operator(parser, out, OP_DEFINED);
    case '<':
    case '>':
        if (parser->language->dialect.expression.signs_take_bytes) {
            return operator(parser, out, token->sign == '<' ? OP_LOW : OP_HIGH);
        }
        return unexpected(parser, token, true);
    case '#':
    case '&':
    case '%':
        return number_sign(parser, out, token);
    default:
        return unexpected(parser, token, true);
    }
}

static int classify_value(Parser *parser, YYSTYPE *out, const Token *token) {
    if (parser->language->dialect.lexical.radix && literal_follows_radix(parser, token)) {
        return value(parser, out, literal_in_radix(parser, token));
    }
    switch (token->kind) {
    case TOKEN_NAME:
        return name_or_keyword(parser, out, token);
    case TOKEN_NUMBER:
        return value(parser, out, literal_integer(parser, token));
    case TOKEN_FRACTION:
        return value(parser, out, literal_fraction(parser));
    case TOKEN_BAD_NUMBER:
        return value(parser, out, literal_bad_number(parser, (NumberFault)token->value));
    case TOKEN_BACKWARD:
        return named(parser, out, EXPR_BACKWARD, token->name);
    case TOKEN_FORWARD:
        return named(parser, out, EXPR_FORWARD, token->name);
    case TOKEN_DOLLARS:
        return dollars(parser, out, token);
    case TOKEN_STRING:
    case TOKEN_OPEN_STRING:
        return string(parser, out, token);
    default:
        return sign_before_value(parser, out, token);
    }
}

static int value_is_due(Parser *parser, YYSTYPE *out) {
    Token piece;
    const Token *token = take(parser, &piece);
    if (!token) {
        return TERMINAL_YYEOF;
    }
    const DialectExtension *extension = parser->language->dialect.extension;
    // A dialect may count much work for a value, and one line may have very many.
    const bool has_own =
        extension->read_value && resolver_spend(parser->resolver, 0, parser->request.line);
    Expr *own = has_own ? extension->read_value(parser->assembler, token) : NULL;
    return own ? value(parser, out, own) : classify_value(parser, out, token);
}

// Takes the sign and the parenthesis of (hl+), (hl++) or (hl-), if they are next.
static bool take_step(Parser *parser, const Token *token) {
    const Token *close = parser->at;
    if (token->sign == '+' && token_is_attached(close, '+')) {
        close++;
    }
    if ((token->sign != '+' && token->sign != '-') || parser->step ||
        !token_is_attached(close, ')')) {
        return false;
    }
    parser->step = token->sign;
    parser->last = token_text(close);
    parser->at = close + 1;
    return true;
}

// `name##` declares the name external.
static bool take_external(Parser *parser, const Token *hashes) {
    const Token *name = hashes - 1;
    const bool follows_name = hashes == parser->at - 1 && name->kind == TOKEN_NAME;
    if (!follows_name || !parser->language->dialect.link.is_microsoft) {
        return false;
    }
    publics_declare(parser->resolver, name->name, token_span(name, parser->request.line),
                    LINKAGE_EXTERNAL);
    return true;
}

static int infix(Parser *parser, YYSTYPE *out, const Token *token) {
    if (token->sign == ':' && parser->open_choices > 0) {
        parser->open_choices--;
        return symbol(parser, out, ':', OP_NONE);
    }
    if (parser->request.allows_step && take_step(parser, token)) {
        return closing_bracket(parser, out, ')');
    }
    if (token->kind == TOKEN_HASHES && take_external(parser, token)) {
        return operator_is_due(parser, out);
    }
    const SettledOperator settled = token_operator(&parser->language->lexer, token);
    if (settled.op != OP_NONE && settled.length != token->length) {
        resize_last(parser, token->text + settled.length);
    }
    if (settled.op == OP_CHOOSE) {
        parser->open_choices++;
        return symbol(parser, out, '?', OP_NONE);
    }
    if (settled.op != OP_NONE) {
        const bool is_tight =
            *parser->last.start == '.' && parser->language->dialect.expression.dots_bind_tightly;
        return is_tight ? symbol(parser, out, TERMINAL_TIGHTEST, settled.op) :
                        operator(parser, out, settled.op);
    }
    if (parser->language->dialect.lexical.blank_separates && token == parser->at - 1 &&
        token->kind == TOKEN_NAME && token->blank_before) {
        parser->at--;
        parser->last.length = 0;
        return TERMINAL_YYEOF;
    }
    const bool follows_name = token == parser->at - 1 && token[-1].kind == TOKEN_NAME;
    if (token->sign == '(' && follows_name && call_report_unknown(parser, token - 1)) {
        return TERMINAL_YYerror;
    }
    return unexpected(parser, token, false);
}

// The braces around the values of an inner structure need no commas around them.
static bool lacks_comma(const Parser *parser, const Token *token) {
    return parser->request.braces_group && token == parser->at - 1 &&
           (token->sign == '{' || token[-1].sign == '}');
}

static int missing_comma(Parser *parser) {
    parser->at--;
    parser->due = DUE_VALUE;
    return ',';
}

static int operator_is_due(Parser *parser, YYSTYPE *out) {
    Token piece;
    const Token *token = take(parser, &piece);
    if (!token) {
        return TERMINAL_YYEOF;
    }
    switch (token->sign) {
    case ',':
        parser->due = DUE_VALUE;
        return ',';
    case ')':
    case ']':
    case '}':
        return closing_bracket(parser, out, token->sign);
    default:
        return lacks_comma(parser, token) ? missing_comma(parser) : infix(parser, out, token);
    }
}

// Whatever else follows a name is for the caller to take or to refuse.
static int comma_is_due(Parser *parser) {
    if (parser->at->sign != ',') {
        return TERMINAL_YYEOF;
    }
    parser->at++;
    parser->due = DUE_NAME;
    return ',';
}

static int name_is_due(Parser *parser, YYSTYPE *out) {
    Name *name = lexer_name_of(&parser->language->lexer, parser->at);
    parser->last = token_text(parser->at);
    if (!name) {
        parser_fail(parser, "'%s' needs a name here", parser->request.operation->text);
        return TERMINAL_YYerror;
    }
    parser->at++;
    (void)named(parser, out, EXPR_NAME, name);
    parser->due = DUE_COMMA;
    return TERMINAL_NAME;
}

static int operation_is_due(Parser *parser) {
    parser->due = DUE_VALUE;
    switch (parser->request.goal) {
    case PARSE_VALUES:
        return TERMINAL_TAKES_VALUES;
    case PARSE_NAMES:
        parser->due = DUE_NAME;
        return TERMINAL_TAKES_NAMES;
    default:
        return TERMINAL_FRAGMENT;
    }
}

int yylex(YYSTYPE *value, Parser *parser) {
    switch (parser->due) {
    case DUE_VALUE:
        return value_is_due(parser, value);
    case DUE_OPERATOR:
        return operator_is_due(parser, value);
    case DUE_LABEL: // Which word is the label has been decided by the table of label_rule.h.
        parser->due = DUE_OPERATION;
        return TERMINAL_LABEL;
    case DUE_OPERATION:
        return operation_is_due(parser);
    case DUE_NAME:
        return name_is_due(parser, value);
    default:
        return comma_is_due(parser);
    }
}

void parser_run_grammar(Parser *parser) {
    const ParseRequest *request = &parser->request;
    parser->remainder = NULL;
    parser->due = request->has_label ? DUE_LABEL : DUE_OPERATION;
    parser->open_brackets = 0;
    parser->open_choices = 0;
    parser->arguments.count = 0;
    if (request->overlap) {
        resume_at(parser, request->first->text + request->overlap);
    }
    if (yyparse(parser) == 0 && parser->last.length > 0 && request->goal != PARSE_NAMES) {
        parser_fail_unexpected(parser, false); // The statement was complete before this terminal.
    }
}
