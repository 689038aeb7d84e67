// The ports of a test: input that `.feed` has queued, and output that `.expectout` will check.
// A port below 256 stands for every address with that low byte.
#ifndef TESTRUN_PORTS_H
#define TESTRUN_PORTS_H

#include "base/buffer.h"
#include "base/limits.h"
#include "base/vector.h"

#include <stdbool.h>

// Each port keeps at most this much input and output, so that a runaway loop cannot use up memory.
enum { PORTS_MAX_BYTES = 16 * MEGABYTE };

// The console of CP/M is a channel too, with a number that no port has.
enum { PORT_CONSOLE = 0x10000 };

typedef struct Channel {
    uint32_t port;
    Buffer input;
    size_t next_input; // Once this reaches the end of `input`, the last byte repeats.
    Buffer output;     // This holds the first PORTS_MAX_BYTES written since the last check.
    uint64_t output_count;
} Channel;

// Start one as `Ports ports = {.arena = arena};`.
typedef struct Ports {
    Arena *arena;
    VECTOR(Channel) channels;
} Ports;

// Opens the channel on first use; only an open channel keeps output. The pointer lasts until the
// next one is opened.
Channel *ports_channel(Ports *ports, uint32_t port);

// Returns false when too much is waiting to be read.
bool ports_feed(Channel *channel, const Buffer *bytes);

// Returns whether exactly `bytes` were written since the last check, and if so forgets them.
bool ports_check(Channel *channel, const Buffer *bytes);

// Returns false when nothing was ever fed to this address.
bool ports_read(Ports *ports, uint32_t address, uint8_t *value);
void ports_write(Ports *ports, uint32_t address, uint8_t value);

#endif
