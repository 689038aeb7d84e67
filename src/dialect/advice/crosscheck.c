#include "dialect/advice/crosscheck.h"

#include "dialect/advice/agreement.h"
#include "dialect/advice/compare.h"
#include "dialect/dialects.h"

enum { MOST_DIALECTS_TRIED = 4 };

typedef struct Candidates {
    const Dialect *items[MOST_DIALECTS_TRIED];
    size_t count;
} Candidates;

static bool has_unknown_operation(const DialectExtension *extension, const Evidence *evidence) {
    for (size_t i = 0; i < MOST_DIALECT_TABLES; i++) {
        for (const Directive *row = extension->directives[i]; row && row->spellings; row++) {
            if (row->run != setting_ignored &&
                dialect_finds_use(evidence, row->spellings, USED_UNKNOWN)) {
                return true;
            }
        }
    }
    return false;
}

static bool has_any_fact(const Evidence *evidence, FactSet facts) {
    for (size_t fact = 0; facts; fact++, facts >>= 1) {
        if ((facts & 1) && evidence->facts[fact]) {
            return true;
        }
    }
    return false;
}

static Resemblance resemblance_to(const Dialect *dialect, const Evidence *evidence,
                                  bool has_errors) {
    const DialectExtension *extension = dialect->extension;
    if (has_any_fact(evidence, extension->sign_facts) ||
        (extension->signs && dialect_finds_use(evidence, extension->signs, USED_AS_DIRECTIVE))) {
        return RESEMBLANCE_SIGN;
    }
    const Resemblance judged =
        extension->resemblance ? extension->resemblance(evidence) : RESEMBLANCE_NONE;
    if (judged == RESEMBLANCE_NONE && has_errors &&
        (has_any_fact(evidence, extension->hint_facts) ||
         has_unknown_operation(extension, evidence))) {
        return RESEMBLANCE_HINT;
    }
    return judged;
}

// The closest come first. Of two dialects of one assembler, only the first is tried.
static Candidates list_candidates(const Evidence *evidence, bool has_errors) {
    const Resemblance least = has_errors ? RESEMBLANCE_HINT : RESEMBLANCE_STYLE;
    Candidates candidates = {0};
    for (Resemblance wanted = RESEMBLANCE_SIGN; wanted >= least; wanted--) {
        for (const Dialect *const *dialect = dialects + 1;
             *dialect && candidates.count < MOST_DIALECTS_TRIED; dialect++) {
            bool is_variant = false;
            for (const Dialect *const *earlier = dialects; earlier < dialect; earlier++) {
                is_variant |= (*earlier)->extension == (*dialect)->extension;
            }
            if (!is_variant && resemblance_to(*dialect, evidence, has_errors) == wanted) {
                candidates.items[candidates.count++] = *dialect;
            }
        }
    }
    return candidates;
}

// A dialect that only warns, as of a misspelt mnemonic that it takes for a label, has not made
// sense of the line either.
static bool objects_to(const Diagnostics *diagnostics, const Line *line) {
    for (size_t i = 0; i < diagnostics->list.count; i++) {
        const Diagnostic *diagnostic = diagnostics->list.items[i];
        const bool is_objection = diagnostic->warning == WARNING_NONE ||
                                  diagnostic->warning == WARNING_KEYWORD_LABEL ||
                                  diagnostic->warning == WARNING_IGNORED_TEXT;
        if (is_objection && is_same_place(diagnostic->span.line, line)) {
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

static void suggest(Diagnostics *ours, const Assembly *theirs, size_t their_errors) {
    const char *name = theirs->dialect->name;
    for (size_t i = 0; i < ours->list.count; i++) {
        Diagnostic *error = ours->list.items[i];
        if (error->warning != WARNING_NONE || objects_to(&theirs->diagnostics, error->span.line)) {
            continue;
        }
        if (their_errors == 0) {
            report_note(
                ours, error, NOWHERE,
                "this assembles as %s does it; try --dialect %s, or '.dialect %s' at the top", name,
                name, name);
        } else if (their_errors <= ours->errors / 2) {
            report_note(ours, error, NOWHERE,
                        "%s has no error on this line, but %zu elsewhere; try --dialect %s", name,
                        their_errors, name);
        }
        return;
    }
}

// All readings of a source share one limit, so the check cannot multiply the time of a huge loop.
static bool leaves_room(const Sources *sources, size_t work_done, size_t work) {
    return work_done + work <= LIMIT_WORK && sources->arena->total <= LIMIT_MEMORY / 2;
}

// Returns the assembly with the fewest errors, or NULL if none could be tried.
static const Assembly *try_candidates(Sources *sources, AssembleOptions options,
                                      Candidates candidates, size_t work) {
    options.keep_lines = false;
    options.warnings = (WarningSettings){0};
    options.work_done = work;
    const Assembly *best = NULL;
    for (size_t i = 0; i < candidates.count && leaves_room(sources, options.work_done, work); i++) {
        options.dialect = candidates.items[i];
        const Assembly *theirs = assembly_run(sources, &options, options.dialect, dialects);
        const size_t errors = count_errors(&theirs->diagnostics);
        options.work_done = theirs->work;
        if (!best || errors < count_errors(&best->diagnostics)) {
            best = theirs;
        }
        if (errors == 0 || theirs->diagnostics.stopped) {
            break;
        }
    }
    return best;
}

static void offer_choice(Diagnostics *diagnostics, Diagnostic *warning, const char *name) {
    report_note(diagnostics, warning, NOWHERE,
                "if this result is the one meant, put '.dialect zedasm' at the top of the source");
    report_note(diagnostics, warning, NOWHERE,
                "if that of %s is, put '.dialect %s' there, or pass --dialect %s", name, name,
                name);
}

static void warn_of_difference(Assembly *ours, const Assembly *theirs, bool has_fill) {
    Difference difference = difference_of_lines(ours, theirs);
    if (!difference.line && !has_fill) {
        difference = difference_of_layouts(ours, theirs);
    }
    if (difference.line) {
        const char *name = theirs->dialect->name;
        Diagnostic *warning =
            report_warning(&ours->diagnostics, WARNING_DIALECT, span_of_line(difference.line),
                           "this gives %s, but the source looks written for %s, where it gives %s",
                           difference.ours, name, difference.theirs);
        offer_choice(&ours->diagnostics, warning, name);
    }
}

void crosscheck(Sources *sources, const AssembleOptions *options, Assembly *ours) {
    const size_t our_errors = count_errors(&ours->diagnostics);
    const Candidates candidates = list_candidates(&ours->evidence, our_errors > 0);
    if (candidates.count == 0 || (our_errors == 0 && surely_agrees(ours, candidates.items[0]))) {
        return;
    }
    const Assembly *best = try_candidates(sources, *options, candidates, ours->work);
    const size_t their_errors = best ? count_errors(&best->diagnostics) : SIZE_MAX;
    if (their_errors < our_errors) {
        ours->advised_dialect = best->dialect;
        suggest(&ours->diagnostics, best, their_errors);
    } else if (their_errors == 0) {
        warn_of_difference(ours, best, options->has_fill);
    } else if (!best && our_errors == 0) {
        const char *name = candidates.items[0]->name;
        Diagnostic *warning = report_warning(
            &ours->diagnostics, WARNING_DIALECT, NOWHERE,
            "the source looks written for %s, and is too large to be compared in that dialect",
            name);
        offer_choice(&ours->diagnostics, warning, name);
    }
}
