#include "testrun/history.h"
#include "testrun/runner.h"
#include "unit.h"

// A file system whose every file is the text in `context`.
static FileContents read_text(const FileSystem *files, Arena *arena, const char *path,
                              bool trusted) {
    (void)path;
    (void)trusted;
    const size_t size = strlen(files->context);
    char *data = arena_alloc(arena, size + FILE_SPARE_BYTES);
    memcpy(data, files->context, size + 1);
    return (FileContents){.data = data, .size = size};
}

static Assembly *assemble_text(Arena *arena, const char *text) {
    const FileSystem files = {.read = read_text, .context = text};
    AssembleOptions options = {.files = &files};
    VECTOR_PUSH(arena, &options.sources, "main.asm");
    Assembly *assembly = assemble(arena, &options);
    ck_assert_uint_eq(assembly->diagnostics.errors, 0);
    return assembly;
}

START_TEST(the_profile_sums_the_program_over_all_tests) {
    Arena arena = {0};
    Assembly *assembly = assemble_text(&arena, "wait: djnz wait\n ret\n nop\n"
                                               " .test \"a\"\n ld b,3\n call wait\n .endtest\n"
                                               " .test \"b\"\n ld b,1\n call wait\n .endtest\n");
    Profile *profile = ARENA_NEW(&arena, Profile);
    Buffer report = {.arena = &arena};
    ck_assert(test_run_all(&arena, assembly, &(TestOptions){.profile = profile}, &report));
    const Statement *wait = assembly->program.statements;
    ck_assert_uint_eq(profile_find(profile, wait)->executions, 4);
    ck_assert_uint_eq(profile_find(profile, wait)->t_states, 13 + 13 + 8 + 8);
    ck_assert_uint_eq(profile_find(profile, wait->next)->executions, 2);
    ck_assert_uint_eq(profile_find(profile, wait->next->next)->executions, 0);
    ck_assert_ptr_null(profile_find(profile, assembly->program.tests.items[0].statements));
    // 42 in the loop, and twice 7 + 17 + 10 round it.
    ck_assert_str_eq(buffer_string(&report), "2 tests: 2 passed, 0 failed, in 110 T-states\n");
    arena_release(&arena);
}
END_TEST

START_TEST(a_failure_is_an_error_that_spans_its_condition) {
    Arena arena = {0};
    Assembly *assembly = assemble_text(&arena, " .test \"a\"\n .expect a == 1 ; why\n .endtest\n");
    Buffer report = {.arena = &arena};
    ck_assert(!test_run_all(&arena, assembly, &(TestOptions){0}, &report));
    ck_assert_uint_eq(assembly->diagnostics.errors, 1);
    const Diagnostic *error = assembly->diagnostics.list.items[0];
    ck_assert_uint_eq(error->span.line->number, 2);
    ck_assert_uint_eq(error->span.offset, strlen(" .expect "));
    ck_assert_uint_eq(error->span.length, strlen("a == 1"));
    ck_assert_str_eq(error->notes->text, "a is 0");
    arena_release(&arena);
}
END_TEST

START_TEST(history_folds_repeats_and_keeps_the_newest) {
    Z80 cpu = {0};
    z80_write_word(&cpu, 0, 0xB0ED); // ldir
    z80_write(&cpu, 0xFFFF, 0x3E);   // ld a,n, with its operand at 0
    History history = {0};
    const uint16_t path[] = {0, 0, 0, 2, 3, 4, 5, 0xFFFF};
    for (size_t i = 0; i < COUNT_OF(path); i++) {
        cpu.pc = path[i];
        history_record(&history, &cpu, cpu.pc);
    }
    ck_assert_uint_eq(history.count, 3);
    ck_assert_uint_eq(history.ring[0].times, 3);
    ck_assert_uint_eq(history.ring[1].times, 4);
    ck_assert_uint_eq(history.ring[2].bytes[1], 0xED);

    for (cpu.pc = 100; history.count <= HISTORY_LENGTH; cpu.pc++) {
        cpu.memory[cpu.pc] = 0x3C;
        history_record(&history, &cpu, cpu.pc);
    }
    ck_assert_uint_eq(history.ring[0].address, cpu.pc - 1);
}
END_TEST

Suite *unit_suite(void) {
    Suite *suite = suite_create("test runner");
    TCase *tests = tcase_create("test runner");
    tcase_add_test(tests, the_profile_sums_the_program_over_all_tests);
    tcase_add_test(tests, a_failure_is_an_error_that_spans_its_condition);
    tcase_add_test(tests, history_folds_repeats_and_keeps_the_newest);
    suite_add_tcase(suite, tests);
    return suite;
}
