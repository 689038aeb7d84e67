#include "base/number.h"

#include "base/limits.h"

#include <string.h>

static bool read_digits(const char *text, size_t length, unsigned base, uint64_t *value) {
    *value = 0;
    for (size_t i = 0; i < length; i++) {
        const unsigned digit = number_digit(text[i]);
        if (digit >= base || *value > (UINT64_MAX - digit) / base) {
            return false;
        }
        *value = *value * base + digit;
    }
    return length > 0;
}

bool number_read(const char *text, size_t length, uint64_t *value) {
    if (length > 1 && text[0] == '0' && (text[1] == 'x' || text[1] == 'X')) {
        return read_digits(text + 2, length - 2, 16, value);
    }
    if (length > 0 && (text[0] == '$' || text[0] == '#' || text[0] == '&')) {
        return read_digits(text + 1, length - 1, 16, value);
    }
    if (length > 0 && (text[length - 1] == 'h' || text[length - 1] == 'H')) {
        return read_digits(text, length - 1, 16, value);
    }
    return read_digits(text, length, 10, value);
}

bool number_read_size(const char *text, uint32_t most, uint32_t *size) {
    const size_t length = strlen(text);
    const int suffix = length ? text[length - 1] | ' ' : 0;
    uint32_t unit = 1;
    if (suffix == 'k' || suffix == 'm') {
        unit = suffix == 'k' ? KILOBYTE : MEGABYTE;
    }
    const size_t digits = unit > 1 ? length - 1 : length;
    uint64_t count = 0;
    if (!number_read(text, digits, &count) || count == 0 || count > most / unit) {
        return false;
    }
    *size = (uint32_t)count * unit;
    return true;
}
