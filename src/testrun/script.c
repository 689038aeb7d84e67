#include "testrun/script.h"

#include <ctype.h>
#include <stdlib.h>

enum { OPCODE_DJNZ = 0x10, OPCODE_JR = 0x18, OPCODE_JP = 0xC3, OPCODE_CALL = 0xCD };

static uint32_t sequence_of(const Symbol *label) {
    return label->line->sequence;
}

static int compare_places(const void *left, const void *right) {
    const Symbol *first = *(Symbol *const *)left;
    const Symbol *second = *(Symbol *const *)right;
    if (sequence_of(first) != sequence_of(second)) {
        return sequence_of(first) < sequence_of(second) ? -1 : 1;
    }
    return first->offset - second->offset;
}

static bool names_a_place(const Symbol *symbol) {
    return symbol->line && symbol->state == STATE_KNOWN &&
           (symbol->kind == SYMBOL_LABEL || symbol->positional);
}

SymbolList script_find_labels(Arena *arena, const Program *program) {
    SymbolList labels = {0};
    for (const Name *name = names_next(program->names, NULL); name;
         name = names_next(program->names, name)) {
        if (name->symbol && name->symbol->name == name && names_a_place(name->symbol)) {
            VECTOR_PUSH(arena, &labels, name->symbol);
        }
    }
    if (labels.count) {
        qsort(labels.items, labels.count, sizeof(Symbol *), compare_places);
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

static Spot *spot_at(Script *script, Number address) {
    const Number offset = address - script->test->address;
    return offset >= 0 && offset <= script->test->size ? &script->spots[(size_t)offset] : NULL;
}

// `next` is the test after this one, or NULL.
static void add_labels(Arena *arena, Script *script, const SymbolList *labels, const Test *next) {
    const size_t end = next ? first_label_after(labels, next->span.line) : labels->count;
    for (size_t i = first_label_after(labels, script->test->span.line); i < end; i++) {
        Symbol *label = labels->items[i];
        Spot *spot = spot_at(script, label->value.number);
        if (spot && label->hidden) {
            VECTOR_PUSH(arena, &spot->labels, label);
        }
    }
}

Script script_prepare(Arena *arena, const Program *program, const Test *test,
                      const SymbolList *labels) {
    Script script = {.test = test, .spots = ARENA_ARRAY(arena, Spot, test->size + 1)};
    for (const Statement *statement = test->statements; statement; statement = statement->next) {
        Spot *spot = spot_at(&script, statement->address);
        if (spot && statement->kind == STATEMENT_INSTRUCTION) {
            spot->instruction = statement;
        } else if (statement->kind >= STATEMENT_EXPECT) {
            VECTOR_PUSH(arena, &script.cues, (Cue){.statement = statement});
        }
    }
    for (size_t i = script.cues.count; i-- > 0;) {
        Cue *cue = &script.cues.items[i];
        Spot *spot = spot_at(&script, cue->statement->address);
        if (spot) {
            cue->next = spot->cues;
            spot->cues = cue;
        }
    }
    add_labels(arena, &script, labels, test == &VECTOR_LAST(&program->tests) ? NULL : test + 1);
    return script;
}

// `code` counts through nz, z, nc, c, po, pe, p and m.
static bool condition_holds(const Z80 *cpu, unsigned code) {
    static const uint8_t flags[] = {Z80_ZF, Z80_CF, Z80_PF, Z80_SF};
    return ((cpu->f & flags[code / 2]) != 0) == (code % 2 != 0);
}

// Whether the instruction just executed went to its operand. PC cannot tell, for a jump over
// nothing but cues leads to the next instruction either way.
static bool has_jumped(const Statement *instruction, const Z80 *cpu) {
    const uint8_t first = instruction->bytes[0];
    const uint8_t opcode = first == 0xDD || first == 0xFD ? instruction->bytes[1] : first;
    if ((opcode & 0xE7) == 0x20) { // jr cc
        return condition_holds(cpu, opcode >> 3 & 3);
    }
    if ((opcode & 0xC7) == 0xC2 || (opcode & 0xC7) == 0xC4) { // jp cc, call cc
        return condition_holds(cpu, opcode >> 3 & 7);
    }
    return opcode == OPCODE_JR || opcode == OPCODE_JP || opcode == OPCODE_CALL ||
           opcode == 0xE9 /* jp (hl) */ || (opcode == OPCODE_DJNZ && cpu->b != 0);
}

static bool ends_in_word(const Line *line, const char *word, size_t length) {
    const Span code = span_of_line(line);
    if (code.length <= length) {
        return false;
    }
    const char *tail = line->text + code.offset + code.length - length;
    return memcmp(tail, word, length) == 0 && (tail[-1] == ',' || isblank((uint8_t)tail[-1]));
}

// Of several labels at one address, the one that the jump names; failing that, the nearest.
static const Symbol *label_jumped_to(const Statement *jump, const SymbolList *labels,
                                     bool backward) {
    for (size_t i = 0; labels->count > 1 && i < labels->count; i++) {
        const Symbol *label = labels->items[backward ? labels->count - 1 - i : i];
        const Span name = symbol_span(label);
        if (ends_in_word(jump->line, name.line->text + name.offset, name.length)) {
            return label;
        }
    }
    return backward ? VECTOR_LAST(labels) : labels->items[0];
}

static bool comes_before(const Cue *cue, const Symbol *label) {
    const Statement *statement = cue->statement;
    return statement->line->sequence == sequence_of(label)
               ? statement->arguments->values[0]->offset < label->offset
               : statement->line->sequence < sequence_of(label);
}

static Cue *first_cue_after_jump(const Spot *spot, const Statement *jump, uint16_t target) {
    if (jump->address == target && ends_in_word(jump->line, "$", 1)) {
        return NULL;
    }
    Cue *cue = spot->cues;
    if (spot->labels.count) {
        const Symbol *label = label_jumped_to(jump, &spot->labels, target <= jump->address);
        while (cue && comes_before(cue, label)) {
            cue = cue->next;
        }
    }
    return cue;
}

Cue *script_first_cue(const Script *script, const Z80 *cpu, int32_t from) {
    const Spot *spot = script_spot(script, cpu->pc);
    if (!spot->cues || from == SCRIPT_FROM_START) {
        return spot->cues;
    }
    const Spot *origin = script_spot(script, (uint16_t)from);
    if (origin && origin->instruction && has_jumped(origin->instruction, cpu)) {
        return first_cue_after_jump(spot, origin->instruction, cpu->pc);
    }
    const bool repeats = origin == spot; // another turn of an LDIR or the like
    return repeats ? NULL : spot->cues;
}
