#include "front/instruction/fakes.h"

#include <string.h>

#define AT_BC_DE (IS(AT_BC) | IS(AT_DE))
#define AT_ANY (IS(AT_HL) | AT_INDEX)
#define BYTE (IS(A) | IS(B) | IS(C) | IS(D) | IS(E) | IS(H) | IS(L))

// clang-format off
const Fake fake_loads[] = {
    {"ld",  IS(HL),       INDEX,            "push 2:pop 1"},
    {"ld",  IS(IX),       IS(HL) | IS(IY),  "push 2:pop 1"},
    {"ld",  IS(IY),       IS(HL) | IS(IX),  "push 2:pop 1"},
    {"ld",  PAIR,         PAIR,             "ld h1 h2:ld l1 l2"},
    {"ld",  BC_DE,        INDEX,            "ld h1 h2:ld l1 l2"},
    {"ld",  INDEX,        BC_DE,            "ld h1 h2:ld l1 l2"},
    {"ld",  INDEX,        INDEX,            "ld h1 h2:ld l1 l2"},
    {"ld",  BC_DE,        IS(AT_HL),        "ld l1 2:inc p2:ld h1 2:dec p2"},
    {"ld",  IS(AT_HL),    BC_DE,            "ld 1 l2:inc p1:ld 1 h2:dec p1"},
    {"ld",  PAIR,         AT_INDEX,         "ld l1 2:ld h1 n2"},
    {"ld",  AT_INDEX,     PAIR,             "ld 1 l2:ld n1 h2"},
    {"ldi", BC_DE,        IS(AT_HL),        "ld l1 2:inc p2:ld h1 2:inc p2"},
    {"ldi", PAIR,         AT_INDEX,         "ld l1 2:inc p2:ld h1 2:inc p2"},
    {"ldi", IS(AT_HL),    BC_DE,            "ld 1 l2:inc p1:ld 1 h2:inc p1"},
    {"ldi", AT_INDEX,     PAIR,             "ld 1 l2:inc p1:ld 1 h2:inc p1"},
    {"ldi", IS(A),        AT_BC_DE,         "ld 1 2:inc p2"},
    {"ldi", BYTE,         AT_ANY,           "ld 1 2:inc p2"},
    {"ldi", AT_BC_DE,     IS(A),            "ld 1 2:inc p1"},
    {"ldi", AT_ANY,       BYTE | IS(VALUE), "ld 1 2:inc p1"},
    {"ldd", IS(A),        AT_BC_DE,         "ld 1 2:dec p2"},
    {"ldd", BYTE,         AT_ANY,           "ld 1 2:dec p2"},
    {"ldd", AT_BC_DE,     IS(A),            "ld 1 2:dec p1"},
    {"ldd", AT_ANY,       BYTE | IS(VALUE), "ld 1 2:dec p1"},
    {0},
};

const Fake fake_shifts[] = {
    {"sla", PAIR, IS(NONE), "sla l1:rl h1"},
    {"sll", PAIR, IS(NONE), "sll l1:rl h1"},
    {"rl",  PAIR, IS(NONE), "rl l1:rl h1"},
    {"sra", PAIR, IS(NONE), "sra h1:rr l1"},
    {"srl", PAIR, IS(NONE), "srl h1:rr l1"},
    {"rr",  PAIR, IS(NONE), "rr h1:rr l1"},
    {0},
};

// What h, l, p, n and x make of each shape.
static const IsaShape parts[][SHAPE_COUNT] = {
    {[SHAPE_BC] = SHAPE_B, [SHAPE_DE] = SHAPE_D, [SHAPE_HL] = SHAPE_H,
     [SHAPE_IX] = SHAPE_IXH, [SHAPE_IY] = SHAPE_IYH},
    {[SHAPE_BC] = SHAPE_C, [SHAPE_DE] = SHAPE_E, [SHAPE_HL] = SHAPE_L,
     [SHAPE_IX] = SHAPE_IXL, [SHAPE_IY] = SHAPE_IYL},
    {[SHAPE_AT_BC] = SHAPE_BC, [SHAPE_AT_DE] = SHAPE_DE, [SHAPE_AT_HL] = SHAPE_HL,
     [SHAPE_AT_IX] = SHAPE_IX, [SHAPE_AT_IX_OFFSET] = SHAPE_IX,
     [SHAPE_AT_IY] = SHAPE_IY, [SHAPE_AT_IY_OFFSET] = SHAPE_IY},
    {[SHAPE_AT_IX] = SHAPE_AT_IX_OFFSET, [SHAPE_AT_IX_OFFSET] = SHAPE_AT_IX_OFFSET,
     [SHAPE_AT_IY] = SHAPE_AT_IY_OFFSET, [SHAPE_AT_IY_OFFSET] = SHAPE_AT_IY_OFFSET},
    {[SHAPE_BC] = SHAPE_BC, [SHAPE_DE] = SHAPE_HL, [SHAPE_HL] = SHAPE_DE, [SHAPE_SP] = SHAPE_SP},
};
// clang-format on

static const char part_letters[] = "hlpnx";

static bool fits(const Fake *fake, const Instruction *instruction) {
    const Operand *operands = instruction->operands;
    return (fake->first >> operands[0].shape & 1) && (fake->second >> operands[1].shape & 1) &&
           operands[2].shape == SHAPE_NONE &&
           strcmp(fake->mnemonic, isa_mnemonic_name(instruction->mnemonic)) == 0;
}

const Fake *fakes_find(const Dialect *dialect, const Instruction *instruction) {
    for (size_t i = 0; i < MOST_DIALECT_TABLES && !dialect->operand.refuses_fakes; i++) {
        for (const Fake *fake = dialect->extension->fakes[i]; fake && fake->mnemonic; fake++) {
            if (fits(fake, instruction)) {
                return fake;
            }
        }
    }
    return NULL;
}

static Expr *one_more(Arena *arena, Expr *offset) {
    Expr one = expr_of_number(1);
    if (!offset) {
        return expr_copy(arena, &one);
    }
    const Expr sum = expr_of_operation(OP_ADD, &one, offset);
    return expr_copy(arena, &sum);
}

static Operand operand_of(Language *language, const Instruction *instruction, const char *word,
                          size_t length) {
    const char last = word[length - 1];
    if (last != '1' && last != '2') {
        return (Operand){.shape = names_intern(&language->names, word, length)->word->shape};
    }
    const Operand *whole = &instruction->operands[last - '1'];
    if (length == 1) {
        return *whole;
    }
    return (Operand){.shape = parts[strchr(part_letters, *word) - part_letters][whole->shape],
                     .value = *word == 'n' ? one_more(language->names.arena, whole->value) : NULL};
}

bool fakes_step(Language *language, const Fake *fake, const Instruction *instruction, size_t index,
                Instruction *step) {
    const char *at = fake->steps;
    for (; index > 0 && at; index--) {
        at = strchr(at, ':');
        at = at ? at + 1 : NULL;
    }
    if (!at) {
        return false;
    }
    size_t length = strcspn(at, " :");
    // The CPU or the syntax in force may lack the mnemonic, so its word is not asked.
    const Name *name = names_intern(&language->names, at, length);
    *step = (Instruction){.mnemonic = isa_mnemonic(CPU_Z80, name->text)};
    for (size_t i = 0; at[length] == ' '; i++) {
        at += length + 1;
        length = strcspn(at, " :");
        step->operands[i] = operand_of(language, instruction, at, length);
    }
    return true;
}
