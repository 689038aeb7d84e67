#include "base/limits.h"
#include "memory_files.h"
#include "resolve/emit/image.h"
#include "unit.h"

static Image image_of(Arena *arena, const char *source, const char *dialect, ImagePurpose purpose) {
    return image_of_output(arena, &memory_assemble_cleanly(arena, source, dialect)->program, 0,
                           purpose, NULL);
}

static void expect_run(const Run *run, uint32_t address, const char *bytes) {
    ck_assert_uint_eq(run->address, address);
    ck_assert_uint_eq(run->size, strlen(bytes));
    ck_assert_mem_eq(run->bytes, bytes, run->size);
}

START_TEST(runs_are_sorted_and_joined_where_they_touch) {
    Arena arena = {0};
    const Image image =
        image_of(&arena, " org 9\n db 'c'\n org 2\n db 'b'\n org 1\n db 'a'\n end 9\n", NULL,
                 PURPOSE_BINARY);
    ck_assert_uint_eq(image.run_count, 2);
    expect_run(&image.runs[0], 1, "ab");
    expect_run(&image.runs[1], 9, "c");
    ck_assert(image.has_entry && image.entry == 9);
    arena_release(&arena);
}
END_TEST

START_TEST(source_order_governs_only_a_binary) {
    Arena arena = {0};
    static const char SOURCE[] = " org 9\n db 'b'\n org 1\n db 'a'\n";
    const Image binary = image_of(&arena, SOURCE, "sjasmplus", PURPOSE_BINARY);
    ck_assert_uint_eq(binary.run_count, 1);
    expect_run(binary.runs, 0, "ba");
    const Image addressed = image_of(&arena, SOURCE, "sjasmplus", PURPOSE_ADDRESSED);
    ck_assert_uint_eq(addressed.run_count, 2);
    expect_run(addressed.runs, 1, "a");
    arena_release(&arena);
}
END_TEST

START_TEST(reserved_space_is_in_no_image) {
    Arena arena = {0};
    ck_assert_uint_eq(image_of(&arena, " org 9\n ds 5\n", NULL, PURPOSE_BINARY).run_count, 0);
    arena_release(&arena);
}
END_TEST

START_TEST(later_bytes_win_an_overlap) {
    Arena arena = {0};
    Assembly *assembly = memory_assemble(&arena, " db 'abcd'\n org 1\n db 'XY'\n", NULL);
    const Image image =
        image_of_output(&arena, &assembly->program, 0, PURPOSE_BINARY, &assembly->diagnostics);
    expect_run(image.runs, 0, "aXYd");
    ck_assert_uint_eq(assembly->diagnostics.warnings, 1);
    uint8_t *memory = arena_alloc(&arena, ADDRESS_SPACE);
    image_load(&assembly->program, memory);
    ck_assert_mem_eq(memory, "aXYd", 5);
    arena_release(&arena);
}
END_TEST

Suite *unit_suite(void) {
    Suite *suite = suite_create("image");
    TCase *tests = tcase_create("image");
    tcase_add_test(tests, runs_are_sorted_and_joined_where_they_touch);
    tcase_add_test(tests, source_order_governs_only_a_binary);
    tcase_add_test(tests, reserved_space_is_in_no_image);
    tcase_add_test(tests, later_bytes_win_an_overlap);
    suite_add_tcase(suite, tests);
    return suite;
}
