#include "emu/load/symbol_file.h"
#include "unit.h"

static bool read_text(SymbolFile *file, Arena *arena, const char *text, LoadError *error) {
    const size_t size = strlen(text);
    const FileContents contents = {arena_alloc(arena, size + FILE_SPARE_BYTES), .size = size};
    memcpy(contents.data, text, size + 1);
    return symbol_file_read(file, arena, contents, error);
}

static const char *const SPELLINGS[] = {
    "main: EQU 01234h\n",
    "main\tequ\t0x1234 ; a comment\r\n",
    "; a comment\n\n  main: .EQU $1234",
    "main=4660",
    "main = #1234\nlater = &1234\n",
    "big: EQU 11234h\nnegative: EQU -4660\nmain: DEFL 1234H\n",
};

START_TEST(the_usual_spellings_are_read) {
    Arena arena = {0};
    SymbolFile file = {0};
    LoadError error;
    uint16_t address = 0;
    ck_assert(read_text(&file, &arena, SPELLINGS[_i], &error));
    ck_assert_pstr_eq(symbol_file_name(&file, 0x1234), "main");
    ck_assert_ptr_null(symbol_file_name(&file, 0x1235));
    ck_assert(symbol_file_find(&file, "main", &address) && address == 0x1234);
    ck_assert(!symbol_file_find(&file, "mai", &address));
    arena_release(&arena);
}
END_TEST

static const struct {
    const char *text;
    size_t column;
} BAD_SECOND_LINES[] = {
    {"\nmain: nop", 7},
    {"\nmain equ", 9},
    {"\nmain equ 12z", 10},
    {"\nmain equ 1 + 2", 12},
    {"\nmain equ 18446744073709551616", 10},
};

START_TEST(any_other_line_is_a_located_error) {
    Arena arena = {0};
    SymbolFile file = {0};
    LoadError error;
    ck_assert(!read_text(&file, &arena, BAD_SECOND_LINES[_i].text, &error));
    ck_assert_uint_eq(error.line, 2);
    ck_assert_uint_eq(error.column, BAD_SECOND_LINES[_i].column);
    arena_release(&arena);
}
END_TEST

Suite *unit_suite(void) {
    Suite *suite = suite_create("symbol_file");
    TCase *tests = tcase_create("symbol_file");
    tcase_add_loop_test(tests, the_usual_spellings_are_read, 0, COUNT_OF(SPELLINGS));
    tcase_add_loop_test(tests, any_other_line_is_a_located_error, 0, COUNT_OF(BAD_SECOND_LINES));
    suite_add_tcase(suite, tests);
    return suite;
}
