#include "front/macro/macros.h"

#include "base/limits.h"
#include "front/parse/command.h"

#include <string.h>

Splice *macros_take_splice(Macros *macros) {
    Arena *arena = macros->resolver->arena;
    if (macros->splices_used == macros->splices.count) {
        Splice *added = ARENA_NEW(arena, Splice);
        *added = (Splice){.lexer = &macros->language->lexer, .text = {.arena = arena}};
        VECTOR_PUSH(arena, &macros->splices, added);
    }
    Splice *splice = macros->splices.items[macros->splices_used++];
    splice_clear(splice);
    return splice;
}

void macros_release(Macros *macros, const Splice *splice) {
    do {
        macros->splices_used--;
    } while (macros->splices.items[macros->splices_used] != splice);
}

void macros_report_long_line(const Macros *macros, const Line *line) {
    (void)report_fatal(macros->resolver->diagnostics, (Span){.line = line},
                       "the line is, or expands to, more than the limit of %d MB",
                       LIMIT_LINE_LENGTH / MEGABYTE);
}

Line *macros_finish_line(Macros *macros, Splice *splice, const Line *source, TokenList *tokens) {
    if (splice->overflows) {
        macros_report_long_line(macros, source);
    }
    (void)resolver_spend(
        macros->resolver,
        splice->work + splice->tokens.count / 2 + splice->text.size / WORK_PER_LINE, source);
    Line *line = splice_finish(splice, source, tokens);
    macros_release(macros, splice);
    return line;
}

bool macros_rewrite_statement(Macros *macros, Command *command, Splice *splice,
                              SpliceInput *input) {
    if (splice->replacements.count == 0 || command->failed) {
        macros_release(macros, splice);
        return false;
    }
    splice_keep_rest(splice, input);
    command->line = macros_finish_line(macros, splice, command->line, command->storage);
    command->start = command->storage->items;
    return true;
}

Line *macros_glue(Macros *macros, const Line *line, size_t until, TokenList *tokens) {
    if (!(macros_pasting(macros) & PASTE_UNDERSCORE)) {
        return NULL;
    }
    Splice *splice = macros_take_splice(macros);
    SpliceInput input = splice_input(line, tokens->items);
    for (const Token *token = tokens->items;
         token->kind != TOKEN_END && token_span(token, line).offset < until; token++) {
        if (token->length == 1 && *token->text == '_' && token->blank_before &&
            token[1].blank_before) {
            splice_cut_with_blanks(splice, &input, token);
        }
    }
    if (splice->replacements.count == 0) {
        macros_release(macros, splice);
        return NULL;
    }
    splice_keep_rest(splice, &input);
    return macros_finish_line(macros, splice, line, tokens);
}

// The token is made by hand, as some dialects would not read `?` as part of a name.
Snippet macros_invent_name(Macros *macros, const Name *name) {
    Arena *arena = macros->resolver->arena;
    const char *text = arena_printf(arena, "??%u_%s", ++macros->invented_names,
                                    name->text + strspn(name->text, "?."));
    Name *invented = names_intern_string(&macros->language->names, text);
    Token *tokens = ARENA_ARRAY(arena, Token, 2);
    tokens[0] = (Token){
        .text = invented->text, .name = invented, .length = invented->length, .kind = TOKEN_NAME};
    tokens[1] = (Token){.text = token_end(tokens)};
    return snippet_between(tokens, tokens + 1);
}
