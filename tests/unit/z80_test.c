// What the comparison with libz80ex cannot show: the interface, and the cases where that library
// differs from the chip. Expected values are worked out from the rule that each test names.
#include "emu/cpu/z80.h"
#include "unit.h"

#include <string.h>

#define LOAD(cpu, address, ...)                                                                    \
    memcpy((cpu)->memory + (address), (const uint8_t[]){__VA_ARGS__},                              \
           sizeof((const uint8_t[]){__VA_ARGS__}))

enum { FLAGS_YX = Z80_YF | Z80_XF };

START_TEST(scf_keeps_y_and_x_unless_flags_were_just_computed) {
    Z80 cpu = {.f = FLAGS_YX};
    LOAD(&cpu, 0, 0x37, 0x37); // scf : scf
    z80_step(&cpu);
    ck_assert_uint_eq(cpu.f, FLAGS_YX | Z80_CF);
    z80_step(&cpu);
    ck_assert_uint_eq(cpu.f, Z80_CF);
}
END_TEST

START_TEST(a_repeating_copy_shows_pc_in_y_and_x) {
    Z80 cpu = {.pc = 0x2800, .c = 2};
    LOAD(&cpu, 0x2800, 0xED, 0xB0); // ldir
    ck_assert_uint_eq(z80_step(&cpu), 21);
    ck_assert_uint_eq(cpu.f, FLAGS_YX | Z80_PF);
    ck_assert_uint_eq(cpu.memptr, 0x2801);
    ck_assert_uint_eq(z80_step(&cpu), 16);
    ck_assert_uint_eq(cpu.f, 0);
}
END_TEST

START_TEST(nmi_does_not_wait_after_ei_but_int_does) {
    Z80 cpu = {.int_line = true};
    LOAD(&cpu, 0, 0xFB); // ei
    z80_step(&cpu);
    ck_assert(!z80_interrupt_due(&cpu));
    cpu.nmi_pending = true;
    ck_assert_uint_eq(z80_step(&cpu), 11);
    ck_assert_uint_eq(cpu.pc, 0x66);
    ck_assert(!cpu.iff1 && cpu.iff2 && !cpu.nmi_pending);
}
END_TEST

START_TEST(no_interrupt_splits_a_chain_of_prefixes) {
    Z80 cpu = {0};
    LOAD(&cpu, 0, 0xDD, 0xFD, 0x23); // inc iy, after a prefix that is overridden
    ck_assert_uint_eq(z80_step(&cpu), 4);
    cpu.nmi_pending = true;
    ck_assert_uint_eq(z80_step(&cpu), 10);
    ck_assert_uint_eq(z80_pair(&cpu, Z80_IY), 1);
    ck_assert(z80_interrupt_due(&cpu));
}
END_TEST

START_TEST(a_memory_full_of_prefixes_stops_at_the_deadline) {
    Z80 cpu = {0};
    memset(cpu.memory, 0xDD, sizeof cpu.memory);
    z80_run(&cpu, 1000000);
    ck_assert_uint_eq(cpu.t_states, 1000000);
}
END_TEST

START_TEST(halt_ends_a_run_and_then_passes_time) {
    Z80 cpu = {0};
    LOAD(&cpu, 0, 0x00, 0x76); // nop : halt
    z80_run(&cpu, 100);
    ck_assert_uint_eq(cpu.t_states, 8);
    z80_run(&cpu, 100);
    ck_assert_uint_eq(cpu.t_states, 100);
    ck_assert_uint_eq(z80_r(&cpu), 100 / 4);
    ck_assert_uint_eq(cpu.pc, 2);
}
END_TEST

static void note_trap_and_stop(void *context, uint8_t opcode) {
    Z80 *cpu = context;
    cpu->a = opcode;
    z80_stop(cpu);
}

START_TEST(a_trap_hook_sees_its_opcode_and_can_stop_the_run) {
    Z80 cpu = {.hooks = {.context = &cpu, .trap = note_trap_and_stop}};
    LOAD(&cpu, 0, 0xED, 0x44, 0xED, 0xFB); // neg : a host trap
    z80_run(&cpu, 1000);
    ck_assert_uint_eq(cpu.a, 0xFB);
    ck_assert_uint_eq(cpu.pc, 4);
    ck_assert_uint_eq(cpu.t_states, 16);
}
END_TEST

START_TEST(without_hooks_the_bus_floats) {
    Z80 cpu = {.iff1 = true};
    LOAD(&cpu, 0, 0xDB, 0x10, 0xD3, 0x10, 0xED, 0xFF); // in a,(10h) : out (10h),a : a host trap
    z80_run(&cpu, 11 + 11 + 8);
    ck_assert_uint_eq(cpu.a, 0xFF);
    cpu.int_line = true;
    ck_assert_uint_eq(z80_step(&cpu), 13); // in mode 0, FFh is `rst 38h`
    ck_assert_uint_eq(cpu.pc, 0x38);
}
END_TEST

START_TEST(writes_to_rom_are_lost) {
    Z80 cpu = {.rom_size = 0x100, .h = 0x12, .l = 0x34};
    LOAD(&cpu, 0, 0x22, 0xFF, 0x00); // ld (00FFh),hl
    z80_step(&cpu);
    ck_assert_uint_eq(z80_read_word(&cpu, 0xFF), 0x1200);
}
END_TEST

Suite *unit_suite(void) {
    Suite *suite = suite_create("z80");
    TCase *tests = tcase_create("z80");
    tcase_add_test(tests, scf_keeps_y_and_x_unless_flags_were_just_computed);
    tcase_add_test(tests, a_repeating_copy_shows_pc_in_y_and_x);
    tcase_add_test(tests, nmi_does_not_wait_after_ei_but_int_does);
    tcase_add_test(tests, no_interrupt_splits_a_chain_of_prefixes);
    tcase_add_test(tests, a_memory_full_of_prefixes_stops_at_the_deadline);
    tcase_add_test(tests, halt_ends_a_run_and_then_passes_time);
    tcase_add_test(tests, a_trap_hook_sees_its_opcode_and_can_stop_the_run);
    tcase_add_test(tests, without_hooks_the_bus_floats);
    tcase_add_test(tests, writes_to_rom_are_lost);
    suite_add_tcase(suite, tests);
    return suite;
}
