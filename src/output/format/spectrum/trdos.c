// Track 0 holds the catalogue, in eight sectors, and then a sector about the disk. Each file takes
// consecutive sectors, in the order of the catalogue, and all free space follows the last.
#include "output/format/spectrum/trdos.h"

#include "output/format/writers.h"

enum {
    SECTOR_SIZE = 256,
    TRACK_SECTORS = 16,
    DISK_SECTORS = 160 * TRACK_SECTORS,
    MOST_FILES = 128,
    MOST_FILE_SECTORS = 255,
    NAME_SIZE = 8,
    LONG_TYPE_SIZE = 3, // By custom, a type may run on into the address.
    LAST_BASIC_LINE = 9999,
    AUTORUN_SIZE = 4,
};

// These are offsets in an entry of the catalogue. A position is a sector, then a track.
enum {
    AT_TYPE = 8,
    AT_ADDRESS = 9,
    AT_SIZE = 11,
    AT_SECTORS = 13,
    AT_POSITION = 14,
    ENTRY_SIZE = 16
};

// These are offsets in the disk.
enum {
    AT_FREE_POSITION = 0x8E1,
    AT_GEOMETRY = 0x8E3,
    AT_FILE_COUNT = 0x8E4,
    AT_FREE_SECTORS = 0x8E5,
    AT_SIGNATURE = 0x8E7,
    AT_PASSWORD = 0x8EA,
    AT_DELETED_COUNT = 0x8F4,
    AT_LABEL = 0x8F5,
    SYSTEM_SIZE = 0x900,
};

enum { TWO_SIDES_80_TRACKS = 0x16, SIGNATURE = 0x10, PASSWORD_SIZE = 9, DELETED = 1 };

static size_t position_at(const uint8_t *field) {
    return field[0] + (size_t)field[1] * TRACK_SECTORS;
}

static void put_position(uint8_t *field, size_t sector) {
    field[0] = (uint8_t)(sector % TRACK_SECTORS);
    field[1] = (uint8_t)(sector / TRACK_SECTORS);
}

static size_t free_sectors(const uint8_t *disk) {
    return disk[AT_FREE_SECTORS] | (size_t)disk[AT_FREE_SECTORS + 1] << 8;
}

static size_t end_of_disk(const uint8_t *disk) {
    return position_at(disk + AT_FREE_POSITION) + free_sectors(disk);
}

static void move_free_space(uint8_t *disk, size_t first_sector) {
    writer_put_word(disk + AT_FREE_SECTORS, (uint16_t)(end_of_disk(disk) - first_sector));
    put_position(disk + AT_FREE_POSITION, first_sector);
}

static uint8_t *end_of_catalogue(uint8_t *disk) {
    return disk + (size_t)disk[AT_FILE_COUNT] * ENTRY_SIZE;
}

static size_t end_of_file(const uint8_t *entry) {
    return position_at(entry + AT_POSITION) + entry[AT_SECTORS];
}

void trdos_format(Buffer *disk, const char *label) {
    const size_t start = disk->size;
    buffer_add_repeated(disk, 0, (size_t)DISK_SECTORS * SECTOR_SIZE);
    uint8_t *bytes = (uint8_t *)disk->data + start;
    bytes[AT_GEOMETRY] = TWO_SIDES_80_TRACKS;
    bytes[AT_SIGNATURE] = SIGNATURE;
    put_position(bytes + AT_FREE_POSITION, TRACK_SECTORS);
    writer_put_word(bytes + AT_FREE_SECTORS, DISK_SECTORS - TRACK_SECTORS);
    writer_put_name(bytes + AT_PASSWORD, PASSWORD_SIZE, "", 0);
    writer_put_name(bytes + AT_LABEL, NAME_SIZE, label ? label : "", label ? strlen(label) : 0);
}

// An image from elsewhere may leave its unused sectors out, or be no disk at all.
static const char *open_disk(Buffer *image) {
    uint8_t *disk = (uint8_t *)image->data;
    if (image->size < SYSTEM_SIZE || disk[AT_SIGNATURE] != SIGNATURE) {
        return "it is not a TR-DOS disk image";
    }
    const size_t first_free = position_at(disk + AT_FREE_POSITION);
    bool is_sound = disk[AT_FILE_COUNT] <= MOST_FILES && first_free >= TRACK_SECTORS &&
                    end_of_disk(disk) <= (size_t)UINT8_MAX * TRACK_SECTORS;
    for (const uint8_t *entry = disk; is_sound && entry < end_of_catalogue(disk);
         entry += ENTRY_SIZE) {
        is_sound = end_of_file(entry) <= first_free &&
                   (position_at(entry + AT_POSITION) >= TRACK_SECTORS || !entry[AT_SECTORS]);
    }
    if (!is_sound) {
        return "the disk's catalogue is damaged";
    }
    const size_t full_size = end_of_disk(disk) * SECTOR_SIZE;
    if (image->size < full_size) {
        buffer_add_repeated(image, 0, full_size - image->size);
    }
    return NULL;
}

// Fills in all but the file's place, and returns how many bytes of the entry are its name.
static size_t describe_file(uint8_t *entry, const TrdosFile *file) {
    const char *dot = strrchr(file->name, '.');
    const char *type = dot ? dot + 1 : "";
    const bool is_basic = *type == 'B';
    const size_t type_size = strlen(type) > 1 && !is_basic ? LONG_TYPE_SIZE : 1;
    const bool has_variables = file->size_without_variables != TRDOS_NONE;
    writer_put_word(entry + AT_ADDRESS, is_basic ? (uint16_t)file->size : file->address);
    writer_put_word(entry + AT_SIZE,
                    has_variables ? (uint16_t)file->size_without_variables : (uint16_t)file->size);
    writer_put_name(entry, NAME_SIZE, file->name,
                    dot ? (size_t)(dot - file->name) : strlen(file->name));
    writer_put_name(entry + AT_TYPE, type_size, type, strlen(type));
    return NAME_SIZE + type_size;
}

static const char *check_basic(const TrdosFile *file, bool is_basic) {
    const int32_t line = file->autorun_line;
    const int32_t size = file->size_without_variables;
    if (!is_basic && (line != TRDOS_NONE || size != TRDOS_NONE)) {
        return "only a BASIC file, whose type is B, has a line to run or variables";
    }
    if (line < TRDOS_NONE || line > LAST_BASIC_LINE) {
        return "a BASIC line number is from 0 to 9999";
    }
    if (size < TRDOS_NONE || size > (int32_t)file->size) {
        return "the length without variables is from 0 to the file's length";
    }
    return NULL;
}

static void delete_file(uint8_t *disk, uint8_t *entry) {
    entry[0] = DELETED;
    disk[AT_DELETED_COUNT]++;
}

// Deletes all files of this name but the last, and returns that one or NULL.
static uint8_t *keep_last_named(uint8_t *disk, const uint8_t *name, size_t name_size) {
    uint8_t *last = NULL;
    for (uint8_t *entry = disk; entry < end_of_catalogue(disk); entry += ENTRY_SIZE) {
        if (memcmp(entry, name, name_size) == 0) {
            if (last) {
                delete_file(disk, last);
            }
            last = entry;
        }
    }
    return last;
}

// Only the last file on a disk can give its sectors back.
static void remove_file(uint8_t *disk, uint8_t *entry) {
    if (entry + ENTRY_SIZE == end_of_catalogue(disk) &&
        end_of_file(entry) == position_at(disk + AT_FREE_POSITION)) {
        move_free_space(disk, position_at(entry + AT_POSITION));
        disk[AT_FILE_COUNT]--;
    } else {
        delete_file(disk, entry);
    }
}

// Puts the data after the sectors that `target` has, and moves later files out of the way.
static const char *extend_file(uint8_t *disk, uint8_t *target, const TrdosFile *file) {
    const size_t size = (size_t)file->size + (file->autorun_line == TRDOS_NONE ? 0 : AUTORUN_SIZE);
    const size_t sectors = (size + SECTOR_SIZE - 1) / SECTOR_SIZE;
    if (target[AT_SECTORS] + sectors > MOST_FILE_SECTORS) {
        return "a TR-DOS file holds at most 255 sectors, or 65,280 bytes";
    }
    if (sectors > free_sectors(disk)) {
        return "the disk is full";
    }
    const size_t first = end_of_file(target);
    const size_t first_free = position_at(disk + AT_FREE_POSITION);
    for (uint8_t *entry = disk; entry < end_of_catalogue(disk); entry += ENTRY_SIZE) {
        if (entry != target && position_at(entry + AT_POSITION) >= first) {
            put_position(entry + AT_POSITION, position_at(entry + AT_POSITION) + sectors);
        }
    }
    uint8_t *data = disk + first * SECTOR_SIZE;
    memmove(data + sectors * SECTOR_SIZE, data, (first_free - first) * SECTOR_SIZE);
    memcpy(data, file->bytes, file->size); // The rest of the last sector keeps what it held.
    if (file->autorun_line != TRDOS_NONE) {
        writer_put_word(data + file->size, 0xAA80); // This says that a line number follows.
        writer_put_word(data + file->size + 2, (uint16_t)file->autorun_line);
    }
    target[AT_SECTORS] += (uint8_t)sectors;
    move_free_space(disk, first_free + sectors);
    return NULL;
}

static const char *store_file(uint8_t *disk, const TrdosFile *file) {
    uint8_t entry[ENTRY_SIZE] = {0};
    const size_t name_size = describe_file(entry, file);
    const char *problem = check_basic(file, entry[AT_TYPE] == 'B');
    if (problem) {
        return problem;
    }
    uint8_t *old = file->mode == TRDOS_ADD ? NULL : keep_last_named(disk, entry, name_size);
    if (file->mode == TRDOS_EXTEND) {
        return old ? extend_file(disk, old, file) : "the disk has no file of that name to add to";
    }
    if (old) {
        remove_file(disk, old);
    }
    if (disk[AT_FILE_COUNT] == MOST_FILES) {
        return "a TR-DOS disk holds at most 128 files";
    }
    put_position(entry + AT_POSITION, position_at(disk + AT_FREE_POSITION));
    uint8_t *target = memcpy(end_of_catalogue(disk), entry, sizeof entry);
    disk[AT_FILE_COUNT]++;
    return extend_file(disk, target, file);
}

const char *trdos_add_file(Buffer *disk, const TrdosFile *file) {
    if (!file->size) {
        return "a TR-DOS file cannot be empty";
    }
    const char *problem = open_disk(disk);
    return problem ? problem : store_file((uint8_t *)disk->data, file);
}

// The header is the start of an entry, the size of the sectors, and a checksum.
const char *trdos_add_hobeta(Buffer *out, const TrdosFile *file, size_t stored) {
    enum { AT_CHECKSUM = 15 };
    const size_t sectors = (stored + SECTOR_SIZE - 1) / SECTOR_SIZE;
    if (sectors > MOST_FILE_SECTORS) {
        return "a TR-DOS file holds at most 255 sectors, or 65,280 bytes";
    }
    uint8_t header[AT_CHECKSUM + sizeof(uint16_t)] = {0};
    (void)describe_file(header, file);
    if (header[AT_TYPE] != 'B') { // Here a type has only one character.
        writer_put_word(header + AT_ADDRESS, file->address);
    }
    writer_put_word(header + AT_SECTORS, (uint16_t)(sectors * SECTOR_SIZE));
    size_t checksum = 0;
    for (size_t i = 0; i < AT_CHECKSUM; i++) {
        checksum += (size_t)header[i] * (SECTOR_SIZE + 1) + i;
    }
    writer_put_word(header + AT_CHECKSUM, (uint16_t)checksum);
    buffer_add(out, header, sizeof header);
    buffer_add(out, file->bytes, stored);
    return NULL;
}
