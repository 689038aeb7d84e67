// Runs the `.test` blocks of an assembled program. This folder is the only part that knows both the
// assembler and the emulator, so that neither of them depends on the other.
//
// Each test gets a zeroed CPU and a fresh copy of the image, so no test can affect the next.
// script.c maps the test's addresses to its directives, and run.c steps the CPU and executes the
// directives that it passes. A run stops at the first fault and keeps its state, from which
// failure.c and trace.c write the diagnostic. report.c writes the summary.
#include "testrun/runner.h"

#include "base/limits.h"
#include "testrun/report.h"
#include "testrun/trace.h"

#include <stdlib.h>

enum {
    MOST_RUNAWAYS = 4, // After so many tests have used up the default limit, no more are run.
    MOST_MEGABYTES_COPIED = 8192, // Each test starts with a copy of the machine's memory.
    MOST_SCRATCH = MEGABYTE, // Getting fresh memory for each test would take longer than most do.
};

static void report_failure(Diagnostics *diagnostics, const Test *test, const Failure *failure) {
    Diagnostic *error = report_error(diagnostics, failure->span, "test \"%s\" failed: %s",
                                     test->name, failure->text);
    for (size_t i = 0; i < failure->notes.count; i++) {
        report_note(diagnostics, error, NOWHERE, "%s", failure->notes.items[i]);
    }
}

static bool check_test_count(const TestSuite *suite, Diagnostics *diagnostics) {
    const uint32_t size = suite->image.paged.size ? suite->image.paged.size : Z80_MEMORY_SIZE;
    const size_t most = (size_t)((uint64_t)MOST_MEGABYTES_COPIED * MEGABYTE / size);
    if (suite->program->tests.count <= most) {
        return true;
    }
    (void)report_error(diagnostics, suite->program->tests.items[most].span,
                       "there are more tests than the limit of %zu for a machine with %u KB; "
                       "loop over the cases inside one test",
                       most, (unsigned)(size / KILOBYTE));
    return false;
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
    if (!test_image_load(&suite->image, arena, program, &assembly->diagnostics) ||
        !check_test_count(suite, &assembly->diagnostics)) {
        return NULL;
    }
    if (options->profile) {
        *options->profile = suite->image.profile;
    }
    return suite;
}

// Returns the T-states that a test has lost by not ending, up to the default limit.
static uint64_t time_lost(const TestRun *run) {
    if (run->fault != FAULT_LIMIT && run->fault != FAULT_WORK) {
        return 0;
    }
    const uint64_t spent = run->cpu.t_states + 2 * run->work;
    return spent < TEST_DEFAULT_LIMIT ? spent : TEST_DEFAULT_LIMIT;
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
    Arena scratch = {0};
    uint64_t lost = 0;
    for (size_t i = 0; i < program->tests.count; i++) {
        const Test *test = &program->tests.items[i];
        if (lost >= (uint64_t)MOST_RUNAWAYS * TEST_DEFAULT_LIMIT) {
            results.not_run = program->tests.count - i;
            (void)report_error(
                &assembly->diagnostics, test->span,
                "the tests from here on are not run, as too many have run into their limit");
            break;
        }
        test_run_execute(run, &scratch, suite, test);
        lost += time_lost(run);
        Failure failure = {0};
        if (run->fault) {
            failure = failure_explain(arena, run);
            if (results.failed < LIMIT_REPORTS) {
                tracer_add_lines(&tracer, run, &failure.notes);
            }
            report_failure(&assembly->diagnostics, test, &failure);
        }
        test_report_add(&results, test, run->cpu.t_states, run->fault ? &failure : NULL);
        if (scratch.total > MOST_SCRATCH) {
            arena_release(&scratch);
        }
    }
    arena_release(&scratch);
    test_report_end(&results);
    return results.failed == 0;
}
