#include "output/format/spectrum/tap.h"

#include "base/vector.h"
#include "output/format/writers.h"

#include <ctype.h>

enum { AT_TYPE = 0, AT_NAME = 1, AT_SIZE = 11, AT_FIRST = 13, AT_SECOND = 15, HEADER_SIZE = 17 };
// A flag and a checksum frame each block.
enum { FRAME_SIZE = 2, MAX_BLOCK = UINT16_MAX - FRAME_SIZE };

enum {
    BASIC_CODE = 0xAF,
    BASIC_VAL = 0xB0,
    BASIC_USR = 0xC0,
    BASIC_TO = 0xCC,
    BASIC_OUT = 0xDF,
    BASIC_FOR = 0xEB,
    BASIC_LOAD = 0xEF,
    BASIC_LET = 0xF1,
    BASIC_NEXT = 0xF3,
    BASIC_POKE = 0xF4,
    BASIC_RANDOMIZE = 0xF9,
    BASIC_CLEAR = 0xFD,
    BASIC_NUMBER = 0x0E,
    BASIC_ENTER = 0x0D,
};

// BASIC needs the memory below LOADER_END for the loader, its workspace and its stack.
enum { LOADER_LINE = 10, LOADER_END = 24000 };

enum { PAGING_PORT = 0x7FFD, PAGING_48K_ROM = 0x10 };

// What a tape for a 128 loads at C000h.
typedef struct TapePages {
    Run runs[SPECTRUM_PAGE_COUNT]; // A page that is not loaded has a size of 0.
    unsigned top;                  // The program starts with this page in place.
} TapePages;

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

// Gives the pages as digits, in the order of loading. The top page is last, and so stays in place.
static const char *order_pages(Arena *arena, const TapePages *pages) {
    Buffer digits = {.arena = arena};
    for (unsigned page = 0; page < SPECTRUM_PAGE_COUNT; page++) {
        if (pages->runs[page].size && page != pages->top) {
            buffer_printf(&digits, "%u", page);
        }
    }
    buffer_printf(&digits, "%u", pages->top);
    return buffer_string(&digits);
}

// FOR i=1 TO 3: LET p=16+VAL "130"(i): POKE 23388,p: OUT 32765,p: LOAD ""CODE : NEXT i
// The POKE keeps 128 BASIC from switching back, and the OUT does the work where that is not
// running.
static void add_page_loop(Buffer *line, const char *digits) {
    buffer_printf(line, "%ci=", BASIC_FOR);
    add_number(line, 1);
    buffer_add_byte(line, BASIC_TO);
    add_number(line, (uint16_t)strlen(digits));
    buffer_printf(line, ":%cp=", BASIC_LET);
    add_number(line, PAGING_48K_ROM);
    buffer_printf(line, "+%c\"%s\"(i):%c", BASIC_VAL, digits, BASIC_POKE);
    add_number(line, SPECTRUM_LAST_PAGING);
    buffer_printf(line, ",p:%c", BASIC_OUT);
    add_number(line, PAGING_PORT);
    buffer_printf(line, ",p:%c\"\"%c:%ci:", BASIC_LOAD, BASIC_CODE, BASIC_NEXT);
}

// The loop loads a file for the top page even if that is empty. It then gets the last byte as 0,
// which nothing else needs, since the pages that may also lie lower are loaded afterwards.
static void add_page_files(Buffer *out, const char *name, const TapePages *pages) {
    static const uint8_t zero = 0;
    for (const char *digit = order_pages(out->arena, pages); *digit; digit++) {
        Run run = pages->runs[*digit - '0'];
        if (!run.size) {
            run = (Run){UINT16_MAX, 1, &zero};
        }
        const TapHeader header = {TAP_CODE, name, (uint16_t)run.address, TAP_NO_PARAMETER};
        spectrum_tap_add_file(out, &header, run.bytes, run.size);
    }
}

// 10 CLEAR high-1: LOAD ""CODE : RANDOMIZE USR entry, with a LOAD for each part that there is.
static void add_loader(Buffer *out, const char *name, AddressRange low, AddressRange high,
                       uint16_t entry, const TapePages *pages) {
    Buffer line = {.arena = out->arena};
    if (high.end || pages) {
        buffer_add_byte(&line, BASIC_CLEAR);
        add_number(&line, (uint16_t)(high.end ? high.start - 1 : SPECTRUM_TOP_SLOT - 2));
        buffer_add_char(&line, ':');
    }
    if (pages) {
        add_page_loop(&line, order_pages(out->arena, pages));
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
// `pages` is NULL on a 48K machine.
static const char *add_with_loader(Buffer *out, const char *name, const Image *image,
                                   const TapePages *pages) {
    if (pages &&
        writer_extent_within(image, (AddressRange){SPECTRUM_SCREEN_END, TAP_PROGRAM_START}).end) {
        return "the program would overwrite its BASIC loader, which needs 5B00h to 5DFFh on a 128";
    }
    if (writer_extent_within(image, (AddressRange){SPECTRUM_VARIABLES, LOADER_END}).end) {
        return "the program would overwrite its BASIC loader, which needs 5C00h to 5DBFh";
    }
    const AddressRange low = writer_extent_within(image, (AddressRange){0, SPECTRUM_VARIABLES});
    const AddressRange high = writer_extent_within(image, (AddressRange){LOADER_END, UINT32_MAX});
    add_loader(out, name, low, high, writer_entry(image), pages);
    if (pages) {
        add_page_files(out, name, pages);
    }
    // The screen comes last, since the ROM prints the name of each file that it finds.
    add_code(out, name, image, high);
    return add_code(out, name, image, low);
}

static const char *tape_name(Arena *arena, const char *path) {
    const FileName name = writer_split_name(path);
    return arena_copy(arena, name.stem, name.stem_size);
}

// Only a loader can put pages in place, so such a tape always has one.
static const char *add_paged_program(Buffer *out, const char *name, const PagedImage *source) {
    static const AddressRange parts[] = {{SPECTRUM_RAM, SPECTRUM_SCREEN_END},
                                         {SPECTRUM_SCREEN_END, SPECTRUM_RAM + SPECTRUM_PAGE_SIZE},
                                         {SPECTRUM_RAM + SPECTRUM_PAGE_SIZE, SPECTRUM_TOP_SLOT}};
    const char *error = spectrum_check_in_128k(source);
    if (error) {
        return error;
    }
    Run runs[COUNT_OF(parts)];
    Image fixed = {.runs = runs, .has_entry = true, .entry = source->entry};
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        const uint32_t start = spectrum_fixed_position(parts[i].start);
        const AddressRange range = writer_stored_range(
            source, (AddressRange){start, start + parts[i].end - parts[i].start});
        if (range.end) {
            runs[fixed.run_count++] = (Run){parts[i].start + range.start - start,
                                            range.end - range.start, source->bytes + range.start};
        }
    }
    TapePages pages = {.top = spectrum_top_page(source)};
    for (unsigned page = 0; page < SPECTRUM_PAGE_COUNT; page++) {
        const AddressRange range = spectrum_page_range(source, page);
        if (page != 5 && page != 2) {
            pages.runs[page] =
                (Run){SPECTRUM_TOP_SLOT + range.start, range.end - range.start,
                      source->bytes + (size_t)page * SPECTRUM_PAGE_SIZE + range.start};
        }
    }
    return add_with_loader(out, name, &fixed, &pages);
}

const char *spectrum_tap_write(const Image *image, const FormatOptions *options, Buffer *out) {
    if (options->pages) {
        return add_paged_program(out, tape_name(out->arena, options->name), options->pages);
    }
    // Without a loader any address will do, since LOAD ""CODE can name another.
    const char *error =
        options->loader ? spectrum_check_in_ram(image) : writer_check_loadable(image);
    if (error) {
        return error;
    }
    const char *name = tape_name(out->arena, options->name);
    return options->loader ? add_with_loader(out, name, image, NULL)
                           : add_code(out, name, image, writer_extent(image));
}

static bool screen_is_blank(const uint8_t *ram) {
    const size_t pixels = SPECTRUM_ATTRIBUTES - SPECTRUM_RAM;
    const size_t attributes = SPECTRUM_SCREEN_END - SPECTRUM_ATTRIBUTES;
    return writer_is_all(ram, pixels, 0) &&
           (writer_is_all(ram + pixels, attributes, SPECTRUM_BLACK_ON_WHITE) ||
            writer_is_all(ram + pixels, attributes, 0));
}

static Run without_outer_zeros(Run run) {
    while (run.size && !run.bytes[run.size - 1]) {
        run.size--;
    }
    while (run.size && !run.bytes[0]) {
        run = (Run){run.address + 1, run.size - 1, run.bytes + 1};
    }
    return run;
}

// Returns whether the tape must switch pages at all.
static bool gather_pages(const SpectrumMemory *memory, TapePages *pages) {
    bool needs_paging = memory->is_128k && memory->top_page != 0;
    pages->top = memory->top_page;
    for (unsigned page = 0; memory->is_128k && page < SPECTRUM_PAGE_COUNT; page++) {
        if (page != 5 && page != 2 && memory->pages[page]) {
            pages->runs[page] = without_outer_zeros(
                (Run){SPECTRUM_TOP_SLOT, SPECTRUM_PAGE_SIZE, memory->pages[page]});
            needs_paging |= page != pages->top && pages->runs[page].size > 0;
        }
    }
    return needs_paging;
}

const char *spectrum_tap_add_snapshot(Buffer *out, const char *path, const SpectrumMemory *memory,
                                      uint16_t entry) {
    TapePages pages = {0};
    const bool needs_paging = gather_pages(memory, &pages);
    Run runs[2];
    Image image = {.runs = runs, .has_entry = true, .entry = entry};
    if (!screen_is_blank(memory->ram)) {
        runs[image.run_count++] =
            (Run){SPECTRUM_RAM, SPECTRUM_SCREEN_END - SPECTRUM_RAM, memory->ram};
    }
    const uint32_t end = needs_paging ? SPECTRUM_TOP_SLOT : ADDRESS_SPACE;
    const Run code = without_outer_zeros((Run){TAP_PROGRAM_START, end - TAP_PROGRAM_START,
                                               memory->ram + (TAP_PROGRAM_START - SPECTRUM_RAM)});
    if (code.size) {
        runs[image.run_count++] = code;
    }
    if (needs_paging) {
        return add_with_loader(out, tape_name(out->arena, path), &image, &pages);
    }
    return spectrum_tap_write(&image, &(FormatOptions){.name = path, .loader = true}, out);
}
