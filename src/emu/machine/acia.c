#include "emu/machine/acia.h"

enum { STATUS_RECEIVED = 0x01, STATUS_CAN_SEND = 0x02, STATUS_INTERRUPT = 0x80 };

enum {
    CONTROL_MASTER_RESET = 0x03,
    CONTROL_TRANSMITTER = 0x60, // This masks a field, of which the next two values matter here.
    TRANSMITTER_INTERRUPT = 0x20,
    TRANSMITTER_RTS_HIGH = 0x40,
    CONTROL_RECEIVE_INTERRUPT = 0x80,
};

// A ROM that probes for the chip reads its status a few times. One that reads it more is stuck.
enum { MOST_PROBES = 16 };

static void warn_unless_set_up(Acia *acia) {
    if (acia->state == ACIA_POWERED_ON) {
        run_warn_once(acia->console->run, &acia->has_warned,
                      "the 6850 is used before it is set up, which fails on a real one; write 03h "
                      "to its control port, and then a setting such as 16h");
    } else if (acia->state == ACIA_IN_RESET) {
        run_warn_once(acia->console->run, &acia->has_warned,
                      "the 6850 is used during a master reset, which fails on a real one; write a "
                      "setting such as 16h to its control port first");
    }
}

uint8_t acia_read_status(Acia *acia) {
    if (acia->early_polls == MOST_PROBES) {
        warn_unless_set_up(acia);
    } else {
        acia->early_polls++;
        if (acia->state == ACIA_IN_RESET) {
            return 0;
        }
    }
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
        warn_unless_set_up(acia);
        console_read(acia->console, &acia->received);
    }
    return acia->received;
}

void acia_write_control(Acia *acia, uint8_t value) {
    const bool reset = (value & CONTROL_MASTER_RESET) == CONTROL_MASTER_RESET;
    acia->control = reset ? 0 : value;
    if (reset) {
        acia->state = ACIA_IN_RESET;
        acia->early_polls = 0;
    } else if (acia->state == ACIA_IN_RESET) {
        acia->state = ACIA_SET_UP;
    }
}

void acia_write_data(Acia *acia, uint8_t value) {
    warn_unless_set_up(acia);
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
