// The ZX Spectrum's memory, as its tapes and snapshots see it.
#ifndef OUTPUT_FORMAT_SPECTRUM_H
#define OUTPUT_FORMAT_SPECTRUM_H

#include "ir/image.h"
#include "ir/spectrum_map.h"

typedef struct SpectrumMemory {
    const uint8_t *ram; // These are the 48 KB that the CPU sees from 4000h on.
    // The rest is for a 128K machine only. `ram` then shows pages 5, 2 and `top_page`.
    bool is_128k;
    uint8_t top_page;
    const uint8_t *pages[SPECTRUM_PAGE_COUNT]; // NULL stands for a page of zeros.
} SpectrumMemory;

// Returns why the image cannot be loaded into RAM, or NULL.
const char *spectrum_check_in_ram(const Image *image);

// Tells whether a page of a 128K machine is missing from `ram`.
static inline bool spectrum_page_is_hidden(const SpectrumMemory *memory, unsigned page) {
    return memory->is_128k && page != 5 && page != 2 && page != memory->top_page;
}

#endif
