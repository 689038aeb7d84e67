#include "base/source.h"

#include <string.h>

static uint32_t source_offset(const Expansion *expansion, uint32_t offset, bool is_end) {
    const uint32_t character = is_end && offset > 0 ? offset - 1 : offset;
    uint32_t result = offset;
    for (uint32_t i = 0; i < expansion->count; i++) {
        const Replacement *part = &expansion->replacements[i];
        const uint32_t source_end = part->source_offset + part->source_length;
        if (character < part->offset) {
            break;
        }
        if (character < part->offset + part->length) {
            return is_end ? source_end : part->source_offset;
        }
        result = source_end + (offset - part->offset - part->length);
    }
    return result;
}

Span span_before_expansion(Span span) {
    const Expansion *expansion = span.line->expansion;
    const uint32_t start = source_offset(expansion, span.offset, false);
    const uint32_t end = source_offset(expansion, span.offset + span.length, true);
    return (Span){expansion->source, start, span.length && end > start ? end - start : 0};
}

Span span_as_typed(Span span) {
    while (span.line && span.line->expansion) {
        span = span_before_expansion(span);
    }
    return span;
}

bool line_is_rewritten(const Line *line) {
    while (line->expansion && line->expansion->is_excerpt) {
        line = line->expansion->source;
    }
    return line->expansion != NULL;
}

size_t line_length(const Line *line) {
    return (size_t)(strchr(line->text + line->end, '\n') - line->text);
}
