#include "diag/text.h"

#include "base/printable.h"
#include "diag/excerpt.h"
#include "diag/parts.h"

enum { GUTTER_DIGITS = 5 };

// The escape sequence that starts each part of a report.
typedef struct Palette {
    const char *error;
    const char *warning;
    const char *note;
    const char *caret;
    const char *bold;
    const char *plain;
} Palette;

static const Palette COLORS = {"\033[1;31m", "\033[1;35m", "\033[1;36m",
                               "\033[1;32m", "\033[1m",    "\033[0m"};
static const Palette NO_COLORS = {"", "", "", "", "", ""};

static void add_heading(Buffer *out, const Palette *palette, Span span, const char *color,
                        const char *label) {
    buffer_add_string(out, palette->bold);
    if (span.line) {
        const Place place = place_of(span);
        printable_add_string(out, place.file);
        buffer_printf(out, ":%u:%zu: ", (unsigned)place.line, place.column);
    } else {
        buffer_add_string(out, "zedasm: ");
    }
    buffer_printf(out, "%s%s:%s ", color, label, palette->plain);
}

static void add_excerpt(Buffer *out, const Palette *palette, Span span) {
    const Excerpt excerpt = excerpt_of(out->arena, span);
    const size_t start = out->size;
    buffer_printf(out, " %*u", GUTTER_DIGITS - 1, (unsigned)span.line->number);
    const size_t gutter = out->size - start;
    buffer_printf(out, " | %s\n%*s | %*s%s^", excerpt.text, (int)gutter, "", (int)excerpt.indent,
                  "", palette->caret);
    buffer_add_repeated(out, '~', excerpt.width - 1);
    buffer_printf(out, "%s\n", palette->plain);
}

static void add_note(Buffer *out, const Palette *palette, const Note *note) {
    if (note->span.line) {
        add_heading(out, palette, note->span, palette->note, "note");
    } else {
        buffer_printf(out, "%*s = %snote:%s ", GUTTER_DIGITS, "", palette->note, palette->plain);
    }
    printable_add_string(out, note->text);
    buffer_add_char(out, '\n');
    if (note->span.line) {
        add_excerpt(out, palette, note->span);
    }
}

static void add_chain(Buffer *out, const Palette *palette, const Line *line) {
    for (const Note *step = chain_of(out->arena, line); step; step = step->next) {
        add_note(out, palette, step);
    }
}

// Only its chain tells one expansion of a macro, or one inclusion of a file, from another.
static bool needs_own_chain(const Line *noted, const Line *reported) {
    if (!noted || !reported || noted->origin == reported->origin) {
        return false;
    }
    return noted->origin->kind != ORIGIN_FILE ||
           (noted->origin->file == reported->origin->file && noted->number == reported->number);
}

static void add_notes(Buffer *out, const Palette *palette, const Diagnostic *diagnostic) {
    const Note *expansion = note_on_expansion(out->arena, diagnostic->span.line);
    if (expansion) {
        add_note(out, palette, expansion);
    }
    // Advice is about the line just shown, so it goes before the chain.
    const Note *note = diagnostic->notes;
    for (; note && !note->span.line; note = note->next) {
        add_note(out, palette, note);
    }
    add_chain(out, palette, diagnostic->span.line);
    for (; note; note = note->next) {
        add_note(out, palette, note);
        if (needs_own_chain(note->span.line, diagnostic->span.line)) {
            add_chain(out, palette, note->span.line);
        }
    }
}

void diagnostic_write_text(Buffer *out, const Diagnostic *diagnostic, bool color) {
    const Palette *palette = color ? &COLORS : &NO_COLORS;
    const bool is_error = diagnostic->severity == SEVERITY_ERROR;
    add_heading(out, palette, diagnostic->span, is_error ? palette->error : palette->warning,
                is_error ? "error" : "warning");
    buffer_add_string(out, palette->bold);
    printable_add_string(out, diagnostic->text);
    buffer_add_string(out, palette->plain);
    if (diagnostic->warning != WARNING_NONE) {
        buffer_printf(out, " [-W%s%s]", is_error ? "error,-W" : "",
                      warning_name(diagnostic->warning));
    }
    buffer_add_char(out, '\n');
    if (diagnostic->span.line) {
        add_excerpt(out, palette, diagnostic->span);
    }
    add_notes(out, palette, diagnostic);
}

void diagnostics_write_text(Buffer *out, const Diagnostics *diagnostics, bool color) {
    for (size_t i = 0; i < diagnostics->list.count; i++) {
        diagnostic_write_text(out, diagnostics->list.items[i], color);
    }
    const char *remark = remark_on_left_out(out->arena, diagnostics);
    if (remark) {
        const Palette *palette = color ? &COLORS : &NO_COLORS;
        add_heading(out, palette, NOWHERE, palette->note, "note");
        buffer_printf(out, "%s\n", remark);
    }
}
