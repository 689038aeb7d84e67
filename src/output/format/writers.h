// The writers behind the table of formats, and what they have in common.
#ifndef OUTPUT_FORMAT_WRITERS_H
#define OUTPUT_FORMAT_WRITERS_H

#include "base/limits.h"
#include "output/format/format.h"

FormatWriter binary_write;
FormatWriter intel_hex_write;
FormatWriter srecord_write;
FormatWriter spectrum_tap_write;
FormatWriter spectrum_sna_write;
FormatWriter trs80_cmd_write;
FormatWriter msx_bload_write;
FormatWriter amsdos_write;
FormatWriter nex_write;
FormatWriter msx_rom_write;
FormatWriter sms_rom_write;
FormatWriter ti_program_write;

// The addresses from `start` up to, but without, `end`.
typedef struct AddressRange {
    uint32_t start;
    uint32_t end;
} AddressRange;

typedef struct FileName {
    const char *stem; // No NUL ends this.
    size_t stem_size;
    const char *extension; // This includes the dot, or is empty.
} FileName;

// Returns the range from the image's first byte to its last. It is all zero for an empty image.
AddressRange writer_extent(const Image *image);

// Does the same for the bytes that lie `within` a range.
AddressRange writer_extent_within(const Image *image, AddressRange within);

// Does the same for positions in pages.
AddressRange writer_stored_range(const PagedImage *pages, AddressRange within);

// Returns the entry point if the source names one, else the first address.
uint16_t writer_entry(const Image *image);

// Returns why a machine with 16-bit addresses could not load the image, or NULL.
const char *writer_check_loadable(const Image *image);

// Adds the bytes of a range that holds whole runs, with the gaps filled.
void writer_add_range(Buffer *out, const Image *image, AddressRange range);

// Drops the folders from a path, which may be NULL, and splits the rest.
FileName writer_split_name(const char *path);

// Fills a fixed-width name with `text`, cut or padded with spaces.
void writer_put_name(uint8_t *field, size_t width, const char *text, size_t size);

static inline void writer_put_word(uint8_t *field, uint16_t word) {
    field[0] = (uint8_t)word;
    field[1] = (uint8_t)(word >> 8);
}

static inline bool writer_is_all(const uint8_t *bytes, size_t size, uint8_t value) {
    return bytes[0] == value && memcmp(bytes, bytes + 1, size - 1) == 0;
}

static inline uint32_t writer_min(uint32_t left, uint32_t right) {
    return left < right ? left : right;
}

#endif
