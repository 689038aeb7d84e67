// Reads the head of a statement, which is its label and its operation. Lines that are skipped or
// recorded need no more than this.
#ifndef FRONT_PARSE_HEAD_H
#define FRONT_PARSE_HEAD_H

#include "front/assembler.h"

// Starts at `command->start`. It reports nothing, and leaves what is no word at `command->at`.
void head_read(Assembler *assembler, Command *command);

// Corrects the head of a line that is being recorded, where a label such as `item##n` is not yet
// one word and would hide the operation after it.
void head_pass_pasted_label(Language *language, Command *command);

#endif
