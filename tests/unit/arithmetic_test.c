#include "dialect/dialects.h"
#include "resolve/eval/arithmetic.h"
#include "unit.h"

static Number apply(const char *dialect, Operator op, Number left, Number right) {
    Number result = 0;
    ck_assert_ptr_null(arithmetic_apply(dialect_named(dialect), op, left, right, &result));
    return result;
}

static const char *problem_of(Operator op, Number left, Number right) {
    Number result = 0;
    return arithmetic_apply(dialect_named("default"), op, left, right, &result);
}

START_TEST(signed_numbers_wrap_at_32_bits) {
    ck_assert_double_eq(apply("default", OP_ADD, INT32_MAX, 1), INT32_MIN);
    ck_assert_double_eq(apply("default", OP_MULTIPLY, INT32_MAX, INT32_MAX), 1);
    ck_assert_double_eq(apply("default", OP_DIVIDE, INT32_MIN, -1), INT32_MIN);
    ck_assert_double_eq(apply("default", OP_MODULO, INT32_MIN, -1), 0);
    ck_assert_double_eq(apply("default", OP_NEGATE, INT32_MIN, 0), INT32_MIN);
    ck_assert_double_eq(apply("default", OP_POWER, -1, INT32_MAX), -1);
}
END_TEST

START_TEST(division_follows_the_kind_of_number) {
    ck_assert_double_eq(apply("default", OP_DIVIDE, -7, 2), -3);
    ck_assert_double_eq(apply("pasmo", OP_DIVIDE, -7, 2), 0x7FFC);
    ck_assert_double_eq(apply("rasm", OP_DIVIDE, -7, 2), -3.5);
    ck_assert_int_eq(arithmetic_integer(3.5), 4);
    ck_assert_int_eq(arithmetic_integer(-3.5), -3);
}
END_TEST

START_TEST(shifts_are_defined_for_any_count) {
    ck_assert_double_eq(apply("default", OP_SHIFT_LEFT, 1, 64), 0);
    ck_assert_double_eq(apply("default", OP_SHIFT_RIGHT, -2, 64), -1);
    ck_assert_double_eq(apply("zmac", OP_SHIFT_RIGHT, -1, 16), 0xFFFF);
    ck_assert_double_eq(apply("z80asm", OP_SHIFT_LEFT, 1, 33), 2);
}
END_TEST

START_TEST(truth_is_the_dialects) {
    ck_assert_double_eq(apply("default", OP_LESS, -1, 0), -1);
    ck_assert_double_eq(apply("tasm", OP_LESS, -1, 0), 1);
    ck_assert_double_eq(apply("m80", OP_GREATER, -1, 0), 0xFFFF);
}
END_TEST

START_TEST(addresses_do_not_wrap_at_16_bits) {
    ck_assert_double_eq(apply("m80", OP_ADVANCE, 0xFFFF, 2), 0x10001);
    ck_assert_double_eq(apply("m80", OP_PADDING, 0x10001, 3), 1);
    ck_assert_double_eq(apply("m80", OP_PADDING, 8, 4), 0);
}
END_TEST

START_TEST(an_impossible_operation_says_why) {
    ck_assert_pstr_eq(problem_of(OP_DIVIDE, 1, 0), "division by zero");
    ck_assert_pstr_eq(problem_of(OP_MODULO, 1, 0), "division by zero");
    ck_assert_pstr_eq(problem_of(OP_SHIFT_LEFT, 1, -1), "the shift count is negative");
}
END_TEST

Suite *unit_suite(void) {
    Suite *suite = suite_create("arithmetic");
    TCase *tests = tcase_create("arithmetic");
    tcase_add_test(tests, signed_numbers_wrap_at_32_bits);
    tcase_add_test(tests, division_follows_the_kind_of_number);
    tcase_add_test(tests, shifts_are_defined_for_any_count);
    tcase_add_test(tests, truth_is_the_dialects);
    tcase_add_test(tests, addresses_do_not_wrap_at_16_bits);
    tcase_add_test(tests, an_impossible_operation_says_why);
    suite_add_tcase(suite, tests);
    return suite;
}
