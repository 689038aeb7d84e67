// A Motorola 6850 serial chip wired to the console. The line has no speed and no errors: a byte is
// sent the moment it is written, and none arrives until the one before has been read.
//
// The chip has no reset pin. It works only after a master reset and then a setting, and a ROM that
// uses it sooner fails on a board. Here such a ROM gets a warning and goes on.
#ifndef EMU_MACHINE_ACIA_H
#define EMU_MACHINE_ACIA_H

#include "emu/console.h"

typedef enum { ACIA_POWERED_ON, ACIA_IN_RESET, ACIA_SET_UP } AciaState;

typedef struct Acia {
    Console *console;
    AciaState state;
    uint32_t early_polls; // The status has been read this often since power-on or a reset.
    bool has_warned;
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
