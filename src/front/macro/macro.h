// The definitions and the calls of macros.
#ifndef FRONT_MACRO_MACRO_H
#define FRONT_MACRO_MACRO_H

#include "front/assembler.h"

struct Macro {
    Macro *next; // This is another spelling of the same Word.
    Name *name;
    Span span;
    BindingList parameters; // Each has its default as its value.
    Body body;
};

// Returns NULL if there is none of that name.
const Macro *macro_named(const Language *language, const Name *name);

// Takes a directive that has the name of a macro in another case.
void macro_warn_if_passed_over(const Command *command);

// Records the body of a macro, and then defines it. One without a name is thrown away.
void macro_record(Assembler *assembler, const Command *opener, Macro *macro);

void macro_call(Assembler *assembler, Command *command);

// Returns the parameters that apply beyond the text of the macro that is running, or NULL.
const BindingList *macro_inherited_parameters(const Reader *reader);

#endif
