// A test's directives take no room, so several may share an address with each other and with
// labels. The script tells which of them lie on the path that execution took to that address.
#ifndef TESTRUN_SCRIPT_H
#define TESTRUN_SCRIPT_H

#include "emu/cpu/z80.h"
#include "ir/program.h"

// An `.expect`, `.feed` or `.expectout`.
typedef struct Cue {
    struct Cue *next; // at the same address
    const Statement *statement;
    uint64_t times; // that it has acted
} Cue;

// What lies at one address of a test's code.
typedef struct Spot {
    const Statement *instruction;
    Cue *cues;
    SymbolList labels; // in source order
} Spot;

typedef struct Script {
    const Test *test;
    Spot *spots;      // one for each byte of the code, and one for its end
    VECTOR(Cue) cues; // in source order
} Script;

enum { SCRIPT_FROM_START = -1 };

// Every symbol that names a place, in source order.
SymbolList script_find_labels(Arena *arena, const Program *program);

// `test` is one of the program's, and `labels` is the result of script_find_labels.
Script script_prepare(Arena *arena, const Program *program, const Test *test,
                      const SymbolList *labels);

// NULL for an address outside the test.
static inline const Spot *script_spot(const Script *script, uint16_t address) {
    const uint16_t offset = (uint16_t)(address - script->test->address);
    return offset <= script->test->size ? &script->spots[offset] : NULL;
}

// The first cue to act now that the instruction at `from` has brought PC into the test, or NULL.
Cue *script_first_cue(const Script *script, const Z80 *cpu, int32_t from);

#endif
