// A module of a Microsoft relocatable object file (.REL), as plain data. read.h and write.h turn
// the file's stream of bits into this and back; neither knows of sources or of linking.
#ifndef REL_MODULE_H
#define REL_MODULE_H

#include "base/vector.h"

#include <stdbool.h>
#include <stdint.h>

enum {
    REL_LONGEST_NAME = 7,
    REL_LONGEST_NAME_IN_FORMULA = 6, // One character of the field says that a name follows.
};

typedef struct RelName {
    char text[REL_LONGEST_NAME + 1];
} RelName;

typedef VECTOR(RelName) RelNames;

// These index RelModule.segments.
enum { REL_ABSOLUTE, REL_CODE, REL_DATA, REL_FIRST_COMMON };

typedef struct RelSegment {
    RelName name; // Only a common block has one, and the blank common's is a space.
    uint32_t size;
} RelSegment;

// A number is an address in REL_ABSOLUTE.
typedef struct RelAddress {
    uint16_t segment;
    uint16_t offset;
} RelAddress;

// The operators have the numbers that they have in the file. All work on unsigned words.
typedef enum {
    REL_TERM_ADDRESS,
    REL_TERM_EXTERNAL,
    REL_TERM_HIGH = 3,
    REL_TERM_LOW,
    REL_TERM_NOT,
    REL_TERM_NEGATE,
    REL_TERM_SUBTRACT,
    REL_TERM_ADD,
    REL_TERM_MULTIPLY,
    REL_TERM_DIVIDE,
    REL_TERM_MODULO,
} RelTermKind;

typedef struct RelTerm {
    RelTermKind kind;
    union {
        RelAddress address;
        RelName external;
    };
} RelTerm;

enum { REL_MOST_TERMS = 256 };

// A patch is a byte or a word that the linker works out, from a formula in postfix order.
typedef struct RelPatch {
    uint32_t position; // This is an index into the bytes of its chunk.
    uint32_t width;
    const RelTerm *terms;
    size_t term_count;
} RelPatch;

// A chunk is a run of bytes. Its patches are in order, lie inside it and do not overlap.
typedef struct RelChunk {
    RelAddress start;
    const uint8_t *bytes;
    uint32_t size;
    VECTOR(RelPatch) patches;
} RelChunk;

typedef struct RelPublic {
    RelName name;
    RelAddress value;
} RelPublic;

typedef struct RelModule {
    RelName name;
    VECTOR(RelSegment) segments; // The size of REL_ABSOLUTE is its highest address.
    VECTOR(RelChunk) chunks;
    VECTOR(RelPublic) publics;
    RelNames externals; // A name may be here more than once, and may be used by no patch.
    RelNames requests;  // These libraries are to be searched.
    bool has_entry;
    RelAddress entry;
} RelModule;

typedef VECTOR(RelModule) RelModules;

static inline size_t rel_operand_count(RelTermKind kind) {
    if (kind < REL_TERM_HIGH) {
        return 0;
    }
    return kind < REL_TERM_SUBTRACT ? 1 : 2;
}

#endif
