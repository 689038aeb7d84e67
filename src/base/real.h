// The elementary functions, with the same results on every host.
//
// C libraries differ in the last bit of these, and one bit can move an entry of a table across a
// rounding boundary. These use only the four operations, whose results IEEE 754 fixes. They work in
// about 106 bits, so the result is all but always the nearest double.
//
// Arguments are finite, below 2**63 in size, and inside the function's domain.
#ifndef BASE_REAL_H
#define BASE_REAL_H

#define REAL_PI 3.141592653589793

double real_sqrt(double x);
double real_sin(double x);
double real_cos(double x);
double real_tan(double x);
double real_asin(double x);
double real_acos(double x);
double real_atan2(double y, double x);
double real_log(double x, double base); // A base of 0 means e.

// These give DBL_MAX for a result that is too large. A negative base needs a whole exponent.
double real_exp(double x);
double real_pow(double base, double exponent);

// The result has the sign of `x`, and is exact.
double real_remainder(double x, double divisor);

#endif
