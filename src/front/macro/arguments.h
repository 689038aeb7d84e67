// The arguments of a macro, and other lists that are tokens rather than expressions.
#ifndef FRONT_MACRO_ARGUMENTS_H
#define FRONT_MACRO_ARGUMENTS_H

#include "front/macro/macros.h"
#include "front/parse/command.h"

// Reads up to a comma or the end of the statement. An argument in <angle brackets> may hold commas,
// and loses the brackets.
Snippet arguments_read_plain(Command *command);

// Takes the end of a line where a semicolon turns out to start no comment, and returns the tokens
// after it.
const Token *arguments_read_past_semicolon(const Lexer *lexer, const Token *semicolon);

// Reads one argument as the dialect does.
Snippet arguments_read_one(Command *command);

// Reads the rest of the statement. The list lasts until the next call, and its tokens as long as
// the line's do.
const SnippetList *arguments_split(Macros *macros, Command *command);

#endif
