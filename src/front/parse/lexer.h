// The one reader of source text (grammar/lexer.re). It never fails, since it also sees prose and
// lines that are skipped, and it asks no symbol table.
//
// A few tokens are doubtful. `&FF`, `%101` and `?x` are values, but after a value they start with
// an operator, as in `a&FF`. The lexer takes them for values, and token_operator (tokens.h) splits
// them where an operator is due.
#ifndef FRONT_PARSE_LEXER_H
#define FRONT_PARSE_LEXER_H

#include "base/arena.h"
#include "base/chunk.h"
#include "base/names.h"
#include "ir/dialect.h"
#include "ir/token.h"

typedef enum {
    CLASS_NAME_START = 1 << 0,
    CLASS_NAME = 1 << 1,
    CLASS_INNER = 1 << 2, // It is part of `a!b`, but not of `!b` or `a!=b`.
    CLASS_SEPARATOR = 1 << 3,
    CLASS_ESCAPING_QUOTE = 1 << 4,
    CLASS_BLANK = 1 << 5,
    CLASS_APOSTROPHE = 1 << 6,
} CharacterClass;

typedef struct Lexer {
    Names *names;
    const LexicalOptions *options;
    const Escapes *escapes;
    uint8_t classes[UINT8_MAX + 1];
} Lexer;

// A block comment that is still open at the end of a line.
typedef struct OpenComment {
    const char *start; // This is NULL when there is none.
    size_t depth;
} OpenComment;

void lexer_start(Lexer *lexer, Names *names, const LexicalOptions *options);

// Replaces `tokens` with those of a line of a file. All text ends in '\n'. A line `is_padded`
// if CHUNK_LENGTH more bytes can be read after that, and is then read faster.
void lexer_read_line(const Lexer *lexer, const char *text, bool is_padded, const Origin *origin,
                     OpenComment *comment, TokenList *tokens);

// Whether the first character of a line shows that it has no tokens, as for a third of real lines.
static inline bool lexer_is_empty_line(const Lexer *lexer, const char *text,
                                       const OpenComment *comment) {
    const bool is_remark = *text == ';' && !lexer->options->separator_ends_comment;
    return (is_remark || *text == '\n') && !comment->start;
}

// Adds the tokens of a part of a line, and a TOKEN_END. `line` is where that line starts.
void lexer_read_part(const Lexer *lexer, const char *text, const char *line, const Origin *origin,
                     TokenList *tokens);

// Reads a copy of text that is in no line, such as an argument that has lost its quotes.
Snippet lexer_read_text(const Lexer *lexer, Text text, const Origin *origin);

// Reads one token from the middle of a doubtful one. It takes `$abc` for a number in any dialect.
Token lexer_read_piece(const Lexer *lexer, const char *text);

// Returns how many characters of the token, and of those attached to it, could spell an operator.
size_t lexer_operator_length(const Lexer *lexer, const Token *token);

// Returns the first word that lies between two places inside a string. It is empty if none does.
Text lexer_word_in_string(const Lexer *lexer, const char *at, const char *end);

static inline bool lexer_is(const Lexer *lexer, char character, unsigned classes) {
    return (lexer->classes[(uint8_t)character] & classes) != 0;
}

// Where only a name can stand, `$abc` and `@1` are names too. Returns NULL for any other token.
static inline Name *lexer_name_of(const Lexer *lexer, const Token *token) {
    if (token->kind == TOKEN_NAME) {
        return token->name;
    }
    if (token->kind > TOKEN_NAME && lexer_is(lexer, *token->text, CLASS_NAME_START)) {
        return names_intern(lexer->names, token->text, token->length);
    }
    return NULL;
}

#endif
