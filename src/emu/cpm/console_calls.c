// The console calls of the BDOS and the BIOS.
#include "emu/cpm/calls.h"

enum { CTRL_C = 0x03, CTRL_U = 0x15, CTRL_X = 0x18, DELETE = 0x7F };
enum { DIRECT_STATUS = 0xFE, DIRECT_INPUT = 0xFF, KEY_READY = 0xFF };

// This gives the other end of a pipe time to start up.
enum { TYPE_AHEAD_WAIT_MS = 200 };

// Most programs poll to check for a break as they work, and would discard a key that came early.
// A program that polls before it has made any other call is taken for a filter instead. It finds
// piped input ready for as long as it polls before each read.
uint16_t cpm_console_status(Cpm *cpm, uint16_t argument) {
    (void)argument;
    Console *console = cpm->console;
    if (!console->interactive && (!cpm->has_been_called || cpm->type_ahead)) {
        cpm->type_ahead = console_release_key(console, TYPE_AHEAD_WAIT_MS);
    }
    return console_poll(console) ? KEY_READY : 0;
}

// The end of input reads as one Ctrl-Z, as in a text file. A program that reads again would wait
// for ever, so the run ends.
uint16_t cpm_console_read(Cpm *cpm, uint16_t argument) {
    (void)argument;
    uint8_t key = CPM_END_OF_TEXT;
    if (!cpm->console->key_ready) {
        cpm->type_ahead = false;
    }
    if (!console_read(cpm->console, &key)) {
        if (cpm->sent_end_of_text) {
            run_end(cpm->run, ENDING_DONE);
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
        run_fail(cpm->run, "the string to print at %04Xh has no '$' to end it", argument);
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

typedef struct InputLine {
    uint8_t keys[UINT8_MAX];
    uint8_t length;
} InputLine;

// A control character is echoed in two columns, as in ^A.
static bool shows_with_caret(uint8_t key) {
    return key < ' ' && key != '\t';
}

static void erase_to(Console *console, InputLine *line, uint8_t length) {
    while (line->length > length) {
        line->length--;
        const char *rubout = shows_with_caret(line->keys[line->length]) ? "\b\b  \b\b" : "\b \b";
        for (; *rubout; rubout++) {
            console_write(console, (uint8_t)*rubout);
        }
    }
}

static void edit_line(Console *console, InputLine *line, uint8_t key) {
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

// The first byte of the buffer gives its capacity. The length and the text are stored after it.
uint16_t cpm_console_read_line(Cpm *cpm, uint16_t argument) {
    InputLine line = {0};
    cpm->type_ahead = false;
    while (line.length < cpm->cpu->memory[argument]) {
        uint8_t key = 0;
        const bool has_key = console_read(cpm->console, &key);
        if (line.length == 0 && (!has_key || key == CTRL_C)) {
            run_end(cpm->run, ENDING_DONE);
            return 0;
        }
        if (!has_key || key == '\r' || key == '\n') {
            break;
        }
        edit_line(cpm->console, &line, key);
    }
    console_write(cpm->console, '\r');
    z80_write(cpm->cpu, (uint16_t)(argument + 1), line.length);
    for (unsigned i = 0; i < line.length; i++) {
        z80_write(cpm->cpu, (uint16_t)(argument + 2 + i), line.keys[i]);
    }
    return 0;
}
