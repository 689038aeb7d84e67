// A row has Intel's mnemonic, Zilog's, and Zilog's operands. Those in small letters are the ones
// that Intel's syntax writes, in the same order and without parentheses: `lda 5` is `ld a,(5)`.
#include "isa/intel.h"

#include "base/vector.h"
#include "isa/pattern.h"

// clang-format off
const IntelForm INTEL_FORMS[] = {
    // Moves
    {"mov",  "ld",   "r,r"},
    {"mvi",  "ld",   "r,n"},
    {"lxi",  "ld",   "ss,nn"},
    {"lda",  "ld",   "A,(nn)"},
    {"sta",  "ld",   "(nn),A"},
    {"lhld", "ld",   "HL,(nn)"},
    {"shld", "ld",   "(nn),HL"},
    {"ldax", "ld",   "A,(rp)"},
    {"stax", "ld",   "(rp),A"},
    {"sphl", "ld",   "SP,HL"},
    {"xchg", "ex",   "DE,HL"},
    {"xthl", "ex",   "(SP),HL"},
    {"push", "push", "qq"},
    {"pop",  "pop",  "qq"},

    // Arithmetic and logic
    {"add",  "add",  "A,r"},
    {"adi",  "add",  "A,n"},
    {"adc",  "adc",  "A,r"},
    {"aci",  "adc",  "A,n"},
    {"sub",  "sub",  "r"},
    {"sui",  "sub",  "n"},
    {"sbb",  "sbc",  "A,r"},
    {"sbi",  "sbc",  "A,n"},
    {"ana",  "and",  "r"},
    {"ani",  "and",  "n"},
    {"xra",  "xor",  "r"},
    {"xri",  "xor",  "n"},
    {"ora",  "or",   "r"},
    {"ori",  "or",   "n"},
    {"cmp",  "cp",   "r"},
    {"cpi",  "cp",   "n"},
    {"inr",  "inc",  "r"},
    {"dcr",  "dec",  "r"},
    {"inx",  "inc",  "ss"},
    {"dcx",  "dec",  "ss"},
    {"dad",  "add",  "HL,ss"},
    {"daa",  "daa",  ""},
    {"cma",  "cpl",  ""},
    {"stc",  "scf",  ""},
    {"cmc",  "ccf",  ""},
    {"rlc",  "rlca", ""},
    {"rrc",  "rrca", ""},
    {"ral",  "rla",  ""},
    {"rar",  "rra",  ""},

    // Jumps, calls and returns
    {"jmp",  "jp",   "nn"},
    {"jnz",  "jp",   "NZ,nn"},
    {"jz",   "jp",   "Z,nn"},
    {"jnc",  "jp",   "NC,nn"},
    {"jc",   "jp",   "C,nn"},
    {"jpo",  "jp",   "PO,nn"},
    {"jpe",  "jp",   "PE,nn"},
    {"jp",   "jp",   "P,nn"},
    {"jm",   "jp",   "M,nn"},
    {"pchl", "jp",   "(HL)"},
    {"call", "call", "nn"},
    {"cnz",  "call", "NZ,nn"},
    {"cz",   "call", "Z,nn"},
    {"cnc",  "call", "NC,nn"},
    {"cc",   "call", "C,nn"},
    {"cpo",  "call", "PO,nn"},
    {"cpe",  "call", "PE,nn"},
    {"cp",   "call", "P,nn"},
    {"cm",   "call", "M,nn"},
    {"rst",  "rst",  "t"},
    {"ret",  "ret",  ""},
    {"rnz",  "ret",  "NZ"},
    {"rz",   "ret",  "Z"},
    {"rnc",  "ret",  "NC"},
    {"rc",   "ret",  "C"},
    {"rpo",  "ret",  "PO"},
    {"rpe",  "ret",  "PE"},
    {"rp",   "ret",  "P"},
    {"rm",   "ret",  "M"},

    // Ports and control
    {"in",   "in",   "A,(n)"},
    {"out",  "out",  "(n),A"},
    {"ei",   "ei",   ""},
    {"di",   "di",   ""},
    {"hlt",  "halt", ""},
    {"nop",  "nop",  ""},
    {"", "", ""},
};

static const IntelRegisters REGISTERS[] = {
    {"r",    {SHAPE_B, SHAPE_C, SHAPE_D, SHAPE_E, SHAPE_H, SHAPE_L, SHAPE_AT_HL, SHAPE_A}, "B, C, D, E, H, L, M or A"},
    {"ss",   {[0] = SHAPE_BC, [2] = SHAPE_DE, [4] = SHAPE_HL, [6] = SHAPE_SP},             "B, D, H or SP"},
    {"qq",   {[0] = SHAPE_BC, [2] = SHAPE_DE, [4] = SHAPE_HL, [6] = SHAPE_AF},             "B, D, H or PSW"},
    {"(rp)", {[0] = SHAPE_AT_BC, [2] = SHAPE_AT_DE},                                       "B or D"},
};
// clang-format on

const IntelForm *intel_form(const char *name) {
    for (const IntelForm *form = INTEL_FORMS; form->mnemonic[0]; form++) {
        if (strcmp(form->mnemonic, name) == 0) {
            return form;
        }
    }
    return NULL;
}

static IntelOperand operand_of(PatternWord word) {
    for (size_t i = 0; i < COUNT_OF(REGISTERS); i++) {
        if (strcmp(REGISTERS[i].placeholder, word.text) == 0) {
            return (IntelOperand){true, REGISTERS[i].shapes[0], &REGISTERS[i]};
        }
    }
    const Placeholder *value = pattern_placeholder(word);
    if (value) {
        return (IntelOperand){.is_written = true, .shape = value->shapes[0]};
    }
    return (IntelOperand){.shape = pattern_word_shape(word)};
}

IntelOperands intel_operands(const IntelForm *form) {
    IntelOperands operands = {0};
    for (const char *rest = form->operands; *rest && operands.count < INTEL_MAX_OPERANDS;) {
        const IntelOperand operand = operand_of(pattern_next_word(&rest));
        operands.items[operands.count++] = operand;
        if (operand.is_written) {
            operands.written++;
        }
    }
    return operands;
}
