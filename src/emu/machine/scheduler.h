// Runs a machine from start to end, and decides when the program gets each key of its input.
//
// Piped input is all there at once, but a program with a small buffer or a break check would drop
// most of it. Keys are therefore released one at a time, when the program is waiting for one. The
// run ends when the program waits and the input has ended.
#ifndef EMU_MACHINE_SCHEDULER_H
#define EMU_MACHINE_SCHEDULER_H

#include "emu/machine/machine.h"

// When this returns, `machine->run` says how the run ended.
void scheduler_run(Machine *machine);

#endif
