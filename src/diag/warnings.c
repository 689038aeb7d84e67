#include "diag/warnings.h"

#include <string.h>

static const char *const warning_names[WARNING_COUNT] = {
    [WARNING_NONE] = "all",
    [WARNING_BANK] = "bank",
    [WARNING_BINARY_OR_LABEL] = "binary-or-label",
    [WARNING_BITWISE_NOT] = "bitwise-not",
    [WARNING_BUILTIN_DATA] = "builtin-data",
    [WARNING_CASE] = "case",
    [WARNING_DIALECT] = "dialect",
    [WARNING_EARLY_USE] = "early-use",
    [WARNING_EMPTY_OPERAND] = "empty-operand",
    [WARNING_ESCAPE] = "escape",
    [WARNING_IGNORED_TEXT] = "ignored-text",
    [WARNING_KEYWORD_LABEL] = "keyword-label",
    [WARNING_LABEL_ADDRESS] = "label-address",
    [WARNING_OUTPUT] = "output",
    [WARNING_OVERLAP] = "overlap",
    [WARNING_PARENTHESES] = "parentheses",
    [WARNING_PIXELS] = "pixels",
    [WARNING_PORTABILITY] = "portability",
    [WARNING_PRECEDENCE] = "precedence",
    [WARNING_REDEFINED] = "redefined",
    [WARNING_REGISTER_NAME] = "register-name",
    [WARNING_SKIPPED_FILE] = "skipped-file",
    [WARNING_STRING_COUNT] = "string-count",
    [WARNING_TRUNCATION] = "truncation",
    [WARNING_UNDOCUMENTED] = "undocumented",
    [WARNING_USER] = "user",
};

typedef struct Flag {
    const char *text;
    size_t length;
} Flag;

const char *warning_name(Warning warning) {
    return warning_names[warning];
}

static bool take_prefix(Flag *flag, const char *prefix) {
    const size_t length = strlen(prefix);
    if (flag->length < length || memcmp(flag->text, prefix, length) != 0) {
        return false;
    }
    *flag = (Flag){flag->text + length, flag->length - length};
    return true;
}

static bool flag_is(Flag flag, const char *text) {
    return take_prefix(&flag, text) && flag.length == 0;
}

bool warnings_apply(WarningSettings *settings, const char *flag, size_t length) {
    Flag rest = {flag, length};
    const Choice choice = take_prefix(&rest, "no-") ? CHOICE_OFF : CHOICE_ON;
    if (flag_is(rest, "error")) {
        settings->all_fatal = choice == CHOICE_ON;
        return true;
    }
    const bool about_errors = take_prefix(&rest, "error=");
    bool known = false;
    for (size_t i = WARNING_NONE + 1; i < WARNING_COUNT; i++) {
        // Portability is no fault in a source, and costs an assembly for each dialect.
        const bool is_among_all = i != WARNING_PORTABILITY || choice == CHOICE_OFF;
        if (flag_is(rest, warning_names[i]) ||
            (is_among_all && flag_is(rest, warning_names[WARNING_NONE]))) {
            known = true;
            if (about_errors) {
                settings->fatal[i] = choice;
            }
            if (!about_errors || choice == CHOICE_ON) {
                settings->shown[i] = choice;
            }
        }
    }
    return known;
}

// The line nearest to the warning has the last word.
static void apply_comments(WarningSettings *settings, const Line *line) {
    if (line->origin->kind != ORIGIN_FILE) {
        apply_comments(settings, line->origin->site.line);
    }
    const Line *typed = span_as_typed((Span){.line = line}).line;
    for (const char *at = typed->text + typed->end; *at != '\n'; at++) {
        if (at[0] == '-' && at[1] == 'W') {
            (void)warnings_apply(settings, at + 2, strcspn(at + 2, " \t,\n"));
        }
    }
}

Severity warning_severity(const WarningSettings *settings, Warning warning, const Line *line) {
    WarningSettings here = *settings;
    if (line) {
        apply_comments(&here, line);
    }
    const Choice shown = here.shown[warning];
    const bool is_on_request = warning == WARNING_UNDOCUMENTED || warning == WARNING_PORTABILITY;
    if (shown == CHOICE_OFF || (shown == CHOICE_USUAL && is_on_request)) {
        return SEVERITY_IGNORED;
    }
    const Choice fatal = here.fatal[warning];
    const bool is_error = fatal == CHOICE_USUAL ? here.all_fatal : fatal == CHOICE_ON;
    return is_error ? SEVERITY_ERROR : SEVERITY_WARNING;
}
