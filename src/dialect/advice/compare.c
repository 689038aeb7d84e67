#include "dialect/advice/compare.h"

#include "resolve/emit/image.h"

#include <string.h>

enum { MOST_BYTES_SHOWN = 8 };

bool is_same_place(const Line *one, const Line *other) {
    return one && other && one->number == other->number &&
           strcmp(one->origin->file->path, other->origin->file->path) == 0;
}

static bool is_gap(const Statement *statement) {
    return statement->kind == STATEMENT_SPACE && statement->arguments->variant == SPACE_KIND_GAP;
}

// Gaps are left to difference_of_layouts.
static const Statement *with_size(const Statement *statement) {
    while (statement && (statement->size == 0 || is_gap(statement))) {
        statement = statement->next;
    }
    return statement;
}

LineBytes line_bytes_from(const Statement *statement) {
    LineBytes line = {.first = with_size(statement)};
    line.next = line.first;
    for (; line.next && line.next->line->sequence == line.first->line->sequence;
         line.next = with_size(line.next->next)) {
        line.size += line.next->size;
    }
    return line;
}

// Steps through the bytes of a line, however its statements divide them.
typedef struct Cursor {
    const Statement *statement;
    uint32_t index;
} Cursor;

static void advance(Cursor *cursor, uint32_t count) {
    cursor->index += count;
    if (cursor->index == cursor->statement->size) {
        *cursor = (Cursor){with_size(cursor->statement->next), 0};
    }
}

// Space that is only reserved matches any bytes. Whether that shows depends on the layout.
bool line_bytes_are_same(LineBytes one, LineBytes other) {
    Cursor left = {one.first, 0};
    Cursor right = {other.first, 0};
    for (uint32_t done = 0; one.size == other.size && done < one.size;) {
        const uint32_t left_rest = left.statement->size - left.index;
        const uint32_t right_rest = right.statement->size - right.index;
        const uint32_t count = left_rest < right_rest ? left_rest : right_rest;
        if (left.statement->bytes && right.statement->bytes &&
            memcmp(left.statement->bytes + left.index, right.statement->bytes + right.index,
                   count) != 0) {
            return false;
        }
        advance(&left, count);
        advance(&right, count);
        done += count;
    }
    return one.size == other.size;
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

Difference difference_of_bytes(Arena *arena, LineBytes ours, LineBytes theirs) {
    const size_t same = first_difference(ours, theirs);
    const size_t skipped = same < MOST_BYTES_SHOWN ? 0 : same;
    return (Difference){(ours.first ? ours : theirs).first->line,
                        describe_value(arena, ours, skipped),
                        describe_value(arena, theirs, skipped)};
}

// Of two different lines only the earlier is at fault: the other dialect made nothing of it.
static Difference difference_of_either(Arena *arena, LineBytes ours, LineBytes theirs) {
    if (ours.first && theirs.first && !is_same_place(ours.first->line, theirs.first->line)) {
        const bool ours_is_first = ours.first->line->sequence <= theirs.first->line->sequence;
        *(ours_is_first ? &theirs : &ours) = (LineBytes){0};
    }
    return difference_of_bytes(arena, ours, theirs);
}

// A line that differs in size moves all labels after it, so it is the one to name, even if an
// earlier line that uses such a label differs too.
Difference difference_of_lines(const Assembly *ours, const Assembly *theirs) {
    Arena *arena = ours->diagnostics.arena;
    Difference first = {0};
    LineBytes one = line_bytes_from(ours->program.statements);
    LineBytes other = line_bytes_from(theirs->program.statements);
    for (; one.first || other.first;
         one = line_bytes_from(one.next), other = line_bytes_from(other.next)) {
        if (!one.first || !other.first || one.size != other.size ||
            !is_same_place(one.first->line, other.first->line)) {
            return difference_of_either(arena, one, other);
        }
        if (!first.line && !line_bytes_are_same(one, other)) {
            first = difference_of_bytes(arena, one, other);
        }
    }
    return first;
}

// Returns the first statement that does not follow on from the one before it, or else space at the
// end, or else the first of all.
static const Statement *first_break(const Program *program) {
    const Extent *extents = program->extents.items;
    for (size_t i = 1; i < program->extents.count; i++) {
        if (extents[i].load != extents[i - 1].load + extents[i - 1].size || extents[i].reserved) {
            return extents[i].first;
        }
    }
    const Statement *last = extents->first;
    for (const Statement *each = with_size(last->next); each; each = with_size(each->next)) {
        last = each;
    }
    return last->kind == STATEMENT_SPACE ? last : extents->first;
}

static const uint8_t *flatten(Arena *arena, const Image *image) {
    uint8_t *bytes = memset(arena_alloc(arena, image_size(image)), image->fill, image_size(image));
    for (const Run *run = image->runs; run < image->runs + image->run_count; run++) {
        memcpy(bytes + (run->address - image->runs->address), run->bytes, run->size);
    }
    return bytes;
}

Difference difference_of_layouts(const Assembly *ours, const Assembly *theirs) {
    Arena *arena = ours->diagnostics.arena;
    if (ours->program.saves.count || !ours->program.extents.count) {
        return (Difference){0}; // A source that saves its own files does not depend on ours.
    }
    const Image our_image = image_of_output(arena, &ours->program, 0, PURPOSE_BINARY, NULL);
    const Image their_image = image_of_output(arena, &theirs->program, 0, PURPOSE_BINARY, NULL);
    const unsigned size = image_size(&our_image);
    const Line *line = first_break(&ours->program)->line;
    if (size != image_size(&their_image)) {
        return (Difference){
            line, arena_printf(arena, "a binary of %u byte%s", size, size == 1 ? "" : "s"),
            arena_printf(arena, "one of %u", (unsigned)image_size(&their_image))};
    }
    const uint8_t *our_bytes = size ? flatten(arena, &our_image) : NULL;
    const uint8_t *their_bytes = size ? flatten(arena, &their_image) : NULL;
    for (unsigned i = 0; i < size; i++) {
        if (our_bytes[i] == their_bytes[i]) {
            continue;
        }
        if (our_bytes[i] == our_image.fill && their_bytes[i] == their_image.fill) {
            return (Difference){line, arena_printf(arena, "a gap filled with %02Xh", our_bytes[i]),
                                arena_printf(arena, "one with %02Xh", their_bytes[i])};
        }
        return (Difference){
            line, arena_printf(arena, "a binary with %02Xh at offset %u", our_bytes[i], i),
            arena_printf(arena, "one with %02Xh there", their_bytes[i])};
    }
    return (Difference){0};
}
