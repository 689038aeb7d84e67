// Reads numbers as options and symbol files write them. A source has more spellings, in the lexer.
#ifndef BASE_NUMBER_H
#define BASE_NUMBER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { NOT_A_DIGIT = 36 };

// Returns 0 to 9 for a digit, and 10 to 35 for a letter in either case.
static inline unsigned number_digit(char character) {
    const char letter = (char)(character | ' ');
    if (character >= '0' && character <= '9') {
        return (unsigned)(character - '0');
    }
    return letter >= 'a' && letter <= 'z' ? (unsigned)(letter - 'a' + 10) : NOT_A_DIGIT;
}

// Counts how many hexadecimal digits `text` starts with.
static inline size_t number_hex_length(const char *text) {
    size_t length = 0;
    while (number_digit(text[length]) < 16) {
        length++;
    }
    return length;
}

// Reads all of `text`: decimal, or hexadecimal as in 0xFF, $FF, #FF, &FF or FFh.
bool number_read(const char *text, size_t length, uint64_t *value);

// Reads a number that may end in K or M, and is from 1 to `most`.
bool number_read_size(const char *text, uint32_t most, uint32_t *size);

#endif
