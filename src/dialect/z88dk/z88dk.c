// The z80asm of z88dk 2.2.
#include "dialect/z88dk/z88dk.h"
#include "front/execute.h"
#include "front/instruction/instruction.h"
#include "front/macro/edit.h"
#include "front/parse/head.h"
#include "front/parse/label.h"
#include "front/parse/tokens.h"
#include "resolve/symbol/symbols.h"

#include <string.h>

static void zero_undefined_name(const Command *command, Expr *expr) {
    if (expr->kind == EXPR_NAME && !symbols_is_defined(command_resolver(command), expr->name)) {
        expr->kind = EXPR_VALUE;
        expr->value = (Value){0};
    }
}

// No source can want z88dk's value, which is no address of the program.
static void warn_of_address(const Command *command, Expr *expr) {
    if (expr->kind == EXPR_HERE) {
        (void)report_warning(command_resolver(command)->diagnostics, WARNING_DIALECT,
                             expr_span(expr, command->line),
                             "inside PHASE, z88dk 2.3 adds the address of the section to this, and "
                             "zedasm does not; a label gives the same in both");
    }
}

static DirectiveFunction space;

// In a condition, a name that is not defined above is 0.
static void adjust_operands(Command *command, ExprList *operands) {
    if (command_is(command, OPENS_CONDITION | CONTINUES_CONDITION)) {
        dialect_visit_operands(command, operands, zero_undefined_name);
    } else if (command_resolver(command)->layout.phase.line &&
               !(command->mnemonic && instruction_is_one_of(command->mnemonic, "jr djnz"))) {
        dialect_visit_operands(command, operands, warn_of_address);
    }
    if (command_is(command, OPENS_CONDITION | CONTINUES_CONDITION | OPENS_BODY) ||
        command_runs(command, space)) {
        z88dk_count_from_section(command, operands);
    }
}

// DEFGROUP and DEFVARS are lists of constants in braces, over any number of lines.
typedef void ReadEntry(Command *command, int32_t *counter);

// A list may have conditions in it. Returns true if the line is one, or is left out by one.
static bool follow_conditions(Assembler *assembler, const Command *list) {
    Reader *reader = &assembler->reader;
    const Word *word = token_word(list->start);
    const unsigned traits = OPENS_CONDITION | CONTINUES_CONDITION | CLOSES_CONDITION;
    if (!word || !word->directive || !(word->directive->traits & traits)) {
        return reader_is_skipping(reader);
    }
    Command line = {
        .parser = list->parser, .line = list->line, .start = list->start, .storage = list->storage};
    head_read(assembler, &line);
    if (!command_is(&line, traits)) {
        return reader_is_skipping(reader);
    }
    if (!reader_is_skipping(reader) || conditions_skip(reader, &line)) {
        if (!command_is(&line, PARSES_LATE)) {
            (void)command_parse(&line);
        }
        line.directive->run(assembler, &line);
    }
    return true;
}

// Moves to the next token that is no comma. Returns false at the end of the source.
static bool find_entry(Assembler *assembler, Command *command) {
    for (;;) {
        if (command->at->kind == TOKEN_END) {
            if (!execute_next_line(assembler, command)) {
                return false;
            }
            if (follow_conditions(assembler, command)) {
                command->at = &end_of_tokens;
            }
        }
        if (command->at->kind != TOKEN_END && !command_accept(command, ',')) {
            return true;
        }
    }
}

// A comma, a brace or the end of the line ends it.
static int32_t read_number(Command *command) {
    const Token *end = command->at;
    while (end->kind != TOKEN_END && end->sign != ',' && end->sign != '{' && end->sign != '}') {
        end++;
    }
    const int32_t value = command_integer_before(command, end);
    command->at = end;
    return value;
}

static void read_entries(Assembler *assembler, Command *command, int32_t *counter,
                         ReadEntry *read_entry) {
    const bool is_open = find_entry(assembler, command) && command_accept(command, '{');
    while (is_open && find_entry(assembler, command)) {
        if (command_accept(command, '}')) {
            return;
        }
        if (command->failed) {
            command->at++;
        } else {
            read_entry(command, counter);
        }
    }
    command_reject(command, "needs a list in braces");
}

static void define(const Command *command, Name *name, Span span, int32_t value) {
    const Expr number = expr_of_number(value);
    if (name) {
        (void)label_define_symbol(command->parser, name, span, SYMBOL_CONSTANT, &number);
    }
}

// name [= value]
static void read_constant(Command *command, int32_t *counter) {
    Span span = {0};
    Name *name = command_name(command, &span);
    if (command_accept(command, '=')) {
        *counter = read_number(command);
    }
    define(command, name, span, *counter);
    *counter = (int32_t)((uint32_t)*counter + 1);
}

// [name] [ds.b count]
static void read_variable(Command *command, int32_t *counter) {
    static const char *const types[] = {"ds.b", "ds.w", "ds.p",
                                        "ds.q"}; // They take one to four bytes.
    for (uint32_t i = 0; i < COUNT_OF(types); i++) {
        if (command_accept_word(command, types[i])) {
            *counter = (int32_t)((uint32_t)*counter + (i + 1) * (uint32_t)read_number(command));
            return;
        }
    }
    Span span = {0};
    Name *name = command_name(command, &span);
    define(command, name, span, *counter);
}

static void constants(Assembler *assembler, Command *command) {
    int32_t counter = 0;
    read_entries(assembler, command, &counter, read_constant);
}

// The address -1 goes on from the end of the last list that did not start at 0.
static const StateKind last_end = {sizeof(int32_t), NULL};

static void variables(Assembler *assembler, Command *command) {
    int32_t *end = assembler_state(assembler, &last_end);
    const int32_t start = read_number(command);
    int32_t counter = start == -1 ? *end : start;
    read_entries(assembler, command, &counter, read_variable);
    if (start != 0) {
        *end = counter;
    }
}

// DEFS size, "text" has the text at its start.
static void space(Assembler *assembler, Command *command) {
    const Token *fill = tokens_operand_end(command->at);
    if (fill->sign != ',' || *fill[1].text != '"' || !token_ends_statement(fill + 2)) {
        space_block(assembler, command);
        return;
    }
    if (!command_parse(command)) {
        return;
    }
    const Expr *text = command->operands.items[1];
    int32_t size = 0;
    if (command_number_at(command, 0, (int32_t)text->string.size, ADDRESS_SPACE, &size)) {
        Statement *statement = data_add(&assembler->resolver, command->line, (size_t)size);
        memcpy(statement->bytes, text->string.bytes, text->string.size);
    }
}

// All the arguments of a call may stand in parentheses, as in `store(hl, 1)`.
static bool read_call_in_parentheses(Macros *macros, Command *command) {
    if (command->at->sign != '(') {
        return false;
    }
    macros->arguments.count = 0;
    const Token *end = command->at;
    do {
        const Token *first = end + 1;
        end = tokens_operand_end(first);
        VECTOR_PUSH(macros->resolver->arena, &macros->arguments, snippet_between(first, end));
    } while (end->sign == ',');
    if (end->sign != ')' || !token_ends_statement(end + 1)) {
        return false;
    }
    if (end == command->at + 1) {
        macros->arguments.count = 0;
    }
    command->at = end + 1;
    return true;
}

// After a comma, a backslash at the end of the line continues the statement. Elsewhere it only
// separates statements.
static bool continue_line(Assembler *assembler, Command *command) {
    const Token *end = tokens_statement_end(command->at);
    const bool continues =
        end->sign == '\\' && end[1].kind == TOKEN_END && end > command->at && end[-1].sign == ',';
    return continues && execute_join_next_line(assembler, command, end);
}

// A number is passed by its value, so with 0x40 for `n`, `size_ ## n` is `size_64`.
static const Token *spell_in_decimal(Assembler *assembler, Command *command, const Token *first,
                                     Text *text) {
    const bool is_alone =
        (first == command->at || first[-1].sign == ',' || first[-1].sign == '(') &&
        tokens_operand_end(first) == first + 1;
    if (first->kind != TOKEN_NUMBER || !is_alone || (int32_t)first->value < 0) {
        return first;
    }
    const char *decimal = arena_printf(assembler->arena, "%lld", (long long)first->value);
    *text = text_of(decimal);
    return text_is(token_text(first), decimal) ? first : first + 1;
}

static bool rewrite_statement(Assembler *assembler, Command *command) {
    const Token *first = command->start;
    const Word *word = token_word(first);
    if (word && word->mnemonic && !command->label && first[1].sign == ':') {
        (void)report_warning(assembler->diagnostics, WARNING_DIALECT, command->span,
                             "z88dk takes this for a label, and zedasm for the instruction; a "
                             "backslash separates statements in both");
    }
    if (continue_line(assembler, command)) {
        return true;
    }
    const bool passes_arguments = command->macro || command_runs(command, loop_over_list);
    return passes_arguments && edit_each(assembler, command, command->at,
                                         tokens_statement_end(command->at), spell_in_decimal);
}

// clang-format off
static const Directive directives[] = {
    {"defp",     data_values,    3,               VALUES(1, MANY), STORES_VALUES},
    {"ds defs",  space,          0,               VALUES(1, 2),    TAKES_SPACE},
    {"defc",     equate_define,  SYMBOL_CONSTANT, VALUES(1, 1),    BORROWED | NAME_FOLLOWS | PARSES_LATE},
    {"defl",     z88dk_assign_text, 0,            TOKENS(1),       ASSIGNS | NAME_FOLLOWS},
    {"ifdef",    z88dk_if_defined, IF_DEFINED,    NAMES(1, 1),     OPENS_CONDITION | NAME_FOLLOWS},
    {"ifndef",   z88dk_if_defined, IF_DEFINED | IF_NOT, NAMES(1, 1), OPENS_CONDITION | NAME_FOLLOWS},
    {"defgroup", constants,      0,               TOKENS(0),       BORROWED},
    {"defvars",  variables,      0,               TOKENS(1),       BORROWED},
    {"define",   defines_define, DEFINE_AS_ONE,   TOKENS(1),       DEFINES_TEXT},
    {"module",   scopes_restart_locals, 0,        TOKENS(0),       NAME_FOLLOWS},
    {"binary insert", files_incbin, 0,            TOKENS(1),       EMITS | COMMON_WORD},
    {"repti",    loop_over_list, 0,               TOKENS(1),       OPENS_BODY | NAME_FOLLOWS},
    {"section",  z88dk_section,  0,               TOKENS(1),       NAME_FOLLOWS | NOT_IN_TEST | COMMON_WORD},
    {"align",    z88dk_align,    0,               VALUES(0, 2),    NOT_IN_TEST | COMMON_WORD | ALIGNS},
    {"extern extrn xref ext external",
                 linking_external, EXTERNAL_MAY_BE_UNUSED | EXTERNAL_MAY_BE_DEFINED, NAMES(1, MANY), NAME_FOLLOWS},
    {0},
};

static const ExpressionWord words[] = {
    {"asmpc",                     USAGE_HERE,   .is_borrowed = true},
    {"__cpu_z80__",               USAGE_CPU,    .number = 1 << CPU_Z80 | 1 << CPU_Z80TUBE | 1 << CPU_Z80LUNTER},
    {"__cpu_zilog__",             USAGE_CPU,    .number = ~(1 << CPU_8080)},
    {"__cpu_8080__ __cpu_intel__", USAGE_CPU,   .number = 1 << CPU_8080},
    {"__cpu_z180__",              USAGE_CPU,    .number = 1 << CPU_Z180},
    {"__cpu_z80n__",              USAGE_CPU,    .number = 1 << CPU_Z80N},
    {"__cpu_r800__",              USAGE_CPU,    .number = 1 << CPU_R800},
    {0},
};
// clang-format on

static const Level levels[OP_COUNT] = {EQUALITIES(LEVEL_ORDER), [OP_XOR] = LEVEL_OR};

static const DialectExtension extension = {
    .directives = {directives},
    .words = words,
    .fakes = {fake_loads},
    .adjust_operands = adjust_operands,
    .move_origin = z88dk_origin,
    .name_segments = z88dk_finish_sections,
    .rewrite_statement = rewrite_statement,
    .read_call = read_call_in_parentheses,
    .signs = "defc defgroup defvars",
    .hint_facts = FACT_BIT(AT_NAME_REDEFINED),
};

const Dialect z88dk_dialect = {
    .name = "z88dk",
    .lexical = {.name_characters = "@", .escapes = &escapes_in_either_quote, .at_radix = 2},
    .expression = {.levels = levels,
                   .true_is_one = true,
                   .arithmetic = ARITHMETIC_SIGNED_64,
                   .shift_count = SHIFT_COUNT_WRAPS,
                   .truncates = true},
    .operand = {.mixes_mnemonics = true,
                .restart_by_number = true,
                .pointers_step = true,
                .first_parenthesis_misleads = true,
                .more_conditions = true},
    .scope = {.dot_marks_label = true, .local_prefix = '@', .at_sign = AT_LETTER},
    .macro = {.pasting = PASTE_HASHES},
    .layout = {.space_takes_fill = true, .space = SPACE_FILLED},
    .link = {.first_section = ""},
    .search = {.own_folder_last = true},
    .extension = &extension,
};
