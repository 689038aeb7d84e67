#include "testrun/trace.h"

#include "isa/decode.h"

#include <inttypes.h>

// Further from a label than this, an address is shown without one.
enum { LONGEST_REACH = 255 };

typedef struct Naming {
    const Tracer *tracer;
    const Script *script;
} Naming;

static void index_names(Tracer *tracer, const SymbolList *labels) {
    tracer->names = ARENA_ARRAY(tracer->arena, const char *, Z80_MEMORY_SIZE);
    for (size_t i = 0; i < labels->count; i++) {
        const Symbol *label = labels->items[i];
        const Number address = label->value.number;
        const bool is_public = label->kind == SYMBOL_LABEL && !label->hidden;
        // Of two labels, the first tends to mark the end of what comes before.
        if (is_public && address >= 0 && address < Z80_MEMORY_SIZE &&
            !(label->local && tracer->names[(size_t)address])) {
            tracer->names[(size_t)address] = label->name->text;
        }
    }
}

static const char *name_operand(void *context, uint16_t address) {
    const Naming *naming = context;
    const Spot *spot = script_spot(naming->script, address);
    if (spot && spot->labels.count) {
        const Span name = symbol_span(VECTOR_LAST(&spot->labels));
        return arena_copy(naming->tracer->arena, name.line->text + name.offset, name.length);
    }
    return naming->tracer->names[address];
}

static const char *name_place(const Tracer *tracer, const Script *script, uint16_t address) {
    const Spot *spot = script_spot(script, address);
    if (spot && spot->instruction) {
        return arena_printf(tracer->arena, "line %" PRIu32, spot->instruction->line->number);
    }
    for (unsigned distance = 0; distance <= LONGEST_REACH && distance <= address; distance++) {
        const char *name = tracer->names[address - distance];
        if (name) {
            return distance ? arena_printf(tracer->arena, "%s+%u", name, distance) : name;
        }
    }
    return "";
}

static const char *show(const Tracer *tracer, const Script *script, const Executed *executed) {
    Naming naming = {tracer, script};
    const IsaNamer namer = {.name = name_operand, .context = &naming};
    const IsaDecoded decoded = isa_decode(tracer->cpu, executed->bytes, executed->address, &namer);
    Buffer line = {.arena = tracer->arena};
    buffer_printf(&line, "  %04X  %-18s  %s", executed->address,
                  name_place(tracer, script, executed->address), decoded.text);
    if (executed->times > 1) {
        buffer_printf(&line, "  (%" PRIu64 " times)", executed->times);
    }
    return buffer_string(&line);
}

void tracer_add_lines(Tracer *tracer, const Trial *trial, StringList *lines) {
    const History *history = &trial->history;
    if (!history->count) {
        return;
    }
    if (!tracer->names) {
        index_names(tracer, &trial->bench->labels);
    }
    VECTOR_PUSH(tracer->arena, lines, "the last instructions executed:");
    const uint64_t first = history->count > HISTORY_LENGTH ? history->count - HISTORY_LENGTH : 0;
    for (uint64_t i = first; i < history->count; i++) {
        VECTOR_PUSH(tracer->arena, lines,
                    show(tracer, &trial->script, &history->ring[i % HISTORY_LENGTH]));
    }
}
