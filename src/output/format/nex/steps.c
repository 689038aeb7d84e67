// Each SAVENEX is one step in making a file. It sets part of the header, or adds the memory as it
// was at that line.
#include "ir/spectrum_map.h"
#include "output/format/nex/nex.h"
#include "output/format/writers.h"

enum { PAGE_SIZE_8K = 0x2000, MEMORY_SIZE = NEX_BANK_COUNT * SPECTRUM_PAGE_SIZE };
enum { PALETTE_SIZE = 512, LAYER_2_SIZE = 0xC000, LAYER_2_START = 9 * SPECTRUM_PAGE_SIZE };
enum { SCREEN_START = 5 * SPECTRUM_PAGE_SIZE, PIXELS_SIZE = 6144, ULA_SIZE = 6912 };

enum {
    SCREEN_LAYER_2 = 0x01,
    SCREEN_ULA = 0x02,
    SCREEN_LOW_RES = 0x04,
    SCREEN_HIGH_RES = 0x08,
    SCREEN_HIGH_COLOUR = 0x10,
    SCREEN_NO_PALETTE = 0x80,
};

typedef struct NexFile {
    Buffer *out;
    const Save *save; // This step is being taken.
    const char *problem;
    unsigned next_place; // The banks before this place in the order can no longer be added.
    bool has_chosen_palette;
    const uint8_t *palette; // This may be NULL even so.
} NexFile;

static uint8_t *header_of(const NexFile *file) {
    return (uint8_t *)file->out->data;
}

static size_t operand_count(const NexFile *file) {
    return file->save->arguments->count;
}

// An operand that is out of range sets the file's problem, and counts as 0.
static uint32_t operand(NexFile *file, size_t index, uint32_t most, uint32_t otherwise) {
    if (index >= operand_count(file)) {
        return otherwise;
    }
    const Number value = file->save->arguments->values[index]->value.number;
    if (value < 0 || value > most) {
        file->problem = arena_printf(file->out->arena, "operand %zu must be from 0 to %u",
                                     index + 1, (unsigned)most);
        return 0;
    }
    return (uint32_t)value;
}

static void set_byte(NexFile *file, size_t offset, size_t index, uint8_t most) {
    header_of(file)[offset] = (uint8_t)operand(file, index, most, 0);
}

// Takes two operands, a page and an offset from its start.
static const uint8_t *memory_at(NexFile *file, size_t index, uint32_t size) {
    const uint32_t page = operand(file, index, MEMORY_SIZE / PAGE_SIZE_8K - 1, 0);
    const uint32_t start = page * PAGE_SIZE_8K + operand(file, index + 1, MEMORY_SIZE, 0);
    if (index + 1 >= operand_count(file) || start + size > MEMORY_SIZE) {
        file->problem = "this takes a page and an offset, and the data must end within memory";
        return file->save->pages;
    }
    return file->save->pages + start;
}

static void open_file(NexFile *file, const Program *program) {
    const uint32_t entry = operand(file, 0, UINT16_MAX, program->has_entry ? program->entry : 0);
    nex_add_header(file->out, (uint16_t)entry, (uint16_t)operand(file, 1, UINT16_MAX, 0xFFFE),
                   (uint8_t)operand(file, 2, NEX_BANK_COUNT - 1, 0));
    (void)operand(file, 3, 3, 2);
}

static void configure(NexFile *file) {
    set_byte(file, NEX_BORDER, 0, 7);
    writer_put_word(header_of(file) + NEX_FILE_HANDLE, (uint16_t)operand(file, 1, UINT16_MAX, 0));
    set_byte(file, NEX_KEEPS_REGISTERS, 2, 1);
    set_byte(file, NEX_NEEDS_2MB, 3, 1);
}

// Each colour is its own index as RRRGGGBB, and a third bit of blue that is set if either other is.
static const uint8_t *default_palette(Arena *arena) {
    uint8_t *palette = arena_alloc(arena, PALETTE_SIZE);
    for (size_t i = 0; i <= UINT8_MAX; i++) {
        palette[2 * i] = (uint8_t)i;
        palette[2 * i + 1] = (i & 3) != 0;
    }
    return palette;
}

static void choose_palette(NexFile *file, const uint8_t *palette) {
    if (file->has_chosen_palette || header_of(file)[NEX_SCREENS]) {
        file->problem = "a file has one palette, which comes before its screen";
    }
    file->has_chosen_palette = true;
    file->palette = palette;
}

static void start_screen(NexFile *file, uint8_t kind) {
    if (header_of(file)[NEX_SCREENS] || file->next_place > 0) {
        file->problem = "a file has one screen, which comes before its banks";
    }
    header_of(file)[NEX_SCREENS] = kind;
    if (kind != SCREEN_LAYER_2 && kind != SCREEN_LOW_RES) {
        return;
    }
    if (!file->has_chosen_palette && operand_count(file) > 2) {
        file->palette = memory_at(file, 2, PALETTE_SIZE);
    }
    if (file->palette) {
        buffer_add(file->out, file->palette, PALETTE_SIZE);
    } else {
        header_of(file)[NEX_SCREENS] |= SCREEN_NO_PALETTE;
    }
}

// These screens are shown from 4000h and 6000h, and are stored without the gap between.
static void add_split_screen(NexFile *file, uint8_t kind) {
    start_screen(file, kind);
    if (kind == SCREEN_LOW_RES && operand_count(file) > 0) {
        buffer_add(file->out, memory_at(file, 0, 2 * PIXELS_SIZE), 2 * (size_t)PIXELS_SIZE);
        return;
    }
    buffer_add(file->out, file->save->pages + SCREEN_START, PIXELS_SIZE);
    buffer_add(file->out, file->save->pages + SCREEN_START + PAGE_SIZE_8K, PIXELS_SIZE);
}

static void add_layer_2(NexFile *file) {
    start_screen(file, SCREEN_LAYER_2);
    const uint8_t *pixels = operand_count(file) > 0 ? memory_at(file, 0, LAYER_2_SIZE)
                                                    : file->save->pages + LAYER_2_START;
    buffer_add(file->out, pixels, LAYER_2_SIZE);
}

static void add_bank(NexFile *file, unsigned bank, bool even_if_empty) {
    const uint8_t *bytes = file->save->pages + (size_t)bank * SPECTRUM_PAGE_SIZE;
    if (nex_place_of(bank) < file->next_place) {
        file->problem =
            arena_printf(file->out->arena,
                         "it is too late for bank %u; the order is 5, 2, 0, 1, 3, 4, 6...", bank);
        return;
    }
    file->next_place = nex_place_of(bank) + 1;
    if (even_if_empty || !writer_is_all(bytes, SPECTRUM_PAGE_SIZE, 0)) {
        nex_add_bank(file->out, file->save->pages, bank);
    }
}

static void add_used_banks(NexFile *file) {
    const unsigned last_bank = NEX_BANK_COUNT - 1;
    const unsigned first = nex_place_of(operand(file, 0, last_bank, nex_bank_at(file->next_place)));
    const unsigned last = nex_place_of(operand(file, 1, last_bank, last_bank));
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
        set_byte(file, NEX_CORE, 0, 15);
        set_byte(file, NEX_CORE + 1, 1, 15);
        set_byte(file, NEX_CORE + 2, 2, UINT8_MAX);
        break;
    case NEX_STEP_CONFIGURE:
        configure(file);
        break;
    case NEX_STEP_BAR:
        set_byte(file, NEX_BAR, 0, 1);
        set_byte(file, NEX_BAR_COLOUR, 1, UINT8_MAX);
        set_byte(file, NEX_START_DELAY, 2, UINT8_MAX);
        set_byte(file, NEX_BANK_DELAY, 3, UINT8_MAX);
        break;
    case NEX_STEP_NO_PALETTE:
        choose_palette(file, NULL);
        break;
    case NEX_STEP_DEFAULT_PALETTE:
        choose_palette(file, default_palette(file->out->arena));
        break;
    case NEX_STEP_APPEND:
        buffer_add(file->out, file->save->bytes, file->save->size);
        break;
    case NEX_STEP_PALETTE:
        choose_palette(file, memory_at(file, 0, PALETTE_SIZE));
        break;
    case NEX_STEP_LAYER_2:
        add_layer_2(file);
        break;
    case NEX_STEP_LOW_RES:
        add_split_screen(file, SCREEN_LOW_RES);
        break;
    case NEX_STEP_HIGH_COLOUR:
        add_split_screen(file, SCREEN_HIGH_COLOUR);
        break;
    case NEX_STEP_HIGH_RES:
        header_of(file)[NEX_HIRES_COLOUR] = (uint8_t)(operand(file, 0, 7, 0) << 3);
        add_split_screen(file, SCREEN_HIGH_RES);
        break;
    case NEX_STEP_ULA:
        start_screen(file, SCREEN_ULA);
        buffer_add(file->out, file->save->pages + SCREEN_START, ULA_SIZE);
        break;
    case NEX_STEP_BANKS:
        for (size_t i = 0; i < operand_count(file) && !file->problem; i++) {
            add_bank(file, operand(file, i, NEX_BANK_COUNT - 1, 0), true);
        }
        break;
    case NEX_STEP_USED_BANKS:
        add_used_banks(file);
        break;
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
    const uint8_t *header = header_of(&file);
    const uint8_t *high_banks = header + NEX_BANK_FLAGS + NEX_FIRST_2MB_BANK;
    if (!file.problem && !header[NEX_NEEDS_2MB] &&
        !writer_is_all(high_banks, NEX_BANK_COUNT - NEX_FIRST_2MB_BANK, 0)) {
        return "banks from 48 up need 2 MB; say so with the fourth operand of SAVENEX CFG";
    }
    return file.problem;
}
