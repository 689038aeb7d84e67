#include "resolve/eval/fraction.h"

#include "base/real.h"
#include "resolve/eval/arithmetic.h"

enum { WORK_PER_FUNCTION = 8 * WORK_PER_LINE };

static bool is_whole(Number number) {
    return (Number)(int64_t)number == number;
}

static const char *check_domain(Operator op, Number left, Number right) {
    switch (op) {
    case OP_DIVIDE:
    case OP_MODULO:
    case OP_REMAINDER:
        return right == 0 ? "division by zero" : NULL;
    case OP_POWER:
    case OP_REAL_POWER:
        if (left == 0 && right < 0) {
            return "division by zero";
        }
        return left < 0 && !is_whole(right) ? "a negative number has only whole powers" : NULL;
    case OP_SQUARE_ROOT:
        return left < 0 ? "a negative number has no square root" : NULL;
    case OP_ARCSINE:
    case OP_ARCCOSINE:
        return left < -1 || left > 1 ? "a sine or a cosine lies between -1 and 1" : NULL;
    case OP_LOGARITHM:
    case OP_LOGARITHM_2:
    case OP_LOGARITHM_10:
        return left <= 0 ? "only a number above 0 has a logarithm" : NULL;
    default:
        return NULL;
    }
}

// A half goes away from zero, so that a table of a symmetrical function is symmetrical.
static Number round_half_away(Number number) {
    const Number whole = (Number)(int64_t)number;
    const Number rest = number - whole;
    if (rest <= -0.5) {
        return whole - 1;
    }
    return rest >= 0.5 ? whole + 1 : whole;
}

// Returns false if the operator is none of those that only this file computes.
static bool compute(Operator op, Number left, Number right, Number *result) {
    // clang-format off
    switch (op) {
    case OP_MODULO:
    case OP_REMAINDER:    *result = real_remainder(left, right); break;
    case OP_POWER:
    case OP_REAL_POWER:   *result = real_pow(left, right);       break;
    case OP_ANGLE:        *result = real_atan2(left, right);     break;
    case OP_ROUND:        *result = round_half_away(left);       break;
    case OP_SQUARE_ROOT:  *result = real_sqrt(left);             break;
    case OP_SINE:         *result = real_sin(left);              break;
    case OP_COSINE:       *result = real_cos(left);              break;
    case OP_TANGENT:      *result = real_tan(left);              break;
    case OP_ARCSINE:      *result = real_asin(left);             break;
    case OP_ARCCOSINE:    *result = real_acos(left);             break;
    case OP_ARCTANGENT:   *result = real_atan2(left, 1);         break;
    case OP_EXPONENTIAL:  *result = real_exp(left);              break;
    case OP_LOGARITHM:    *result = real_log(left, 0);           break;
    case OP_LOGARITHM_2:  *result = real_log(left, 2);           break;
    case OP_LOGARITHM_10: *result = real_log(left, 10);          break;
    default:              return false;
    }
    // clang-format on
    return true;
}

static bool takes_fractions(Operator op) {
    return op == OP_ADD || op == OP_SUBTRACT || op == OP_MULTIPLY || op == OP_DIVIDE ||
           op == OP_PLUS || op == OP_NEGATE || op == OP_ABSOLUTE || op == OP_MINIMUM ||
           op == OP_MAXIMUM || operator_compares(op) || operator_rounds(op);
}

const char *fraction_complaint(Arena *arena, Number number) {
    return arena_printf(arena,
                        "%.10g%s is a fraction, and a whole number is needed here; use round, "
                        "floor or ceil",
                        number, is_whole(number) && number < 1e10 && number > -1e10 ? ".0" : "");
}

const char *fraction_apply(Resolver *resolver, Expr *operation, Number left, Number right,
                           Number *result) {
    const Dialect *dialect = resolver->dialect;
    const Operator op = operation->op;
    const char *problem = check_domain(op, left, right);
    if (problem) {
        return problem;
    }
    if (compute(op, left, right, result)) {
        resolver->work += operator_rounds(op) ? 0 : WORK_PER_FUNCTION;
    } else if (takes_fractions(op)) {
        Dialect real = *dialect;
        real.expression.arithmetic = ARITHMETIC_REAL;
        problem = arithmetic_apply(&real, op, left, right, result);
    } else {
        return fraction_complaint(resolver->arena, operation->left->is_fraction ? left : right);
    }
    const bool gives_whole = operator_rounds(op) || operator_compares(op);
    const Number most = gives_whole ? UINT32_MAX : LARGEST_NUMBER;
    const Number least = gives_whole ? INT32_MIN : -LARGEST_NUMBER;
    if (problem || *result > most || *result < least) {
        return "the result is too large";
    }
    if (gives_whole) {
        *result = arithmetic_wrap(dialect, *result);
    }
    operation->is_fraction = !gives_whole && dialect->expression.arithmetic != ARITHMETIC_REAL;
    return NULL;
}
