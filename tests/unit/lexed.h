// Source text as tokens, for the tests of the front end's parts.
#ifndef UNIT_LEXED_H
#define UNIT_LEXED_H

#include "front/language.h"

typedef struct Lexed {
    Language *language;
    Line *line;
    TokenList tokens;
    OpenComment comment;
} Lexed;

Language *lexed_language(Arena *arena, const char *dialect);

// Reads the first line of `text`, which must end in '\n'.
Lexed lexed_line(Arena *arena, const char *dialect, const char *text);

#endif
