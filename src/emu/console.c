#include "emu/console.h"

#include "host/input.h"

#include <errno.h>

// A signal that arrives just before a wait does not interrupt it. A wait without a timeout is
// therefore made of short ones, and the signal is noticed between two of them.
enum { LONGEST_WAIT_MS = 200 };

// Refills the input buffer, and returns false if nothing arrived in time.
static bool receive(Console *console, int timeout_ms) {
    console_flush(console);
    if (!run_continues(console->run)) {
        return false;
    }
    const InputStatus status =
        input_read(console->input, sizeof console->input, timeout_ms, &console->count);
    if (status == INPUT_FAILED) {
        run_fail(console->run, "cannot read standard input: %s", strerror(errno));
    }
    console->next = 0;
    console->ended = status == INPUT_ENDED;
    return status == INPUT_RECEIVED;
}

// Turns LF into CR, and drops the LF of CR LF. Returns false if it dropped the byte.
static bool translate_next(Console *console) {
    uint8_t *key = &console->input[console->next];
    const bool after_cr = console->after_cr;
    console->after_cr = *key == '\r';
    if (console->raw || *key != '\n') {
        return true;
    }
    if (after_cr) {
        console->next++;
        return false;
    }
    *key = '\r';
    return true;
}

static bool receive_from_script(Console *console, int timeout_ms) {
    const ConsoleScript *script = &console->script;
    const bool has_key = script->has_key && script->has_key(script->context);
    if (!has_key && timeout_ms != CONSOLE_NO_TIMEOUT) {
        return false;
    }
    console->next = 0;
    console->count = script->take_key(script->context, console->input) ? 1 : 0;
    return console->count > 0;
}

bool console_has_input(Console *console) {
    return console->next < console->count || (!console->ended && receive(console, 0));
}

bool console_release_key(Console *console, int timeout_ms) {
    while (!console->key_ready && !console->ended && run_continues(console->run)) {
        if (console->next < console->count) {
            console->key_ready = translate_next(console);
        } else if (console->script.context) {
            if (!receive_from_script(console, timeout_ms)) {
                break;
            }
        } else if (timeout_ms == CONSOLE_NO_TIMEOUT) {
            receive(console, LONGEST_WAIT_MS);
        } else if (!receive(console, timeout_ms)) {
            break;
        }
    }
    return console->key_ready;
}

bool console_poll(Console *console) {
    console->polls++;
    if (console->script.has_key) {
        return console_release_key(console, 0);
    }
    return console->key_ready;
}

bool console_read(Console *console, uint8_t *key) {
    if (!console_release_key(console, CONSOLE_NO_TIMEOUT)) {
        return false;
    }
    *key = console->input[console->next++];
    console->key_ready = false;
    console->in_line = *key != '\r' && *key != '\n';
    console->reads++;
    return true;
}

static void check_output(Console *console, int result) {
    if (result == EOF) {
        run_fail(console->run, "cannot write standard output: %s", strerror(errno));
    }
}

void console_write(Console *console, uint8_t byte) {
    console->writes++;
    if (console->script.context) {
        console->script.show(console->script.context, byte);
    } else {
        check_output(console, putc(byte, console->output));
    }
}

void console_flush(Console *console) {
    if (!console->script.context) {
        check_output(console, fflush(console->output));
    }
}
