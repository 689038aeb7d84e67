// Each option that the source gives no occasion to is set to our value, in a copy of their dialect.
// If the copy is then ours, the two agree. So an option that this file does not know counts as a
// difference, and a new one can cost time, but never a warning.
#include "dialect/advice/agreement.h"

#include "dialect/dialects.h"

// What the names of a source show.
typedef struct NameUse {
    bool has_at_sign;
    bool has_local; // A symbol starts with the local prefix of either dialect.
    bool has_text;  // An equate is a string.
} NameUse;

static NameUse use_of_names(const Names *names, const Dialect *theirs) {
    NameUse use = {0};
    for (const Name *name = names_next(names, NULL); name; name = names_next(names, name)) {
        use.has_at_sign |= memchr(name->text, '@', name->length) != NULL;
        if (name->symbol && name->symbol->kind != SYMBOL_UNDEFINED) {
            use.has_text |= name->symbol->is_string;
            use.has_local |= name->symbol->local || name->symbol->hidden || name->text[0] == '.' ||
                             name->text[0] == theirs->scope.local_prefix;
        }
    }
    return use;
}

static bool groups_alike(const Evidence *evidence, const Level *levels) {
    for (size_t outer = 0; outer < OP_COUNT; outer++) {
        if (outer >= OP_PLUS && evidence->operators[outer] && levels[outer]) {
            return false;
        }
        for (size_t inner = 0; evidence->operators[outer] && inner < OP_COUNT; inner++) {
            const unsigned sides = evidence->nestings[outer][inner];
            const Level level = levels[outer];
            const bool is_from_left = level != LEVEL_AS_IN_C && level != LEVEL_POWER &&
                                      level != LEVEL_ORDER_FROM_RIGHT &&
                                      level != LEVEL_EQUALITY_FROM_RIGHT;
            const bool fits_left = is_from_left && levels[inner] >= level;
            const bool fits_right = is_from_left && levels[inner] > level;
            if (((sides & NESTED_ON_LEFT) && !fits_left) ||
                ((sides & NESTED_ON_RIGHT) && !fits_right)) {
                return false;
            }
        }
    }
    return true;
}

static bool has_truth_values(const Evidence *evidence) {
    for (size_t op = 0; op < OP_COUNT; op++) {
        const bool gives_truth = operator_compares((Operator)op) || op == OP_LOGICAL_AND ||
                                 op == OP_LOGICAL_OR || op == OP_NOT || op >= OP_DEFINED;
        if (gives_truth && evidence->operators[op]) {
            return true;
        }
    }
    return false;
}

static bool has_space_without_fill(const Program *program) {
    for (const Statement *each = program->statements; each; each = each->next) {
        if (each->kind == STATEMENT_SPACE && !each->arguments->values[1]) {
            return true;
        }
    }
    return false;
}

static bool acts_alike(const Assembly *ours, const Directive *our_row, const Directive *their_row) {
    const bool *facts = ours->evidence.facts;
    if (our_row->run != their_row->run) {
        return false;
    }
    if (our_row->run == files_end) {
        return ours->program.inputs.count == 1;
    }
    if (our_row->run == defines_define && their_row->variant == DEFINE_ON_ONE_LINE) {
        return !facts[FACT_DEFINE_OVER_LINES];
    }
    if (our_row->run == space_block && their_row->variant == FILL_WITH_ONES) {
        return !has_space_without_fill(&ours->program);
    }
    return our_row->variant == their_row->variant;
}

// A word that is their directive and not ours may be a label or a macro here.
static bool has_same_directives(const Assembly *ours, const Directive *row) {
    for (; row && row->spellings; row++) {
        for (const char *spellings = row->spellings; *spellings;) {
            const Text spelling = language_next_spelling(&spellings);
            const Name *name = names_find(ours->evidence.names, spelling.start, spelling.length);
            const Word *word = name ? name->word : NULL;
            if (!word || !word->directive ||
                (word->uses && !acts_alike(ours, word->directive, row))) {
                return false;
            }
        }
    }
    return true;
}

// Both sides are byte-for-byte copies of constants, whose padding is zero. Were it not, the result
// would only be a second assembly.
static bool has_same_bytes(const void *one, const void *other, size_t size) {
    return memcmp(one, other, size) == 0;
}

static bool has_same_extension(const Assembly *ours, const DialectExtension *theirs) {
    DialectExtension rest;
    memcpy(&rest, theirs, sizeof rest);
    for (size_t i = 0; i < MOST_DIALECT_TABLES; i++) {
        if (!has_same_directives(ours, rest.directives[i])) {
            return false;
        }
        rest.directives[i] = NULL;
    }
    rest.signs = NULL;
    rest.sign_facts = 0;
    rest.hint_facts = 0;
    rest.resemblance = NULL;
    static const DialectExtension nothing;
    return has_same_bytes(&rest, &nothing, sizeof rest);
}

static void waive_names(const Assembly *ours, Dialect *rest) {
    const Dialect *dialect = ours->dialect;
    const NameUse use = use_of_names(ours->evidence.names, rest);
    // With a prefix of its own for local labels, a dialect takes no dotted directive for a label.
    if (!ours->evidence.facts[FACT_OPERATION_IN_COLUMN_ZERO] && rest->scope.local_prefix) {
        rest->scope.column_zero_is_label = dialect->scope.column_zero_is_label;
    }
    if (!use.has_text) {
        rest->expression.equates_keep_text = dialect->expression.equates_keep_text;
    }
    if (!use.has_at_sign) {
        rest->lexical.at_radix = dialect->lexical.at_radix;
        rest->scope.at_sign = dialect->scope.at_sign;
    }
    if (!use.has_local) {
        rest->scope.locals = dialect->scope.locals;
        rest->scope.local_prefix = dialect->scope.local_prefix;
    }
    if (!dialect_finds_use(&ours->evidence, "ifdef ifndef elifdef elseifdef elifndef elseifndef",
                           USED_AS_DIRECTIVE) &&
        !ours->program.definition_lines) {
        rest->macro.ifdef_ignores_symbols = dialect->macro.ifdef_ignores_symbols;
    }
}

// A parameter in a string is noted by the mark beside it, if it has one.
static bool may_paste_in_string(const Evidence *evidence) {
    const bool *facts = evidence->facts;
    return facts[FACT_PARAMETER_IN_STRING] || facts[FACT_PARAMETER_IN_BRACES] ||
           facts[FACT_PARAMETER_PASTED_BY_AMPERSAND] || facts[FACT_PARAMETER_BESIDE_AMPERSAND];
}

bool surely_agrees(const Assembly *ours, const Dialect *theirs) {
    const Evidence *evidence = &ours->evidence;
    const Dialect *dialect = ours->dialect;
    if (!has_same_extension(ours, theirs->extension)) {
        return false;
    }
    Dialect rest;
    memcpy(&rest, theirs, sizeof rest);
    rest.name = dialect->name;
    rest.extension = dialect->extension;
    // These only forgive what would have been an error here.
    rest.expression.truncates = dialect->expression.truncates;
    rest.scope.equates_may_change = dialect->scope.equates_may_change;

    waive_names(ours, &rest);
    if (!evidence->facts[FACT_COLON_SEPARATES] && rest.lexical.separators &&
        strcmp(rest.lexical.separators, "\\") == 0) {
        rest.lexical.separators = dialect->lexical.separators;
    }
    if (rest.expression.levels && groups_alike(evidence, rest.expression.levels)) {
        rest.expression.levels = dialect->expression.levels;
    }
    if (ours->program.inputs.count == 1) {
        rest.search = dialect->search;
    }
    if (!has_truth_values(evidence)) {
        rest.expression.true_is_one = dialect->expression.true_is_one;
    }
    if (!has_space_without_fill(&ours->program)) {
        rest.layout.space = dialect->layout.space;
    }
    if (!evidence->facts[FACT_DEFINE_REPEATED]) {
        rest.macro.first_define_stays = dialect->macro.first_define_stays;
    }
    if (rest.macro.pasting == (PASTE_USUAL | PASTE_IN_STRINGS) && !may_paste_in_string(evidence)) {
        rest.macro.pasting = dialect->macro.pasting;
    }
    if (!evidence->facts[FACT_LABEL_ON_ORIGIN]) {
        rest.layout.origin_label_is_new = dialect->layout.origin_label_is_new;
    }
    return has_same_bytes(&rest, dialect, sizeof rest);
}
