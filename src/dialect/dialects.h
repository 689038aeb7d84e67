// A dialect is one file of this folder. It holds the assembler's options, its own directives and
// handlers, and the signs that it is known by. dialects.c lists them all.
//
// The front end knows none of them by name, and is handed the one to use. assemble.c picks it, and
// crosscheck.c tries those that a source resembles.
#ifndef DIALECT_DIALECTS_H
#define DIALECT_DIALECTS_H

#include "front/directive/directive.h"
#include "front/instruction/fakes.h"
#include "front/language.h"

// The default comes first, and NULL last.
extern const Dialect *const dialects[];

// Returns NULL for an unknown name.
const Dialect *dialect_named(const char *name);

// Whether the source has used one of some words, which are separated by spaces, in any of the ways
// that `uses`, a set of WordUse, has.
bool dialect_finds_use(const Evidence *evidence, const char *spellings, unsigned uses);

// Calls `visit` for each node of some unbound operands, the inner ones first. It leaves out a name
// that an operator such as `defined` only asks about.
typedef void VisitNode(const Command *command, Expr *node);
void dialect_visit_operands(const Command *command, const ExprList *operands, VisitNode *visit);

// For read_value: takes the tokens through `last` as the page of `name`, which `label` spells.
Expr *dialect_read_page_of(Parser *parser, Name *name, const Token *label, const Token *last);

// Warns of `and a,15` and the like, for an assembler that reads no further than the A.
void dialect_warn_of_accumulator(const Command *command, const ExprList *operands,
                                 const char *mnemonics);

// Warns of an equate that refers forward, for an assembler that cannot settle one and keeps quiet.
void dialect_warn_of_forward_equate(Command *command, ExprList *operands);

// Deals with the condition just opened, which a second pass would answer differently: always if
// `name` is NULL, or else if that is defined only after this line. See second_pass.c.
void dialect_watch_condition(Assembler *assembler, const Command *command, Name *name);

// What related assemblers share is in the file of the eldest.
extern const Directive m80_family_directives[];
extern const ExpressionWord m80_family_words[];
Snippet m80_read_argument(Command *command, char escape);
extern const Directive sjasm_family_directives[];
extern const Escapes sjasm_escapes;
extern const Fake sjasm_arithmetic[];
DirectiveFunction sjasm_move_origin;

extern const Level levels_left_to_right[OP_COUNT];
extern const Escapes no_escapes;
extern const Escapes escapes_in_either_quote; // These are C's.

// These give the level of a group of operators, in a table that has one for each Operator.
// clang-format off
#define PRODUCTS(level)    [OP_MULTIPLY] = (level), [OP_DIVIDE] = (level), [OP_MODULO] = (level)
#define SUMS(level)        [OP_ADD] = (level), [OP_SUBTRACT] = (level)
#define SHIFTS(level)      [OP_SHIFT_LEFT] = (level), [OP_SHIFT_RIGHT] = (level)
#define ORDERS(level)      [OP_LESS] = (level), [OP_LESS_OR_EQUAL] = (level), \
                           [OP_GREATER] = (level), [OP_GREATER_OR_EQUAL] = (level)
#define EQUALITIES(level)  [OP_EQUAL] = (level), [OP_NOT_EQUAL] = (level)
#define BITWISE(level)     [OP_AND] = (level), [OP_XOR] = (level), [OP_OR] = (level)
#define LOGICAL(level)     [OP_LOGICAL_AND] = (level), [OP_LOGICAL_OR] = (level)
#define SIGNS(level)       [OP_PLUS] = (level), [OP_NEGATE] = (level)
#define NEGATIONS(level)   [OP_COMPLEMENT] = (level), [OP_NOT] = (level)
// clang-format on

#endif
