// An image is a header, and then for each track a header that lists its sectors, and their data.
// The DATA format puts a CP/M file system on sectors C1h to C9h of 40 tracks.
#include "output/format/cpc/dsk.h"

#include <stdbool.h>
#include <string.h>

enum {
    HEADER_SIZE = 256,
    AT_CREATOR = 0x22,
    AT_TRACK_COUNT = 0x30,
    AT_SIDE_COUNT = 0x31,
    AT_COMMON_TRACK_SIZE = 0x32,
    AT_TRACK_SIZES = 0x34, // The extended format has a byte for each track, in units of 256.
    AT_TRACK_NUMBER = 0x10,
    AT_TRACK_FORMAT = 0x14, // The size code, the number of sectors, the gap and the filler.
    AT_SECTOR_COUNT = 0x15,
    AT_SECTORS = 0x18,
    SECTOR_INFO_SIZE = 8,
    MOST_SECTORS = (HEADER_SIZE - AT_SECTORS) / SECTOR_INFO_SIZE,

    TRACKS = 40,
    SECTORS = 9,
    FIRST_SECTOR = 0xC1,
    SECTOR_SIZE = 512,
    SIZE_CODE = 2,
    GAP = 0x4E,
    UNUSED = 0xE5,

    RECORD_SIZE = 128,
    BLOCK_SIZE = 1024,
    BLOCKS = TRACKS * SECTORS * SECTOR_SIZE / BLOCK_SIZE,
    DIRECTORY_BLOCKS = 2,
    ENTRY_SIZE = 32,
    ENTRIES = DIRECTORY_BLOCKS * BLOCK_SIZE / ENTRY_SIZE,
    NAME_SIZE = 12, // This is the user number, the name and the extension.
    AT_EXTENT = 12,
    AT_RECORDS = 15,
    AT_BLOCKS = 16,
    EXTENT_SIZE = (ENTRY_SIZE - AT_BLOCKS) * BLOCK_SIZE,
    ATTRIBUTE_BIT = 0x80,
};

static const char EXTENDED[] = "EXTENDED CPC DSK File\r\nDisk-Info\r\n";
static const char FULL[] = "the disc is full";

// The sectors are in the order of the file system.
typedef struct Disc {
    uint8_t *sectors[TRACKS * SECTORS];
    bool is_taken[UINT8_MAX + 1];
} Disc;

static void format(Buffer *image) {
    uint8_t header[HEADER_SIZE] = {[AT_TRACK_COUNT] = TRACKS, [AT_SIDE_COUNT] = 1};
    memcpy(header, EXTENDED, sizeof EXTENDED);
    memcpy(header + AT_CREATOR, "zedasm", sizeof "zedasm");
    memset(header + AT_TRACK_SIZES, 1 + SECTORS * SECTOR_SIZE / HEADER_SIZE, TRACKS);
    buffer_add(image, header, sizeof header);
    for (size_t track = 0; track < TRACKS; track++) {
        uint8_t info[HEADER_SIZE] = "Track-Info\r\n";
        info[AT_TRACK_NUMBER] = (uint8_t)track;
        memcpy(info + AT_TRACK_FORMAT, (const uint8_t[]){SIZE_CODE, SECTORS, GAP, UNUSED}, 4);
        for (size_t i = 0; i < SECTORS; i++) {
            const uint8_t sector[SECTOR_INFO_SIZE] = {
                (uint8_t)track,  0, (uint8_t)(FIRST_SECTOR + i), SIZE_CODE, 0, 0, 0,
                SECTOR_SIZE >> 8};
            memcpy(info + AT_SECTORS + i * SECTOR_INFO_SIZE, sector, sizeof sector);
        }
        buffer_add(image, info, sizeof info);
        buffer_add_repeated(image, UNUSED, (size_t)SECTORS * SECTOR_SIZE);
    }
}

static size_t word_at(const uint8_t *bytes) {
    return (size_t)bytes[1] << 8 | bytes[0];
}

static void find_sectors(uint8_t *track, size_t size, bool is_extended, uint8_t **sectors) {
    size_t offset = HEADER_SIZE;
    for (size_t i = 0; size >= HEADER_SIZE && i < track[AT_SECTOR_COUNT] && i < MOST_SECTORS; i++) {
        const uint8_t *info = track + AT_SECTORS + i * SECTOR_INFO_SIZE;
        const size_t length = is_extended ? word_at(info + 6) : SECTOR_SIZE;
        const bool is_ours = info[2] >= FIRST_SECTOR && info[2] < FIRST_SECTOR + SECTORS &&
                             info[3] == SIZE_CODE && length == SECTOR_SIZE;
        if (is_ours && offset + length <= size) {
            sectors[info[2] - FIRST_SECTOR] = track + offset;
        }
        offset += length;
    }
}

// Returns false unless the image has every sector of the DATA format.
static bool open_disc(const Buffer *image, Disc *disc) {
    uint8_t *bytes = (uint8_t *)image->data;
    if (image->size < HEADER_SIZE) {
        return false;
    }
    const bool is_extended = memcmp(bytes, "EXTENDED", strlen("EXTENDED")) == 0;
    const size_t sides = bytes[AT_SIDE_COUNT];
    if ((!is_extended && memcmp(bytes, "MV - CPC", strlen("MV - CPC")) != 0) || sides < 1 ||
        sides > 2 || bytes[AT_TRACK_COUNT] < TRACKS) {
        return false;
    }
    size_t offset = HEADER_SIZE;
    for (size_t i = 0; i < TRACKS * sides; i++) {
        const size_t size = is_extended ? (size_t)bytes[AT_TRACK_SIZES + i] * HEADER_SIZE
                                        : word_at(bytes + AT_COMMON_TRACK_SIZE);
        if (offset + size > image->size) {
            return false;
        }
        if (i % sides == 0) {
            find_sectors(bytes + offset, size, is_extended, disc->sectors + i / sides * SECTORS);
        }
        offset += size;
    }
    for (size_t i = 0; i < (size_t)TRACKS * SECTORS; i++) {
        if (!disc->sectors[i]) {
            return false;
        }
    }
    return true;
}

static uint8_t *byte_at(const Disc *disc, size_t position) {
    return disc->sectors[position / SECTOR_SIZE] + position % SECTOR_SIZE;
}

static bool has_name(const uint8_t *entry, const uint8_t *name) {
    for (size_t i = 1; i < NAME_SIZE; i++) {
        if ((entry[i] & ~ATTRIBUTE_BIT) != name[i]) {
            return false;
        }
    }
    return entry[0] == name[0];
}

// Deletes the file of this name, and notes the blocks that the others have.
static void read_directory(Disc *disc, const uint8_t *name) {
    for (size_t i = 0; i < ENTRIES; i++) {
        uint8_t *entry = byte_at(disc, i * ENTRY_SIZE);
        if (has_name(entry, name)) {
            entry[0] = UNUSED;
        }
        for (size_t at = AT_BLOCKS; entry[0] != UNUSED && at < ENTRY_SIZE; at++) {
            disc->is_taken[entry[at]] = true;
        }
    }
}

static uint8_t *free_entry(const Disc *disc) {
    for (size_t i = 0; i < ENTRIES; i++) {
        if (*byte_at(disc, i * ENTRY_SIZE) == UNUSED) {
            return byte_at(disc, i * ENTRY_SIZE);
        }
    }
    return NULL;
}

// Stores up to one block, and returns its number, or 0 if there is none left.
static uint8_t store_block(Disc *disc, const uint8_t *data, size_t size) {
    for (size_t block = DIRECTORY_BLOCKS; block < BLOCKS; block++) {
        if (disc->is_taken[block]) {
            continue;
        }
        disc->is_taken[block] = true;
        for (size_t i = 0; i < BLOCK_SIZE; i++) {
            *byte_at(disc, block * BLOCK_SIZE + i) = i < size ? data[i] : 0;
        }
        return (uint8_t)block;
    }
    return 0;
}

const char *dsk_add_file(Buffer *image, const Buffer *file) {
    const uint8_t *data = (const uint8_t *)file->data;
    Disc disc = {0};
    if (image->size == 0) {
        format(image);
    }
    if (!open_disc(image, &disc)) {
        return "it is not the image of a disc in the DATA format";
    }
    read_directory(&disc, data);
    for (size_t start = 0; start < file->size; start += EXTENT_SIZE) {
        const size_t size = file->size - start < EXTENT_SIZE ? file->size - start : EXTENT_SIZE;
        uint8_t *entry = free_entry(&disc);
        if (!entry) {
            return FULL;
        }
        memset(entry, 0, ENTRY_SIZE);
        memcpy(entry, data, NAME_SIZE);
        entry[AT_EXTENT] = (uint8_t)(start / EXTENT_SIZE);
        entry[AT_RECORDS] = (uint8_t)((size + RECORD_SIZE - 1) / RECORD_SIZE);
        for (size_t done = 0; done < size; done += BLOCK_SIZE) {
            const uint8_t block = store_block(&disc, data + start + done, size - done);
            if (!block) {
                return FULL;
            }
            entry[AT_BLOCKS + done / BLOCK_SIZE] = block;
        }
    }
    return NULL;
}
