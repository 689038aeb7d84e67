// #define and DEFINE: names that are replaced by tokens before a statement is run.
#ifndef FRONT_MACRO_DEFINES_H
#define FRONT_MACRO_DEFINES_H

#include "front/macro/macros.h"
#include "front/parse/command.h"

typedef struct Define {
    struct Define *next; // This is another spelling of the same Word.
    const Name *name;
    Span span;
    bool takes_arguments;
    bool is_array;
    bool is_expanding; // A definition does not apply to its own text.
    BindingList parameters;
    SnippetList texts; // Only an array has other than one.
} Define;

// Returns NULL if there is none of that name. `name` may be NULL.
static inline Define *defines_named(const Language *language, const Name *name) {
    Define *define = name && name->word ? name->word->defines : NULL;
    while (define && define->name != name && !language->dialect.scope.ignores_case) {
        define = define->next;
    }
    return define;
}

// Makes a name stand for a text, in place of any that it stood for.
Define *defines_set(Macros *macros, const Command *command, Name *name, Snippet text);

// Replaces the names from the command's start up to `end`, and gives it the new line, whose head is
// still to be read. Returns false if there was nothing to replace.
bool defines_expand(Macros *macros, Command *command, const Token *end);

#endif
