#include "lexed.h"

#include "dialect/dialects.h"
#include "front/parse/tokens.h"

static const SourceFile MAIN_FILE = {.path = "main.asm"};
static const Origin IN_FILE = {.kind = ORIGIN_FILE, .file = &MAIN_FILE};

Language *lexed_language(Arena *arena, const char *dialect) {
    Language *language = ARENA_NEW(arena, Language);
    language_start(language, arena, dialect_named(dialect), dialects, CPU_Z80);
    return language;
}

Lexed lexed_line(Arena *arena, const char *dialect, const char *text) {
    Lexed lexed = {.language = lexed_language(arena, dialect), .line = ARENA_NEW(arena, Line)};
    lexer_read_line(&lexed.language->lexer, text, false, &IN_FILE, &lexed.comment, &lexed.tokens);
    const Token *first = lexed.tokens.items;
    const Text code = snippet_between(first, tokens_line_end(first)).text;
    *lexed.line = (Line){.text = text,
                         .origin = &IN_FILE,
                         .start = (uint32_t)(code.start - text),
                         .end = (uint32_t)(text_end(code) - text)};
    return lexed;
}
