#include "diag/json.h"

#include "base/printable.h"
#include "diag/parts.h"

static void add_escaped(Buffer *out, uint32_t code) {
    if (code > 0xFFFF) { // JSON needs a surrogate pair for these.
        add_escaped(out, 0xD800 + ((code - 0x10000) >> 10));
        add_escaped(out, 0xDC00 + (code & 0x3FF));
    } else {
        buffer_add_string(out, "\\u");
        buffer_add_hex(out, code, 4);
    }
}

// A byte that is not UTF-8 is taken for Latin-1, since JSON has no way to hold it.
static void add_text(Buffer *out, const char *text, size_t size) {
    buffer_add_char(out, '"');
    for (size_t at = 0; at < size;) {
        const Glyph glyph = printable_glyph(text + at, size - at);
        if (glyph.kind != GLYPH_PLAIN || glyph.code == '\t') {
            add_escaped(out, glyph.code);
        } else {
            if (glyph.code == '"' || glyph.code == '\\') {
                buffer_add_char(out, '\\');
            }
            buffer_add(out, text + at, glyph.size);
        }
        at += glyph.size;
    }
    buffer_add_char(out, '"');
}

static void add_place_and_message(Buffer *out, Span span, const char *text, size_t size) {
    if (span.line) {
        const Place place = place_of(span);
        buffer_add_string(out, "\"file\":");
        add_text(out, place.file, strlen(place.file));
        buffer_printf(out, ",\"line\":%u,\"column\":%zu,\"end_column\":%zu", (unsigned)place.line,
                      place.column, place.end_column);
    } else {
        buffer_add_string(out, "\"file\":null,\"line\":null,\"column\":null,\"end_column\":null");
    }
    buffer_add_string(out, ",\"message\":");
    add_text(out, text, size);
}

static void add_notes(Buffer *out, const char *member, const Note *notes) {
    buffer_printf(out, ",\"%s\":[", member);
    for (const Note *note = notes; note; note = note->next) {
        buffer_add_char(out, '{');
        add_place_and_message(out, note->span, note->text, strlen(note->text));
        buffer_add_string(out, note->next ? "}," : "}");
    }
    buffer_add_char(out, ']');
}

static void add_object(Buffer *out, const char *severity, const Diagnostic *diagnostic,
                       size_t text_size) {
    buffer_printf(out, "{\"severity\":\"%s\",", severity);
    add_place_and_message(out, diagnostic->span, diagnostic->text, text_size);
    if (diagnostic->warning == WARNING_NONE) {
        buffer_add_string(out, ",\"name\":null");
    } else {
        buffer_printf(out, ",\"name\":\"%s\"", warning_name(diagnostic->warning));
    }
    Note *expansion = note_on_expansion(out->arena, diagnostic->span.line);
    if (expansion) {
        expansion->next = diagnostic->notes;
    }
    add_notes(out, "notes", expansion ? expansion : diagnostic->notes);
    add_notes(out, "chain", chain_of(out->arena, diagnostic->span.line));
    buffer_add_string(out, "}\n");
}

void diagnostics_write_json_remark(Buffer *out, const char *text, size_t size) {
    add_object(out, "note", &(Diagnostic){.text = text}, size);
}

void diagnostics_write_json(Buffer *out, const Diagnostics *diagnostics) {
    for (size_t i = 0; i < diagnostics->list.count; i++) {
        const Diagnostic *diagnostic = diagnostics->list.items[i];
        add_object(out, diagnostic->severity == SEVERITY_ERROR ? "error" : "warning", diagnostic,
                   strlen(diagnostic->text));
    }
    const char *remark = remark_on_left_out(out->arena, diagnostics);
    if (remark) {
        diagnostics_write_json_remark(out, remark, strlen(remark));
    }
}
