// Spectrum .sna snapshots: 27 bytes of registers, then RAM.
#ifndef OUTPUT_FORMAT_SPECTRUM_SNA_H
#define OUTPUT_FORMAT_SPECTRUM_SNA_H

#include "base/buffer.h"
#include "output/format/spectrum/spectrum.h"

enum { SNA_HEADER_SIZE = 27 };

// Adds a 48K or 128K snapshot that starts at `entry` with interrupts disabled. A 48K one keeps
// `entry` on the stack: spectrum_boot's if it is intact, or else the screen's first two bytes.
void spectrum_sna_add(Buffer *out, const SpectrumMemory *memory, uint16_t entry);

#endif
