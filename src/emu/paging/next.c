// The Spectrum Next has eight slots of 8 KB, set by its registers 50h to 57h. The paging ports of
// the 128 and the +3 still work, in banks of 16 KB, by setting those registers.
#include "emu/paging/mapper.h"

enum { SLOT_COUNT = 8, PAGE_ROM = 0xFF };

// The first eight registers hold the pages of the slots.
enum { SELECTED = SLOT_COUNT, LAST_7FFD, LAST_DFFD, LAST_1FFD };

enum { PORT_SELECT = 0x243B, PORT_DATA = 0x253B };
enum { NEXT_PERIPHERAL_3 = 0x08, NEXT_FIRST_SLOT = 0x50, NEXT_MEMORY_MAPPING = 0x8E };
enum { LOCK_BIT = 0x20, UNLOCK_BIT = 0x80, ALL_RAM_BIT = 0x01 };

// Bits 2 and 1 of port 1FFDh choose one of these when all four banks are RAM.
static const uint8_t ALL_RAM_BANKS[4][4] = {{0, 1, 2, 3}, {4, 5, 6, 7}, {4, 5, 6, 3}, {4, 7, 6, 3}};

static void set_slot(PagedMemory *paging, unsigned slot, uint8_t page) {
    paging->registers[slot] = page;
    if (page < MACHINE_MODELS[MACHINE_NEXT].page_count) {
        paged_map_page(paging, SIZE_8K, slot, page);
    } else {
        paged_map(paging, slot * SIZE_8K, SIZE_8K, paging->firmware + slot % 2 * SIZE_8K);
    }
}

static void set_bank(PagedMemory *paging, unsigned quarter, unsigned bank) {
    set_slot(paging, 2 * quarter, (uint8_t)(2 * bank));
    set_slot(paging, 2 * quarter + 1, (uint8_t)(2 * bank + 1));
}

static void reset(PagedMemory *paging) {
    for (unsigned slot = 0; slot < SLOT_COUNT; slot++) {
        set_slot(paging, slot, (uint8_t)MACHINE_MODELS[MACHINE_NEXT].first_pages[slot]);
    }
}

// Sets the slots from the three old ports. The middle ones change only with the all-RAM mode.
static void follow_ports(PagedMemory *paging, bool was_all_ram, bool sets_top) {
    const uint8_t *registers = paging->registers;
    if (registers[LAST_1FFD] & ALL_RAM_BIT) {
        for (unsigned quarter = 0; quarter < 4; quarter++) {
            set_bank(paging, quarter, ALL_RAM_BANKS[registers[LAST_1FFD] >> 1 & 3][quarter]);
        }
        return;
    }
    if (registers[0] != PAGE_ROM || registers[1] != PAGE_ROM) {
        set_slot(paging, 0, PAGE_ROM);
        set_slot(paging, 1, PAGE_ROM);
    }
    if (was_all_ram) {
        set_bank(paging, 1, 5);
        set_bank(paging, 2, 2);
    }
    if (sets_top || was_all_ram) {
        set_bank(paging, 3, (registers[LAST_DFFD] & 0x0FU) << 3 | (registers[LAST_7FFD] & 7U));
    }
}

static void write_old_port(PagedMemory *paging, unsigned index, uint8_t value) {
    if (!(paging->registers[LAST_7FFD] & LOCK_BIT)) {
        const bool was_all_ram = paging->registers[LAST_1FFD] & ALL_RAM_BIT;
        paging->registers[index] = value;
        follow_ports(paging, was_all_ram, true);
    }
}

// Register 8Eh sets the old ports at once. Bits 7 to 4 are the bank, which counts if bit 3 is set,
// and bit 2 turns on the all-RAM mode that bits 1 and 0 choose.
static void write_memory_mapping(PagedMemory *paging, uint8_t value) {
    uint8_t *registers = paging->registers;
    const bool was_all_ram = registers[LAST_1FFD] & ALL_RAM_BIT;
    const bool sets_bank = value & 0x08;
    if (sets_bank) {
        registers[LAST_DFFD] = value >> 7;
        registers[LAST_7FFD] = (uint8_t)((registers[LAST_7FFD] & ~7U) | (value >> 4 & 7U));
    }
    registers[LAST_1FFD] = (uint8_t)((value & 3U) << 1 | (value >> 2 & 1U));
    follow_ports(paging, was_all_ram, sets_bank);
}

static bool is_slot_register(unsigned number) {
    return number >= NEXT_FIRST_SLOT && number < NEXT_FIRST_SLOT + SLOT_COUNT;
}

static void write_register(PagedMemory *paging, uint8_t number, uint8_t value) {
    if (is_slot_register(number)) {
        set_slot(paging, number - NEXT_FIRST_SLOT, value);
    } else if (number == NEXT_MEMORY_MAPPING) {
        write_memory_mapping(paging, value);
    } else if (number == NEXT_PERIPHERAL_3 && (value & UNLOCK_BIT)) {
        paging->registers[LAST_7FFD] &= (uint8_t)~LOCK_BIT;
    }
}

static void write_port(PagedMemory *paging, uint16_t port, uint8_t value) {
    if (port == PORT_SELECT) {
        paging->registers[SELECTED] = value;
    } else if (port == PORT_DATA) {
        write_register(paging, paging->registers[SELECTED], value);
    } else if ((port & 0xC003) == 0x4001) {
        write_old_port(paging, LAST_7FFD, value);
    } else if ((port & 0xF003) == 0xD001) {
        write_old_port(paging, LAST_DFFD, value);
    } else if ((port & 0xF003) == 0x1001) {
        write_old_port(paging, LAST_1FFD, value);
    }
}

static bool read_port(const PagedMemory *paging, uint16_t port, uint8_t *value) {
    const uint8_t selected = paging->registers[SELECTED];
    if (port == PORT_SELECT) {
        *value = selected;
        return true;
    }
    if (port == PORT_DATA && is_slot_register(selected)) {
        *value = paging->registers[selected - NEXT_FIRST_SLOT];
        return true;
    }
    return false;
}

const Mapper NEXT_MAPPER = {.reset = reset, .write_port = write_port, .read_port = read_port};
