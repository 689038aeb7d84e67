#include "host/path.h"

#include "base/buffer.h"
#include "host/windows/win32.h"

#include <ctype.h>
#include <string.h>

static bool is_separator(char character) {
    return character == '/' || character == '\\';
}

static bool has_drive(const char *path) {
    return isalpha((unsigned char)path[0]) && path[1] == ':';
}

const char *path_name(const char *path) {
    const char *name = has_drive(path) ? path + 2 : path;
    for (const char *at = name; *at; at++) {
        if (is_separator(*at)) {
            name = at + 1;
        }
    }
    return name;
}

bool path_is_absolute(const char *path) {
    return is_separator(*path) || has_drive(path);
}

// This folds case as the file system does, in every alphabet.
int path_compare(const char *left, const char *right) {
    WCHAR wide_left[MAX_PATH];
    WCHAR wide_right[MAX_PATH];
    if (!MultiByteToWideChar(CP_ACP, 0, left, -1, wide_left, MAX_PATH) ||
        !MultiByteToWideChar(CP_ACP, 0, right, -1, wide_right, MAX_PATH)) {
        return strcmp(left, right);
    }
    return CompareStringOrdinal(wide_left, -1, wide_right, -1, TRUE) - CSTR_EQUAL;
}

// In slashes, Windows answers with //?/C:/name for a drive, and with //?/UNC/server/name for a
// share.
static const char *without_prefix(Arena *arena, const char *path) {
    static const char share[] = "//?/UNC/";
    static const char drive[] = "//?/";
    if (strncmp(path, share, strlen(share)) == 0) {
        return arena_printf(arena, "//%s", path + strlen(share));
    }
    return arena_printf(arena, "%s", path + strlen(drive));
}

const char *path_resolve(Arena *arena, const char *path) {
    HANDLE file = win32_open_to_inspect(path);
    if (file == INVALID_HANDLE_VALUE) {
        (void)win32_fail();
        return NULL;
    }
    char final[LONGEST_PATH];
    const DWORD length = GetFinalPathNameByHandleA(file, final, sizeof final, 0);
    const bool is_known = (length > 0 && length < sizeof final) || win32_fail();
    (void)CloseHandle(file);
    if (!is_known) {
        return NULL;
    }
    for (char *at = final; (at = strchr(at, '\\'));) {
        *at = '/';
    }
    return without_prefix(arena, final);
}
