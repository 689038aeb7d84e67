// An NMOS Z80 with 64 KB of memory, exact to the instruction: all eight flag bits, the hidden
// registers and T-states. The caller owns the state and may read, change or copy any of it.
// It can also be one of the Z80's relatives, which have the same registers or fewer.
#ifndef EMU_CPU_Z80_H
#define EMU_CPU_Z80_H

#include "base/compiler.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { Z80_MEMORY_SIZE = 0x10000, Z80_FLOATING_BUS = 0xFF };

// Y and X are the undocumented bits 5 and 3.
enum {
    Z80_CF = 0x01,
    Z80_NF = 0x02,
    Z80_PF = 0x04,
    Z80_XF = 0x08,
    Z80_HF = 0x10,
    Z80_YF = 0x20,
    Z80_ZF = 0x40,
    Z80_SF = 0x80,
};

// Each value is the pair's place in `Z80.bytes`.
typedef enum { Z80_BC = 0, Z80_DE = 2, Z80_HL = 4, Z80_AF = 6, Z80_IX = 8, Z80_IY = 10 } Z80Pair;

// The instructions that change how an interrupt right after them is taken.
typedef enum SMALL {
    Z80_AFTER_OTHER,
    Z80_AFTER_EI,      // INT waits for one more instruction.
    Z80_AFTER_LD_A_IR, // INT clears the P/V flag that `ld a,i` or `ld a,r` has just set.
    Z80_AFTER_PREFIX,  // INT and NMI both wait after a DD or FD that another prefix overrides.
} Z80After;

typedef enum { MODEL_Z80, MODEL_8080, MODEL_Z180, MODEL_Z80N, MODEL_R800 } Z80Model;

// If there is a `trap` hook, ED and this opcode call it on every model. Otherwise the 8080 would
// take them for a CALL, and the Z180 would trap on them.
enum { Z80_HOST_CALL = 0xFE };

enum { Z180_ITC_TRAP = 0x80 };

typedef struct Z180State {
    uint8_t itc_changes;   // These bits of the register ITC differ from what a reset leaves.
    uint8_t io_base;       // The registers on the chip start at this port.
    uint16_t trap_address; // The last undefined instruction started here.
} Z180State;

// Any hook may be NULL: reads then see a floating bus, and the rest do nothing.
// In a hook, `t_states` is still the time at which the instruction began.
typedef struct Z80Hooks {
    void *context;
    uint8_t (*in)(void *context, uint16_t port);
    void (*out)(void *context, uint16_t port, uint8_t value);
    // Returns the byte that the interrupting device puts on the bus. In mode 0 that is a one-byte
    // instruction, or a CALL, whose address is asked for in two more calls.
    uint8_t (*acknowledge)(void *context);
    // This is called for each unassigned ED opcode, with PC already past it. A machine can use
    // such opcodes for calls to the host.
    void (*trap)(void *context, uint8_t opcode);
} Z80Hooks;

// A paged machine says where each block of the address space lies. A block is as small as the
// smallest part that any machine maps.
enum { Z80_BLOCK_SIZE = 0x400, Z80_BLOCK_COUNT = Z80_MEMORY_SIZE / Z80_BLOCK_SIZE };

typedef struct Z80Map {
    uint8_t *read[Z80_BLOCK_COUNT];
    uint8_t *write[Z80_BLOCK_COUNT]; // A write to a block that has NULL goes to `store` instead.
    void *context;
    void (*store)(void *context, uint16_t address, uint8_t value);
} Z80Map;

// A zeroed Z80 is ready to run from address 0.
typedef struct Z80 {
    union {
        struct {
            uint8_t b, c, d, e, h, l, f, a, ixh, ixl, iyh, iyl;
        };
        // An opcode's register code is an index here. F fills the place of code 6, which is (hl).
        uint8_t bytes[12];
    };
    uint16_t af_alt, bc_alt, de_alt, hl_alt;
    uint16_t sp, pc;
    uint16_t memptr; // This is the internal address latch, also known as WZ.
    uint8_t q;       // Q equals F if the last instruction computed flags, and is 0 otherwise.
    Z80After after;
    uint8_t i;
    uint8_t refreshes; // The low seven bits of this count are those of R. See z80_r.
    uint8_t r_top;
    uint8_t interrupt_mode;
    bool iff1, iff2;

    union {
        struct {
            bool halted;      // While the CPU is halted, PC is already past the HALT.
            bool int_line;    // INT is level-triggered, so the device clears this.
            bool nmi_pending; // NMI is edge-triggered, so the CPU clears this.
            bool unused;
        };
        uint32_t any_signal; // This tests all of them at once.
    };

    Z80Model model;
    Z180State z180;

    uint64_t t_states;
    uint64_t deadline; // The z80_run in progress returns at this time.
    Z80Hooks hooks;
    const Z80Map *map; // Unless this is NULL, it takes the place of the two members below.
    uint32_t rom_size; // Writes below this address are ignored.
    uint8_t memory[Z80_MEMORY_SIZE];
} Z80;

// Does what the RESET pin does, and sets AF and SP to FFFFh as power-on leaves them.
void z80_reset(Z80 *cpu);

// Takes one step and returns its T-states. A step is an instruction, one turn of a repeating one,
// an overridden prefix, the response to an interrupt, or four T-states spent halted.
unsigned z80_step(Z80 *cpu);

// Takes steps until `t_states` reaches `deadline`, a HALT is executed or a hook calls z80_stop.
void z80_run(Z80 *cpu, uint64_t deadline);

// Makes z80_run return after the current step.
static inline void z80_stop(Z80 *cpu) {
    cpu->deadline = 0;
}

// Returns whether the next step responds to INT or NMI.
static inline bool z80_interrupt_due(const Z80 *cpu) {
    const bool int_due = cpu->int_line && cpu->iff1 && cpu->after != Z80_AFTER_EI;
    return (cpu->nmi_pending || int_due) && cpu->after != Z80_AFTER_PREFIX;
}

// Returns whether a Z180 has met an undefined opcode, and no program has cleared the record of it.
static inline bool z80_has_trapped(const Z80 *cpu) {
    return cpu->z180.itc_changes & Z180_ITC_TRAP;
}

static inline uint16_t z80_word(uint8_t high, uint8_t low) {
    return (uint16_t)(high << 8 | low);
}

static inline uint16_t z80_pair(const Z80 *cpu, Z80Pair pair) {
    return pair == Z80_AF ? z80_word(cpu->a, cpu->f)
                          : z80_word(cpu->bytes[pair], cpu->bytes[pair + 1]);
}

static inline void z80_set_pair(Z80 *cpu, Z80Pair pair, uint16_t value) {
    if (pair == Z80_AF) {
        cpu->a = (uint8_t)(value >> 8);
        cpu->f = (uint8_t)value;
    } else {
        cpu->bytes[pair] = (uint8_t)(value >> 8);
        cpu->bytes[pair + 1] = (uint8_t)value;
    }
}

// Every opcode fetch counts in R, but never changes its top bit.
static inline uint8_t z80_r(const Z80 *cpu) {
    return (cpu->refreshes & 0x7F) | cpu->r_top;
}

static inline void z80_set_r(Z80 *cpu, uint8_t value) {
    cpu->refreshes = value;
    cpu->r_top = value & 0x80;
}

static inline uint8_t z80_read(const Z80 *cpu, uint16_t address) {
    if (cpu->map) {
        return cpu->map->read[address / Z80_BLOCK_SIZE][address % Z80_BLOCK_SIZE];
    }
    return cpu->memory[address];
}

static inline void z80_write(Z80 *cpu, uint16_t address, uint8_t value) {
    const Z80Map *map = cpu->map;
    if (!map) {
        if (address >= cpu->rom_size) {
            cpu->memory[address] = value;
        }
    } else if (map->write[address / Z80_BLOCK_SIZE]) {
        map->write[address / Z80_BLOCK_SIZE][address % Z80_BLOCK_SIZE] = value;
    } else {
        map->store(map->context, address, value);
    }
}

static inline uint16_t z80_read_word(const Z80 *cpu, uint16_t address) {
    return z80_word(z80_read(cpu, (uint16_t)(address + 1)), z80_read(cpu, address));
}

static inline void z80_write_word(Z80 *cpu, uint16_t address, uint16_t value) {
    z80_write(cpu, address, (uint8_t)value);
    z80_write(cpu, (uint16_t)(address + 1), (uint8_t)(value >> 8));
}

static inline void z80_push(Z80 *cpu, uint16_t value) {
    cpu->sp -= 2;
    z80_write_word(cpu, cpu->sp, value);
}

static inline uint16_t z80_pop(Z80 *cpu) {
    const uint16_t value = z80_read_word(cpu, cpu->sp);
    cpu->sp += 2;
    return value;
}

#endif
