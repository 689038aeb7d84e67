// Where each symbol, macro and #define is written in the source.
//
// The assembler has resolved every use of a symbol, so scopes and dialects need no thought here.
// What is left is to find where a use was typed, which in a macro may be the call's argument.
#ifndef CLI_ZEDLSP_OCCURRENCES_H
#define CLI_ZEDLSP_OCCURRENCES_H

#include "cli/zedlsp/project.h"
#include "cli/zedlsp/protocol.h"
#include "front/macro/defines.h"
#include "front/macro/macro.h"

// Exactly one of the members is set.
typedef struct Entity {
    const Symbol *symbol;
    const Macro *macro;
    const Define *define;
} Entity;

typedef struct Occurrence {
    Entity entity;
    Span span; // It is as typed, and covers only the entity's own name: the `init` of `sound.init`.
    const char *path;
    Position start;
    Position end;
    bool defines;
    const Reference *reference; // The assembler's own record, if it has one.
} Occurrence;

typedef struct OccurrenceList {
    VECTOR(Occurrence) all; // They are sorted by their places, and none is there twice.
} OccurrenceList;

const OccurrenceList *occurrences_of(Analysis *analysis);

// Returns NULL if no name stands there.
const Occurrence *occurrence_at(Analysis *analysis, const char *path, Position position);

static inline bool entity_is_same(Entity one, Entity other) {
    return one.symbol == other.symbol && one.macro == other.macro && one.define == other.define;
}

static inline Text occurrence_text(const Occurrence *occurrence) {
    return span_text(occurrence->span);
}

static inline json_t *occurrence_range(const Occurrence *occurrence) {
    return protocol_range(occurrence->start, occurrence->end);
}

#endif
