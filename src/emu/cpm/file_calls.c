// The file calls of the BDOS. All that is known about an open file is in its file control block
// (FCB): the name, and a position made of a module, an extent and a record.
#include "emu/cpm/calls.h"

#include <ctype.h>

// Offsets in an FCB. Its first 32 bytes are also the layout of a directory entry.
enum {
    FCB_DRIVE = 0,
    FCB_NAME = 1,
    FCB_EXTENT = 12,
    FCB_MODULE = 14,
    FCB_RECORD_COUNT = 15, // This counts the records of the current extent only.
    FCB_BLOCKS = 16,
    FCB_NEW_NAME = 17, // Only a rename uses this.
    FCB_RECORD = 32,
    FCB_RANDOM = 33, // The random record number takes three bytes.
    DIRECTORY_ENTRY_SIZE = 32,
};

enum { EXTENT_RECORDS = 128, BLOCK_RECORDS = 16, MODULE_EXTENTS = 32, UNUSED_ENTRY = 0xE5 };

enum {
    RESULT_OK = 0,
    RESULT_NO_DATA = 1,
    RESULT_DISK_FULL = 2,
    RESULT_NO_EXTENT = 4,
    RESULT_OUT_OF_RANGE = 6,
    RESULT_NO_FILE = 0xFF,
};

// The address wraps round, because an FCB may lie across the top of memory.
static uint8_t *field(const Cpm *cpm, uint16_t fcb, unsigned offset) {
    return &cpm->cpu->memory[(uint16_t)(fcb + offset)];
}

static void copy_to_memory(Cpm *cpm, uint16_t address, const void *data, unsigned size) {
    for (unsigned i = 0; i < size; i++) {
        *field(cpm, address, i) = ((const uint8_t *)data)[i];
    }
}

// The top bit of each character is a file attribute, and not part of the name.
static CpmName name_at(const Cpm *cpm, uint16_t fcb, unsigned offset) {
    CpmName name;
    for (unsigned i = 0; i < CPM_NAME_SIZE; i++) {
        name.text[i] = (char)toupper(*field(cpm, fcb, offset + i) & 0x7F);
    }
    return name;
}

static uint32_t extent_of(const Cpm *cpm, uint16_t fcb) {
    return (*field(cpm, fcb, FCB_MODULE) & 0x3FU) * MODULE_EXTENTS +
           *field(cpm, fcb, FCB_EXTENT) % MODULE_EXTENTS;
}

static uint32_t position_of(const Cpm *cpm, uint16_t fcb) {
    return extent_of(cpm, fcb) * EXTENT_RECORDS + *field(cpm, fcb, FCB_RECORD);
}

// Even an empty file has its first extent.
static bool has_extent(uint32_t records, uint32_t extent) {
    return extent == 0 || extent * EXTENT_RECORDS < records;
}

// Fills in the part of a directory entry or an FCB that describes one extent of a file.
// Programs such as STAT count the blocks, but no block has a real number.
static void describe_extent(Cpm *cpm, uint16_t entry, uint32_t records, uint32_t extent) {
    const uint32_t before = extent * EXTENT_RECORDS;
    const uint32_t left = records > before ? records - before : 0;
    *field(cpm, entry, FCB_EXTENT) = (uint8_t)(extent % MODULE_EXTENTS);
    *field(cpm, entry, FCB_MODULE) = (uint8_t)(extent / MODULE_EXTENTS);
    *field(cpm, entry, FCB_RECORD_COUNT) = left < EXTENT_RECORDS ? (uint8_t)left : EXTENT_RECORDS;
    for (unsigned block = 0; block < EXTENT_RECORDS / BLOCK_RECORDS; block++) {
        const uint16_t number = block * BLOCK_RECORDS < left ? (uint16_t)(0x100 + block) : 0;
        z80_write_word(cpm->cpu, (uint16_t)(entry + FCB_BLOCKS + 2 * block), number);
    }
}

// Returns 0 for A:. The FCB itself has 1 for A:, and 0 or a '?' for the current drive.
static uint8_t drive_of(const Cpm *cpm, uint16_t fcb) {
    const unsigned named = *field(cpm, fcb, FCB_DRIVE) & 0x1FU;
    return named >= 1 && named <= CPM_DRIVE_COUNT ? (uint8_t)(named - 1) : cpm->drive;
}

static CpmDisk *disk_of(Cpm *cpm, uint16_t fcb) {
    return cpm_drives_disk(&cpm->drives, drive_of(cpm, fcb));
}

static void seek(Cpm *cpm, uint16_t fcb, uint32_t record) {
    const CpmName name = name_at(cpm, fcb, FCB_NAME);
    describe_extent(cpm, fcb, cpm_disk_records(disk_of(cpm, fcb), &name), record / EXTENT_RECORDS);
    *field(cpm, fcb, FCB_RECORD) = (uint8_t)(record % EXTENT_RECORDS);
}

static bool find_file(Cpm *cpm, uint16_t fcb, CpmFile *file) {
    const CpmName pattern = name_at(cpm, fcb, FCB_NAME);
    return cpm_disk_find(disk_of(cpm, fcb), &pattern, NULL, file);
}

uint16_t cpm_file_open(Cpm *cpm, uint16_t argument) {
    CpmFile file;
    *field(cpm, argument, FCB_MODULE) = 0;
    const uint32_t extent = extent_of(cpm, argument);
    if (!find_file(cpm, argument, &file) || !has_extent(file.records, extent)) {
        return RESULT_NO_FILE;
    }
    copy_to_memory(cpm, (uint16_t)(argument + FCB_NAME), file.name.text, CPM_NAME_SIZE);
    describe_extent(cpm, argument, file.records, extent);
    return RESULT_OK;
}

uint16_t cpm_file_exists(Cpm *cpm, uint16_t argument) {
    CpmFile file;
    return find_file(cpm, argument, &file) ? RESULT_OK : RESULT_NO_FILE;
}

// Making a later extent of an existing file must not empty it. The writes that follow extend it.
uint16_t cpm_file_make(Cpm *cpm, uint16_t argument) {
    const CpmName name = name_at(cpm, argument, FCB_NAME);
    CpmFile file;
    *field(cpm, argument, FCB_MODULE) = 0;
    const uint32_t extent = extent_of(cpm, argument);
    const bool extends = extent > 0 && find_file(cpm, argument, &file);
    if (!extends && !cpm_drives_create(&cpm->drives, drive_of(cpm, argument), &name)) {
        return RESULT_NO_FILE;
    }
    describe_extent(cpm, argument, 0, extent);
    return RESULT_OK;
}

uint16_t cpm_file_delete(Cpm *cpm, uint16_t argument) {
    const CpmName pattern = name_at(cpm, argument, FCB_NAME);
    const uint8_t drive = drive_of(cpm, argument);
    return cpm_drives_delete(&cpm->drives, drive, &pattern) ? RESULT_OK : RESULT_NO_FILE;
}

uint16_t cpm_file_rename(Cpm *cpm, uint16_t argument) {
    const CpmName from = name_at(cpm, argument, FCB_NAME);
    const CpmName to = name_at(cpm, argument, FCB_NEW_NAME);
    const uint8_t drive = drive_of(cpm, argument);
    return cpm_drives_rename(&cpm->drives, drive, &from, &to) ? RESULT_OK : RESULT_NO_FILE;
}

// The pattern is read from the FCB each time. To resume a listing, programs search for the last
// name that they saw, and then put the wildcards back before they search for the next.
static bool find_match(Cpm *cpm, const CpmName *after) {
    CpmName pattern = name_at(cpm, cpm->search.fcb, FCB_NAME);
    if (cpm->search.any_name) {
        memset(pattern.text, '?', CPM_NAME_SIZE);
    }
    CpmDisk *disk = cpm_drives_disk(&cpm->drives, cpm->search.drive);
    return cpm_disk_find(disk, &pattern, after, &cpm->search.file);
}

// A '?' for the extent matches every extent, and one for the drive every entry of the disk.
uint16_t cpm_file_search_first(Cpm *cpm, uint16_t argument) {
    CpmSearch *search = &cpm->search;
    const bool any_name = *field(cpm, argument, FCB_DRIVE) == '?';
    const bool any_extent = any_name || *field(cpm, argument, FCB_EXTENT) == '?';
    const uint32_t extent = *field(cpm, argument, FCB_EXTENT) % MODULE_EXTENTS;
    search->fcb = argument;
    search->drive = drive_of(cpm, argument);
    search->any_name = any_name;
    search->first_extent = any_extent ? 0 : extent;
    search->last_extent = any_extent ? UINT32_MAX : extent;
    search->next_extent = search->first_extent;
    search->active = find_match(cpm, NULL);
    return cpm_file_search_next(cpm, argument);
}

static bool file_has_more_entries(const CpmSearch *search) {
    return search->next_extent <= search->last_extent &&
           has_extent(search->file.records, search->next_extent);
}

// A search stores a record of four directory entries at the DMA address, and returns the index of
// the one that matched. Here that is always the first.
uint16_t cpm_file_search_next(Cpm *cpm, uint16_t argument) {
    (void)argument;
    CpmSearch *search = &cpm->search;
    while (search->active && !file_has_more_entries(search)) {
        const CpmName previous = search->file.name;
        search->active = find_match(cpm, &previous);
        search->next_extent = search->first_extent;
    }
    if (!search->active) {
        return RESULT_NO_FILE;
    }
    uint8_t record[CPM_RECORD_SIZE] = {cpm->user};
    memcpy(record + FCB_NAME, search->file.name.text, CPM_NAME_SIZE);
    memset(record + DIRECTORY_ENTRY_SIZE, UNUSED_ENTRY, CPM_RECORD_SIZE - DIRECTORY_ENTRY_SIZE);
    copy_to_memory(cpm, cpm->dma, record, CPM_RECORD_SIZE);
    describe_extent(cpm, cpm->dma, search->file.records, search->next_extent++);
    return 0;
}

// This and write_record leave the FCB at the record, so that a sequential call would repeat it.
static bool read_record(Cpm *cpm, uint16_t fcb, uint32_t record) {
    const CpmName name = name_at(cpm, fcb, FCB_NAME);
    uint8_t data[CPM_RECORD_SIZE];
    if (!cpm_disk_read(disk_of(cpm, fcb), &name, record, data)) {
        return false;
    }
    seek(cpm, fcb, record);
    copy_to_memory(cpm, cpm->dma, data, CPM_RECORD_SIZE);
    return true;
}

static bool write_record(Cpm *cpm, uint16_t fcb, uint32_t record) {
    const CpmName name = name_at(cpm, fcb, FCB_NAME);
    uint8_t data[CPM_RECORD_SIZE];
    for (unsigned i = 0; i < CPM_RECORD_SIZE; i++) {
        data[i] = *field(cpm, cpm->dma, i);
    }
    if (!cpm_drives_write(&cpm->drives, drive_of(cpm, fcb), &name, record, data)) {
        return false;
    }
    seek(cpm, fcb, record);
    return true;
}

uint16_t cpm_file_read(Cpm *cpm, uint16_t argument) {
    if (!read_record(cpm, argument, position_of(cpm, argument))) {
        return RESULT_NO_DATA;
    }
    ++*field(cpm, argument, FCB_RECORD);
    return RESULT_OK;
}

uint16_t cpm_file_write(Cpm *cpm, uint16_t argument) {
    const uint32_t record = position_of(cpm, argument);
    if (!write_record(cpm, argument, record)) {
        return RESULT_DISK_FULL;
    }
    seek(cpm, argument, record + 1);
    return RESULT_OK;
}

static uint32_t random_record(const Cpm *cpm, uint16_t fcb) {
    return z80_read_word(cpm->cpu, (uint16_t)(fcb + FCB_RANDOM)) |
           (uint32_t)*field(cpm, fcb, FCB_RANDOM + 2) << 16;
}

static void set_random_record(Cpm *cpm, uint16_t fcb, uint32_t record) {
    z80_write_word(cpm->cpu, (uint16_t)(fcb + FCB_RANDOM), (uint16_t)record);
    *field(cpm, fcb, FCB_RANDOM + 2) = (uint8_t)(record >> 16);
}

// A read past the end still moves the position there, because programs do that before they append.
uint16_t cpm_file_read_random(Cpm *cpm, uint16_t argument) {
    const uint32_t record = random_record(cpm, argument);
    if (record >= CPM_MAX_RECORDS) {
        return RESULT_OUT_OF_RANGE;
    }
    if (read_record(cpm, argument, record)) {
        return RESULT_OK;
    }
    seek(cpm, argument, record);
    const bool in_file = record < EXTENT_RECORDS || *field(cpm, argument, FCB_RECORD_COUNT) > 0;
    return in_file ? RESULT_NO_DATA : RESULT_NO_EXTENT;
}

uint16_t cpm_file_write_random(Cpm *cpm, uint16_t argument) {
    const uint32_t record = random_record(cpm, argument);
    if (record >= CPM_MAX_RECORDS) {
        return RESULT_OUT_OF_RANGE;
    }
    return write_record(cpm, argument, record) ? RESULT_OK : RESULT_DISK_FULL;
}

uint16_t cpm_file_size(Cpm *cpm, uint16_t argument) {
    CpmFile file;
    const bool found = find_file(cpm, argument, &file);
    set_random_record(cpm, argument, found ? file.records : 0);
    return found ? RESULT_OK : RESULT_NO_FILE;
}

uint16_t cpm_file_set_random(Cpm *cpm, uint16_t argument) {
    set_random_record(cpm, argument, position_of(cpm, argument));
    return RESULT_OK;
}
