#include "emu/machine/acia.h"

enum { STATUS_RECEIVED = 0x01, STATUS_CAN_SEND = 0x02, STATUS_INTERRUPT = 0x80 };

enum {
    CONTROL_MASTER_RESET = 0x03,
    CONTROL_TRANSMITTER = 0x60, // This masks a field, of which the next two values matter here.
    TRANSMITTER_INTERRUPT = 0x20,
    TRANSMITTER_RTS_HIGH = 0x40,
    CONTROL_RECEIVE_INTERRUPT = 0x80,
};

uint8_t acia_read_status(Acia *acia) {
    uint8_t status = STATUS_CAN_SEND;
    if (console_poll(acia->console)) {
        status |= STATUS_RECEIVED;
    }
    if (acia_requests_interrupt(acia)) {
        status |= STATUS_INTERRUPT;
    }
    return status;
}

uint8_t acia_read_data(Acia *acia) {
    if (acia->console->key_ready) {
        console_read(acia->console, &acia->received);
    }
    return acia->received;
}

void acia_write_control(Acia *acia, uint8_t value) {
    const bool reset = (value & CONTROL_MASTER_RESET) == CONTROL_MASTER_RESET;
    acia->control = reset ? 0 : value;
}

void acia_write_data(Acia *acia, uint8_t value) {
    console_write(acia->console, value);
}

bool acia_interrupts_on_receive(const Acia *acia) {
    return acia->control & CONTROL_RECEIVE_INTERRUPT;
}

bool acia_requests_interrupt(const Acia *acia) {
    // The transmitter is always ready, so its interrupt is raised for as long as it is enabled.
    if ((acia->control & CONTROL_TRANSMITTER) == TRANSMITTER_INTERRUPT) {
        return true;
    }
    return acia_interrupts_on_receive(acia) && acia->console->key_ready;
}

bool acia_wants_pause(const Acia *acia) {
    return (acia->control & CONTROL_TRANSMITTER) == TRANSMITTER_RTS_HIGH;
}
