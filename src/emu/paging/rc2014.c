// The RC2014's module of 512 KB of ROM and 512 KB of RAM. Ports 78h to 7Bh hold the pages of four
// slots: 0 to 31 are ROM and 32 to 63 are RAM. They count only once bit 0 of port 7Ch is set, and
// until then every slot shows page 0.
#include "emu/paging/mapper.h"

// The first four registers hold the pages of the slots.
enum { SLOT_COUNT = 4, IS_ENABLED = SLOT_COUNT };
enum { PORT_DECODED_BITS = 0xFC, PORT_PAGES = 0x78, PORT_ENABLE = 0x7C };

static void map_slot(PagedMemory *paging, unsigned slot) {
    const unsigned page = paging->registers[IS_ENABLED] ? paging->registers[slot] : 0;
    paged_map_page(paging, SIZE_16K, slot, page);
}

static void map_all(PagedMemory *paging) {
    for (unsigned slot = 0; slot < SLOT_COUNT; slot++) {
        map_slot(paging, slot);
    }
}

static void write_port(PagedMemory *paging, uint16_t port, uint8_t value) {
    if ((port & PORT_DECODED_BITS) == PORT_PAGES) {
        paging->registers[port % SLOT_COUNT] = value;
        map_slot(paging, port % SLOT_COUNT);
    } else if ((port & PORT_DECODED_BITS) == PORT_ENABLE) {
        paging->registers[IS_ENABLED] = value & 1;
        map_all(paging);
    }
}

const Mapper RC2014_512_MAPPER = {.reset = map_all, .write_port = write_port};
