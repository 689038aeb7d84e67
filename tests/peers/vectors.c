// Runs single-instruction cases in the style of SingleStepTests/z80 and checks every field.
// A line has seven tab-separated fields: name, registers and memory before, the same after,
// T-states, and port traffic. Registers are in the order of REGISTER_NAMES, memory is
// `address=value` pairs, traffic is `r:port=value` or `w:port=value`; all but T-states is hex.
#include "base/vector.h"
#include "emu/cpu/z80.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { NAME, REGISTERS, MEMORY, REGISTERS_AFTER, MEMORY_AFTER, T_STATES, TRAFFIC, FIELD_COUNT };

static const char *const REGISTER_NAMES[] = {
    "pc", "sp",  "a",   "f",   "b",   "c",  "d",  "e",    "h",    "l",  "i", "r", "ix",
    "iy", "af'", "bc'", "de'", "hl'", "wz", "im", "iff1", "iff2", "ei", "p", "q"};

enum { REGISTER_COUNT = COUNT_OF(REGISTER_NAMES) };

typedef struct Bench {
    Z80 cpu;
    uint8_t expected_memory[Z80_MEMORY_SIZE];
    uint8_t port_input;
    char traffic[64];
} Bench;

static uint16_t next_word(char **text) {
    return (uint16_t)strtoul(*text, text, 16);
}

static uint8_t next_byte(char **text) {
    return (uint8_t)next_word(text);
}

static void set_registers(Z80 *cpu, char *text) {
    cpu->pc = next_word(&text);
    cpu->sp = next_word(&text);
    uint8_t *const bytes[] = {&cpu->a, &cpu->f, &cpu->b, &cpu->c, &cpu->d,
                              &cpu->e, &cpu->h, &cpu->l, &cpu->i};
    for (size_t i = 0; i < COUNT_OF(bytes); i++) {
        *bytes[i] = next_byte(&text);
    }
    z80_set_r(cpu, next_byte(&text));
    z80_set_pair(cpu, Z80_IX, next_word(&text));
    z80_set_pair(cpu, Z80_IY, next_word(&text));
    cpu->af_alt = next_word(&text);
    cpu->bc_alt = next_word(&text);
    cpu->de_alt = next_word(&text);
    cpu->hl_alt = next_word(&text);
    cpu->memptr = next_word(&text);
    cpu->interrupt_mode = next_byte(&text);
    cpu->iff1 = next_byte(&text);
    cpu->iff2 = next_byte(&text);
    cpu->after = next_byte(&text) ? Z80_AFTER_EI : Z80_AFTER_OTHER;
    cpu->after = next_byte(&text) ? Z80_AFTER_LD_A_IR : cpu->after;
    cpu->q = next_byte(&text);
}

static void set_memory(uint8_t *memory, char *text) {
    while (strchr(text, '=')) {
        const uint16_t address = next_word(&text);
        text = strchr(text, '=') + 1;
        memory[address] = next_byte(&text);
    }
}

static void log_traffic(Bench *bench, char direction, uint16_t port, uint8_t value) {
    const size_t used = strlen(bench->traffic);
    (void)snprintf(bench->traffic + used, sizeof bench->traffic - used, "%s%c:%x=%x",
                   used ? " " : "", direction, port, value);
}

static uint8_t read_port(void *context, uint16_t port) {
    Bench *bench = context;
    log_traffic(bench, 'r', port, bench->port_input);
    return bench->port_input;
}

static void write_port(void *context, uint16_t port, uint8_t value) {
    log_traffic(context, 'w', port, value);
}

static bool registers_agree(const Z80 *cpu, const char *name, char *expected_text) {
    // clang-format off
    const uint16_t actual[REGISTER_COUNT] = {
        cpu->pc, cpu->sp, cpu->a, cpu->f, cpu->b, cpu->c, cpu->d, cpu->e, cpu->h, cpu->l,
        cpu->i, z80_r(cpu), z80_pair(cpu, Z80_IX), z80_pair(cpu, Z80_IY),
        cpu->af_alt, cpu->bc_alt, cpu->de_alt, cpu->hl_alt, cpu->memptr,
        cpu->interrupt_mode, cpu->iff1, cpu->iff2,
        cpu->after == Z80_AFTER_EI, cpu->after == Z80_AFTER_LD_A_IR, cpu->q};
    // clang-format on
    bool agree = true;
    for (size_t i = 0; i < REGISTER_COUNT; i++) {
        const uint16_t expected = next_word(&expected_text);
        if (actual[i] != expected) {
            printf("%s: %s is %x, not %x\n", name, REGISTER_NAMES[i], actual[i], expected);
            agree = false;
        }
    }
    return agree;
}

static bool case_passes(Bench *bench, char *const fields[FIELD_COUNT]) {
    Z80 *cpu = &bench->cpu;
    memset(bench, 0, sizeof *bench);
    cpu->hooks = (Z80Hooks){.context = bench, .in = read_port, .out = write_port};
    set_registers(cpu, fields[REGISTERS]);
    set_memory(cpu->memory, fields[MEMORY]);
    set_memory(bench->expected_memory, fields[MEMORY]);
    set_memory(bench->expected_memory, fields[MEMORY_AFTER]);
    const char *port_value = strchr(fields[TRAFFIC], '=');
    bench->port_input = port_value ? (uint8_t)strtoul(port_value + 1, NULL, 16) : 0;

    const unsigned t_states = z80_step(cpu);

    bool passes = registers_agree(cpu, fields[NAME], fields[REGISTERS_AFTER]);
    if (memcmp(cpu->memory, bench->expected_memory, Z80_MEMORY_SIZE) != 0) {
        printf("%s: memory is not %s\n", fields[NAME], fields[MEMORY_AFTER]);
        passes = false;
    }
    if (t_states != strtoul(fields[T_STATES], NULL, 10)) {
        printf("%s: took %u T-states, not %s\n", fields[NAME], t_states, fields[T_STATES]);
        passes = false;
    }
    if (strcmp(bench->traffic, fields[TRAFFIC]) != 0) {
        printf("%s: traffic is '%s', not '%s'\n", fields[NAME], bench->traffic, fields[TRAFFIC]);
        passes = false;
    }
    return passes;
}

static bool split_fields(char *line, char *fields[FIELD_COUNT]) {
    line[strcspn(line, "\r\n")] = '\0';
    fields[0] = line;
    for (size_t i = 1; i < FIELD_COUNT; i++) {
        char *tab = strchr(fields[i - 1], '\t');
        if (!tab) {
            printf("%s: too few fields\n", line);
            return false;
        }
        *tab = '\0';
        fields[i] = tab + 1;
    }
    return true;
}

int main(int argc, char **argv) {
    if (argc != 2) {
        (void)fputs("usage: vectors VECTORS.TSV\n", stderr);
        return 2;
    }
    FILE *file = fopen(argv[1], "r");
    if (!file) {
        perror(argv[1]);
        return 1;
    }
    Bench bench;
    char line[1024];
    unsigned passed = 0;
    unsigned failed = 0;
    while (fgets(line, sizeof line, file)) {
        char *fields[FIELD_COUNT];
        if (split_fields(line, fields) && case_passes(&bench, fields)) {
            passed++;
        } else {
            failed++;
        }
    }
    (void)fclose(file);
    printf("%u passed, %u failed\n", passed, failed);
    return failed > 0 || passed == 0;
}
