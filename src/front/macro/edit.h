// An Edit gives a statement a new line, in which some of its tokens are replaced. It is how a
// dialect turns a spelling of its own into one that the front end knows.
#ifndef FRONT_MACRO_EDIT_H
#define FRONT_MACRO_EDIT_H

#include "front/assembler.h"

typedef struct Edit {
    Assembler *assembler;
    Command *command;
    // What is added to this stands in the place of the last cut. It is NULL until the first cut.
    Splice *out;
    SpliceInput input;
} Edit;

static inline Edit edit_begin(Assembler *assembler, Command *command) {
    return (Edit){assembler, command, NULL, splice_input(command->line, command->start)};
}

// Cuts go from left to right.
static inline void edit_cut(Edit *edit, const Token *first, const Token *end) {
    if (!edit->out) {
        edit->out = macros_take_splice(&edit->assembler->macros);
    }
    splice_cut(edit->out, &edit->input, first, end);
}

void edit_replace(Edit *edit, const Token *first, const Token *end, const char *text);

// Gives the command the new line, whose head is still to be read. Returns false if nothing was cut,
// or if the command has failed.
static inline bool edit_finish(Edit *edit) {
    Assembler *assembler = edit->assembler;
    if (!edit->out ||
        !macros_rewrite_statement(&assembler->macros, edit->command, edit->out, &edit->input)) {
        return false;
    }
    assembler->resolver.work +=
        2 * edit->command->storage->count; // The line is gone through again.
    return true;
}

// Makes a whole edit of one replacement.
bool edit_once(Assembler *assembler, Command *command, const Token *first, const Token *end,
               const char *text);

// Decides whether the tokens from `first` on are replaced. If so it sets `text`, and returns the
// token after them. Otherwise it returns `first`.
typedef const Token *Replacer(Assembler *assembler, Command *command, const Token *first,
                              Text *text);

// Makes a whole edit, in which `replace` is offered each token from `first` to `end`.
bool edit_each(Assembler *assembler, Command *command, const Token *first, const Token *end,
               Replacer *replace);

#endif
