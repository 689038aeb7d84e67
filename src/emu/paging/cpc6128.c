// The Amstrad CPC 6128 shows four of its eight pages, in one of eight arrangements. A byte of the
// form 11xxxnnn chooses one, sent to any port with A15 low. The ROMs are always switched off.
#include "emu/paging/mapper.h"

enum { PORT_DECODED_BIT = 0x8000, RAM_COMMAND = 0xC0, ARRANGEMENT_BITS = 0x07, SLOT_COUNT = 4 };

static const uint8_t ARRANGEMENTS[][SLOT_COUNT] = {
    {0, 1, 2, 3}, {0, 1, 2, 7}, {4, 5, 6, 7}, {0, 3, 2, 7},
    {0, 4, 2, 3}, {0, 5, 2, 3}, {0, 6, 2, 3}, {0, 7, 2, 3},
};

// The registers hold the page of each slot, so that only the slots that change are mapped again.
static void reset(PagedMemory *paging) {
    for (unsigned slot = 0; slot < SLOT_COUNT; slot++) {
        paging->registers[slot] = ARRANGEMENTS[0][slot];
        paged_map_page(paging, SIZE_16K, slot, paging->registers[slot]);
    }
}

static void write_port(PagedMemory *paging, uint16_t port, uint8_t value) {
    if ((port & PORT_DECODED_BIT) || (value & RAM_COMMAND) != RAM_COMMAND) {
        return;
    }
    for (unsigned slot = 0; slot < SLOT_COUNT; slot++) {
        const uint8_t page = ARRANGEMENTS[value & ARRANGEMENT_BITS][slot];
        if (page != paging->registers[slot]) {
            paging->registers[slot] = page;
            paged_map_page(paging, SIZE_16K, slot, page);
        }
    }
}

const Mapper CPC6128_MAPPER = {.reset = reset, .write_port = write_port};
