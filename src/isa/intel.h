// Intel's mnemonics for the 8080. They are a second syntax for rows of the opcode table: each is
// one of Zilog's mnemonics with some of its operands already given.
#ifndef ISA_INTEL_H
#define ISA_INTEL_H

#include "isa/isa.h"

enum { INTEL_MAX_OPERANDS = 2, INTEL_REGISTER_CODES = 8 };

typedef struct IntelForm {
    char mnemonic[6];
    char zilog[6];
    char operands[8];
} IntelForm;

// The list ends with an empty row.
extern const IntelForm INTEL_FORMS[];

// The registers that may stand in one place. Intel numbers B C D E H L M A from 0, and a pair has
// the number of its first register, with SP and PSW both 6.
typedef struct IntelRegisters {
    char placeholder[6];
    IsaShape shapes[INTEL_REGISTER_CODES];
    char names[28];
} IntelRegisters;

// One operand of the Zilog instruction.
typedef struct IntelOperand {
    bool is_written;                 // Otherwise the mnemonic implies it.
    IsaShape shape;                  // For a choice of registers, this is that of B.
    const IntelRegisters *registers; // This is NULL unless there is a choice.
} IntelOperand;

typedef struct IntelOperands {
    IntelOperand items[INTEL_MAX_OPERANDS];
    size_t count;
    size_t written;
} IntelOperands;

// Finds a lower-case spelling. Returns NULL if Intel has no such mnemonic.
const IntelForm *intel_form(const char *name);

IntelOperands intel_operands(const IntelForm *form);

#endif
