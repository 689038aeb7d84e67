// Sjoerd Mastijn's sjasm 0.39 and 0.42, and what sjasmplus has inherited from it.
#include "dialect/sjasm/sjasm.h"

#include "front/parse/tokens.h"
#include "resolve/eval/bind.h"
#include "resolve/symbol/symbols.h"

enum { MARKED_ENDS = DATA_MARK_STRING_ENDS | DATA_CHARACTER_IS_NO_STRING };

// ABYTE offset item, ...: only a blank sets the offset off from the list.
static void bytes_with_offset(Assembler *assembler, Command *command) {
    Expr *offset = command_operand_before(command, tokens_word_end(command->at));
    if (!offset) {
        return;
    }
    (void)bind_expr(&assembler->resolver, offset, command->line);
    if (command_operands(command, 1, MANY)) {
        (void)data_add_list(&assembler->resolver, command->line, data_items(command),
                            (unsigned)command->directive->variant, offset);
    }
}

// Inside DISP, ORG sets the address at which the code runs.
void sjasm_move_origin(Assembler *assembler, Command *command) {
    const Span phase = assembler->resolver.layout.phase;
    if (!phase.line) {
        origin_move(assembler, command);
        return;
    }
    layout_phase(&assembler->resolver, phase, origin_address(command));
    if (command->operands.count == 2) {
        devices_set_page(assembler, command, command->operands.items[1]);
    }
}

static void move_origin(Assembler *assembler, Command *command) {
    if (!sjasm_move_in_part(assembler, command)) {
        sjasm_move_origin(assembler, command);
    }
}

// The storage map holds the address of the next field, which is 0 until MAP sets it.
static const StateKind storage_map = {sizeof(Expr), NULL};

static void move_map(Assembler *assembler, const Line *line, Expr *address) {
    Expr *next = assembler_state(assembler, &storage_map);
    if (bind_expr(&assembler->resolver, address, line)->kind == EXPR_VALUE) {
        *next = *address;
    } else {
        *next = expr_of_value((Value){0, symbols_new_anchor(&assembler->resolver, line, address)});
    }
}

// MAP keeps the address that it leaves, for ENDMAP.
typedef VECTOR(Expr) MapStack;
static const StateKind earlier_maps = {sizeof(MapStack), NULL};

static void end_map(Assembler *assembler, Command *command) {
    MapStack *stack = assembler_state(assembler, &earlier_maps);
    if (stack->count == 0) {
        (void)command_fail_unmatched(command, "MAP");
    } else {
        *(Expr *)assembler_state(assembler, &storage_map) = stack->items[--stack->count];
    }
}

static void map(Assembler *assembler, Command *command) {
    MapStack *stack = assembler_state(assembler, &earlier_maps);
    const Expr *left = assembler_state(assembler, &storage_map);
    VECTOR_PUSH(assembler->arena, stack, *left);
    if (!command->failed) {
        move_map(assembler, command->line, command->operands.items[0]);
    }
}

// `name # size` takes bytes from the map, and `##` moves it on to a multiple of its operand.
static void field(Assembler *assembler, Command *command) {
    Expr start = *(Expr *)assembler_state(assembler, &storage_map);
    if (command->label) {
        equate_name(command, command->label, command->label_span, SYMBOL_CONSTANT, &start);
    }
    if (command->operands.count == 0) {
        (void)command_operands(command, 1, 1);
        return;
    }
    Expr *size = command->operands.items[0];
    Expr start_again = start;
    Expr padding = expr_of_operation(OP_PADDING, &start_again, size);
    Expr end = expr_of_operation(OP_ADD, &start, command_is(command, ALIGNS) ? &padding : size);
    move_map(assembler, command->line, &end);
}

// clang-format off
const Directive sjasm_family_directives[] = {
    {"dc",       data_values,       1 | MARKED_ENDS,     VALUES(1, MANY), STORES_VALUES},
    {"abyte",    bytes_with_offset, 1,                   TOKENS(1),    BORROWED | EMITS},
    {"abytec",   bytes_with_offset, 1 | MARKED_ENDS,     TOKENS(1),    BORROWED | EMITS},
    {"abytez",   bytes_with_offset, 1 | DATA_ZERO_AFTER, TOKENS(1),    BORROWED | EMITS},
    {"# field",  field,             0,                   VALUES(1, 1), BORROWED | OWNS_LABEL | RESERVES | COMMON_WORD},
    {"##",       field,             0,                   VALUES(0, 1), BORROWED | OWNS_LABEL | ALIGNS},
    {"ifused",   condition_if,      IF_USED,             NAMES(0, 1),  BORROWED | OPENS_CONDITION},
    {"ifnused",  condition_if,      IF_USED | IF_NOT,    NAMES(0, 1),  BORROWED | OPENS_CONDITION},
    {"defarray", defines_array,     0,                   TOKENS(1),    BORROWED | NAME_FOLLOWS | TEXT_AFTER_NAME},
    {"binary insert", files_incbin, 0,                   TOKENS(1),    BORROWED | EMITS | COMMON_WORD},
    {"outend",   output_end,        0,                   NOTHING,      BORROWED | NOT_IN_TEST},
    {"size",     output_size,       0,                   VALUES(1, 1), BORROWED | NOT_IN_TEST | COMMON_WORD},
    {"fpos",     output_seek,       0,                   VALUES(1, 1), NOT_IN_TEST},
    {"page",     device_page,       0,                   TOKENS(0),    BORROWED | NOT_IN_TEST | COMMON_WORD},
    {"exa",      instruction_shorthand, SHORTHAND_EXA,   NOTHING,      BORROWED},
    {"exd",      instruction_shorthand, SHORTHAND_EXD,   NOTHING,      0},
    {"inf",      instruction_shorthand, SHORTHAND_INF,   NOTHING,      0},
    {"charset encoding", setting_unsupported, FEATURE_CHARACTER_SET, TOKENS(0), BORROWED | UNSUPPORTED | COMMON_WORD},
    {0},
};

static const Directive directives[] = {
    {"map",      map,               0,                   VALUES(1, 1), BORROWED | COMMON_WORD},
    {"defpage memorymap rombankmap ramsection sdsctag",
                 setting_unsupported, FEATURE_BANKING,   TOKENS(0),    BORROWED | UNSUPPORTED},
    {0},
};

// These are of version 0.42. Some override rows that the default language borrows.
static const Directive later_directives[] = {
    {"defpage",  sjasm_define_pages, 0,                  TOKENS(1),    NOT_IN_TEST},
    {"page",     sjasm_select_pages, 0,                  TOKENS(0),    NOT_IN_TEST | COMMON_WORD},
    {"code",     sjasm_begin_part,  0,                   TOKENS(0),    NOT_IN_TEST | COMMON_WORD | GIVES_WAY},
    {"incdir",   sjasm_add_folder,  0,                   TOKENS(1),    0},
    {"endmap",   end_map,           0,                   NOTHING,      GIVES_WAY},
    {"mapalign", field,             0,                   VALUES(0, 1), OWNS_LABEL | ALIGNS},
    {"dt",       data_values,       3,                   VALUES(1, MANY), STORES_VALUES | COMMON_WORD},
    {0},
};

static const ExpressionWord words[] = {
    {":",   USAGE_BINARY, .op = OP_PAIR},
    {"not", USAGE_PREFIX, .op = OP_NOT},
    {"@#",  .usage = USAGE_TURN},
    {0},
};

const Fake sjasm_arithmetic[] = {
    {"sub", IS(HL), PAIR | IS(SP), "or a:sbc 1 2"},
    {"sub", IS(DE), PAIR | IS(SP), "or a:ex de hl:sbc hl x2:ex de hl"},
    {"add", IS(DE), PAIR | IS(SP), "ex de hl:add hl x2:ex de hl"},
    {"adc", IS(DE), PAIR | IS(SP), "ex de hl:adc hl x2:ex de hl"},
    {"sbc", IS(DE), PAIR | IS(SP), "ex de hl:sbc hl x2:ex de hl"},
    {"sla", IS(HL), IS(NONE),      "add hl hl"},
    {0},
};
// clang-format on

const Escapes sjasm_escapes = {"\"", "abdefnrtv", .any_case = true, .keeps_other = true};

static const DialectExtension extension = {
    .directives = {sjasm_family_directives, directives, later_directives},
    .words = words,
    .fakes = {fake_loads, sjasm_arithmetic, fake_shifts},
    .expand_statement = sjasm_expand,
    .read_value = sjasm_read_value,
    .rewrite_statement = sjasm_rewrite,
    .move_origin = move_origin,
    .signs = "map defpage",
};

const Dialect sjasm_dialect = {
    .name = "sjasm",
    .lexical = {.separators = "\\",
                .name_characters = "?@",
                .inner_characters = "!#",
                .escapes = &sjasm_escapes,
                .comments_nest = true},
    .expression = {.truncates = true, .conditions_look_ahead = true},
    .operand = {.lists = LISTS_STACK, .pops_in_reverse = true, .reserves_half_registers = true},
    .scope = {.column_zero_is_label = true,
              .labels_have_prefixes = true,
              .at_sign = AT_GLOBAL,
              .equate_starts_scope = true,
              .modules_stand_apart = true,
              .modules_hide_outer = true},
    .macro = {.pasting = PASTE_NEVER, .default_sign = ':', .ifdef_ignores_symbols = true},
    .layout = {.in_source_order = true, .space = SPACE_FILLED},
    .extension = &extension,
};
