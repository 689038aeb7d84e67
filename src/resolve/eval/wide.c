#include "resolve/eval/wide.h"

enum { WIDTH = 64 };

// This is the mark: a number from here up has lost its high bits.
static const int64_t INEXACT = INT64_C(1) << 51;

bool wide_covers(Operator op) {
    return (op >= OP_MULTIPLY && op <= OP_MODULO) || (op >= OP_POWER && op <= OP_SHIFT_RIGHT) ||
           (op >= OP_AND && op <= OP_OR) || op == OP_COMPLEMENT || op == OP_NEGATE;
}

static uint64_t power(uint64_t base, uint64_t exponent) {
    uint64_t result = 1;
    for (; exponent > 0; exponent /= 2, base *= base) {
        result *= exponent % 2 ? base : 1;
    }
    return result;
}

static uint64_t compute(Operator op, int64_t left, int64_t right) {
    const uint64_t bits = (uint64_t)left;
    const uint64_t other = (uint64_t)right;
    // clang-format off
    switch (op) {
    case OP_MULTIPLY:    return bits * other;
    case OP_DIVIDE:      return (uint64_t)(left / right);
    case OP_MODULO:      return (uint64_t)(left % right);
    case OP_POWER:       return power(bits, other);
    case OP_ADD:         return bits + other;
    case OP_SUBTRACT:    return bits - other;
    case OP_SHIFT_LEFT:  return bits << other % WIDTH;
    case OP_SHIFT_RIGHT: return left < 0 ? ~(~bits >> other % WIDTH) : bits >> other % WIDTH;
    case OP_AND:         return bits & other;
    case OP_XOR:         return bits ^ other;
    case OP_OR:          return bits | other;
    case OP_NEGATE:      return 0 - bits;
    default:             return ~bits;
    }
    // clang-format on
}

static bool is_mask(int64_t number) {
    return number >= 0 && number < INEXACT;
}

const char *wide_apply(Operator op, Number left, Number right, Number *result) {
    const int64_t first = (int64_t)left;
    const int64_t second = op == OP_COMPLEMENT || op == OP_NEGATE ? 0 : (int64_t)right;
    const bool is_masked = op == OP_AND && (is_mask(first) || is_mask(second));
    const bool has_lost_bits = (first >= INEXACT || second >= INEXACT) && !is_masked;
    if (has_lost_bits && (op == OP_DIVIDE || op == OP_MODULO || op == OP_SHIFT_RIGHT)) {
        return "this needs more of its operand than the 51 bits that zedasm keeps";
    }
    const int64_t exact = (int64_t)compute(op, first, second);
    const bool fits = !has_lost_bits && exact > -INEXACT && exact < INEXACT;
    *result = (Number)(fits ? exact : INEXACT | (exact & (INEXACT - 1)));
    return NULL;
}
