#include "dialect/dialects.h"
#include "front/instruction/fakes.h"
#include "lexed.h"
#include "unit.h"

static bool is_real(const Instruction *instruction) {
    const IsaShape shapes[ISA_MAX_OPERANDS] = {instruction->operands[0].shape,
                                               instruction->operands[1].shape};
    IsaEncoding encoding;
    return isa_match(CPU_Z80, instruction->mnemonic, shapes, &encoding);
}

static void check_mnemonic(void *context, const char *name, IsaMnemonic mnemonic) {
    Language *language = context;
    for (int i = 0; i < SHAPE_COUNT * SHAPE_COUNT; i++) {
        const Instruction whole = {
            mnemonic,
            {{.shape = (IsaShape)(i / SHAPE_COUNT)}, {.shape = (IsaShape)(i % SHAPE_COUNT)}}};
        const Fake *fake = fakes_find(&language->dialect, &whole);
        Instruction step;
        for (size_t index = 0; fake && fakes_step(language, fake, &whole, index, &step); index++) {
            ck_assert_msg(is_real(&step), "step %zu of %s, shapes %d", index, name, i);
        }
    }
}

START_TEST(every_step_is_a_real_instruction) {
    Arena arena = {0};
    for (size_t i = 0; dialects[i]; i++) {
        isa_each_mnemonic(CPU_Z80, check_mnemonic, lexed_language(&arena, dialects[i]->name));
    }
    arena_release(&arena);
}
END_TEST

START_TEST(a_fake_belongs_to_its_dialects) {
    const Instruction subtract = {isa_mnemonic(CPU_Z80, "sub"),
                                  {{.shape = SHAPE_HL}, {.shape = SHAPE_DE}}};
    ck_assert_ptr_nonnull(fakes_find(dialect_named("sjasm"), &subtract));
    ck_assert_ptr_null(fakes_find(dialect_named("zasm"), &subtract));
    ck_assert_ptr_null(fakes_find(dialect_named("m80"), &subtract));
}
END_TEST

Suite *unit_suite(void) {
    Suite *suite = suite_create("fakes");
    TCase *tests = tcase_create("fakes");
    tcase_set_timeout(tests, 120);
    tcase_add_test(tests, every_step_is_a_real_instruction);
    tcase_add_test(tests, a_fake_belongs_to_its_dialects);
    suite_add_tcase(suite, tests);
    return suite;
}
