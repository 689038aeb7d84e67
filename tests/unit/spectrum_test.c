// Tapes and snapshots. The expected bytes are worked out from the formats' specifications.
#include "output/format/format.h"
#include "output/format/spectrum/sna.h"
#include "output/format/spectrum/tap.h"
#include "unit.h"

enum { SNA_HEADER = 27, SNA_INTERRUPTS = 19, SNA_SP = 23, TAP_HEADER = 21 };

static const uint8_t CODE[0xC000] = {0xF3, 0xAF};

static unsigned word_at(const Buffer *file, size_t offset) {
    ck_assert_uint_le(offset + 2, file->size);
    return (uint8_t)file->data[offset] | (unsigned)(uint8_t)file->data[offset + 1] << 8;
}

static unsigned snapshot_word(const Buffer *file, size_t address) {
    return word_at(file, SNA_HEADER + address - SPECTRUM_RAM);
}

// Checks the size and address in the header of a tape's file number `index`.
static void expect_code(const Buffer *tape, size_t index, unsigned address, unsigned size) {
    size_t offset = 0;
    for (size_t block = 0; block < 2 * index; block++) {
        offset += 2 + word_at(tape, offset);
    }
    ck_assert_uint_eq(word_at(tape, offset + 2), TAP_CODE << 8 | TAP_FLAG_HEADER);
    ck_assert_uint_eq(word_at(tape, offset + 14), size);
    ck_assert_uint_eq(word_at(tape, offset + 16), address);
}

static const char *write_runs(const char *format, const Run *runs, size_t count, Buffer *out) {
    out->size = 0;
    return format_by_name(format)->write(&(Image){.runs = runs, .run_count = count},
                                         &(FormatOptions){.loader = true}, out);
}

START_TEST(a_file_is_a_header_block_and_a_data_block) {
    static const char TAPE[] = "\x13\x00\x00\x03ROM       \x02\x00\x00\x00\x00\x80\xF1"
                               "\x04\x00\xFF\xF3\xAF\xA3"; // SAVE "ROM" CODE 0,2
    Arena arena = {0};
    Buffer out = {.arena = &arena};
    const TapHeader header = {TAP_CODE, "ROM", 0, TAP_NO_PARAMETER};
    ck_assert_ptr_null(spectrum_tap_add_file(&out, &header, CODE, 2));
    ck_assert_uint_eq(out.size, sizeof TAPE - 1);
    ck_assert_mem_eq(out.data, TAPE, out.size);
    arena_release(&arena);
}
END_TEST

START_TEST(an_array_is_named_by_a_letter) {
    Arena arena = {0};
    Buffer out = {.arena = &arena};
    ck_assert_ptr_nonnull(
        spectrum_tap_add_file(&out, &(TapHeader){TAP_CHARS, "", '1', 0}, CODE, 0));
    ck_assert_ptr_null(spectrum_tap_add_file(&out, &(TapHeader){TAP_NUMBERS, "", 'b', 0}, CODE, 0));
    ck_assert_uint_eq(word_at(&out, 16), 0x8200);
    out.size = 0;
    ck_assert_ptr_null(spectrum_tap_add_file(&out, &(TapHeader){TAP_CHARS, "", 'Z', 0}, CODE, 0));
    ck_assert_uint_eq(word_at(&out, 16), 0xDA00);
    arena_release(&arena);
}
END_TEST

START_TEST(nothing_is_loaded_over_the_loader) {
    Arena arena = {0};
    Buffer out = {.arena = &arena};
    ck_assert_ptr_null(write_runs("tap", (Run[]){{0x4000, 2, CODE}, {24000, 3, CODE}}, 2, &out));
    expect_code(&out, 1, 24000, 3);
    expect_code(&out, 2, 0x4000, 2);
    ck_assert_ptr_nonnull(write_runs("tap", &(Run){23999, 2, CODE}, 1, &out));
    ck_assert_ptr_nonnull(write_runs("tap", &(Run){0x5BFF, 2, CODE}, 1, &out));
    ck_assert_ptr_nonnull(write_runs("tap", &(Run){0x3FFF, 2, CODE}, 1, &out));
    ck_assert_uint_eq(out.size, 0);
    arena_release(&arena);
}
END_TEST

START_TEST(a_tape_of_memory_leaves_out_what_is_blank) {
    Arena arena = {0};
    Buffer out = {.arena = &arena};
    uint8_t *ram = arena_alloc(&arena, SPECTRUM_RAM_SIZE);
    spectrum_boot(ram, SPECTRUM_DEVICE_RAMTOP);
    ram[0x8000 - SPECTRUM_RAM] = ram[0x8009 - SPECTRUM_RAM] = 1;
    SpectrumMemory memory = {.ram = ram, .is_128k = true};
    ck_assert_ptr_null(spectrum_tap_add_snapshot(&out, "a.tap", &memory, 0x8000));
    expect_code(&out, 1, 0x8000, 10);
    const size_t without_screen = out.size;

    out.size = 0;
    ram[0] = 1;
    ck_assert_ptr_null(spectrum_tap_add_snapshot(&out, "a.tap", &memory, 0x8000));
    expect_code(&out, 2, 0x4000, 6912);
    ck_assert_uint_gt(out.size, without_screen + TAP_HEADER + 6912);

    out.size = 0;
    uint8_t *page = arena_alloc(&arena, SPECTRUM_PAGE_SIZE);
    page[2] = page[4] = 1;
    memory.pages[7] = page;
    ck_assert_ptr_null(spectrum_tap_add_snapshot(&out, "a.tap", &memory, 0x8000));
    expect_code(&out, 1, 0xC002, 3);
    arena_release(&arena);
}
END_TEST

START_TEST(a_snapshot_puts_its_stack_where_the_program_is_not) {
    static const struct {
        Run run;
        unsigned stack_end;
        bool interrupts;
    } CASES[] = {
        {{0x8000, 2, CODE}, 0x8000, true},       // below the program
        {{0x5D00, 2, CODE}, 0x10000, true},      // too tight there
        {{0x5C00, 0xA400, CODE}, 0x5C00, false}, // over the system variables
        {{0x4000, 0xBFFA, CODE}, 0x10000, false},
    };
    Arena arena = {0};
    Buffer out = {.arena = &arena};
    for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++) {
        const Run *run = &CASES[i].run;
        ck_assert_ptr_null(write_runs("sna", run, 1, &out));
        ck_assert_uint_eq(out.size, 49179);
        ck_assert_mem_eq(out.data + SNA_HEADER + run->address - SPECTRUM_RAM, CODE, run->size);
        ck_assert_uint_eq(word_at(&out, SNA_SP), CASES[i].stack_end - 6);
        ck_assert_uint_eq(snapshot_word(&out, word_at(&out, SNA_SP)), run->address);
        ck_assert_int_eq(out.data[SNA_INTERRUPTS], CASES[i].interrupts ? 4 : 0);
    }
    arena_release(&arena);
}
END_TEST

Suite *unit_suite(void) {
    Suite *suite = suite_create("spectrum");
    TCase *tests = tcase_create("spectrum");
    tcase_add_test(tests, a_file_is_a_header_block_and_a_data_block);
    tcase_add_test(tests, an_array_is_named_by_a_letter);
    tcase_add_test(tests, nothing_is_loaded_over_the_loader);
    tcase_add_test(tests, a_tape_of_memory_leaves_out_what_is_blank);
    tcase_add_test(tests, a_snapshot_puts_its_stack_where_the_program_is_not);
    suite_add_tcase(suite, tests);
    return suite;
}
