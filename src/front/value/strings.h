// Strings are worked out while their statement is parsed, since their sizes lay out the code. So
// whatever takes a string sees one EXPR_STRING, whether it was typed, named, joined or cut.
//
// A string of up to four bytes is also a number. An equate of one has both meanings, and the place
// of its use decides.
#ifndef FRONT_VALUE_STRINGS_H
#define FRONT_VALUE_STRINGS_H

#include "front/value/call.h"

// Returns NULL after an error.
Expr *strings_join(Parser *parser, Expr *left, Expr *right);

CallBuilder strings_length, strings_part, strings_digits;

// Gives the text of an argument, which is a string or the name of one, or reports why not.
bool strings_argument(const Call *call, size_t index, Text *text);

// Puts its string in the place of each name that is a whole operand, or one side of == or !=, if
// the string is more than one character.
void strings_replace_names(Parser *parser, ExprList operands);

// Puts its string, however short, in the place of a name. Returns whether `expr` is a string now.
bool strings_resolve(Resolver *resolver, Expr *expr, const Line *line);

// Tells whether a string can be a number under the character map in force.
bool strings_has_number(const Resolver *resolver, const Expr *string);

#endif
