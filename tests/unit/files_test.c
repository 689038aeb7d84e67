#include "base/buffer.h"
#include "host/files.h"
#include "unit.h"

#include <stdlib.h>
#include <unistd.h>

static FileContents read_path(Arena *arena, const char *path, bool trusted) {
    return disk_files.read(&disk_files, arena, path, trusted);
}

START_TEST(a_file_is_read_whole_and_found_in_any_case) {
    Arena arena = {0};
    char path[] = "/tmp/zedasm-files-XXXXXX";
    const int descriptor = mkstemp(path);
    ck_assert_int_eq(write(descriptor, "a\0b", 3), 3);
    ck_assert_int_eq(close(descriptor), 0);
    const char *name = strrchr(path, '/') + 1;
    const FileContents contents = read_path(&arena, path, false);
    const StringList listed = disk_files.list(&disk_files, &arena, "/tmp/");
    size_t times_listed = 0;
    for (size_t i = 0; i < listed.count; i++) {
        times_listed += strcmp(listed.items[i], name) == 0;
    }
    ck_assert_int_eq(unlink(path), 0);

    ck_assert_uint_eq(contents.size, 3);
    ck_assert_mem_eq(contents.data, "a\0b\0", 3 + FILE_SPARE_BYTES);
    ck_assert_uint_eq(times_listed, 1);
    ck_assert(read_path(&arena, path, false).missing);
    ck_assert_uint_eq(disk_files.list(&disk_files, &arena, path).count, 0);
    arena_release(&arena);
}
END_TEST

START_TEST(a_device_is_read_only_when_trusted) {
    Arena arena = {0};
    const FileContents refused = read_path(&arena, "/dev/null", false);
    ck_assert(!refused.data && !refused.missing);
    ck_assert_str_eq(refused.problem, "it is not a regular file");
    const FileContents empty = read_path(&arena, "/dev/null", true);
    ck_assert(empty.data && empty.size == 0);
    arena_release(&arena);
}
END_TEST

Suite *unit_suite(void) {
    Suite *suite = suite_create("files");
    TCase *tests = tcase_create("files");
    tcase_add_test(tests, a_file_is_read_whole_and_found_in_any_case);
    tcase_add_test(tests, a_device_is_read_only_when_trusted);
    suite_add_tcase(suite, tests);
    return suite;
}
