// A machine connects the CPU's hooks to devices. The CPU knows nothing of them: it calls a hook for
// each port access, and afterwards the machine updates the interrupt line and stops the CPU if the
// run has ended. Between such events the CPU runs undisturbed up to the next timer tick, so devices
// cost nothing while a program computes. scheduler.c decides how long to run and when keys arrive.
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
    if (machine->run.ending != ENDING_NONE) {
        z80_stop(&machine->cpu);
    }
}

static uint8_t read_port(void *context, uint16_t address) {
    Machine *machine = context;
    const Peripheral device = device_at(&machine->config, address);
    uint8_t value = Z80_FLOATING_BUS;
    if (paged_read_port(&machine->paging, address, &value)) {
        return value;
    }
    if (device == ACIA_CONTROL) {
        value = acia_read_status(&machine->acia);
    } else if (device == ACIA_DATA) {
        value = acia_read_data(&machine->acia);
    } else if (device == CONSOLE && !console_read(&machine->console, &value)) {
        run_end(&machine->run, ENDING_DONE);
    }
    update_cpu(machine);
    return value;
}

static void write_port(void *context, uint16_t address, uint8_t value) {
    Machine *machine = context;
    const Peripheral device = device_at(&machine->config, address);
    paged_write_port(&machine->paging, address, value);
    if (device == NO_DEVICE) {
        return;
    }
    if (device == ACIA_CONTROL) {
        acia_write_control(&machine->acia, value);
    } else if (device == ACIA_DATA) {
        acia_write_data(&machine->acia, value);
    } else if (device == CONSOLE) {
        console_write(&machine->console, value);
    } else if (device == EXIT) {
        machine->run.exit_status = value;
        run_end(&machine->run, ENDING_EXIT);
    }
    update_cpu(machine);
}

// The ACIA has priority over the timer, whose tick stays pending meanwhile. An interrupt handler
// that finds no key can therefore be sure that the timer called it.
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
    machine->console.run = &machine->run;
    machine->acia.console = &machine->console;
    machine->next_tick = config->timer_period ? config->timer_period : UINT64_MAX;
    machine->cpu.hooks = (Z80Hooks){.context = machine,
                                    .in = read_port,
                                    .out = write_port,
                                    .acknowledge = acknowledge,
                                    .trap = trap};
    z80_reset(&machine->cpu);
}

bool machine_timer_can_interrupt(const Machine *machine) {
    return machine->cpu.iff1 && machine->config.timer_period;
}

bool machine_key_can_interrupt(const Machine *machine) {
    return machine->cpu.iff1 && acia_interrupts_on_receive(&machine->acia);
}

static bool is_halted_forever(const Machine *machine) {
    if (!machine->cpu.halted || z80_interrupt_due(&machine->cpu)) {
        return false;
    }
    return !machine_timer_can_interrupt(machine) && !machine_key_can_interrupt(machine);
}

static uint64_t earlier(uint64_t first, uint64_t second) {
    return first < second ? first : second;
}

void machine_run_until(Machine *machine, uint64_t deadline) {
    Z80 *cpu = &machine->cpu;
    while (cpu->t_states < deadline && run_continues(&machine->run)) {
        while (cpu->t_states >= machine->next_tick) {
            machine->tick_pending = true;
            machine->next_tick += machine->config.timer_period;
        }
        update_cpu(machine);
        if (machine->trace) {
            trace_step(machine->trace, cpu, &machine->run);
            z80_step(cpu);
        } else {
            z80_run(cpu, earlier(deadline, earlier(machine->next_tick, machine->config.limit)));
        }
        if (is_halted_forever(machine)) {
            run_end(&machine->run, ENDING_DONE);
        } else if (cpu->t_states >= machine->config.limit) {
            run_end(&machine->run, ENDING_LIMIT);
        }
    }
}
