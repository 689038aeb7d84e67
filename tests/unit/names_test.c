#include "base/buffer.h"
#include "base/names.h"
#include "unit.h"

START_TEST(equal_text_gives_the_same_name) {
    Arena arena = {0};
    Names names = {.arena = &arena};
    ck_assert_ptr_null(names_find(&names, "loop", 4));
    const Name *name = names_intern(&names, "loop:", 4);
    ck_assert_str_eq(name->text, "loop");
    ck_assert_uint_eq(name->length, 4);
    ck_assert_ptr_eq(names_intern_string(&names, "loop"), name);
    ck_assert_ptr_eq(names_find(&names, "loops", 4), name);
    ck_assert_ptr_null(names_find(&names, "LOOP", 4));
    ck_assert_uint_eq(names.count, 1);
    arena_release(&arena);
}
END_TEST

START_TEST(spellings_differ_only_in_the_case_of_letters) {
    Arena arena = {0};
    Names names = {.arena = &arena};
    const Name *name = names_intern_string(&names, "a_long_name@");
    (void)names_intern_string(&names, "A_LONG_Name@");
    (void)names_intern_string(&names, "a_long_name`"); // as far from @ as a is from A
    size_t count = 0;
    for (const Name *other = NULL; (other = names_next_spelling(&names, name, other));) {
        count++;
    }
    ck_assert_uint_eq(count, 2);
    arena_release(&arena);
}
END_TEST

START_TEST(every_name_survives_growth_and_is_visited_once) {
    Arena arena = {0};
    enum { COUNT = 5000 };
    Names names = {.arena = &arena};
    const Name *first = names_intern_string(&names, "0");
    for (int i = 0; i < COUNT; i++) {
        (void)names_intern_string(&names, arena_printf(&arena, "%d", i));
    }
    ck_assert_ptr_eq(names_find(&names, "0", 1), first);
    size_t count = 0;
    size_t length = 0;
    for (const Name *name = NULL; (name = names_next(&names, name)); count++) {
        length += name->length;
    }
    ck_assert_uint_eq(count, COUNT);
    ck_assert_uint_eq(length, 10 + 90 * 2 + 900 * 3 + 4000 * 4);
    arena_release(&arena);
}
END_TEST

static bool is_short(const Name *name) {
    return name->length == 2;
}

static const char *spellings_of(Arena *arena, const Names *names, const Name *name) {
    Buffer all = {.arena = arena};
    for (const Name *other = NULL; (other = names_next_spelling(names, name, other));) {
        buffer_printf(&all, "%s ", other->text);
    }
    return buffer_string(&all);
}

START_TEST(names_and_spellings_keep_their_order_as_the_table_grows_and_shrinks) {
    Arena arena = {0};
    Names names = {.arena = &arena};
    const Name *first = names_intern_string(&names, "hL");
    const Name *second = names_intern_string(&names, "HL");
    for (int i = 0; i < 5000; i++) {
        (void)names_intern_string(&names, arena_printf(&arena, "name%d", i));
    }
    const Name *last = names_intern_string(&names, "hl");
    ck_assert_str_eq(spellings_of(&arena, &names, last), "hL HL hl ");
    ck_assert_str_eq(names_next(&names, second)->text, "name0");

    names_keep_only(&names, is_short);
    ck_assert_uint_eq(names.count, 3);
    ck_assert_ptr_null(names_find(&names, "name0", 5));
    ck_assert_str_eq(spellings_of(&arena, &names, last), "hL HL hl ");
    ck_assert_ptr_eq(names_next(&names, NULL), first);
    ck_assert_ptr_eq(names_next(&names, second), last);
    ck_assert_ptr_null(names_next(&names, last));
    arena_release(&arena);
}
END_TEST

Suite *unit_suite(void) {
    Suite *suite = suite_create("names");
    TCase *tests = tcase_create("names");
    tcase_add_test(tests, equal_text_gives_the_same_name);
    tcase_add_test(tests, spellings_differ_only_in_the_case_of_letters);
    tcase_add_test(tests, every_name_survives_growth_and_is_visited_once);
    tcase_add_test(tests, names_and_spellings_keep_their_order_as_the_table_grows_and_shrinks);
    suite_add_tcase(suite, tests);
    return suite;
}
