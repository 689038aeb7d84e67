// Places in the source. A Span lies in a Line, a Line's Origin says how it came to be read, and its
// Expansion says how it differs from what was typed.
#ifndef BASE_SOURCE_H
#define BASE_SOURCE_H

#include "base/text.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct SourceFile {
    const char *path;
    const char *text; // Every line ends in '\n', and a NUL follows the last.
    size_t size;
} SourceFile;

typedef struct Origin Origin;
typedef struct Expansion Expansion;

// A line as it is assembled. A line of a macro is a new Line in each expansion.
typedef struct Line {
    const char *text; // It runs to a '\n', and has macro parameters and #defines replaced.
    const Origin *origin;
    const Expansion *expansion; // This is NULL when the text is as it was typed.
    uint32_t number;            // Lines of origin->file count from 1.
    uint32_t sequence;          // All lines count from 1, in the order read.
    uint32_t start; // The tokens lie between these offsets, and a comment may follow them.
    uint32_t end;
} Line;

// `line` is NULL for something that has no place in the source.
typedef struct Span {
    const Line *line;
    uint32_t offset; // This counts bytes from the start of the line.
    uint32_t length;
} Span;

typedef enum { ORIGIN_FILE, ORIGIN_MACRO, ORIGIN_LOOP } OriginKind;

struct Origin {
    OriginKind kind;
    const SourceFile *file; // The lines are written here.
    Span site;              // The INCLUDE, macro call or loop. A main file has none.
    const char *name;       // The macro, or the loop's directive.
    uint32_t call_number;   // A macro has this, which counts all calls from 0.
};

// A part of a line that stands in place of a part of the line that it was made from.
typedef struct Replacement {
    uint32_t offset;
    uint32_t length;
    uint32_t source_offset;
    uint32_t source_length;
} Replacement;

struct Expansion {
    const Line *source; // It may be an expansion itself.
    uint32_t count;
    bool is_excerpt; // Nothing was replaced, but some statements were left out.
    Replacement replacements[];
};

#define NOWHERE ((Span){0})

static inline Text span_text(Span span) {
    return (Text){span.line->text + span.offset, span.length};
}

static inline Span span_between(const Line *line, const char *start, const char *end) {
    return (Span){line, (uint32_t)(start - line->text), (uint32_t)(end - start)};
}

// Returns the line without its indentation and its comment.
static inline Span span_of_line(const Line *line) {
    return (Span){line, line->start, line->end - line->start};
}

// Returns the same place in the line that the expansion was made from. Whatever a parameter or a
// #define brought in is found at that name.
Span span_before_expansion(Span span);

// Follows span_before_expansion back to the line as it was typed.
Span span_as_typed(Span span);

// Whether the statements of a line read otherwise than they were typed.
bool line_is_rewritten(const Line *line);

// The '\n' is not counted.
size_t line_length(const Line *line);

#endif
