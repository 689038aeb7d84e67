// "Did you mean": finds the candidate nearest to a misspelt word.
#ifndef DIAG_SUGGEST_H
#define DIAG_SUGGEST_H

#include <stddef.h>

typedef struct Suggestion {
    const char *word;
    size_t length;
    const char *best; // This is NULL while nothing is near enough.
    size_t distance;
} Suggestion;

Suggestion suggestion_for(const char *word);

// Of equally near candidates the first in ASCII order wins, whatever order they come in.
void suggestion_offer(Suggestion *suggestion, const char *candidate, size_t length);

#endif
