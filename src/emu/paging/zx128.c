// The Spectrum 128 has pages 5 and 2 at 4000h and 8000h. Port 7FFDh chooses the page at C000h.
// Its bits for the screen and the ROM change nothing here: both ROMs are the one firmware.
#include "emu/paging/mapper.h"

enum { IS_LOCKED };
enum { PORT_DECODED_BITS = 0x8002, PAGE_BITS = 0x07, LOCK_BIT = 0x20 };

static void reset(PagedMemory *paging) {
    paged_map(paging, 0, SIZE_16K, paging->firmware);
    for (unsigned slot = 1; slot < 4; slot++) {
        paged_map_page(paging, SIZE_16K, slot,
                       (unsigned)MACHINE_MODELS[MACHINE_ZX128].first_pages[slot]);
    }
}

// The port answers whenever A15 and A1 are low.
static void write_port(PagedMemory *paging, uint16_t port, uint8_t value) {
    if ((port & PORT_DECODED_BITS) == 0 && !paging->registers[IS_LOCKED]) {
        paging->registers[IS_LOCKED] = value & LOCK_BIT;
        paged_map_page(paging, SIZE_16K, 3, value & PAGE_BITS);
    }
}

const Mapper ZX128_MAPPER = {.reset = reset, .write_port = write_port};
