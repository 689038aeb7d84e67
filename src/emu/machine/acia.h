// A Motorola 6850 serial chip wired to the console. The line has no speed and no errors: a byte is
// sent the moment it is written, and none arrives until the one before has been read.
#ifndef EMU_MACHINE_ACIA_H
#define EMU_MACHINE_ACIA_H

#include "emu/console.h"

typedef struct Acia {
    Console *console;
    uint8_t control;
    uint8_t received;
} Acia;

uint8_t acia_read_status(Acia *acia);
uint8_t acia_read_data(Acia *acia);
void acia_write_control(Acia *acia, uint8_t value);
void acia_write_data(Acia *acia, uint8_t value);

bool acia_interrupts_on_receive(const Acia *acia);
bool acia_requests_interrupt(const Acia *acia);

// Returns whether the program has raised RTS to ask the other end to pause.
bool acia_wants_pause(const Acia *acia);

#endif
