#include "output/format/cpc/amsdos.h"

#include "output/format/writers.h"

#include <ctype.h>

enum {
    AT_NAME = 1,
    AT_EXTENSION = 9,
    AT_NAME_END = 12,
    AT_TYPE = 18,
    AT_BLOCK_SIZE = 19,
    AT_LOAD = 21,
    AT_SIZE = 24,
    AT_ENTRY = 26,
    AT_FILE_SIZE = 64,
    AT_CHECKSUM = 67, // AMSDOS tells that a file has a header by this sum of all that precedes it.
    HEADER_SIZE = 128,
};

static void put_name(uint8_t *bytes, const char *path) {
    const FileName name = writer_split_name(path);
    const char *extension = *name.extension ? name.extension + 1 : "";
    writer_put_name(bytes + AT_NAME, AT_EXTENSION - AT_NAME, name.stem, strcspn(name.stem, "."));
    writer_put_name(bytes + AT_EXTENSION, AT_NAME_END - AT_EXTENSION, extension, strlen(extension));
    for (size_t i = AT_NAME; i < AT_NAME_END; i++) {
        bytes[i] = (uint8_t)toupper(bytes[i]);
    }
}

void amsdos_add_header(Buffer *out, const AmsdosHeader *header) {
    uint8_t bytes[HEADER_SIZE] = {[AT_TYPE] = header->type};
    if (header->name) {
        put_name(bytes, header->name);
    }
    if (header->repeats_size) {
        writer_put_word(bytes + AT_BLOCK_SIZE, header->size);
    }
    writer_put_word(bytes + AT_LOAD, header->load);
    writer_put_word(bytes + AT_SIZE, header->size);
    writer_put_word(bytes + AT_ENTRY, header->entry);
    writer_put_word(bytes + AT_FILE_SIZE, header->size);
    unsigned sum = 0;
    for (size_t i = 0; i < AT_CHECKSUM; i++) {
        sum += bytes[i];
    }
    writer_put_word(bytes + AT_CHECKSUM, (uint16_t)sum);
    buffer_add(out, bytes, sizeof bytes);
}

const char *amsdos_write(const Image *image, const FormatOptions *options, Buffer *out) {
    const char *error = writer_check_loadable(image);
    if (error) {
        return error;
    }
    const AddressRange extent = writer_extent(image);
    if (extent.end - extent.start > UINT16_MAX) {
        return "an AMSDOS file holds at most 65,535 bytes";
    }
    amsdos_add_header(out, &(AmsdosHeader){.name = options->name,
                                           .type = AMSDOS_BINARY,
                                           .load = (uint16_t)extent.start,
                                           .size = (uint16_t)(extent.end - extent.start),
                                           .entry = writer_entry(image)});
    writer_add_range(out, image, extent);
    return NULL;
}
