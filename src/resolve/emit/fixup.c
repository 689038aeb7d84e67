#include "resolve/emit/fixup.h"

#include "resolve/eval/arithmetic.h"
#include "resolve/eval/evaluate.h"

enum { RESTART_SPACING = 8 };

// In 16-bit arithmetic -2 is FFFEh.
static int32_t with_sign(const Dialect *dialect, int32_t value) {
    return dialect->expression.arithmetic == ARITHMETIC_UNSIGNED_16 ? (int16_t)value : value;
}

// Returns what would make a value fit a byte or a word, or NULL if nothing plainly would.
static const char *advice_on_size(Span span) {
    const char *text = span.line->text + span.offset;
    const bool is_string = span.length > 3 && (*text == '\'' || *text == '"') &&
                           memchr(text + 1, *text, span.length - 1) == text + span.length - 1;
    if (is_string && *text == '\'' && text[1] == '\\') {
        return "between single quotes a backslash is a character like any other; an escape needs "
               "double quotes";
    }
    if (is_string) {
        return "each character of a string takes a byte, and only DB stores any number of them";
    }
    if (*text == '\\') {
        return NULL; // An escape in a string cannot be masked.
    }
    return "mask it with & if its low bits are meant, or pass the --dialect of an assembler that "
           "keeps them";
}

static bool report_overflow(Resolver *resolver, Span span, int32_t value, const char *field,
                            const char *advice) {
    const char *text = value < 0
                           ? arena_printf(resolver->arena, "%d does not fit in %s", value, field)
                           : arena_printf(resolver->arena, "%d (%Xh) does not fit in %s", value,
                                          (unsigned)value, field);
    if (resolver->dialect->expression.truncates) {
        (void)report_warning(resolver->diagnostics, WARNING_TRUNCATION, span,
                             "%s; only its low bits are kept", text);
    } else {
        Diagnostic *error = report_error(resolver->diagnostics, span, "%s", text);
        report_note(resolver->diagnostics, advice ? error : NULL, NOWHERE, "%s",
                    advice ? advice : "");
    }
    return resolver->dialect->expression.truncates;
}

static inline bool fits(const Dialect *dialect, int32_t value, uint32_t width) {
    const int64_t limit = (int64_t)1 << 8 * width;
    const int32_t signed_value = with_sign(dialect, value);
    return signed_value >= -limit && signed_value < limit;
}

bool fixup_check_range(Resolver *resolver, Span span, int32_t value, uint32_t width) {
    static const char *const fields[] = {"a byte (-256..255)", "a word (-65536..65535)",
                                         "three bytes"};
    if (fits(resolver->dialect, value, width)) {
        return true;
    }
    return report_overflow(resolver, span, value, fields[width - 1], advice_on_size(span));
}

static void report_distance(Resolver *resolver, Span span, int32_t distance) {
    const long long excess =
        distance > 0 ? (long long)distance - INT8_MAX : INT8_MIN - (long long)distance;
    Diagnostic *error =
        report_error(resolver->diagnostics, span,
                     "the relative jump is out of range by %lld byte%s: its distance is %+d, "
                     "and the limits are -128 and +127",
                     excess, excess == 1 ? "" : "s", distance);
    report_note(resolver->diagnostics, error, NOWHERE,
                "jp reaches any address; for djnz, write 'dec b' and 'jp nz'");
}

static void report_field(Resolver *resolver, Span span, IsaField field, int32_t value) {
    static const char *const choices[] = {
        [FIELD_BIT] = "a bit number (0..7)",
        [FIELD_RESTART] = "a restart address (00h, 08h, 10h .. 38h)",
        [FIELD_MODE] = "an interrupt mode (0, 1 or 2)",
        [FIELD_ZERO] = "0, the only constant that 'out (c)' can send",
        [FIELD_RESTART_NUMBER] = "a restart number (0..7)",
    };
    if (field == FIELD_BYTE || isa_field_is_word(field)) {
        (void)fixup_check_range(resolver, span, value, field == FIELD_BYTE ? 1 : 2);
    } else if (field == FIELD_OFFSET) {
        (void)report_overflow(resolver, span, value, "an index offset (-128..127)",
                              "the offset is signed; move the index register nearer");
    } else if (field == FIELD_RELATIVE) {
        report_distance(resolver, span, value);
    } else {
        (void)report_error(resolver->diagnostics, span, "%d is not %s", value, choices[field]);
    }
}

static bool is_relative(const Statement *statement, const Fixup *fixup) {
    return statement->kind == STATEMENT_INSTRUCTION &&
           statement->encoding->fields[fixup->position] == FIELD_RELATIVE;
}

static bool is_word(const Statement *statement, const Fixup *fixup) {
    return statement->kind == STATEMENT_INSTRUCTION
               ? statement->encoding->fields[fixup->position] == FIELD_WORD
               : fixup->width == 2;
}

// A relative jump needs its own address as well as its target.
static bool lacks_own_address(const Statement *statement, const Fixup *fixup) {
    return statement->anchor && is_relative(statement, fixup);
}

static void store_operand(Resolver *resolver, Statement *statement, const Fixup *fixup,
                          int32_t value) {
    const Dialect *dialect = resolver->dialect;
    const IsaField field = statement->encoding->fields[fixup->position];
    if (field == FIELD_RELATIVE) {
        value = (int32_t)((uint32_t)value - statement->address - statement->size);
    }
    if (field == FIELD_RELATIVE || field == FIELD_OFFSET) {
        value = with_sign(dialect, value);
    }
    const bool is_restart_number = field == FIELD_RESTART && value > 0 && value < RESTART_SPACING;
    if (is_restart_number && dialect->operand.restart_by_number) {
        value *= RESTART_SPACING;
    }
    if (!isa_encode_field(statement->encoding, fixup->position, value, statement->bytes)) {
        report_field(resolver, expr_span(fixup->expr, fixup->line), field, value);
    }
}

static NEVER_INLINE void store_checked(Resolver *resolver, Statement *statement, Fixup fixup,
                                       int32_t value) {
    // An address past the top of memory is one error, not one for each use.
    const bool is_past_top = value >= ADDRESS_SPACE && fixup.expr->positional;
    if (is_past_top && resolver->layout.overflows && !resolver->dialect->expression.truncates) {
        return;
    }
    if (resolver->dialect->expression.addresses_carry_page && value > 0 &&
        is_word(statement, &fixup)) {
        value %= ADDRESS_SPACE;
    }
    // The address after the last byte of memory is 0, as the CPU counts.
    if (value == ADDRESS_SPACE && is_past_top && is_word(statement, &fixup)) {
        value = 0;
    }
    if (statement->kind == STATEMENT_INSTRUCTION) {
        store_operand(resolver, statement, &fixup, value);
        return;
    }
    if (!fits(resolver->dialect, value, fixup.width)) {
        (void)fixup_check_range(resolver, expr_span(fixup.expr, fixup.line), value, fixup.width);
    }
    for (uint32_t i = 0; i < fixup.width; i++) {
        statement->bytes[fixup.position + i] = (uint8_t)((uint32_t)value >> 8 * i);
    }
}

// Returns how many bytes the value takes if they simply hold it, low byte first, or else 0.
static inline uint32_t plain_width(const Statement *statement, const Fixup *fixup) {
    static const uint8_t widths[] = {[FIELD_BYTE] = 1, [FIELD_WORD] = 2};
    if (statement->kind != STATEMENT_INSTRUCTION) {
        return fixup->width <= 2 ? fixup->width : 0;
    }
    const IsaField field = statement->encoding->fields[fixup->position];
    return field < COUNT_OF(widths) ? widths[field] : 0;
}

// No dialect has a rule for a byte from 0 to FFh, or for a word from 0 to FFFFh.
static inline void store(Resolver *resolver, Statement *statement, const Fixup *fixup,
                         int32_t value) {
    const uint32_t width = plain_width(statement, fixup);
    const uint32_t limit = 1U << 8 * width;
    if (width == 0 || (uint32_t)value >= limit) {
        store_checked(resolver, statement, *fixup, value);
        return;
    }
    uint8_t *bytes = statement->bytes + (statement->kind == STATEMENT_INSTRUCTION
                                             ? statement->encoding->field_at[fixup->position]
                                             : fixup->position);
    bytes[0] = (uint8_t)value;
    if (width == 2) {
        bytes[1] = (uint8_t)(value >> 8);
    }
}

static NEVER_INLINE void defer(Arena *arena, Statement *statement, Fixup fixup) {
    fixup.expr = expr_copy(arena, fixup.expr);
    fixup.next = statement->fixups;
    statement->fixups = ARENA_NEW(arena, Fixup);
    *statement->fixups = fixup;
}

void fixup_add(Resolver *resolver, Statement *statement, Fixup fixup) {
    if (!fixup.line) {
        fixup.line = statement->line;
    }
    if (expr_is_constant(fixup.expr) && !lacks_own_address(statement, &fixup)) {
        store(resolver, statement, &fixup,
              arithmetic_whole(resolver->dialect, fixup.expr->value.number));
    } else {
        defer(resolver->arena, statement, fixup);
    }
}

void fixup_finish(Resolver *resolver, Statement *statement) {
    for (const Fixup *fixup = statement->fixups; fixup; fixup = fixup->next) {
        int32_t value = 0;
        // An anchor that is still there has failed, and with it the statement's own address.
        if (evaluate_finally(resolver, fixup->expr, fixup->line, &value) &&
            !lacks_own_address(statement, fixup)) {
            store(resolver, statement, fixup, value);
        }
    }
}
