#include "ir/program.h"
#include "memory_files.h"
#include "unit.h"

static const Save *saves_of(Arena *arena, const char *source, const char *dialect) {
    return memory_assemble_cleanly(arena, source, dialect)->program.saves.items;
}

START_TEST(a_save_sees_memory_as_it_is_at_its_line) {
    Arena arena = {0};
    const Save *saves = saves_of(&arena,
                                 " device zxspectrum128\n org 0C000h\n db 'a',later\n"
                                 " savebin \"one\",0C000h,2\n"
                                 " page 1\n org 0C000h\n db 'c'\n"
                                 " savebin \"two\",0C000h,2\n"
                                 " savedev \"three\",0,1,1\n"
                                 "later equ 'b'\n",
                                 "sjasmplus");
    ck_assert_mem_eq(saves[0].bytes, "ab", 2);
    ck_assert_mem_eq(saves[1].bytes, "c", 2);
    ck_assert_mem_eq(saves[2].bytes, "b", 1);
    arena_release(&arena);
}
END_TEST

START_TEST(a_snapshot_knows_which_bytes_were_written) {
    Arena arena = {0};
    const Save *save = saves_of(
        &arena, " device zxspectrum48,-1\n org 8000h\n nop\n savesna \"one\",8000h\n", "sjasmplus");
    ck_assert(save->written[0x8000] && !save->written[0x8001]);
    ck_assert(save->number_count == 1 && save->numbers[0] == 0x8000);
    arena_release(&arena);
}
END_TEST

START_TEST(a_tape_block_keeps_its_kind_and_title) {
    Arena arena = {0};
    const Save *save = saves_of(
        &arena, " device zxspectrum48\n savetap \"one\",CODE,\"game\",8000h,2\n", "sjasmplus");
    ck_assert(save->kind == SAVE_TAPE_CODE && save->address == 0x8000 && save->size == 2);
    ck_assert_str_eq(save->title, "game");
    arena_release(&arena);
}
END_TEST

START_TEST(rasm_saves_when_the_source_has_ended) {
    Arena arena = {0};
    const Save *save = saves_of(&arena, " save \"one\",0,2\n db 'ab'\n", "rasm");
    ck_assert_mem_eq(save->bytes, "ab", 2);
    arena_release(&arena);
}
END_TEST

Suite *unit_suite(void) {
    Suite *suite = suite_create("memory");
    TCase *tests = tcase_create("memory");
    tcase_add_test(tests, a_save_sees_memory_as_it_is_at_its_line);
    tcase_add_test(tests, a_snapshot_knows_which_bytes_were_written);
    tcase_add_test(tests, a_tape_block_keeps_its_kind_and_title);
    tcase_add_test(tests, rasm_saves_when_the_source_has_ended);
    suite_add_tcase(suite, tests);
    return suite;
}
