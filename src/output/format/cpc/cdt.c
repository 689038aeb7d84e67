// A record is a sync byte, segments of 256 bytes with a CRC after each, and a trailer of 32 ones.
#include "output/format/cpc/cdt.h"

#include "output/format/spectrum/tap.h"
#include "output/format/writers.h"

#include <string.h>

enum { TZX_STANDARD_BLOCK = 0x10, TZX_TURBO_BLOCK = 0x11 };

// The pulses are in T-states of the Spectrum, and give 1,000 baud. The pauses are in milliseconds.
enum {
    ZERO_PULSE = 1165,
    ONE_PULSE = 2 * ZERO_PULSE,
    PILOT_PULSES = 4096,
    PAUSE_AFTER_HEADER = 10,
    PAUSE_AFTER_DATA = 1000,
};

enum { SEGMENT_SIZE = 256, TRAILER_SIZE = 4, BLOCK_SIZE = 2048, CRC_POLYNOMIAL = 0x1021 };

// These are offsets in a header.
enum {
    NAME_SIZE = 16,
    AT_BLOCK_NUMBER = 16,
    AT_IS_LAST = 17,
    AT_TYPE = 18,
    AT_BLOCK_SIZE = 19,
    AT_ADDRESS = 21,
    AT_IS_FIRST = 23,
    AT_FILE_SIZE = 24,
    AT_ENTRY = 26,
    HEADER_SIZE = 64,
};

void cdt_start(Buffer *out) {
    buffer_add_string(out, "ZXTape!\x1A\x01\x0A");
}

static void add_word(Buffer *out, size_t word) {
    buffer_add_byte(out, (uint8_t)word);
    buffer_add_byte(out, (uint8_t)(word >> 8));
}

static void add_segment(Buffer *out, const uint8_t *bytes, size_t size) {
    unsigned crc = UINT16_MAX;
    for (size_t i = 0; i < SEGMENT_SIZE; i++) {
        const uint8_t byte = i < size ? bytes[i] : 0;
        buffer_add_byte(out, byte);
        crc ^= (unsigned)byte << 8;
        for (int bit = 0; bit < 8; bit++) {
            crc = crc & 0x8000 ? crc << 1 ^ CRC_POLYNOMIAL : crc << 1;
        }
    }
    buffer_add_byte(out, (uint8_t)(~crc >> 8));
    buffer_add_byte(out, (uint8_t)~crc);
}

static void add_record(Buffer *out, uint8_t sync, const uint8_t *bytes, size_t size, size_t pause) {
    // The pilot's pulse, the two of the sync, those of a zero and a one, and the pilot's length.
    static const uint16_t timing[] = {ONE_PULSE,  ZERO_PULSE, ZERO_PULSE,
                                      ZERO_PULSE, ONE_PULSE,  PILOT_PULSES};
    const size_t segments = (size + SEGMENT_SIZE - 1) / SEGMENT_SIZE;
    const size_t total = 1 + segments * (SEGMENT_SIZE + sizeof(uint16_t)) + TRAILER_SIZE;
    buffer_add_byte(out, TZX_TURBO_BLOCK);
    for (size_t i = 0; i < COUNT_OF(timing); i++) {
        add_word(out, timing[i]);
    }
    buffer_add_byte(out, 8); // All the bits of the last byte count.
    add_word(out, pause);
    add_word(out, total);
    buffer_add_byte(out, (uint8_t)(total >> 16));
    buffer_add_byte(out, sync);
    for (size_t done = 0; done < size; done += SEGMENT_SIZE) {
        add_segment(out, bytes + done, size - done);
    }
    buffer_add_repeated(out, UINT8_MAX, TRAILER_SIZE);
}

void cdt_add_record(Buffer *out, uint8_t sync, const uint8_t *bytes, size_t size) {
    add_record(out, sync, bytes, size, PAUSE_AFTER_DATA);
}

void cdt_add_file(Buffer *out, const CdtFile *file) {
    uint8_t header[HEADER_SIZE] = {[AT_TYPE] = (uint8_t)file->type};
    memcpy(header, file->name, strnlen(file->name, NAME_SIZE));
    writer_put_word(header + AT_FILE_SIZE, file->size);
    writer_put_word(header + AT_ENTRY, file->entry);
    for (uint32_t done = 0; done < file->size; done += BLOCK_SIZE) {
        const uint32_t size = writer_min(file->size - done, BLOCK_SIZE);
        header[AT_BLOCK_NUMBER]++;
        header[AT_IS_FIRST] = done == 0 ? UINT8_MAX : 0;
        header[AT_IS_LAST] = done + size == file->size ? UINT8_MAX : 0;
        writer_put_word(header + AT_BLOCK_SIZE, (uint16_t)size);
        writer_put_word(header + AT_ADDRESS, (uint16_t)(file->address + done));
        add_record(out, CDT_SYNC_HEADER, header, sizeof header, PAUSE_AFTER_HEADER);
        cdt_add_record(out, CDT_SYNC_DATA, file->bytes + done, size);
    }
}

const char *cdt_add_spectrum_block(Buffer *out, uint8_t flag, const uint8_t *bytes, size_t size) {
    buffer_add_byte(out, TZX_STANDARD_BLOCK);
    add_word(out, PAUSE_AFTER_DATA);
    return spectrum_tap_add_block(out, flag, bytes, size);
}
