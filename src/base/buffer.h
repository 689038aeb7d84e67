// A growable run of bytes in an arena: text under construction, or a whole output file.
#ifndef BASE_BUFFER_H
#define BASE_BUFFER_H

#include "base/arena.h"
#include "base/compiler.h"

#include <stdarg.h>
#include <stdint.h>
#include <string.h>

// Start one as `Buffer buffer = {.arena = arena};`.
typedef struct Buffer {
    Arena *arena;
    char *data;
    size_t size;
    size_t capacity;
} Buffer;

void buffer_grow(Buffer *buffer, size_t extra);

// Makes room for `extra` bytes and a NUL, and returns where they go. The caller adds to `size`.
static inline char *buffer_reserve(Buffer *buffer, size_t extra) {
    if (buffer->capacity - buffer->size <= extra) {
        buffer_grow(buffer, extra);
    }
    return buffer->data + buffer->size;
}

static inline void buffer_add(Buffer *buffer, const void *data, size_t size) {
    if (size) {
        memcpy(buffer_reserve(buffer, size), data, size);
        buffer->size += size;
    }
}

static inline void buffer_add_char(Buffer *buffer, char character) {
    *buffer_reserve(buffer, 1) = character;
    buffer->size++;
}

static inline void buffer_add_byte(Buffer *buffer, uint8_t byte) {
    buffer_add_char(buffer, (char)byte);
}

static inline void buffer_add_string(Buffer *buffer, const char *string) {
    buffer_add(buffer, string, strlen(string));
}

// Adds the low byte, then the high byte.
void buffer_add_word(Buffer *buffer, uint16_t word);
void buffer_add_repeated(Buffer *buffer, uint8_t byte, size_t count);
// Adds exactly `digits` upper-case hexadecimal digits.
void buffer_add_hex(Buffer *buffer, uint32_t value, size_t digits);
void buffer_printf(Buffer *buffer, const char *format, ...) PRINTF_LIKE(2, 3);
void buffer_vprintf(Buffer *buffer, const char *format, va_list arguments) PRINTF_LIKE(2, 0);

// Returns the contents as a C string, valid until the buffer next changes.
const char *buffer_string(Buffer *buffer);

const char *arena_printf(Arena *arena, const char *format, ...) PRINTF_LIKE(2, 3);

#endif
