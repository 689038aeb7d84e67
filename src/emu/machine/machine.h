// A Z80 with the devices that a run asks for, and the clock that drives them.
#ifndef EMU_MACHINE_MACHINE_H
#define EMU_MACHINE_MACHINE_H

#include "emu/cpm/cpm.h"
#include "emu/machine/acia.h"
#include "emu/machine/trace.h"
#include "emu/paging/paged_memory.h"

// Devices decode the low eight bits of a port address.
typedef struct Port {
    bool used;
    uint8_t number;
} Port;

typedef struct MachineConfig {
    Port console_port;
    Port acia_port; // This is for control and status. The data register is at the next port.
    Port exit_port;
    uint64_t timer_period; // The period is in T-states, and 0 means no timer.
    uint8_t vector;        // This byte is on the bus when an interrupt is acknowledged.
    uint64_t limit;        // The limit is in T-states, and UINT64_MAX means none.
    uint64_t clock_hz;     // A rate of 0 means full speed.
} MachineConfig;

// A Machine holds pointers to its own members, so it must not be moved after machine_init.
typedef struct Machine {
    Z80 cpu;
    PagedMemory paging; // This stays zeroed unless a loader makes the memory paged.
    MachineConfig config;
    RunState run;
    Console console;
    Acia acia;
    uint64_t next_tick;
    bool tick_pending;
    Cpm *cpm;           // This is NULL on a bare machine.
    const Trace *trace; // This is NULL unless every step is to be printed.
} Machine;

// Resets the CPU, clears the memory and connects the devices, but not the console's output.
void machine_init(Machine *machine, const MachineConfig *config);

// Runs until the CPU's clock reaches `deadline` or the run ends.
void machine_run_until(Machine *machine, uint64_t deadline);

// These return whether a tick or a key would interrupt the program in its present state.
bool machine_timer_can_interrupt(const Machine *machine);
bool machine_key_can_interrupt(const Machine *machine);

#endif
