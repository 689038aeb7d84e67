// Intel HEX. A line is a colon, then count, 16-bit address, type, data and checksum in hexadecimal.
// An image within 64 KB uses only the two types that every loader knows, and has its entry point in
// the end record, as the 8-bit tools do.
#include "output/format/writers.h"

typedef enum {
    RECORD_DATA = 0,
    RECORD_END = 1,
    RECORD_SEGMENT_ENTRY = 3,
    RECORD_UPPER_ADDRESS = 4,
    RECORD_LINEAR_ENTRY = 5,
} RecordType;

enum { RECORD_SIZE = 16 };

static void add_record(Buffer *out, RecordType type, uint16_t address, const uint8_t *data,
                       uint32_t size) {
    uint32_t sum = size + (address >> 8U) + address + type;
    buffer_add_char(out, ':');
    buffer_add_hex(out, size, 2);
    buffer_add_hex(out, address, 4);
    buffer_add_hex(out, type, 2);
    for (size_t i = 0; i < size; i++) {
        buffer_add_hex(out, data[i], 2);
        sum += data[i];
    }
    buffer_add_hex(out, 0U - sum, 2);
    buffer_add_char(out, '\n');
}

// `*upper` is the upper half of the address, as the reader knows it so far.
static void add_run(Buffer *out, const Run *run, uint32_t *upper) {
    for (uint32_t done = 0; done < run->size;) {
        const uint32_t address = run->address + done;
        if (address >> 16 != *upper) {
            *upper = address >> 16;
            const uint8_t bytes[] = {(uint8_t)(*upper >> 8), (uint8_t)*upper};
            add_record(out, RECORD_UPPER_ADDRESS, 0, bytes, sizeof bytes);
        }
        const uint32_t before_wrap = ADDRESS_SPACE - (uint16_t)address;
        const uint32_t size = writer_min(writer_min(run->size - done, RECORD_SIZE), before_wrap);
        add_record(out, RECORD_DATA, (uint16_t)address, run->bytes + done, size);
        done += size;
    }
}

const char *intel_hex_write(const Image *image, const FormatOptions *options, Buffer *out) {
    uint32_t upper = 0;
    for (size_t i = 0; i < image->run_count; i++) {
        add_run(out, &image->runs[i], &upper);
    }
    const bool has_entry_record = image->has_entry && (upper || options->has_entry_record);
    if (has_entry_record) {
        const uint8_t bytes[] = {0, 0, (uint8_t)(image->entry >> 8), (uint8_t)image->entry};
        add_record(out, upper ? RECORD_LINEAR_ENTRY : RECORD_SEGMENT_ENTRY, 0, bytes, sizeof bytes);
    }
    add_record(out, RECORD_END, image->has_entry && !has_entry_record ? image->entry : 0, NULL, 0);
    return NULL;
}
