#include "front/parse/literal.h"

#include "base/number.h"
#include "base/printable.h"
#include "base/real.h"
#include "front/parse/tokens.h"
#include "host/clock.h"
#include "resolve/emit/fixup.h"
#include "resolve/eval/arithmetic.h"
#include "resolve/eval/charmap.h"

#include <stdlib.h>
#include <string.h>

enum { LONGEST_FRACTION = 64, END_MARK = 0x80 };

// A final B or D is a suffix unless the radix has that digit.
bool literal_follows_radix(const Parser *parser, const Token *token) {
    const unsigned radix = parser->language->dialect.lexical.radix;
    const char last = (char)(token_end(token)[-1] | ' ');
    const bool has_suffix = (last == 'b' || last == 'd') && number_digit(last) >= radix;
    return number_digit(*token->text) < 10 && number_hex_length(token->text) == token->length &&
           !has_suffix;
}

Expr *literal_in_radix(Parser *parser, const Token *token) {
    const unsigned radix = parser->language->dialect.lexical.radix;
    uint64_t value = 0;
    for (const char *at = token->text; at < token_end(token); at++) {
        value = value * radix + number_digit(*at);
        if (number_digit(*at) >= radix || value > UINT32_MAX) {
            return literal_bad_number(parser,
                                      value > UINT32_MAX ? NUMBER_TOO_LARGE : NUMBER_WRONG_DIGIT);
        }
    }
    return literal_number(parser, (int32_t)value);
}

Expr *literal_integer(Parser *parser, const Token *token) {
    if (*token->text == '0' && token->value > 7 &&
        strspn(token->text, "0123456789") == token->length) {
        parser->evidence->facts[FACT_LEADING_ZERO] = true;
    }
    Expr *number = literal_number(parser, (int32_t)token->value);
    number->may_be_label = token_may_be_label(token);
    return number;
}

Expr *literal_bad_number(Parser *parser, NumberFault fault) {
    static const char *const problems[] = {
        [NUMBER_MALFORMED] = "is not a valid number",
        [NUMBER_WRONG_DIGIT] = "has a digit that its base lacks",
        [NUMBER_TOO_LARGE] = "needs over 32 bits",
    };
    parser_fail(parser, "'%.*s' %s", (int)parser->last.length, parser->last.start, problems[fault]);
    return literal_number(parser, 0);
}

static Expr *fraction_node(Parser *parser, Number number) {
    Expr *node = literal_number(parser, number);
    node->is_fraction = parser->language->dialect.expression.arithmetic != ARITHMETIC_REAL;
    return node;
}

Expr *literal_fraction(Parser *parser) {
    const size_t length = parser->last.length;
    char digits[LONGEST_FRACTION] = "";
    memcpy(digits, parser->last.start, length < sizeof digits ? length : sizeof digits - 1);
    const Number number = strtod(digits, NULL);
    if (parser->language->dialect.expression.arithmetic == ARITHMETIC_UNSIGNED_16) {
        parser_fail(parser, "'%s' is a fraction, and this dialect has only integers", digits);
    } else if (number > UINT32_MAX) {
        parser_fail(parser, "'%s' needs over 32 bits", digits);
    }
    return fraction_node(parser, number);
}

static unsigned read_digits(const char **at, const char *end, unsigned radix, size_t most) {
    unsigned value = 0;
    for (; most > 0 && *at < end && number_digit(**at) < radix; most--) {
        value = value * radix + number_digit(*(*at)++);
    }
    return value;
}

static uint8_t read_octal(Parser *parser, const char **at, const char *end, size_t most) {
    const char *backslash = *at - 1;
    const unsigned value = read_digits(at, end, 8, most);
    (void)fixup_check_range(parser->resolver, span_between(parser->request.line, backslash, *at),
                            (int32_t)value, 1);
    return (uint8_t)value;
}

// `*at` is the character after the backslash.
static uint8_t read_escape(Parser *parser, const char **at, const char *end) {
    static const char letters[] = "abdefnrtv";
    static const uint8_t codes[] = {'\a', '\b', 127, 27, '\f', '\n', '\r', '\t', '\v'};
    const Escapes *set = parser->language->lexer.escapes;
    const char letter = (char)(set->any_case ? **at | ' ' : **at);
    if (**at == '0' || (set->octal && number_digit(**at) < 8)) {
        return read_octal(parser, at, end, set->octal ? 3 : 1);
    }
    const bool is_known = strchr(set->letters, letter) != NULL;
    if (is_known && letter != 'x') {
        ++*at;
        return codes[strchr(letters, letter) - letters];
    }
    if (is_known && *at + 1 < end && number_digit((*at)[1]) < 16) {
        ++*at;
        return (uint8_t)read_digits(at, end, 16, 2);
    }
    if (strchr("\\\"'?", **at)) {
        return (uint8_t) * (*at)++;
    }
    (void)report_warning(parser->resolver->diagnostics, WARNING_ESCAPE,
                         span_between(parser->request.line, *at - 1, *at + 1),
                         "unknown escape sequence; the backslash is %s",
                         set->keeps_other ? "kept" : "dropped");
    return set->keeps_other ? '\\' : (uint8_t) * (*at)++;
}

// 5Ch is also the second byte of some Shift-JIS characters. Their first bytes from E0h up are
// letters in Latin-1, so only those below A0h, and outside a UTF-8 sequence, give one away.
static const char *find_split_character(const char *at, const char *end) {
    while (at < end) {
        const Glyph glyph = printable_glyph(at, (size_t)(end - at));
        const bool is_first_of_two =
            glyph.kind == GLYPH_INVALID && glyph.code > 0x80 && glyph.code < 0xA0 && at + 1 < end;
        if (is_first_of_two && at[1] == '\\') {
            return at;
        }
        at += glyph.size + is_first_of_two;
    }
    return NULL;
}

static void check_shift_jis(Parser *parser, Text string) {
    if (!memchr(string.start, '\\', string.length)) {
        return; // Most strings have no backslash, and need no decoding.
    }
    const char *character = find_split_character(string.start, text_end(string));
    if (character) {
        (void)report_warning(parser->resolver->diagnostics, WARNING_ESCAPE,
                             span_between(parser->request.line, character, character + 2),
                             "if this is a Shift-JIS character, its second byte is taken for a "
                             "backslash; single quotes have no escapes");
    }
}

static Expr *string_node(Parser *parser, const void *bytes, size_t size) {
    Expr *node = parser_leaf(parser, EXPR_STRING);
    node->string.bytes = bytes;
    node->string.size = (uint32_t)size;
    return node;
}

// The likely cause is a closing quote that a word processor has curled.
static void report_open_string(Parser *parser, const Token *token) {
    const char *curly = strpbrk(token->text, "\xE2\n");
    size_t length = 0;
    parser->last = text_between(token->text, strchr(token->text, '\n'));
    if (*curly == '\n') {
        parser_fail(parser, "the string has no closing %c", *token->text);
    } else {
        parser_fail(parser, "the string has no closing %c; it holds %s", *token->text,
                    parser_describe_character(parser->resolver->arena, curly, &length));
    }
}

static uint8_t code_of(Parser *parser, uint8_t character) {
    Expr *string = string_node(parser, &character, 1);
    (void)charmap_apply(parser->resolver, string, parser->request.line);
    return string->string.bytes[0];
}

// The mark goes on the codes, not on the characters.
static void mark_end(Parser *parser, Expr *string, char suffix) {
    (void)charmap_apply(parser->resolver, string, parser->request.line);
    const uint32_t size = string->string.size;
    uint8_t *bytes = (uint8_t *)arena_copy(parser->resolver->arena, string->string.bytes, size);
    if (suffix == 'z') {
        string->string.size++;
    } else if (size > 0) {
        bytes[size - 1] |= END_MARK;
    }
    string->string.bytes = bytes;
    string->string.is_mapped = true;
}

Expr *literal_string(Parser *parser, const Token *token, char suffix) {
    const Lexer *lexer = &parser->language->lexer;
    const char quote = *token->text;
    const bool has_escapes = lexer_is(lexer, quote, CLASS_ESCAPING_QUOTE);
    if (has_escapes && !lexer_is(lexer, '\'', CLASS_ESCAPING_QUOTE)) {
        check_shift_jis(parser, token_text(token));
    }
    if (token->kind == TOKEN_OPEN_STRING) {
        report_open_string(parser, token);
        return string_node(parser, "", 0);
    }
    const char *end = token_end(token) - 1;
    uint8_t *bytes = arena_alloc(parser->resolver->arena, token->length);
    size_t size = 0;
    const bool is_latin_1 = parser->language->dialect.lexical.strings_are_latin_1;
    const bool maps_now = lexer->escapes->escapes_map && parser->resolver->charmap &&
                          memchr(token->text, '\\', token->length);
    for (const char *at = token->text + 1; at < end;) {
        char character = *at++;
        if (character == quote) {
            at++; // A doubled quote stands for one.
        }
        if (is_latin_1 && (character == '\xC2' || character == '\xC3') && (*at & 0xC0) == 0x80) {
            character = (char)((uint8_t)character << 6 | (*at++ & 0x3F));
        }
        const bool is_escape = character == '\\' && has_escapes && at < end;
        const uint8_t byte = is_escape ? read_escape(parser, &at, end) : (uint8_t)character;
        bytes[size++] = maps_now && !is_escape ? code_of(parser, byte) : byte;
    }
    Expr *string = string_node(parser, bytes, size);
    string->string.is_mapped = maps_now;
    if (suffix) {
        mark_end(parser, string, suffix);
    }
    return string;
}

static Expr *timestamp(Parser *parser, bool is_date) {
    const struct tm parts = host_calendar_time(parser->time, parser->time_is_utc);
    const size_t room = sizeof "-2147483648-12-31";
    char *text = arena_alloc(parser->resolver->arena, room);
    return string_node(parser, text,
                       strftime(text, room, is_date ? "%Y-%m-%d" : "%H:%M:%S", &parts));
}

static uint32_t include_level(const Line *line) {
    uint32_t level = 0;
    for (; line->origin->site.line; line = line->origin->site.line) {
        if (line->origin->kind == ORIGIN_FILE) {
            level++;
        }
    }
    return level;
}

static Expr *file_path(Parser *parser, bool is_main) {
    const Line *line = parser->request.line;
    while (line->origin->site.line && (is_main || line->origin->kind != ORIGIN_FILE)) {
        line = line->origin->site.line;
    }
    const char *path = line->origin->file->path;
    return string_node(parser, path, strlen(path));
}

Expr *literal_builtin(Parser *parser, const ExpressionWord *word) {
    switch (word->usage) {
    case USAGE_NOTHING_FOLLOWS: {
        const bool is_empty = token_ends_statement(parser->at);
        parser->at = tokens_statement_end(parser->at);
        return literal_number(parser, arithmetic_truth(&parser->language->dialect, is_empty));
    }
    case USAGE_HERE:
        return parser_leaf(parser, EXPR_HERE);
    case USAGE_DATE:
    case USAGE_TIME:
        return timestamp(parser, word->usage == USAGE_DATE);
    case USAGE_PI:
        return fraction_node(parser, REAL_PI);
    case USAGE_TURN:
        return literal_number(parser, parser->turn);
    case USAGE_COUNTER:
        return literal_number(parser, parser->counter++);
    case USAGE_CPU:
        return literal_number(parser, language_has_cpu_of(parser->language, word));
    case USAGE_INCLUDE_LEVEL:
        return literal_number(parser, include_level(parser->request.line));
    case USAGE_FILE:
        return file_path(parser, word->number);
    case USAGE_STRING:
        return string_node(parser, word->text, strlen(word->text));
    case USAGE_LINE:
        return literal_number(parser, parser->request.line->number);
    default:
        return literal_number(parser, word->number);
    }
}
