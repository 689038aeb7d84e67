#include "dialect/crosscheck.h"

#include "dialect/compare.h"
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

static Resemblance resemblance_to(const Dialect *dialect, const Evidence *evidence,
                                  bool has_errors) {
    const DialectExtension *extension = dialect->extension;
    if (extension->signs && dialect_finds_use(evidence, extension->signs, USED_AS_DIRECTIVE)) {
        return RESEMBLANCE_SIGN;
    }
    const Resemblance judged =
        extension->resemblance ? extension->resemblance(evidence) : RESEMBLANCE_NONE;
    if (judged == RESEMBLANCE_NONE && has_errors && has_unknown_operation(extension, evidence)) {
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

// Returns the assembly with the fewest errors, or NULL if there is no candidate.
static const Assembly *try_candidates(Sources *sources, AssembleOptions options,
                                      Candidates candidates) {
    options.keep_lines = false;
    const Assembly *best = NULL;
    for (size_t i = 0; i < candidates.count; i++) {
        const Assembly *theirs = assembly_run(sources, &options, candidates.items[i], dialects);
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

void crosscheck(Sources *sources, const AssembleOptions *options, Assembly *ours) {
    const size_t our_errors = count_errors(&ours->diagnostics);
    const Assembly *best =
        try_candidates(sources, *options, list_candidates(&ours->evidence, our_errors > 0));
    const size_t their_errors = best ? count_errors(&best->diagnostics) : SIZE_MAX;
    if (their_errors < our_errors) {
        ours->advised_dialect = best->dialect;
        suggest(&ours->diagnostics, best);
    } else if (their_errors == 0 && !compare_lines(ours, best) && !options->has_fill) {
        compare_layouts(ours, best);
    }
}
