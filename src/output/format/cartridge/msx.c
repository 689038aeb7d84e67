// An MSX cartridge. The BIOS starts it if it finds a header of 16 bytes at 4000h or 8000h: "AB",
// the address to call, and addresses for BASIC's extensions, which are 0 here.
#include "output/format/cartridge/cartridge.h"

enum { HEADER_SIZE = 16, AT_INIT = 2, SLOT_SIZE = 0x4000 };

const char *msx_rom_write(const Image *image, const FormatOptions *options, Buffer *out) {
    const PagedImage *pages = options->pages;
    const AddressRange used = writer_stored_range(pages, (AddressRange){0, pages->size});
    if (!used.end) {
        return "the program is empty";
    }
    // A program that lies wholly from 8000h to BFFFh needs only that half of the cartridge.
    const bool is_upper_half =
        used.start >= SLOT_SIZE && used.end <= 2 * SLOT_SIZE && image_size(image) <= SLOT_SIZE;
    const uint32_t start = is_upper_half ? SLOT_SIZE : 0;
    const bool has_header = memcmp(pages->bytes + start, "AB", 2) == 0;
    if (!has_header && cartridge_blame(options, (AddressRange){start, start + HEADER_SIZE})) {
        return "it needs a header: start the program with \"AB\" and its entry point, or leave the "
               "first 16 bytes free";
    }
    uint8_t *rom = cartridge_add(out, image, pages, (AddressRange){start, used.end}, SLOT_SIZE);
    if (!has_header) {
        memset(rom, 0, HEADER_SIZE);
        rom[0] = 'A';
        rom[1] = 'B';
        writer_put_word(rom + AT_INIT, pages->entry);
    }
    return NULL;
}
