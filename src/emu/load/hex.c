// Intel HEX. A record is a line: a colon, then in hexadecimal a count, a 16-bit address, a type,
// `count` bytes of data, and a checksum that brings the sum of all these bytes to zero.
#include "base/number.h"
#include "emu/load/lines.h"
#include "emu/load/program.h"

#include <ctype.h>
#include <inttypes.h>

typedef enum {
    RECORD_DATA,
    RECORD_END,
    RECORD_SEGMENT_BASE,
    RECORD_SEGMENT_START,
    RECORD_LINEAR_BASE,
    RECORD_LINEAR_START,
} RecordType;

// These are offsets in a record's bytes. The overhead is all but the data, checksum included.
enum { AT_COUNT = 0, AT_ADDRESS = 1, AT_TYPE = 3, AT_DATA = 4, OVERHEAD = AT_DATA + 1 };

typedef struct HexReader {
    LoadedProgram *program;
    LoadError *error;
    uint64_t base;
    bool has_data;
    bool has_entry;
    bool may_end; // The last record was one that can end a file.

    size_t line;
    size_t first_column; // This is the column of the record's first digit.
    uint8_t record[OVERHEAD + UINT8_MAX];
} HexReader;

// Reports a mistake at the two digits of the record's byte number `place`.
#define FAIL_AT(reader, place, ...)                                                                \
    load_error((reader)->error, (reader)->line, (reader)->first_column + 2 * (size_t)(place),      \
               __VA_ARGS__)

static bool unexpected(const HexReader *reader, size_t column, char found, const char *wanted) {
    const unsigned char byte = (unsigned char)found;
    if (isprint(byte)) {
        return load_error(reader->error, reader->line, column, "expected %s, not '%c'", wanted,
                          byte);
    }
    return load_error(reader->error, reader->line, column, "expected %s, not the byte %02Xh",
                      wanted, byte);
}

static uint8_t byte_from(const char *digits) {
    return (uint8_t)(number_digit(digits[0]) * 16 + number_digit(digits[1]));
}

static bool decode_record(HexReader *reader, const char *digits, size_t length) {
    for (size_t i = 0; i < length; i++) {
        if (number_digit(digits[i]) >= 16) {
            return unexpected(reader, reader->first_column + i, digits[i], "a hexadecimal digit");
        }
    }
    const size_t size = OVERHEAD + (length >= 2 ? byte_from(digits) : 0U);
    if (length != 2 * size) {
        return FAIL_AT(reader, AT_COUNT, "the record should have %zu digits, but has %zu", 2 * size,
                       length);
    }
    uint8_t sum = 0;
    for (size_t i = 0; i < size; i++) {
        reader->record[i] = byte_from(digits + 2 * i);
        sum += reader->record[i];
    }
    const uint8_t checksum = reader->record[size - 1];
    if (sum != 0) {
        return FAIL_AT(reader, size - 1, "the checksum is %02Xh, but should be %02Xh", checksum,
                       (uint8_t)(checksum - sum));
    }
    return true;
}

static uint64_t word_at(const HexReader *reader, size_t place) {
    return z80_word(reader->record[place], reader->record[place + 1]);
}

static bool store_data(HexReader *reader, uint8_t *memory) {
    const size_t count = reader->record[AT_COUNT];
    const uint64_t first = reader->base + word_at(reader, AT_ADDRESS);
    const uint64_t last = first + count - 1;
    if (last >= Z80_MEMORY_SIZE) {
        return FAIL_AT(reader, AT_ADDRESS, "data at %04" PRIX64 "h goes past FFFFh", first);
    }
    memcpy(memory + first, reader->record + AT_DATA, count);
    LoadedProgram *program = reader->program;
    if (!reader->has_data || first < program->first) {
        program->first = (uint16_t)first;
    }
    if (!reader->has_data || last > program->last) {
        program->last = (uint16_t)last;
    }
    reader->has_data = true;
    return true;
}

// Segment records count in units of 16 bytes, linear ones in units of 64 KB.
static bool set_base_or_entry(HexReader *reader, RecordType type) {
    const bool is_base = type == RECORD_SEGMENT_BASE || type == RECORD_LINEAR_BASE;
    const bool is_linear = type == RECORD_LINEAR_BASE || type == RECORD_LINEAR_START;
    const unsigned count = is_base ? 2 : 4;
    if (reader->record[AT_COUNT] != count) {
        return FAIL_AT(reader, AT_COUNT, "a record of type %02X has %u bytes of data", type, count);
    }
    const uint64_t base = word_at(reader, AT_DATA) << (is_linear ? 16 : 4);
    if (is_base) {
        reader->base = base;
        return true;
    }
    const uint64_t entry = base + word_at(reader, AT_DATA + 2);
    if (entry >= Z80_MEMORY_SIZE) {
        return FAIL_AT(reader, AT_DATA, "the start address %" PRIX64 "h is past FFFFh", entry);
    }
    reader->program->entry = (uint16_t)entry;
    reader->has_entry = true;
    return true;
}

static bool apply_record(HexReader *reader, uint8_t *memory) {
    const uint8_t type = reader->record[AT_TYPE];
    if (type > RECORD_LINEAR_START) {
        return FAIL_AT(reader, AT_TYPE, "unknown record type %02X", type);
    }
    // CP/M's own assembler ends a file with an empty data record.
    reader->may_end = type == RECORD_END || (type == RECORD_DATA && !reader->record[AT_COUNT]);
    if (reader->may_end) {
        return true;
    }
    if (type == RECORD_DATA) {
        return store_data(reader, memory);
    }
    return set_base_or_entry(reader, (RecordType)type);
}

static bool read_line(HexReader *reader, TextLine line, uint8_t *memory) {
    size_t start = 0;
    while (line.length > 0 && isspace((unsigned char)line.text[line.length - 1])) {
        line.length--;
    }
    while (start < line.length && isspace((unsigned char)line.text[start])) {
        start++;
    }
    if (start == line.length) {
        return true;
    }
    reader->line = line.number;
    if (line.text[start] != ':') {
        return unexpected(reader, start + 1, line.text[start], "the ':' that starts a record");
    }
    start++;
    reader->first_column = start + 1;
    return decode_record(reader, line.text + start, line.length - start) &&
           apply_record(reader, memory);
}

// The test is for a colon and the digits of a shortest record, after any byte order mark or blanks.
bool program_looks_like_hex(FileContents file) {
    const char *start = file.data + strspn(file.data, "\xEF\xBB\xBF \t\r\n");
    return *start == ':' && number_hex_length(start + 1) >= strlen("00000001FF");
}

bool program_load_hex(Arena *arena, FileContents file, uint8_t memory[Z80_MEMORY_SIZE],
                      LoadedProgram *program, LoadError *error) {
    HexReader reader = {.program = program, .error = error};
    Lines lines;
    if (!lines_start(&lines, arena, file, error)) {
        return false;
    }
    TextLine line;
    while (reader.record[AT_TYPE] != RECORD_END && lines_next(&lines, &line)) {
        if (!read_line(&reader, line, memory)) {
            return false;
        }
    }
    if (!reader.has_data) {
        return load_error(error, 0, 0, "the file holds no data records");
    }
    if (!reader.may_end) {
        return load_error(error, reader.line, 1, "the file stops here, without an end record");
    }
    if (!reader.has_entry) {
        // 8-bit tools put the start address in the end record, where 0 means that there is none.
        const uint16_t address = (uint16_t)word_at(&reader, AT_ADDRESS);
        program->entry = address ? address : program->first;
    }
    return true;
}
