#include "dialect/dialects.h"
#include "memory_files.h"
#include "unit.h"

START_TEST(every_row_is_found_by_its_name) {
    for (size_t i = 0; dialects[i]; i++) {
        ck_assert_ptr_eq(dialect_named(dialects[i]->name), dialects[i]);
    }
    ck_assert_str_eq(dialect_named("TASM")->name, "tasm");
    ck_assert_ptr_eq(dialect_named("default"), dialects[0]);
    ck_assert_ptr_null(dialect_named("tas"));
}
END_TEST

START_TEST(plain_source_means_the_same_in_all_of_them) {
    Arena arena = {0};
    static const char SOURCE[] = " .z80\n"
                                 " org 100h\n"
                                 "size: equ 2*3+1\n"
                                 "start: ld (ix-1),size ; comment\n"
                                 " jr nz,start\n"
                                 " db \"ab\",0FFh\n"
                                 " dw start\n";
    for (size_t i = 0; dialects[i]; i++) {
        if (dialects[i] == dialect_named("sdas")) {
            continue; // It writes operands and origins in a way of its own.
        }
        const char *bytes = memory_bytes_of(&arena, SOURCE, dialects[i]->name);
        ck_assert_str_eq(bytes, "DD 36 FF 07 20 FA 61 62 FF 00 01");
    }
    arena_release(&arena);
}
END_TEST

Suite *unit_suite(void) {
    Suite *suite = suite_create("dialects");
    TCase *tests = tcase_create("dialects");
    tcase_add_test(tests, every_row_is_found_by_its_name);
    tcase_add_test(tests, plain_source_means_the_same_in_all_of_them);
    suite_add_tcase(suite, tests);
    return suite;
}
