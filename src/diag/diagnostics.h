// Errors and warnings are collected, not printed, so that those of both passes can be shown in
// source order and put into the listing. The list stays sorted as it grows, drops repeats from
// loops and keeps only the earliest reports, so a runaway source cannot flood it. text.h and json.h
// turn the list into words, and warnings.h decides how severe each named warning is.
#ifndef DIAG_DIAGNOSTICS_H
#define DIAG_DIAGNOSTICS_H

#include "base/compiler.h"
#include "base/source.h"
#include "base/vector.h"
#include "diag/warnings.h"

typedef struct Note {
    struct Note *next;
    Span span; // This is NOWHERE for plain advice.
    const char *text;
} Note;

// Texts may hold any bytes of the source; whoever prints them escapes control characters.
typedef struct Diagnostic {
    Severity severity;
    Warning warning;
    Span span;
    const char *text;
    Note *notes;
} Diagnostic;

// Start one as `Diagnostics diagnostics = {.arena = arena, .settings = settings};`.
typedef struct Diagnostics {
    Arena *arena;
    WarningSettings settings;
    VECTOR(Diagnostic *) list; // These are in source order, with those without a place last.
    size_t errors;             // This counts only those in the list, as `warnings` does.
    size_t warnings;
    bool errors_left_out; // The list keeps only the first LIMIT_REPORTS of each severity.
    bool warnings_left_out;
    size_t work;  // Every report counts against LIMIT_WORK, whether it is kept or not.
    bool stopped; // There was a fatal error, so nothing more is collected.
} Diagnostics;

// Each returns NULL when the report is not kept: turned off, a repeat, or past the limit.
Diagnostic *report_error(Diagnostics *diagnostics, Span span, const char *format, ...)
    PRINTF_LIKE(3, 4);
Diagnostic *report_warning(Diagnostics *diagnostics, Warning warning, Span span, const char *format,
                           ...) PRINTF_LIKE(4, 5);

// Reports an error after which the assembly cannot go on.
Diagnostic *report_fatal(Diagnostics *diagnostics, Span span, const char *format, ...)
    PRINTF_LIKE(3, 4);

// Does nothing when `diagnostic` is NULL.
void report_note(Diagnostics *diagnostics, Diagnostic *diagnostic, Span span, const char *format,
                 ...) PRINTF_LIKE(4, 5);

#endif
