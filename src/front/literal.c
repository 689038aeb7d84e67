#include "front/literal.h"

#include "base/number.h"
#include "base/printable.h"
#include "resolve/emit/fixup.h"
#include "resolve/eval/arithmetic.h"

#include <stdlib.h>

enum { LONGEST_FRACTION = 64 };

// Which characters mean something after a backslash.
typedef struct EscapeSet {
    const char *letters;
    bool any_case;
    bool octal;       // else only \0
    bool keeps_other; // the backslash before any other character stays
} EscapeSet;

static const EscapeSet escape_sets[] = {
    [ESCAPES_USUAL] = {"abefnrtvx", false, true, true},
    [ESCAPES_C] = {"abefnrtvx", false, true, true},
    [ESCAPES_SJASM] = {"abdefnrtv", true, false, true},
    [ESCAPES_PASMO] = {"anrtx", false, true, false},
    [ESCAPES_Z80ASM] = {"anrt", false, true, false},
    [ESCAPES_RASM] = {"befnrtvx", false, false, false},
};

static Expr *number_node(Parser *parser, Number number) {
    Expr *node = parse_leaf(parser, EXPR_VALUE);
    node->value.number = number;
    return node;
}

Expr *literal_integer(Parser *parser, unsigned radix, size_t prefix, size_t suffix) {
    const int length = (int)(parser->at - parser->token);
    uint64_t value = 0;
    for (const char *at = parser->token + prefix; at < parser->at - suffix; at++) {
        const unsigned digit = number_digit(*at);
        if (digit == NOT_A_DIGIT) {
            continue; // a mark between groups of digits
        }
        value = value * radix + digit;
        if (digit >= radix || value > UINT32_MAX) {
            parse_fail(parser, "'%.*s' %s", length, parser->token,
                       digit >= radix ? "has a digit that its base lacks" : "needs over 32 bits");
            break;
        }
    }
    return number_node(parser, (int32_t)(uint32_t)value);
}

Expr *literal_fraction(Parser *parser) {
    const size_t length = (size_t)(parser->at - parser->token);
    char digits[LONGEST_FRACTION] = "";
    memcpy(digits, parser->token, length < sizeof digits ? length : sizeof digits - 1);
    const Number number = strtod(digits, NULL);
    if (parser->syntax->dialect->arithmetic != ARITHMETIC_REAL) {
        parse_fail(parser, "'%s' is a fraction, and this dialect has only integers", digits);
    } else if (number > UINT32_MAX) {
        parse_fail(parser, "'%s' needs over 32 bits", digits);
    }
    return number_node(parser, number);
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
    (void)fixup_check_range(parser->resolver, span_between(parser->line, backslash, *at),
                            (int32_t)value, 1);
    return (uint8_t)value;
}

// `*at` is the character after the backslash.
static uint8_t read_escape(Parser *parser, const char **at, const char *end) {
    static const char letters[] = "abdefnrtv";
    static const uint8_t codes[] = {'\a', '\b', 127, 27, '\f', '\n', '\r', '\t', '\v'};
    const EscapeSet *set = &escape_sets[parser->syntax->dialect->escapes];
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
    (void)report_warning(
        parser->resolver->diagnostics, WARNING_ESCAPE, span_between(parser->line, *at - 1, *at + 1),
        "unknown escape sequence; the backslash is %s", set->keeps_other ? "kept" : "dropped");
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

static void check_shift_jis(Parser *parser, const char *end) {
    if (!memchr(parser->token, '\\', (size_t)(end - parser->token))) {
        return; // most strings, which then need no decoding
    }
    const char *character = find_split_character(parser->token, end);
    if (character) {
        (void)report_warning(parser->resolver->diagnostics, WARNING_ESCAPE,
                             span_between(parser->line, character, character + 2),
                             "if this is a Shift-JIS character, its second byte is taken for a "
                             "backslash; single quotes have no escapes");
    }
}

static Expr *string_node(Parser *parser, const void *bytes, size_t size) {
    Expr *node = parse_leaf(parser, EXPR_STRING);
    node->string.bytes = bytes;
    node->string.size = (uint32_t)size;
    return node;
}

// "ab"z ends in a zero, and "ab"c in a character with bit 7 set.
static size_t apply_suffix(Parser *parser, uint8_t *bytes, size_t size) {
    const char suffix = (char)(*parser->at | ' ');
    if ((suffix != 'z' && suffix != 'c') || scan_is(parser->syntax, parser->at[1], CLASS_NAME)) {
        return size;
    }
    parser->at++;
    if (suffix == 'c' && size > 0) {
        bytes[size - 1] |= 0x80;
    }
    return size + (suffix == 'z');
}

Expr *literal_string(Parser *parser) {
    const char quote = *parser->token;
    const char *after = scan_string(parser->syntax, parser->token);
    const bool has_escapes = scan_has_escapes(parser->syntax->dialect, quote);
    if (has_escapes && !scan_has_escapes(parser->syntax->dialect, '\'')) {
        check_shift_jis(parser, after ? after : strchr(parser->token, '\n'));
    }
    if (!after) {
        parser->at = strchr(parser->token, '\n');
        const char *curly = strpbrk(parser->token, "\xE2\n");
        size_t length = 0;
        parse_fail(
            parser, "the string has no closing %c%s%s", quote, *curly == '\n' ? "" : "; it holds ",
            *curly == '\n' ? ""
                           : parse_describe_character(parser->resolver->arena, curly, &length));
        return string_node(parser, "", 0);
    }
    const char *end = after - 1;
    uint8_t *bytes = arena_alloc(parser->resolver->arena, (size_t)(after - parser->token));
    size_t size = 0;
    for (const char *at = parser->token + 1; at < end;) {
        const char character = *at++;
        at += character == quote;
        const bool is_escape = character == '\\' && has_escapes && at < end;
        bytes[size++] = is_escape ? read_escape(parser, &at, end) : (uint8_t)character;
    }
    parser->at = after;
    size = apply_suffix(parser, bytes, size);
    return string_node(parser, bytes, size);
}

static Expr *timestamp(Parser *parser, bool is_date) {
    struct tm parts = {0};
    (void)(parser->time_is_utc ? gmtime_r : localtime_r)(&parser->time, &parts);
    const size_t room = sizeof "-2147483648-12-31";
    char *text = arena_alloc(parser->resolver->arena, room);
    return string_node(parser, text,
                       strftime(text, room, is_date ? "%Y-%m-%d" : "%H:%M:%S", &parts));
}

Expr *literal_builtin(Parser *parser, const ExpressionWord *word) {
    switch (word->usage) {
    case USAGE_NOTHING_FOLLOWS: {
        const char *rest = scan_blanks(parser->at);
        parser->at = scan_statement_end(parser->syntax, rest);
        return number_node(parser, arithmetic_truth(parser->syntax->dialect, parser->at == rest));
    }
    case USAGE_HERE:
        return parse_leaf(parser, EXPR_HERE);
    case USAGE_DATE:
    case USAGE_TIME:
        return timestamp(parser, word->usage == USAGE_DATE);
    case USAGE_TURN:
        return number_node(parser, parser->turn);
    case USAGE_COUNTER:
        return number_node(parser, parser->counter++);
    case USAGE_LINE:
        return number_node(parser, parser->line->number);
    default:
        return number_node(parser, word->number);
    }
}
