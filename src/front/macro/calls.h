// Macro calls whose arguments are late: they are put in when a statement is run, not when its line
// is read. So a loop in the body sees an argument change, and so do the macros that the body calls.
// A dialect that works so makes its calls here, and replaces their arguments in its
// expand_statement.
#ifndef FRONT_MACRO_CALLS_H
#define FRONT_MACRO_CALLS_H

#include "front/macro/macro.h"

typedef struct MacroCall {
    struct MacroCall *outer;
    SnippetList arguments;
    BindingList parameters;
    uint32_t number; // The dialect may count its calls here.
    uint32_t scope;  // And it may number a scope for the labels of the call.
} MacroCall;

// Starts the command's macro. A parameter beyond the arguments is empty. Returns NULL on failure.
MacroCall *calls_begin(Assembler *assembler, const Command *command, SnippetList arguments);

// Returns the parameter of that name in the innermost call that has one, or NULL.
Binding *calls_parameter(Assembler *assembler, const Name *name);

// Decides whether the tokens from `first` on are replaced. If so it sets `text`, and returns the
// token after them. Otherwise it returns `first`.
typedef const Token *Replacer(Assembler *assembler, Command *command, const Token *first,
                              Text *text);

// Runs over the command's tokens from `first` to `end`, and gives it the new line, whose head is
// still to be read. Returns false if nothing was replaced.
bool calls_replace(Assembler *assembler, Command *command, const Token *first, const Token *end,
                   Replacer *replace);

#endif
