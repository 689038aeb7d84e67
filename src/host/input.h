// Reads standard input with a time limit, which the streams of ISO C cannot do.
#ifndef HOST_INPUT_H
#define HOST_INPUT_H

#include <stddef.h>
#include <stdint.h>

typedef enum {
    INPUT_RECEIVED,
    INPUT_NOT_YET, // The time ran out, or a signal interrupted the wait.
    INPUT_ENDED,
    INPUT_FAILED, // The reason is in errno.
} InputStatus;

// Waits up to `timeout_ms` for input, then takes what has arrived without waiting for more.
// `*count` is the number of bytes stored, which is 0 unless the result is INPUT_RECEIVED.
InputStatus input_read(uint8_t *bytes, size_t capacity, int timeout_ms, size_t *count);

#endif
