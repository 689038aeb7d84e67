#include "diag/parts.h"

#include "base/limits.h"
#include "base/printable.h"

enum { STEPS_AT_EACH_END = 4, LONGEST_EXPANSION_SHOWN = 160 };

static size_t column_at(const char *text, size_t length, size_t offset) {
    size_t column = 1;
    for (size_t at = 0; at < offset && at < length; column++) {
        at += is_plain_ascii(text[at]) ? 1 : printable_glyph(text + at, length - at).size;
    }
    return column;
}

Place place_of(Span span) {
    span = span_as_typed(span);
    const char *text = span.line->text;
    const size_t length = line_length(span.line);
    return (Place){
        .file = span.line->origin->file->path,
        .line = span.line->number,
        .column = column_at(text, length, span.offset),
        .end_column = column_at(text, length, (size_t)span.offset + span.length),
    };
}

Note *note_on_expansion(Arena *arena, const Line *line) {
    if (!line || !line_is_rewritten(line)) {
        return NULL;
    }
    const Span code = span_of_line(line);
    const bool is_cut = code.length > LONGEST_EXPANSION_SHOWN;
    Note *note = ARENA_NEW(arena, Note);
    note->text = arena_printf(arena, "this expands to '%.*s%s'",
                              is_cut ? LONGEST_EXPANSION_SHOWN : (int)code.length,
                              line->text + code.offset, is_cut ? "..." : "");
    return note;
}

static const char *describe_step(Arena *arena, const Origin *origin) {
    switch (origin->kind) {
    case ORIGIN_MACRO:
        return arena_printf(arena, "in the macro '%.100s', called here", origin->name);
    case ORIGIN_LOOP:
        return arena_printf(arena, "in this %s loop", origin->name);
    case ORIGIN_FILE:
        break;
    }
    return "in the file included here";
}

static size_t count_steps(const Line *line) {
    size_t count = 0;
    for (; line && line->origin->site.line; line = line->origin->site.line) {
        count++;
    }
    return count;
}

const Note *chain_of(Arena *arena, const Line *line) {
    const size_t count = count_steps(line);
    const size_t at_ends = 2 * (size_t)STEPS_AT_EACH_END;
    const size_t left_out = count > at_ends + 1 ? count - at_ends : 0;
    Note *first = NULL;
    Note **last = &first;
    for (size_t i = 0; i < count; i++, line = line->origin->site.line) {
        const bool is_shown = i < STEPS_AT_EACH_END || i >= STEPS_AT_EACH_END + left_out;
        if (is_shown || i == STEPS_AT_EACH_END) {
            Note *step = ARENA_NEW(arena, Note);
            step->span = is_shown ? line->origin->site : NOWHERE;
            step->text = is_shown ? describe_step(arena, line->origin)
                                  : arena_printf(arena, "%zu more steps are left out", left_out);
            *last = step;
            last = &step->next;
        }
    }
    return first;
}

const char *remark_on_left_out(Arena *arena, const Diagnostics *diagnostics) {
    if (diagnostics->errors_left_out) {
        return arena_printf(arena, "too many errors; only the first %d are shown", LIMIT_REPORTS);
    }
    if (diagnostics->warnings_left_out) {
        return arena_printf(arena, "too many warnings; only the first %d are shown", LIMIT_REPORTS);
    }
    return NULL;
}
