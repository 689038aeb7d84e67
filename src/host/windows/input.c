// Windows cannot wait for a pipe and a console in the same way, so a thread does the blocking read,
// and the caller waits for that thread.
#include "host/input.h"

#include "host/windows/win32.h"

#include <errno.h>
#include <signal.h>
#include <string.h>

enum { CTRL_RIGHT_BRACKET = 0x1D, BUFFER_SIZE = 4096 };

// This is global because a read may go on between two calls, and until the process ends.
static struct {
    HANDLE thread;
    uint8_t bytes[BUFFER_SIZE];
    DWORD count;
    DWORD taken;
    DWORD error;
} reader;

// While the console passes Ctrl-C on to the program, Ctrl-] interrupts in its place.
static bool is_interrupt(HANDLE input) {
    DWORD mode = 0;
    return GetConsoleMode(input, &mode) && !(mode & ENABLE_PROCESSED_INPUT) &&
           memchr(reader.bytes, CTRL_RIGHT_BRACKET, reader.count);
}

static DWORD WINAPI read_once(void *unused) {
    (void)unused;
    HANDLE input = GetStdHandle(STD_INPUT_HANDLE);
    reader.taken = 0;
    reader.error =
        ReadFile(input, reader.bytes, BUFFER_SIZE, &reader.count, NULL) ? 0 : GetLastError();
    if (is_interrupt(input)) {
        (void)raise(SIGINT);
    }
    return 0;
}

// Returns false if the time ran out. A file never blocks, and is read at once.
static bool refill(int timeout_ms) {
    if (!reader.thread && GetFileType(GetStdHandle(STD_INPUT_HANDLE)) != FILE_TYPE_DISK) {
        reader.thread = CreateThread(NULL, 0, read_once, NULL, 0, NULL);
    }
    if (!reader.thread) {
        (void)read_once(NULL);
        return true;
    }
    if (WaitForSingleObject(reader.thread, (DWORD)timeout_ms) != WAIT_OBJECT_0) {
        return false;
    }
    (void)CloseHandle(reader.thread);
    reader.thread = NULL;
    return true;
}

InputStatus input_read(uint8_t *bytes, size_t capacity, int timeout_ms, size_t *count) {
    *count = 0;
    if ((reader.thread || reader.taken == reader.count) && !refill(timeout_ms)) {
        return INPUT_NOT_YET;
    }
    if (reader.error == ERROR_OPERATION_ABORTED) {
        return INPUT_NOT_YET;
    }
    if (reader.error && reader.error != ERROR_BROKEN_PIPE && reader.error != ERROR_HANDLE_EOF) {
        errno = EIO;
        return INPUT_FAILED;
    }
    const size_t left = reader.count - reader.taken;
    *count = left < capacity ? left : capacity;
    memcpy(bytes, reader.bytes + reader.taken, *count);
    reader.taken += (DWORD)*count;
    return *count ? INPUT_RECEIVED : INPUT_ENDED;
}
