// Interned names: equal text gives the same Name, so later stages compare pointers.
// The hash ignores case, which keeps the spellings of one word in one chain.
#ifndef BASE_NAMES_H
#define BASE_NAMES_H

#include "base/arena.h"
#include "base/compiler.h"

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

typedef struct Name {
    struct Name *next;
    struct Symbol *symbol; // The resolver knows this symbol by this exact spelling.
    struct Word *word;     // The line reader's meaning is shared by all spellings of the name.
    uint64_t tail;         // See NameKey.
    uint32_t hash;
    uint32_t length;
    char text[];
} Name;

// Start one as `Names names = {.arena = arena};`.
typedef struct Names {
    Arena *arena;
    Name **buckets;
    size_t bucket_count;
    size_t count;
    size_t work; // Names that differ only in case share a chain, and this counts the cost.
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
    hash = (hash ^ (characters | case_bits)) * golden_ratio;
    return hash ^ (hash >> 32);
}

// Packs up to eight characters as one number, without a loop: the reads overlap where they must.
static inline uint64_t names_pack(const char *text, size_t length) {
    if (length >= sizeof(uint32_t)) {
        uint32_t first = 0;
        uint32_t last = 0;
        memcpy(&first, text, sizeof first);
        memcpy(&last, text + length - sizeof last, sizeof last);
        return (uint64_t)first << 32 | last;
    }
    const uint8_t *bytes = (const uint8_t *)text;
    return length ? (uint64_t)(bytes[0] << 16 | bytes[length / 2] << 8 | bytes[length - 1]) : 0;
}

static ALWAYS_INLINE NameKey names_key(const char *text, size_t length) {
    uint64_t hash = length;
    for (; length > NAME_TAIL_LENGTH; length -= NAME_TAIL_LENGTH, text += NAME_TAIL_LENGTH) {
        hash = names_mix(hash, names_pack(text, NAME_TAIL_LENGTH));
    }
    const uint64_t tail = names_pack(text, length);
    return (NameKey){(uint32_t)names_mix(hash, tail), tail};
}

static ALWAYS_INLINE Name *names_look_up(const Names *names, NameKey key, const char *text,
                                         size_t length) {
    Name *name = names->count ? names->buckets[key.hash & (names->bucket_count - 1)] : NULL;
    for (; name; name = name->next) {
        if (name->tail == key.tail && name->length == length &&
            (length <= NAME_TAIL_LENGTH || memcmp(name->text, text, length) == 0)) {
            break;
        }
    }
    return name;
}

// Takes a name that names_look_up has not found.
Name *names_add(Names *names, NameKey key, const char *text, size_t length);

static inline Name *names_intern(Names *names, const char *text, size_t length) {
    const NameKey key = names_key(text, length);
    Name *name = names_look_up(names, key, text, length);
    return name ? name : names_add(names, key, text, length);
}

Name *names_intern_string(Names *names, const char *text);

// This is like names_intern, but returns NULL for a name that was never seen.
static inline Name *names_find(const Names *names, const char *text, size_t length) {
    return names_look_up(names, names_key(text, length), text, length);
}

// Steps through the known spellings of `name` in any case, itself included. Start from NULL.
Name *names_next_spelling(const Names *names, const Name *name, const Name *previous);

// Takes the other names out of the table. They stay valid, but their text will get a new Name.
void names_keep_only(Names *names, bool (*keeps)(const Name *name));

// Steps through all names, in an order that depends only on the names. Start from NULL.
Name *names_next(const Names *names, const Name *previous);

#endif
