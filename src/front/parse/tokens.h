// Finds its way in a line of tokens without parsing it. Skipping, recording, expansion and parsing
// all agree through these functions on where an operator, an operand and a statement end.
#ifndef FRONT_PARSE_TOKENS_H
#define FRONT_PARSE_TOKENS_H

#include "front/language.h"
#include "ir/token.h"

// This stands for the rest of a line when no line is left.
extern const Token end_of_tokens;

// The operator at the start of a token, where one is due.
typedef struct SettledOperator {
    Operator op;   // This is OP_NONE if there is none, and OP_CHOOSE for `?`.
    size_t length; // It may be part of the token, as in `&FF`, or take in the next, as in `<=`.
} SettledOperator;

// This is the one place where a doubtful token is split.
SettledOperator token_operator(const Lexer *lexer, const Token *token);

// Whether an operator is due after `last`, as far as that can be told without the symbols. `first`
// starts the statement or the operands, and `blank_follows` tells `db &FF` from `db&FF`.
bool token_ends_value(const Token *first, const Token *last, bool blank_follows);

// Returns the name that a number such as `&FF` or `#a` holds if its first character is a sign of
// its own. The result is no TOKEN_NAME for any other token.
Token token_name_after_sign(const Lexer *lexer, const Token *token);

// Returns where the letters of a number such as `$1ab` or `10h` start, or NULL if it has none.
const char *token_after_digits(const Token *token);

// `1b` is a binary number, but could also be the temporary label `1` above.
bool token_may_be_label(const Token *token);

// Returns the first token from `token` on that starts at `text` or later.
const Token *tokens_from(const Token *token, const char *text);

const Token *tokens_line_end(const Token *token);
const Token *tokens_statement_end(const Token *token);

// Stops at a comma outside any brackets, at a bracket that closes too soon, or with the statement.
const Token *tokens_operand_end(const Token *token);

// Stops at the next blank outside any brackets, at a comma, or with the statement.
const Token *tokens_word_end(const Token *token);

// Stops at the next blank, whatever stands around it, or with the statement.
const Token *tokens_field_end(const Token *first);

// Returns a copy, with a TOKEN_END after it, that outlives the line's tokens. The text is shared.
Snippet snippet_keep(Arena *arena, Snippet snippet);

// Returns the text without its quotes if it is one string, and else as it is.
Text snippet_unquoted(Snippet snippet);

#endif
