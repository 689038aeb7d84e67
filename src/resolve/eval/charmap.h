// A character map gives the codes that strings and characters stand for.
//
// A string keeps its text for as long as it is joined, cut, compared or shown. It is mapped once,
// where it becomes bytes or a number, by the map that is in force at that line.
#ifndef RESOLVE_EVAL_CHARMAP_H
#define RESOLVE_EVAL_CHARMAP_H

#include "base/text.h"
#include "resolve/resolver.h"

// Adds to the map in force, and starts one if there is none. `text` is not empty. The longest text
// that matches wins, and of equal ones the last. Both texts must outlive the assembly.
void charmap_add(Resolver *resolver, Text text, Text codes);
void charmap_add_code(Resolver *resolver, Text text, uint8_t code);

// Maps one byte of the source, for the dialects whose maps know nothing of UTF-8.
void charmap_add_byte(Resolver *resolver, uint8_t byte, uint8_t code);

// Lets every byte up to `last` that has no entry stand for itself.
void charmap_pass_through(Resolver *resolver, uint8_t last);

static inline void charmap_drop(Resolver *resolver) {
    resolver->charmap = NULL;
}

// Returns the map in force, or NULL. Later additions leave the result as it is.
const Charmap *charmap_keep(Resolver *resolver);

// Replaces the text of an EXPR_STRING with its codes, if there is a map. Returns false after
// reporting a character that the map lacks. Nothing happens to any other expression.
bool charmap_apply(Resolver *resolver, Expr *string, const Line *line);

// Tells whether the map has every character. The rest take a NULL map, in which a byte is a unit.
bool charmap_covers(const Charmap *map, Text text);

// Returns how many bytes the text becomes. A character that the map lacks counts as one.
uint32_t charmap_size(const Charmap *map, Text text, const Line *line);

// Returns how many bytes at the start of a text are mapped as one, and how many they become.
size_t charmap_unit(const Charmap *map, Text text, uint32_t *size);

#endif
