// The Z180's memory management unit reaches 1 MB in pages of 4 KB. CBAR divides the address space
// in three: common area 0 is not moved, the bank area starts at CBAR's low digit and is moved by
// BBR, and common area 1 starts at its high digit and is moved by CBR.
#include "emu/paging/mapper.h"

enum { CBR, BBR, CBAR, ICR, NO_REGISTER };
enum { PORT_CBR = 0x38, PORT_CBAR = 0x3A, PORT_ICR = 0x3F, PORT_BITS = 0x3F };
enum { ICR_BASE_BITS = 0xC0, ICR_UNUSED_BITS = 0x1F, SLOT_COUNT = 16 };

static void map_slots(PagedMemory *paging, unsigned first, unsigned end, unsigned base) {
    for (unsigned slot = first; slot < end; slot++) {
        paged_map_page(paging, SIZE_4K, slot, base + slot);
    }
}

// Maps what depends on the register that has changed. An address below the bank area is never
// moved, even if common area 1 is set to start below it.
static void map_areas(PagedMemory *paging, unsigned changed) {
    const unsigned bank_start = paging->registers[CBAR] & 0x0FU;
    const unsigned common_digit = paging->registers[CBAR] >> 4;
    const unsigned common_start = common_digit > bank_start ? common_digit : bank_start;
    if (changed == CBAR) {
        map_slots(paging, 0, bank_start, 0);
    }
    if (changed == CBAR || changed == BBR) {
        map_slots(paging, bank_start, common_start, paging->registers[BBR]);
    }
    if (changed == CBAR || changed == CBR) {
        map_slots(paging, common_start, SLOT_COUNT, paging->registers[CBR]);
    }
}

static void reset(PagedMemory *paging) {
    paging->registers[CBAR] = 0xF0;
    paging->registers[ICR] = ICR_UNUSED_BITS;
    map_areas(paging, CBAR);
}

// The chip's own ports answer only with a high byte of 0, at the base that ICR gives.
static unsigned register_at(const PagedMemory *paging, uint16_t port) {
    const unsigned number = port & PORT_BITS;
    if (port - number != (paging->registers[ICR] & (unsigned)ICR_BASE_BITS)) {
        return NO_REGISTER;
    }
    if (number >= PORT_CBR && number <= PORT_CBAR) {
        return number - PORT_CBR;
    }
    return number == PORT_ICR ? ICR : NO_REGISTER;
}

static void write_port(PagedMemory *paging, uint16_t port, uint8_t value) {
    const unsigned index = register_at(paging, port);
    if (index != NO_REGISTER) {
        paging->registers[index] = index == ICR ? value | ICR_UNUSED_BITS : value;
        map_areas(paging, index);
    }
}

static bool read_port(const PagedMemory *paging, uint16_t port, uint8_t *value) {
    const unsigned index = register_at(paging, port);
    if (index != NO_REGISTER) {
        *value = paging->registers[index];
    }
    return index != NO_REGISTER;
}

const Mapper Z180_MAPPER = {.reset = reset, .write_port = write_port, .read_port = read_port};
