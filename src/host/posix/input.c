#include "host/input.h"

#include <errno.h>
#include <poll.h>
#include <unistd.h>

InputStatus input_read(uint8_t *bytes, size_t capacity, int timeout_ms, size_t *count) {
    *count = 0;
    struct pollfd input = {.fd = STDIN_FILENO, .events = POLLIN};
    if (poll(&input, 1, timeout_ms) <= 0) {
        return INPUT_NOT_YET;
    }
    const ssize_t received = read(STDIN_FILENO, bytes, capacity);
    if (received < 0) {
        return errno == EINTR || errno == EAGAIN ? INPUT_NOT_YET : INPUT_FAILED;
    }
    *count = (size_t)received;
    return received > 0 ? INPUT_RECEIVED : INPUT_ENDED;
}
