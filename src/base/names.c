#include "base/names.h"

#include <string.h>
#include <strings.h>

enum { FIRST_BUCKET_COUNT = 1024, GROWTH = 4 };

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

Name *names_add(Names *names, NameKey key, const char *text, size_t length) {
    if (names->count == names->bucket_count) {
        grow(names);
    }
    Name *name = arena_alloc(names->arena, sizeof *name + length + 1);
    memcpy(name->text, text, length);
    name->hash = key.hash;
    name->tail = key.tail;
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

Name *names_intern_string(Names *names, const char *text) {
    return names_intern(names, text, strlen(text));
}

Name *names_next_spelling(const Names *names, const Name *name, const Name *previous) {
    Name *other = previous ? previous->next : *bucket_of(names, name->hash);
    while (other && (other->hash != name->hash || strcasecmp(other->text, name->text) != 0)) {
        other = other->next;
    }
    return other;
}

void names_keep_only(Names *names, bool (*keeps)(const Name *name)) {
    Name *kept = NULL;
    names->count = 0;
    for (size_t i = 0; i < names->bucket_count; i++) {
        while (names->buckets[i]) {
            Name *name = names->buckets[i];
            names->buckets[i] = name->next;
            if (keeps(name)) {
                name->next = kept;
                kept = name;
                names->count++;
            }
        }
    }
    while (names->bucket_count > FIRST_BUCKET_COUNT &&
           names->bucket_count / GROWTH > names->count) {
        names->bucket_count /= GROWTH;
    }
    while (kept) {
        Name *name = kept;
        kept = name->next;
        link_name(names, name);
    }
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
