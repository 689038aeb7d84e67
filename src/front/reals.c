// rasm's DEFR and DEFF: the five-byte floating point of Locomotive and Microsoft BASIC.
#include "front/command.h"
#include "front/data.h"
#include "front/directives.h"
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
        (void)command_fail(assembler, command, span, "a real number cannot refer forward");
    }
    uint8_t real[REAL_SIZE];
    if (encode(value.number, is_amstrad, real) && !is_amstrad) {
        (void)report_warning(assembler->diagnostics, WARNING_TRUNCATION, span,
                             "the mantissa is cut off, as by rasm 1; later ones round it up");
    }
    uint8_t *bytes = data_add(assembler, command->line, REAL_SIZE)->bytes;
    for (size_t i = 0; i < REAL_SIZE; i++) {
        bytes[i] = real[is_amstrad ? REAL_SIZE - 1 - i : i];
    }
}

void reals_define(Assembler *assembler, Command *command) {
    const ExprList values = command_values(assembler, command, 1, ANY_NUMBER);
    for (size_t i = 0; i < values.count; i++) {
        add_real(assembler, command, values.items[i]);
    }
}
