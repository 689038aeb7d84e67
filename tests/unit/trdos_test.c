// The offsets are those of TR-DOS: the catalogue at 0, the disk's own data from 8E1h, files from
// 1000h. An entry is a name, a type, two words, a count of sectors, a sector and a track.
#include "output/format/spectrum/trdos.h"
#include "unit.h"

enum { DISK_SIZE = 655360, DISK_DATA = 0x8E1, DELETED_COUNT = 0x8F4, FIRST_FILE = 0x1000 };

static Arena arena;
static Buffer disk;

static void start(void) {
    disk = (Buffer){.arena = &arena};
    trdos_format(&disk, "demo");
}

static void finish(void) {
    arena_release(&arena);
}

static TrdosFile file_of(TrdosMode mode, const char *name, char fill, uint32_t size) {
    uint8_t *bytes = memset(arena_alloc(&arena, size), fill, size);
    return (TrdosFile){mode, name, bytes, size, 0x8000, TRDOS_NONE, TRDOS_NONE};
}

static const char *add(TrdosMode mode, const char *name, char fill, uint32_t size) {
    const TrdosFile file = file_of(mode, name, fill, size);
    return trdos_add_file(&disk, &file);
}

static void assert_refused(const char *problem, const char *word) {
    ck_assert(problem && strstr(problem, word));
}

START_TEST(an_empty_disk_has_2544_free_sectors) {
    ck_assert_uint_eq(disk.size, DISK_SIZE);
    ck_assert_mem_eq(disk.data + DISK_DATA, "\0\1\x16\0\xF0\x09\x10\0\0         \0\0demo    ", 28);
}
END_TEST

START_TEST(files_follow_one_another) {
    ck_assert_ptr_null(add(TRDOS_ADD, "longername.C", 'a', 0x1001));
    ck_assert_ptr_null(add(TRDOS_ADD, "b.txt", 'b', 1));
    ck_assert_mem_eq(disk.data, "longernaC\0\x80\1\x10\x11\0\1b       txt\1\0\1\1\2", 32);
    ck_assert_mem_eq(disk.data + DISK_DATA, "\2\2\x16\2\xDE\x09", 6);
    ck_assert_mem_eq(disk.data + FIRST_FILE + 0x1000, "a", 2);
    ck_assert_mem_eq(disk.data + FIRST_FILE + 0x1100, "b", 2);
}
END_TEST

START_TEST(basic_has_two_lengths_and_its_line_after_it) {
    TrdosFile file = file_of(TRDOS_ADD, "boot.B", 'p', 255);
    file.autorun_line = 10;
    file.size_without_variables = 200;
    ck_assert_ptr_null(trdos_add_file(&disk, &file));
    ck_assert_mem_eq(disk.data, "boot    B\xFF\0\xC8\0\2\0\1", 16);
    ck_assert_mem_eq(disk.data + FIRST_FILE + 254, "p\x80\xAA\x0A", 5);
    file.autorun_line = 10000;
    assert_refused(trdos_add_file(&disk, &file), "9999");
    file.name = "code.C";
    assert_refused(trdos_add_file(&disk, &file), "only a BASIC file");
}
END_TEST

START_TEST(replacing_frees_only_the_last_file) {
    add(TRDOS_ADD, "a.C", 'a', 600);
    ck_assert_ptr_null(add(TRDOS_REPLACE, "a.C", 'A', 1));
    ck_assert_mem_eq(disk.data + DISK_DATA, "\1\1\x16\1\xEF\x09", 6);
    add(TRDOS_ADD, "b.C", 'b', 1);
    ck_assert_ptr_null(add(TRDOS_REPLACE, "a.C", 'Z', 1));
    ck_assert_mem_eq(disk.data + DISK_DATA, "\3\1\x16\3\xED\x09", 6);
    ck_assert(disk.data[0] == 1 && disk.data[DELETED_COUNT] == 1 && disk.data[32] == 'a');
}
END_TEST

START_TEST(extending_moves_later_files) {
    assert_refused(add(TRDOS_EXTEND, "a.C", 'x', 1), "no file");
    add(TRDOS_ADD, "a.C", 'a', 1);
    add(TRDOS_ADD, "b.C", 'b', 1);
    ck_assert_ptr_null(add(TRDOS_EXTEND, "a.C", 'x', 257));
    ck_assert_mem_eq(disk.data, "a       C\0\x80\1\0\3\0\1b       C\0\x80\1\0\1\3\1", 32);
    ck_assert(disk.data[FIRST_FILE + 0x100] == 'x' && disk.data[FIRST_FILE + 0x300] == 'b');
}
END_TEST

START_TEST(sectors_run_out) {
    for (int i = 0; i < 9; i++) {
        ck_assert_ptr_null(add(TRDOS_ADD, "a.C", 'a', 0xFF00));
    }
    ck_assert_ptr_null(add(TRDOS_ADD, "a.C", 'a', (2544 - 9 * 255) * 256));
    assert_refused(add(TRDOS_ADD, "a.C", 'a', 0xFF01), "255 sectors");
    assert_refused(add(TRDOS_ADD, "a.C", 'a', 1), "full");
    ck_assert_uint_eq(disk.size, DISK_SIZE);
}
END_TEST

START_TEST(the_catalogue_runs_out) {
    for (int i = 0; i < 128; i++) {
        ck_assert_ptr_null(add(TRDOS_ADD, "a.C", 'a', 1));
    }
    assert_refused(add(TRDOS_ADD, "a.C", 'a', 1), "128 files");
}
END_TEST

START_TEST(an_image_from_elsewhere_is_checked) {
    disk.size = FIRST_FILE;
    ck_assert_ptr_null(add(TRDOS_ADD, "a.C", 'a', 1));
    ck_assert_uint_eq(disk.size, DISK_SIZE);
    disk.data[15] = (char)200;
    assert_refused(add(TRDOS_EXTEND, "a.C", 'a', 1), "damaged");
    disk.size = 100;
    assert_refused(add(TRDOS_ADD, "a.C", 'a', 1), "not a TR-DOS");
}
END_TEST

Suite *unit_suite(void) {
    Suite *suite = suite_create("trdos");
    TCase *tests = tcase_create("trdos");
    tcase_add_checked_fixture(tests, start, finish);
    tcase_add_test(tests, an_empty_disk_has_2544_free_sectors);
    tcase_add_test(tests, files_follow_one_another);
    tcase_add_test(tests, basic_has_two_lengths_and_its_line_after_it);
    tcase_add_test(tests, replacing_frees_only_the_last_file);
    tcase_add_test(tests, extending_moves_later_files);
    tcase_add_test(tests, sectors_run_out);
    tcase_add_test(tests, the_catalogue_runs_out);
    tcase_add_test(tests, an_image_from_elsewhere_is_checked);
    suite_add_tcase(suite, tests);
    return suite;
}
