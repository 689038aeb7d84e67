#include "emu/console.h"

#include "host/input.h"

#include <errno.h>

// A signal that arrives just before a wait does not interrupt it. A wait without a timeout is
// therefore made of short ones, and the signal is noticed between two of them.
enum { LONGEST_WAIT_MS = 200 };

// Refills the input buffer, and returns false if nothing arrived in time.
static bool receive(Console *console, int timeout_ms) {
    console_flush(console);
    if (!outcome_pending(console->outcome)) {
        return false;
    }
    const InputStatus status =
        input_read(console->arrived, sizeof console->arrived, timeout_ms, &console->count);
    if (status == INPUT_FAILED) {
        outcome_fail(console->outcome, "cannot read standard input: %s", strerror(errno));
    }
    console->next = 0;
    console->ended = status == INPUT_ENDED;
    return status == INPUT_RECEIVED;
}

// Turns LF into CR, and drops the LF of CR LF. Returns whether a key is left.
static bool translate_next(Console *console) {
    uint8_t *key = &console->arrived[console->next];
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

bool console_type(Console *console, int timeout_ms) {
    const bool patient = timeout_ms == CONSOLE_NO_TIMEOUT;
    while (!console->key_ready && !console->ended && outcome_pending(console->outcome)) {
        if (console->next < console->count) {
            console->key_ready = translate_next(console);
        } else if (!receive(console, patient ? LONGEST_WAIT_MS : timeout_ms) && !patient) {
            break;
        }
    }
    return console->key_ready;
}

bool console_poll(Console *console) {
    console->polls++;
    return console->key_ready;
}

bool console_read(Console *console, uint8_t *key) {
    if (!console_type(console, CONSOLE_NO_TIMEOUT)) {
        return false;
    }
    *key = console->arrived[console->next++];
    console->key_ready = false;
    console->reads++;
    return true;
}

static void check_output(Console *console, int result) {
    if (result == EOF) {
        outcome_fail(console->outcome, "cannot write standard output: %s", strerror(errno));
    }
}

void console_write(Console *console, uint8_t byte) {
    console->writes++;
    check_output(console, putc(byte, console->output));
}

void console_flush(Console *console) {
    check_output(console, fflush(console->output));
}
