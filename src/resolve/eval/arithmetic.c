#include "resolve/eval/arithmetic.h"

#include "resolve/eval/wide.h"

enum { WIDTH = 32 };

static int64_t round_down(Number number) {
    const int64_t truncated = (int64_t)number;
    return (Number)truncated > number ? truncated - 1 : truncated;
}

static int32_t wrap_32(uint64_t bits) {
    return (int32_t)(uint32_t)bits;
}

int32_t arithmetic_round(Number number) {
    return wrap_32((uint64_t)round_down(number + 0.5));
}

Number arithmetic_wrap(const Dialect *dialect, Number number) {
    switch (dialect->expression.arithmetic) {
    case ARITHMETIC_UNSIGNED_16:
        return (uint16_t)arithmetic_integer(number);
    case ARITHMETIC_SIGNED_64:
    case ARITHMETIC_REAL:
        return number;
    default:
        return arithmetic_integer(number);
    }
}

Number arithmetic_truth(const Dialect *dialect, bool truth) {
    if (!truth) {
        return 0;
    }
    return arithmetic_wrap(dialect, dialect->expression.true_is_one ? 1 : -1);
}

bool arithmetic_covers(Operator op) {
    return op != OP_CHOOSE && op != OP_ALTERNATIVES && op != OP_TSTATES && op < OP_PEEK;
}

static int32_t power(int32_t base, int32_t exponent) {
    uint32_t result = 1;
    for (uint32_t factor = (uint32_t)base; exponent > 0; exponent /= 2, factor *= factor) {
        if (exponent % 2) {
            result *= factor;
        }
    }
    return wrap_32(result);
}

static int32_t shift(const Dialect *dialect, Operator op, int32_t value, int32_t count) {
    const ShiftCount rule = dialect->expression.shift_count;
    if (rule == SHIFT_COUNT_BOUNDED && (count >= WIDTH || count <= -WIDTH)) {
        return 0;
    }
    int32_t wrapped = rule == SHIFT_COUNT_EXACT ? count : count & (WIDTH - 1);
    if (rule == SHIFT_COUNT_WRAPS_AFTER_ONE && op != OP_SHIFT_LEFT && count && !wrapped) {
        wrapped = WIDTH;
    }
    const int32_t places = wrapped > WIDTH ? WIDTH : wrapped;
    const uint64_t bits = (uint32_t)value;
    if (op == OP_SHIFT_LEFT) {
        return wrap_32(bits << places);
    }
    const bool keeps_sign =
        op == OP_SHIFT_RIGHT && !dialect->expression.shift_is_unsigned && value < 0;
    return wrap_32((keeps_sign ? bits | ~(uint64_t)UINT32_MAX : bits) >> places);
}

static int64_t divide_signed_words(Operator op, int16_t left, int16_t right) {
    if (op == OP_DIVIDE) {
        return left / right;
    }
    return right < 0 ? -(left % right) : left % right;
}

static int64_t apply_to_integers(const Dialect *dialect, Operator op, int32_t left, int32_t right) {
    if (dialect->expression.division_is_signed && (op == OP_DIVIDE || op == OP_MODULO)) {
        return divide_signed_words(op, (int16_t)left, (int16_t)right);
    }
    switch (op) {
    case OP_MULTIPLY:
        return (int64_t)left * right;
    case OP_DIVIDE:
        return dialect->expression.division_is_unsigned
                   ? (int64_t)((uint32_t)left / (uint32_t)right)
                   : (int64_t)left / right;
    case OP_MODULO:
        return dialect->expression.division_is_unsigned
                   ? (int64_t)((uint32_t)left % (uint32_t)right)
                   : (int64_t)left % right;
    case OP_POWER:
        return power(left, right);
    case OP_AND:
        return left & right;
    case OP_XOR:
        return left ^ right;
    case OP_OR:
        return left | right;
    case OP_PAIR:
        return (left & 0xFF) << 8 | (right & 0xFF);
    case OP_COMPLEMENT:
        return ~left;
    case OP_HIGH:
        return (uint32_t)left >> 8 & 0xFF;
    case OP_LOW:
        return left & 0xFF;
    default:
        return shift(dialect, op, left, right);
    }
}

// A fraction is rounded first.
static bool is_true(Number number) {
    return round_down(number + 0.5) != 0;
}

static bool holds(Operator op, Number left, Number right) {
    switch (op) {
    case OP_LESS:
        return left < right;
    case OP_LESS_OR_EQUAL:
        return left <= right;
    case OP_GREATER:
        return left > right;
    case OP_GREATER_OR_EQUAL:
        return left >= right;
    case OP_EQUAL:
        return left == right;
    case OP_NOT_EQUAL:
        return left != right;
    case OP_LOGICAL_AND:
        return is_true(left) && is_true(right);
    case OP_LOGICAL_OR:
        return is_true(left) || is_true(right);
    default:
        return !is_true(left);
    }
}

static Number floored_quotient(Number left, Number right) {
    const Number quotient = left / right;
    const bool fits = quotient < LARGEST_NUMBER && quotient > -LARGEST_NUMBER;
    return fits ? (Number)round_down(quotient) : quotient;
}

// Where fractions are cut towards zero, a half is rounded away from it.
static Number round_nearest(const Dialect *dialect, Number number) {
    const bool is_mirrored = number < 0 && dialect->expression.drops_fractions;
    return (Number)(is_mirrored ? -round_down(0.5 - number) : round_down(number + 0.5));
}

static Number apply(const Dialect *dialect, Operator op, Number left, Number right) {
    const bool real = dialect->expression.arithmetic == ARITHMETIC_REAL;
    switch (op) {
    case OP_ADD:
        return left + right;
    case OP_SUBTRACT:
        return left - right;
    case OP_PLUS:
    case OP_UNMOVED:
        return left;
    case OP_NEGATE:
        return -left;
    case OP_ABSOLUTE:
        return left < 0 ? -left : left;
    case OP_MINIMUM:
        return left < right ? left : right;
    case OP_MAXIMUM:
        return left > right ? left : right;
    case OP_FLOORED_DIVIDE:
        return floored_quotient(left, right);
    case OP_FLOORED_MODULO:
        return left - right * floored_quotient(left, right);
    case OP_FLOOR:
        return (Number)round_down(left);
    case OP_ROUND:
        return round_nearest(dialect, left);
    case OP_CEILING:
        return (Number)-round_down(-left);
    default:
        break;
    }
    if (dialect->expression.logic_yields_operand && (op == OP_LOGICAL_AND || op == OP_LOGICAL_OR)) {
        const bool left_decides = op == OP_LOGICAL_AND ? left == 0 : left != 0;
        return left_decides ? left : right;
    }
    if (real && (op == OP_MULTIPLY || op == OP_DIVIDE)) {
        return op == OP_MULTIPLY ? left * right : left / right;
    }
    if (op == OP_EQUAL && dialect->expression.equality_is_approximate) {
        return arithmetic_truth(dialect, left - right < 1e-6 && right - left < 1e-6);
    }
    if (operator_compares(op) || op == OP_LOGICAL_AND || op == OP_LOGICAL_OR || op == OP_NOT) {
        return arithmetic_truth(dialect, holds(op, left, right));
    }
    return wrap_32((uint64_t)apply_to_integers(dialect, op, arithmetic_whole(dialect, left),
                                               arithmetic_whole(dialect, right)));
}

static const char *check_right_operand(const Dialect *dialect, Operator op, Number right) {
    const int32_t integer = arithmetic_whole(dialect, right);
    switch (op) {
    case OP_DIVIDE:
    case OP_FLOORED_DIVIDE:
    case OP_FLOORED_MODULO:
        return right == 0 ? "division by zero" : NULL;
    case OP_MODULO:
        return integer == 0 ? "division by zero" : NULL;
    case OP_POWER:
        return integer < 0 ? "the exponent is negative" : NULL;
    case OP_SHIFT_LEFT:
    case OP_SHIFT_RIGHT:
    case OP_SHIFT_RIGHT_UNSIGNED:
        return integer < 0 && dialect->expression.shift_count == SHIFT_COUNT_EXACT
                   ? "the shift count is negative"
                   : NULL;
    case OP_PADDING:
        return integer <= 0 ? "the alignment must be 1 or more" : NULL;
    default:
        return NULL;
    }
}

// The location counter does not wrap to the dialect's width, or an overflow would go unseen.
static Number apply_to_location(Operator op, int64_t location, int64_t operand) {
    if (op == OP_PADDING) {
        return (Number)((operand - location % operand) % operand);
    }
    return (Number)(operand > 0 ? location + operand : location);
}

const char *arithmetic_apply(const Dialect *dialect, Operator op, Number left, Number right,
                             Number *result) {
    const bool is_layout = op == OP_ADVANCE || op == OP_PADDING;
    left = is_layout ? arithmetic_whole(dialect, left) : arithmetic_wrap(dialect, left);
    right = is_layout ? arithmetic_whole(dialect, right) : arithmetic_wrap(dialect, right);
    const char *problem = check_right_operand(dialect, op, right);
    if (problem) {
        return problem;
    }
    if (is_layout) {
        *result = apply_to_location(op, (int64_t)left, (int64_t)right);
        return NULL;
    }
    if (dialect->expression.arithmetic == ARITHMETIC_SIGNED_64 && wide_covers(op)) {
        return wide_apply(op, left, right, result);
    }
    const Number exact = apply(dialect, op, left, right);
    if (exact > LARGEST_NUMBER || exact < -LARGEST_NUMBER) {
        return "the result is too large";
    }
    *result = arithmetic_wrap(dialect, exact);
    return NULL;
}
