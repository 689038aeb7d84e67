#include "base/buffer.h"
#include "front/source/sources.h"
#include "memory_files.h"
#include "unit.h"

static const MemoryFile FILES[] = {
    {"lib/first", ""},      {"include/first", ""},
    {"include/second", ""}, {"second", ""},
    {"third", ""},          {"main/third", ""},
    {"main/fourth", ""},    {"lib/EXACT", ""},
    {"exact", ""},          {"Deep/Down.inc", ""},
    {"twin", ""},           {"TWIN", ""},
    {"crlf", "a\r\nb"},     {0},
};

static Sources *new_sources(Arena *arena) {
    FileSystem *files = ARENA_NEW(arena, FileSystem);
    *files = memory_files(FILES);
    Sources *sources = ARENA_NEW(arena, Sources);
    sources->arena = sources->paths.arena = arena;
    sources->files = files;
    VECTOR_PUSH(arena, &sources->folders, "include");
    return sources;
}

static const LoadedFile *find(Sources *sources, const char *name, ReadMode mode) {
    const SearchPlaces places = {.naming_file = "lib/user.inc",
                                 .line_file = "lib/user.inc",
                                 .main_file = "main/main.asm",
                                 .calling_file = "lib/user.inc"};
    return sources_find(sources, (Text){name, strlen(name)}, mode, &places);
}

static const char *path_of(Sources *sources, const char *name) {
    return find(sources, name, READ_AS_TEXT)->path->text;
}

START_TEST(folders_are_tried_in_order) {
    Arena arena = {0};
    Sources *sources = new_sources(&arena);
    ck_assert_str_eq(path_of(sources, "first"), "lib/first");
    ck_assert_str_eq(path_of(sources, "second"), "include/second");
    ck_assert_str_eq(path_of(sources, "./third"), "third");
    ck_assert_str_eq(path_of(sources, "fourth"), "main/fourth");
    ck_assert(find(sources, "fifth", READ_AS_TEXT)->contents.missing);
    arena_release(&arena);
}
END_TEST

START_TEST(another_case_is_the_last_resort_and_must_be_unique) {
    Arena arena = {0};
    Sources *sources = new_sources(&arena);
    ck_assert_str_eq(path_of(sources, "exact"), "exact");
    ck_assert_str_eq(path_of(sources, "DEEP\\down.INC"), "Deep/Down.inc");
    const FileContents twins = find(sources, "Twin", READ_AS_TEXT)->contents;
    ck_assert_ptr_null(twins.data);
    ck_assert_ptr_nonnull(strstr(twins.problem, "both 'TWIN' and 'twin'"));
    arena_release(&arena);
}
END_TEST

START_TEST(a_file_is_loaded_once_as_text_and_once_as_bytes) {
    Arena arena = {0};
    Sources *sources = new_sources(&arena);
    const LoadedFile *text = find(sources, "crlf", READ_AS_TEXT);
    ck_assert_str_eq(text->contents.data, "a\nb\n");
    ck_assert_str_eq(find(sources, "crlf", READ_AS_BINARY)->contents.data, "a\r\nb");
    ck_assert_ptr_eq(find(sources, "crlf", READ_AS_TEXT), text);
    arena_release(&arena);
}
END_TEST

Suite *unit_suite(void) {
    Suite *suite = suite_create("sources");
    TCase *tests = tcase_create("sources");
    tcase_add_test(tests, folders_are_tried_in_order);
    tcase_add_test(tests, another_case_is_the_last_resort_and_must_be_unique);
    tcase_add_test(tests, a_file_is_loaded_once_as_text_and_once_as_bytes);
    suite_add_tcase(suite, tests);
    return suite;
}
