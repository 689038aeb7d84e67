// rasm's real numbers and CHARSET.
#include "dialect/rasm/rasm.h"
#include "resolve/eval/charmap.h"
#include "resolve/eval/evaluate.h"

enum { REAL_SIZE = 5, EXPONENT_BIAS = 128, MANTISSA_BITS = 32, SIGN_BIT = 0x80 };

// The exponent, then the mantissa from its top byte, whose leading one gives way to the sign.
// Returns true if the bits that did not fit were worth half of the last one or more.
static bool encode(Number number, bool rounds, uint8_t bytes[REAL_SIZE]) {
    const Number top = (Number)((uint64_t)1 << MANTISSA_BITS);
    Number scaled = number < 0 ? -number : number;
    int exponent = EXPONENT_BIAS + MANTISSA_BITS;
    for (; scaled >= top; exponent++) {
        scaled /= 2;
    }
    for (; scaled < top / 2 && exponent > 0; exponent--) {
        scaled *= 2;
    }
    uint32_t mantissa = exponent > 0 ? (uint32_t)scaled : 0;
    const bool is_nearer_next = exponent > 0 && scaled - mantissa >= 0.5 && mantissa < UINT32_MAX;
    mantissa += rounds && is_nearer_next;
    bytes[0] = (uint8_t)exponent;
    for (size_t i = 1; i < REAL_SIZE; i++) {
        bytes[i] = (uint8_t)(mantissa >> 8 * (REAL_SIZE - 1 - i));
    }
    bytes[1] = (uint8_t)((bytes[1] & ~SIGN_BIT) | (number < 0 ? SIGN_BIT : 0));
    return is_nearer_next;
}

static void add_real(Assembler *assembler, Command *command, Expr *expr) {
    const bool is_amstrad = command->directive->variant == REAL_AMSTRAD;
    const Span span = expr_span(expr, command->line);
    Evaluation evaluation = {
        .resolver = &assembler->resolver, .urgency = URGENCY_NOW, .line = command->line};
    Value value = {0};
    if (evaluate(&evaluation, expr, &value) == OUTCOME_BLOCKED) {
        (void)command_fail(command, span, "a real number cannot refer forward");
    }
    uint8_t real[REAL_SIZE];
    if (encode(value.number, is_amstrad, real) && !is_amstrad) {
        (void)report_warning(assembler->diagnostics, WARNING_TRUNCATION, span,
                             "the mantissa is cut off, as by rasm 1; later ones round it up");
    }
    uint8_t *bytes = data_add(&assembler->resolver, command->line, REAL_SIZE)->bytes;
    for (size_t i = 0; i < REAL_SIZE; i++) {
        bytes[i] = real[is_amstrad ? REAL_SIZE - 1 - i : i];
    }
}

void rasm_reals(Assembler *assembler, Command *command) {
    command_bind_all(command);
    for (size_t i = 0; i < command->operands.count; i++) {
        add_real(assembler, command, command->operands.items[i]);
    }
}

static void map_to_string(Command *command, const Expr *from, const Expr *to) {
    if (from->string.size != to->string.size) {
        (void)command_fail(command, expr_span(to, command->line),
                           "the two strings differ in length");
        return;
    }
    for (uint32_t i = 0; i < from->string.size; i++) {
        charmap_add_byte(command_resolver(command), from->string.bytes[i], to->string.bytes[i]);
    }
}

// CHARSET [string, string | string, code | character, code | first, last, code]
void rasm_character_set(Assembler *assembler, Command *command) {
    Resolver *resolver = &assembler->resolver;
    if (command_at_end(command)) {
        charmap_drop(resolver);
        return;
    }
    // Parsing would map a string that has an escape.
    Charmap *map = resolver->charmap;
    resolver->charmap = NULL;
    const bool is_parsed = command_operands(command, 2, 3);
    resolver->charmap = map;
    if (!is_parsed) {
        return;
    }
    Expr *const *operands = command->operands.items;
    const size_t count = command->operands.count;
    const bool has_string = count == 2 && operands[0]->kind == EXPR_STRING;
    int32_t first = 0;
    int32_t last = 0;
    int32_t code = 0;
    charmap_pass_through(resolver, UINT8_MAX);
    if (has_string && operands[1]->kind == EXPR_STRING) {
        map_to_string(command, operands[0], operands[1]);
    } else if (!command_number(command, operands[count - 1], INT16_MIN, UINT16_MAX, &code)) {
        return;
    } else if (has_string) {
        for (uint32_t i = 0; i < operands[0]->string.size; i++) {
            charmap_add_byte(resolver, operands[0]->string.bytes[i], (uint8_t)code++);
        }
    } else if (command_number(command, operands[0], 0, UINT8_MAX, &first) &&
               command_number(command, operands[count - 2], first, UINT8_MAX, &last)) {
        for (int32_t character = first; character <= last; character++) {
            charmap_add_byte(resolver, (uint8_t)character, (uint8_t)code++);
        }
    }
}
