// Calls of the functions that are more than one operator. The parser hands the arguments to the
// `build` of the function's ExpressionWord, which returns an expression to stand in its place.
//
// A function of numbers builds on the operators, so its arguments may refer forward: the sine of
// degrees is call_unary(call, OP_SINE, call_binary(call, x, OP_MULTIPLY, call_number(call, ...))).
// Any other asks for its arguments at once, and returns a number or a string.
#ifndef FRONT_VALUE_CALL_H
#define FRONT_VALUE_CALL_H

#include "front/parse/parse.h"

struct Call {
    Parser *parser;
    const ExpressionWord *word;
    Text name;
    Span span;
    Expr **arguments; // They are not bound yet.
    size_t count;
};

// This is for the grammar, whose last `count` arguments are the call's. Returns NULL on failure.
Expr *call_finish(Parser *parser, CallToken function, size_t count, OperatorToken close);

// Reports a name that is followed by a parenthesis. Returns false if that looks like no call.
bool call_report_unknown(Parser *parser, const Token *name);

// Reports an error in a part of the call, or in all of it if that is NULL. Returns NULL.
Expr *call_fail(const Call *call, const Expr *part, const char *format, ...) PRINTF_LIKE(3, 4);

// These make nodes in the place of the call. An operand of NULL gives NULL.
Expr *call_number(const Call *call, Number number);
Expr *call_string(const Call *call, Text text);
Expr *call_unary(const Call *call, Operator op, Expr *operand);
Expr *call_binary(const Call *call, Expr *left, Operator op, Expr *right);

// Gives an argument that must be known at once and lie within the limits, or reports why not.
bool call_integer(const Call *call, size_t index, int32_t least, int32_t most, int32_t *value);

#endif
