// Records the body of a macro or a loop as tokens, statement by statement, up to its matching end.
#ifndef FRONT_SOURCE_RECORDING_H
#define FRONT_SOURCE_RECORDING_H

#include "front/assembler.h"

// `finish` gets the closing statement. It may be NULL for a body that is thrown away.
void recording_begin(Reader *reader, const Command *opener, Body *body, FinishRecording *finish,
                     void *state);

// Takes each statement while a recording lasts.
void recording_take(Assembler *assembler, Command *command);

// Adds a part of a line to a body.
void recording_add(Macros *macros, Body *body, const Line *line, const Token *first,
                   const Token *end);

#endif
