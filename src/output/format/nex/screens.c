#include "output/format/nex/screens.h"

#include "ir/spectrum_map.h"
#include "output/format/nex/bitmap.h"

enum { PALETTE_SIZE = 512, LAYER_2_START = 9 * SPECTRUM_PAGE_SIZE, TILE_REGISTERS = 4 };
enum { SCREEN_START = 5 * SPECTRUM_PAGE_SIZE, PIXELS_SIZE = 6144, ULA_SIZE = 6912 };

// These are bits of NEX_SCREENS.
enum {
    SCREEN_LAYER_2 = 0x01,
    SCREEN_ULA = 0x02,
    SCREEN_LOW_RES = 0x04,
    SCREEN_HIGH_RES = 0x08,
    SCREEN_HIGH_COLOUR = 0x10,
    SCREEN_NEW = 0x40, // NEX_NEW_SCREEN says which.
    SCREEN_NO_PALETTE = 0x80,
};

enum { NEW_SCREEN_320 = 1, NEW_SCREEN_640 = 2, NEW_SCREEN_TILES = 3 };

// A screen whose pixels are numbers in a palette.
typedef struct Mode {
    NexStep step;
    uint8_t screen;
    uint8_t new_screen;
    uint32_t width;
    uint32_t height;
    uint32_t size;
} Mode;

static const Mode modes[] = {
    {NEX_STEP_LAYER_2, SCREEN_LAYER_2, 0, 256, 192, 256 * 192},
    {NEX_STEP_LOW_RES, SCREEN_LOW_RES, 0, 128, 96, 128 * 96},
    {NEX_STEP_LAYER_2_320, SCREEN_NEW, NEW_SCREEN_320, 320, 256, 320 * 256},
    {NEX_STEP_LAYER_2_640, SCREEN_NEW, NEW_SCREEN_640, 640, 256, 640 * 256 / 2},
};

// Each colour is its own index as RRRGGGBB, and a third bit of blue that is set if either other is.
static const uint8_t *default_palette(Arena *arena) {
    uint8_t *palette = arena_alloc(arena, PALETTE_SIZE);
    for (size_t i = 0; i <= UINT8_MAX; i++) {
        palette[2 * i] = (uint8_t)i;
        palette[2 * i + 1] = (i & 3) != 0;
    }
    return palette;
}

// The Next has the top three bits of red, green and blue, the last of them in a byte of its own.
static const uint8_t *palette_of(Arena *arena, const Bitmap *bitmap) {
    uint8_t *palette = arena_alloc(arena, PALETTE_SIZE);
    for (size_t i = 0; i < BITMAP_COLOURS; i++) {
        const BitmapColour colour = bitmap->colours[i];
        const int bits = (colour.red >> 5) << 6 | (colour.green >> 5) << 3 | colour.blue >> 5;
        palette[2 * i] = (uint8_t)(bits >> 1);
        palette[2 * i + 1] = bits & 1;
    }
    return palette;
}

static void choose_palette(NexFile *file, const uint8_t *palette) {
    if (file->has_chosen_palette || nex_header(file)[NEX_SCREENS]) {
        file->problem = "a file has one palette, which comes before its screen";
    }
    file->has_chosen_palette = true;
    file->palette = palette;
}

static void start_screen(NexFile *file, uint8_t screen) {
    if (nex_header(file)[NEX_SCREENS] || file->next_place > 0) {
        file->problem = "a file has one screen, which comes before its banks";
    }
    nex_header(file)[NEX_SCREENS] = screen;
}

static void start_screen_with_palette(NexFile *file, uint8_t screen, uint8_t new_screen) {
    start_screen(file, screen);
    if (screen == SCREEN_NEW) {
        nex_require_version_1_3(file);
        nex_header(file)[NEX_NEW_SCREEN] = new_screen;
    }
    if (file->palette) {
        buffer_add(file->out, file->palette, PALETTE_SIZE);
    } else {
        nex_header(file)[NEX_SCREENS] |= SCREEN_NO_PALETTE;
    }
}

// These screens are shown from 4000h and 6000h, and are stored without the gap between.
static void add_split_pixels(NexFile *file) {
    buffer_add(file->out, file->save->pages + SCREEN_START, PIXELS_SIZE);
    buffer_add(file->out, file->save->pages + SCREEN_START + NEX_PAGE_SIZE, PIXELS_SIZE);
}

// A page of -1 is as good as none.
static bool names_page(const NexFile *file, size_t index) {
    return index < nex_operand_count(file) &&
           file->save->arguments->values[index]->value.number != -1;
}

static void add_from_memory(NexFile *file, const Mode *mode) {
    if (!file->has_chosen_palette && names_page(file, 2)) {
        file->palette = nex_memory_at(file, 2, PALETTE_SIZE);
    }
    start_screen_with_palette(file, mode->screen, mode->new_screen);
    if (names_page(file, 0)) {
        buffer_add(file->out, nex_memory_at(file, 0, mode->size), mode->size);
    } else if (mode->screen == SCREEN_LOW_RES) {
        add_split_pixels(file);
    } else {
        buffer_add(file->out, file->save->pages + LAYER_2_START, mode->size);
    }
}

// The wide screens are stored by columns, and the widest has two pixels in a byte.
static void add_columns(Buffer *out, const Bitmap *bitmap, bool has_pairs) {
    for (uint32_t x = 0; x < bitmap->width; x += has_pairs ? 2 : 1) {
        for (uint32_t y = 0; y < bitmap->height; y++) {
            const uint8_t *pixel = bitmap_row(bitmap, y) + x;
            buffer_add_byte(out, (uint8_t)(has_pairs ? pixel[0] << 4 | (pixel[1] & 15) : pixel[0]));
        }
    }
}

static void add_bitmap(NexFile *file, const Bitmap *bitmap, const Mode *mode) {
    if (nex_operand(file, 0, 1, 1) && !file->has_chosen_palette) {
        file->palette = palette_of(file->out->arena, bitmap);
    }
    start_screen_with_palette(file, mode->screen, mode->new_screen);
    if (mode->screen == SCREEN_NEW) {
        nex_set_byte(file, NEX_HIRES_COLOUR, 1, 15); // Here it is the offset into the palette.
        add_columns(file->out, bitmap, mode->new_screen == NEW_SCREEN_640);
        return;
    }
    for (uint32_t y = 0; y < bitmap->height; y++) {
        buffer_add(file->out, bitmap_row(bitmap, y), bitmap->width);
    }
}

static void use_bitmap(NexFile *file) {
    Bitmap bitmap;
    file->problem = bitmap_read(&bitmap, file->save->bytes, file->save->size);
    if (file->problem) {
        return;
    }
    if (file->save->nex_step == NEX_STEP_BITMAP_PALETTE) {
        choose_palette(file, palette_of(file->out->arena, &bitmap));
        return;
    }
    for (const Mode *mode = modes; mode < modes + COUNT_OF(modes); mode++) {
        if (mode->width == bitmap.width && mode->height == bitmap.height) {
            add_bitmap(file, &bitmap, mode);
            return;
        }
    }
    file->problem = "the picture must be of 256x192, 128x96, 320x256 or 640x256 pixels";
}

void nex_take_screen_step(NexFile *file) {
    switch (file->save->nex_step) {
    case NEX_STEP_NO_PALETTE:
        choose_palette(file, NULL);
        break;
    case NEX_STEP_DEFAULT_PALETTE:
        choose_palette(file, default_palette(file->out->arena));
        break;
    case NEX_STEP_PALETTE:
        choose_palette(file, nex_memory_at(file, 0, PALETTE_SIZE));
        break;
    case NEX_STEP_BITMAP_PALETTE:
    case NEX_STEP_BITMAP:
        use_bitmap(file);
        break;
    case NEX_STEP_HIGH_COLOUR:
        start_screen(file, SCREEN_HIGH_COLOUR);
        add_split_pixels(file);
        break;
    case NEX_STEP_HIGH_RES:
        nex_header(file)[NEX_HIRES_COLOUR] = (uint8_t)(nex_operand(file, 0, 7, 0) << 3);
        start_screen(file, SCREEN_HIGH_RES);
        add_split_pixels(file);
        break;
    case NEX_STEP_ULA:
        start_screen(file, SCREEN_ULA);
        buffer_add(file->out, file->save->pages + SCREEN_START, ULA_SIZE);
        break;
    case NEX_STEP_TILES:
        start_screen_with_palette(file, SCREEN_NEW, NEW_SCREEN_TILES);
        for (size_t i = 0; i < TILE_REGISTERS; i++) {
            nex_set_byte(file, NEX_TILE_REGISTERS + i, i, UINT8_MAX);
        }
        break;
    default:
        for (const Mode *mode = modes; mode < modes + COUNT_OF(modes); mode++) {
            if (mode->step == file->save->nex_step) {
                add_from_memory(file, mode);
            }
        }
    }
}
