#include "dialect/advice/agreement.h"
#include "dialect/dialects.h"
#include "memory_files.h"
#include "unit.h"

static bool agrees_with_tasm(const char *text) {
    Arena arena = {0};
    const Assembly *ours = memory_assemble(&arena, text, "zedasm");
    ck_assert_uint_eq(ours->diagnostics.errors, 0);
    const bool agrees = surely_agrees(ours, dialect_named("tasm"));
    arena_release(&arena);
    return agrees;
}

// If this fails, one of the two dialects has an option that agreement.c has yet to learn.
START_TEST(an_ordinary_tasm_source_needs_no_second_assembly) {
    ck_assert(agrees_with_tasm("#define DEFB .BYTE\n"
                               "SIZE .equ 2*3+1\n"
                               " .org $8000\n"
                               "top: ld hl,top+SIZE-1\n"
                               " DEFB 'A'+$80,SIZE*(1+2)\n"
                               ".END\n"));
}
END_TEST

START_TEST(whatever_tasm_reads_otherwise_needs_one) {
    static const char *const SOURCES[] = {
        " .db 1+2*3\n",       " .db 1<2\n",
        " .ds 2\n",           " .fill 2\n",
        "x .org 5\n",         "ret\n",
        " nop : nop\n",       "@1 .equ 5\n",
        "_x: nop\n",          " .module m\n",
        " ifdef x\n endif\n", "#define x 1 \\\n+1\n",
        "s .equ \"text\"\n",  "#define x 1\n#define x 2\n",
    };
    for (size_t i = 0; i < COUNT_OF(SOURCES); i++) {
        ck_assert_msg(!agrees_with_tasm(SOURCES[i]), "%s", SOURCES[i]);
    }
}
END_TEST

Suite *unit_suite(void) {
    Suite *suite = suite_create("agreement");
    TCase *tests = tcase_create("agreement");
    tcase_add_test(tests, an_ordinary_tasm_source_needs_no_second_assembly);
    tcase_add_test(tests, whatever_tasm_reads_otherwise_needs_one);
    suite_add_tcase(suite, tests);
    return suite;
}
