#include "isa/decode.h"
#include "isa/describe.h"
#include "unit.h"

#define EXPECT_IN(text, part) ck_assert_msg(strstr(text, part), "no \"%s\" in:\n%s", part, text)

static const char *describe(Arena *arena, const uint8_t bytes[ISA_MAX_SIZE], bool with_values) {
    Buffer out = {.arena = arena};
    const IsaDecoded decoded = isa_decode(CPU_Z80, bytes, 0, NULL);
    isa_describe_encoding(&out, &decoded.encoding, with_values ? bytes : NULL);
    return buffer_string(&out);
}

START_TEST(an_instruction_is_described_with_its_own_registers) {
    Arena arena = {0};
    ck_assert_str_eq(describe(&arena, (const uint8_t[]){0xED, 0x4A, 0, 0}, true),
                     "ADC HL,BC\n"
                     "  encoding        ED 4A\n"
                     "  size            2 bytes\n"
                     "  T-states        15\n"
                     "  machine cycles  4\n"
                     "  flags           S affected, Z affected, H affected, P/V overflow, "
                     "N reset, C affected\n"
                     "  operation       HL += BC + CY\n");
    const char *text = describe(&arena, (const uint8_t[]){0xFD, 0x65, 0, 0}, true);
    EXPECT_IN(text, "LD IYH,IYL (undocumented)\n");
    EXPECT_IN(text, "flags           unchanged\n");
    arena_release(&arena);
}
END_TEST

START_TEST(values_are_shown_or_left_as_placeholders) {
    Arena arena = {0};
    const uint8_t call[] = {0xC4, 0x34, 0x12, 0};
    EXPECT_IN(describe(&arena, call, true), " C4 34 12\n");
    EXPECT_IN(describe(&arena, call, false), " C4 n n\n");
    EXPECT_IN(describe(&arena, (const uint8_t[]){0xFD, 0xCB, 1, 0x7E}, false),
              " FD CB d 01bbb110\n");
    arena_release(&arena);
}
END_TEST

START_TEST(two_timings_are_explained) {
    Arena arena = {0};
    EXPECT_IN(describe(&arena, (const uint8_t[]){0xC0, 0, 0, 0}, true), "11/5 (taken/not taken)");
    EXPECT_IN(describe(&arena, (const uint8_t[]){0xED, 0xB0, 0, 0}, true), "21/16 (repeating/");
    arena_release(&arena);
}
END_TEST

START_TEST(a_mnemonic_has_a_legend_of_what_it_uses) {
    Arena arena = {0};
    Buffer out = {.arena = &arena};
    isa_describe_mnemonic(&out, CPU_Z80, isa_mnemonic(CPU_Z80, "adc"));
    const char *text = buffer_string(&out);
    EXPECT_IN(text, "ADC HL,ss       ED 01ss1010       2     15        4         ***V0*  HL +=");
    EXPECT_IN(text, "ss      BC=0 DE=1 HL=2 SP=3");
    EXPECT_IN(text, "or IY");
    ck_assert_ptr_null(strstr(text, "NZ"));
    arena_release(&arena);
}
END_TEST

static const char *list_forms(Arena *arena, const char *name) {
    Buffer out = {.arena = arena};
    isa_list_forms(&out, CPU_Z80, isa_mnemonic(CPU_Z80, name));
    return buffer_string(&out);
}

START_TEST(forms_are_listed_on_one_line) {
    Arena arena = {0};
    ck_assert_str_eq(list_forms(&arena, "neg"), "NEG");
    ck_assert_str_eq(list_forms(&arena, "jr"), "JR e; JR jj,e (jj = NZ Z NC C)");
    ck_assert_str_eq(list_forms(&arena, "pop"), "POP qq; POP AF; POP IX (qq = BC DE HL; IY as IX)");
    arena_release(&arena);
}
END_TEST

Suite *unit_suite(void) {
    Suite *suite = suite_create("isa_describe");
    TCase *tests = tcase_create("isa_describe");
    tcase_add_test(tests, an_instruction_is_described_with_its_own_registers);
    tcase_add_test(tests, values_are_shown_or_left_as_placeholders);
    tcase_add_test(tests, two_timings_are_explained);
    tcase_add_test(tests, a_mnemonic_has_a_legend_of_what_it_uses);
    tcase_add_test(tests, forms_are_listed_on_one_line);
    suite_add_tcase(suite, tests);
    return suite;
}
