// The console calls of the BDOS and the BIOS.
#include "emu/cpm/calls.h"

enum { CTRL_C = 0x03, CTRL_U = 0x15, CTRL_X = 0x18, DELETE = 0x7F };
enum { DIRECT_STATUS = 0xFE, DIRECT_INPUT = 0xFF, KEY_READY = 0xFF };

// Time for the other end of a pipe to start up.
enum { KEYS_AHEAD_WAIT_MS = 200 };

// A program that polls before it has made any other call is a filter, not one that checks for a
// break as it works. It finds piped input ready for as long as it asks in this way.
uint16_t cpm_console_status(Cpm *cpm, uint16_t argument) {
    (void)argument;
    Console *console = cpm->console;
    if (!console->interactive && (!cpm->has_been_called || cpm->keys_ahead)) {
        cpm->keys_ahead = console_type(console, KEYS_AHEAD_WAIT_MS);
    }
    return console_poll(console) ? KEY_READY : 0;
}

// The end of input is one Ctrl-Z, as in a text file. To ask again is to wait for ever.
uint16_t cpm_console_read(Cpm *cpm, uint16_t argument) {
    (void)argument;
    uint8_t key = CPM_END_OF_TEXT;
    cpm->keys_ahead = cpm->keys_ahead && cpm->console->key_ready;
    if (!console_read(cpm->console, &key)) {
        if (cpm->sent_end_of_text) {
            outcome_end(cpm->outcome, ENDING_DONE);
        }
        cpm->sent_end_of_text = true;
    }
    return key;
}

uint16_t cpm_console_read_and_echo(Cpm *cpm, uint16_t argument) {
    const uint8_t key = (uint8_t)cpm_console_read(cpm, argument);
    if (key >= ' ' || key == '\r' || key == '\n' || key == '\t' || key == '\b') {
        console_write(cpm->console, key);
    }
    return key;
}

uint16_t cpm_console_write(Cpm *cpm, uint16_t argument) {
    console_write(cpm->console, (uint8_t)argument);
    return 0;
}

uint16_t cpm_console_write_string(Cpm *cpm, uint16_t argument) {
    const uint8_t *memory = cpm->cpu->memory;
    if (!memchr(memory, '$', Z80_MEMORY_SIZE)) {
        outcome_fail(cpm->outcome, "the string to print at %04Xh has no '$' to end it", argument);
        return 0;
    }
    for (uint16_t address = argument; memory[address] != '$'; address++) {
        console_write(cpm->console, memory[address]);
    }
    return 0;
}

uint16_t cpm_console_direct(Cpm *cpm, uint16_t argument) {
    switch ((uint8_t)argument) {
    case DIRECT_STATUS:
        return cpm_console_status(cpm, 0);
    case DIRECT_INPUT:
        return cpm_console_status(cpm, 0) ? cpm_console_read(cpm, 0) : 0;
    default:
        return cpm_console_write(cpm, argument);
    }
}

typedef struct TypedLine {
    uint8_t keys[UINT8_MAX];
    uint8_t length;
} TypedLine;

// Such a key is echoed in two columns, as in ^A.
static bool shows_with_caret(uint8_t key) {
    return key < ' ' && key != '\t';
}

static void erase_to(Console *console, TypedLine *line, uint8_t length) {
    while (line->length > length) {
        const char *rubout = shows_with_caret(line->keys[--line->length]) ? "\b\b  \b\b" : "\b \b";
        for (; *rubout; rubout++) {
            console_write(console, (uint8_t)*rubout);
        }
    }
}

static void edit(Console *console, TypedLine *line, uint8_t key) {
    if (key == '\b' || key == DELETE) {
        erase_to(console, line, line->length > 0 ? line->length - 1 : 0);
    } else if (key == CTRL_U || key == CTRL_X) {
        erase_to(console, line, 0);
    } else {
        line->keys[line->length++] = key;
        if (shows_with_caret(key)) {
            console_write(console, '^');
            key += '@';
        }
        console_write(console, key);
    }
}

// The buffer holds its capacity, then receives a length and the text.
uint16_t cpm_console_read_line(Cpm *cpm, uint16_t argument) {
    TypedLine line = {0};
    cpm->keys_ahead = false;
    while (line.length < cpm->cpu->memory[argument]) {
        uint8_t key = 0;
        const bool has_key = console_read(cpm->console, &key);
        if (line.length == 0 && (!has_key || key == CTRL_C)) {
            outcome_end(cpm->outcome, ENDING_DONE);
            return 0;
        }
        if (!has_key || key == '\r' || key == '\n') {
            break;
        }
        edit(cpm->console, &line, key);
    }
    console_write(cpm->console, '\r');
    z80_write(cpm->cpu, (uint16_t)(argument + 1), line.length);
    for (unsigned i = 0; i < line.length; i++) {
        z80_write(cpm->cpu, (uint16_t)(argument + 2 + i), line.keys[i]);
    }
    return 0;
}
