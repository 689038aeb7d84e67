// A Master System cartridge. Outside Japan the BIOS starts it only if it has a header of 16 bytes:
// "TMR SEGA", two spare bytes, a checksum, a product code and version, and a last byte with the
// region and how much of the ROM the checksum covers.
#include "output/format/cartridge/cartridge.h"

enum { HEADER_SIZE = 16, AT_CHECKSUM = 10, AT_REGION_AND_SIZE = 15, EXPORT_32K = 0x4C };
enum { USUAL_HEADER = 0x7FF0, SMALLEST_ROM = 0x8000 };

static const char SIGNATURE[8] = {'T', 'M', 'R', ' ', 'S', 'E', 'G', 'A'};

// The low digit of the last byte is an index here.
static const uint16_t CHECKED_KILOBYTES[16] = {256, 512, 1024, [0xA] = 8, 16, 32, 48, 64, 128};

// Returns where the program has a header of its own, or 0.
static uint32_t find_header(const PagedImage *pages) {
    static const uint32_t places[] = {USUAL_HEADER, 0x3FF0, 0x1FF0};
    for (size_t i = 0; i < COUNT_OF(places); i++) {
        if (memcmp(pages->bytes + places[i], SIGNATURE, sizeof SIGNATURE) == 0) {
            return places[i];
        }
    }
    return 0;
}

// The BIOS leaves out the last 16 bytes of the first 32 KB, or of a smaller ROM.
static uint16_t checksum_of(const uint8_t *rom, uint32_t size) {
    const uint32_t gap_end = writer_min(size, SMALLEST_ROM);
    uint16_t sum = 0;
    for (uint32_t i = 0; i < size; i++) {
        if (i < gap_end - HEADER_SIZE || i >= gap_end) {
            sum += rom[i];
        }
    }
    return sum;
}

const char *sms_rom_write(const Image *image, const FormatOptions *options, Buffer *out) {
    const PagedImage *pages = options->pages;
    const AddressRange used = writer_stored_range(pages, (AddressRange){0, pages->size});
    if (!used.end || used.start > 0) {
        return "the program has nothing at address 0, where a Master System starts";
    }
    const uint32_t own_header = find_header(pages);
    if (!own_header && cartridge_blame(options, (AddressRange){USUAL_HEADER, SMALLEST_ROM})) {
        return "the program has bytes from 7FF0h to 7FFFh, where the header goes; keep them for it "
               "with 'db \"TMR SEGA\"' and 'ds 8,0' at 7FF0h";
    }
    const size_t start = out->size;
    uint8_t *rom = cartridge_add(out, image, pages, used, SMALLEST_ROM);
    const uint32_t at = own_header ? own_header : USUAL_HEADER;
    if (!own_header) {
        memset(rom + at, 0, HEADER_SIZE);
        memcpy(rom + at, SIGNATURE, sizeof SIGNATURE);
    }
    uint8_t *last = &rom[at + AT_REGION_AND_SIZE];
    if (pages->use[at + AT_REGION_AND_SIZE] != BYTE_STORED || *last == 0) {
        *last = EXPORT_32K;
    }
    const uint32_t checked = CHECKED_KILOBYTES[*last & 0x0F] * (uint32_t)KILOBYTE;
    const bool covers_itself = at + HEADER_SIZE < writer_min(checked, SMALLEST_ROM);
    if (checked == 0 || checked > out->size - start || covers_itself) {
        out->size = start;
        (void)cartridge_blame(options, (AddressRange){at + AT_REGION_AND_SIZE, at + HEADER_SIZE});
        return "the size in the header's last byte does not suit this ROM; 4Ch is the usual byte";
    }
    writer_put_word(rom + at + AT_CHECKSUM, checksum_of(rom, checked));
    return NULL;
}
