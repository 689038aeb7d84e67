// An arena with a limit runs out at a chosen point. These tests move that point through a whole
// job.
#include "cli/zedasm/save.h"
#include "memory_files.h"
#include "resolve/emit/image.h"
#include "unit.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static void exhaust(void *arena) {
    for (;;) {
        (void)arena_alloc(arena, 100);
    }
}

static void recover_from_exhaustion(void *arena) {
    ck_assert(!arena_try(arena, exhaust, arena));
}

static void recover_and_exhaust_again(void *arena) {
    recover_from_exhaustion(arena);
    arena_release(arena);
    exhaust(arena);
}

START_TEST(the_innermost_try_gets_the_failure) {
    Arena arena = {.limit = 3000000};
    ck_assert(arena_try(&arena, recover_from_exhaustion, &arena));
    ck_assert_uint_le(arena.total, arena.limit);
    ck_assert(!arena_try(&arena, recover_and_exhaust_again, &arena));
    ck_assert_ptr_null(arena.handler);
    arena_release(&arena);
}
END_TEST

START_TEST(without_a_try_the_process_exits) {
    ck_assert_ptr_nonnull(freopen("/dev/null", "w", stderr));
    static Arena arena = {.limit = 1000};
    exhaust(&arena);
}
END_TEST

static int lowest_free_descriptor(void) {
    const int descriptor = dup(STDERR_FILENO);
    ck_assert_int_eq(close(descriptor), 0);
    return descriptor;
}

static void enter_new_folder(char *template) {
    ck_assert_ptr_nonnull(mkdtemp(template));
    ck_assert_int_eq(chdir(template), 0);
}

static void put(const char *path, const char *text) {
    FILE *file = fopen(path, "w");
    ck_assert(file && fputs(text, file) >= 0 && fclose(file) == 0);
}

START_TEST(an_assembly_is_whole_or_null_at_every_limit) {
    char folder[] = "/tmp/zedasm-memory-XXXXXX";
    enter_new_folder(folder);
    put("main.asm", " include \"part.inc\"\n rept 2\n load last\n endm\nlast: dw last\n");
    put("part.inc", "load macro value\n ld a,value\n endm\n");
    const char *sources[] = {"main.asm"};
    const AssembleOptions options = {
        .files = &disk_files, .sources = {sources, 1, 1}, .keep_lines = true};
    const int descriptor = lowest_free_descriptor();

    Arena arena = {.limit = 1};
    const Assembly *assembly = NULL;
    while (!(assembly = assemble(&arena, &options))) {
        ck_assert_ptr_null(arena.handler);
        arena_release(&arena);
        arena.limit += ARENA_ALIGNMENT + arena.limit / 1000;
    }
    ck_assert_uint_gt(arena.limit, 1000);
    ck_assert_int_eq(lowest_free_descriptor(), descriptor);
    ck_assert_uint_eq(assembly->diagnostics.list.count, 0);

    arena.limit = 0;
    const Image image = image_of_output(&arena, &assembly->program, 0, PURPOSE_BINARY, NULL);
    ck_assert_uint_eq(image.runs[0].size, 6);
    ck_assert_mem_eq(image.runs[0].bytes, "\x3E\x04\x3E\x04\x04\x00", 6);
    arena_release(&arena);
    ck_assert(remove("main.asm") == 0 && remove("part.inc") == 0 && rmdir(folder) == 0);
}
END_TEST

static void save_two_files(void *arena) {
    const SaveRequest requests[] = {{"one", "1", 1, false}, {"two", "2", 1, true}};
    SaveFailure failure;
    ck_assert(save_all(arena, requests, COUNT_OF(requests), NULL, 0, NULL, 0, &failure));
}

START_TEST(saving_leaves_all_files_or_none_at_every_limit) {
    char folder[] = "/tmp/zedasm-memory-XXXXXX";
    enter_new_folder(folder);
    Arena arena = {.limit = 1};
    while (!arena_try(&arena, save_two_files, &arena)) {
        ck_assert(access("one", F_OK) != 0 && access("two", F_OK) != 0);
        arena_release(&arena);
        arena.limit += ARENA_ALIGNMENT;
    }
    ck_assert_uint_gt(arena.limit, 1);
    arena_release(&arena);
    // A temporary that was left behind would keep the folder from being removed.
    ck_assert(remove("one") == 0 && remove("two") == 0 && rmdir(folder) == 0);
}
END_TEST

Suite *unit_suite(void) {
    Suite *suite = suite_create("out of memory");
    TCase *tests = tcase_create("out of memory");
    tcase_set_timeout(tests, 60);
    tcase_add_test(tests, the_innermost_try_gets_the_failure);
    tcase_add_exit_test(tests, without_a_try_the_process_exits, EXIT_FAILURE);
    tcase_add_test(tests, an_assembly_is_whole_or_null_at_every_limit);
    tcase_add_test(tests, saving_leaves_all_files_or_none_at_every_limit);
    suite_add_tcase(suite, tests);
    return suite;
}
