#include "output/debug/deps.h"
#include "unit.h"

#define LONG_NAME "a-name-of-forty-characters-in-all-01.inc"

enum { MOST_INPUTS = 4 };

static const struct {
    const char *target;
    const char *inputs[MOST_INPUTS];
    const char *rule; // NULL when the last input is refused
} CASES[] = {
    {"a.bin", {"a.asm"}, "a.bin: a.asm\n"},
    {"a.bin", {"a.asm", "b.inc", "c.dat"}, "a.bin: a.asm b.inc c.dat\nb.inc:\nc.dat:\n"},
    {"a.bin", {"-", "b.inc"}, "a.bin: b.inc\nb.inc:\n"},
    {"my a.bin", {"$a#.asm"}, "my\\ a.bin: $$a\\#.asm\n"},
    {"a", {"b\\ c\\d"}, "a: b\\\\\\ c\\d\n"},
    {"a", {"b", "5%:"}, "a: b 5%\\:\n5\\%\\::\n"},
    {"a", {LONG_NAME, LONG_NAME}, "a: " LONG_NAME " \\\n " LONG_NAME "\n" LONG_NAME ":\n"},
    {"a", {"b", "c;d"}, NULL},
    {"a", {"c\nd"}, NULL},
};

START_TEST(a_rule_is_spelt_as_make_reads_it) {
    Arena arena = {0};
    Buffer out = {.arena = &arena};
    StringList targets = {0};
    StringList inputs = {0};
    VECTOR_PUSH(&arena, &targets, CASES[_i].target);
    const char *last = NULL;
    for (const char *const *input = CASES[_i].inputs; *input; input++) {
        VECTOR_PUSH(&arena, &inputs, *input);
        last = *input;
    }
    const char *refused = deps_write(&out, &targets, &inputs);
    if (CASES[_i].rule) {
        ck_assert_ptr_null(refused);
        ck_assert_str_eq(buffer_string(&out), CASES[_i].rule);
    } else {
        ck_assert_ptr_eq(refused, last);
    }
    arena_release(&arena);
}
END_TEST

Suite *unit_suite(void) {
    Suite *suite = suite_create("deps");
    TCase *tests = tcase_create("deps");
    tcase_add_loop_test(tests, a_rule_is_spelt_as_make_reads_it, 0, COUNT_OF(CASES));
    suite_add_tcase(suite, tests);
    return suite;
}
