// Interned names: equal text gives the same Name, so later stages compare pointers.
// The hash ignores case, which keeps the spellings of one word together.
#ifndef BASE_NAMES_H
#define BASE_NAMES_H

#include "base/arena.h"
#include "base/chunk.h"
#include "base/compiler.h"

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

typedef struct Name {
    struct Name *next;          // This was the next name to be seen.
    struct Name *next_spelling; // This was the next to be seen that differs only in case.
    struct Symbol *symbol;      // The resolver knows this symbol by this exact spelling.
    struct Word *word;          // The line reader's meaning is shared by all spellings of the name.
    uint64_t tail;              // See NameKey.
    uint32_t hash;
    uint32_t length;
    char text[];
} Name;

// A name is in the first slot that was free from its hash on. Each slot has a tag, which is a byte
// of that hash, so a search for a new name reads only a small array.
//
// Start one as `Names names = {.arena = arena};`.
typedef struct Names {
    Arena *arena;
    Name **slots;
    uint8_t *tags; // A free slot has 0.
    size_t mask;   // This is one less than the number of slots, which is a power of two.
    size_t count;
    Name *first;
    Name *last;
    size_t work; // Names that differ only in case share a hash, and this counts the cost.
} Names;

// The look-up is inline, as the lexer does one for every name.
typedef struct NameKey {
    uint32_t hash;
    uint64_t tail; // The last characters are packed here, so a short name is compared in one step.
} NameKey;

enum { NAME_TAIL_LENGTH = sizeof(uint64_t) };

static inline uint64_t names_mix(uint64_t hash, uint64_t characters) {
    const uint64_t case_bits = 0x2020202020202020U;
    const uint64_t golden_ratio = 0x9E3779B97F4A7C15U;
    // Only the top of a product depends on all the characters, and a slot is chosen by the bottom.
    return __builtin_bswap64((hash ^ (characters | case_bits)) * golden_ratio);
}

// Packs up to eight characters as chunk_of_eight does, without a loop: the reads overlap where they
// must.
static inline uint64_t names_pack(const char *text, size_t length) {
    if (length >= 4) {
        return chunk_of_four(text) | (uint64_t)chunk_of_four(text + length - 4) << 8 * (length - 4);
    }
    if (length == 0) {
        return 0;
    }
    const uint8_t *bytes = (const uint8_t *)text;
    const size_t middle = length / 2;
    const size_t last = length - 1;
    return bytes[0] | (uint32_t)bytes[middle] << 8 * middle | (uint32_t)bytes[last] << 8 * last;
}

// `may_overread` says that the text is not empty, and that the seven bytes after it can be read.
static ALWAYS_INLINE NameKey names_key(const char *text, size_t length, bool may_overread) {
    uint64_t hash = 0;
    for (; length > NAME_TAIL_LENGTH; length -= NAME_TAIL_LENGTH, text += NAME_TAIL_LENGTH) {
        hash = names_mix(hash, chunk_of_eight(text));
    }
    const uint64_t tail = may_overread
                              ? chunk_of_eight(text) & UINT64_MAX >> 8 * (NAME_TAIL_LENGTH - length)
                              : names_pack(text, length);
    return (NameKey){(uint32_t)names_mix(hash, tail), tail};
}

static inline uint8_t names_tag(uint32_t hash) {
    return (uint8_t)(hash >> 24 | 1);
}

// Compares all but the tails of two texts of one length.
static inline bool names_start_alike(const char *one, const char *other, size_t length) {
    for (size_t i = 0; i + NAME_TAIL_LENGTH < length; i += NAME_TAIL_LENGTH) {
        if (chunk_of_eight(one + i) != chunk_of_eight(other + i)) {
            return false;
        }
    }
    return true;
}

static ALWAYS_INLINE Name *names_look_up(const Names *names, NameKey key, const char *text,
                                         size_t length) {
    if (!names->slots) {
        return NULL;
    }
    for (size_t index = key.hash & names->mask;; index = (index + 1) & names->mask) {
        if (names->tags[index] == names_tag(key.hash)) {
            Name *name = names->slots[index];
            if (name->tail == key.tail && name->length == length &&
                names_start_alike(name->text, text, length)) {
                return name;
            }
        } else if (names->tags[index] == 0) {
            return NULL;
        }
    }
}

// Takes a name that names_look_up has not found.
Name *names_add(Names *names, NameKey key, const char *text, size_t length);

static inline Name *names_intern(Names *names, const char *text, size_t length) {
    const NameKey key = names_key(text, length, false);
    Name *name = names_look_up(names, key, text, length);
    return name ? name : names_add(names, key, text, length);
}

Name *names_intern_string(Names *names, const char *text);

// This is like names_intern, but returns NULL for a name that was never seen.
static inline Name *names_find(const Names *names, const char *text, size_t length) {
    return names_look_up(names, names_key(text, length, false), text, length);
}

// Steps through the known spellings of `name` in any case, itself included, the oldest first.
// Start from NULL.
Name *names_next_spelling(const Names *names, const Name *name, const Name *previous);

// Takes the other names out of the table. They stay valid, but their text will get a new Name.
void names_keep_only(Names *names, bool (*keeps)(const Name *name));

// Steps through all names, the oldest first. Start from NULL.
static inline Name *names_next(const Names *names, const Name *previous) {
    return previous ? previous->next : names->first;
}

#endif
