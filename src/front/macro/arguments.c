#include "front/macro/arguments.h"

#include "base/limits.h"
#include "front/parse/tokens.h"

#include <string.h>

static bool can_be_escaped(char character) {
    return character == '!' || character == '<' || character == '>';
}

// Returns the closing bracket of a list, or NULL. If the brackets inside do not pair up, as in
// `<a < b>`, it is the first.
static const Token *list_end(Resolver *resolver, const Token *token) {
    const Token *first = NULL;
    for (size_t depth = 0; token->kind != TOKEN_END && ++resolver->work <= LIMIT_WORK; token++) {
        if (token->sign == '!' && !token[1].blank_before && can_be_escaped(token[1].sign)) {
            token++;
        } else if (token->sign == '<') {
            depth++;
        } else if (token->sign == '>' && --depth == 0) {
            return token;
        } else if (token->sign == '>' && !first) {
            first = token;
        }
    }
    return first;
}

// `!` makes the bracket or the `!` after it an ordinary character.
static Snippet without_escapes(const Command *command, Snippet list) {
    const Text text = list.text;
    if (!memchr(text.start, '!', text.length)) {
        return list;
    }
    Buffer plain = {.arena = command_resolver(command)->arena};
    for (size_t i = 0; i < text.length; i++) {
        if (text.start[i] == '!' && i + 1 < text.length && can_be_escaped(text.start[i + 1])) {
            i++;
        }
        buffer_add_char(&plain, text.start[i]);
    }
    return lexer_read_text(&command->parser->language->lexer, (Text){plain.data, plain.size},
                           list.first->origin);
}

Snippet arguments_read_plain(Command *command) {
    const Token *first = command->at;
    const Token *close = first->sign == '<' ? list_end(command_resolver(command), first) : NULL;
    if (close && (close[1].sign == ',' || token_ends_statement(close + 1))) {
        command->at = close + 1;
        return without_escapes(
            command, (Snippet){first + 1, close, text_between(token_end(first), close->text)});
    }
    command->at = tokens_operand_end(first);
    while (command->at->sign != ',' && !command_at_end(command)) { // It is a stray closing bracket.
        command->at = tokens_operand_end(command->at + 1);
    }
    return snippet_between(first, command->at);
}

const Token *arguments_read_past_semicolon(const Lexer *lexer, const Token *semicolon) {
    TokenList rest = {0};
    lexer_read_part(lexer, semicolon->text + 1, semicolon->text, semicolon->origin, &rest);
    return rest.items;
}

Snippet arguments_read_one(Command *command) {
    const DialectExtension *extension = command->parser->language->dialect.extension;
    return extension->read_argument ? extension->read_argument(command)
                                    : arguments_read_plain(command);
}

const SnippetList *arguments_split(Macros *macros, Command *command) {
    macros->arguments.count = 0;
    for (bool more = !command_at_end(command); more; (void)command_accept(command, ',')) {
        VECTOR_PUSH(macros->resolver->arena, &macros->arguments, arguments_read_one(command));
        more = !command_at_end(command);
    }
    return &macros->arguments;
}
