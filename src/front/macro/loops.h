// The loops, for a dialect whose source can say how their counters run.
#ifndef FRONT_MACRO_LOOPS_H
#define FRONT_MACRO_LOOPS_H

#include "front/parse/command.h"

typedef struct Counting {
    int32_t first;
    int32_t step;
} Counting;

// REPT count [, counter [, first [, step]]]
void loop_counted_from(Assembler *assembler, Command *command, Counting usual);

// WHILE condition [, counter]
void loop_while_counting(Assembler *assembler, Command *command, Counting counting);

#endif
