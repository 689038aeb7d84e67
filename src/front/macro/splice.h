// A splice builds a new line out of runs of tokens. It copies their spellings too, so that the new
// tokens lie in one text, which listings show and messages quote. It notes which parts replace
// which, so that a diagnostic can point into the line as it was typed.
//
// Pasting needs no step of its own. Where two runs meet with no blank between them, the two tokens
// at the seam are read again together: `item` and `1` become `item1`.
#ifndef FRONT_MACRO_SPLICE_H
#define FRONT_MACRO_SPLICE_H

#include "base/buffer.h"
#include "front/parse/lexer.h"
#include "ir/token.h"

typedef struct Splice {
    const Lexer *lexer;
    Buffer text;
    TokenList tokens;
    VECTOR(Replacement) replacements;
    const Origin *origin; // Tokens that have none, as those of a #define, get this one.
    size_t work;          // So many characters were read again at seams.
    bool is_replacing;    // The last Replacement is still growing.
    bool is_excerpt;
    bool opens_string; // A replacement has brought in a quote that it does not close.
    bool overflows;    // The text has reached LIMIT_LINE_LENGTH, and the rest is lost.
    bool has_comment;  // Whatever is added after `comment_offset` is only text.
    size_t comment_offset;
} Splice;

// The tokens that a splice is made from, and how far they have been copied.
typedef struct SpliceInput {
    const Line *line; // If this is NULL, no Replacement is noted.
    const Token *next;
    const char *copied;
} SpliceInput;

// The text before `first` is kept, but the new tokens start with it.
static inline SpliceInput splice_input(const Line *line, const Token *first) {
    return (SpliceInput){line, first, line->text};
}

static inline SpliceInput splice_input_of_snippet(Snippet snippet) {
    return (SpliceInput){NULL, snippet.first, snippet.text.start};
}

void splice_clear(Splice *splice);

// Copies the input up to a token, with the blanks before it.
void splice_keep(Splice *splice, SpliceInput *input, const Token *until);

// Copies the input through a token, and returns the copy so that it can be marked. After a comment
// has begun there is none.
Token *splice_keep_through(Splice *splice, SpliceInput *input, const Token *last);

// Copies the rest of a line with its comment, or the rest of a snippet.
void splice_keep_rest(Splice *splice, SpliceInput *input);
void splice_keep_snippet(Splice *splice, SpliceInput *input, Snippet whole);

// Copies the input up to `first`, and drops the tokens from there to `end`. What is added next
// stands in their place.
void splice_cut(Splice *splice, SpliceInput *input, const Token *first, const Token *end);

// Makes the last cut reach further.
void splice_extend_cut(Splice *splice, SpliceInput *input, const Token *end);

// Drops a token and the blanks on both sides of it, so that its neighbours are pasted.
void splice_cut_with_blanks(Splice *splice, SpliceInput *input, const Token *token);

// Notes that what is added next stands for a part of the source line.
void splice_replace_span(Splice *splice, Span span);

void splice_add(Splice *splice, Snippet snippet);

// Adds text that has no tokens yet, such as a name with a part replaced.
void splice_add_text(Splice *splice, Text text, const Origin *origin);

// Returns all that has been added. It lasts until the splice is cleared, and nothing may be added.
Snippet splice_close(Splice *splice);

// Returns the new line, whose tokens replace those in `tokens`.
Line *splice_finish(Splice *splice, const Line *source, TokenList *tokens);

#endif
