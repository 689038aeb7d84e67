#include "testrun/script.h"

#include <stdlib.h>

enum {
    OPCODE_DJNZ = 0x10,
    OPCODE_JR = 0x18,
    OPCODE_JP = 0xC3,
    OPCODE_CALL = 0xCD,
    OPCODE_JP_HL = 0xE9,
    PREFIX_IX = 0xDD,
    PREFIX_IY = 0xFD,
};

// A step of work is about that of one operator in a condition.
enum { WORK_PER_DIRECTIVE = 4, BYTES_PER_WORK = 16 };

static uint32_t sequence_of(const Symbol *label) {
    return label->line->sequence;
}

static int compare_source_order(const void *left, const void *right) {
    const Symbol *first = *(Symbol *const *)left;
    const Symbol *second = *(Symbol *const *)right;
    if (sequence_of(first) != sequence_of(second)) {
        return sequence_of(first) < sequence_of(second) ? -1 : 1;
    }
    return (int)first->offset - (int)second->offset;
}

static bool names_an_address(const Symbol *symbol) {
    return symbol->line && symbol->state == STATE_KNOWN &&
           (symbol->kind == SYMBOL_LABEL || symbol->positional);
}

SymbolList script_find_labels(Arena *arena, const Program *program) {
    SymbolList labels = {0};
    for (const Name *name = names_next(program->names, NULL); name;
         name = names_next(program->names, name)) {
        if (name->symbol && name->symbol->name == name && names_an_address(name->symbol)) {
            VECTOR_PUSH(arena, &labels, name->symbol);
        }
    }
    if (labels.count) {
        qsort(labels.items, labels.count, sizeof(Symbol *), compare_source_order);
    }
    return labels;
}

static size_t first_label_after(const SymbolList *labels, const Line *line) {
    size_t low = 0;
    size_t high = labels->count;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (sequence_of(labels->items[middle]) <= line->sequence) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

static ScriptEntry *entry_at(Script *script, Number address) {
    const Number offset = address - script->test->address;
    return offset >= 0 && offset <= script->test->size ? &script->entries[(size_t)offset] : NULL;
}

// `next` is the test after this one, or NULL.
static void add_labels(Arena *arena, Script *script, const SymbolList *labels, const Test *next) {
    const size_t end = next ? first_label_after(labels, next->span.line) : labels->count;
    for (size_t i = first_label_after(labels, script->test->span.line); i < end; i++) {
        Symbol *label = labels->items[i];
        ScriptEntry *entry = entry_at(script, label->value.number);
        if (entry && label->hidden) {
            VECTOR_PUSH(arena, &entry->labels, label);
            entry->work += entry->directives ? 1 + symbol_span(label).length / BYTES_PER_WORK : 0;
        }
    }
}

static size_t work_of_operand(const Expr *expr) {
    switch (expr->kind) {
    case EXPR_UNARY:
        return 1 + work_of_operand(expr->left);
    case EXPR_BINARY:
        return 1 + work_of_operand(expr->left) + work_of_operand(expr->right);
    case EXPR_STRING:
        return 1 + expr->string.size / BYTES_PER_WORK;
    default:
        return 1;
    }
}

static size_t work_of_directive(const Statement *statement) {
    size_t work = WORK_PER_DIRECTIVE;
    for (size_t i = 0; i < statement->arguments->count; i++) {
        work += work_of_operand(statement->arguments->values[i]);
    }
    return work;
}

Script script_prepare(Arena *arena, const Program *program, const Test *test,
                      const SymbolList *labels) {
    Script script = {.test = test, .entries = ARENA_ARRAY(arena, ScriptEntry, test->size + 1)};
    for (const Statement *statement = test->statements; statement; statement = statement->next) {
        ScriptEntry *entry = entry_at(&script, statement->address);
        if (entry && statement->kind == STATEMENT_INSTRUCTION) {
            entry->instruction = statement;
        } else if (statement->kind >= STATEMENT_EXPECT) {
            VECTOR_PUSH(arena, &script.directives, (TestDirective){.statement = statement});
        }
    }
    for (size_t i = 0; i < test->jumps.count; i++) {
        const TestJump *jump = &test->jumps.items[i];
        ScriptEntry *entry = entry_at(&script, jump->statement->address);
        if (entry) {
            entry->target = span_text(jump->target);
        }
    }
    for (size_t i = script.directives.count; i-- > 0;) {
        TestDirective *directive = &script.directives.items[i];
        ScriptEntry *entry = entry_at(&script, directive->statement->address);
        if (entry) {
            directive->next = entry->directives;
            entry->directives = directive;
            entry->work += work_of_directive(directive->statement);
        }
    }
    add_labels(arena, &script, labels, test == &VECTOR_LAST(&program->tests) ? NULL : test + 1);
    return script;
}

// `code` counts through nz, z, nc, c, po, pe, p and m.
static bool condition_holds(const Z80 *cpu, unsigned code) {
    static const uint8_t flags[] = {Z80_ZF, Z80_CF, Z80_PF, Z80_SF};
    const bool is_set = cpu->f & flags[code / 2];
    const bool wants_set = code % 2 != 0;
    return is_set == wants_set;
}

// Returns whether the instruction just executed took its jump. PC cannot tell, because a jump over
// nothing but directives leads to the next instruction either way.
static bool has_jumped(const Statement *instruction, const Z80 *cpu) {
    const uint8_t first = instruction->bytes[0];
    const uint8_t opcode = first == PREFIX_IX || first == PREFIX_IY ? instruction->bytes[1] : first;
    if ((opcode & 0xE7) == 0x20) { // jr cc
        return condition_holds(cpu, opcode >> 3 & 3);
    }
    if ((opcode & 0xC7) == 0xC2 || (opcode & 0xC7) == 0xC4) { // jp cc, call cc
        return condition_holds(cpu, opcode >> 3 & 7);
    }
    if (opcode == OPCODE_DJNZ) {
        return cpu->b != 0;
    }
    return opcode == OPCODE_JR || opcode == OPCODE_JP || opcode == OPCODE_CALL ||
           opcode == OPCODE_JP_HL;
}

// Several labels may share an address. Returns the one that the jump names or, if it names none of
// them, the one nearest to the jump.
static const Symbol *label_jumped_to(Text target, const SymbolList *labels, bool backward) {
    for (size_t i = 0; labels->count > 1 && i < labels->count; i++) {
        const Symbol *label = labels->items[backward ? labels->count - 1 - i : i];
        if (text_equals(target, span_text(symbol_span(label)))) {
            return label;
        }
    }
    return backward ? VECTOR_LAST(labels) : labels->items[0];
}

static bool comes_before(const TestDirective *directive, const Symbol *label) {
    const Statement *statement = directive->statement;
    if (statement->line->sequence == sequence_of(label)) {
        return statement->arguments->values[0]->offset < label->offset;
    }
    return statement->line->sequence < sequence_of(label);
}

static TestDirective *first_directive_after_jump(const ScriptEntry *entry,
                                                 const ScriptEntry *origin, uint16_t target) {
    const Statement *jump = origin->instruction;
    // A jump to `$` repeats only itself, and not the directives above it.
    if (jump->address == target && text_is(origin->target, "$")) {
        return NULL;
    }
    TestDirective *directive = entry->directives;
    if (entry->labels.count) {
        const Symbol *label =
            label_jumped_to(origin->target, &entry->labels, target <= jump->address);
        while (directive && comes_before(directive, label)) {
            directive = directive->next;
        }
    }
    return directive;
}

TestDirective *script_first_directive(const Script *script, const Z80 *cpu, int32_t from) {
    const ScriptEntry *entry = script_entry(script, cpu->pc);
    if (!entry->directives || from == SCRIPT_FROM_START) {
        return entry->directives;
    }
    const ScriptEntry *origin = script_entry(script, (uint16_t)from);
    if (origin && origin->instruction && has_jumped(origin->instruction, cpu)) {
        return first_directive_after_jump(entry, origin, cpu->pc);
    }
    const bool repeats = origin == entry; // A block instruction such as LDIR is repeating.
    return repeats ? NULL : entry->directives;
}
