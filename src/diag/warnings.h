// The named warnings, and the -W flags that govern them for a run or for one line.
#ifndef DIAG_WARNINGS_H
#define DIAG_WARNINGS_H

#include "base/source.h"

#include <stdbool.h>

typedef enum {
    WARNING_NONE, // The diagnostic is an error in itself.
    WARNING_BANK,
    WARNING_BINARY_OR_LABEL,
    WARNING_BITWISE_NOT,
    WARNING_BUILTIN_DATA,
    WARNING_CASE,
    WARNING_DIALECT,
    WARNING_EARLY_USE,
    WARNING_EMPTY_OPERAND,
    WARNING_ESCAPE,
    WARNING_IGNORED_TEXT,
    WARNING_KEYWORD_LABEL,
    WARNING_LABEL_ADDRESS,
    WARNING_OUTPUT,
    WARNING_OVERLAP,
    WARNING_PARENTHESES,
    WARNING_PIXELS,
    WARNING_PORTABILITY,
    WARNING_PRECEDENCE,
    WARNING_REDEFINED,
    WARNING_REGISTER_NAME,
    WARNING_SKIPPED_FILE,
    WARNING_STRING_COUNT,
    WARNING_TRUNCATION,
    WARNING_UNDOCUMENTED,
    WARNING_USER,
    WARNING_COUNT
} Warning;

typedef enum { CHOICE_USUAL, CHOICE_ON, CHOICE_OFF } Choice;

// Zeroed settings are the usual ones.
typedef struct WarningSettings {
    Choice shown[WARNING_COUNT];
    Choice fatal[WARNING_COUNT];
    bool all_fatal;
} WarningSettings;

typedef enum { SEVERITY_IGNORED, SEVERITY_WARNING, SEVERITY_ERROR } Severity;

const char *warning_name(Warning warning);

// Takes what follows -W: NAME, no-NAME, error, no-error, error=NAME or no-error=NAME, where NAME
// may be `all`. Returns false for anything else.
bool warnings_apply(WarningSettings *settings, const char *flag, size_t length);

// Also obeys -W flags in the comment of `line` and of the macro calls that led to it.
Severity warning_severity(const WarningSettings *settings, Warning warning, const Line *line);

#endif
