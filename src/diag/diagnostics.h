// Errors and warnings are collected, not printed, so that those of both passes can be shown in
// source order and put into the listing.
#ifndef DIAG_DIAGNOSTICS_H
#define DIAG_DIAGNOSTICS_H

#include "base/compiler.h"
#include "base/source.h"
#include "base/vector.h"
#include "diag/warnings.h"

typedef struct Note {
    struct Note *next;
    Span span; // NOWHERE for plain advice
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
    VECTOR(Diagnostic *) list; // in source order, those without a place last
    size_t errors;             // in the list; likewise warnings
    size_t warnings;
    bool errors_left_out; // the list keeps the first LIMIT_REPORTS of each severity
    bool warnings_left_out;
    size_t work;  // spent on reports, kept or not; see LIMIT_WORK
    bool stopped; // by a fatal error; nothing more is collected
} Diagnostics;

// Each returns NULL when the report is not kept: turned off, a repeat, or past the limit.
Diagnostic *report_error(Diagnostics *diagnostics, Span span, const char *format, ...)
    PRINTF_LIKE(3, 4);
Diagnostic *report_warning(Diagnostics *diagnostics, Warning warning, Span span, const char *format,
                           ...) PRINTF_LIKE(4, 5);

// An error after which the assembly cannot go on.
Diagnostic *report_fatal(Diagnostics *diagnostics, Span span, const char *format, ...)
    PRINTF_LIKE(3, 4);

// Does nothing when `diagnostic` is NULL.
void report_note(Diagnostics *diagnostics, Diagnostic *diagnostic, Span span, const char *format,
                 ...) PRINTF_LIKE(4, 5);

#endif
