#include "base/utf16.h"

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

enum {
    BYTE_ORDER_MARK = 0xFEFF,
    HIGH_SURROGATE = 0xD800,
    LOW_SURROGATE = 0xDC00,
    SURROGATE_MASK = 0xFC00,
    SAMPLE_SIZE = 4096, // This much of a file without a byte order mark is looked at.
};

static uint32_t unit_at(const char *data, size_t index, Utf16Order order) {
    const uint32_t first = (uint8_t)data[2 * index];
    const uint32_t second = (uint8_t)data[2 * index + 1];
    return order == UTF16_BIG_ENDIAN ? first << 8 | second : second << 8 | first;
}

static bool is_padding(char byte) {
    return byte == '\0' || byte == CTRL_Z;
}

// Padding is added by tools that count in bytes, so it need not form characters.
static size_t count_units(const char *data, size_t size) {
    size_t count = size / 2;
    while (count > 0 && is_padding(data[2 * count - 1]) &&
           data[2 * count - 1] == data[2 * count - 2]) {
        count--;
    }
    return count;
}

// Counts the units that are ASCII text. Returns 0 if one is a control character that text lacks.
static size_t count_ascii(const char *data, size_t units, Utf16Order order) {
    size_t ascii = 0;
    for (size_t i = 0; i < units; i++) {
        const uint32_t unit = unit_at(data, i, order);
        if (unit < ' ' && unit != CTRL_Z && (unit < '\t' || unit > '\r')) {
            return 0;
        }
        if (unit < 0x7F) {
            ascii++;
        }
    }
    return ascii;
}

static Utf16Order detect_without_bom(const char *data, size_t size) {
    if (!memchr(data, '\0', size)) {
        return UTF16_NONE;
    }
    const size_t units = count_units(data, size);
    const size_t little = count_ascii(data, units, UTF16_LITTLE_ENDIAN);
    const size_t big = count_ascii(data, units, UTF16_BIG_ENDIAN);
    const size_t ascii = little > big ? little : big;
    // A quarter leaves room for comments in another script; one alone may be 8-bit text, padded.
    if (ascii < 2 || ascii < units / 4) {
        return UTF16_NONE;
    }
    return little > big ? UTF16_LITTLE_ENDIAN : UTF16_BIG_ENDIAN;
}

Utf16Order utf16_detect(const char *data, size_t size) {
    if (size >= 2 && unit_at(data, 0, UTF16_LITTLE_ENDIAN) == BYTE_ORDER_MARK) {
        return UTF16_LITTLE_ENDIAN;
    }
    if (size >= 2 && unit_at(data, 0, UTF16_BIG_ENDIAN) == BYTE_ORDER_MARK) {
        return UTF16_BIG_ENDIAN;
    }
    return detect_without_bom(data, size < SAMPLE_SIZE ? size : SAMPLE_SIZE);
}

static int count_continuation_bytes(uint32_t code) {
    if (code < 0x80) {
        return 0;
    }
    if (code < 0x800) {
        return 1;
    }
    return code < 0x10000 ? 2 : 3;
}

static char *put_utf8(char *out, uint32_t code) {
    static const uint8_t LEAD_BITS[] = {0x00, 0xC0, 0xE0, 0xF0};
    int remaining = count_continuation_bytes(code);
    *out++ = (char)(LEAD_BITS[remaining] | code >> 6 * remaining);
    while (remaining-- > 0) {
        *out++ = (char)(0x80 | (code >> 6 * remaining & 0x3F));
    }
    return out;
}

char *utf16_to_utf8(Arena *arena, const char *data, size_t *size, Utf16Order order) {
    if (*size % 2 && !is_padding(data[*size - 1])) {
        return NULL;
    }
    const size_t units = count_units(data, *size);
    char *text = arena_alloc(arena, 3 * units + 2);
    char *out = text;
    for (size_t i = 0; i < units; i++) {
        uint32_t code = unit_at(data, i, order);
        if ((code & SURROGATE_MASK) == LOW_SURROGATE) {
            return NULL;
        }
        if ((code & SURROGATE_MASK) == HIGH_SURROGATE) {
            i++;
            const uint32_t low = i < units ? unit_at(data, i, order) : 0;
            if ((low & SURROGATE_MASK) != LOW_SURROGATE) {
                return NULL;
            }
            code = 0x10000 + ((code - HIGH_SURROGATE) << 10) + (low - LOW_SURROGATE);
        }
        out = put_utf8(out, code);
    }
    *size = (size_t)(out - text);
    return text;
}
