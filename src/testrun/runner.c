#include "testrun/runner.h"

#include "resolve/emit/image.h"
#include "testrun/report.h"
#include "testrun/trace.h"

static void report_failure(Diagnostics *diagnostics, const Test *test, const Failure *failure) {
    Diagnostic *error = report_error(diagnostics, failure->span, "test \"%s\" failed: %s",
                                     test->name, failure->text);
    for (size_t i = 0; i < failure->notes.count; i++) {
        report_note(diagnostics, error, NOWHERE, "%s", failure->notes.items[i]);
    }
}

static const TestBench *prepare_bench(Arena *arena, const Assembly *assembly,
                                      const TestOptions *options) {
    TestBench *bench = ARENA_NEW(arena, TestBench);
    bench->program = &assembly->program;
    bench->dialect = assembly->dialect;
    bench->labels = script_find_labels(arena, &assembly->program);
    bench->limit = options->limit ? options->limit : TEST_DEFAULT_LIMIT;
    bench->profile = options->profile;
    image_load(&assembly->program, bench->image);
    for (const Statement *each = bench->program->statements; each; each = each->next) {
        for (uint32_t i = 0; i < each->size && i < Z80_MEMORY_SIZE; i++) {
            bench->is_programmed[(uint16_t)(each->load + i)] = true;
            bench->is_programmed[(uint16_t)(each->address + i)] = true;
        }
    }
    return bench;
}

bool test_run_all(Arena *arena, Assembly *assembly, const TestOptions *options, Buffer *report) {
    const Program *program = &assembly->program;
    const TestBench *bench = prepare_bench(arena, assembly, options);
    Trial *trial = ARENA_NEW(arena, Trial);
    Tracer tracer = {.arena = arena, .cpu = options->cpu};
    TestReport results = {.text = report, .tap = options->tap};

    test_report_begin(&results, program->tests.count);
    for (size_t i = 0; i < program->tests.count; i++) {
        const Test *test = &program->tests.items[i];
        Arena scratch = {0};
        trial_run(trial, &scratch, bench, test);
        Failure failure = {0};
        if (trial->fault) {
            failure = failure_explain(arena, trial);
            tracer_add_lines(&tracer, trial, &failure.notes);
            report_failure(&assembly->diagnostics, test, &failure);
        }
        test_report_add(&results, test, trial->cpu.t_states, trial->fault ? &failure : NULL);
        arena_release(&scratch);
    }
    test_report_end(&results);
    return results.failed == 0;
}
