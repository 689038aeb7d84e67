// Tokens are all that the front end knows of source text. A line is an array of them that ends in
// TOKEN_END, and they lie in order in one text, so any run of them has a spelling and a Span.
#ifndef IR_TOKEN_H
#define IR_TOKEN_H

#include "base/compiler.h"
#include "base/names.h"
#include "base/source.h"
#include "base/text.h"
#include "base/vector.h"

#include <stdbool.h>
#include <stdint.h>

typedef enum SMALL {
    TOKEN_END,       // It has no length, and stands at the line's comment or at its '\n'.
    TOKEN_SEPARATOR, // Punctuation that separates statements in this dialect.
    // Any other ASCII sign. An operator such as `<<` is two, as each `<` may also open an argument.
    TOKEN_PUNCTUATION,
    TOKEN_HASHES, // ##
    TOKEN_JOIN,   // A `##` or a backquote that is known to paste, but has yet to be removed.
    TOKEN_PROSE,  // A character that the language has no use for.
    // The rest are values.
    TOKEN_NAME,
    TOKEN_NUMBER,
    TOKEN_FRACTION,
    TOKEN_BAD_NUMBER,  // `value` is a NumberFault.
    TOKEN_BACKWARD,    // 1_b; `name` is the number.
    TOKEN_FORWARD,     // 1_f
    TOKEN_DOLLARS,     // $, $$, $$$ or $$$$
    TOKEN_STRING,      // Its spelling has the quotes.
    TOKEN_OPEN_STRING, // A quote that nothing closes, which in prose is an apostrophe.
} TokenKind;

typedef enum { NUMBER_MALFORMED, NUMBER_WRONG_DIGIT, NUMBER_TOO_LARGE } NumberFault;

typedef struct Token {
    const char *text;
    // The file or the expansion in which it was written. An argument keeps that of its caller.
    const Origin *origin;
    union {
        Name *name;
        uint32_t value;
    };
    uint32_t length;
    TokenKind kind;
    char sign; // The character of punctuation or of a separator, and otherwise '\0'.
    bool blank_before;
    bool is_final; // The name came out of its own #define, and is never replaced again.
} Token;

typedef VECTOR(Token) TokenList;

// A run of tokens, such as a macro's argument. Its text may have blanks around them.
typedef struct Snippet {
    const Token *first;
    const Token *end;
    Text text;
} Snippet;

static inline Text token_text(const Token *token) {
    return (Text){token->text, token->length};
}

static inline const char *token_end(const Token *token) {
    return token->text + token->length;
}

static inline Span token_span(const Token *token, const Line *line) {
    return span_between(line, token->text, token_end(token));
}

static inline bool token_ends_statement(const Token *token) {
    return token->kind <= TOKEN_SEPARATOR;
}

// Whether the token is this sign, with no blank before it.
static inline bool token_is_attached(const Token *token, char sign) {
    return token->sign == sign && !token->blank_before;
}

// Inlined, this compares two lengths and rarely has to do more.
static ALWAYS_INLINE bool token_is_word(const Token *token, const char *word) {
    return token->kind == TOKEN_NAME && text_is(token_text(token), word);
}

static inline Snippet snippet_between(const Token *first, const Token *end) {
    return (Snippet){first, end,
                     text_between(first->text, first < end ? token_end(end - 1) : first->text)};
}

#endif
