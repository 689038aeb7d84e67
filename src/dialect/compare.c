#include "dialect/compare.h"

#include "resolve/emit/image.h"

#include <string.h>

enum { MOST_BYTES_SHOWN = 8 };

// The bytes of one line, which may be several statements.
typedef struct LineBytes {
    const Statement *first;
    const Statement *next; // This is the first statement of the next line that has bytes.
    uint32_t size;
} LineBytes;

bool is_same_place(const Line *one, const Line *other) {
    return one && other && one->number == other->number &&
           strcmp(one->origin->file->path, other->origin->file->path) == 0;
}

static bool is_gap(const Statement *statement) {
    return statement->kind == STATEMENT_SPACE && statement->arguments->variant == SPACE_KIND_GAP;
}

// Gaps are left to compare_layouts.
static const Statement *with_size(const Statement *statement) {
    while (statement && (statement->size == 0 || is_gap(statement))) {
        statement = statement->next;
    }
    return statement;
}

static LineBytes line_from(const Statement *statement) {
    LineBytes line = {.first = with_size(statement)};
    line.next = line.first;
    for (; line.next && line.next->line->sequence == line.first->line->sequence;
         line.next = with_size(line.next->next)) {
        line.size += line.next->size;
    }
    return line;
}

static bool has_same_bytes(LineBytes one, LineBytes other) {
    const Statement *left = one.first;
    const Statement *right = other.first;
    for (; left != one.next && right != other.next;
         left = with_size(left->next), right = with_size(right->next)) {
        if (left->size != right->size ||
            (left->bytes && right->bytes && memcmp(left->bytes, right->bytes, left->size) != 0)) {
            return false;
        }
    }
    return true;
}

static size_t first_difference(LineBytes one, LineBytes other) {
    size_t index = 0;
    while (one.first && other.first && one.first->bytes && other.first->bytes &&
           index < one.first->size && index < other.first->size &&
           one.first->bytes[index] == other.first->bytes[index]) {
        index++;
    }
    return index;
}

static const char *describe(Arena *arena, LineBytes line, size_t skipped) {
    Buffer text = {.arena = arena};
    buffer_add_string(&text, skipped ? " ..." : "");
    size_t index = 0;
    for (const Statement *part = line.first; part != line.next; part = with_size(part->next)) {
        for (uint32_t i = 0; part->bytes && i < part->size; i++, index++) {
            if (index >= skipped && index < skipped + MOST_BYTES_SHOWN) {
                buffer_printf(&text, " %02X", part->bytes[i]);
            }
        }
    }
    buffer_add_string(&text, index > skipped + MOST_BYTES_SHOWN ? " ..." : "");
    return index ? buffer_string(&text) + 1 : "no bytes";
}

// A single byte or word is given in decimal too.
static const char *describe_value(Arena *arena, LineBytes line, size_t skipped) {
    const char *bytes = describe(arena, line, skipped);
    const Statement *data = line.first;
    if (!data || data->kind != STATEMENT_DATA || line.size > 2 || data->size != line.size) {
        return bytes;
    }
    return arena_printf(arena, "%s (%d)", bytes,
                        data->bytes[0] | (line.size == 2 ? data->bytes[1] << 8 : 0));
}

static void warn(Assembly *ours, const Assembly *theirs, const Line *line, const char *our_result,
                 const char *their_result) {
    const char *name = theirs->dialect->name;
    Diagnostic *warning = report_warning(
        &ours->diagnostics, WARNING_DIALECT, span_of_line(line),
        "this gives %s, but the source looks written for %s, where it gives %s; pass --dialect %s",
        our_result, name, their_result, name);
    report_note(&ours->diagnostics, warning, NOWHERE,
                "--dialect zedasm keeps the result as it is, without this warning");
}

static void warn_of_line(Assembly *ours, const Assembly *theirs, LineBytes our_line,
                         LineBytes their_line) {
    Arena *arena = ours->diagnostics.arena;
    if (our_line.first && their_line.first &&
        !is_same_place(our_line.first->line, their_line.first->line)) {
        // Only the earlier of the two lines is at fault: the other dialect made nothing of it.
        const bool ours_is_first =
            our_line.first->line->sequence <= their_line.first->line->sequence;
        if (ours_is_first) {
            their_line = (LineBytes){0};
        } else {
            our_line = (LineBytes){0};
        }
    }
    const size_t same = first_difference(our_line, their_line);
    const size_t skipped = same < MOST_BYTES_SHOWN ? 0 : same;
    warn(ours, theirs, (our_line.first ? our_line : their_line).first->line,
         describe_value(arena, our_line, skipped), describe_value(arena, their_line, skipped));
}

// A line that differs in size moves all labels after it, so it is the one to name, even if an
// earlier line that uses such a label differs too.
bool compare_lines(Assembly *ours, const Assembly *theirs) {
    LineBytes differing[2] = {{0}};
    LineBytes one = line_from(ours->program.statements);
    LineBytes other = line_from(theirs->program.statements);
    for (; one.first || other.first; one = line_from(one.next), other = line_from(other.next)) {
        if (!one.first || !other.first || one.size != other.size ||
            !is_same_place(one.first->line, other.first->line)) {
            warn_of_line(ours, theirs, one, other);
            return true;
        }
        if (!differing[0].first && !has_same_bytes(one, other)) {
            differing[0] = one;
            differing[1] = other;
        }
    }
    if (differing[0].first) {
        warn_of_line(ours, theirs, differing[0], differing[1]);
    }
    return differing[0].first != NULL;
}

static bool has_gap(const Image *image) {
    uint32_t filled = 0;
    for (size_t i = 0; i < image->run_count; i++) {
        filled += image->runs[i].size;
    }
    return filled < image_size(image);
}

// The first extent that does not follow the one before it, or else the first.
static const Extent *first_break(const Program *program) {
    const Extent *extents = program->extents.items;
    for (size_t i = 1; i < program->extents.count; i++) {
        if (extents[i].load != extents[i - 1].load + extents[i - 1].size || extents[i].reserved) {
            return &extents[i];
        }
    }
    return extents;
}

void compare_layouts(Assembly *ours, const Assembly *theirs) {
    Arena *arena = ours->diagnostics.arena;
    if (ours->program.saves.count || !ours->program.extents.count) {
        return; // A source that saves its own files does not depend on the layout of ours.
    }
    const Image our_image = image_of_output(arena, &ours->program, 0, PURPOSE_BINARY, NULL);
    const Image their_image = image_of_output(arena, &theirs->program, 0, PURPOSE_BINARY, NULL);
    const uint32_t our_size = image_size(&our_image);
    const uint32_t their_size = image_size(&their_image);
    const Line *line = first_break(&ours->program)->first->line;
    if (our_size != their_size) {
        warn(ours, theirs, line,
             arena_printf(arena, "a binary of %u byte%s", (unsigned)our_size,
                          our_size == 1 ? "" : "s"),
             arena_printf(arena, "one of %u", (unsigned)their_size));
    } else if (our_image.fill != their_image.fill && has_gap(&our_image)) {
        warn(ours, theirs, line, arena_printf(arena, "a gap filled with %02Xh", our_image.fill),
             arena_printf(arena, "one with %02Xh", their_image.fill));
    }
}
