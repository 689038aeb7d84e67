// Reads several characters in one step. A loop that takes them one by one ends in a branch that the
// processor cannot predict, and that costs as much as ten more characters.
#ifndef BASE_CHUNK_H
#define BASE_CHUNK_H

#include <stddef.h>
#include <stdint.h>
#include <string.h>

#ifdef __SSE2__
#include <emmintrin.h>
#endif

// These two pack characters as one number, with the first lowest. Compilers make one load of each.
static inline uint32_t chunk_of_four(const char *text) {
    const uint8_t *bytes = (const uint8_t *)text;
    return bytes[0] | (uint32_t)bytes[1] << 8 | (uint32_t)bytes[2] << 16 | (uint32_t)bytes[3] << 24;
}

static inline uint64_t chunk_of_eight(const char *text) {
    return chunk_of_four(text) | (uint64_t)chunk_of_four(text + 4) << 32;
}

enum { CHUNK_LENGTH = 16 };

// An operator applies to each character of a Chunk, and a comparison gives all ones where it holds.
typedef uint8_t Chunk __attribute__((vector_size(CHUNK_LENGTH)));
typedef int8_t ChunkTruths __attribute__((vector_size(CHUNK_LENGTH)));

static inline Chunk chunk_at(const char *text) {
    Chunk chunk;
    memcpy(&chunk, text, sizeof chunk);
    return chunk;
}

// Counts the characters before the first one of which a comparison is false.
static inline size_t chunk_count_leading(ChunkTruths truths) {
#ifdef __SSE2__
    return (size_t)__builtin_ctz(~(unsigned)_mm_movemask_epi8((__m128i)truths));
#else
    for (size_t count = 0; count < CHUNK_LENGTH; count += sizeof(uint64_t)) {
        const uint64_t falsehoods = ~chunk_of_eight((const char *)&truths + count);
        if (falsehoods) {
            return count + (size_t)__builtin_ctzll(falsehoods) / 8;
        }
    }
    return CHUNK_LENGTH;
#endif
}

#endif
