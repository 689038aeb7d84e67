// Runs a machine from start to end, and types its input as a careful person would: a key at a
// time, when the program is waiting for one. So a script can be piped to a program that has a
// small buffer or checks for a break, and the run ends when the program waits for more in vain.
#ifndef EMU_MACHINE_SCHEDULER_H
#define EMU_MACHINE_SCHEDULER_H

#include "emu/machine/machine.h"

// The result is in `machine->outcome`.
void typist_run(Machine *machine);

#endif
