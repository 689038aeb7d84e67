// These constants say where things are in a ZX Spectrum's memory.
#ifndef IR_SPECTRUM_MAP_H
#define IR_SPECTRUM_MAP_H

#include "ir/program.h"

enum {
    SPECTRUM_RAM = 0x4000, // The screen comes first.
    SPECTRUM_ATTRIBUTES = 0x5800,
    SPECTRUM_SCREEN_END = 0x5B00,
    SPECTRUM_LAST_PAGING = 0x5B5C, // BANKM: the ROM of a 128 keeps what it sent to port 7FFDh here.
    SPECTRUM_VARIABLES = 0x5C00,
    SPECTRUM_WORKSPACE = 0x5CCE, // With no program, BASIC's own data ends here.
    SPECTRUM_TOP_SLOT = 0xC000,  // A 128 switches its pages here.
    SPECTRUM_GRAPHICS = 0xFF58,  // The user-defined graphics start here.
    SPECTRUM_RAM_SIZE = 0xC000,
    SPECTRUM_PAGE_SIZE = 0x4000,
    SPECTRUM_PAGE_COUNT = 8,
    SPECTRUM_BLACK_ON_WHITE = 0x38,
    SPECTRUM_LOWEST_RAMTOP = 0x5D00,
    SPECTRUM_DEVICE_RAMTOP = 0x5D5B, // This is the default of the DEVICE directive.
    SPECTRUM_STACK_SIZE = 4,         // spectrum_boot puts this many bytes at and below RAMTOP.
};

// The Next does not count, since its pages are smaller.
static inline bool device_is_spectrum(const Device *device) {
    return device->page_size == SPECTRUM_PAGE_SIZE &&
           strncmp(device->name, "ZXSPECTRUM", strlen("ZXSPECTRUM")) == 0;
}

static inline uint16_t spectrum_ramtop(const Device *device) {
    return device->ramtop ? device->ramtop : SPECTRUM_DEVICE_RAMTOP;
}

// Returns where in a device's pages an address lies before any paging.
static inline size_t spectrum_home_of(const Device *device, size_t address) {
    return (size_t)device->first_pages[address / SPECTRUM_PAGE_SIZE] * SPECTRUM_PAGE_SIZE +
           address % SPECTRUM_PAGE_SIZE;
}

// Turns 48 KB of zeros into the RAM of a machine after `CLEAR ramtop`, so that a program can call
// the ROM, and return to BASIC. `ramtop` must be at least 4003h.
void spectrum_boot(uint8_t *ram, uint16_t ramtop);

// The same for a DEVICE, which is as a tape loader leaves the machine.
void spectrum_boot_device(uint8_t *ram, const Device *device);

// Returns the stack pointer that spectrum_boot prepared, or 0 if its stack has been overwritten
// since, or any of the `room` bytes below it.
uint16_t spectrum_stack(const uint8_t *ram, uint16_t ramtop, uint16_t room);

#endif
