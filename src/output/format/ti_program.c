// The .8xp file that holds a program for the TI-83 Plus and TI-84 Plus, as the TI link protocol
// guide describes it: a signature and a comment, one variable, and the sum of that variable's
// bytes.
#include "output/format/writers.h"

#include <ctype.h>

enum {
    COMMENT_SIZE = 42,
    NAME_SIZE = 8,
    ENTRY_HEADER_SIZE = 13,
    ENTRY_OVERHEAD = ENTRY_HEADER_SIZE + 4,
    PROTECTED_PROGRAM = 6,
    LARGEST_PROGRAM = UINT16_MAX - ENTRY_OVERHEAD - 2,
};

// The calculator can type only capitals and digits, and a name starts with a letter.
static void add_name(Buffer *out, const char *path) {
    const FileName file = writer_split_name(path);
    char name[NAME_SIZE] = {'A'};
    size_t length = 0;
    for (size_t i = 0; i < file.stem_size && length < NAME_SIZE; i++) {
        const uint8_t character = (uint8_t)file.stem[i];
        if (isalpha(character) || (length > 0 && isdigit(character))) {
            name[length++] = (char)toupper(character);
        }
    }
    buffer_add(out, name, sizeof name);
}

const char *ti_program_write(const Image *image, const FormatOptions *options, Buffer *out) {
    static const char signature[] = "**TI83F*\x1A\n";
    static const char comment[COMMENT_SIZE] = "Assembled by zedasm";
    const AddressRange extent = writer_extent(image);
    const uint32_t size = extent.end - extent.start;
    if (size > LARGEST_PROGRAM) {
        return "a calculator's program holds at most 65516 bytes";
    }
    const uint16_t variable_size = (uint16_t)(size + 2);
    buffer_add(out, signature, sizeof signature);
    buffer_add(out, comment, sizeof comment);
    buffer_add_word(out, (uint16_t)(variable_size + ENTRY_OVERHEAD));

    const size_t entry = out->size;
    buffer_add_word(out, ENTRY_HEADER_SIZE);
    buffer_add_word(out, variable_size);
    buffer_add_byte(out, PROTECTED_PROGRAM);
    add_name(out, options->name);
    buffer_add_word(out, 0); // The version is 0, and the program is not archived.
    buffer_add_word(out, variable_size);
    buffer_add_word(out, (uint16_t)size);
    writer_add_range(out, image, extent);

    uint32_t sum = 0;
    for (size_t i = entry; i < out->size; i++) {
        sum += (uint8_t)out->data[i];
    }
    buffer_add_word(out, (uint16_t)sum);
    return NULL;
}
