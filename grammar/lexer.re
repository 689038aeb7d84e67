// The lexer for a statement's operands. Many characters mean one thing where a value is due and
// another after a value (`%101` and `7%3`, `&FF` and `a&b`, `*` as the address and as times), so
// there are two sets of rules, and the last token picks between them. The parser has no say.
#include "base/number.h"
#include "front/literal.h"
#include "parser.h"
#include "resolve/eval/guess.h"

/*!re2c
    re2c:define:YYCTYPE = uint8_t;
    re2c:define:YYCURSOR = parser->at;
    re2c:define:YYMARKER = marker;
    re2c:yyfill:enable = 0;
    re2c:yych:conversion = 1;

    blank       = [ \t];
    letter      = [a-zA-Z_];
    digit       = [0-9];
    mark        = [_$'];                     // between groups of digits
    binary      = [01] (mark? [01])*;
    decimal     = digit (mark? digit)*;
    hexadecimal = [0-9a-fA-F] (mark? [0-9a-fA-F])*;
    tail        = (letter | digit)*;
*/

static const Level levels_of_c[OP_COUNT] = {
    [OP_PAIR] = LEVEL_TIGHTEST, [OP_POWER] = LEVEL_POWER,
    [OP_MULTIPLY] = LEVEL_PRODUCT, [OP_DIVIDE] = LEVEL_PRODUCT, [OP_MODULO] = LEVEL_PRODUCT,
    [OP_ADD] = LEVEL_SUM, [OP_SUBTRACT] = LEVEL_SUM,
    [OP_SHIFT_LEFT] = LEVEL_SHIFT, [OP_SHIFT_RIGHT] = LEVEL_SHIFT,
    [OP_SHIFT_RIGHT_UNSIGNED] = LEVEL_SHIFT,
    [OP_MINIMUM] = LEVEL_EXTREMUM, [OP_MAXIMUM] = LEVEL_EXTREMUM,
    [OP_LESS] = LEVEL_ORDER, [OP_LESS_OR_EQUAL] = LEVEL_ORDER,
    [OP_GREATER] = LEVEL_ORDER, [OP_GREATER_OR_EQUAL] = LEVEL_ORDER,
    [OP_EQUAL] = LEVEL_EQUALITY, [OP_NOT_EQUAL] = LEVEL_EQUALITY,
    [OP_AND] = LEVEL_AND, [OP_XOR] = LEVEL_XOR, [OP_OR] = LEVEL_OR,
    [OP_LOGICAL_AND] = LEVEL_LOGICAL_AND, [OP_LOGICAL_OR] = LEVEL_LOGICAL_OR,
};

static const int token_of_level[] = {
    [LEVEL_AS_IN_C] = TOKEN_PREFIX, // all that the table above leaves out
    [LEVEL_PREFIX_LOOSEST] = TOKEN_PREFIX_LOOSEST,
    [LEVEL_LOGICAL_OR] = TOKEN_LOGICAL_OR,
    [LEVEL_LOGICAL_AND] = TOKEN_LOGICAL_AND,
    [LEVEL_OR] = TOKEN_OR,
    [LEVEL_XOR] = TOKEN_XOR,
    [LEVEL_AND] = TOKEN_AND,
    [LEVEL_PREFIX_LOOSE] = TOKEN_PREFIX_LOOSE,
    [LEVEL_EQUALITY] = TOKEN_EQUALITY,
    [LEVEL_EQUALITY_FROM_RIGHT] = TOKEN_EQUALITY_FROM_RIGHT,
    [LEVEL_ORDER] = TOKEN_ORDER,
    [LEVEL_ORDER_FROM_RIGHT] = TOKEN_ORDER_FROM_RIGHT,
    [LEVEL_EXTREMUM] = TOKEN_EXTREMUM,
    [LEVEL_SHIFT] = TOKEN_SHIFT,
    [LEVEL_SUM] = TOKEN_SUM,
    [LEVEL_PREFIX_SIGN] = TOKEN_PREFIX_SIGN,
    [LEVEL_PRODUCT] = TOKEN_PRODUCT,
    [LEVEL_BITWISE_TIGHT] = TOKEN_BITWISE_TIGHT,
    [LEVEL_POWER] = TOKEN_POWER,
    [LEVEL_TIGHTEST] = TOKEN_TIGHTEST,
};

static int token(YYSTYPE *out, Parser *parser, int kind, Operator op) {
    out->TOKEN_PREFIX = (Token){(uint32_t)(parser->token - parser->line->text), op};
    parser->after_operand = false;
    return kind;
}

static int operator(YYSTYPE *out, Parser *parser, Operator op) {
    const Level *levels = parser->syntax->dialect->levels;
    return token(out, parser, token_of_level[levels && levels[op] ? levels[op] : levels_of_c[op]],
                 op);
}

static int value(YYSTYPE *out, Parser *parser, Expr *expr) {
    out->TOKEN_VALUE = expr;
    parser->after_operand = true;
    return parser->failed ? TOKEN_YYerror : TOKEN_VALUE;
}

static int integer(YYSTYPE *out, Parser *parser, unsigned radix, size_t prefix, size_t suffix) {
    return value(out, parser, literal_integer(parser, radix, prefix, suffix));
}

static Name *intern(Parser *parser, const char *end) {
    return names_intern(parser->resolver->names, parser->token, (size_t)(end - parser->token));
}

static int named(YYSTYPE *out, Parser *parser, ExprKind kind, Name *name) {
    Expr *expr = parse_leaf(parser, kind);
    expr->name = name;
    return value(out, parser, expr);
}

static int temporary_label(YYSTYPE *out, Parser *parser, ExprKind kind) {
    return named(out, parser, kind, intern(parser, parser->token + strspn(parser->token, "0123456789")));
}

static int end(Parser *parser) {
    parser->at = parser->token;
    return TOKEN_YYEOF;
}

// A symbol may be named like a word operator. `high x` and `high,` are clear by themselves, but
// whether `high -1` is a difference depends on whether the source defines `high`.
static bool is_symbol_instead(Parser *parser, Name *name, Usage usage) {
    const char *next = scan_blanks(parser->at);
    if (usage == USAGE_FUNCTION || usage == USAGE_FUNCTION2) {
        return *next != '(';
    }
    if (usage == USAGE_NOTHING_FOLLOWS && !parser->expects_nul &&
        !parser->syntax->dialect->nul_is_reserved) {
        return true; // far more likely the character, whether or not the source has defined it
    }
    if (usage == USAGE_PREFIX) {
        const bool is_infix = strchr(",)]}*/|^<>=", *next) || (*next == '!' && next[1] == '=') ||
                              ((*next == '&' || *next == '%' || *next == '?') && scan_is_blank(next[1]));
        if (is_infix || scan_at_statement_end(parser->syntax, next)) {
            return true;
        }
        const Name *word = names_find(parser->resolver->names, next,
                                      (size_t)(scan_token(parser->syntax, next) - next));
        if (!strchr("+-&%", *next) && !(word && word->word && word->word->expression &&
                                        word->word->expression->usage == USAGE_BINARY)) {
            return false;
        }
    }
    return usage == USAGE_BINARY ||
           guess_about_name(parser->resolver, OP_EXISTS, name,
                            span_between(parser->line, parser->token, parser->at));
}

static int name_or_keyword(YYSTYPE *out, Parser *parser) {
    parser->at = scan_name(parser->syntax, parser->token);
    if (*parser->at == '\'') {
        parser->at = scan_token(parser->syntax, parser->token);
    }
    if (*parser->token == '.' && parser->at == parser->token + 1) {
        return value(out, parser, parse_leaf(parser, EXPR_HERE));
    }
    Name *name = intern(parser, parser->at);
    const ExpressionWord *word = name->word ? name->word->expression : NULL;
    if (!word || is_symbol_instead(parser, name, word->usage)) {
        return named(out, parser, EXPR_NAME, name);
    }
    switch (word->usage) {
    case USAGE_PREFIX:
        return operator(out, parser, word->op);
    case USAGE_FUNCTION:
        return token(out, parser, TOKEN_FUNCTION, word->op);
    case USAGE_FUNCTION2:
        return token(out, parser, TOKEN_FUNCTION_OF_TWO, word->op);
    default:
        return value(out, parser, literal_builtin(parser, word));
    }
}

// @101 is octal or binary in some dialects, @F10 hexadecimal in one, and @b and @f refer to a label `@@`.
static int at_sign(YYSTYPE *out, Parser *parser) {
    const Dialect *dialect = parser->syntax->dialect;
    const unsigned first = number_digit(parser->token[1]);
    if (dialect->at_sign == AT_RADIX || (dialect->at_radix && first < 10)) {
        return dialect->at_sign == AT_RADIX ? integer(out, parser, first + 1, 2, 0)
                                            : integer(out, parser, dialect->at_radix, 1, 0);
    }
    const Text text = {parser->token, (size_t)(scan_name(parser->syntax, parser->token) - parser->token)};
    if (dialect->at_sign == AT_OPTIONAL && (text_is(text, "@b") || text_is(text, "@f")) &&
        !guess_about_name(parser->resolver, OP_EXISTS, intern(parser, parser->at),
                          span_between(parser->line, parser->token, parser->at))) {
        return named(out, parser, text_is(text, "@b") ? EXPR_BACKWARD : EXPR_FORWARD,
                     names_intern_string(parser->resolver->names, "@@"));
    }
    return name_or_keyword(out, parser);
}

// What is the same wherever it stands.
static int punctuation(YYSTYPE *out, Parser *parser) {
    const char character = *parser->token;
    if (scan_at_statement_end(parser->syntax, parser->token) ||
        (character == ',' && parser->stop_at_comma && !parser->open_brackets)) {
        return end(parser);
    }
    switch (character) {
    case '(': case '[': case '{':
        parser->open_brackets += !parser->after_operand;
        return token(out, parser, character, OP_NONE);
    case ')': case ']': case '}':
        parser->closed_bracket = parser->open_brackets > 0;
        parser->open_brackets -= parser->closed_bracket;
        (void)token(out, parser, character, OP_NONE);
        parser->after_operand = true;
        return character;
    case ',':
        return token(out, parser, character, OP_NONE);
    default:
        break;
    }
    if (character >= ' ' && character <= '~') {
        parser->at = scan_token(parser->syntax, parser->token);
        parse_fail_unexpected(parser, !parser->after_operand);
        return TOKEN_YYerror;
    }
    size_t length = 0;
    const char *description = parse_describe_character(parser->resolver->arena, parser->token, &length);
    parser->at = parser->token + length;
    parse_fail(parser, "unexpected character %s", description);
    return TOKEN_YYerror;
}

// Outside the values of a structure, sjasmplus's {address} and {b address} read memory.
static int brace(YYSTYPE *out, Parser *parser, Operator read) {
    if (parser->braces_group || !parser->syntax->dialect->braces_read_memory) {
        parser->at = parser->token + 1;
        return punctuation(out, parser);
    }
    parser->open_brackets++;
    return token(out, parser, TOKEN_MEMORY, read);
}

static int name_or(YYSTYPE *out, Parser *parser, Operator op) {
    if (scan_is(parser->syntax, *parser->token, CLASS_NAME_START)) {
        return name_or_keyword(out, parser);
    }
    return op ? operator(out, parser, op) : punctuation(out, parser);
}

// `% 1110 0100` and `1110 0100 b`. Returns 0 if neither is next.
static int spaced_binary(YYSTYPE *out, Parser *parser) {
    const bool has_prefix = *parser->token == '%';
    const char *end = parser->token + has_prefix;
    end += strspn(end, "01 ");
    if (has_prefix) {
        const Text digits = text_between(parser->token + 1, end);
        parser->at = digits.length ? digits.start + digits.length : parser->at;
        return digits.length ? integer(out, parser, 2, 1, 0) : 0;
    }
    if (end == parser->token || (*end | ' ') != 'b' || scan_is(parser->syntax, end[1], CLASS_NAME)) {
        return 0;
    }
    parser->at = end + 1;
    return integer(out, parser, 2, 0, 1);
}

static bool starts_dollar_name(Parser *parser) {
    const char *end = scan_name(parser->syntax, parser->token);
    return end > parser->token + 1 &&
           guess_about_name(parser->resolver, OP_EXISTS, intern(parser, end),
                            span_between(parser->line, parser->token, end));
}

static int where_value_is_due(YYSTYPE *out, Parser *parser) {
    const Dialect *dialect = parser->syntax->dialect;
    const char *marker = NULL;
    if (dialect->hash_marks_value && *parser->at == '#') {
        parser->token = ++parser->at;
    }
    if (dialect->dollar_may_start_name && *parser->at == '$' && starts_dollar_name(parser)) {
        return name_or_keyword(out, parser);
    }
    const int spaced = dialect->blanks_group_digits ? spaced_binary(out, parser) : 0;
    if (spaced) {
        return spaced;
    }
    /*!re2c
    decimal                      { return integer(out, parser, *parser->token == '0' &&
                                                  dialect->zero_starts_octal ? 8 : 10, 0, 0); }
    digit+ ('or' | 'and' | 'xor' | 'mod') digit tail {
                                   parser->at = parser->token + strspn(parser->token, "0123456789");
                                   return integer(out, parser, 10, 0, 0); }
    decimal 'd'                                    { return integer(out, parser, 10, 0, 1); }
    decimal "." digit+           { return value(out, parser, literal_fraction(parser)); }

    "%" binary                   { return integer(out, parser, 2, 1, 0); }
    ('0b' | '&x') binary         { return integer(out, parser, 2, 2, 0); }
    binary 'b'                   { return integer(out, parser, 2, 0, 1); }
    '&b' binary                  { return dialect->ampersand_needs_letter
                                              ? integer(out, parser, 2, 2, 0)
                                              : integer(out, parser, 16, 1, 0); }

    ('0o' | '0q' | '&o') decimal { return integer(out, parser, 8, 2, 0); }
    decimal [oOqQ]               { return integer(out, parser, 8, 0, 1); }

    [$#&] hexadecimal            { return integer(out, parser, 16, 1, 0); }
    ('0x' | '&h') hexadecimal    { return integer(out, parser, 16, 2, 0); }
    digit (mark? hexadecimal)? 'h' { return integer(out, parser, 16, 0, 1); }
    [xXhH] "'" [0-9a-fA-F]+ "'"  { return integer(out, parser, 16, 2, 1); }

    digit+ "_"? 'b'              { return temporary_label(out, parser, EXPR_BACKWARD); }
    digit+ "_"? 'f'              { return temporary_label(out, parser, EXPR_FORWARD); }
    digit+ "$"                   { return named(out, parser, EXPR_NAME, intern(parser, parser->at)); }
    "$" letter tail              { return name_or_keyword(out, parser); }
    "@" (letter | digit) tail    { return at_sign(out, parser); }

    [$#&%0-9] (letter | digit) tail {
        parse_fail(parser, "'%.*s' is not a valid number", (int)(parser->at - parser->token), parser->token);
        return TOKEN_YYerror;
    }

    "$" | "*"                    { return value(out, parser, parse_leaf(parser, EXPR_HERE)); }
    "$$" / (letter | [.@])       { return operator(out, parser, OP_PAGE_OF); }
    "$$"                         { return value(out, parser, parse_leaf(parser, EXPR_PAGE)); }
    "$$$"                        { return value(out, parser, parse_leaf(parser, EXPR_LOAD_HERE)); }
    ["']                         { return value(out, parser, literal_string(parser)); }

    "{"                          { return brace(out, parser, OP_DPEEK); }
    "{" blank* 'b' blank         { return brace(out, parser, OP_PEEK); }
    "{" blank* 'w' blank         { return brace(out, parser, OP_DPEEK); }
    "+"                          { return operator(out, parser, OP_PLUS); }
    "-"                          { return operator(out, parser, OP_NEGATE); }
    "~"                          { return operator(out, parser, OP_COMPLEMENT); }
    "!"                          { return name_or(out, parser, OP_NOT); }
    "?"                          { return name_or(out, parser, OP_DEFINED); }
    *                            { return name_or(out, parser, OP_NONE); }
    */
}

// Its second operand may follow without a blank, as in `14or128`.
static int word_operator(YYSTYPE *out, Parser *parser) {
    const char *name_end = scan_name(parser->syntax, parser->token);
    for (parser->at = parser->token; parser->at < name_end; parser->at++) {
        if (*parser->at == '$' || scan_is(parser->syntax, *parser->at, CLASS_DIGIT)) {
            break;
        }
    }
    const Word *word = intern(parser, parser->at)->word;
    if (word && word->expression && word->expression->usage == USAGE_BINARY) {
        return operator(out, parser, word->expression->op);
    }
    if (parser->syntax->dialect->blank_separates && scan_is_blank(parser->token[-1])) {
        return end(parser);
    }
    parser->at = name_end;
    return TOKEN_YYUNDEF;
}

static int stepping_pointer(YYSTYPE *out, Parser *parser) {
    if (!parser->allows_step || parser->step) {
        parser->at = parser->token + 1;
        return operator(out, parser, OP_ADD); // for the error at the parenthesis
    }
    parser->step = *parser->token;
    parser->token = parser->at - 1;
    return punctuation(out, parser);
}

static int string_after_value(YYSTYPE *out, Parser *parser) {
    if (!parser->syntax->dialect->string_ends_operands || !scan_is_blank(parser->token[-1])) {
        return punctuation(out, parser);
    }
    parser->at = scan_statement_end(parser->syntax, parser->token);
    (void)report_warning(parser->resolver->diagnostics, WARNING_DIALECT,
                         span_between(parser->line, parser->token, parser->at),
                         "this dialect ignores text after the last operand; is a comma missing?");
    return TOKEN_YYEOF;
}

static int after_value(YYSTYPE *out, Parser *parser) {
    const char *marker = NULL;
    if (*parser->token == ':' && parser->open_choices) {
        parser->at++;
        parser->open_choices--;
        return token(out, parser, ':', OP_NONE);
    }
    if (scan_at_statement_end(parser->syntax, parser->token)) {
        return end(parser);
    }
    /*!re2c
    ("+" | "++" | "-") ")" { return stepping_pointer(out, parser); }
    "**"               { return operator(out, parser, OP_POWER); }
    "*"                { return operator(out, parser, OP_MULTIPLY); }
    "/"                { return operator(out, parser, OP_DIVIDE); }
    "%" | "%%" blank   { return operator(out, parser, OP_MODULO); }
    "+"                { return operator(out, parser, OP_ADD); }
    "-"                { return operator(out, parser, OP_SUBTRACT); }
    "<<"               { return operator(out, parser, OP_SHIFT_LEFT); }
    ">>"               { return operator(out, parser, OP_SHIFT_RIGHT); }
    ">>>"              { return operator(out, parser, OP_SHIFT_RIGHT_UNSIGNED); }
    "<?"               { return operator(out, parser, OP_MINIMUM); }
    ">?"               { return operator(out, parser, OP_MAXIMUM); }
    "<"                { return operator(out, parser, OP_LESS); }
    "<=" | "=<"        { return operator(out, parser, OP_LESS_OR_EQUAL); }
    ">"                { return operator(out, parser, OP_GREATER); }
    ">=" | "=>"        { return operator(out, parser, OP_GREATER_OR_EQUAL); }
    "=" | "=="         { return operator(out, parser, OP_EQUAL); }
    "!=" | "<>" | "><" { return operator(out, parser, OP_NOT_EQUAL); }
    "&"                { return operator(out, parser, OP_AND); }
    "^"                { return operator(out, parser, parser->syntax->dialect->caret_is_power
                                                          ? OP_POWER : OP_XOR); }
    "|"                { return operator(out, parser, OP_OR); }
    "&&"               { const bool is_one = parser->syntax->dialect->ampersand_needs_letter;
                         parser->at -= is_one;
                         return operator(out, parser, is_one ? OP_AND : OP_LOGICAL_AND); }
    "||"               { return operator(out, parser, OP_LOGICAL_OR); }
    "?"                { parser->open_choices++; return token(out, parser, '?', OP_NONE); }
    ":"                { return parser->syntax->dialect->colon_pairs ? operator(out, parser, OP_PAIR)
                                                                     : punctuation(out, parser); }
    ["']               { return string_after_value(out, parser); }
    letter | "."       { return word_operator(out, parser); }
    *                  { return punctuation(out, parser); }
    */
}

int yylex(YYSTYPE *out, Parser *parser) {
    parser->at = scan_blanks(parser->at);
    parser->token = parser->at;
    parser->closed_bracket = false;
    return parser->after_operand ? after_value(out, parser) : where_value_is_due(out, parser);
}
