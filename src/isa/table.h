// The types of the opcode table's rows. This header is private to src/isa.
// Text is held in arrays, not pointers, so that loading the program relocates nothing.
#ifndef ISA_TABLE_H
#define ISA_TABLE_H

#include "isa/isa.h"

#include <string.h>

enum { ISA_MNEMONIC_ROOM = 10, ISA_OPERANDS_ROOM = 12, ISA_FLAG_COUNT = 6 };

// A row's `traits` is a set of these.
typedef enum {
    UNDOC = 1 << 0,  // Zilog does not document it.
    TWIN = 1 << 1,   // It is an undocumented duplicate of the row above, decoded but never emitted.
    JUMP = 1 << 2,   // Execution may go on elsewhere than the next instruction.
    ALU = 1 << 3,    // A leading `A,` may be written or left out.
    TUBE = 1 << 4,   // It exists only with CPU_Z80TUBE.
    LUNTER = 1 << 5, // It exists only with CPU_Z80LUNTER.
    NEXT = 1 << 6,   // It exists only with CPU_Z80N.
} IsaTrait;

struct IsaForm {
    char mnemonic[ISA_MNEMONIC_ROOM];
    char operands[ISA_OPERANDS_ROOM];
    char encoding[18];
    uint8_t t_states[2]; // The second is for a branch not taken or a last repeat, or else is 0.
    uint8_t machine_cycles[2];
    uint8_t t_states_8080[2];
    uint8_t t_states_z180[2];
    uint8_t t_states_r800[2];
    char flags[ISA_FLAG_COUNT + 1];
    uint8_t traits;
    char operation[42];
};

// Another way to write the operands of a row.
typedef struct IsaSpelling {
    char mnemonic[ISA_MNEMONIC_ROOM];
    char written[ISA_OPERANDS_ROOM];
    char meant[ISA_OPERANDS_ROOM];
} IsaSpelling;

// Another name for a mnemonic.
typedef struct IsaAlias {
    char written[ISA_MNEMONIC_ROOM];
    char meant[ISA_MNEMONIC_ROOM];
} IsaAlias;

// What the 8080 does to the flags, in each row that has these for the Z80.
typedef struct IsaFlagChange {
    char of_z80[ISA_FLAG_COUNT + 1];
    char of_8080[ISA_FLAG_COUNT + 1];
} IsaFlagChange;

// Each ends with an empty row.
extern const IsaForm ISA_FORMS[];
extern const IsaSpelling ISA_SPELLINGS[];
extern const IsaAlias ISA_ALIASES[];
extern const IsaFlagChange ISA_8080_FLAGS[];

static inline bool isa_form_is(const IsaForm *form, const char mnemonic[ISA_MNEMONIC_ROOM]) {
    return memcmp(form->mnemonic, mnemonic, ISA_MNEMONIC_ROOM) == 0;
}

// Returns the next row of the same mnemonic, or NULL.
static inline const IsaForm *isa_next_form(const IsaForm *form) {
    return isa_form_is(form + 1, form->mnemonic) ? form + 1 : NULL;
}

// Returns the pair of times that a row has on a CPU.
const uint8_t *isa_form_t_states(IsaCpu cpu, const IsaForm *form);

bool isa_cpu_has(IsaCpu cpu, const IsaForm *form);

const char *isa_form_flags(IsaCpu cpu, const IsaForm *form);

bool isa_form_is_undocumented(IsaCpu cpu, const IsaForm *form);

#endif
