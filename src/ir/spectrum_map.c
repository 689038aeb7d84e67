// The system variables have the names that the Spectrum's manual gives them.
#include "ir/spectrum_map.h"

#include "base/limits.h"

enum { ERR_SP = 0x5C3D, RAMTOP = 0x5CB2, CHANNELS = 0x5CB6, PROGRAM = 0x5CCB, EDIT_LINE = 0x5CCC };
enum { ROM_PRINT = 0x09F4, ROM_ADD_CHAR = 0x0F81, ROM_KEY = 0x10A8, ROM_NO_INPUT = 0x15C4 };

// The bottom of the stack: the ROM's report routine at 1303h, and the end mark of the GO SUB stack.
static const uint8_t STACK[SPECTRUM_STACK_SIZE] = {0x03, 0x13, 0x00, 0x3E};

// Words, in order of address, so a byte's entry may be overlapped by the next.
static const struct {
    uint16_t address;
    uint16_t value;
} VARIABLES[] = {
    {0x5C00, 0xFF},                    // KSTATE: no key is down
    {0x5C04, 0xFF},                    // KSTATE+4: nor a second one
    {0x5C09, 35},                      // REPDEL
    {0x5C0A, 5},                       // REPPER
    {0x5C10, 1},                       // STRMS: stream -3 is channel K
    {0x5C12, 6},                       // -2 is S
    {0x5C14, 11},                      // -1 is R
    {0x5C16, 1},                       // 0 is K
    {0x5C18, 1},                       // 1 is K
    {0x5C1A, 6},                       // 2 is S
    {0x5C1C, 16},                      // 3 is P
    {0x5C36, 0x3C00},                  // CHARS
    {0x5C38, 64},                      // RASP
    {0x5C3A, 0xFF},                    // ERR_NR: none
    {0x5C3B, 0xCC},                    // FLAGS: running, with the keyboard in L mode
    {0x5C48, SPECTRUM_BLACK_ON_WHITE}, // BORDCR
    {0x5C4B, PROGRAM},                 // VARS
    {0x5C4F, CHANNELS},                // CHANS
    {0x5C51, CHANNELS + 5},            // CURCHL: S, the upper screen
    {0x5C53, PROGRAM},                 // PROG
    {0x5C57, PROGRAM - 1},             // DATADD
    {0x5C59, EDIT_LINE},               // E_LINE
    {0x5C5B, EDIT_LINE},               // K_CUR
    {0x5C5D, EDIT_LINE},               // CH_ADD
    {0x5C61, SPECTRUM_WORKSPACE},      // WORKSP
    {0x5C63, SPECTRUM_WORKSPACE},      // STKBOT
    {0x5C65, SPECTRUM_WORKSPACE},      // STKEND
    {0x5C68, 0x5C92},                  // MEM
    {0x5C6B, 2},                       // DF_SZ
    {0x5C7B, SPECTRUM_GRAPHICS},       // UDG
    {0x5C7F, 33},                      // P_POSN
    {0x5C80, SPECTRUM_SCREEN_END},     // PR_CC: the printer buffer
    {0x5C82, 23 << 8 | 33},            // ECHO_E
    {0x5C84, SPECTRUM_RAM},            // DF_CC
    {0x5C86, 0x50E0},                  // DFCCL
    {0x5C88, 24 << 8 | 33},            // S_POSN: top left
    {0x5C8A, 23 << 8 | 33},            // SPOSNL
    {0x5C8C, 1},                       // SCR_CT
    {0x5C8D, SPECTRUM_BLACK_ON_WHITE}, // ATTR_P
    {0x5C8F, SPECTRUM_BLACK_ON_WHITE}, // ATTR_T
    {0x5CB4, 0xFFFF},                  // P_RAMT
    {PROGRAM - 1, 0x8080},             // the ends of the channels and of the variables
    {EDIT_LINE, 0x800D},               // an empty line
};

static const struct {
    uint16_t output;
    uint16_t input;
    uint8_t name;
} CHANNEL_ROUTINES[] = {
    {ROM_PRINT, ROM_KEY, 'K'},
    {ROM_PRINT, ROM_NO_INPUT, 'S'},
    {ROM_ADD_CHAR, ROM_NO_INPUT, 'R'},
    {ROM_PRINT, ROM_NO_INPUT, 'P'},
};

static void put_word(uint8_t *to, uint16_t word) {
    to[0] = (uint8_t)word;
    to[1] = (uint8_t)(word >> 8);
}

static uint8_t *at(uint8_t *ram, size_t address) {
    return ram + (address - SPECTRUM_RAM);
}

void spectrum_boot(uint8_t *ram, uint16_t ramtop) {
    memset(at(ram, SPECTRUM_ATTRIBUTES), SPECTRUM_BLACK_ON_WHITE,
           SPECTRUM_SCREEN_END - SPECTRUM_ATTRIBUTES);
    for (size_t i = 0; i < COUNT_OF(VARIABLES); i++) {
        put_word(at(ram, VARIABLES[i].address), VARIABLES[i].value);
    }
    uint8_t *channel = at(ram, CHANNELS);
    for (size_t i = 0; i < COUNT_OF(CHANNEL_ROUTINES); i++, channel += 5) {
        put_word(channel, CHANNEL_ROUTINES[i].output);
        put_word(channel + 2, CHANNEL_ROUTINES[i].input);
        channel[4] = CHANNEL_ROUTINES[i].name;
    }
    const uint16_t stack = (uint16_t)(ramtop + 1 - SPECTRUM_STACK_SIZE);
    put_word(at(ram, RAMTOP), ramtop);
    put_word(at(ram, ERR_SP), stack);
    memcpy(at(ram, stack), STACK, sizeof STACK);
}

void spectrum_boot_device(uint8_t *ram, const Device *device) {
    static const struct {
        uint16_t address;
        uint8_t value;
    } changes[] = {
        {0x5C09, 20},              // REPDEL
        {0x5C0A, 1},               // REPPER
        {0x5C3C, 1},               // TV_FLAG: the lower screen is in use
        {0x5C51, CHANNELS & 0xFF}, // CURCHL: K
        {0x5C6A, 0x10},            // FLAGS2: channel K is in use
        {0x5C80, 0x5B},            // PR_CC, with its bytes the other way round
        {0x5C81, 0x00},
    };
    spectrum_boot(ram, spectrum_ramtop(device));
    for (size_t i = 0; i < COUNT_OF(changes); i++) {
        *at(ram, changes[i].address) = changes[i].value;
    }
}

uint16_t spectrum_stack(const uint8_t *ram, uint16_t ramtop, uint16_t room) {
    const uint16_t stack = (uint16_t)(ramtop + 1 - SPECTRUM_STACK_SIZE);
    const uint8_t *top = ram + (stack - SPECTRUM_RAM);
    for (const uint8_t *below = top - room; below < top; below++) {
        if (*below) {
            return 0;
        }
    }
    return memcmp(top, STACK, sizeof STACK) == 0 ? stack : 0;
}
