// Replaces the parameters in a line of a macro, in the ways that the dialect allows.
#ifndef FRONT_MACRO_SUBSTITUTE_H
#define FRONT_MACRO_SUBSTITUTE_H

#include "front/macro/macros.h"

// The names to replace. Either list may be NULL, and a later binding hides an earlier one.
typedef struct Bindings {
    const BindingList *inner;
    const BindingList *outer;
    // The line goes into another body, whose own parameter may stand beside a `##`. So pasting
    // marks are not removed yet, but become TOKEN_JOIN.
    bool defers_joins;
    unsigned pasting; // See Body.
} Bindings;

// Starts at `first`, and puts the new tokens from there on into `tokens`. Returns NULL if there is
// nothing to replace.
Line *substitute_line(Macros *macros, const Bindings *bindings, const Line *line,
                      const Token *first, TokenList *tokens);

// Adds a snippet, which a TOKEN_END follows, to a splice.
void substitute_snippet(Macros *macros, const Bindings *bindings, Snippet snippet, Splice *out);

#endif
