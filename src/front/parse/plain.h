// Most operands are one name or one number, perhaps in parentheses, as those of `ld a,(hl)` are.
// They have no structure for the grammar to find, so the operation's terminal takes them along.
#ifndef FRONT_PARSE_PLAIN_H
#define FRONT_PARSE_PLAIN_H

#include "front/parse/parse.h"

// Adds the operands for as long as they are plain. Returns true if the statement has no others.
bool plain_take_operands(Parser *parser);

// Adds one operand if it is a name or a number by itself.
bool plain_take_operand(Parser *parser);

#endif
