// Mnemonics, matching and fields. The expected bytes are those of Zilog's manual.
#include "base/vector.h"
#include "isa/pattern.h"
#include "unit.h"

typedef struct Instruction {
    const char *mnemonic;
    IsaShape shapes[ISA_MAX_OPERANDS];
} Instruction;

static bool matches(Instruction instruction, IsaEncoding *encoding) {
    const IsaMnemonic mnemonic = isa_mnemonic(CPU_Z80, instruction.mnemonic);
    ck_assert_ptr_nonnull(mnemonic);
    return isa_match(CPU_Z80, mnemonic, instruction.shapes, encoding);
}

static IsaEncoding match(Instruction instruction) {
    IsaEncoding encoding;
    ck_assert_msg(matches(instruction, &encoding), "%s does not match", instruction.mnemonic);
    return encoding;
}

START_TEST(every_row_is_well_formed) {
    for (const IsaForm *form = ISA_FORMS; form->mnemonic[0]; form++) {
        // C drops the NUL of a string that just fills its array, and does not warn.
        ck_assert(!form->mnemonic[sizeof form->mnemonic - 1]);
        ck_assert(!form->operands[sizeof form->operands - 1]);
        ck_assert(!form->encoding[sizeof form->encoding - 1]);
        ck_assert(!form->operation[sizeof form->operation - 1]);
        ck_assert_uint_eq(strspn(form->flags, "-*01PV?"), ISA_FLAG_COUNT);
        for (size_t i = 0; i < 2; i++) { // a machine cycle takes three to six T-states
            ck_assert(form->t_states[i] >= 3 * form->machine_cycles[i]);
            ck_assert(form->t_states[i] <= 6 * form->machine_cycles[i]);
        }
        const BitPattern pattern = pattern_bits(form);
        size_t letters = 0;
        for (const char *operands = form->operands; *operands;) {
            const PatternWord word = pattern_next_word(&operands);
            const Placeholder *placeholder = pattern_placeholder(word);
            ck_assert_msg(placeholder || pattern_word_shape(word), "unknown word %s", word.text);
            if (placeholder && placeholder->letter) {
                ck_assert_uint_ne(pattern_slot(&pattern, placeholder->letter).mask, 0);
                letters++;
            }
        }
        ck_assert_uint_eq(pattern.slot_count, letters);
    }
}
END_TEST

typedef struct Census {
    IsaCpu cpu;
    size_t count;
} Census;

static void count_mnemonic(void *context, const char *name, IsaMnemonic mnemonic) {
    Census *census = context;
    ck_assert_msg(isa_mnemonic(census->cpu, name) == mnemonic, "rows of %s lie apart", name);
    census->count++;
}

static size_t count_mnemonics(IsaCpu cpu) {
    Census census = {.cpu = cpu};
    isa_each_mnemonic(cpu, count_mnemonic, &census);
    return census.count;
}

START_TEST(each_cpu_has_its_own_mnemonics) {
    const size_t z80 = 67 + 1 + 5; // Zilog's, sll, and the aliases
    ck_assert_uint_eq(count_mnemonics(CPU_Z80), z80);
    ck_assert_uint_eq(count_mnemonics(CPU_Z80TUBE), z80 + 16);
    ck_assert_uint_eq(count_mnemonics(CPU_Z80LUNTER), z80 + 7);
    ck_assert_ptr_null(isa_mnemonic(CPU_Z80, "mos_quit"));
    ck_assert_ptr_null(isa_mnemonic(CPU_Z80TUBE, "z_quit"));
    ck_assert_ptr_null(isa_mnemonic(CPU_Z80, ""));
    ck_assert_ptr_null(isa_mnemonic(CPU_Z80, "ldirldirldirldir"));
    ck_assert_str_eq(isa_mnemonic_name(isa_mnemonic(CPU_Z80, "sls")), "sll");
}
END_TEST

START_TEST(other_spellings_give_the_same_bytes) {
    static const struct {
        Instruction instruction;
        uint8_t bytes[ISA_MAX_SIZE];
    } CASES[] = {
        {{"sub", {SHAPE_A, SHAPE_B}}, {0x90}},
        {{"sub", {SHAPE_A}}, {0x97}},
        {{"add", {SHAPE_A}}, {0x87}},
        {{"sbc", {SHAPE_AT_HL}}, {0x9E}},
        {{"cp", {SHAPE_A, SHAPE_VALUE}}, {0xFE}},
        {{"adc", {SHAPE_IYL}}, {0xFD, 0x8D}},
        {{"jp", {SHAPE_HL}}, {0xE9}},
        {{"jp", {SHAPE_IY}}, {0xFD, 0xE9}},
        {{"ex", {SHAPE_AF}}, {0x08}},
        {{"ex", {SHAPE_HL, SHAPE_DE}}, {0xEB}},
        {{"in", {SHAPE_AT_C}}, {0xED, 0x70}},
        {{"in", {SHAPE_E, SHAPE_AT_BC}}, {0xED, 0x58}},
        {{"out", {SHAPE_AT_C, SHAPE_F}}, {0xED, 0x71}},
        {{"out", {SHAPE_VALUE, SHAPE_A}}, {0xD3}},
        {{"ld", {SHAPE_A, SHAPE_AT_IY}}, {0xFD, 0x7E}},
        {{"ld", {SHAPE_R, SHAPE_R}}, {0xED, 0x7F}},
        {{"otd", {SHAPE_NONE}}, {0xED, 0xAB}},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        const IsaEncoding encoding = match(CASES[i].instruction);
        ck_assert_mem_eq(encoding.bytes, CASES[i].bytes, ISA_MAX_SIZE);
    }
}
END_TEST

START_TEST(a_field_belongs_to_the_operand_as_written) {
    IsaEncoding encoding = match((Instruction){"and", {SHAPE_A, SHAPE_AT_IX_OFFSET}});
    ck_assert(encoding.fields[0] == FIELD_NONE && encoding.fields[1] == FIELD_OFFSET);
    encoding = match((Instruction){"add", {SHAPE_VALUE}});
    ck_assert(encoding.fields[0] == FIELD_BYTE && encoding.fields[1] == FIELD_NONE);
    encoding = match((Instruction){"ld", {SHAPE_AT_IX, SHAPE_VALUE}});
    ck_assert(encoding.fields[0] == FIELD_NONE && encoding.field_at[1] == 3);
}
END_TEST

START_TEST(what_the_cpu_lacks_does_not_match) {
    static const Instruction CASES[] = {
        {"ld", {SHAPE_H, SHAPE_IXL}},
        {"ld", {SHAPE_IXH, SHAPE_IYL}},
        {"ld", {SHAPE_IXH, SHAPE_AT_IX_OFFSET}},
        {"ld", {SHAPE_AT_HL, SHAPE_AT_HL}},
        {"ld", {SHAPE_B, SHAPE_AT_VALUE}},
        {"ld", {SHAPE_A}},
        {"add", {SHAPE_IX, SHAPE_HL}},
        {"add", {SHAPE_IX, SHAPE_IY}},
        {"add", {SHAPE_A, SHAPE_A, SHAPE_B}},
        {"adc", {SHAPE_IX, SHAPE_BC}},
        {"sub", {SHAPE_HL, SHAPE_BC}},
        {"sub", {SHAPE_B, SHAPE_C}},
        {"jr", {SHAPE_PE, SHAPE_VALUE}},
        {"jp", {SHAPE_AT_IX_OFFSET}},
        {"ex", {SHAPE_DE, SHAPE_IX}},
        {"rlc", {SHAPE_IYH}},
        {"bit", {SHAPE_VALUE, SHAPE_AT_IX_OFFSET, SHAPE_B}},
        {"push", {SHAPE_SP}},
        {"nop", {SHAPE_A}},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        IsaEncoding encoding;
        ck_assert_msg(!matches(CASES[i], &encoding), "case %zu matches", i);
    }
}
END_TEST

static bool first_field_holds(const IsaEncoding *encoding, int32_t value) {
    uint8_t bytes[ISA_MAX_SIZE] = {0};
    return isa_encode_field(encoding, encoding->fields[0] == FIELD_NONE ? 1 : 0, value, bytes);
}

START_TEST(a_field_holds_its_range_and_no_more) {
    static const struct {
        Instruction instruction;
        int32_t least, most;
    } CASES[] = {
        {{"cp", {SHAPE_VALUE}}, -256, 255},
        {{"jp", {SHAPE_VALUE}}, -65536, 65535},
        {{"inc", {SHAPE_AT_IX_OFFSET}}, -128, 127},
        {{"djnz", {SHAPE_VALUE}}, -128, 127},
        {{"bit", {SHAPE_VALUE, SHAPE_A}}, 0, 7},
        {{"rst", {SHAPE_VALUE}}, 0, 0x38},
        {{"im", {SHAPE_VALUE}}, 0, 2},
        {{"out", {SHAPE_AT_C, SHAPE_VALUE}}, 0, 0},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        const IsaEncoding encoding = match(CASES[i].instruction);
        ck_assert(first_field_holds(&encoding, CASES[i].least));
        ck_assert(first_field_holds(&encoding, CASES[i].most));
        ck_assert(!first_field_holds(&encoding, CASES[i].least - 1));
        ck_assert(!first_field_holds(&encoding, CASES[i].most + 1));
        ck_assert(!first_field_holds(&encoding, INT32_MIN));
        ck_assert(!first_field_holds(&encoding, INT32_MAX));
    }
    const IsaEncoding restart = match((Instruction){"rst", {SHAPE_VALUE}});
    ck_assert(!first_field_holds(&restart, 7));
}
END_TEST

Suite *unit_suite(void) {
    Suite *suite = suite_create("isa");
    TCase *tests = tcase_create("isa");
    tcase_set_timeout(tests, 120);
    tcase_add_test(tests, every_row_is_well_formed);
    tcase_add_test(tests, each_cpu_has_its_own_mnemonics);
    tcase_add_test(tests, other_spellings_give_the_same_bytes);
    tcase_add_test(tests, a_field_belongs_to_the_operand_as_written);
    tcase_add_test(tests, what_the_cpu_lacks_does_not_match);
    tcase_add_test(tests, a_field_holds_its_range_and_no_more);
    suite_add_tcase(suite, tests);
    return suite;
}
