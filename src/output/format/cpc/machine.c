#include "output/format/cpc/machine.h"

#include "output/format/writers.h"

#include <string.h>

enum { PAGE_SIZE_16K = 16 * KILOBYTE };

// These are offsets in a snapshot's header.
enum {
    AT_VERSION = 0x10,
    AT_SP = 0x21,
    AT_PC = 0x23,
    AT_INTERRUPT_MODE = 0x25,
    AT_INKS = 0x2F,
    AT_ROMS_AND_MODE = 0x40,
    AT_CRTC_SELECTED = 0x42,
    AT_CRTC = 0x43,
    AT_PPI_CONTROL = 0x59,
    AT_SOUND = 0x5B,
    AT_KILOBYTES = 0x6B,
    AT_MODEL = 0x6D,
    HEADER_SIZE = 0x100,
};

enum { MODEL_464 = 0, MODEL_6128 = 2, STACK_TOP = 0xBFF0 };

static bool is_device(const Device *device, const char *name, uint32_t page_count) {
    return strcmp(device->name, name) == 0 && device->page_size == PAGE_SIZE_16K &&
           device->page_count == page_count;
}

// The screen is as the firmware sets it up: 40 by 25 characters at C000h, in its usual colours.
static void put_screen(uint8_t *header) {
    // These are the gate array's numbers for the 16 pens and the border.
    static const uint8_t inks[] = {4, 10, 19, 12, 11, 20, 21, 13, 6, 30, 31, 7, 18, 25, 4, 23, 4};
    static const uint8_t crtc[] = {63, 40, 46, 0x8E, 38, 0, 25, 30, 0, 7, 0, 0, 0x30};
    memcpy(header + AT_INKS, inks, sizeof inks);
    memcpy(header + AT_CRTC, crtc, sizeof crtc);
    header[AT_CRTC_SELECTED] = 13;
    header[AT_ROMS_AND_MODE] = 0x85; // It is mode 1, with RAM in place of the lower ROM.
}

const char *cpc_add_snapshot(Buffer *out, const Save *save, uint16_t entry) {
    const bool is_464 = is_device(save->device, "AMSTRADCPC464", 4);
    if (!is_464 && !is_device(save->device, "AMSTRADCPC6128", 8)) {
        return "this needs DEVICE AMSTRADCPC464 or AMSTRADCPC6128";
    }
    const size_t size = (size_t)save->device->page_count * PAGE_SIZE_16K;
    uint8_t header[HEADER_SIZE] = "MV - SNA";
    header[AT_VERSION] = 2;
    writer_put_word(header + AT_SP, STACK_TOP);
    writer_put_word(header + AT_PC, entry);
    header[AT_INTERRUPT_MODE] = 1;
    put_screen(header);
    header[AT_PPI_CONTROL] = 0x82; // Only port B is an input.
    // These two are where sjasmplus has them.
    header[AT_SOUND] = 0x0E;
    header[AT_SOUND + 8] = 0x3F;
    writer_put_word(header + AT_KILOBYTES, (uint16_t)(size / KILOBYTE));
    header[AT_MODEL] = is_464 ? MODEL_464 : MODEL_6128;
    buffer_add(out, header, sizeof header);
    buffer_add(out, save->pages, size);
    return NULL;
}

static void add_size(Buffer *out, uint32_t size) {
    buffer_add_word(out, (uint16_t)size);
    buffer_add_word(out, (uint16_t)(size >> 16));
}

// It is a RIFF file with a chunk for each page.
const char *cpc_add_cartridge(Buffer *out, const Save *save, int32_t page_count) {
    enum { NAME_SIZE = 4, CHUNK_SIZE = NAME_SIZE + sizeof(uint32_t) + PAGE_SIZE_16K };
    if (!is_device(save->device, "AMSTRADCPCPLUS", CPC_CARTRIDGE_PAGES)) {
        return "this needs DEVICE AMSTRADCPCPLUS";
    }
    if (page_count < 1 || page_count > CPC_CARTRIDGE_PAGES) {
        return "a cartridge has from 1 to 32 pages";
    }
    buffer_add_string(out, "RIFF");
    add_size(out, NAME_SIZE + (uint32_t)page_count * CHUNK_SIZE);
    buffer_add_string(out, "AMS!");
    for (int32_t page = 0; page < page_count; page++) {
        buffer_printf(out, "cb%02d", page);
        add_size(out, PAGE_SIZE_16K);
        buffer_add(out, save->pages + (size_t)page * PAGE_SIZE_16K, PAGE_SIZE_16K);
    }
    return NULL;
}
