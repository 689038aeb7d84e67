// Motorola S-records. A line is S and a type, then count, address, data and checksum in
// hexadecimal. The type gives the width of the address; the narrowest that fits is used throughout.
#include "output/format/writers.h"

enum { RECORD_SIZE = 16, MAX_NAME = 20 };

typedef struct RecordType {
    char digit;
    uint8_t address_size;
} RecordType;

typedef struct Width {
    RecordType data;
    RecordType end;
} Width;

static const RecordType HEADER = {'0', 2};
static const RecordType COUNT = {'5', 2};

static Width width_for(uint32_t end) {
    if (end <= 0x10000) {
        return (Width){{'1', 2}, {'9', 2}};
    }
    return end <= 0x1000000 ? (Width){{'2', 3}, {'8', 3}} : (Width){{'3', 4}, {'7', 4}};
}

static void add_record(Buffer *out, RecordType type, uint32_t address, const uint8_t *data,
                       uint32_t size) {
    const uint32_t count = type.address_size + size + 1;
    uint32_t sum = count + (address >> 24) + (address >> 16) + (address >> 8) + address;
    buffer_add_char(out, 'S');
    buffer_add_char(out, type.digit);
    buffer_add_hex(out, count, 2);
    buffer_add_hex(out, address, (size_t)type.address_size * 2);
    for (size_t i = 0; i < size; i++) {
        buffer_add_hex(out, data[i], 2);
        sum += data[i];
    }
    buffer_add_hex(out, ~sum, 2);
    buffer_add_char(out, '\n');
}

const char *srecord_write(const Image *image, const FormatOptions *options, Buffer *out) {
    const FileName name = writer_split_name(options->name);
    add_record(out, HEADER, 0, (const uint8_t *)name.stem,
               writer_min((uint32_t)name.stem_size, MAX_NAME));
    const Width width = width_for(writer_extent(image).end);
    uint32_t count = 0;
    for (size_t i = 0; i < image->run_count; i++) {
        const Run *run = &image->runs[i];
        for (uint32_t done = 0; done < run->size; done += RECORD_SIZE, count++) {
            add_record(out, width.data, run->address + done, run->bytes + done,
                       writer_min(run->size - done, RECORD_SIZE));
        }
    }
    if (count <= UINT16_MAX) { // The count record is optional, and its wider form is little known.
        add_record(out, COUNT, count, NULL, 0);
    }
    add_record(out, width.end, image->has_entry ? image->entry : 0, NULL, 0);
    return NULL;
}
