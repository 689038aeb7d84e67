// Each test runs in a process of its own, in the folder "work" of a fresh temporary folder.
#include "base/buffer.h"
#include "base/vector.h"
#include "cli/zedasm/save.h"
#include "unit.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

enum { NOBODY = 65534, LARGER_THAN_A_PIPE = 1 << 20 };

#define MUST(call) ck_assert_msg((call) >= 0, "%s: %s", #call, strerror(errno))

static void put(const char *path, const char *text) {
    FILE *file = fopen(path, "w");
    ck_assert_ptr_nonnull(file);
    MUST(fputs(text, file));
    MUST(fclose(file));
}

static void enter_folder(void) {
    // Root may write anywhere, which would hide what permissions do.
    ck_assert(geteuid() != 0 || seteuid(NOBODY) == 0);
    char folder[] = "/tmp/zedasm-save-XXXXXX";
    ck_assert_ptr_nonnull(mkdtemp(folder));
    MUST(chdir(folder));
    MUST(mkdir("work", 0700));
    MUST(mkdir("work2", 0700));
    MUST(chdir("work"));
    put("main.asm", "source");
    put("old.bin", "old");
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *walk) {
    (void)status;
    (void)type;
    (void)walk;
    return remove(path);
}

static void remove_folder(void) {
    char *folder = realpath("..", NULL);
    ck_assert_ptr_nonnull(folder);
    MUST(nftw(folder, remove_entry, 8, FTW_DEPTH | FTW_PHYS));
    free(folder);
    MUST(seteuid(getuid()));
}

static void assert_reads(int descriptor, const char *expected) {
    char text[64] = {0};
    MUST(read(descriptor, text, sizeof text - 1));
    MUST(close(descriptor));
    ck_assert_str_eq(text, expected);
}

static void assert_holds(const char *path, const char *expected) {
    assert_reads(open(path, O_RDONLY), expected);
}

static mode_t mode_of(const char *path) {
    struct stat status;
    MUST(lstat(path, &status));
    return status.st_mode;
}

static size_t count_entries(void) {
    DIR *folder = opendir(".");
    ck_assert_ptr_nonnull(folder);
    size_t count = 0;
    while (readdir(folder)) {
        count++;
    }
    MUST(closedir(folder));
    return count;
}

static SaveRequest by_user(const char *path) {
    return (SaveRequest){path, "new", 3, false};
}

static SaveRequest by_source(const char *path) {
    return (SaveRequest){path, "new", 3, true};
}

static void assert_saves(SaveRequest request, const char *allowed_dir) {
    Arena arena = {0};
    SaveFailure failure = {0};
    const bool saved =
        save_all(&arena, &request, 1, NULL, 0, &allowed_dir, allowed_dir ? 1 : 0, &failure);
    ck_assert_msg(saved, "%s", failure.message);
    arena_release(&arena);
}

// The request goes second, after one for old.bin that must then come to nothing.
static void assert_refuses(SaveRequest request, const char *reason) {
    Arena arena = {0};
    const SaveRequest requests[] = {by_user("old.bin"), request};
    const char *const inputs[] = {"gone.inc", "main.asm", "-"};
    const size_t entries = count_entries();
    SaveFailure failure = {0};
    ck_assert(!save_all(&arena, requests, 2, inputs, COUNT_OF(inputs), NULL, 0, &failure));
    ck_assert_uint_eq(failure.request, 1);
    ck_assert_msg(strstr(failure.message, reason), "no '%s' in: %s", reason, failure.message);
    ck_assert_uint_eq(count_entries(), entries);
    assert_holds("old.bin", "old");
    assert_holds("main.asm", "source");
    arena_release(&arena);
}

static void redirect(int descriptor, int to) {
    MUST(dup2(to, descriptor));
    MUST(close(to));
}

START_TEST(files_are_created_and_replaced) {
    Arena arena = {0};
    const SaveRequest requests[] = {
        by_user("old.bin"), by_user("new.bin"), {"empty.bin", NULL, 0, false}};
    const size_t entries = count_entries();
    SaveFailure failure;
    ck_assert(save_all(&arena, requests, COUNT_OF(requests), NULL, 0, NULL, 0, &failure));
    assert_holds("old.bin", "new");
    assert_holds("new.bin", "new");
    assert_holds("empty.bin", "");
    ck_assert_uint_eq(count_entries(), entries + 2);
    arena_release(&arena);
}
END_TEST

START_TEST(an_old_file_keeps_its_mode_and_a_new_one_follows_the_umask) {
    MUST(chmod("old.bin", 0775));
    umask(027);
    assert_saves(by_user("old.bin"), NULL);
    assert_saves(by_user("new.bin"), NULL);
    ck_assert_uint_eq(mode_of("old.bin") & 0777, 0775);
    ck_assert_uint_eq(mode_of("new.bin") & 0777, 0640);
}
END_TEST

START_TEST(links_stay_links) {
    MUST(symlink("../work2/second", "first"));
    MUST(symlink("target", "../work2/second"));
    assert_saves(by_user("first"), NULL);
    assert_holds("../work2/target", "new");
    assert_saves((SaveRequest){"first", "newer", 5, false}, NULL);
    assert_holds("../work2/target", "newer");
    ck_assert(S_ISLNK(mode_of("first")) && S_ISLNK(mode_of("../work2/second")));
}
END_TEST

START_TEST(a_leftover_temporary_is_left_alone) {
    char leftover[64];
    MUST(snprintf(leftover, sizeof leftover, ".zedasm-%ld-0-0", (long)getpid()));
    put(leftover, "other");
    assert_saves(by_user("old.bin"), NULL);
    assert_holds("old.bin", "new");
    assert_holds(leftover, "other");
}
END_TEST

START_TEST(a_fifo_is_written_in_place) {
    MUST(mkfifo("fifo", 0600));
    const int reader = open("fifo", O_RDONLY | O_NONBLOCK);
    assert_saves(by_user("fifo"), NULL);
    assert_reads(reader, "new");
    ck_assert(S_ISFIFO(mode_of("fifo")));
}
END_TEST

START_TEST(the_null_device_takes_several_outputs) {
    Arena arena = {0};
    const SaveRequest requests[] = {by_user("/dev/null"), by_user("/dev/null")};
    SaveFailure failure;
    ck_assert(save_all(&arena, requests, 2, &requests[0].path, 1, NULL, 0, &failure));
    ck_assert(S_ISCHR(mode_of("/dev/null")));
    arena_release(&arena);
}
END_TEST

START_TEST(standard_output_is_added_to_under_either_name) {
    redirect(STDOUT_FILENO, open("old.bin", O_WRONLY | O_APPEND));
    assert_saves(by_user("-"), NULL);
    assert_saves(by_user("/dev/stdout"), NULL);
    assert_holds("old.bin", "oldnewnew");
}
END_TEST

START_TEST(no_input_is_replaced) {
    MUST(symlink("main.asm", "soft"));
    MUST(link("main.asm", "hard"));
    assert_refuses(by_user("../work/main.asm"), "it is the input file 'main.asm'");
    assert_refuses(by_user("soft"), "input file");
    assert_refuses(by_source("hard"), "input file");
    redirect(STDOUT_FILENO, open("main.asm", O_WRONLY | O_APPEND));
    assert_refuses(by_user("-"), "input file");
    put("piped.asm", "");
    redirect(STDIN_FILENO, open("piped.asm", O_RDONLY));
    assert_refuses(by_user("piped.asm"), "input file");
}
END_TEST

START_TEST(two_outputs_cannot_share_a_file) {
    assert_refuses(by_user("./old.bin"), "another output, 'old.bin'");
    MUST(symlink("new.bin", "dangling"));
    Arena arena = {0};
    const SaveRequest requests[] = {by_user("../work/new.bin"), by_user("b"), by_user("dangling")};
    SaveFailure failure;
    ck_assert(!save_all(&arena, requests, COUNT_OF(requests), NULL, 0, NULL, 0, &failure));
    ck_assert_uint_eq(failure.request, 2);
    arena_release(&arena);
}
END_TEST

START_TEST(a_source_writes_below_the_working_directory) {
    MUST(mkdir("sub", 0700));
    assert_saves(by_source("sub/../../work/sub/a.bin"), NULL);
    assert_saves(by_source("-"), NULL);
    assert_holds("sub/a.bin", "new");
    assert_holds("-", "new");
}
END_TEST

START_TEST(a_source_writes_nowhere_else) {
    MUST(symlink("../work2", "folder"));
    MUST(symlink("../escaped", "dangling"));
    MUST(mkfifo("fifo", 0600));
    assert_refuses(by_source("../a.bin"), "outside the working directory");
    assert_refuses(by_source("../work2/a.bin"), "outside");
    assert_refuses(by_source("folder/a.bin"), "outside");
    assert_refuses(by_source("folder/../a.bin"), "outside");
    assert_refuses(by_source("dangling"), "outside");
    assert_refuses(by_source("fifo"), "only regular files");
}
END_TEST

START_TEST(an_allowed_folder_opens_the_way) {
    assert_saves(by_source("../work2/a.bin"), "../work2/");
    assert_saves(by_source("../b.bin"), "/");
    assert_holds("../work2/a.bin", "new");
    assert_holds("../b.bin", "new");
}
END_TEST

START_TEST(an_impossible_path_is_explained) {
    MUST(mkdir("locked", 0500));
    MUST(symlink("loop", "loop"));
    put("kept.bin", "kept");
    MUST(chmod("kept.bin", 0444));
    assert_refuses(by_user("none/a.bin"), "cannot write 'none/a.bin': its folder does not exist");
    assert_refuses(by_source("none/"), "its folder does not exist");
    assert_refuses(by_user("locked/a.bin"), "its folder is not writable");
    assert_refuses(by_user("locked"), "it is a folder");
    assert_refuses(by_user(""), "the name is empty");
    assert_refuses(by_user("loop"), strerror(ELOOP));
    assert_refuses(by_user("main.asm/a.bin"), strerror(ENOTDIR));
    assert_refuses(by_user("kept.bin"), strerror(EACCES));
}
END_TEST

START_TEST(a_full_device_is_an_error) {
    assert_refuses(by_user("/dev/full"), strerror(ENOSPC));
}
END_TEST

START_TEST(a_closed_pipe_is_an_error) {
    int ends[2];
    MUST(pipe(ends));
    MUST(close(ends[0]));
    redirect(STDOUT_FILENO, ends[1]);
    assert_refuses(by_user("-"), "cannot write to standard output: Broken pipe");
}
END_TEST

START_TEST(a_file_size_limit_is_an_error) {
    static const char DATA[LARGER_THAN_A_PIPE];
    MUST(setrlimit(RLIMIT_FSIZE, &(struct rlimit){sizeof DATA - 1, sizeof DATA - 1}));
    assert_refuses((SaveRequest){"big.bin", DATA, sizeof DATA, false}, strerror(EFBIG));
}
END_TEST

static const int INTERRUPTS[] = {SIGHUP, SIGINT, SIGTERM};

START_TEST(an_interrupt_ends_a_blocked_write_and_changes_nothing) {
    static const char DATA[LARGER_THAN_A_PIPE];
    const size_t entries = count_entries();
    int ends[2];
    MUST(pipe(ends));
    MUST(fcntl(ends[1], F_SETFL, _i % 2 ? O_NONBLOCK : 0));
    const pid_t child = fork();
    MUST(child);
    if (child == 0) {
        (void)signal(INTERRUPTS[_i], SIG_DFL);
        (void)dup2(ends[1], STDOUT_FILENO);
        const SaveRequest requests[] = {by_user("old.bin"), {"-", DATA, sizeof DATA, false}};
        _exit(save_all(&(Arena){0}, requests, 2, NULL, 0, NULL, 0, &(SaveFailure){0}));
    }
    MUST(read(ends[0], &(char){0}, 1));
    MUST(kill(child, INTERRUPTS[_i]));
    int status = 0;
    MUST(waitpid(child, &status, 0));
    ck_assert(WIFSIGNALED(status) && WTERMSIG(status) == INTERRUPTS[_i]);
    ck_assert_uint_eq(count_entries(), entries);
    assert_holds("old.bin", "old");
}
END_TEST

// The signal nearly always comes among the temporaries; if it comes late, all must be in place.
START_TEST(an_interrupt_leaves_all_files_or_none) {
    enum { COUNT = 1000 };
    Arena arena = {0};
    SaveRequest *requests = ARENA_ARRAY(&arena, SaveRequest, COUNT);
    for (int i = 0; i < COUNT; i++) {
        requests[i] = by_user(arena_printf(&arena, "%d.bin", i));
    }
    const size_t entries = count_entries();
    const pid_t child = fork();
    MUST(child);
    if (child == 0) {
        (void)signal(INTERRUPTS[_i], SIG_DFL);
        _exit(save_all(&arena, requests, COUNT, NULL, 0, NULL, 0, &(SaveFailure){0}));
    }
    while (count_entries() == entries) {
    }
    MUST(kill(child, INTERRUPTS[_i]));
    MUST(waitpid(child, NULL, 0));
    const bool finished = access(requests[COUNT - 1].path, F_OK) == 0;
    ck_assert_uint_eq(count_entries(), finished ? entries + COUNT : entries);
    arena_release(&arena);
}
END_TEST

Suite *unit_suite(void) {
    Suite *suite = suite_create("save");
    TCase *tests = tcase_create("save");
    tcase_add_checked_fixture(tests, enter_folder, remove_folder);
    tcase_add_test(tests, files_are_created_and_replaced);
    tcase_add_test(tests, an_old_file_keeps_its_mode_and_a_new_one_follows_the_umask);
    tcase_add_test(tests, links_stay_links);
    tcase_add_test(tests, a_leftover_temporary_is_left_alone);
    tcase_add_test(tests, a_fifo_is_written_in_place);
    tcase_add_test(tests, the_null_device_takes_several_outputs);
    tcase_add_test(tests, standard_output_is_added_to_under_either_name);
    tcase_add_test(tests, no_input_is_replaced);
    tcase_add_test(tests, two_outputs_cannot_share_a_file);
    tcase_add_test(tests, a_source_writes_below_the_working_directory);
    tcase_add_test(tests, a_source_writes_nowhere_else);
    tcase_add_test(tests, an_allowed_folder_opens_the_way);
    tcase_add_test(tests, an_impossible_path_is_explained);
    tcase_add_test(tests, a_full_device_is_an_error);
    tcase_add_test(tests, a_closed_pipe_is_an_error);
    tcase_add_test(tests, a_file_size_limit_is_an_error);
    tcase_add_loop_test(tests, an_interrupt_ends_a_blocked_write_and_changes_nothing, 0,
                        COUNT_OF(INTERRUPTS));
    tcase_add_loop_test(tests, an_interrupt_leaves_all_files_or_none, 0, COUNT_OF(INTERRUPTS));
    suite_add_tcase(suite, tests);
    return suite;
}
