#include "base/names.h"

#include <string.h>
#include <strings.h>

enum { FIRST_BUCKET_COUNT = 1024, GROWTH = 4, PACKED_LENGTH = 8 };

static uint64_t mix(uint64_t hash, uint64_t characters) {
    const uint64_t case_bits = 0x2020202020202020U;
    const uint64_t golden_ratio = 0x9E3779B97F4A7C15U;
    hash = (hash ^ (characters | case_bits)) * golden_ratio;
    return hash ^ (hash >> 32);
}

// Packs up to eight characters as one number, without a loop: the reads overlap where they must.
static inline uint64_t packed(const char *text, size_t length) {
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

static inline uint32_t hash_ignoring_case(const char *text, size_t length) {
    uint64_t hash = length;
    for (; length > PACKED_LENGTH; length -= PACKED_LENGTH, text += PACKED_LENGTH) {
        hash = mix(hash, packed(text, PACKED_LENGTH));
    }
    return (uint32_t)mix(hash, packed(text, length));
}

uint32_t names_hash(const char *text, size_t length) {
    return hash_ignoring_case(text, length);
}

static Name **bucket_of(const Names *names, uint32_t hash) {
    return &names->buckets[hash & (names->bucket_count - 1)];
}

// A name goes at the end of its chain, so that the keywords, which come first, are found first.
static void link_name(const Names *names, Name *name) {
    Name **link = bucket_of(names, name->hash);
    while (*link) {
        link = &(*link)->next;
    }
    name->next = NULL;
    *link = name;
}

static void grow(Names *names) {
    Name **old = names->buckets;
    const size_t old_count = names->bucket_count;
    const size_t new_count = old_count ? old_count * GROWTH : FIRST_BUCKET_COUNT;
    names->buckets = ARENA_ARRAY(names->arena, Name *, new_count);
    names->bucket_count = new_count;
    for (size_t i = 0; i < old_count; i++) {
        while (old[i]) {
            Name *name = old[i];
            old[i] = name->next;
            link_name(names, name);
        }
    }
}

static inline bool same_text(const char *left, const char *right, size_t length) {
    return length <= PACKED_LENGTH ? packed(left, length) == packed(right, length)
                                   : memcmp(left, right, length) == 0;
}

static inline Name *find(const Names *names, uint32_t hash, const char *text, size_t length) {
    Name *name = names->count ? *bucket_of(names, hash) : NULL;
    for (; name; name = name->next) {
        if (name->hash == hash && name->length == length && same_text(name->text, text, length)) {
            return name;
        }
    }
    return NULL;
}

static Name *add(Names *names, uint32_t hash, const char *text, size_t length) {
    if (names->count == names->bucket_count) {
        grow(names);
    }
    Name *name = arena_alloc(names->arena, sizeof *name + length + 1);
    memcpy(name->text, text, length);
    name->hash = hash;
    name->length = (uint32_t)length;
    size_t spellings = 0;
    for (const Name *other = NULL; (other = names_next_spelling(names, name, other)); spellings++) {
        name->word = other->word;
    }
    names->work += spellings * spellings;

    link_name(names, name);
    names->count++;
    return name;
}

Name *names_intern(Names *names, const char *text, size_t length) {
    const uint32_t hash = hash_ignoring_case(text, length);
    Name *name = find(names, hash, text, length);
    return name ? name : add(names, hash, text, length);
}

Name *names_intern_string(Names *names, const char *text) {
    return names_intern(names, text, strlen(text));
}

Name *names_find(const Names *names, const char *text, size_t length) {
    return find(names, hash_ignoring_case(text, length), text, length);
}

Name *names_next_spelling(const Names *names, const Name *name, const Name *previous) {
    Name *other = previous ? previous->next : *bucket_of(names, name->hash);
    while (other && (other->hash != name->hash || strcasecmp(other->text, name->text) != 0)) {
        other = other->next;
    }
    return other;
}

Name *names_next(const Names *names, const Name *previous) {
    if (previous && previous->next) {
        return previous->next;
    }
    size_t index = previous ? (size_t)(bucket_of(names, previous->hash) - names->buckets) + 1 : 0;
    while (index < names->bucket_count && !names->buckets[index]) {
        index++;
    }
    return index < names->bucket_count ? names->buckets[index] : NULL;
}
