#include "base/vector.h"
#include "diag/warnings.h"
#include "unit.h"

#include <string.h>

static bool apply(WarningSettings *settings, const char *flag) {
    return warnings_apply(settings, flag, strlen(flag));
}

START_TEST(flags_set_the_severity) {
    static const struct {
        const char *flags[2];
        Warning warning;
        Severity severity;
    } CASES[] = {
        {{0}, WARNING_CASE, SEVERITY_WARNING},
        {{0}, WARNING_UNDOCUMENTED, SEVERITY_IGNORED},
        {{"all"}, WARNING_UNDOCUMENTED, SEVERITY_WARNING},
        {{"error"}, WARNING_UNDOCUMENTED, SEVERITY_IGNORED},
        {{"error=undocumented"}, WARNING_UNDOCUMENTED, SEVERITY_ERROR},
        {{"no-case"}, WARNING_CASE, SEVERITY_IGNORED},
        {{"no-case"}, WARNING_USER, SEVERITY_WARNING},
        {{"no-all", "case"}, WARNING_CASE, SEVERITY_WARNING},
        {{"error", "no-case"}, WARNING_CASE, SEVERITY_IGNORED},
        {{"error", "no-error"}, WARNING_CASE, SEVERITY_WARNING},
        {{"no-error=case", "error"}, WARNING_CASE, SEVERITY_WARNING},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        WarningSettings settings = {0};
        for (size_t flag = 0; flag < 2 && CASES[i].flags[flag]; flag++) {
            ck_assert(apply(&settings, CASES[i].flags[flag]));
        }
        ck_assert_msg(warning_severity(&settings, CASES[i].warning, NULL) == CASES[i].severity,
                      "row %zu", i);
    }
}
END_TEST

START_TEST(each_name_is_a_flag_and_a_part_of_one_is_not) {
    WarningSettings settings = {0};
    for (int warning = WARNING_NONE + 1; warning < WARNING_COUNT; warning++) {
        const char *name = warning_name((Warning)warning);
        ck_assert(apply(&settings, name));
        ck_assert(!warnings_apply(&settings, name, strlen(name) - 1));
    }
    ck_assert(!apply(&settings, "") && !apply(&settings, "no-") && !apply(&settings, "error="));
}
END_TEST

START_TEST(the_comment_nearest_to_a_warning_has_the_last_word) {
    const SourceFile file = {0};
    const Origin in_file = {.kind = ORIGIN_FILE, .file = &file};
    const Line call = {
        .text = " put ; -Wno-case, -Wno-user\n", .origin = &in_file, .start = 1, .end = 4};
    const Origin in_macro = {.kind = ORIGIN_MACRO, .file = &file, .site = {.line = &call}};
    const Line body = {
        .text = " db top-Wall ; -Werror=user\n", .origin = &in_macro, .start = 1, .end = 12};
    const WarningSettings settings = {0};
    ck_assert_int_eq(warning_severity(&settings, WARNING_CASE, &body), SEVERITY_IGNORED);
    ck_assert_int_eq(warning_severity(&settings, WARNING_USER, &body), SEVERITY_ERROR);
    ck_assert_int_eq(warning_severity(&settings, WARNING_UNDOCUMENTED, &body), SEVERITY_IGNORED);
}
END_TEST

Suite *unit_suite(void) {
    Suite *suite = suite_create("warnings");
    TCase *tests = tcase_create("warnings");
    tcase_add_test(tests, flags_set_the_severity);
    tcase_add_test(tests, each_name_is_a_flag_and_a_part_of_one_is_not);
    tcase_add_test(tests, the_comment_nearest_to_a_warning_has_the_last_word);
    suite_add_tcase(suite, tests);
    return suite;
}
