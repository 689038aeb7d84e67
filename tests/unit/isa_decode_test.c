#include "base/vector.h"
#include "opcodes.h"
#include "unit.h"

#include <string.h>

START_TEST(every_encoding_survives_a_round_trip) {
    static const uint8_t OPERANDS[] = {0x00, 0x7F, 0x80, 0xFF};
    for (size_t i = 0; i < OPCODE_COUNT * COUNT_OF(OPERANDS); i++) {
        uint8_t bytes[ISA_MAX_SIZE];
        opcodes_get(i % OPCODE_COUNT, OPERANDS[i / OPCODE_COUNT], bytes);
        const IsaDecoded first = isa_decode(CPU_Z80TUBE, bytes, 0x8000, NULL);
        if (!first.mnemonic) {
            continue;
        }
        uint8_t again[ISA_MAX_SIZE];
        const IsaEncoding encoding = opcodes_encode(&first, again);
        const IsaDecoded second = isa_decode(CPU_Z80TUBE, again, 0x8000, NULL);
        ck_assert_str_eq(second.text, first.text);
        ck_assert_uint_le(encoding.size, first.size);
        if (encoding.form == first.encoding.form) {
            ck_assert_mem_eq(again, bytes, first.size);
            ck_assert_mem_eq(encoding.bytes, first.encoding.bytes, ISA_MAX_SIZE);
        }
    }
}
END_TEST

START_TEST(the_documented_instructions_number_696) {
    size_t documented = 0;
    for (size_t i = 0; i < OPCODE_COUNT; i++) {
        uint8_t bytes[ISA_MAX_SIZE];
        opcodes_get(i, 0, bytes);
        const IsaDecoded decoded = isa_decode(CPU_Z80, bytes, 0, NULL);
        // An opcode that is itself a prefix leads to an instruction that another page counts.
        const bool leads_on = i == 0x0CB || i == 0x3CB || i == 0x4CB;
        if (decoded.mnemonic && !leads_on && !decoded.encoding.undocumented) {
            documented += opcodes_encode(&decoded, bytes).form == decoded.encoding.form;
        }
    }
    ck_assert_uint_eq(documented, 696);
}
END_TEST

// Counts the operands that match, but are not what their bytes decode to.
static void count_other_spellings(void *context, const char *name, IsaMnemonic mnemonic) {
    enum { PAIRS = SHAPE_COUNT * SHAPE_COUNT, THIRD_SHAPES = SHAPE_IYL + 1 };
    if (strcmp(name, isa_mnemonic_name(mnemonic)) != 0) {
        return;
    }
    for (int i = 0; i < PAIRS * THIRD_SHAPES; i++) {
        const IsaShape shapes[] = {(IsaShape)(i % SHAPE_COUNT), (IsaShape)(i % PAIRS / SHAPE_COUNT),
                                   (IsaShape)(i / PAIRS)};
        IsaEncoding encoding;
        if (isa_match(CPU_Z80, mnemonic, shapes, &encoding)) {
            const IsaDecoded decoded = isa_decode(CPU_Z80, encoding.bytes, 0, NULL);
            ck_assert_ptr_eq(decoded.mnemonic, mnemonic);
            *(size_t *)context += memcmp(decoded.shapes, shapes, sizeof shapes) != 0;
        }
    }
}

START_TEST(nothing_matches_but_real_instructions_and_their_spellings) {
    const size_t other_accumulator = 8 * (size_t)17; // r, n, (hl), 4 indexed and 4 halves
    const size_t bare_index = 2 * (size_t)(8 + 15 + 2 + 8 * 8 + 1 + 2 * 8); // ALU, ld, inc, CB page
    const size_t listed = 7 + 3 + 11 + 10;                                  // ex, jp, in, out
    size_t count = 0;
    isa_each_mnemonic(CPU_Z80, count_other_spellings, &count);
    ck_assert_uint_eq(count, other_accumulator + bare_index + listed);
}
END_TEST

START_TEST(bytes_become_text) {
    static const struct {
        uint8_t bytes[ISA_MAX_SIZE];
        uint8_t size;
        const char *text;
    } CASES[] = {
        {{0x08}, 1, "ex af,af'"},
        {{0x76}, 1, "halt"},
        {{0xFF}, 1, "rst 38h"},
        {{0x3E, 0xA0}, 2, "ld a,0A0h"},
        {{0x2A, 0x00, 0xC0}, 3, "ld hl,(0C000h)"},
        {{0x18, 0xFE}, 2, "jr 0010h"},
        {{0x18, 0x80}, 2, "jr $-126"},
        {{0xFD, 0x36, 0x80, 0x09}, 4, "ld (iy-128),09h"},
        {{0xDD, 0x66, 0x00}, 3, "ld h,(ix+0)"},
        {{0xFD, 0xCB, 0x01, 0xFC}, 4, "set 7,(iy+1),h"},
        // Duplicates
        {{0xDD, 0xCB, 0x01, 0x48}, 4, "bit 1,(ix+1)"},
        {{0xED, 0x6B, 0x34, 0x12}, 4, "ld hl,(1234h)"},
        {{0xED, 0x7C}, 2, "neg"},
        {{0xED, 0x5D}, 2, "retn"},
        {{0xED, 0x4E}, 2, "im 0"},
        {{0xED, 0x76}, 2, "im 1"},
        {{0xED, 0x7E}, 2, "im 2"},
        // Bytes without effect
        {{0xDD, 0x41}, 1, "db 0DDh"},
        {{0xFD, 0xEB}, 1, "db 0FDh"},
        {{0xDD, 0xFD, 0x23}, 1, "db 0DDh"},
        {{0xED, 0xFF}, 2, "db 0EDh,0FFh"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        const IsaDecoded decoded = isa_decode(CPU_Z80, CASES[i].bytes, 0x10, NULL);
        ck_assert_str_eq(decoded.text, CASES[i].text);
        ck_assert_uint_eq(decoded.size, CASES[i].size);
    }
}
END_TEST

static void expect_text(IsaCpu cpu, const uint8_t *bytes, const IsaNamer *namer, const char *text) {
    const IsaDecoded decoded = isa_decode(cpu, bytes, 0x1230, namer);
    ck_assert_str_eq(decoded.text, text);
}

START_TEST(a_host_trap_is_named_by_the_cpu) {
    const uint8_t bytes[ISA_MAX_SIZE] = {0xED, 0xFB};
    expect_text(CPU_Z80TUBE, bytes, NULL, "mos_wrch");
    expect_text(CPU_Z80LUNTER, bytes, NULL, "z_wrmem");
}
END_TEST

static const char *name_1234(void *context, uint16_t address) {
    return address == 0x1234 ? context : NULL;
}

START_TEST(addresses_take_their_names) {
    char name[ISA_MAX_TEXT] = "print";
    const IsaNamer namer = {name_1234, name};
    expect_text(CPU_Z80, (const uint8_t[]){0x32, 0x34, 0x12, 0}, &namer, "ld (print),a");
    expect_text(CPU_Z80, (const uint8_t[]){0x10, 0x02, 0, 0}, &namer, "djnz print");
    expect_text(CPU_Z80, (const uint8_t[]){0xCD, 0x35, 0x12, 0}, &namer, "call 1235h");
    memset(name, 'x', sizeof name - 1);
    expect_text(CPU_Z80, (const uint8_t[]){0xCD, 0x34, 0x12, 0}, &namer, "call 1234h");
}
END_TEST

Suite *unit_suite(void) {
    Suite *suite = suite_create("isa_decode");
    TCase *tests = tcase_create("isa_decode");
    tcase_set_timeout(tests, 120);
    tcase_add_test(tests, every_encoding_survives_a_round_trip);
    tcase_add_test(tests, the_documented_instructions_number_696);
    tcase_add_test(tests, nothing_matches_but_real_instructions_and_their_spellings);
    tcase_add_test(tests, bytes_become_text);
    tcase_add_test(tests, a_host_trap_is_named_by_the_cpu);
    tcase_add_test(tests, addresses_take_their_names);
    suite_add_tcase(suite, tests);
    return suite;
}
