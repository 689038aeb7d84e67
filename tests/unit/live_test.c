#include "base/limits.h"
#include "memory_files.h"
#include "resolve/eval/live.h"
#include "unit.h"

static uint8_t read_byte(const void *memory, uint16_t address) {
    return ((const uint8_t *)memory)[address];
}

// The machine has A = 2, HL = FFFFh and the word 1234h at the address where memory wraps.
static const char *evaluate(const char *condition, int32_t *result) {
    Arena arena = {0};
    const Assembly *assembly = memory_assemble_cleanly(
        &arena,
        arena_printf(&arena, " .test \"t\"\n .expect %s\n .endtest\nlater equ 3\n", condition),
        NULL);
    uint8_t *memory = arena_alloc(&arena, ADDRESS_SPACE);
    memory[0xFFFF] = 0x34;
    memory[0] = 0x12;
    const Live live = {
        .values = {[LIVE_A] = 2, [LIVE_HL] = 0xFFFF}, .memory = memory, .read = read_byte};
    const Expr *expr = assembly->program.tests.items[0].statements->arguments->values[0];
    const char *problem = live_evaluate(assembly->dialect, expr, &live, result);
    arena_release(&arena);
    return problem;
}

static int32_t value_of(const char *condition) {
    int32_t result = 0;
    ck_assert_ptr_null(evaluate(condition, &result));
    return result;
}

START_TEST(registers_memory_and_symbols_mix) {
    ck_assert_int_eq(value_of("A*later + high hl"), 6 + 0xFF);
    ck_assert_int_eq(value_of("peek(hl)"), 0x34);
    ck_assert_int_eq(value_of("dpeek(hl)"), 0x1234);
}
END_TEST

START_TEST(only_the_operands_that_decide_are_evaluated) {
    ck_assert_int_eq(value_of("cf && 1/cf"), 0);
    ck_assert_int_eq(value_of("cf ? 1/cf : a"), 2);
    int32_t result = 0;
    ck_assert_pstr_eq(evaluate("a/cf == 1", &result), "division by zero");
}
END_TEST

Suite *unit_suite(void) {
    Suite *suite = suite_create("live");
    TCase *tests = tcase_create("live");
    tcase_add_test(tests, registers_memory_and_symbols_mix);
    tcase_add_test(tests, only_the_operands_that_decide_are_evaluated);
    suite_add_tcase(suite, tests);
    return suite;
}
