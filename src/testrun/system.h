// CP/M for a test. Its console is the channel PORT_CONSOLE and its disks are in memory, so it
// touches nothing of the host.
#ifndef TESTRUN_SYSTEM_H
#define TESTRUN_SYSTEM_H

#include "emu/cpm/cpm.h"
#include "testrun/ports.h"

// This holds pointers to itself, so it must not be moved after test_system_boot.
typedef struct TestSystem {
    Ports *ports;
    RunState state;
    Console console;
    Cpm cpm;
    bool is_starved; // The program waited for a key, and none had been fed.
} TestSystem;

// Takes a zeroed system, and puts CP/M into the CPU's memory.
void test_system_boot(TestSystem *system, Z80 *cpu, Ports *ports);

#endif
