// Spectrum .sna snapshots: 27 bytes of registers, then RAM.
#ifndef OUTPUT_FORMAT_SPECTRUM_SNA_H
#define OUTPUT_FORMAT_SPECTRUM_SNA_H

#include "base/buffer.h"
#include "output/format/spectrum/spectrum.h"

enum { SNA_HEADER_SIZE = 27 };

// Adds a 48K or 128K snapshot of a DEVICE, which starts at `entry` with interrupts disabled. Its
// stack is below RAMTOP. If code covers that, it is in the screen of a 48K, and at 6000h in a 128K.
void spectrum_sna_add(Buffer *out, const Save *save, uint16_t entry);

#endif
