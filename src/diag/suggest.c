#include "diag/suggest.h"

#include <stdbool.h>
#include <string.h>

enum { LONGEST_WORD = 64, FURTHEST = 3 };

static bool same_letter(char left, char right) {
    return (left | ' ') == (right | ' ');
}

static size_t smaller(size_t left, size_t right) {
    return left < right ? left : right;
}

// Tells whether `edits` insertions, deletions, replacements or swaps turn one word into the other.
// With so few edits allowed, trying each at the first difference beats filling a table.
static bool is_within(const char *left, const char *right, size_t edits) {
    while (*left && *right && same_letter(*left, *right)) {
        left++;
        right++;
    }
    if (!*left || !*right) {
        return strlen(left) + strlen(right) <= edits;
    }
    if (edits == 0) {
        return false;
    }
    const bool swapped =
        left[1] && right[1] && same_letter(left[0], right[1]) && same_letter(left[1], right[0]);
    return (swapped && is_within(left + 2, right + 2, edits - 1)) ||
           is_within(left + 1, right + 1, edits - 1) || is_within(left + 1, right, edits - 1) ||
           is_within(left, right + 1, edits - 1);
}

Suggestion suggestion_for(const char *word) {
    const size_t length = strlen(word);
    return (Suggestion){word, length, NULL, smaller((length + 1) / 3, FURTHEST)};
}

void suggestion_offer(Suggestion *suggestion, const char *candidate, size_t length) {
    const size_t shorter = smaller(length, suggestion->length);
    const size_t least = length + suggestion->length - 2 * shorter;
    if (length > LONGEST_WORD || least > suggestion->distance ||
        !is_within(suggestion->word, candidate, suggestion->distance)) {
        return;
    }
    size_t distance = least;
    while (!is_within(suggestion->word, candidate, distance)) {
        distance++;
    }
    if (!suggestion->best || distance < suggestion->distance ||
        strcmp(candidate, suggestion->best) < 0) {
        suggestion->best = candidate;
        suggestion->distance = distance;
    }
}
