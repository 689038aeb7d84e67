// Reads Windows .bmp files of 256 colours that are not compressed.
#ifndef OUTPUT_FORMAT_NEX_BITMAP_H
#define OUTPUT_FORMAT_NEX_BITMAP_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { BITMAP_COLOURS = 256 };

typedef struct BitmapColour {
    uint8_t blue;
    uint8_t green;
    uint8_t red;
    uint8_t unused;
} BitmapColour;

typedef struct Bitmap {
    uint32_t width;
    uint32_t height;
    BitmapColour colours[BITMAP_COLOURS];
    const uint8_t *pixels;
    bool is_bottom_up;
} Bitmap;

// Returns NULL, or what is wrong with the file. The bitmap points into its bytes.
const char *bitmap_read(Bitmap *bitmap, const uint8_t *bytes, size_t size);

// Returns the colour numbers of a row, counted from the top.
const uint8_t *bitmap_row(const Bitmap *bitmap, uint32_t row);

#endif
