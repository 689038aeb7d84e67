#include "output/format/spectrum/plus3dos.h"

#include "output/format/writers.h"

enum {
    AT_FILE_SIZE = 11, // This has 32 bits, and counts the header too.
    AT_TYPE = 15,
    AT_SIZE = 16,
    AT_PARAMETER1 = 18,
    AT_PARAMETER2 = 20,
    AT_CHECKSUM = 127,
    HEADER_SIZE = 128,
};

void plus3dos_add_header(Buffer *out, const Plus3dosHeader *header) {
    // The signature is followed by a soft end of file and the format's issue number.
    uint8_t bytes[HEADER_SIZE] = "PLUS3DOS\x1A\x01";
    const uint32_t file_size = (uint32_t)header->size + HEADER_SIZE;
    writer_put_word(bytes + AT_FILE_SIZE, (uint16_t)file_size);
    writer_put_word(bytes + AT_FILE_SIZE + 2, (uint16_t)(file_size >> 16));
    bytes[AT_TYPE] = header->type;
    writer_put_word(bytes + AT_SIZE, header->size);
    writer_put_word(bytes + AT_PARAMETER1, header->parameter1);
    writer_put_word(bytes + AT_PARAMETER2, header->parameter2);
    for (size_t i = 0; i < AT_CHECKSUM; i++) {
        bytes[AT_CHECKSUM] += bytes[i];
    }
    buffer_add(out, bytes, sizeof bytes);
}
