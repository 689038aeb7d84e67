// What the front end notices about how a source is written. These are neutral facts: they name no
// assembler, and nothing in the front end reads them. Each dialect judges them for itself.
#ifndef FRONT_EVIDENCE_H
#define FRONT_EVIDENCE_H

#include "base/names.h"
#include "ir/expr.h"

#include <stdbool.h>

typedef enum {
    FACT_DOTTED_DIRECTIVE,
    FACT_HASH_DIRECTIVE,
    FACT_PLAIN_DIRECTIVE, // It is a word with neither a dot nor a `#` before it.
    FACT_LABEL_WITHOUT_COLON,
    FACT_LABEL_ON_ORIGIN,
    FACT_OPERATION_IN_COLUMN_ZERO, // It starts with a letter.
    FACT_COLON_SEPARATES,
    FACT_DEFINE_REPEATED,
    FACT_DEFINE_OVER_LINES, // A backslash has continued its text.
    FACT_EQUATE_WITH_COLON,
    FACT_MACRO_WITH_COLON,
    FACT_LEADING_ZERO, // A decimal number such as 010.
    FACT_FILL_WITHOUT_BYTE,
    FACT_VIRTUAL_SPACE,
    FACT_LOCAL_IN_PROCEDURE,
    FACT_INVENTED_LABEL, // A parameter ?name got no argument.
    FACT_PARAMETER_IN_BRACES,
    FACT_PARAMETER_BESIDE_BACKQUOTE,
    FACT_PARAMETER_PASTED_BY_AMPERSAND,
    FACT_PARAMETER_BESIDE_AMPERSAND, // The ampersand may well be an AND.
    FACT_PARAMETER_IN_STRING,
    FACT_ORIGIN_WITH_TWO_OPERANDS,
    FACT_ORIGIN_WITH_LAST_ADDRESS, // The second operand is such as 7FFFh.
    // The rest go with an error.
    FACT_NAME_READS_AS_NUMBER,
    FACT_UNDERSCORE_NAME_REDEFINED,
    FACT_AT_NAME_REDEFINED,
    FACT_CONSTANT_ASSIGNED,
    FACT_MARKED_DATA_WITHOUT_STRING,
    FACT_INVALID_USE_OF_PAIR,
    FACT_BRACE_FOR_OPERATION,
    FACT_COUNT
} Fact;

typedef uint64_t FactSet;
#define FACT_BIT(name) ((FactSet)1 << FACT_##name)

// How a word has stood as the operation of a statement.
typedef enum {
    USED_PLAIN = 1 << 0,
    USED_AFTER_DOT = 1 << 1,
    USED_AFTER_HASH = 1 << 2,
    USED_AS_DIRECTIVE = USED_PLAIN | USED_AFTER_DOT | USED_AFTER_HASH,
    USED_UNKNOWN = 1 << 3, // The dialect has no such operation.
} WordUse;

// On which side an operation has been the operand of another, with no brackets around it.
typedef enum { NESTED_ON_LEFT = 1 << 0, NESTED_ON_RIGHT = 1 << 1 } Nested;

typedef struct Evidence {
    bool facts[FACT_COUNT];
    bool operators[OP_COUNT];             // These have been used.
    uint8_t nestings[OP_COUNT][OP_COUNT]; // This is a set of Nested, by outer and inner operator.
    const Names *names;                   // Each Word has its own uses.
} Evidence;

// How much a source looks written for an assembler.
typedef enum {
    RESEMBLANCE_NONE,
    RESEMBLANCE_HINT,  // The dialect might explain an error, but is no reason for a warning.
    RESEMBLANCE_STYLE, // Habits that are common one by one point to it together.
    RESEMBLANCE_SIGN,  // The source has something that only this assembler has.
} Resemblance;

#endif
