// An MSX with a cartridge selected from 4000h to BFFFh, the BIOS below it and RAM above. Each kind
// of cartridge switches its pages when certain of its own addresses are written.
#include "emu/paging/mapper.h"

enum { RAM_ADDRESS = 0xC000, FIRST_8K_SLOT = 2, SLOT_COUNT_8K = 4 };
enum { ASCII_REGISTERS = 0x6000, ASCII_REGISTERS_END = 0x8000, ASCII_REGISTER_SIZE = 0x800 };

static void map_machine(PagedMemory *paging) {
    paged_map(paging, 0, SIZE_16K, paging->firmware);
    paged_map(paging, RAM_ADDRESS, SIZE_16K, paging->work_ram);
}

// ASCII 8: 6000h, 6800h, 7000h and 7800h each set one of four slots. All start with page 0.

static void reset_ascii8(PagedMemory *paging) {
    map_machine(paging);
    for (unsigned i = 0; i < SLOT_COUNT_8K; i++) {
        paged_map_page(paging, SIZE_8K, FIRST_8K_SLOT + i, 0);
    }
}

static void store_ascii8(PagedMemory *paging, uint16_t address, uint8_t value) {
    if (address >= ASCII_REGISTERS && address < ASCII_REGISTERS_END) {
        const unsigned index = (unsigned)(address - ASCII_REGISTERS) / ASCII_REGISTER_SIZE;
        paged_map_page(paging, SIZE_8K, FIRST_8K_SLOT + index, value);
    }
}

// ASCII 16: 6000h sets the slot at 4000h, and 7000h that at 8000h. Both start with page 0.

static void reset_ascii16(PagedMemory *paging) {
    map_machine(paging);
    paged_map_page(paging, SIZE_16K, 1, 0);
    paged_map_page(paging, SIZE_16K, 2, 0);
}

static void store_ascii16(PagedMemory *paging, uint16_t address, uint8_t value) {
    if (address >= ASCII_REGISTERS && address < ASCII_REGISTERS_END) {
        const unsigned index = (unsigned)(address - ASCII_REGISTERS) / ASCII_REGISTER_SIZE;
        if (index % 2 == 0) {
            paged_map_page(paging, SIZE_16K, 1 + index / 2, value);
        }
    }
}

// Konami, without the sound chip: page 0 stays at 4000h, and a write anywhere in one of the other
// three slots sets that slot. They start with pages 1, 2 and 3.

static void reset_konami(PagedMemory *paging) {
    map_machine(paging);
    for (unsigned i = 0; i < SLOT_COUNT_8K; i++) {
        paged_map_page(paging, SIZE_8K, FIRST_8K_SLOT + i, i);
    }
}

static void store_konami(PagedMemory *paging, uint16_t address, uint8_t value) {
    const unsigned slot = address / SIZE_8K;
    if (slot > FIRST_8K_SLOT && address < RAM_ADDRESS) {
        paged_map_page(paging, SIZE_8K, slot, value);
    }
}

const Mapper MSX_ASCII8_MAPPER = {
    .reset = reset_ascii8, .store = store_ascii8, .work_ram_size = SIZE_16K};
const Mapper MSX_ASCII16_MAPPER = {
    .reset = reset_ascii16, .store = store_ascii16, .work_ram_size = SIZE_16K};
const Mapper MSX_KONAMI_MAPPER = {
    .reset = reset_konami, .store = store_konami, .work_ram_size = SIZE_16K};
