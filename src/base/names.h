// Interned names: equal text gives the same Name, so later stages compare pointers.
// The hash ignores case, which keeps the spellings of one word in one chain.
#ifndef BASE_NAMES_H
#define BASE_NAMES_H

#include "base/arena.h"

#include <stdbool.h>
#include <stdint.h>

typedef struct Name {
    struct Name *next;
    struct Symbol *symbol; // The resolver knows this symbol by this exact spelling.
    struct Word *word;     // The line reader's meaning is shared by all spellings of the name.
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

uint32_t names_hash(const char *text, size_t length);

Name *names_intern(Names *names, const char *text, size_t length);
Name *names_intern_string(Names *names, const char *text);

// Works like names_intern, but a name that was never seen stays unknown: the result is NULL.
Name *names_find(const Names *names, const char *text, size_t length);

// Steps through the known spellings of `name` in any case, itself included. Start from NULL.
Name *names_next_spelling(const Names *names, const Name *name, const Name *previous);

// Steps through all names, in an order that depends only on the names. Start from NULL.
Name *names_next(const Names *names, const Name *previous);

#endif
