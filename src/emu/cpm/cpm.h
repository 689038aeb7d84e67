// CP/M 2.2 as a program sees it: the zero page, the BDOS and the console part of the BIOS.
#ifndef EMU_CPM_CPM_H
#define EMU_CPM_CPM_H

#include "emu/console.h"
#include "emu/cpm/drives.h"
#include "emu/cpu/z80.h"

enum {
    CPM_PROGRAM_START = 0x0100,
    CPM_PROGRAM_END = 0xFA00, // The system's own memory begins here.
    CPM_MAX_TAIL = 126,       // A command tail holds at most this many characters.
};

// The state that "search for first" leaves for "search for next".
typedef struct CpmSearch {
    bool active;
    uint16_t fcb; // The name is read from this FCB at each call, because programs change it.
    uint8_t drive;
    bool any_name;
    uint32_t first_extent;
    uint32_t last_extent;
    CpmFile file;
    uint32_t next_extent;
} CpmSearch;

// The caller sets `cpu`, `console`, `run` and `printer`, mounts the drives and zeroes the rest.
typedef struct Cpm {
    Z80 *cpu;
    Console *console;
    RunState *run;
    FILE *printer; // This is NULL if what is printed is not kept.
    CpmDrives drives;
    bool only_console; // A call for a file or the printer ends the run, and does nothing.

    uint16_t dma;
    uint8_t drive;
    uint8_t user;
    uint16_t return_code;
    CpmSearch search;
    bool has_been_called;
    bool type_ahead; // Status calls release piped keys at once; see cpm_console_status.
    bool sent_end_of_text;
    bool warned_of_printer;
    bool warned_of_punch;
} Cpm;

// Writes the system into memory and sets up the stack, as the command processor leaves them.
// `tail` is what follows the program's name in the command, with its leading space.
void cpm_boot(Cpm *cpm, const char *tail);

// Handles an unassigned ED opcode that the CPU has just executed.
void cpm_trap(Cpm *cpm, uint8_t opcode);

#endif
