// CP/M 2.2 as a program sees it: the zero page, the BDOS and the console part of the BIOS.
// Each entry point is a trap opcode and a RET, and the work is done here on the host.
#ifndef EMU_CPM_CPM_H
#define EMU_CPM_CPM_H

#include "emu/console.h"
#include "emu/cpm/disk.h"
#include "emu/cpu/z80.h"

enum {
    CPM_PROGRAM_START = 0x0100,
    CPM_PROGRAM_END = 0xFA00, // the system's memory begins here
    CPM_MAX_TAIL = 126,       // characters in a command tail
};

// Where "search for next" goes on.
typedef struct CpmSearch {
    bool active;
    uint16_t fcb; // whose name counts as it is at each call
    bool any_name;
    uint32_t first_extent;
    uint32_t last_extent;
    CpmFile file;
    uint32_t next_extent;
} CpmSearch;

// Set `cpu`, `console` and `outcome`, mount the disk and zero the rest.
typedef struct Cpm {
    Z80 *cpu;
    Console *console;
    Outcome *outcome;
    CpmDisk disk;

    uint16_t dma;
    uint8_t drive;
    uint8_t user;
    CpmName opened; // the last file, and its drive
    uint8_t opened_drive;
    CpmSearch search;
    bool has_been_called;
    bool keys_ahead;
    bool sent_end_of_text;
} Cpm;

// Writes the system into memory and sets up the stack, as the command processor leaves them.
// `tail` is what follows the program's name in the command, with its leading space.
void cpm_boot(Cpm *cpm, const char *tail);

// Handles an unassigned ED opcode that the CPU has just executed.
void cpm_trap(Cpm *cpm, uint8_t opcode);

#endif
