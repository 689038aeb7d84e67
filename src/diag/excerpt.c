#include "diag/excerpt.h"

#include "base/printable.h"

enum { TAB_STOP = 8, CONTEXT_WIDTH = 60, MOST_BYTES = 4 * EXCERPT_WIDTH };

static const char ELLIPSIS[] = "...";

// Walks along a line, a character at a time.
typedef struct Cursor {
    const char *text;
    size_t length;
    size_t offset;
    size_t column;
} Cursor;

static inline void advance(Cursor *cursor) {
    if (is_plain_ascii(cursor->text[cursor->offset])) {
        cursor->offset++;
        cursor->column++;
        return;
    }
    const Glyph glyph =
        printable_glyph(cursor->text + cursor->offset, cursor->length - cursor->offset);
    cursor->offset += glyph.size;
    cursor->column += glyph.code == '\t' ? TAB_STOP - cursor->column % TAB_STOP : glyph.width;
}

static Cursor moved_to(Cursor cursor, size_t offset) {
    while (cursor.offset < offset && cursor.offset < cursor.length) {
        advance(&cursor);
    }
    return cursor;
}

// Combining characters take no columns, so bytes are counted too.
static bool fits(Cursor from, Cursor to, size_t width) {
    return to.column - from.column <= width && to.offset - from.offset <= MOST_BYTES;
}

static Cursor window_start(Cursor cursor, Cursor start, Cursor end) {
    if (!fits(cursor, end, EXCERPT_WIDTH)) {
        while (!fits(cursor, start, CONTEXT_WIDTH)) {
            advance(&cursor);
        }
    }
    return cursor;
}

// Returns where it stopped.
static Cursor add_window(Buffer *out, Cursor first) {
    Cursor cursor = first;
    while (cursor.offset < cursor.length && fits(first, cursor, EXCERPT_WIDTH)) {
        const Cursor before = cursor;
        advance(&cursor);
        if (cursor.text[before.offset] == '\t') {
            buffer_add_repeated(out, ' ', cursor.column - before.column);
        } else {
            printable_add(out, cursor.text + before.offset, cursor.offset - before.offset);
        }
    }
    return cursor;
}

Excerpt excerpt_of(Arena *arena, Span span) {
    span = span_as_typed(span);
    const Cursor line = {.text = span.line->text, .length = line_length(span.line)};
    const Cursor start = moved_to(line, span.offset);
    const Cursor end = moved_to(start, (size_t)span.offset + span.length);
    const Cursor first = window_start(line, start, end);

    Buffer text = {.arena = arena};
    buffer_add_string(&text, first.offset ? ELLIPSIS : "");
    const size_t indent = text.size + start.column - first.column;
    const Cursor last = add_window(&text, first);
    buffer_add_string(&text, last.offset < line.length ? ELLIPSIS : "");

    const size_t end_column = end.column < last.column ? end.column : last.column;
    return (Excerpt){buffer_string(&text), indent,
                     end_column > start.column ? end_column - start.column : 1};
}
