// The macro processor works on tokens. A body, an argument and the text of a #define are runs of
// them, and replacing a name means splicing one run into another (splice.h). So what the lexer took
// for a number, a string or a comment stays one, whatever is defined.
//
// There are two kinds of replacement. Parameters are replaced when the reader takes a line from a
// body (substitute.c), so an inner body that is being recorded gets the outer arguments. #defines
// are replaced just before a statement is run (expand.c), so they are always those in force.
#ifndef FRONT_MACRO_MACROS_H
#define FRONT_MACRO_MACROS_H

#include "front/evidence.h"
#include "front/language.h"
#include "front/macro/splice.h"
#include "ir/token.h"
#include "resolve/resolver.h"

typedef VECTOR(Snippet) SnippetList;

typedef enum {
    BINDING_PARAMETER,
    BINDING_LOCAL,   // LOCAL has given the name a new spelling.
    BINDING_COUNTER, // A loop's counter is a variable, and is replaced only where it is pasted.
} BindingKind;

// A name, and the tokens that replace it.
typedef struct Binding {
    const Name *name;
    Snippet value;
    BindingKind kind;
} Binding;

typedef VECTOR(Binding) BindingList;

typedef struct Macros {
    Language *language;
    Resolver *resolver;
    Evidence *evidence;
    SnippetList arguments; // arguments_split leaves its result here.
    VECTOR(Splice *) splices;
    size_t splices_used;
    Buffer spelling;
    TokenList index_tokens;
    bool has_defines;
    bool starts_define[UINT8_MAX + 1]; // The name of some #define starts with this character.
    const struct Define *last_define;
    uint32_t invented_names;
} Macros;

// Longer names are replaced only as a whole.
enum { LONGEST_SPLIT_NAME = 128 };

// Returns the dialect's set of Pasting.
static inline unsigned macros_pasting(const Macros *macros) {
    const unsigned pasting = macros->language->dialect.macro.pasting;
    return pasting ? pasting : PASTE_USUAL;
}

// Whether a part of a name may start or end at `at`, which lies inside it.
static inline bool macros_may_split(unsigned pasting, const char *at) {
    return (pasting & PASTE_IN_NAMES) ||
           ((pasting & PASTE_UNDERSCORE) && (at[0] == '_') != (at[-1] == '_'));
}

// Returns an empty splice. Splices are a stack, which macros_release and macros_finish_line pop.
Splice *macros_take_splice(Macros *macros);

// Gives back a splice, and all that were taken after it.
void macros_release(Macros *macros, const Splice *splice);

// Makes a line of a splice and releases it. The line's tokens replace those in `tokens`. If it is
// too long, the assembly is stopped.
Line *macros_finish_line(Macros *macros, Splice *splice, const Line *source, TokenList *tokens);

// Finishes a splice that was begun at the start of a command, and gives the command the new line,
// whose head is still to be read. Returns false if nothing was cut, or if the command has failed.
bool macros_rewrite_statement(Macros *macros, Command *command, Splice *splice, SpliceInput *input);

// In a dialect that pastes at underscores, deletes each ` _ ` before an offset in a line that has
// just been finished. Returns NULL if there is none.
Line *macros_glue(Macros *macros, const Line *line, size_t until, TokenList *tokens);

void macros_report_long_line(const Macros *macros, const Line *line);

// Returns a name for a LOCAL label that no source would have.
Snippet macros_invent_name(Macros *macros, const Name *name);

#endif
