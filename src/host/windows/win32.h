// What the files of the Windows port share.
//
// All of them call the narrow functions of Win32. The manifest beside this file makes UTF-8 the
// program's code page, so those functions, the C library and argv all take UTF-8.
#ifndef HOST_WINDOWS_WIN32_H
#define HOST_WINDOWS_WIN32_H

#define WIN32_LEAN_AND_MEAN
#include <stdbool.h>
#include <windows.h>

enum { LONGEST_PATH = 32768, SHARE_ALL = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE };

// Sets errno from the last error of Win32, and returns false.
bool win32_fail(void);

// Opens a file or a folder only to ask about it.
HANDLE win32_open_to_inspect(const char *path);

// Tells whether the path names a device, as NUL, CON and AUX do in every folder.
bool win32_is_device(const char *path);

#endif
