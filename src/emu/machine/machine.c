#include "emu/machine/machine.h"

enum { RC2014_ACIA_PORT = 0x80, RC2014_ACIA_DECODED_BITS = 0xC1 };

typedef enum { NO_DEVICE, CONSOLE, EXIT, ACIA_CONTROL, ACIA_DATA } Peripheral;

static Peripheral device_at(const MachineConfig *config, uint16_t address) {
    uint8_t port = (uint8_t)address;
    if (config->console_port.used && port == config->console_port.number) {
        return CONSOLE;
    }
    if (config->exit_port.used && port == config->exit_port.number) {
        return EXIT;
    }
    // The RC2014's card answers from 80h to BFh, which is how ROMs tell it from other cards.
    if (config->acia_port.number == RC2014_ACIA_PORT) {
        port &= RC2014_ACIA_DECODED_BITS;
    }
    const uint8_t offset = (uint8_t)(port - config->acia_port.number);
    if (!config->acia_port.used || offset > 1) {
        return NO_DEVICE;
    }
    return offset == 0 ? ACIA_CONTROL : ACIA_DATA;
}

// Passes on to the CPU whatever a device has just changed.
static void update_cpu(Machine *machine) {
    machine->cpu.int_line = machine->tick_pending || acia_requests_interrupt(&machine->acia);
    if (machine->outcome.ending != ENDING_NONE) {
        z80_stop(&machine->cpu);
    }
}

static uint8_t read_port(void *context, uint16_t address) {
    Machine *machine = context;
    const Peripheral device = device_at(&machine->config, address);
    uint8_t value = Z80_FLOATING_BUS;
    if (device == ACIA_CONTROL) {
        value = acia_read_status(&machine->acia);
    } else if (device == ACIA_DATA) {
        value = acia_read_data(&machine->acia);
    } else if (device == CONSOLE && !console_read(&machine->console, &value)) {
        outcome_end(&machine->outcome, ENDING_DONE);
    }
    update_cpu(machine);
    return value;
}

static void write_port(void *context, uint16_t address, uint8_t value) {
    Machine *machine = context;
    const Peripheral device = device_at(&machine->config, address);
    if (device == ACIA_CONTROL) {
        acia_write_control(&machine->acia, value);
    } else if (device == ACIA_DATA) {
        acia_write_data(&machine->acia, value);
    } else if (device == CONSOLE) {
        console_write(&machine->console, value);
    } else if (device == EXIT) {
        machine->outcome.exit_status = value;
        outcome_end(&machine->outcome, ENDING_EXIT);
    }
    update_cpu(machine);
}

// The ACIA goes first, so that a handler that finds no key knows that it has a tick.
static uint8_t acknowledge(void *context) {
    Machine *machine = context;
    if (!acia_requests_interrupt(&machine->acia)) {
        machine->tick_pending = false;
    }
    update_cpu(machine);
    return machine->config.vector;
}

static void trap(void *context, uint8_t opcode) {
    Machine *machine = context;
    if (machine->cpm) {
        cpm_trap(machine->cpm, opcode);
        update_cpu(machine);
    }
}

void machine_init(Machine *machine, const MachineConfig *config) {
    memset(machine, 0, sizeof *machine);
    machine->config = *config;
    machine->console.outcome = &machine->outcome;
    machine->acia.console = &machine->console;
    machine->next_tick = config->timer_period ? config->timer_period : UINT64_MAX;
    machine->cpu.hooks = (Z80Hooks){.context = machine,
                                    .in = read_port,
                                    .out = write_port,
                                    .acknowledge = acknowledge,
                                    .trap = trap};
    z80_reset(&machine->cpu);
}

bool machine_hears_timer(const Machine *machine) {
    return machine->cpu.iff1 && machine->config.timer_period;
}

bool machine_hears_keys(const Machine *machine) {
    return machine->cpu.iff1 && acia_interrupts_on_receive(&machine->acia);
}

static bool halted_for_good(const Machine *machine) {
    return machine->cpu.halted && !z80_interrupt_due(&machine->cpu) &&
           !machine_hears_timer(machine) && !machine_hears_keys(machine);
}

static uint64_t earlier(uint64_t first, uint64_t second) {
    return first < second ? first : second;
}

void machine_run_until(Machine *machine, uint64_t deadline) {
    Z80 *cpu = &machine->cpu;
    while (cpu->t_states < deadline && outcome_pending(&machine->outcome)) {
        while (cpu->t_states >= machine->next_tick) {
            machine->tick_pending = true;
            machine->next_tick += machine->config.timer_period;
        }
        update_cpu(machine);
        if (machine->trace) {
            trace_step(machine->trace, cpu, &machine->outcome);
            z80_step(cpu);
        } else {
            z80_run(cpu, earlier(deadline, earlier(machine->next_tick, machine->config.limit)));
        }
        if (halted_for_good(machine)) {
            outcome_end(&machine->outcome, ENDING_DONE);
        } else if (cpu->t_states >= machine->config.limit) {
            outcome_end(&machine->outcome, ENDING_LIMIT);
        }
    }
}
