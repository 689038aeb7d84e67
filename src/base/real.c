#include "base/real.h"

#include <float.h>
#include <stdbool.h>
#include <stdint.h>

// A fused multiply-add would round once where the algorithms count on twice. In ISO C mode, gcc
// makes none.
#ifdef __clang__
#pragma STDC FP_CONTRACT OFF
#endif

enum { SERIES_TERMS = 26, ANGLE_HALVINGS = 3, NEWTON_STEPS = 7, LARGEST_EXPONENT = 600 };

// The sum of two doubles, of which the second is too small to change the first.
typedef struct Wide {
    double high;
    double low;
} Wide;

static const Wide ONE = {1, 0};
static const Wide LOG_OF_TWO = {0x1.62e42fefa39efp-1, 0x1.abc9e3b39803fp-56};
static const double HALF_PI[] = {0x1.921fb54442d18p+0, 0x1.1a62633145c07p-54,
                                 -0x1.f1976b7ed8fbcp-110};

static Wide wide(double x) {
    return (Wide){x, 0};
}

static double magnitude(double x) {
    return x < 0 ? -x : x;
}

static int64_t nearest(double x) {
    return (int64_t)(x < 0 ? x - 0.5 : x + 0.5);
}

static Wide exact_sum(double a, double b) {
    const double sum = a + b;
    const double part_of_b = sum - a;
    return (Wide){sum, (a - (sum - part_of_b)) + (b - part_of_b)};
}

// Each half has so few bits that a product of two halves is exact.
static Wide halves(double x) {
    const double scaled = x * (0x1p27 + 1);
    const double high = scaled - (scaled - x);
    return (Wide){high, x - high};
}

static Wide exact_product(double a, double b) {
    const Wide x = halves(a);
    const Wide y = halves(b);
    const double product = a * b;
    return (Wide){product,
                  x.high * y.high - product + x.high * y.low + x.low * y.high + x.low * y.low};
}

static Wide add(Wide a, Wide b) {
    const Wide highs = exact_sum(a.high, b.high);
    const Wide lows = exact_sum(a.low, b.low);
    const Wide sum = exact_sum(highs.high, highs.low + lows.high);
    return exact_sum(sum.high, sum.low + lows.low);
}

static Wide negate(Wide x) {
    return (Wide){-x.high, -x.low};
}

static Wide subtract(Wide a, Wide b) {
    return add(a, negate(b));
}

static Wide multiply(Wide a, Wide b) {
    const Wide product = exact_product(a.high, b.high);
    return exact_sum(product.high, product.low + (a.high * b.low + a.low * b.high));
}

static Wide divide(Wide a, Wide b) {
    const double first = a.high / b.high;
    const Wide rest = subtract(a, multiply(b, wide(first)));
    return exact_sum(first, rest.high / b.high);
}

// Multiplies by a power of two, which is exact.
static Wide scale(Wide x, int64_t exponent) {
    const double factor = exponent < 0 ? 0.5 : 2;
    for (int64_t left = exponent < 0 ? -exponent : exponent; left > 0; left--) {
        x = (Wide){x.high * factor, x.low * factor};
    }
    return x;
}

// Returns the power of two that is nearest to a positive number.
static int exponent_of(double x) {
    int exponent = 0;
    for (; x >= 1.5; exponent++) {
        x /= 2;
    }
    for (; x < 0.75; exponent--) {
        x *= 2;
    }
    return exponent;
}

static Wide square_root(Wide x) {
    if (x.high <= 0) {
        return wide(0);
    }
    const int64_t half_exponent = exponent_of(x.high) / 2;
    const Wide near_one = scale(x, -2 * half_exponent);
    Wide root = ONE;
    for (int step = 0; step < NEWTON_STEPS; step++) {
        root = scale(add(root, divide(near_one, root)), -1);
    }
    return scale(root, half_exponent);
}

// Returns the sine of an angle that has been turned on by some right angles.
static Wide turned_sine(double x, uint64_t right_angles) {
    Wide angle = wide(x);
    while (magnitude(angle.high) > 1) {
        const int64_t count = nearest(angle.high / HALF_PI[0]);
        for (unsigned i = 0; i < sizeof HALF_PI / sizeof *HALF_PI; i++) {
            angle = subtract(angle, exact_product((double)count, HALF_PI[i]));
        }
        right_angles += (uint64_t)count;
    }
    const bool is_cosine = right_angles % 2 == 1;
    const Wide factor = negate(multiply(angle, angle));
    Wide term = is_cosine ? ONE : angle;
    Wide sum = term;
    for (int n = is_cosine ? 2 : 3; n <= SERIES_TERMS; n += 2) {
        term = divide(multiply(term, factor), wide(n * (n - 1)));
        sum = add(sum, term);
    }
    return right_angles % 4 < 2 ? sum : negate(sum);
}

// Sums x/1 + x*factor/3 + x*factor**2/5 and so on, which gives both atan and atanh.
static Wide odd_series(Wide x, Wide factor) {
    Wide sum = x;
    for (int n = 1; n < SERIES_TERMS; n++) {
        x = multiply(x, factor);
        sum = add(sum, divide(x, wide(2 * n + 1)));
    }
    return sum;
}

static Wide angle_of(Wide y, Wide x) {
    if (y.high == 0 && x.high == 0) {
        return wide(0);
    }
    const int exponent = exponent_of(magnitude(y.high) + magnitude(x.high));
    y = scale(y, -exponent);
    const bool points_left = x.high < 0;
    x = scale(points_left ? negate(x) : x, -exponent);
    // Adding its length to a vector's x halves its angle.
    for (int i = 0; i < ANGLE_HALVINGS; i++) {
        x = add(x, square_root(add(multiply(x, x), multiply(y, y))));
    }
    const Wide slope = divide(y, x);
    const Wide angle = scale(odd_series(slope, negate(multiply(slope, slope))), ANGLE_HALVINGS);
    const Wide half_turn = {2 * HALF_PI[0], 2 * HALF_PI[1]};
    if (!points_left) {
        return angle;
    }
    return subtract(y.high < 0 ? negate(half_turn) : half_turn, angle);
}

static Wide logarithm(double x) {
    const int exponent = exponent_of(x);
    const Wide near_one = scale(wide(x), -exponent);
    const Wide ratio = divide(subtract(near_one, ONE), add(near_one, ONE));
    return add(scale(odd_series(ratio, multiply(ratio, ratio)), 1),
               multiply(LOG_OF_TWO, wide(exponent)));
}

static double exponential(Wide x) {
    if (magnitude(x.high) > LARGEST_EXPONENT) {
        return x.high < 0 ? 0 : DBL_MAX;
    }
    const int64_t exponent = nearest(x.high / LOG_OF_TWO.high);
    const Wide rest = subtract(x, multiply(LOG_OF_TWO, wide((double)exponent)));
    Wide term = ONE;
    Wide sum = ONE;
    for (int n = 1; n < SERIES_TERMS; n++) {
        term = divide(multiply(term, rest), wide(n));
        sum = add(sum, term);
    }
    return scale(sum, exponent).high;
}

// Returns the third side of a right-angled triangle whose longest is 1.
static Wide other_side(double x) {
    return square_root(subtract(ONE, exact_product(x, x)));
}

double real_sqrt(double x) {
    return square_root(wide(x)).high;
}

double real_sin(double x) {
    return turned_sine(x, 0).high;
}

double real_cos(double x) {
    return turned_sine(x, 1).high;
}

double real_tan(double x) {
    return divide(turned_sine(x, 0), turned_sine(x, 1)).high;
}

double real_asin(double x) {
    return angle_of(wide(x), other_side(x)).high;
}

double real_acos(double x) {
    return angle_of(other_side(x), wide(x)).high;
}

double real_atan2(double y, double x) {
    return angle_of(wide(y), wide(x)).high;
}

double real_log(double x, double base) {
    return (base == 0 ? logarithm(x) : divide(logarithm(x), logarithm(base))).high;
}

double real_exp(double x) {
    return exponential(wide(x));
}

double real_pow(double base, double exponent) {
    if (base == 0) {
        return exponent == 0 ? 1 : 0;
    }
    const double size = exponential(multiply(logarithm(magnitude(base)), wide(exponent)));
    return base < 0 && (int64_t)exponent % 2 != 0 ? -size : size;
}

double real_remainder(double x, double divisor) {
    double rest = magnitude(x);
    double multiple = magnitude(divisor);
    while (multiple * 2 <= rest) {
        multiple *= 2;
    }
    while (rest >= magnitude(divisor)) {
        if (rest >= multiple) {
            rest -= multiple;
        }
        multiple /= 2;
    }
    return x < 0 ? -rest : rest;
}
