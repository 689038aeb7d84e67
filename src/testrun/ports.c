#include "testrun/ports.h"

static bool answers_to(const Channel *channel, uint32_t address) {
    return channel->port == address ||
           (address != PORT_CONSOLE && channel->port == (uint8_t)address);
}

Channel *ports_channel(Ports *ports, uint32_t port) {
    for (size_t i = 0; i < ports->channels.count; i++) {
        if (ports->channels.items[i].port == port) {
            return &ports->channels.items[i];
        }
    }
    const Channel channel = {
        .port = port, .input.arena = ports->arena, .output.arena = ports->arena};
    VECTOR_PUSH(ports->arena, &ports->channels, channel);
    return &VECTOR_LAST(&ports->channels);
}

bool ports_feed(Channel *channel, const Buffer *bytes) {
    Buffer *input = &channel->input;
    const size_t unread = input->size - channel->next_input;
    if (unread + bytes->size > PORTS_MAX_BYTES) {
        return false;
    }
    // To keep copying rare, bytes that were read are dropped only once they outnumber the rest.
    if (bytes->size && channel->next_input > unread) {
        memmove(input->data, input->data + channel->next_input, unread);
        input->size = unread;
        channel->next_input = 0;
    }
    buffer_add(input, bytes->data, bytes->size);
    return true;
}

bool ports_check(Channel *channel, const Buffer *bytes) {
    if (channel->output_count != bytes->size || channel->output.size != bytes->size) {
        return false;
    }
    if (bytes->size && memcmp(channel->output.data, bytes->data, bytes->size) != 0) {
        return false;
    }
    channel->output.size = 0;
    channel->output_count = 0;
    return true;
}

// A channel for the full address wins over one for its low byte, so that a test can make one
// keyboard row differ from all the others.
bool ports_read(Ports *ports, uint32_t address, uint8_t *value) {
    Channel *best = NULL;
    for (size_t i = 0; i < ports->channels.count; i++) {
        Channel *channel = &ports->channels.items[i];
        if (!channel->input.size || !answers_to(channel, address)) {
            continue;
        }
        if (!best || channel->port > best->port) {
            best = channel;
        }
    }
    if (!best) {
        return false;
    }
    if (best->next_input < best->input.size) {
        best->next_input++;
    }
    *value = (uint8_t)best->input.data[best->next_input - 1];
    return true;
}

void ports_write(Ports *ports, uint32_t address, uint8_t value) {
    for (size_t i = 0; i < ports->channels.count; i++) {
        Channel *channel = &ports->channels.items[i];
        if (!answers_to(channel, address)) {
            continue;
        }
        if (channel->output_count < PORTS_MAX_BYTES) {
            buffer_add_byte(&channel->output, value);
        }
        channel->output_count++;
    }
}
