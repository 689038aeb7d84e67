// The ZX Spectrum's memory, as its tapes and snapshots see it.
#ifndef OUTPUT_FORMAT_SPECTRUM_SPECTRUM_H
#define OUTPUT_FORMAT_SPECTRUM_SPECTRUM_H

#include "ir/spectrum_map.h"
#include "output/format/writers.h"

typedef struct SpectrumMemory {
    const uint8_t *ram; // These are the 48 KB that the CPU sees from 4000h on.
    // The rest is for a 128K machine only. `ram` then shows pages 5, 2 and `top_page`.
    bool is_128k;
    uint8_t top_page;
    const uint8_t *pages[SPECTRUM_PAGE_COUNT]; // NULL stands for a page of zeros.
} SpectrumMemory;

// Returns why the image cannot be loaded into RAM, or NULL.
const char *spectrum_check_in_ram(const Image *image);

// The next five take the pages of a 128 or a Next, and count them in banks of 16 KB.

// Returns the offsets from the first byte that the program has in a page to the last.
AddressRange spectrum_page_range(const PagedImage *pages, unsigned page);

// Returns the page that must be at C000h when the program starts.
unsigned spectrum_top_page(const PagedImage *pages);

// Returns why a loader cannot start the program, or NULL.
const char *spectrum_check_entry(const PagedImage *pages);

// Returns the same for a machine that has only eight pages.
const char *spectrum_check_in_128k(const PagedImage *pages);

// Returns the end of `size` free bytes below C000h, where no paging can take a stack away, or 0.
uint32_t spectrum_find_stack(const PagedImage *pages, uint32_t size);

// Returns where in the pages an address from 4000h to BFFFh lies.
static inline uint32_t spectrum_fixed_position(uint32_t address) {
    return (uint32_t)machine_home_of(&MACHINE_MODELS[MACHINE_ZX128], (uint16_t)address);
}

// Tells whether a page of a 128K machine is missing from `ram`.
static inline bool spectrum_page_is_hidden(const SpectrumMemory *memory, unsigned page) {
    return memory->is_128k && page != 5 && page != 2 && page != memory->top_page;
}

#endif
