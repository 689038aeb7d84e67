// Turns bytes back into instructions, by reading the opcode table the other way.
#ifndef ISA_DECODE_H
#define ISA_DECODE_H

#include "isa/isa.h"

enum { ISA_MAX_TEXT = 80 };

// Supplies symbols for 16-bit operands and jump targets. `name` returns NULL when it has none.
typedef struct IsaNamer {
    const char *(*name)(void *context, uint16_t address);
    void *context;
} IsaNamer;

typedef struct IsaDecoded {
    uint8_t size;
    // The text assembles to the same instruction, though a duplicate encoding gives the usual
    // bytes. An ignored DD or FD prefix and an unassigned ED opcode are given as `db`.
    char text[ISA_MAX_TEXT];
    IsaMnemonic mnemonic; // For `db` this is NULL, and the members below are zero.
    IsaEncoding encoding;
    IsaShape shapes[ISA_MAX_OPERANDS];
    int32_t values[ISA_MAX_OPERANDS]; // The values are in the form that isa_encode_field takes.
} IsaDecoded;

// Decodes the instruction that starts `bytes`, which lie at `address`. `namer` may be NULL.
IsaDecoded isa_decode(IsaCpu cpu, const uint8_t bytes[ISA_MAX_SIZE], uint16_t address,
                      const IsaNamer *namer);

#endif
