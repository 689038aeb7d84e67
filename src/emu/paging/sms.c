// The Master System with Sega's mapper. Writes to FFFDh, FFFEh and FFFFh choose the pages at 0,
// 4000h and 8000h, and FFFCh can put the cartridge's own RAM at 8000h. The first kilobyte never
// changes, so that interrupts always find their code. The 8 KB of RAM at C000h repeat at E000h.
#include "emu/paging/mapper.h"

enum { CONTROL, FIRST_SLOT, REGISTERS_ADDRESS = 0xFFFC };
enum { CARTRIDGE_RAM_ON = 0x08, CARTRIDGE_RAM_SECOND = 0x04 };
enum { RAM_ADDRESS = 0xC000, LAST_SLOT = 2, FIXED_SIZE = 0x400 };

static void map_slot(PagedMemory *paging, unsigned slot) {
    const uint8_t control = paging->registers[CONTROL];
    if (slot == LAST_SLOT && (control & CARTRIDGE_RAM_ON)) {
        const uint32_t half = control & CARTRIDGE_RAM_SECOND ? SIZE_16K : 0;
        paged_map(paging, slot * SIZE_16K, SIZE_16K, paging->work_ram + SIZE_8K + half);
        return;
    }
    paged_map_page(paging, SIZE_16K, slot, paging->registers[FIRST_SLOT + slot]);
    if (slot == 0) {
        paged_map(paging, 0, FIXED_SIZE, 0);
    }
}

static void reset(PagedMemory *paging) {
    for (unsigned slot = 0; slot <= LAST_SLOT; slot++) {
        paging->registers[FIRST_SLOT + slot] = (uint8_t)slot;
        map_slot(paging, slot);
    }
    paged_map(paging, RAM_ADDRESS, SIZE_8K, paging->work_ram);
    paged_map(paging, RAM_ADDRESS + SIZE_8K, SIZE_8K, paging->work_ram);
    paging->map.write[REGISTERS_ADDRESS / Z80_BLOCK_SIZE] = NULL;
}

// The registers cannot be read, but the RAM beneath them keeps what was written.
static void store(PagedMemory *paging, uint16_t address, uint8_t value) {
    if (address >= RAM_ADDRESS) {
        paging->bytes[paging->work_ram + address % SIZE_8K] = value;
    }
    if (address >= REGISTERS_ADDRESS) {
        const unsigned index = address - REGISTERS_ADDRESS;
        paging->registers[index] = value;
        map_slot(paging, index == CONTROL ? LAST_SLOT : index - FIRST_SLOT);
    }
}

const Mapper SMS_MAPPER = {.reset = reset, .store = store, .work_ram_size = SIZE_8K + SIZE_32K};
