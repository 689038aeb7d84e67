#include "front/crosscheck.h"

#include "front/attempt.h"
#include "front/dialects.h"
#include "resolve/emit/image.h"

enum { MOST_DIALECTS_TRIED = 4, MOST_BYTES_SHOWN = 8 };

// Habits that together give an assembler away, though each alone is common.
typedef struct Style {
    DialectId dialect;
    unsigned present;
    unsigned absent;
} Style;

static const Style styles[] = {
    {DIALECT_TASM, MARK_HASH_DIRECTIVE | MARK_DOTTED_DIRECTIVE, 0},
    {DIALECT_TASM, MARK_DOTTED_END | MARK_DOTTED_HABIT, MARK_UNDOTTED_DATA},
    // TASM knows no DB, so such a source has moved on to the assembler that takes both.
    {DIALECT_ZASM, MARK_DOTTED_END | MARK_DOTTED_HABIT | MARK_UNDOTTED_DATA, MARK_HASH_DIRECTIVE},
    {DIALECT_TASM, MARK_DOTTED_END | MARK_DOTTED_FILL, 0},
    {DIALECT_SJASM, MARK_HEADER_BEFORE_ORIGIN, 0},
    {DIALECT_SJASMPLUS, MARK_DEFINE | MARK_OUTPUT, 0},
    {DIALECT_Z80ASM, MARK_COLON_MACRO | MARK_COLON_EQUATE, MARK_BARE_LABEL | MARK_DOTTED_DIRECTIVE},
};

typedef struct Candidates {
    const Dialect *items[MOST_DIALECTS_TRIED];
    size_t count;
} Candidates;

// The bytes of one line, which may be several statements.
typedef struct LineBytes {
    const Statement *first;
    const Statement *next; // the first of the next line that has any
    uint32_t size;
} LineBytes;

static unsigned marked_dialects(Marks marks) {
    unsigned marked = marks.seen & IN_ALL;
    for (const Style *style = styles; style < styles + COUNT_OF(styles); style++) {
        if ((marks.seen & (style->present | style->absent)) == style->present) {
            marked |= 1U << style->dialect;
        }
    }
    return marked;
}

static bool is_same_place(const Line *one, const Line *other) {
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
static bool compare_lines(Assembly *ours, const Assembly *theirs) {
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

// Every line is the same, but the dialects may still treat gaps and reserved space differently.
static void compare_layouts(Assembly *ours, const Assembly *theirs) {
    Arena *arena = ours->diagnostics.arena;
    if (ours->program.saves.count || !ours->program.extents.count) {
        return; // a source that saves its own files does not depend on the layout of ours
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

static bool has_error_at(const Diagnostics *diagnostics, const Line *line) {
    for (size_t i = 0; i < diagnostics->list.count; i++) {
        const Diagnostic *diagnostic = diagnostics->list.items[i];
        if (diagnostic->warning == WARNING_NONE && is_same_place(diagnostic->span.line, line)) {
            return true;
        }
    }
    return false;
}

static size_t count_errors(const Diagnostics *diagnostics) {
    size_t count = diagnostics->stopped ? SIZE_MAX / 2 : 0;
    for (size_t i = 0; i < diagnostics->list.count; i++) {
        count += diagnostics->list.items[i]->warning == WARNING_NONE;
    }
    return count;
}

static void suggest(Diagnostics *ours, const Assembly *theirs) {
    for (size_t i = 0; i < ours->list.count; i++) {
        Diagnostic *error = ours->list.items[i];
        if (error->warning == WARNING_NONE &&
            !has_error_at(&theirs->diagnostics, error->span.line)) {
            report_note(ours, error, NOWHERE, "this assembles as %s does it; try --dialect %s",
                        theirs->dialect->name, theirs->dialect->name);
            return;
        }
    }
}

// A dialect that has left a mark of its own comes before one that only habits point to.
static Candidates list_candidates(Marks marks, bool has_errors) {
    const unsigned rounds[] = {marks.seen & IN_ALL, marked_dialects(marks),
                               has_errors ? marks.suspected : 0};
    Candidates candidates = {0};
    unsigned listed = IN(DEFAULT);
    for (size_t round = 0; round < COUNT_OF(rounds); round++) {
        for (unsigned id = 0; id < DIALECT_COUNT && candidates.count < MOST_DIALECTS_TRIED; id++) {
            if (rounds[round] & ~listed & 1U << id) {
                listed |= 1U << id;
                candidates.items[candidates.count++] = &dialects[id];
            }
        }
    }
    return candidates;
}

// The assembly with the fewest errors, or NULL if there is no candidate.
static const Assembly *try_candidates(Sources *sources, AssembleOptions options,
                                      Candidates candidates) {
    options.keep_lines = false;
    const Assembly *best = NULL;
    for (size_t i = 0; i < candidates.count; i++) {
        Marks unused = {0};
        const Assembly *theirs = attempt_assembly(sources, &options, candidates.items[i], &unused);
        const size_t errors = count_errors(&theirs->diagnostics);
        if (!best || errors < count_errors(&best->diagnostics)) {
            best = theirs;
        }
        if (errors == 0 || theirs->diagnostics.stopped) {
            break;
        }
    }
    return best;
}

void crosscheck(Sources *sources, const AssembleOptions *options, Marks marks, Assembly *ours) {
    const size_t our_errors = count_errors(&ours->diagnostics);
    const Assembly *best =
        try_candidates(sources, *options, list_candidates(marks, our_errors > 0));
    const size_t their_errors = best ? count_errors(&best->diagnostics) : SIZE_MAX;
    if (their_errors < our_errors) {
        suggest(&ours->diagnostics, best);
    } else if (their_errors == 0 && !compare_lines(ours, best) && !options->has_fill) {
        compare_layouts(ours, best);
    }
}
