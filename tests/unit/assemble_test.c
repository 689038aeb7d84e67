#include "dialect/dialects.h"
#include "memory_files.h"
#include "opcodes.h"
#include "unit.h"

enum { ADDRESS = 0x8000 };

static const Statement *next_with_bytes(const Statement *statement) {
    while (statement && !statement->size) {
        statement = statement->next;
    }
    return statement;
}

// Assembles the text of each opcode at ADDRESS, and decodes what comes out.
static void check_round_trip(uint8_t operand, const char *dialect) {
    Arena arena = {0};
    IsaDecoded *decoded = ARENA_ARRAY(&arena, IsaDecoded, OPCODE_COUNT);
    Buffer source = {.arena = &arena};
    buffer_add_string(&source, " .z80\n");
    for (size_t i = 0; i < OPCODE_COUNT; i++) {
        uint8_t bytes[ISA_MAX_SIZE];
        opcodes_get(i, operand, bytes);
        decoded[i] = isa_decode(CPU_Z80, bytes, ADDRESS, NULL);
        buffer_printf(&source, " org %d\n %s\n", ADDRESS, decoded[i].text);
    }
    const Assembly *assembly = memory_assemble_cleanly(&arena, buffer_string(&source), dialect);
    const Statement *statement = next_with_bytes(assembly->program.statements);
    for (size_t i = 0; i < OPCODE_COUNT; i++) {
        ck_assert_ptr_nonnull(statement);
        uint8_t expected[ISA_MAX_SIZE];
        opcodes_get(i, operand, expected);
        const size_t size =
            decoded[i].mnemonic ? opcodes_encode(&decoded[i], expected).size : decoded[i].size;
        ck_assert_msg(statement->size == size && memcmp(statement->bytes, expected, size) == 0,
                      "%s", decoded[i].text);
        statement = next_with_bytes(statement->next);
    }
    ck_assert_ptr_null(statement);
    arena_release(&arena);
}

START_TEST(every_decoded_opcode_assembles_to_the_same_instruction) {
    static const uint8_t OPERANDS[] = {0x00, 0x7F, 0x80, 0xB1, 0xFF};
    for (size_t i = 0; i < COUNT_OF(OPERANDS); i++) {
        check_round_trip(OPERANDS[i], NULL);
    }
}
END_TEST

START_TEST(and_does_so_in_every_dialect) {
    for (size_t i = 0; dialects[i]; i++) {
        // sdas has its own way to write operands, and WLA takes a number after JR for a distance.
        const char *name = dialects[i]->name;
        if (strcmp(name, "sdas") != 0 && strncmp(name, "wla", strlen("wla")) != 0) {
            check_round_trip(0x80, name);
        }
    }
}
END_TEST

START_TEST(several_sources_assemble_as_one) {
    Arena arena = {0};
    const MemoryFile list[] = {{"one.asm", " dw last\n include \"part\"\n"},
                               {"two.asm", " include \"part\"\nlast:\n"},
                               {"part", " nop\n"},
                               {0}};
    const FileSystem files = memory_files(list);
    AssembleOptions options = {.files = &files};
    VECTOR_PUSH(&arena, &options.sources, "one.asm");
    VECTOR_PUSH(&arena, &options.sources, "two.asm");
    const Assembly *assembly = assemble(&arena, &options);
    ck_assert_uint_eq(assembly->diagnostics.list.count, 0);
    ck_assert_mem_eq(assembly->program.extents.items->first->bytes, "\x04", 2);
    ck_assert_uint_eq(assembly->program.inputs.count, 3);
    ck_assert_str_eq(assembly->program.inputs.items[1], "part");
    arena_release(&arena);
}
END_TEST

START_TEST(the_date_and_time_are_those_of_the_options) {
    Arena arena = {0};
    const MemoryFile list[] = {{"main.asm", " db __DATE__,' ',__TIME__\n"}, {0}};
    const FileSystem files = memory_files(list);
    AssembleOptions options = {.files = &files, .time = 1000000000, .time_is_utc = true};
    VECTOR_PUSH(&arena, &options.sources, "main.asm");
    const Statement *text = assemble(&arena, &options)->program.extents.items->first;
    ck_assert_uint_eq(text->size, 19);
    ck_assert_mem_eq(text->bytes, "2001-09-09 01:46:40", 19);
    arena_release(&arena);
}
END_TEST

START_TEST(display_formats_values_as_each_assembler_does) {
    Arena arena = {0};
    Assembly *assembly =
        memory_assemble_cleanly(&arena,
                                " display \"at \",later,\" \",/d,10,\" \",/b,5,/c,65,/a,1\n"
                                " .echo 10,{hex}11\n"
                                " .printx * it's done *\n"
                                "later equ 1234h\n",
                                "zedasm");
    ck_assert_str_eq(buffer_string(&assembly->program.displayed),
                     "at 0x1234 10 %00000101'A'0x0001, 1\n100x000B\n* it's done *\n");
    arena_release(&arena);
}
END_TEST

Suite *unit_suite(void) {
    Suite *suite = suite_create("assemble");
    TCase *tests = tcase_create("assemble");
    tcase_set_timeout(tests, 120);
    tcase_add_test(tests, every_decoded_opcode_assembles_to_the_same_instruction);
    tcase_add_test(tests, and_does_so_in_every_dialect);
    tcase_add_test(tests, several_sources_assemble_as_one);
    tcase_add_test(tests, the_date_and_time_are_those_of_the_options);
    tcase_add_test(tests, display_formats_values_as_each_assembler_does);
    suite_add_tcase(suite, tests);
    return suite;
}
