// The expected files are worked out from each format's specification.
#include "base/vector.h"
#include "output/format/format.h"
#include "unit.h"

static const uint8_t DATA[0x10000] = {1, 2, 3};
static const Run TWO_RUNS[] = {{0x8000, 2, DATA}, {0x8004, 1, DATA + 2}};
static const Image GAPPED = {TWO_RUNS, 2, .fill = 0xFF, .has_entry = true, .entry = 0x8001};
static const Image EMPTY = {0};

static const char *write_as(const char *format, const Image *image, Buffer *out) {
    return format_by_name(format)->write(image, &(FormatOptions){.name = "out.d/ab.c"}, out);
}

static void expect_file(const char *format, const Image *image, const void *bytes, size_t size) {
    Arena arena = {0};
    Buffer out = {.arena = &arena};
    ck_assert_pstr_eq(write_as(format, image, &out), NULL);
    ck_assert_uint_eq(out.size, size);
    ck_assert_mem_eq(buffer_string(&out), bytes, size);
    arena_release(&arena);
}

#define EXPECT_FILE(format, image, literal) expect_file(format, image, literal, sizeof(literal) - 1)

static void expect_refusal(const char *format, const Image *image, const char *reason) {
    Arena arena = {0};
    Buffer out = {.arena = &arena};
    const char *error = write_as(format, image, &out);
    ck_assert_msg(error && strstr(error, reason), "%s: %s", format, error ? error : "no error");
    ck_assert_uint_eq(out.size, 0);
    arena_release(&arena);
}

START_TEST(a_format_is_found_by_name_or_extension) {
    ck_assert_ptr_eq(format_by_name("bin"), FORMATS);
    ck_assert_str_eq(format_by_extension("a.b/GAME.TAP")->name, "tap");
    ck_assert_str_eq(format_by_extension("rom.hex.s19")->name, "srec");
    ck_assert_ptr_null(format_by_extension("a.hex/rom"));
    ck_assert_ptr_null(format_by_extension("hex"));
    ck_assert_ptr_null(format_by_name("elf"));
}
END_TEST

START_TEST(binary_fills_the_gaps) {
    EXPECT_FILE("bin", &GAPPED, "\x01\x02\xFF\xFF\x03");
    EXPECT_FILE("bin", &EMPTY, "");
}
END_TEST

START_TEST(intel_hex_leaves_the_gaps_out) {
    EXPECT_FILE("hex", &GAPPED, ":0280000001027B\n:018004000378\n:008001017E\n");
    EXPECT_FILE("hex", &EMPTY, ":00000001FF\n");
}
END_TEST

START_TEST(intel_hex_records_end_at_16_bytes_and_at_64_kb) {
    const Image image = {.runs = &(Run){0xFFFF, 18, DATA}, .run_count = 1};
    EXPECT_FILE("hex", &image,
                ":01FFFF000100\n:020000040001F9\n:1000000002030000000000000000000000000000EB\n"
                ":0100100000EF\n:00000001FF\n");
}
END_TEST

START_TEST(s_records_are_as_wide_as_the_highest_address) {
    EXPECT_FILE("srec", &GAPPED,
                "S0050000616237\nS1058000010277\nS10480040374\nS5030002FA\nS90380017B\n");
    const Image banked = {.runs = &(Run){0x10000, 1, DATA}, .run_count = 1};
    EXPECT_FILE("srec", &banked, "S0050000616237\nS20501000001F8\nS5030001FB\nS804000000FB\n");
}
END_TEST

START_TEST(trs80_cmd_has_a_record_for_each_run) {
    EXPECT_FILE("cmd", &GAPPED, "\x01\x04\x00\x80\x01\x02\x01\x03\x04\x80\x03\x02\x02\x01\x80");
}
END_TEST

START_TEST(bload_names_the_last_address) {
    EXPECT_FILE("bload", &GAPPED, "\xFE\x00\x80\x04\x80\x01\x80\x01\x02\xFF\xFF\x03");
    const Image at_the_top = {.runs = &(Run){0xFFFF, 1, DATA}, .run_count = 1};
    EXPECT_FILE("bload", &at_the_top, "\xFE\xFF\xFF\xFF\xFF\xFF\xFF\x01");
}
END_TEST

START_TEST(amsdos_has_a_summed_header) {
    enum { SUM = 'A' + 'B' + 'C' + 8 * ' ' + 2 + 0x80 + 5 + 0x01 + 0x80 + 5 };
    // clang-format off
    const uint8_t file[] = {
        0, 'A', 'B', ' ', ' ', ' ', ' ', ' ', ' ', 'C', ' ', ' ',
        [18] = 2, [21] = 0x00, 0x80, [24] = 5, 0, 0x01, 0x80,
        [64] = 5, 0, 0, SUM & 0xFF, SUM >> 8,
        [128] = 1, 2, 0xFF, 0xFF, 3,
    };
    // clang-format on
    expect_file("amsdos", &GAPPED, file, sizeof file);
}
END_TEST

START_TEST(a_machine_refuses_what_it_cannot_load) {
    static const char *const MACHINES[] = {"tap", "sna", "cmd", "bload", "amsdos"};
    const Image banked = {.runs = &(Run){0xFFFF, 2, DATA}, .run_count = 1};
    for (size_t i = 0; i < COUNT_OF(MACHINES); i++) {
        expect_refusal(MACHINES[i], &EMPTY, "empty");
        expect_refusal(MACHINES[i], &banked, "past FFFFh");
    }
    const Image whole = {.runs = &(Run){0, sizeof DATA, DATA}, .run_count = 1};
    expect_refusal("tap", &whole, "65,533");
    expect_refusal("amsdos", &whole, "65,535");
    expect_refusal("sna", &whole, "ROM");
    const Image all_ram = {.runs = &(Run){0x4000, 0xC000, DATA}, .run_count = 1};
    expect_refusal("sna", &all_ram, "stack");
}
END_TEST

Suite *unit_suite(void) {
    Suite *suite = suite_create("format");
    TCase *tests = tcase_create("format");
    tcase_add_test(tests, a_format_is_found_by_name_or_extension);
    tcase_add_test(tests, binary_fills_the_gaps);
    tcase_add_test(tests, intel_hex_leaves_the_gaps_out);
    tcase_add_test(tests, intel_hex_records_end_at_16_bytes_and_at_64_kb);
    tcase_add_test(tests, s_records_are_as_wide_as_the_highest_address);
    tcase_add_test(tests, trs80_cmd_has_a_record_for_each_run);
    tcase_add_test(tests, bload_names_the_last_address);
    tcase_add_test(tests, amsdos_has_a_summed_header);
    tcase_add_test(tests, a_machine_refuses_what_it_cannot_load);
    suite_add_tcase(suite, tests);
    return suite;
}
