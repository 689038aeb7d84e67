// The TRS-80's /CMD load module: records of a type, a length, an address and data.
#include "output/format/writers.h"

enum { RECORD_LOAD = 1, RECORD_ENTRY = 2 };

// The length counts the address too. It may wrap to allow 256 bytes, but readers differ on that.
enum { ADDRESS_SIZE = 2, MAX_DATA = UINT8_MAX - ADDRESS_SIZE };

static void add_record(Buffer *out, uint8_t type, uint16_t address, const uint8_t *data,
                       uint32_t size) {
    buffer_add_byte(out, type);
    buffer_add_byte(out, (uint8_t)(ADDRESS_SIZE + size));
    buffer_add_word(out, address);
    buffer_add(out, data, size);
}

const char *trs80_cmd_write(const Image *image, const FormatOptions *options, Buffer *out) {
    (void)options;
    const char *error = writer_check_loadable(image);
    if (error) {
        return error;
    }
    for (size_t i = 0; i < image->run_count; i++) {
        const Run *run = &image->runs[i];
        for (uint32_t done = 0; done < run->size; done += MAX_DATA) {
            add_record(out, RECORD_LOAD, (uint16_t)(run->address + done), run->bytes + done,
                       writer_min(run->size - done, MAX_DATA));
        }
    }
    add_record(out, RECORD_ENTRY, writer_entry(image), NULL, 0);
    return NULL;
}
