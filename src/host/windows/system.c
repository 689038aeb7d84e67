#include "host/system.h"

#include "host/path.h"
#include "host/windows/win32.h"

#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <sys/stat.h>

// A console refuses a very large write, and the C library counts in an int.
enum { LARGEST_TRANSFER = 1 << 24, REPLACE_TRIES = 20, REPLACE_PAUSE_MS = 25 };

static HANDLE handle_of(int descriptor) {
    return (HANDLE)_get_osfhandle(descriptor); // NOLINT(performance-no-int-to-ptr): it is a handle
}

static uint64_t joined(DWORD high, DWORD low) {
    return (uint64_t)high << 32 | low;
}

static bool handle_status(HANDLE file, FileStatus *status) {
    const DWORD type = GetFileType(file);
    if (type == FILE_TYPE_CHAR || type == FILE_TYPE_PIPE) {
        // A stream has no number, so its handle tells it from the others.
        *status = (FileStatus){.kind = type == FILE_TYPE_CHAR ? FILE_CHARACTER_DEVICE : FILE_OTHER,
                               .inode = (uintptr_t)file};
        return true;
    }
    BY_HANDLE_FILE_INFORMATION found;
    if (!GetFileInformationByHandle(file, &found)) {
        return win32_fail();
    }
    const bool is_folder = found.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY;
    *status = (FileStatus){.kind = is_folder ? FILE_FOLDER : FILE_REGULAR,
                           .size = joined(found.nFileSizeHigh, found.nFileSizeLow),
                           .device = found.dwVolumeSerialNumber,
                           .inode = joined(found.nFileIndexHigh, found.nFileIndexLow)};
    return true;
}

// Opening a serial port or a named pipe would disturb it, so a device is judged by its name.
bool system_path_status(const char *path, FileStatus *status) {
    if (win32_is_device(path)) {
        *status = (FileStatus){.kind = FILE_CHARACTER_DEVICE};
        return true;
    }
    HANDLE file = win32_open_to_inspect(path);
    if (file == INVALID_HANDLE_VALUE) {
        return win32_fail();
    }
    const bool is_known = handle_status(file, status);
    (void)CloseHandle(file);
    return is_known;
}

bool system_file_status(int descriptor, FileStatus *status) {
    return handle_status(handle_of(descriptor), status);
}

// The read-only mark of a folder means nothing. Access lists show only when the write is tried.
bool system_may_write(const char *path) {
    const DWORD attributes = GetFileAttributesA(path);
    if (!(attributes & FILE_ATTRIBUTE_DIRECTORY) && (attributes & FILE_ATTRIBUTE_READONLY)) {
        errno = EACCES;
        return false;
    }
    return true;
}

const char *system_follow_links(Arena *arena, const char *path) {
    const DWORD attributes = GetFileAttributesA(path);
    const bool is_link =
        attributes != INVALID_FILE_ATTRIBUTES && (attributes & FILE_ATTRIBUTE_REPARSE_POINT);
    const char *target = is_link ? path_resolve(arena, path) : NULL;
    return target ? target : path;
}

// Opening never waits here.
int system_open_to_read(const char *path, bool may_wait) {
    (void)may_wait;
    return _open(path, _O_RDONLY | _O_BINARY | _O_NOINHERIT);
}

int system_open_stream(const char *path) {
    return _open(path, _O_WRONLY | _O_BINARY);
}

// A new file takes its access list from its folder.
int system_create(const char *path, const uint32_t *permissions) {
    (void)permissions;
    return _open(path, _O_WRONLY | _O_CREAT | _O_EXCL | _O_BINARY, _S_IREAD | _S_IWRITE);
}

static unsigned limited(size_t size) {
    return size < LARGEST_TRANSFER ? (unsigned)size : LARGEST_TRANSFER;
}

ptrdiff_t system_read(int descriptor, char *data, size_t capacity) {
    return _read(descriptor, data, limited(capacity));
}

int system_write_all(int descriptor, const char *data, size_t size) {
    for (size_t done = 0; done < size;) {
        DWORD written = 0;
        if (!WriteFile(handle_of(descriptor), data + done, limited(size - done), &written, NULL)) {
            (void)win32_fail();
            return errno;
        }
        done += written;
    }
    return 0;
}

// A virus scanner or an indexer often holds a new file open for a moment.
bool system_replace(const char *from, const char *to) {
    for (int tries = 1; !MoveFileExA(from, to, MOVEFILE_REPLACE_EXISTING); tries++) {
        (void)win32_fail();
        if (tries == REPLACE_TRIES || (errno != EACCES && errno != EBUSY)) {
            return false;
        }
        Sleep(REPLACE_PAUSE_MS);
    }
    return true;
}
