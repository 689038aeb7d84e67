#include "base/names.h"

#include <string.h>
#include <strings.h>

enum { FEWEST_SLOTS = 1024, GROWTH = 4 };

static size_t next_slot(const Names *names, size_t index) {
    return (index + 1) & names->mask;
}

// Searches are short as long as a quarter of the slots are free.
static bool is_crowded(size_t count, size_t slot_count) {
    return count >= slot_count / 4 * 3;
}

static void fill_slot(const Names *names, size_t index, Name *name) {
    names->slots[index] = name;
    names->tags[index] = names_tag(name->hash);
}

// The oldest names go in first, so that the keywords are found at the first try.
static void grow(Names *names) {
    const size_t slot_count = names->slots ? (names->mask + 1) * GROWTH : FEWEST_SLOTS;
    names->slots = ARENA_ARRAY(names->arena, Name *, slot_count);
    names->tags = ARENA_ARRAY(names->arena, uint8_t, slot_count);
    names->mask = slot_count - 1;
    for (Name *name = names->first; name; name = name->next) {
        size_t index = name->hash & names->mask;
        while (names->tags[index]) {
            index = next_slot(names, index);
        }
        fill_slot(names, index, name);
    }
}

static bool holds_spelling(const Names *names, size_t index, const Name *name) {
    if (names->tags[index] != names_tag(name->hash)) {
        return false;
    }
    const Name *other = names->slots[index];
    return other == name || (other->hash == name->hash && strcasecmp(other->text, name->text) == 0);
}

// Puts a name into the table and its lists. Returns its last spelling before this one, or NULL.
static Name *enter(Names *names, Name *name) {
    Name *previous = NULL;
    size_t spellings = 0;
    size_t index = name->hash & names->mask;
    for (; names->tags[index]; index = next_slot(names, index)) {
        if (holds_spelling(names, index, name)) {
            previous = names->slots[index];
            spellings++;
        }
    }
    fill_slot(names, index, name);
    if (previous) {
        previous->next_spelling = name;
    }
    if (names->last) {
        names->last->next = name;
    } else {
        names->first = name;
    }
    names->last = name;
    names->count++;
    names->work += spellings * spellings;
    return previous;
}

Name *names_add(Names *names, NameKey key, const char *text, size_t length) {
    if (!names->slots || is_crowded(names->count, names->mask + 1)) {
        grow(names);
    }
    Name *name = arena_alloc(names->arena, sizeof *name + length + 1);
    memcpy(name->text, text, length);
    name->hash = key.hash;
    name->tail = key.tail;
    name->length = (uint32_t)length;
    const Name *other = enter(names, name);
    name->word = other ? other->word : NULL;
    return name;
}

Name *names_intern_string(Names *names, const char *text) {
    return names_intern(names, text, strlen(text));
}

Name *names_next_spelling(const Names *names, const Name *name, const Name *previous) {
    if (previous) {
        return previous->next_spelling;
    }
    if (!names->slots) {
        return NULL;
    }
    for (size_t index = name->hash & names->mask; names->tags[index];
         index = next_slot(names, index)) {
        if (holds_spelling(names, index, name)) {
            return names->slots[index];
        }
    }
    return NULL;
}

void names_keep_only(Names *names, bool (*keeps)(const Name *name)) {
    if (!names->slots) {
        return;
    }
    size_t kept = 0;
    for (const Name *name = names->first; name; name = name->next) {
        kept += keeps(name);
    }
    size_t slot_count = names->mask + 1;
    while (slot_count > FEWEST_SLOTS && !is_crowded(kept, slot_count / GROWTH)) {
        slot_count /= GROWTH;
    }
    Name *name = names->first;
    *names = (Names){names->arena, names->slots, names->tags, slot_count - 1, .work = names->work};
    memset(names->tags, 0, slot_count);
    for (Name *next = NULL; name; name = next) {
        next = name->next;
        name->next = NULL;
        name->next_spelling = NULL;
        if (keeps(name)) {
            (void)enter(names, name);
        }
    }
}
