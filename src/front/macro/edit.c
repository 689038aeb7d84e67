#include "front/macro/edit.h"

void edit_replace(Edit *edit, const Token *first, const Token *end, const char *text) {
    edit_cut(edit, first, end);
    splice_add_text(edit->out, text_of(text), first->origin);
}

bool edit_once(Assembler *assembler, Command *command, const Token *first, const Token *end,
               const char *text) {
    Edit edit = edit_begin(assembler, command);
    edit_replace(&edit, first, end, text);
    return edit_finish(&edit);
}

bool edit_each(Assembler *assembler, Command *command, const Token *first, const Token *end,
               Replacer *replace) {
    Edit edit = edit_begin(assembler, command);
    for (const Token *token = first; token < end && !(edit.out && edit.out->overflows) &&
                                     resolver_spend(&assembler->resolver, 2, command->line);) {
        Text text = {0};
        const Token *next = replace(assembler, command, token, &text);
        if (next > token) {
            edit_cut(&edit, token, next);
            splice_add_text(edit.out, text, token->origin);
            token = next;
        } else {
            token++;
        }
    }
    return edit_finish(&edit);
}
