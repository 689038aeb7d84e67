#include "emu/load/program.h"
#include "unit.h"

// AAh and BBh at 0100h.
#define DATA ":02010000AABB98"
#define END ":00000001FF"

typedef struct Loaded {
    bool ok;
    uint8_t memory[Z80_MEMORY_SIZE];
    LoadedProgram program;
    LoadError error;
} Loaded;

static void load_hex(const char *text, Loaded *loaded) {
    Arena arena = {0};
    const size_t size = strlen(text);
    const FileContents file = {.data = arena_alloc(&arena, size + FILE_SPARE_BYTES), .size = size};
    memcpy(file.data, text, size + 1);
    memset(loaded, 0, sizeof *loaded);
    loaded->ok = program_load_hex(&arena, file, loaded->memory, &loaded->program, &loaded->error);
    arena_release(&arena);
}

static const struct {
    const char *text;
    uint16_t entry;
} GOOD[] = {
    {DATA "\n" END "\n", 0x100},
    {DATA "\r\n" END "\r\n", 0x100},
    {DATA "\r" END, 0x100},
    {"\n \t" DATA " \n\n" END, 0x100},
    {":02010000aabb98\n:00000001ff\n", 0x100},
    {"\xEF\xBB\xBF" DATA "\n" END, 0x100},
    {DATA "\n" END "\x1A\x1A what the disk held before", 0x100},
    {DATA "\n" END "\nanything after the end\n", 0x100},
    {DATA "\r\n:0000000000\r\n\x1A", 0x100},
    {":01010100BB42\n:01010000AA54\n" END, 0x100},
    {":020000020010EC\n:02000000AABB99\n" END, 0x100},
    {":020000040000FA\n" DATA "\n" END, 0x100},
    {DATA "\n:0400000300100001E8\n" END, 0x101},
    {DATA "\n:0400000500000101F5\n" END, 0x101},
    {DATA "\n:00010101FD", 0x101},
};

START_TEST(hex_loads_in_every_usual_form) {
    Loaded loaded;
    load_hex(GOOD[_i].text, &loaded);
    ck_assert_msg(loaded.ok, "%s", loaded.error.message);
    ck_assert_mem_eq(loaded.memory + 0xFF, "\x00\xAA\xBB\x00", 4);
    ck_assert_uint_eq(loaded.program.first, 0x100);
    ck_assert_uint_eq(loaded.program.last, 0x101);
    ck_assert_uint_eq(loaded.program.entry, GOOD[_i].entry);
}
END_TEST

static const struct {
    const char *text;
    size_t line;
    size_t column;
    const char *message;
} BAD[] = {
    {"", 0, 0, "no data"},
    {END, 0, 0, "no data"},
    {DATA "\n", 1, 1, "without an end record"},
    {"\r\n:02010000AABB99\r\n" END, 2, 14, "is 99h, but should be 98h"},
    {":02010000AABB\n", 1, 2, "should have 14 digits, but has 12"},
    {DATA "0\n", 1, 2, "should have 14 digits, but has 15"},
    {":\n", 1, 2, "should have 10 digits"},
    {":0201O000AABB98\n", 1, 6, "not 'O'"},
    {"\x1B[2J\n", 1, 1, "not the byte 1Bh"},
    {":00000006FA\n", 1, 8, "unknown record type 06"},
    {":02FFFF00AABB9B\n", 1, 4, "past FFFFh"},
    {":020000040001F9\n" DATA, 2, 4, "10100h goes past FFFFh"},
    {":0400000500010000F6\n", 1, 10, "start address 10000h"},
    {":0100000400FB\n", 1, 2, "has 2 bytes"},
};

START_TEST(bad_hex_gets_a_located_error) {
    Loaded loaded;
    load_hex(BAD[_i].text, &loaded);
    ck_assert(!loaded.ok);
    ck_assert_msg(strstr(loaded.error.message, BAD[_i].message), "%s", loaded.error.message);
    ck_assert_uint_eq(loaded.error.line, BAD[_i].line);
    ck_assert_uint_eq(loaded.error.column, BAD[_i].column);
}
END_TEST

START_TEST(a_binary_may_reach_the_top_of_memory_but_not_pass_it) {
    Loaded loaded = {0};
    char data[] = "ab";
    const FileContents file = {.data = data, .size = 2};
    ck_assert(!program_load_binary(file, 0xFFFF, loaded.memory, &loaded.program, &loaded.error));
    ck_assert(program_load_binary(file, 0xFFFE, loaded.memory, &loaded.program, &loaded.error));
    ck_assert_mem_eq(loaded.memory + 0xFFFE, "ab", 2);
    ck_assert_uint_eq(loaded.program.last, 0xFFFF);
}
END_TEST

Suite *unit_suite(void) {
    Suite *suite = suite_create("program");
    TCase *tests = tcase_create("program");
    tcase_add_loop_test(tests, hex_loads_in_every_usual_form, 0, COUNT_OF(GOOD));
    tcase_add_loop_test(tests, bad_hex_gets_a_located_error, 0, COUNT_OF(BAD));
    tcase_add_test(tests, a_binary_may_reach_the_top_of_memory_but_not_pass_it);
    suite_add_tcase(suite, tests);
    return suite;
}
