#include "output/format/nex/bitmap.h"

#include <string.h>

enum {
    AT_PIXELS_OFFSET = 10,
    AT_INFO_SIZE = 14,
    AT_WIDTH = 18,
    AT_HEIGHT = 22,
    AT_PLANES_AND_DEPTH = 26,
    AT_COMPRESSION = 30,
    AT_COLOURS = 54,
};

enum { INFO_SIZE = 40, ONE_PLANE_OF_8_BITS = 8 << 16 | 1, ROW_ALIGNMENT = 4 };

static uint32_t long_at(const uint8_t *bytes) {
    return bytes[0] | (uint32_t)bytes[1] << 8 | (uint32_t)bytes[2] << 16 | (uint32_t)bytes[3] << 24;
}

static uint64_t row_size(const Bitmap *bitmap) {
    return ((uint64_t)bitmap->width + ROW_ALIGNMENT - 1) / ROW_ALIGNMENT * ROW_ALIGNMENT;
}

const char *bitmap_read(Bitmap *bitmap, const uint8_t *bytes, size_t size) {
    if (size < AT_COLOURS + sizeof bitmap->colours || memcmp(bytes, "BM", 2) != 0 ||
        long_at(bytes + AT_INFO_SIZE) != INFO_SIZE ||
        long_at(bytes + AT_PLANES_AND_DEPTH) != ONE_PLANE_OF_8_BITS ||
        long_at(bytes + AT_COMPRESSION) != 0) {
        return "the picture must be a BMP file of version 3, with 256 colours and no compression";
    }
    const uint32_t height = long_at(bytes + AT_HEIGHT);
    bitmap->width = long_at(bytes + AT_WIDTH);
    bitmap->is_bottom_up = height <= INT32_MAX; // A negative height puts the top row first.
    bitmap->height = bitmap->is_bottom_up ? height : 0 - height;
    memcpy(bitmap->colours, bytes + AT_COLOURS, sizeof bitmap->colours);
    const uint32_t offset = long_at(bytes + AT_PIXELS_OFFSET);
    if (offset > size || row_size(bitmap) * bitmap->height > size - offset) {
        return "the BMP file ends before its picture does";
    }
    bitmap->pixels = bytes + offset;
    return NULL;
}

const uint8_t *bitmap_row(const Bitmap *bitmap, uint32_t row) {
    return bitmap->pixels +
           row_size(bitmap) * (bitmap->is_bottom_up ? bitmap->height - 1 - row : row);
}
