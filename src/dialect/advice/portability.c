// One difference moves labels and changes equates, and so would show in many lines. Only its cause
// is named: a line is passed over if a symbol that it uses differs already. A line that the other
// assembler refuses is passed over too, since that is no silent difference.
#include "dialect/advice/portability.h"

#include "dialect/advice/compare.h"
#include "dialect/dialects.h"

#include <stdlib.h>

static const char *const COMMON_DIALECTS[] = {"zedasm", "sjasmplus", "pasmo", "z80asm", "z88dk",
                                              "zmac",   "rasm",      "tasm",  "m80"};

// All that one reading of a line has made.
typedef struct LineResult {
    const ListedLine *listed;
    uint64_t place; // This stands for the line and the calls that led to it, in any assembly.
    LineBytes bytes;
    const Reference *references;
    size_t reference_count;
    bool is_refused;
} LineResult;

typedef struct Results {
    const Assembly *assembly;
    LineResult *items; // These are sorted by place, and then in the order of reading.
    size_t count;
} Results;

static uint64_t place_of(const Line *line) {
    uint64_t place = 0;
    for (; line; line = line->origin->site.line) {
        place = (place * 31 + (uintptr_t)line->origin->file) * 0x9E3779B97F4A7C15U + line->number;
    }
    return place;
}

static int compare_results(const void *left, const void *right) {
    const LineResult *one = left;
    const LineResult *other = right;
    if (one->place != other->place) {
        return one->place < other->place ? -1 : 1;
    }
    return one->listed < other->listed ? -1 : 1;
}

// Where the list of errors is cut short, any line after the last may have one.
static void mark_refused(const Diagnostics *diagnostics, Results results) {
    size_t last = 0;
    for (size_t i = 0; i < diagnostics->list.count; i++) {
        const Diagnostic *diagnostic = diagnostics->list.items[i];
        if (diagnostic->severity == SEVERITY_ERROR && diagnostic->span.line) {
            last = diagnostic->span.line->sequence;
            results.items[last - 1].is_refused = true;
        }
    }
    for (size_t i = last; diagnostics->errors_left_out && i < results.count; i++) {
        results.items[i].is_refused = true;
    }
}

static Results results_of(Arena *arena, const Assembly *assembly) {
    const Program *program = &assembly->program;
    const Results results = {assembly, ARENA_ARRAY(arena, LineResult, program->lines.count),
                             program->lines.count};
    for (size_t i = 0; i < results.count; i++) {
        const ListedLine *listed = &program->lines.items[i];
        results.items[i] = (LineResult){.listed = listed, .place = place_of(listed->line)};
    }
    for (LineBytes line = line_bytes_from(program->statements); line.first;
         line = line_bytes_from(line.next)) {
        results.items[line.first->line->sequence - 1].bytes = line;
    }
    for (size_t i = 0; i < program->references.count; i++) {
        const Reference *reference = &program->references.items[i];
        LineResult *result = &results.items[reference->span.line->sequence - 1];
        if (!result->references) {
            result->references = reference;
        }
        result->reference_count += result->references + result->reference_count == reference;
    }
    mark_refused(&assembly->diagnostics, results);
    qsort(results.items, results.count, sizeof(LineResult), compare_results);
    // An error in a loop is reported only for its first turn.
    for (size_t i = 1; i < results.count; i++) {
        const LineResult *before = &results.items[i - 1];
        results.items[i].is_refused |=
            before->is_refused && before->place == results.items[i].place;
    }
    return results;
}

static bool has_value(const Symbol *symbol) {
    return symbol && symbol->kind != SYMBOL_UNDEFINED && symbol->state == STATE_KNOWN;
}

static bool is_same_value(const Symbol *one, const Symbol *other) {
    return has_value(one) && has_value(other) && one->value.number == other->value.number;
}

static bool reads_address(const LineResult *line) {
    for (uint32_t i = 0; i < line->listed->token_count; i++) {
        if (line->listed->tokens[i].kind == TOKEN_DOLLARS) {
            return true;
        }
    }
    for (const Statement *each = line->bytes.first; each != line->bytes.next; each = each->next) {
        const bool is_padding =
            each->kind == STATEMENT_SPACE && each->arguments->variant == SPACE_KIND_PADDING;
        if (is_padding || (each->kind == STATEMENT_INSTRUCTION && each->encoding->branches)) {
            return true;
        }
    }
    return false;
}

// Whether a difference in the line may only be the echo of one elsewhere.
static bool depends_on_difference(const LineResult *ours, const LineResult *theirs) {
    for (size_t i = 0; i < theirs->reference_count; i++) {
        const Reference *reference = &theirs->references[i];
        const bool has_twin = i < ours->reference_count && !ours->references[i].defines;
        if (!reference->defines &&
            (!has_value(reference->symbol) ||
             (has_twin && !is_same_value(ours->references[i].symbol, reference->symbol)))) {
            return true;
        }
    }
    const bool has_moved = !ours->bytes.first || !theirs->bytes.first ||
                           ours->bytes.first->address != theirs->bytes.first->address;
    return has_moved && (reads_address(ours) || reads_address(theirs));
}

// Returns the definition of an equate or a variable in the line, or NULL.
static const Reference *equate_in(const LineResult *line) {
    for (size_t i = 0; i < line->reference_count; i++) {
        const Reference *reference = &line->references[i];
        if (reference->defines && reference->symbol->kind != SYMBOL_LABEL) {
            return reference;
        }
    }
    return NULL;
}

static bool value_of_equate(const Reference *equate, int32_t *value) {
    if (!equate || (!equate->has_value && !has_value(equate->symbol))) {
        return false;
    }
    *value = equate->has_value ? equate->value : (int32_t)(int64_t)equate->symbol->value.number;
    return true;
}

// In 16-bit arithmetic -1 is FFFFh, which gives the same bytes.
static Difference difference_of_equates(Arena *arena, const LineResult *ours,
                                        const LineResult *theirs) {
    int32_t one = 0;
    int32_t other = 0;
    if (!value_of_equate(equate_in(ours), &one) || !value_of_equate(equate_in(theirs), &other) ||
        one == other || (one < 0 && (uint16_t)one == other)) {
        return (Difference){0};
    }
    return (Difference){ours->listed->line, arena_printf(arena, "the value %d", one),
                        arena_printf(arena, "%d", other)};
}

// A line's warning, to which each further dialect that differs adds a note.
typedef struct Finding {
    const Line *line;
    Diagnostic *warning;
} Finding;

typedef struct Survey {
    Arena *arena;
    Diagnostics *diagnostics;
    VECTOR(Finding) findings;
} Survey;

static void report(Survey *survey, const Dialect *dialect, Difference difference) {
    for (size_t i = 0; i < survey->findings.count; i++) {
        const Finding *finding = &survey->findings.items[i];
        if (is_same_place(finding->line, difference.line)) {
            const char *text =
                arena_printf(survey->arena, "%s gives %s", dialect->name, difference.theirs);
            const Note *last = finding->warning->notes;
            while (last && last->next) {
                last = last->next;
            }
            // The same line may differ again, in each call of its macro.
            const char *latest = last ? last->text : strstr(finding->warning->text, "but ") + 4;
            if (!text_starts_with(text_of(latest), dialect->name)) {
                report_note(survey->diagnostics, finding->warning, NOWHERE, "%s", text);
            }
            return;
        }
    }
    Diagnostic *warning = report_warning(
        survey->diagnostics, WARNING_PORTABILITY, span_of_line(difference.line),
        "this gives %s, but %s gives %s", difference.ours, dialect->name, difference.theirs);
    if (warning) {
        VECTOR_PUSH(survey->arena, &survey->findings, ((Finding){difference.line, warning}));
    }
}

// Returns true if the line differs, whether or not it is the cause.
static bool compare_line(Survey *survey, const LineResult *ours, const LineResult *theirs,
                         const Assembly *their_assembly) {
    // After an error, a line may lack its bytes only because a macro or a condition was lost.
    const bool may_be_lost =
        their_assembly->diagnostics.errors > 0 && (!ours->bytes.first != !theirs->bytes.first);
    if (theirs->is_refused || may_be_lost) {
        return true;
    }
    const bool differs = !line_bytes_are_same(ours->bytes, theirs->bytes);
    if (depends_on_difference(ours, theirs) || survey->diagnostics->warnings_left_out) {
        return differs;
    }
    const Difference difference =
        differs ? difference_of_bytes(survey->arena, ours->bytes, theirs->bytes)
                : difference_of_equates(survey->arena, ours, theirs);
    if (difference.line) {
        report(survey, their_assembly->dialect, difference);
    }
    return differs;
}

// A line that only one of the two has read is compared with nothing.
static bool compare_all(Survey *survey, Results ours, Results theirs) {
    bool differs = false;
    for (size_t left = 0, right = 0; left < ours.count || right < theirs.count;) {
        const bool has_ours =
            left < ours.count &&
            (right == theirs.count || ours.items[left].place <= theirs.items[right].place);
        const bool has_theirs =
            right < theirs.count &&
            (left == ours.count || theirs.items[right].place <= ours.items[left].place);
        const LineResult absent = {.listed =
                                       (has_ours ? ours.items[left] : theirs.items[right]).listed};
        const LineResult *one = has_ours ? &ours.items[left++] : &absent;
        const LineResult *other = has_theirs ? &theirs.items[right++] : &absent;
        differs |= compare_line(survey, one, other, theirs.assembly);
    }
    return differs;
}

static void report_too_large(Assembly *ours, const char *name) {
    (void)report_warning(&ours->diagnostics, WARNING_PORTABILITY, NOWHERE,
                         "the source cannot be read to its end as %s, within the limits; that "
                         "dialect is not compared",
                         name);
}

void portability_check(Sources *sources, const AssembleOptions *options, Assembly *ours) {
    Survey survey = {.arena = sources->arena, .diagnostics = &ours->diagnostics};
    AssembleOptions again = *options;
    again.keep_lines = true;
    again.warnings = (WarningSettings){0};
    again.dialect = ours->dialect;
    again.work_done = ours->work;
    const Assembly *listed = assembly_run(sources, &again, ours->dialect, dialects);
    if (listed->diagnostics.stopped) {
        report_too_large(ours, ours->dialect->name);
        return;
    }
    const Results our_results = results_of(survey.arena, listed);
    again.work_done = listed->work;
    for (size_t i = 0; i < COUNT_OF(COMMON_DIALECTS); i++) {
        again.dialect = dialect_named(COMMON_DIALECTS[i]);
        if (again.dialect == ours->dialect) {
            continue;
        }
        const Assembly *theirs = assembly_run(sources, &again, again.dialect, dialects);
        again.work_done = theirs->work;
        if (theirs->diagnostics.stopped) {
            report_too_large(ours, again.dialect->name);
            continue;
        }
        const bool differs = compare_all(&survey, our_results, results_of(survey.arena, theirs));
        const Difference layout = differs || theirs->diagnostics.errors
                                      ? (Difference){0}
                                      : difference_of_layouts(listed, theirs);
        if (layout.line) {
            report(&survey, again.dialect, layout);
        }
    }
}
