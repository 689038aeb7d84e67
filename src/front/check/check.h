// The checks for slips that assemble, but not to what they seem to say. None of them changes a
// byte. Each gives a named warning that says what to write instead, and stays quiet where the same
// text is a known idiom, since a warning that is often wrong gets turned off.
//
// The front end calls a check only once a cheap test has found its rare case.
#ifndef FRONT_CHECK_CHECK_H
#define FRONT_CHECK_CHECK_H

#include "front/assembler.h"
#include "front/instruction/operand.h"

// grouping.c: operators that take other operands than they seem to.

// Takes a binary operation, just parsed, one of whose operands is an operation too.
void check_grouping(Parser *parser, const Expr *operation);
// Takes the text of a #define with parameters, before the arguments are put into it.
void check_define_arguments(const Command *command, Snippet text, const BindingList *arguments);

// operands.c: operands that are lost, or are of another kind than they seem.

// Takes a statement in which something was replaced, before it is parsed.
void check_lost_operands(const Assembler *assembler, const Command *command);
// Takes an instruction that the CPU has, and in which something was replaced.
void check_memory_operands(const Command *command, const Instruction *instruction);
// Takes the unbound size, count or boundary of a directive.
void check_count(const Command *command, const Expr *count);

// unread.c: text that is never assembled.

// Takes the operands of a directive that has no use for them.
void check_ignored_text(const Command *command, Snippet text);
// Takes an END, before it has abandoned anything.
void check_end_of_source(Reader *reader, const Command *command, bool ends_only_file);
// Takes the operands of DG.
void check_picture(const Command *command, Snippet picture);

// names.c: names that stand for something else than they seem to.

// These take a definition that is complete, and the one of the same name that it replaces.
void check_macro_again(Diagnostics *diagnostics, const Macro *older, const Macro *newer);
void check_define_again(Diagnostics *diagnostics, const struct Define *older,
                        const struct Define *newer);
// Takes a name that a condition has found to be undefined.
void check_undefined_name(Parser *parser, const Name *name, Span span);
// Takes the operand of `defined`, just parsed.
void check_defined_operator(Parser *parser, const Expr *operand);
// Takes a complete #define that replaces no other.
void check_new_define(const Resolver *resolver, const struct Define *define);

// labels.c: labels that look like something else. Most are judged at the end, when it is known
// which are used.

// Takes a statement whose label is about to be defined.
void check_label(const Command *command);

// Takes a label without a colon that is all of its statement.
void check_lone_label(Assembler *assembler, const Command *command, const Symbol *label);
// Takes the label of an ORG or an ALIGN that has just run.
void check_moving_label(Assembler *assembler, const Command *command, Name *label);
void check_labels_finally(Assembler *assembler);

#endif
