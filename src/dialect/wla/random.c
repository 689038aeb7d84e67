// .SEED, .DBRND and .DWRND. WLA draws from the Mersenne Twister MT19937, and so must this.
#include "dialect/wla/wla.h"

enum { STATE_SIZE = 624, MIDDLE_WORD = 397 };

typedef struct Twister {
    uint32_t words[STATE_SIZE];
    size_t next;
    bool is_seeded;
} Twister;

static const StateKind twister_kind = {.size = sizeof(Twister)};

static void seed(Twister *twister, uint32_t value) {
    for (uint32_t i = 0; i < STATE_SIZE; i++) {
        twister->words[i] = value;
        value = 1812433253U * (value ^ value >> 30) + i + 1;
    }
    twister->next = 0;
    twister->is_seeded = true;
}

// Each word is renewed just before it is used.
static uint32_t draw(Twister *twister) {
    uint32_t *words = twister->words;
    const size_t at = twister->next;
    twister->next = (at + 1) % STATE_SIZE;
    const uint32_t joined = (words[at] & 0x80000000U) | (words[twister->next] & 0x7FFFFFFFU);
    words[at] = words[(at + MIDDLE_WORD) % STATE_SIZE] ^ joined >> 1 ^ (joined & 1) * 0x9908B0DFU;

    uint32_t value = words[at];
    value ^= value >> 11;
    value ^= value << 7 & 0x9D2C5680U;
    value ^= value << 15 & 0xEFC60000U;
    return value ^ value >> 18;
}

// Without a number, the seed is the time.
void wla_seed(Assembler *assembler, Command *command) {
    const uint32_t value = wla_has_operand(command)
                               ? (uint32_t)wla_integer(command, INT32_MIN, INT32_MAX)
                               : (uint32_t)assembler->parser.time;
    assembler->resolver.work += STATE_SIZE / WORK_PER_LINE;
    seed(assembler_state(assembler, &twister_kind), value);
}

// .DBRND count, least, most
void wla_random_data(Assembler *assembler, Command *command) {
    Twister *twister = assembler_state(assembler, &twister_kind);
    const int32_t count = wla_integer(command, 1, ADDRESS_SPACE);
    const int32_t least = wla_integer(command, INT16_MIN, UINT16_MAX);
    const int32_t most = wla_integer(command, least, UINT16_MAX);
    if (command->failed || !resolver_spend(&assembler->resolver, (size_t)count, command->line)) {
        return;
    }
    if (!twister->is_seeded) {
        seed(twister, (uint32_t)assembler->parser.time);
    }
    ExprList items = {0};
    for (int32_t i = 0; i < count; i++) {
        wla_add_number(command, &items,
                       least + (int32_t)(draw(twister) % (uint32_t)(most - least + 1)));
    }
    wla_store(assembler, command, items, (uint32_t)command->directive->variant);
}
