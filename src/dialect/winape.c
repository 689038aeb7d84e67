// The assembler of the WinAPE emulator for the Amstrad CPC, which follows Arnor's Maxam.
#include "dialect/dialects.h"

// WRITE DIRECT goes to the emulator's memory or disc, and there is neither here.
static void write_file(Assembler *assembler, Command *command) {
    if (token_is_word(command->at, "direct")) {
        setting_refuse(command, token_span(command->at, command->line), FEATURE_OTHER);
    } else {
        output_begin(assembler, command);
    }
}

// A second operand is where the code is stored.
static void move_origin(Assembler *assembler, Command *command) {
    Resolver *resolver = &assembler->resolver;
    Expr *running = command_value(command, 0);
    Expr *stored = command_value(command, 1);
    layout_origin(resolver, command->line, stored ? stored : running);
    if (stored) {
        layout_phase(resolver, command->span, running);
    }
}

// clang-format off
static const Directive directives[] = {
    {"read",      files_include,   INCLUDE_ALWAYS,      TOKENS(1),       COMMON_WORD},
    {"write",     write_file,      0,                   TOKENS(1),       NOT_IN_TEST | COMMON_WORD},
    {"run",       files_entry,     0,                   VALUES(1, 2),    COMMON_WORD},
    {"let",       equate_define,   SYMBOL_VARIABLE,     VALUES(1, 1),    NAME_FOLLOWS | PARSES_LATE},
    {"str",       data_values,     DATA_MARKED_STRINGS, VALUES(1, MANY), STORES_VALUES | COMMON_WORD},
    {"ds defs rmem", space_block,  0,                   VALUES(1, MANY), TAKES_SPACE},
    {"mend rend wend", macro_stray_end, 0,              NOTHING,         CLOSES_BODY},
    {"brk checksum close code nocode limit relocate_start relocate_end relocate_table stop",
                  setting_unsupported, FEATURE_OTHER,   TOKENS(0),       UNSUPPORTED},
    {0},
};
// clang-format on

static const DialectExtension extension = {
    .directives = {directives},
    .move_origin = move_origin,
};

const Dialect winape_dialect = {
    .name = "winape",
    .lexical = {.separators = ":", .name_characters = "@", .escapes = &no_escapes},
    .expression = {.levels = levels_left_to_right, .truncates = true},
    .scope = {.ignores_case = true,
              .labels_anywhere = true,
              .colon_separates = true,
              .dot_marks_label = true,
              .locals = LOCALS_NONE,
              .at_sign = AT_LOCAL},
    .macro = {.pasting = PASTE_NEVER},
    .layout = {.space = SPACE_FILLED},
    .extension = &extension,
};
