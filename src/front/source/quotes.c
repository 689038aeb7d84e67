#include "front/source/quotes.h"

#include "base/limits.h"
#include "front/parse/lexer.h"

static void mark_line(const Lexer *lexer, Text line, TokenList *tokens, bool *marks) {
    if (line.length > LIMIT_LINE_LENGTH) { // It is left whole, for the reader to refuse.
        memset(marks, true, line.length);
        return;
    }
    tokens->count = 0;
    lexer_read_part(lexer, line.start, line.start, NULL, tokens);
    for (const Token *token = tokens->items; token->kind != TOKEN_END; token++) {
        const size_t start = (size_t)(token->text - line.start);
        if (token->kind == TOKEN_OPEN_STRING) {
            memset(marks + start, true, line.length - start);
            return;
        }
        memset(marks + start, token->kind == TOKEN_STRING, token->length);
    }
}

const bool *quotes_mark_strings(Arena *arena, Text lines) {
    static const LexicalOptions common_ground = {.slashes_divide = true};
    Names names = {.arena = arena};
    Lexer lexer;
    lexer_start(&lexer, &names, &common_ground);

    bool *marks = ARENA_ARRAY(arena, bool, lines.length);
    char *copy = memcpy(arena_alloc(arena, lines.length + sizeof "\n"), lines.start, lines.length);
    TokenList tokens = {0};
    size_t start = 0;
    for (size_t end = 0; end <= lines.length; end++) {
        if (end == lines.length || copy[end] == '\n' || copy[end] == '\r') {
            copy[end] = '\n';
            mark_line(&lexer, (Text){copy + start, end - start}, &tokens, marks + start);
            start = end + 1;
        } else if (copy[end] == '\0') {
            copy[end] = ' '; // The lexer takes no NUL.
        }
    }
    return marks;
}
