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
    for (size_t i = 0; i < labels->count; i++) {
        const Symbol *label = labels->items[i];
        const Number address = label->value.number;
        const bool is_public = label->kind == SYMBOL_LABEL && !label->hidden;
        if (!is_public || address < 0 || address >= Z80_MEMORY_SIZE) {
            continue;
        }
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

static const char *name_place(const Tracer *tracer, const Script *script, uint16_t address) {
    const ScriptEntry *entry = script_entry(script, address);
    if (entry && entry->instruction) {
        return arena_printf(tracer->arena, "line %" PRIu32, entry->instruction->line->number);
    }
    for (unsigned distance = 0; distance <= MAX_LABEL_DISTANCE && distance <= address; distance++) {
        const char *name = tracer->names[address - distance];
        if (name) {
            return distance ? arena_printf(tracer->arena, "%s+%u", name, distance) : name;
        }
    }
    return "";
}

static const char *show(const Tracer *tracer, const Script *script, const HistoryEntry *executed) {
    NamerContext naming = {tracer, script};
    const IsaNamer namer = {.name = name_operand, .context = &naming};
    const IsaDecoded decoded =
        isa_decode(script->test->cpu, executed->bytes, executed->address, &namer);
    Buffer line = {.arena = tracer->arena};
    buffer_printf(&line, "  %04X  %-18s  %s", executed->address,
                  name_place(tracer, script, executed->address), decoded.text);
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
        VECTOR_PUSH(tracer->arena, lines,
                    show(tracer, &run->script, &history->ring[i % HISTORY_LENGTH]));
    }
}
