// The parts of the listings that need no assembly. tests/cli/test_listing*.py check whole ones.
#include "output/listing/columns.h"
#include "output/listing/html/html.h"
#include "output/listing/listing.h"
#include "unit.h"

START_TEST(markup_and_control_characters_become_text) {
    Arena arena = {0};
    Buffer out = {.arena = &arena};
    buffer_add_string(&out, "<p>");
    html_add_string(&out, "<a href=\"x\">&\x1B\xE9\xC3\xA9");
    ck_assert_str_eq(buffer_string(&out),
                     "<p>&lt;a href=&quot;x&quot;&gt;&amp;&lt;U+001B&gt;&lt;E9&gt;\xC3\xA9");
    arena_release(&arena);
}
END_TEST

START_TEST(the_widest_columns_fit_the_room_kept_for_them) {
    static const Profile profile;
    const Listing listing = {
        .profile = &profile,
        .paged = true,
        .phased = true,
        .maxima = {UINT32_MAX, UINT32_MAX, UINT32_MAX, UINT32_MAX, UINT64_MAX, UINT64_MAX}};
    const Columns columns = columns_measure(&listing);
    ck_assert_uint_le(columns.width, COLUMNS_MOST_WIDTH);
    ck_assert_uint_eq(columns.width % 8, 0);
    ck_assert_uint_ge(columns.spent_end - columns.executions_end, sizeof "18446744073709551615");
}
END_TEST

START_TEST(a_program_that_could_not_be_read_is_listed_with_its_error) {
    Arena arena = {0};
    Diagnostics diagnostics = {.arena = &arena};
    report_fatal(&diagnostics, NOWHERE, "cannot read <it>");
    Buffer text = {.arena = &arena};
    Buffer page = {.arena = &arena};
    listing_write_text(&text, &(Program){0}, &diagnostics, NULL);
    listing_write_html(&page, &(Program){0}, &diagnostics, NULL);
    ck_assert_ptr_nonnull(strstr(buffer_string(&text), "error: cannot read <it>\n\n*** 1 error\n"));
    ck_assert_ptr_nonnull(strstr(buffer_string(&page), "error: cannot read &lt;it&gt;\n</pre>"));
    arena_release(&arena);
}
END_TEST

Suite *unit_suite(void) {
    Suite *suite = suite_create("listing");
    TCase *tests = tcase_create("listing");
    tcase_add_test(tests, markup_and_control_characters_become_text);
    tcase_add_test(tests, the_widest_columns_fit_the_room_kept_for_them);
    tcase_add_test(tests, a_program_that_could_not_be_read_is_listed_with_its_error);
    suite_add_tcase(suite, tests);
    return suite;
}
