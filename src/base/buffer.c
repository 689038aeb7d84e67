#include "base/buffer.h"

#include <stdio.h>

enum { FIRST_CAPACITY = 64 };

void buffer_grow(Buffer *buffer, size_t extra) {
    const size_t needed = buffer->size + extra + 1;
    const size_t doubled = buffer->capacity ? buffer->capacity * 2 : FIRST_CAPACITY;
    const size_t capacity = needed > doubled ? needed : doubled;
    char *grown = arena_alloc(buffer->arena, capacity);
    if (buffer->size) {
        memcpy(grown, buffer->data, buffer->size);
    }
    buffer->data = grown;
    buffer->capacity = capacity;
}

void buffer_add_word(Buffer *buffer, uint16_t word) {
    buffer_add_byte(buffer, (uint8_t)word);
    buffer_add_byte(buffer, (uint8_t)(word >> 8));
}

void buffer_add_repeated(Buffer *buffer, uint8_t byte, size_t count) {
    memset(buffer_reserve(buffer, count), byte, count);
    buffer->size += count;
}

void buffer_add_hex(Buffer *buffer, uint32_t value, size_t digits) {
    char *out = buffer_reserve(buffer, digits);
    buffer->size += digits;
    for (size_t i = digits; i-- > 0; value >>= 4) {
        out[i] = "0123456789ABCDEF"[value & 0xF];
    }
}

void buffer_vprintf(Buffer *buffer, const char *format, va_list arguments) {
    va_list again;
    va_copy(again, arguments);
    char *out = buffer_reserve(buffer, 0);
    const size_t room = buffer->capacity - buffer->size;
    const int written = vsnprintf(out, room, format, arguments);
    const size_t length = written < 0 ? 0 : (size_t)written;
    if (length >= room) {
        (void)vsnprintf(buffer_reserve(buffer, length), length + 1, format, again);
    }
    buffer->size += length;
    va_end(again);
}

void buffer_printf(Buffer *buffer, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(buffer, format, arguments);
    va_end(arguments);
}

const char *buffer_string(Buffer *buffer) {
    *buffer_reserve(buffer, 0) = '\0';
    return buffer->data;
}

const char *arena_printf(Arena *arena, const char *format, ...) {
    Buffer buffer = {.arena = arena};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&buffer, format, arguments);
    va_end(arguments);
    return buffer_string(&buffer);
}
