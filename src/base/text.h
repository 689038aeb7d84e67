// A stretch of characters that some other buffer owns.
#ifndef BASE_TEXT_H
#define BASE_TEXT_H

#include "base/compiler.h"

#include <stdbool.h>
#include <stddef.h>
#include <string.h>
#include <strings.h>

typedef struct Text {
    const char *start;
    size_t length;
} Text;

static inline Text text_between(const char *start, const char *end) {
    return (Text){start, (size_t)(end - start)};
}

static inline Text text_of(const char *string) {
    return (Text){string, strlen(string)};
}

static inline const char *text_end(Text text) {
    return text.start + text.length;
}

static inline bool text_equals(Text one, Text other) {
    return one.length == other.length && memcmp(one.start, other.start, one.length) == 0;
}

// Compares without regard to case.
static ALWAYS_INLINE bool text_is(Text text, const char *word) {
    return text.length == strlen(word) && strncasecmp(text.start, word, text.length) == 0;
}

static inline bool text_starts_with(Text text, const char *prefix) {
    return text.length >= strlen(prefix) && memcmp(text.start, prefix, strlen(prefix)) == 0;
}

#endif
