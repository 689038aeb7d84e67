// Macro calls whose arguments are late: they are put in when a statement is run, not when its line
// is read. So a loop in the body sees an argument change, and so do the macros that the body calls.
// A dialect that works so makes its calls here, and replaces their arguments in its
// expand_statement.
#ifndef FRONT_MACRO_CALLS_H
#define FRONT_MACRO_CALLS_H

#include "front/macro/macro.h"

typedef struct MacroCall {
    struct MacroCall *outer;
    const Name *name;
    SnippetList arguments;
    BindingList parameters;
    uint32_t number; // The dialect may count its calls here.
    uint32_t scope;  // And it may number a scope for the labels of the call.
} MacroCall;

// Starts the command's macro. A parameter beyond the arguments is empty. Returns NULL on failure.
MacroCall *calls_begin(Assembler *assembler, const Command *command, SnippetList arguments);

// Returns the parameter of that name in the innermost call that has one, or NULL.
Binding *calls_parameter(Assembler *assembler, const Name *name);

#endif
