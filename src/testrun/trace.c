#include "testrun/trace.h"

#include "isa/decode.h"

#include <inttypes.h>

// Further from a label than this, an address is shown without one.
enum { MAX_LABEL_DISTANCE = 255 };

typedef struct NamerContext {
    const Tracer *tracer;
    const Script *script;
} NamerContext;

static void index_names(Tracer *tracer, const SymbolList *labels) {
    tracer->names = ARENA_ARRAY(tracer->arena, const char *, Z80_MEMORY_SIZE);
    const Symbol **owners = ARENA_ARRAY(tracer->arena, const Symbol *, Z80_MEMORY_SIZE);
    for (size_t i = 0; i < labels->count; i++) {
        const Symbol *label = labels->items[i];
        const Number address = label->value.number;
        const bool is_public = label->kind == SYMBOL_LABEL && !label->hidden;
        if (!is_public || address < 0 || address >= Z80_MEMORY_SIZE) {
            continue;
        }
        // Where banks share an address, no one name is right for it.
        const Symbol **owner = &owners[(size_t)address];
        if (*owner && symbol_bank(*owner) != symbol_bank(label)) {
            tracer->names[(size_t)address] = NULL;
            continue;
        }
        *owner = label;
        // Of two labels at one address the later wins, because the first tends to mark the end of
        // what comes before. A local label never replaces another, though.
        if (!label->local || !tracer->names[(size_t)address]) {
            tracer->names[(size_t)address] = label->name->text;
        }
    }
}

static const char *name_operand(void *context, uint16_t address) {
    const NamerContext *naming = context;
    const ScriptEntry *entry = script_entry(naming->script, address);
    if (entry && entry->labels.count) {
        const Span name = symbol_span(VECTOR_LAST(&entry->labels));
        return arena_copy(naming->tracer->arena, name.line->text + name.offset, name.length);
    }
    return naming->tracer->names[address];
}

// Banks share their addresses, so the label must be one of the bank that the instruction was in.
static const Symbol *label_in_bank(const TestSuite *suite, const HistoryEntry *executed) {
    const uint32_t number = suite->image.stored[executed->offset];
    const int32_t bank =
        number ? suite->image.profile.entries[number - 1].statement->bank : NO_BANK;
    const Symbol *best = NULL;
    for (size_t i = 0; i < suite->labels.count && bank != NO_BANK; i++) {
        const Symbol *label = suite->labels.items[i];
        const Number distance = executed->address - label->value.number;
        const bool is_near = distance >= 0 && distance <= MAX_LABEL_DISTANCE;
        if (is_near && label->kind == SYMBOL_LABEL && !label->hidden &&
            symbol_bank(label) == bank && (!best || label->value.number > best->value.number)) {
            best = label;
        }
    }
    return best;
}

static const char *name_distance(Arena *arena, const char *name, unsigned distance) {
    return distance ? arena_printf(arena, "%s+%u", name, distance) : name;
}

static const char *name_place(const Tracer *tracer, const TestRun *run,
                              const HistoryEntry *executed) {
    const Script *script = &run->script;
    const uint16_t address = executed->address;
    const ScriptEntry *entry = script_entry(script, address);
    if (entry && entry->instruction) {
        return arena_printf(tracer->arena, "line %" PRIu32, entry->instruction->line->number);
    }
    const Symbol *label = label_in_bank(run->suite, executed);
    if (label) {
        return name_distance(tracer->arena, label->name->text,
                             address - (unsigned)label->value.number);
    }
    for (unsigned distance = 0; distance <= MAX_LABEL_DISTANCE && distance <= address; distance++) {
        const char *name = tracer->names[address - distance];
        if (name) {
            return name_distance(tracer->arena, name, distance);
        }
    }
    return "";
}

static const char *show(const Tracer *tracer, const TestRun *run, const HistoryEntry *executed) {
    const Script *script = &run->script;
    NamerContext naming = {tracer, script};
    const IsaNamer namer = {.name = name_operand, .context = &naming};
    const IsaDecoded decoded =
        isa_decode(script->test->cpu, executed->bytes, executed->address, &namer);
    Buffer line = {.arena = tracer->arena};
    buffer_printf(&line, "  %04X  %-18s  %s", executed->address, name_place(tracer, run, executed),
                  decoded.text);
    if (executed->times > 1) {
        buffer_printf(&line, "  (%" PRIu64 " times)", executed->times);
    }
    return buffer_string(&line);
}

void tracer_add_lines(Tracer *tracer, const TestRun *run, StringList *lines) {
    const History *history = &run->history;
    if (!history->count) {
        return;
    }
    if (!tracer->names) {
        index_names(tracer, &run->suite->labels);
    }
    if (z80_has_trapped(&run->cpu)) {
        VECTOR_PUSH(tracer->arena, lines,
                    arena_printf(tracer->arena, "the Z180 trapped on an undefined opcode at %04Xh",
                                 run->cpu.z180.trap_address));
    }
    VECTOR_PUSH(tracer->arena, lines, "the last instructions executed:");
    const uint64_t first = history->count > HISTORY_LENGTH ? history->count - HISTORY_LENGTH : 0;
    for (uint64_t i = first; i < history->count; i++) {
        VECTOR_PUSH(tracer->arena, lines, show(tracer, run, &history->ring[i % HISTORY_LENGTH]));
    }
}
