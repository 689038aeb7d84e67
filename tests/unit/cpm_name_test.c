#include "base/vector.h"
#include "emu/cpm/name.h"
#include "unit.h"

static const struct {
    const char *text;
    uint8_t drive;
    const char *name;
} COMMAND_WORDS[] = {
    {"", 0, "           "},        {" a.b rest", 0, "A       B  "},
    {"b:Name", 2, "NAME       "},  {"longerthan8.text", 0, "LONGERTHTEX"},
    {"ab*cd.*", 0, "AB?????????"}, {"new=old", 0, "NEW        "},
};

START_TEST(a_command_word_is_read_as_the_command_processor_does) {
    uint8_t drive = 0xFF;
    CpmName name;
    cpm_name_parse(COMMAND_WORDS[_i].text, &drive, &name);
    ck_assert_uint_eq(drive, COMMAND_WORDS[_i].drive);
    ck_assert_mem_eq(name.text, COMMAND_WORDS[_i].name, CPM_NAME_SIZE);
}
END_TEST

START_TEST(a_host_name_comes_back_in_lower_case) {
    CpmName name;
    char host_name[CPM_HOST_NAME_SIZE];
    ck_assert(cpm_name_from_host("FileName.$$$", &name) && cpm_name_to_host(&name, host_name));
    ck_assert_str_eq(host_name, "filename.$$$");
    ck_assert(cpm_name_from_host("README", &name) && cpm_name_to_host(&name, host_name));
    ck_assert_str_eq(host_name, "readme");
}
END_TEST

static const char *const FOREIGN_NAMES[] = {
    ".", "..", ".git", "ninechars", "a.text", "a.", "a.b.c", "a b", " a", "a:b", "a*", "\xC3\xA9"};

START_TEST(a_host_name_that_cpm_cannot_spell_is_refused) {
    CpmName name;
    ck_assert(!cpm_name_from_host(FOREIGN_NAMES[_i], &name));
}
END_TEST

static const CpmName UNUSABLE_NAMES[] = {{"../A       "},    {"/A         "}, {"..         "},
                                         {"A       /B "},    {"        TXT"}, {"A\0B        "},
                                         {"A\x1B         "}, {"A?         "}, {"A\\B        "}};

START_TEST(only_a_plain_name_reaches_the_host) {
    char host_name[CPM_HOST_NAME_SIZE];
    ck_assert(!cpm_name_to_host(&UNUSABLE_NAMES[_i], host_name));
}
END_TEST

Suite *unit_suite(void) {
    Suite *suite = suite_create("cpm_name");
    TCase *tests = tcase_create("cpm_name");
    tcase_add_loop_test(tests, a_command_word_is_read_as_the_command_processor_does, 0,
                        COUNT_OF(COMMAND_WORDS));
    tcase_add_test(tests, a_host_name_comes_back_in_lower_case);
    tcase_add_loop_test(tests, a_host_name_that_cpm_cannot_spell_is_refused, 0,
                        COUNT_OF(FOREIGN_NAMES));
    tcase_add_loop_test(tests, only_a_plain_name_reaches_the_host, 0, COUNT_OF(UNUSABLE_NAMES));
    suite_add_tcase(suite, tests);
    return suite;
}
