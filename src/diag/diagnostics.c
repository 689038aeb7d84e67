#include "diag/diagnostics.h"

#include "base/buffer.h"
#include "base/limits.h"

enum { LONGEST_TEXT = 1000, WORK_PER_ERROR = 64 };

static uint64_t rank(Span span) {
    return span.line ? (uint64_t)span.line->sequence << 32 | span.offset : UINT64_MAX;
}

// A name or a string of any length can end up in a message.
static const char *format_text(Arena *arena, const char *format, va_list arguments)
    PRINTF_LIKE(2, 0);
static const char *format_text(Arena *arena, const char *format, va_list arguments) {
    Buffer text = {.arena = arena};
    buffer_vprintf(&text, format, arguments);
    if (text.size > LONGEST_TEXT) {
        text.size = LONGEST_TEXT;
        buffer_add_string(&text, "...");
    }
    return buffer_string(&text);
}

static const Line *outermost_line(const Line *line) {
    while (line->origin->kind != ORIGIN_FILE) {
        line = line->origin->site.line;
    }
    return line;
}

// A fault in a loop or in a recursive macro is one fault, however often it is met.
static bool repeats(const Diagnostic *earlier, Warning warning, Span span) {
    const Line *line = earlier->span.line;
    if (!line || !span.line || earlier->warning != warning) {
        return false;
    }
    const bool is_same_place = line->number == span.line->number &&
                               earlier->span.offset == span.offset &&
                               line->origin->file == span.line->origin->file;
    return is_same_place && outermost_line(line) == outermost_line(span.line);
}

static bool is_repeat(const Diagnostics *diagnostics, Warning warning, Span span) {
    for (size_t i = diagnostics->list.count; i-- > 0;) {
        if (repeats(diagnostics->list.items[i], warning, span)) {
            return true;
        }
    }
    return false;
}

static size_t last_of(const Diagnostics *diagnostics, Severity severity) {
    size_t index = diagnostics->list.count - 1;
    while (diagnostics->list.items[index]->severity != severity) {
        index--;
    }
    return index;
}

// A full list gives up its last report to one that comes earlier in the source.
static bool make_room(Diagnostics *diagnostics, Severity severity, Warning warning, Span span) {
    const bool is_error = severity == SEVERITY_ERROR;
    size_t *count = is_error ? &diagnostics->errors : &diagnostics->warnings;
    if (*count < LIMIT_REPORTS) {
        if (is_repeat(diagnostics, warning, span)) {
            return false;
        }
        (*count)++;
        return true;
    }
    if (is_error) {
        diagnostics->errors_left_out = true;
    } else {
        diagnostics->warnings_left_out = true;
    }
    Diagnostic **items = diagnostics->list.items;
    const size_t last = last_of(diagnostics, severity);
    const bool comes_later = rank(span) >= rank(items[last]->span);
    if ((comes_later && !diagnostics->stopped) || is_repeat(diagnostics, warning, span)) {
        return false;
    }
    diagnostics->list.count--;
    for (size_t i = last; i < diagnostics->list.count; i++) {
        items[i] = items[i + 1];
    }
    return true;
}

static Diagnostic *add(Diagnostics *diagnostics, Diagnostic report, va_list arguments) {
    if (!make_room(diagnostics, report.severity, report.warning, report.span)) {
        return NULL;
    }
    Diagnostic *diagnostic = ARENA_NEW(diagnostics->arena, Diagnostic);
    *diagnostic = report;
    diagnostic->text = format_text(diagnostics->arena, report.text, arguments);

    VECTOR_PUSH(diagnostics->arena, &diagnostics->list, diagnostic);
    Diagnostic **items = diagnostics->list.items;
    size_t index = diagnostics->list.count - 1;
    for (; index > 0 && rank(items[index - 1]->span) > rank(report.span); index--) {
        items[index] = items[index - 1];
    }
    items[index] = diagnostic;
    return diagnostic;
}

// A report costs time even when it is dropped, as in each turn of a huge loop.
static bool may_report(Diagnostics *diagnostics, Span span, size_t work) {
    if (diagnostics->stopped) {
        return false;
    }
    diagnostics->work += work;
    for (const Line *line = span.line; line; line = line->origin->site.line) {
        diagnostics->work += WORK_PER_LINE + line_length(line) / 2;
    }
    if (diagnostics->work > LIMIT_WORK && diagnostics->errors > 0) {
        diagnostics->errors_left_out = true;
        diagnostics->stopped = true;
    } else if (diagnostics->work > LIMIT_WORK) {
        (void)report_fatal(diagnostics, span, "there are too many warnings to go on");
    }
    return !diagnostics->stopped;
}

Diagnostic *report_error(Diagnostics *diagnostics, Span span, const char *format, ...) {
    if (!may_report(diagnostics, span, WORK_PER_ERROR)) {
        return NULL;
    }
    va_list arguments;
    va_start(arguments, format);
    Diagnostic *diagnostic =
        add(diagnostics, (Diagnostic){SEVERITY_ERROR, WARNING_NONE, span, format, NULL}, arguments);
    va_end(arguments);
    return diagnostic;
}

Diagnostic *report_warning(Diagnostics *diagnostics, Warning warning, Span span, const char *format,
                           ...) {
    if (!may_report(diagnostics, span, 0)) {
        return NULL;
    }
    const Severity severity = warning_severity(&diagnostics->settings, warning, span.line);
    if (severity == SEVERITY_IGNORED) {
        return NULL;
    }
    va_list arguments;
    va_start(arguments, format);
    Diagnostic *diagnostic =
        add(diagnostics, (Diagnostic){severity, warning, span, format, NULL}, arguments);
    va_end(arguments);
    return diagnostic;
}

Diagnostic *report_fatal(Diagnostics *diagnostics, Span span, const char *format, ...) {
    if (diagnostics->stopped) {
        return NULL;
    }
    diagnostics->stopped = true;
    va_list arguments;
    va_start(arguments, format);
    Diagnostic *diagnostic =
        add(diagnostics, (Diagnostic){SEVERITY_ERROR, WARNING_NONE, span, format, NULL}, arguments);
    va_end(arguments);
    return diagnostic;
}

void report_note(Diagnostics *diagnostics, Diagnostic *diagnostic, Span span, const char *format,
                 ...) {
    if (!diagnostic) {
        return;
    }
    Note **last = &diagnostic->notes;
    while (*last) {
        last = &(*last)->next;
    }
    va_list arguments;
    va_start(arguments, format);
    *last = ARENA_NEW(diagnostics->arena, Note);
    **last = (Note){.span = span, .text = format_text(diagnostics->arena, format, arguments)};
    va_end(arguments);
}
