// Each SAVENEX is one step in making a file. It sets part of the header, or adds the memory as it
// was at that line.
#include "ir/spectrum_map.h"
#include "output/format/nex/screens.h"
#include "output/format/writers.h"

enum { COPPER_SIZE = 2048, LONGEST_COMMAND_LINE = 2048, USUAL_BAR_ROW = 254, TILE_BANK = 5 };

static void put_long(uint8_t *field, uint32_t value) {
    writer_put_word(field, (uint16_t)value);
    writer_put_word(field + 2, (uint16_t)(value >> 16));
}

static void open_file(NexFile *file, const Program *program) {
    const uint32_t entry =
        nex_operand(file, 0, UINT16_MAX, program->has_entry ? program->entry : 0);
    nex_add_header(file->out, (uint16_t)entry, (uint16_t)nex_operand(file, 1, UINT16_MAX, 0xFFFE),
                   (uint8_t)nex_operand(file, 2, NEX_BANK_COUNT - 1, 0));
    file->version = nex_operand(file, 3, 3, 0);
    if (file->version == 1) {
        file->problem = "the version is 2 for 1.2, or 3 for 1.3";
    }
}

static void configure(NexFile *file) {
    nex_set_byte(file, NEX_BORDER, 0, 7);
    writer_put_word(nex_header(file) + NEX_FILE_HANDLE,
                    (uint16_t)nex_operand(file, 1, UINT16_MAX, 0));
    nex_set_byte(file, NEX_KEEPS_REGISTERS, 2, 1);
    nex_set_byte(file, NEX_NEEDS_2MB, 3, 1);
}

static void configure_version_1_3(NexFile *file) {
    nex_require_version_1_3(file);
    nex_set_byte(file, NEX_HAS_CHECKSUM, 0, 1);
    nex_set_byte(file, NEX_KEEPS_BUS, 1, 1);
    writer_put_word(nex_header(file) + NEX_COMMAND_LINE,
                    (uint16_t)nex_operand(file, 2, UINT16_MAX, 0));
    writer_put_word(nex_header(file) + NEX_COMMAND_LINE_SIZE,
                    (uint16_t)nex_operand(file, 3, LONGEST_COMMAND_LINE, 0));
    if (nex_operand_count(file) == 3) {
        file->problem = "the buffer for the command line needs a size after its address";
    }
}

static void choose_copper(NexFile *file) {
    nex_require_version_1_3(file);
    nex_header(file)[NEX_HAS_COPPER] = 1;
    file->copper = nex_memory_at(file, 0, COPPER_SIZE);
    if (file->banks_offset) {
        file->problem = "the copper's code comes before the banks";
    }
}

static void start_banks(NexFile *file) {
    if (file->banks_offset) {
        return;
    }
    if (file->copper) {
        buffer_add(file->out, file->copper, COPPER_SIZE);
    }
    file->banks_offset = file->out->size;
}

static void add_bank(NexFile *file, unsigned bank, bool even_if_empty) {
    const uint8_t *bytes = file->save->pages + (size_t)bank * SPECTRUM_PAGE_SIZE;
    if (nex_place_of(bank) < file->next_place) {
        file->problem =
            arena_printf(file->out->arena,
                         "it is too late for bank %u; the order is 5, 2, 0, 1, 3, 4, 6...", bank);
        return;
    }
    start_banks(file);
    file->next_place = nex_place_of(bank) + 1;
    if (even_if_empty || !writer_is_all(bytes, SPECTRUM_PAGE_SIZE, 0)) {
        nex_add_bank(file->out, file->save->pages, bank);
    }
}

static void add_used_banks(NexFile *file) {
    const unsigned last_bank = NEX_BANK_COUNT - 1;
    const unsigned first =
        nex_place_of(nex_operand(file, 0, last_bank, nex_bank_at(file->next_place)));
    const unsigned last = nex_place_of(nex_operand(file, 1, last_bank, last_bank));
    if (first > last) {
        file->problem = "there is no bank in this range; the order is 5, 2, 0, 1, 3, 4, 6...";
    }
    for (unsigned place = first; place <= last && !file->problem; place++) {
        add_bank(file, nex_bank_at(place), false);
    }
}

static void take_step(NexFile *file, const Program *program) {
    switch (file->save->nex_step) {
    case NEX_STEP_OPEN:
        open_file(file, program);
        break;
    case NEX_STEP_CORE:
        nex_set_byte(file, NEX_CORE, 0, 15);
        nex_set_byte(file, NEX_CORE + 1, 1, 15);
        nex_set_byte(file, NEX_CORE + 2, 2, UINT8_MAX);
        break;
    case NEX_STEP_CONFIGURE:
        configure(file);
        break;
    case NEX_STEP_CONFIGURE_1_3:
        configure_version_1_3(file);
        break;
    case NEX_STEP_BAR:
        nex_set_byte(file, NEX_BAR, 0, 1);
        nex_set_byte(file, NEX_BAR_COLOUR, 1, UINT8_MAX);
        nex_set_byte(file, NEX_START_DELAY, 2, UINT8_MAX);
        nex_set_byte(file, NEX_BANK_DELAY, 3, UINT8_MAX);
        file->bar_row = (uint8_t)nex_operand(file, 4, UINT8_MAX, USUAL_BAR_ROW);
        break;
    case NEX_STEP_APPEND:
        start_banks(file);
        buffer_add(file->out, file->save->bytes, file->save->size);
        break;
    case NEX_STEP_TILES:
        nex_take_screen_step(file);
        if (nex_operand(file, 4, 1, 1) && !file->problem) {
            add_bank(file, TILE_BANK, true);
        }
        break;
    case NEX_STEP_COPPER:
        choose_copper(file);
        break;
    case NEX_STEP_BANKS:
        for (size_t i = 0; i < nex_operand_count(file) && !file->problem; i++) {
            add_bank(file, nex_operand(file, i, NEX_BANK_COUNT - 1, 0), true);
        }
        break;
    case NEX_STEP_USED_BANKS:
        add_used_banks(file);
        break;
    default:
        nex_take_screen_step(file);
    }
}

// This is Castagnoli's CRC-32, without the inversions at its start and its end.
static uint32_t add_to_crc(uint32_t crc, const uint8_t *bytes, size_t size) {
    const uint32_t polynomial = 0x82F63B78;
    for (size_t i = 0; i < size; i++) {
        crc ^= bytes[i];
        for (int bit = 0; bit < 8; bit++) {
            crc = crc & 1 ? crc >> 1 ^ polynomial : crc >> 1;
        }
    }
    return crc;
}

// The checksum covers all that follows the header, and then the header.
static void finish_version_1_3(const NexFile *file) {
    uint8_t *header = nex_header(file);
    header[NEX_MINOR_VERSION] = '3';
    header[NEX_BAR_ROW] = file->bar_row;
    put_long(header + NEX_BANKS_OFFSET, (uint32_t)file->banks_offset);
    if (header[NEX_HAS_CHECKSUM]) {
        const uint32_t crc =
            add_to_crc(UINT32_MAX, header + NEX_HEADER_SIZE, file->out->size - NEX_HEADER_SIZE);
        put_long(header + NEX_CHECKSUM, ~add_to_crc(crc, header, NEX_CHECKSUM));
    }
}

const char *nex_add_saves(Buffer *out, const Save *const *saves, size_t count,
                          const Program *program, const Save **culprit) {
    NexFile file = {.out = out};
    for (size_t i = 0; i < count && !file.problem; i++) {
        *culprit = file.save = saves[i];
        if (file.save->kind != SAVE_NEX || (i == 0 && file.save->nex_step != NEX_STEP_OPEN)) {
            return "another directive saves to this file while SAVENEX has it open";
        }
        take_step(&file, program);
    }
    start_banks(&file);
    if (file.version == 3) {
        finish_version_1_3(&file);
    }
    const uint8_t *header = nex_header(&file);
    const uint8_t *high_banks = header + NEX_BANK_FLAGS + NEX_FIRST_2MB_BANK;
    if (!file.problem && !header[NEX_NEEDS_2MB] &&
        !writer_is_all(high_banks, NEX_BANK_COUNT - NEX_FIRST_2MB_BANK, 0)) {
        return "banks from 48 up need 2 MB; say so with the fourth operand of SAVENEX CFG";
    }
    return file.problem;
}
