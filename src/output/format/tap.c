#include "output/format/tap.h"

#include "base/vector.h"
#include "output/format/writers.h"

#include <ctype.h>

enum { AT_TYPE = 0, AT_NAME = 1, AT_SIZE = 11, AT_FIRST = 13, AT_SECOND = 15, HEADER_SIZE = 17 };
// A flag and a checksum frame each block.
enum { FRAME_SIZE = 2, MAX_BLOCK = UINT16_MAX - FRAME_SIZE };

enum {
    BASIC_CODE = 0xAF,
    BASIC_USR = 0xC0,
    BASIC_LOAD = 0xEF,
    BASIC_RANDOMIZE = 0xF9,
    BASIC_CLEAR = 0xFD,
    BASIC_NUMBER = 0x0E,
    BASIC_ENTER = 0x0D,
};

// BASIC needs the memory below LOADER_END for the loader, its workspace and its stack.
enum { LOADER_LINE = 10, LOADER_END = 24000 };

static const char TOO_LONG[] = "a tape block holds at most 65,533 bytes";

const char *spectrum_tap_add_block(Buffer *out, uint8_t flag, const uint8_t *data, size_t size) {
    if (size > MAX_BLOCK) {
        return TOO_LONG;
    }
    uint8_t checksum = flag;
    for (size_t i = 0; i < size; i++) {
        checksum ^= data[i];
    }
    buffer_add_word(out, (uint16_t)(size + FRAME_SIZE));
    buffer_add_byte(out, flag);
    buffer_add(out, data, size);
    buffer_add_byte(out, checksum);
    return NULL;
}

const char *spectrum_tap_add_file(Buffer *out, const TapHeader *header, const uint8_t *data,
                                  size_t size) {
    if (size > MAX_BLOCK) {
        return TOO_LONG;
    }
    uint16_t first = header->parameter1;
    if (header->type == TAP_NUMBERS || header->type == TAP_CHARS) {
        if (first > 'z' || !isalpha(first)) {
            return "the name of an array is a letter from A to Z";
        }
        // The high byte is the name as BASIC stores it: three bits of type, five of letter.
        const unsigned type_bits = header->type == TAP_NUMBERS ? 0x80 : 0xC0;
        first = (uint16_t)((type_bits | (first & 0x1FU)) << 8);
    }
    uint8_t bytes[HEADER_SIZE] = {[AT_TYPE] = (uint8_t)header->type};
    writer_put_name(bytes + AT_NAME, AT_SIZE - AT_NAME, header->name, strlen(header->name));
    writer_put_word(bytes + AT_SIZE, (uint16_t)size);
    writer_put_word(bytes + AT_FIRST, first);
    writer_put_word(bytes + AT_SECOND, header->parameter2);
    spectrum_tap_add_block(out, TAP_FLAG_HEADER, bytes, sizeof bytes);
    return spectrum_tap_add_block(out, TAP_FLAG_DATA, data, size);
}

static const char *add_code(Buffer *out, const char *name, const Image *image, AddressRange range) {
    if (!range.end) {
        return NULL;
    }
    Buffer code = {.arena = out->arena};
    writer_add_range(&code, image, range);
    const TapHeader header = {TAP_CODE, name, (uint16_t)range.start, TAP_NO_PARAMETER};
    return spectrum_tap_add_file(out, &header, (const uint8_t *)code.data, code.size);
}

// BASIC keeps a number twice: as the digits that LIST shows, and as five bytes that RUN uses.
static void add_number(Buffer *line, uint16_t number) {
    buffer_printf(line, "%u%c", (unsigned)number, BASIC_NUMBER);
    buffer_add_word(line, 0);
    buffer_add_word(line, number);
    buffer_add_byte(line, 0);
}

// 10 CLEAR high-1: LOAD ""CODE : RANDOMIZE USR entry, with a LOAD for each part that there is.
static void add_loader(Buffer *out, const char *name, AddressRange low, AddressRange high,
                       uint16_t entry) {
    Buffer line = {.arena = out->arena};
    if (high.end) {
        buffer_add_byte(&line, BASIC_CLEAR);
        add_number(&line, (uint16_t)(high.start - 1));
        buffer_add_char(&line, ':');
    }
    const AddressRange parts[] = {high, low};
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        if (parts[i].end) {
            buffer_printf(&line, "%c\"\"%c:", BASIC_LOAD, BASIC_CODE);
        }
    }
    buffer_printf(&line, "%c%c", BASIC_RANDOMIZE, BASIC_USR);
    add_number(&line, entry);
    buffer_add_byte(&line, BASIC_ENTER);

    Buffer program = {.arena = out->arena};
    buffer_add_word(&program, LOADER_LINE << 8); // Only line numbers have the high byte first.
    buffer_add_word(&program, (uint16_t)line.size);
    buffer_add(&program, line.data, line.size);
    const TapHeader header = {TAP_BASIC, name, LOADER_LINE, (uint16_t)program.size};
    spectrum_tap_add_file(out, &header, (const uint8_t *)program.data, program.size);
}

// What lies below and above BASIC's memory is saved apart, so that no filler lands on the loader.
static const char *add_with_loader(Buffer *out, const char *name, const Image *image) {
    if (writer_extent_within(image, (AddressRange){SPECTRUM_VARIABLES, LOADER_END}).end) {
        return "the program would overwrite its BASIC loader, which needs 5C00h to 5DBFh";
    }
    const AddressRange low = writer_extent_within(image, (AddressRange){0, SPECTRUM_VARIABLES});
    const AddressRange high = writer_extent_within(image, (AddressRange){LOADER_END, UINT32_MAX});
    add_loader(out, name, low, high, writer_entry(image));
    // The screen comes last, since the ROM prints the name of each file that it finds.
    add_code(out, name, image, high);
    return add_code(out, name, image, low);
}

static const char *tape_name(Arena *arena, const char *path) {
    const FileName name = writer_split_name(path);
    return arena_copy(arena, name.stem, name.stem_size);
}

const char *spectrum_tap_write(const Image *image, const FormatOptions *options, Buffer *out) {
    // Without a loader any address will do, since LOAD ""CODE can name another.
    const char *error =
        options->loader ? spectrum_check_in_ram(image) : writer_check_loadable(image);
    if (error) {
        return error;
    }
    const char *name = tape_name(out->arena, options->name);
    return options->loader ? add_with_loader(out, name, image)
                           : add_code(out, name, image, writer_extent(image));
}

static bool is_all(const uint8_t *bytes, size_t size, uint8_t value) {
    return bytes[0] == value && memcmp(bytes, bytes + 1, size - 1) == 0;
}

static bool screen_is_blank(const uint8_t *ram) {
    const size_t pixels = SPECTRUM_ATTRIBUTES - SPECTRUM_RAM;
    const size_t attributes = SPECTRUM_SCREEN_END - SPECTRUM_ATTRIBUTES;
    return is_all(ram, pixels, 0) && (is_all(ram + pixels, attributes, SPECTRUM_BLACK_ON_WHITE) ||
                                      is_all(ram + pixels, attributes, 0));
}

static bool needs_paging(const SpectrumMemory *memory) {
    for (unsigned page = 0; page < SPECTRUM_PAGE_COUNT; page++) {
        if (spectrum_page_is_hidden(memory, page) && memory->pages[page] &&
            !is_all(memory->pages[page], SPECTRUM_PAGE_SIZE, 0)) {
            return true;
        }
    }
    return memory->is_128k && memory->top_page != 0;
}

static Run trimmed_memory(const uint8_t *ram) {
    Run run = {TAP_PROGRAM_START, ADDRESS_SPACE - TAP_PROGRAM_START,
               ram + (TAP_PROGRAM_START - SPECTRUM_RAM)};
    while (run.size && !run.bytes[run.size - 1]) {
        run.size--;
    }
    while (run.size && !run.bytes[0]) {
        run = (Run){run.address + 1, run.size - 1, run.bytes + 1};
    }
    return run;
}

const char *spectrum_tap_add_snapshot(Buffer *out, const char *path, const SpectrumMemory *memory,
                                      uint16_t entry) {
    if (needs_paging(memory)) {
        return "the tape's loader cannot switch 128K pages; save each page as CODE, or a snapshot";
    }
    Run runs[2];
    Image image = {.runs = runs, .has_entry = true, .entry = entry};
    if (!screen_is_blank(memory->ram)) {
        runs[image.run_count++] =
            (Run){SPECTRUM_RAM, SPECTRUM_SCREEN_END - SPECTRUM_RAM, memory->ram};
    }
    const Run code = trimmed_memory(memory->ram);
    if (code.size) {
        runs[image.run_count++] = code;
    }
    return spectrum_tap_write(&image, &(FormatOptions){.name = path, .loader = true}, out);
}
