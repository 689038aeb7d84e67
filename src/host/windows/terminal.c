#include "host/terminal.h"

#include "host/signals.h"
#include "host/windows/win32.h"

#include <fcntl.h>
#include <io.h>
#include <stdio.h>
#include <stdlib.h>

// The console outlives the process, so what is changed here is put back. This state is global
// because a signal handler and atexit use it.
static struct {
    volatile bool is_raw;
    DWORD input_mode;
    UINT code_page;
} console;

static void do_nothing(void) {
}

bool terminal_enter_raw_mode(bool all_keys) {
    static const SignalHooks hooks = {
        .before_end = terminal_restore, .before_suspend = do_nothing, .after_continue = do_nothing};
    HANDLE input = GetStdHandle(STD_INPUT_HANDLE);
    if (!GetConsoleMode(input, &console.input_mode)) {
        return false;
    }
    signals_set_hooks(&hooks);
    const DWORD cooked =
        ENABLE_LINE_INPUT | ENABLE_ECHO_INPUT | (all_keys ? ENABLE_PROCESSED_INPUT : 0);
    const DWORD raw = console.input_mode & ~cooked;
    console.is_raw = true;
    // An old console cannot give the cursor keys as escape codes.
    if (!SetConsoleMode(input, raw | ENABLE_VIRTUAL_TERMINAL_INPUT)) {
        (void)SetConsoleMode(input, raw);
    }
    return true;
}

void terminal_restore(void) {
    if (console.is_raw) {
        (void)SetConsoleMode(GetStdHandle(STD_INPUT_HANDLE), console.input_mode);
        console.is_raw = false;
    }
}

// isatty will not do, as it takes NUL for a terminal.
bool standard_error_is_terminal(void) {
    DWORD mode = 0;
    return GetConsoleMode(GetStdHandle(STD_ERROR_HANDLE), &mode) &&
           (mode & ENABLE_VIRTUAL_TERMINAL_PROCESSING);
}

// Returns false if the stream is not a console.
static bool enable_escape_codes(DWORD stream) {
    DWORD mode = 0;
    if (!GetConsoleMode(GetStdHandle(stream), &mode)) {
        return false;
    }
    (void)SetConsoleMode(GetStdHandle(stream), mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING);
    return true;
}

static void restore_code_page(void) {
    (void)fflush(NULL);
    (void)SetConsoleOutputCP(console.code_page);
}

void terminal_prepare_streams(void) {
    (void)_setmode(_fileno(stdin), _O_BINARY);
    (void)_setmode(_fileno(stdout), _O_BINARY);
    (void)_setmode(_fileno(stderr), _O_BINARY);
    const bool shows_output = enable_escape_codes(STD_OUTPUT_HANDLE);
    const bool shows_errors = enable_escape_codes(STD_ERROR_HANDLE);
    if (shows_output || shows_errors) {
        console.code_page = GetConsoleOutputCP();
        (void)SetConsoleOutputCP(CP_UTF8);
        (void)atexit(restore_code_page);
    }
}
