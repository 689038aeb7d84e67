// A script maps each address of a test's code to the instruction, directives and labels there.
//
// Directives take no room, so several may share an address with each other and with labels. A jump
// to such a label must skip the directives written above it, so the script also works out which of
// them lie on the path that execution took.
#ifndef TESTRUN_SCRIPT_H
#define TESTRUN_SCRIPT_H

#include "emu/cpu/z80.h"
#include "ir/program.h"

// An `.expect`, `.feed` or `.expectout`.
typedef struct TestDirective {
    struct TestDirective *next; // This is the next directive at the same address.
    const Statement *statement;
    uint64_t times; // This counts how often the directive has been executed.
} TestDirective;

// What lies at one address of a test's code.
typedef struct ScriptEntry {
    const Statement *instruction;
    Text target; // If the instruction is a jump, this is its target as written.
    TestDirective *directives;
    SymbolList labels; // The labels are in source order.
    size_t work;       // Passing the directives takes this many steps at most.
} ScriptEntry;

typedef struct Script {
    const Test *test;
    ScriptEntry *entries; // There is one for each byte of the code, and one for its end.
    VECTOR(TestDirective) directives; // The directives are in source order.
} Script;

enum { SCRIPT_FROM_START = -1 };

// Returns every symbol that names an address, in source order.
SymbolList script_find_labels(Arena *arena, const Program *program);

// `test` is one of the program's, and `labels` is the result of script_find_labels.
Script script_prepare(Arena *arena, const Program *program, const Test *test,
                      const SymbolList *labels);

// Returns NULL for an address outside the test.
static inline const ScriptEntry *script_entry(const Script *script, uint16_t address) {
    const uint16_t offset = (uint16_t)(address - script->test->address);
    return offset <= script->test->size ? &script->entries[offset] : NULL;
}

// Returns the first directive to execute at PC, or NULL. PC must be in the test, and `from` is the
// address of the instruction that brought it there, or SCRIPT_FROM_START.
TestDirective *script_first_directive(const Script *script, const Z80 *cpu, int32_t from);

#endif
