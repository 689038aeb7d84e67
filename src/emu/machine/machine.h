// A Z80 with the devices that a run asks for, and the clock that drives them.
#ifndef EMU_MACHINE_MACHINE_H
#define EMU_MACHINE_MACHINE_H

#include "emu/cpm/cpm.h"
#include "emu/machine/acia.h"
#include "emu/machine/trace.h"

// Devices decode the low eight bits of a port address.
typedef struct Port {
    bool used;
    uint8_t number;
} Port;

typedef struct MachineConfig {
    Port console_port;
    Port acia_port; // control and status; the data register is at the next port
    Port exit_port;
    uint64_t timer_period; // in T-states; 0 for no timer
    uint8_t vector;        // on the bus when an interrupt is acknowledged
    uint64_t limit;        // in T-states; UINT64_MAX for none
    uint64_t clock_hz;     // 0 for full speed
} MachineConfig;

// It points into itself, so it stays where machine_init found it.
typedef struct Machine {
    Z80 cpu;
    MachineConfig config;
    Outcome outcome;
    Console console;
    Acia acia;
    uint64_t next_tick;
    bool tick_pending;
    Cpm *cpm;           // may be NULL
    const Trace *trace; // may be NULL
} Machine;

// Resets the CPU, clears the memory and connects the devices, but not the console's streams.
void machine_init(Machine *machine, const MachineConfig *config);

// Runs until the CPU's clock reaches `deadline` or the run ends.
void machine_run_until(Machine *machine, uint64_t deadline);

// Whether the program would be interrupted, as things stand, by the timer and by a key.
bool machine_hears_timer(const Machine *machine);
bool machine_hears_keys(const Machine *machine);

#endif
