// The two formats that hold a Spectrum's banks of 16 KB with its registers. Both store banks 5 and
// 2 first, because the CPU always sees those.
#include "emu/load/paged.h"

#include <string.h>

enum { BANK_SIZE = 0x4000, PORT_BANK = 0x7FFD, PORT_HIGH_BANK = 0xDFFD };

enum {
    SNA_HEADER_SIZE = 27,
    SNA_48K_SIZE = SNA_HEADER_SIZE + 3 * BANK_SIZE,
    SNA_EXTRA_SIZE = 4, // A 128K snapshot goes on with PC, port 7FFDh and a byte for TR-DOS.
    SNA_BANK_COUNT = 8,
};

enum {
    NEX_SCREENS = 10,
    NEX_SP = 12,
    NEX_PC = 14,
    NEX_BANKS = 18,
    NEX_BANK_COUNT = 112,
    NEX_ENTRY_BANK = 139,
    NEX_FILE_OFFSET = 144, // From version 1.3 on, this says where the first bank is.
    NEX_HEADER_SIZE = 512,
};

static uint16_t word_at(const uint8_t *bytes) {
    return z80_word(bytes[1], bytes[0]);
}

static const uint8_t *load_bank(PagedMemory *paging, size_t bank, const uint8_t *from) {
    memcpy(paging->bytes + bank * BANK_SIZE, from, BANK_SIZE);
    return from + BANK_SIZE;
}

static void load_sna_registers(Z80 *cpu, const uint8_t *header) {
    static const Z80Pair pairs[] = {Z80_HL, Z80_DE, Z80_BC, Z80_IY, Z80_IX};
    cpu->i = header[0];
    cpu->hl_alt = word_at(header + 1);
    cpu->de_alt = word_at(header + 3);
    cpu->bc_alt = word_at(header + 5);
    cpu->af_alt = word_at(header + 7);
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        z80_set_pair(cpu, pairs[i], word_at(header + 9 + 2 * i));
    }
    cpu->iff2 = header[19] & 4;
    cpu->iff1 = cpu->iff2;
    z80_set_r(cpu, header[20]);
    z80_set_pair(cpu, Z80_AF, word_at(header + 21));
    cpu->sp = word_at(header + 23);
    cpu->interrupt_mode = header[25] % 3;
}

bool paged_load_sna(Arena *arena, FileContents file, MachineKind machine, PagedMemory *paging,
                    Z80 *cpu, LoadError *error) {
    const uint8_t *bytes = (const uint8_t *)file.data;
    const bool is_128k = file.size >= SNA_48K_SIZE + SNA_EXTRA_SIZE;
    const uint8_t port = is_128k ? bytes[SNA_48K_SIZE + 2] : 0;
    const unsigned top = port % SNA_BANK_COUNT;
    const size_t hidden = top == 5 || top == 2 ? 6 : 5;
    if (file.size != SNA_48K_SIZE + (is_128k ? SNA_EXTRA_SIZE + hidden * BANK_SIZE : 0)) {
        return load_error(error, 0, 0, "%zu bytes is not the size of a .sna snapshot", file.size);
    }
    paged_init(paging, arena, machine, 0);
    const uint8_t *next = load_bank(paging, 5, bytes + SNA_HEADER_SIZE);
    next = load_bank(paging, top, load_bank(paging, 2, next));
    if (is_128k) {
        next += SNA_EXTRA_SIZE;
    }
    for (unsigned bank = 0; is_128k && bank < SNA_BANK_COUNT; bank++) {
        if (bank != 5 && bank != 2 && bank != top) {
            next = load_bank(paging, bank, next);
        }
    }
    paged_reset(paging, cpu);
    paged_write_port(paging, PORT_BANK, port);
    load_sna_registers(cpu, bytes);
    cpu->pc = is_128k ? word_at(bytes + SNA_48K_SIZE) : z80_pop(cpu);
    return true;
}

// The banks follow a palette and the loading screens, which no program reads back.
static size_t nex_first_bank(const uint8_t *header) {
    static const size_t screen_sizes[] = {49152, 6912, 12288, 12288, 12288};
    enum { PALETTE_SIZE = 512, SCREENS_WITH_PALETTE = 0x05, NO_PALETTE = 0x80 };
    const uint8_t *offset = header + NEX_FILE_OFFSET;
    if (memcmp(header, "NextV1.3", strlen("NextV1.3")) == 0) {
        return word_at(offset) | (size_t)word_at(offset + 2) << 16;
    }
    const uint8_t screens = header[NEX_SCREENS];
    size_t first = NEX_HEADER_SIZE;
    if ((screens & SCREENS_WITH_PALETTE) && !(screens & NO_PALETTE)) {
        first += PALETTE_SIZE;
    }
    for (size_t i = 0; i < COUNT_OF(screen_sizes); i++) {
        first += screens >> i & 1 ? screen_sizes[i] : 0;
    }
    return first;
}

bool paged_load_nex(Arena *arena, FileContents file, PagedMemory *paging, Z80 *cpu,
                    LoadError *error) {
    static const uint8_t first_banks[] = {5, 2, 0, 1, 3, 4};
    const uint8_t *bytes = (const uint8_t *)file.data;
    if (file.size < NEX_HEADER_SIZE || memcmp(bytes, "Next", strlen("Next")) != 0) {
        return load_error(error, 0, 0, "the file does not start with a .nex header");
    }
    paged_init(paging, arena, MACHINE_NEXT, 0);
    size_t offset = nex_first_bank(bytes);
    for (unsigned i = 0; i < NEX_BANK_COUNT; i++) {
        const unsigned bank = i < COUNT_OF(first_banks) ? first_banks[i] : i;
        if (!bytes[NEX_BANKS + bank]) {
            continue;
        }
        if (offset + BANK_SIZE > file.size) {
            return load_error(error, 0, 0, "the file ends before its bank %u does", bank);
        }
        load_bank(paging, bank, bytes + offset);
        offset += BANK_SIZE;
    }
    paged_reset(paging, cpu);
    paged_write_port(paging, PORT_HIGH_BANK, bytes[NEX_ENTRY_BANK] >> 3);
    paged_write_port(paging, PORT_BANK, bytes[NEX_ENTRY_BANK] & 7);
    cpu->sp = word_at(bytes + NEX_SP);
    cpu->pc = word_at(bytes + NEX_PC);
    return true;
}
