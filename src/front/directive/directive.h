// A directive is a row of a table and a function. The row names its spellings and the form of its
// operands, so the function gets them parsed and counted. It also has traits, which are all that
// skipping, recording and the label rule know of it.
//
// table.c has the directives that every dialect shares, and a dialect's file has its own. A
// function is in this folder if several dialects use it, and otherwise in the file of the one that
// does.
#ifndef FRONT_DIRECTIVE_DIRECTIVE_H
#define FRONT_DIRECTIVE_DIRECTIVE_H

#include "front/assembler.h"
#include "resolve/layout/layout.h"

typedef enum {
    OPERANDS_NONE,
    OPERANDS_VALUES, // Expressions, between commas.
    OPERANDS_NAMES,  // Names, between commas.
    OPERANDS_TOKENS, // The function reads the rest of the statement itself.
    OPERANDS_LINE,   // The same, but a separator does not end it.
} OperandsKind;

typedef struct Operands {
    OperandsKind kind;
    uint32_t least; // If this is not 0, the word alone in column 0 is a label.
    uint32_t most;
} Operands;

// clang-format off
#define NOTHING             {OPERANDS_NONE, 0, 0}
#define VALUES(least, most) {OPERANDS_VALUES, least, most}
#define NAMES(least, most)  {OPERANDS_NAMES, least, most}
#define TOKENS(least)       {OPERANDS_TOKENS, least, MANY}
#define LINE(least)         {OPERANDS_LINE, least, MANY}
// clang-format on

typedef enum {
    BORROWED = 1 << 0,    // The default language takes this row from its dialect.
    COMMON_WORD = 1 << 1, // The word is as likely a label as a directive.
    UNSUPPORTED = 1 << 2,
    // Names and operands
    NAMES_LABEL = 1 << 3,     // The word before it is a name, even if indented or a mnemonic.
    OWNS_LABEL = 1 << 4,      // The function defines the label.
    NAME_FOLLOWS = 1 << 5,    // Its operand is a name, which no #define replaces.
    TEXT_AFTER_NAME = 1 << 6, // What follows that name may look like an instruction's operands.
    TAKES_LINE_AFTER_HASH = 1 << 7,
    PARSES_LATE = 1 << 8, // The function calls command_parse, if it wants the operands at all.
    IGNORES_REST = 1 << 9,
    // Blocks
    OPENS_BODY = 1 << 10,
    CLOSES_BODY = 1 << 11,
    OPENS_CONDITION = 1 << 12,
    CONTINUES_CONDITION = 1 << 13,
    CLOSES_CONDITION = 1 << 14,
    CLOSES_STRUCTURE = 1 << 15,
    // Where it may stand, and what it is inside a structure
    NOT_IN_TEST = 1 << 16,
    ONLY_IN_TEST = 1 << 17,
    EMITS = 1 << 18,         // Its bytes cannot be a member.
    STORES_VALUES = 1 << 19, // Its variant is a DataForm.
    RESERVES = 1 << 20,
    ALIGNS = 1 << 21,
    // Alone in column 0, it is a label if the source needs that label, and only then.
    GIVES_WAY = 1 << 29,

    CONTROLS_FLOW =
        OPENS_CONDITION | CONTINUES_CONDITION | CLOSES_CONDITION | CLOSES_BODY | CLOSES_STRUCTURE,
    ASSIGNS = NAMES_LABEL | OWNS_LABEL | PARSES_LATE,
    DEFINES_TEXT = NAME_FOLLOWS | TEXT_AFTER_NAME | TAKES_LINE_AFTER_HASH,
    TAKES_SPACE = RESERVES | PARSES_LATE,
    SETS_ORIGIN = NOT_IN_TEST | OWNS_LABEL,
} Trait;

typedef void DirectiveFunction(Assembler *assembler, Command *command);

// A table ends in a row that has no spellings.
struct Directive {
    const char *spellings;  // Each may also be written after a dot or a `#`.
    DirectiveFunction *run; // NULL takes a common directive out of a dialect.
    int32_t variant;        // This tells `run` which of its directives it is.
    Operands operands;
    unsigned traits; // This is a set of Trait.
};

extern const Directive common_directives[];

// Whether the operation is a directive with any of these traits.
static inline bool command_is(const Command *command, unsigned traits) {
    return command->directive && (command->directive->traits & traits);
}

static inline bool command_runs(const Command *command, DirectiveFunction *function) {
    return command->directive && command->directive->run == function;
}

static inline bool command_takes_values(const Command *command) {
    return command->directive ? command->directive->operands.kind == OPERANDS_VALUES
                              : command->mnemonic != NULL;
}

// data/data.c: the variant of data_values is the width of an item, plus any of these.
typedef enum {
    DATA_WIDTH = 7,
    DATA_ZERO_AFTER = 1 << 3,
    DATA_MARK_STRING_ENDS = 1 << 4,
    DATA_CHARACTER_IS_NO_STRING = 1 << 5,
    DATA_LENGTH_FIRST = 1 << 6,
    DATA_VALUE_CONTINUES_STRING = 1 << 12, // A string that a value follows gets no mark.
    DATA_MARKED_STRINGS = 1 | DATA_MARK_STRING_ENDS,
} DataForm;
DirectiveFunction data_values;
// Appends a statement of zero bytes, for the caller to fill in.
Statement *data_add(Resolver *resolver, const Line *line, size_t size);
// Returns the operands as items. A comma after the last adds nothing.
ExprList data_items(const Command *command);
// Appends unbound items in a DataForm. `offset` is added to every byte, unless it is NULL.
Statement *data_add_list(Resolver *resolver, const Line *line, ExprList items, unsigned form,
                         Expr *offset);

// data/space.c: the variant of space_items is the width of an item, and may have SPACE_IS_VIRTUAL.
enum { USUAL_ALIGNMENT = 4, FILL_WITH_ONES = 1, SPACE_IS_VIRTUAL = 1 << 3 };
DirectiveFunction space_block, space_items, space_align;
// Parses the operands of DS, which may follow the word VIRTUAL, and returns the kind of space.
SpaceKind space_parse(Command *command);

// memory/origin.c
DirectiveFunction origin_set, origin_phase, origin_dephase;
// Binds the first operand of an ORG or a PHASE.
Expr *origin_address(Command *command);
// Does what ORG usually does with good operands. A second one is a page.
DirectiveFunction origin_move;

// memory/sections.c
DirectiveFunction section_declare_region, section_open;

// names/equates.c: the variant of equate_define is a SymbolKind, and that of equate_update an
// Operator.
DirectiveFunction equate_define, equate_update;
// Defines a name from an unbound value, which is NULL after an error.
void equate_name(Command *command, Name *name, Span span, SymbolKind kind, Expr *value);

// names/enumeration.c and data/characters.c
DirectiveFunction enumeration_begin, enumeration_end, characters_map;

// conditions.c
typedef enum {
    IF_TRUE,
    IF_DEFINED,
    IF_EXISTS,
    IF_USED,
    IF_USED_ABOVE,
    IF_BLANK,
    IF_IDENTICAL,
    IF_EQUAL,
    IF_LESS,
    IF_GREATER,
    IF_ALWAYS,
    IF_NOT = 1 << 4, // This is added to one of the above.
} ConditionForm;
DirectiveFunction condition_if, condition_else, condition_endif;
// Opens a condition that the caller has tested.
void condition_begin(Assembler *assembler, const Command *command, bool is_true);
// Returns the condition that an ELSE or the like belongs to, or NULL after an error.
Condition *condition_open(Reader *reader, Command *command);
// Takes each statement while lines are skipped. Returns true for one that must be run all the same,
// because it may end the skipping.
bool conditions_skip(Reader *reader, Command *command);

// macro/macro.c and macro/loops.c
enum { CLOSER_UNTIL = 1 };
// The variant of a loop over a list or over characters is a set of these.
enum {
    LIST_NEVER_EMPTY = 1 << 0, // Nothing counts as one empty item.
    LIST_KEEPS_QUOTES = 1 << 1,
};
typedef enum { LOOP_FROM_ZERO, LOOP_FROM_ONE, LOOP_WITH_LOCAL_COUNTER } LoopForm;
DirectiveFunction macro_define, macro_exit, macro_shift, macro_local, macro_stray_end;
DirectiveFunction loop_counted, loop_while, loop_over_list, loop_over_characters, loop_statement;
// Repeats what is left of the statement. `counter` may be NULL.
void loop_rest_of_statement(Assembler *assembler, Command *command, uint32_t turns, Name *counter);

// macro/defines.c
enum {
    DEFINE_AS_ONE = 1,  // A name that is given no text stands for 1.
    DEFINE_ON_ONE_LINE, // A backslash at the end of the line is a separator.
};
DirectiveFunction defines_define, defines_continue, defines_array, defines_undefine;

// files.c
typedef enum { INCLUDE_ALWAYS, INCLUDE_ONCE, INCLUDE_LIBRARY } IncludeForm;
enum { END_OF_FILE_ONLY = 1, INCBIN_ZERO_IS_ALL = 1 };
DirectiveFunction files_include, files_incbin, files_end, files_entry;
// Reads a file name. Returns NULL after an error.
LoadedFile *files_find_binary(Assembler *assembler, Command *command);
// Reads [, offset [, length]], and stores those bytes of a part of the file.
void files_add_part(Assembler *assembler, Command *command, LoadedFile *file, size_t start,
                    size_t size);

// names/scopes.c: the variant of scopes_end is a ScopeKind.
DirectiveFunction scopes_module, scopes_restart_locals, scopes_procedure, scopes_end;

// memory/linking.c: the variant of linking_public is a Linkage.
enum {
    EXTERNAL_MAY_BE_UNUSED = 1 << 0,
    EXTERNAL_MAY_BE_DEFINED = 1 << 1, // The module that defines it then makes it public.
};
enum { SEGMENT_OF_DATA = 1 << 0, SEGMENT_MAY_BE_IGNORED = 1 << 1 };
DirectiveFunction linking_public, linking_external, linking_absolute, linking_segment,
    linking_common, linking_request, linking_name;

// data/structure.c
DirectiveFunction structure_begin, structure_end;

// messages.c: the variant of message_display is the letter of its first format.
DirectiveFunction message_assert, message_error, message_warning, message_display;

// outputs.c: the variant of output_save is a SaveKind.
enum { OUTPUT_NEEDS_NO_NAME = 1 };
DirectiveFunction output_begin, output_end, output_size, output_seek, output_save;
// Returns the name of a source with another extension, in the working folder.
const char *output_named_after(Arena *arena, const char *path, const char *extension);
// Reads the file name of a directive that saves memory, and the comma after it.
Save output_read_save(Assembler *assembler, Command *command);
// Adds a Save to the program, and returns the arguments of its statement.
Arguments output_add_save(Command *command, Save save);
// Adds a Save and its statement, which takes the memory as it is at this line.
void output_save_here(Command *command, Save save);

// memory/devices.c
DirectiveFunction device_select, device_define, device_slot, device_page, device_map;
// Gives the page of the current device that an unbound operand names.
bool devices_read_page(Assembler *assembler, Command *command, Expr *operand, int32_t *page);
// Maps the page that an unbound operand gives into the current slot.
void devices_set_page(Assembler *assembler, Command *command, Expr *page);

// settings/dialect.c
DirectiveFunction setting_dialect;

// settings/cpu.c: the variant of cpu_select is an IsaCpu.
DirectiveFunction cpu_named, cpu_select, cpu_intel, cpu_zilog;
void cpu_change(Assembler *assembler, IsaCpu cpu);

// settings/machine.c
DirectiveFunction machine_select;

// tests.c: the variant of test_traffic is a StatementKind.
DirectiveFunction test_begin, test_expect, test_traffic;

// settings/settings.c: the variant of setting_listing tells whether it is on.
typedef enum {
    FEATURE_LUA,
    FEATURE_RELOCATION,
    FEATURE_OTHER_CPU,
    FEATURE_COMMAND,
    FEATURE_COMPRESSION,
    FEATURE_FILE_FORMAT,
    FEATURE_BANKING,
    FEATURE_CHARACTER_SET,
    FEATURE_OTHER,
} Feature;
DirectiveFunction setting_ignored, setting_listing, setting_unsupported;
// Reports a part of a statement that zedasm knows but does not implement.
void setting_refuse(Command *command, Span span, Feature feature);

// unknown.c
DirectiveFunction unknown_operation;

// instruction/instruction.c
enum { SHORTHAND_EXA, SHORTHAND_EXD, SHORTHAND_INF };
DirectiveFunction instruction_shorthand;

#endif
