// The Z80 instruction set as the assembler sees it: mnemonics, operand shapes and encodings.
//
// Each instruction form is described once, as a row in table.c. Encoding, decoding and describing
// all read those rows through pattern.c, so they cannot disagree, and a new instruction is one new
// row. A row is chosen by the shapes of the operands and never by their values, which is why the
// size of an instruction is known in pass 1.
#ifndef ISA_ISA_H
#define ISA_ISA_H

#include "base/compiler.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { ISA_MAX_OPERANDS = 3, ISA_MAX_SIZE = 4 };

typedef enum {
    CPU_Z80,
    CPU_8080,
    CPU_Z180,
    CPU_Z80N,
    CPU_R800,
    CPU_Z80TUBE,
    CPU_Z80LUNTER,
    CPU_COUNT
} IsaCpu;

// These are the values of --cpu. There is one for each IsaCpu, and then NULL.
extern const char *const ISA_CPU_NAMES[];

// What an operand looks like, before any value in it is known.
typedef enum {
    SHAPE_NONE,
    SHAPE_VALUE,    // an expression
    SHAPE_AT_VALUE, // (expression)
    SHAPE_A,
    SHAPE_B,
    SHAPE_C, // This is both the register and the condition.
    SHAPE_D,
    SHAPE_E,
    SHAPE_H,
    SHAPE_L,
    SHAPE_F,
    SHAPE_I,
    SHAPE_R,
    SHAPE_IXH,
    SHAPE_IXL,
    SHAPE_IYH,
    SHAPE_IYL,
    SHAPE_AF,
    SHAPE_AF_ALT,
    SHAPE_BC,
    SHAPE_DE,
    SHAPE_HL,
    SHAPE_SP,
    SHAPE_IX,
    SHAPE_IY,
    SHAPE_NZ,
    SHAPE_Z,
    SHAPE_NC,
    SHAPE_PO,
    SHAPE_PE,
    SHAPE_P,
    SHAPE_M,
    SHAPE_AT_BC,
    SHAPE_AT_DE,
    SHAPE_AT_HL,
    SHAPE_AT_SP,
    SHAPE_AT_C,
    SHAPE_AT_IX, // A bare (ix) also fits (ix+d), with d = 0.
    SHAPE_AT_IY,
    SHAPE_AT_IX_OFFSET, // (ix+d)
    SHAPE_AT_IY_OFFSET,
    SHAPE_COUNT
} IsaShape;

// How an operand's value goes into the instruction's bytes.
typedef enum SMALL {
    FIELD_NONE,
    FIELD_BYTE,     // -256..255
    FIELD_WORD,     // -65536..65535
    FIELD_OFFSET,   // an index displacement, -128..127
    FIELD_RELATIVE, // a distance from the instruction's end, -128..127
    FIELD_BIT,      // 0..7
    FIELD_RESTART,  // 00h, 08h .. 38h
    FIELD_MODE,     // interrupt mode 0, 1 or 2
    FIELD_ZERO,     // the 0 of `out (c),0`
    FIELD_WORD_HIGH_FIRST,
    FIELD_RESTART_NUMBER, // 0..7, as Intel writes a restart
} IsaField;

typedef struct IsaForm IsaForm; // a row of the opcode table

// A row of the table with its registers and conditions filled in; only values are left to add.
typedef struct IsaEncoding {
    const IsaForm *form;
    IsaCpu cpu;
    uint8_t bytes[ISA_MAX_SIZE]; // The bits of the value fields are still zero.
    uint8_t size;
    uint8_t t_states;       // This applies when a branch is taken or a block instruction repeats.
    uint8_t t_states_short; // This applies otherwise, and equals t_states if there is no choice.
    bool undocumented;
    bool is_respelt; // The operands were given otherwise than Zilog writes them, as in `sub a,b`.
    bool branches;   // Execution may go on elsewhere than the next instruction.
    IsaField fields[ISA_MAX_OPERANDS];  // There is one for each operand as given to isa_match.
    uint8_t field_at[ISA_MAX_OPERANDS]; // Each is the index of that field in `bytes`.
} IsaEncoding;

static inline bool isa_field_is_word(IsaField field) {
    return field == FIELD_WORD || field == FIELD_WORD_HIGH_FIRST;
}

// Identifies a mnemonic by the first of its rows, which are adjacent in the table.
typedef const IsaForm *IsaMnemonic;

// Calls `visit` with every lower-case spelling, aliases included, of the mnemonics that `cpu` has.
void isa_each_mnemonic(IsaCpu cpu, void (*visit)(void *context, const char *name, IsaMnemonic),
                       void *context);

// Finds a lower-case spelling. Returns NULL when `cpu` lacks it.
IsaMnemonic isa_mnemonic(IsaCpu cpu, const char *name);

// Whether the Z80 itself lacks every form of the mnemonic.
bool isa_is_addition(IsaMnemonic mnemonic);

// Returns the usual spelling of a mnemonic.
const char *isa_mnemonic_name(IsaMnemonic mnemonic);

// Picks the shortest documented form for these shapes (unused ones are SHAPE_NONE).
// Returns false for a combination that the CPU lacks.
bool isa_match(IsaCpu cpu, IsaMnemonic mnemonic, const IsaShape shapes[ISA_MAX_OPERANDS],
               IsaEncoding *encoding);

// Puts the value of one operand into `bytes`, which start as a copy of `encoding->bytes`.
// Returns false when the field cannot hold it; a byte, word or offset is then stored truncated.
bool isa_encode_field(const IsaEncoding *encoding, size_t operand, int32_t value, uint8_t *bytes);

#endif
