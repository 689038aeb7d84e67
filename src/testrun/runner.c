// Runs the `.test` blocks of an assembled program. This folder is the only part that knows both the
// assembler and the emulator, so that neither of them depends on the other.
//
// Each test gets a zeroed CPU and a fresh copy of the image, so no test can affect the next.
// script.c maps the test's addresses to its directives, and run.c steps the CPU and executes the
// directives that it passes. A run stops at the first fault and keeps its state, from which
// failure.c and trace.c write the diagnostic. report.c writes the summary.
#include "testrun/runner.h"

#include "testrun/report.h"
#include "testrun/trace.h"

#include <stdlib.h>

static void report_failure(Diagnostics *diagnostics, const Test *test, const Failure *failure) {
    Diagnostic *error = report_error(diagnostics, failure->span, "test \"%s\" failed: %s",
                                     test->name, failure->text);
    for (size_t i = 0; i < failure->notes.count; i++) {
        report_note(diagnostics, error, NOWHERE, "%s", failure->notes.items[i]);
    }
}

// Returns NULL after an error.
static const TestSuite *prepare_suite(Arena *arena, Assembly *assembly,
                                      const TestOptions *options) {
    TestSuite *suite = ARENA_NEW(arena, TestSuite);
    suite->program = &assembly->program;
    suite->dialect = assembly->dialect;
    suite->labels = script_find_labels(arena, &assembly->program);
    suite->limit = options->limit ? options->limit : TEST_DEFAULT_LIMIT;
    suite->is_profiled = options->profile != NULL;
    Program *program = &assembly->program;
    if (program->banked_jumps.count) {
        qsort(program->banked_jumps.items, program->banked_jumps.count, sizeof(BankedJump),
              test_jump_compare);
    }
    if (!test_image_load(&suite->image, arena, program, &assembly->diagnostics)) {
        return NULL;
    }
    if (options->profile) {
        *options->profile = suite->image.profile;
    }
    return suite;
}

bool test_run_all(Arena *arena, Assembly *assembly, const TestOptions *options, Buffer *report) {
    const Program *program = &assembly->program;
    const TestSuite *suite = prepare_suite(arena, assembly, options);
    if (!suite) {
        return false;
    }
    TestRun *run = ARENA_NEW(arena, TestRun);
    Tracer tracer = {.arena = arena};
    TestReport results = {.text = report, .tap = options->tap};

    test_report_begin(&results, program->tests.count);
    for (size_t i = 0; i < program->tests.count; i++) {
        const Test *test = &program->tests.items[i];
        Arena scratch = {0};
        test_run_execute(run, &scratch, suite, test);
        Failure failure = {0};
        if (run->fault) {
            failure = failure_explain(arena, run);
            tracer_add_lines(&tracer, run, &failure.notes);
            report_failure(&assembly->diagnostics, test, &failure);
        }
        test_report_add(&results, test, run->cpu.t_states, run->fault ? &failure : NULL);
        arena_release(&scratch);
    }
    test_report_end(&results);
    return results.failed == 0;
}
