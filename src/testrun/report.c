#include "testrun/report.h"

#include <inttypes.h>

// Escapes control characters, so that text from the source can neither break the report's line nor
// send commands to a terminal. Each character of `special` gets a backslash.
static void add_escaped(Buffer *buffer, const char *text, const char *special) {
    for (const uint8_t *next = (const uint8_t *)text; *next; next++) {
        const bool is_c1_control = *next == 0xC2 && next[1] >= 0x80 && next[1] < 0xA0;
        if (is_c1_control) {
            next++; // In UTF-8, the second byte is the control character's own code.
        }
        if (*next < ' ' || *next == 0x7F || is_c1_control) {
            buffer_printf(buffer, "\\x%02X", *next);
            continue;
        }
        if (strchr(special, *next)) {
            buffer_add_char(buffer, '\\');
        }
        buffer_add_byte(buffer, *next);
    }
}

static void add_yaml_string(Buffer *buffer, const char *lead, const char *text) {
    buffer_printf(buffer, "  %s \"", lead);
    add_escaped(buffer, text, "\"\\");
    buffer_add_string(buffer, "\"\n");
}

static void add_tap_details(Buffer *buffer, const Failure *failure) {
    buffer_add_string(buffer, "  ---\n");
    add_yaml_string(buffer, "message:", failure->text);
    add_yaml_string(buffer, "file:", failure->span.line->origin->file->path);
    buffer_printf(buffer, "  line: %" PRIu32 "\n", failure->span.line->number);
    if (failure->notes.count) {
        buffer_add_string(buffer, "  notes:\n");
    }
    for (size_t i = 0; i < failure->notes.count; i++) {
        add_yaml_string(buffer, "  -", failure->notes.items[i]);
    }
    buffer_add_string(buffer, "  ...\n");
}

void test_report_begin(TestReport *report, size_t test_count) {
    if (report->tap) {
        buffer_printf(report->text, "TAP version 13\n1..%zu%s\n", test_count,
                      test_count ? "" : " # SKIP the source has no tests");
    }
}

void test_report_add(TestReport *report, const Test *test, uint64_t t_states,
                     const Failure *failure) {
    Buffer *text = report->text;
    if (failure) {
        report->failed++;
    } else {
        report->passed++;
    }
    report->t_states += t_states;
    if (report->tap) {
        buffer_printf(text, "%s %zu - ", failure ? "not ok" : "ok",
                      report->passed + report->failed);
        add_escaped(text, test->name, "#\\"); // In TAP, a bare "# TODO" would excuse a failure.
        buffer_add_char(text, '\n');
        if (failure) {
            add_tap_details(text, failure);
        }
    } else if (failure) {
        buffer_add_string(text, "FAILED ");
        add_escaped(text, test->name, "");
        buffer_add_char(text, '\n');
    }
}

void test_report_end(TestReport *report) {
    if (report->tap) {
        buffer_add_string(report->text,
                          report->not_run ? "Bail out! Too many tests do not end.\n" : "");
        return;
    }
    const size_t count = report->passed + report->failed + report->not_run;
    if (!count) {
        buffer_add_string(report->text, "no tests: the source has no .test\n");
        return;
    }
    buffer_printf(report->text, "%zu test%s: %zu passed, %zu failed, ", count,
                  count == 1 ? "" : "s", report->passed, report->failed);
    if (report->not_run) {
        buffer_printf(report->text, "%zu not run, ", report->not_run);
    }
    buffer_printf(report->text, "in %" PRIu64 " T-states\n", report->t_states);
}
