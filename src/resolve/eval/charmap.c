#include "resolve/eval/charmap.h"

#include "base/printable.h"

// Entries are filed by their first bytes, of which three tell most characters of UTF-8 apart.
enum { LONGEST_KEY = 3, WORK_PER_ENTRY = 2 };

typedef struct Entry {
    const struct Entry *next; // This is an older one in the same bucket.
    Text text;
    Text codes;
} Entry;

struct Charmap {
    const Entry *entries[UINT8_MAX + 1];
    Resolver *resolver;    // It pays for searches.
    unsigned passed_bytes; // Those below this stand for themselves if they have no entry.
    bool is_kept;
};

static Charmap *map_to_change(Resolver *resolver) {
    if (!resolver->charmap || resolver->charmap->is_kept) {
        Charmap *fresh = ARENA_NEW(resolver->arena, Charmap);
        if (resolver->charmap) {
            *fresh = *resolver->charmap;
        }
        fresh->resolver = resolver;
        fresh->is_kept = false;
        resolver->charmap = fresh;
    }
    return resolver->charmap;
}

static Text text_of_byte(Resolver *resolver, uint8_t byte) {
    return (Text){arena_copy(resolver->arena, &byte, 1), 1};
}

static uint8_t bucket_of(const char *text, size_t length) {
    unsigned hash = 0;
    for (size_t i = 0; i < length && i < LONGEST_KEY; i++) {
        hash = hash * 67 + (uint8_t)text[i];
    }
    return (uint8_t)hash;
}

void charmap_add(Resolver *resolver, Text text, Text codes) {
    const Entry **first = &map_to_change(resolver)->entries[bucket_of(text.start, text.length)];
    Entry *entry = ARENA_NEW(resolver->arena, Entry);
    *entry = (Entry){*first, text, codes};
    *first = entry;
}

void charmap_add_code(Resolver *resolver, Text text, uint8_t code) {
    charmap_add(resolver, text, text_of_byte(resolver, code));
}

void charmap_add_byte(Resolver *resolver, uint8_t byte, uint8_t code) {
    charmap_add_code(resolver, text_of_byte(resolver, byte), code);
}

void charmap_pass_through(Resolver *resolver, uint8_t last) {
    map_to_change(resolver)->passed_bytes = last + 1U;
}

const Charmap *charmap_keep(Resolver *resolver) {
    if (resolver->charmap) {
        resolver->charmap->is_kept = true;
    }
    return resolver->charmap;
}

// Returns the longest entry that starts the text, or NULL.
static const Entry *find_entry(const Charmap *map, Text text) {
    const Entry *best = NULL;
    for (size_t key = 1; key <= LONGEST_KEY && key <= text.length; key++) {
        for (const Entry *entry = map->entries[bucket_of(text.start, key)]; entry;
             entry = entry->next) {
            const size_t length = entry->text.length;
            if (length <= text.length && (!best || length > best->text.length) &&
                memcmp(entry->text.start, text.start, length) == 0) {
                best = entry;
            }
            map->resolver->work += WORK_PER_ENTRY + length / WORK_PER_LINE;
        }
    }
    return best;
}

// Finds the entry for the start of a text. One that is lacking has NULL for its codes.
static Entry look_up(const Charmap *map, Text text) {
    const Entry *best = map ? find_entry(map, text) : NULL;
    const uint8_t first = (uint8_t)*text.start;
    if (best) {
        return *best;
    }
    if (!map || first < map->passed_bytes) {
        return (Entry){NULL, {text.start, 1}, {text.start, 1}};
    }
    return (Entry){NULL, {text.start, printable_glyph(text.start, text.length).size}, {NULL, 1}};
}

static Text after(Text text, const Entry *entry) {
    return text_between(text.start + entry->text.length, text_end(text));
}

size_t charmap_unit(const Charmap *map, Text text, uint32_t *size) {
    const Entry entry = look_up(map, text);
    *size = (uint32_t)entry.codes.length;
    return entry.text.length;
}

uint32_t charmap_size(const Charmap *map, Text text, const Line *line) {
    size_t size = 0;
    while (map && text.length && resolver_spend(map->resolver, 0, line)) {
        const Entry entry = look_up(map, text);
        size += entry.codes.length;
        text = after(text, &entry);
    }
    return (uint32_t)(size + text.length);
}

bool charmap_covers(const Charmap *map, Text text) {
    while (map && text.length) {
        const Entry entry = look_up(map, text);
        if (!entry.codes.start) {
            return false;
        }
        text = after(text, &entry);
    }
    return true;
}

static void report_lack(Resolver *resolver, Span span, Text character) {
    Buffer shown = {.arena = resolver->arena};
    printable_add(&shown, character.start, character.length);
    (void)report_error(resolver->diagnostics, span, "the character map has no '%s'",
                       buffer_string(&shown));
}

bool charmap_apply(Resolver *resolver, Expr *string, const Line *line) {
    if (!resolver->charmap || string->kind != EXPR_STRING || string->string.is_mapped) {
        return true;
    }
    Buffer codes = {.arena = resolver->arena};
    bool is_complete = true;
    for (Text text = expr_text(string); text.length && resolver_spend(resolver, 1, line);) {
        const Entry entry = look_up(resolver->charmap, text);
        if (!entry.codes.start && is_complete) {
            report_lack(resolver, expr_span(string, line), entry.text);
            is_complete = false;
        }
        buffer_add(&codes, entry.codes.start ? entry.codes.start : "?", entry.codes.length);
        text = after(text, &entry);
    }
    string->string.size = (uint32_t)codes.size;
    string->string.bytes = (const uint8_t *)buffer_string(&codes);
    string->string.is_mapped = true;
    return is_complete;
}
