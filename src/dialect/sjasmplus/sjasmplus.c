// sjasmplus 1.23.1, as with its --raw.
#include "base/number.h"
#include "dialect/dialects.h"
#include "dialect/sjasmplus/cspect.h"
#include "dialect/sjasmplus/debuggers.h"
#include "dialect/sjasmplus/files.h"
#include "dialect/sjasmplus/relocation.h"
#include "dialect/sjasmplus/savenex.h"
#include "dialect/sjasmplus/statements.h"
#include "front/check/check.h"
#include "front/instruction/mnemonics.h"
#include "front/macro/defines.h"
#include "front/parse/tokens.h"
#include "resolve/symbol/scope.h"

#include <string.h>

// DS count, value, ...: the values come first, and the last byte of them fills the rest.
static void space(Assembler *assembler, Command *command) {
    Resolver *resolver = &assembler->resolver;
    const SpaceKind kind = space_parse(command);
    if (command->failed) {
        return;
    }
    const ExprList values = {command->operands.items + 1, command->operands.count - 1, 0};
    Expr *size = command_value(command, 0);
    if (values.count == 0 || (values.count == 1 && (values.items[0]->kind != EXPR_STRING ||
                                                    values.items[0]->string.size <= 1))) {
        layout_space(resolver, command->line, kind, size, command_value(command, 1));
        return;
    }
    const Statement *start = data_add_list(resolver, command->line, values, 1, NULL);
    Expr taken = expr_of_number(-(Number)start->size);
    Expr rest = expr_of_operation(OP_ADD, &taken, size);
    Expr last_byte = expr_of_number(start->size ? start->bytes[start->size - 1] : 0);
    Expr *last = VECTOR_LAST(&values);
    layout_space(resolver, command->line, SPACE_KIND_DATA, &rest,
                 last->kind == EXPR_STRING ? &last_byte : last);
}

static void displace(Assembler *assembler, Command *command) {
    const Span outer = assembler->resolver.layout.phase;
    if (!outer.line) {
        origin_phase(assembler, command);
        return;
    }
    Diagnostic *warning = report_warning(assembler->diagnostics, WARNING_DIALECT, command->span,
                                         "this dialect ignores a DISP inside another");
    report_note(assembler->diagnostics, warning, outer, "the other is here");
}

// Returns the value of a character of DH or DG, or -1 to pass over it.
static int digit_of(char character, unsigned bits) {
    if (strchr(bits == 1 ? " \t" : " \t,\"'", character)) {
        return -1;
    }
    return bits == 1 ? !strchr("-._", character) : (int)number_digit(character);
}

// DH and DG pack the characters of their tokens into bytes. The variant is the bits of each.
static void packed_digits(Assembler *assembler, Command *command) {
    const unsigned bits = (unsigned)command->directive->variant;
    const Snippet digits = command_rest(command);
    Buffer bytes = {.arena = assembler->arena};
    unsigned byte = 0;
    unsigned filled = 0;
    bool is_valid = true;
    for (const Token *token = digits.first; token < digits.end; token++) {
        for (size_t i = 0; i < token->length; i++) {
            const int digit = digit_of(token->text[i], bits);
            if (digit >= 0) {
                is_valid = is_valid && digit < 1 << bits;
                byte = byte << bits | (unsigned)digit;
                filled += bits;
            }
            if (filled == 8) {
                buffer_add_byte(&bytes, (uint8_t)byte);
                filled = 0;
            }
        }
    }
    if (!is_valid || filled || !bytes.size) {
        (void)command_fail(command, command_span_of(command, digits.text),
                           "'%s' takes %s for each byte", command->operation->text,
                           bits == 1 ? "8 characters" : "2 hexadecimal digits");
        return;
    }
    if (bits == 1) {
        check_picture(command, digits);
    }
    memcpy(data_add(&assembler->resolver, command->line, bytes.size)->bytes, bytes.data,
           bytes.size);
}

// The local labels that follow belong to `_`, and not to the label before the module.
static void end_module(Assembler *assembler, Command *command) {
    scopes_end(assembler, command);
    Scopes *scopes = &assembler->resolver.scopes;
    const char *outer = scopes->block && scopes->block->name ? scopes->block->prefix->text : "";
    scopes->label = language_name(&assembler->language, "%s_", outer);
}

typedef struct PushedOptions {
    Dialect dialect;
    IsaCpu cpu;
} PushedOptions;

typedef VECTOR(PushedOptions) OptionStack;

static const StateKind pushed_options = {sizeof(OptionStack), NULL};

static bool has_letter(Text letters, char letter) {
    return memchr(letters.start, letter, letters.length) != NULL;
}

// The other letters ask for stricter checks, and change no bytes.
static bool apply_syntax_letters(Dialect *dialect, Text letters) {
    if (has_letter(letters, 'a') && dialect->operand.lists == LISTS_ALL) {
        dialect->operand.lists = LISTS_DOUBLE_COMMA;
    }
    if (has_letter(letters, 'F')) {
        dialect->operand.refuses_fakes = true;
    }
    if (has_letter(letters, 's') && dialect->macro.pasting == PASTE_UNDERSCORE) {
        dialect->macro.pasting = PASTE_NEVER;
    }
    return !has_letter(letters, 'B') && !has_letter(letters, 'M');
}

static bool has_no_effect(Text option) {
    return text_starts_with(option, "-W") || text_is(option, "listall") ||
           text_is(option, "listact") || text_is(option, "listmc") ||
           text_is(option, "--cleanonerror");
}

// Returns false for an option that is not supported.
static bool apply_option(Assembler *assembler, Command *command, Text option) {
    static const char syntax[] = "--syntax=";
    Language *language = &assembler->language;
    Dialect *dialect = &language->dialect;
    OptionStack *pushed = assembler_state(assembler, &pushed_options);
    if (text_starts_with(option, syntax)) {
        return apply_syntax_letters(dialect,
                                    text_between(option.start + strlen(syntax), text_end(option)));
    }
    assembler->resolver.work += WORK_OF_SELECTING;
    if (text_is(option, "push")) {
        const PushedOptions now = {*dialect, language->cpu};
        VECTOR_PUSH(assembler->arena, pushed, now);
    } else if (text_is(option, "pop") && pushed->count == 0) {
        (void)command_fail(command, command_span_of(command, option),
                           "this 'pop' has no matching 'push'");
    } else if (text_is(option, "pop")) {
        const PushedOptions *earlier = &pushed->items[--pushed->count];
        *dialect = earlier->dialect;
        mnemonics_select(language, earlier->cpu, language->syntax);
    } else if (text_is(option, "reset")) {
        *dialect = *language->selected;
        sjasmplus_allow_directives_in_column_zero(assembler, false);
        mnemonics_select(language, assembler->options->cpu, language->syntax);
    } else if (text_is(option, "--zxnext") || text_is(option, "--zxnext=cspect")) {
        mnemonics_select(language, CPU_Z80N, SYNTAX_ZILOG);
    } else if (text_is(option, "--dirbol")) {
        sjasmplus_allow_directives_in_column_zero(assembler, true);
    } else if (text_is(option, "--reversepop")) {
        dialect->operand.pops_in_reverse = true;
    } else if (text_is(option, "liston") || text_is(option, "listoff")) {
        assembler->reader.unlisted = text_is(option, "listoff");
    } else {
        return has_no_effect(option);
    }
    return true;
}

static void options(Assembler *assembler, Command *command) {
    while (!command_at_end(command) && !command->failed) {
        const Token *first = command->at;
        command->at = tokens_field_end(first);
        const Text option = snippet_between(first, command->at).text;
        if (!apply_option(assembler, command, option)) {
            setting_refuse(command, command_span_of(command, option), FEATURE_OTHER);
        }
    }
}

// OUTEND closes the file of OUTPUT, and not that of --raw.
static void end_output(Assembler *assembler, Command *command) {
    const Program *program = assembler->program;
    if (program->outputs.count && program->outputs.items[0].path) {
        output_end(assembler, command);
    }
}

// Its built-in names are all in capitals, so `_release` is the source's own.
static void if_defined(Assembler *assembler, Command *command) {
    Name *name = command->failed ? NULL : command->operands.items[0]->name;
    if (name && strpbrk(name->text, "abcdefghijklmnopqrstuvwxyz") &&
        language_defines(&assembler->language, name->word) &&
        !defines_named(&assembler->language, name)) {
        condition_begin(assembler, command, (command->directive->variant & IF_NOT) != 0);
    } else {
        condition_if(assembler, command);
    }
}

// clang-format off
static const Directive directives[] = {
    {"ifdef",         if_defined,    IF_DEFINED,        NAMES(1, 1),     OPENS_CONDITION | NAME_FOLLOWS},
    {"ifndef",        if_defined,    IF_DEFINED | IF_NOT, NAMES(1, 1),   OPENS_CONDITION | NAME_FOLLOWS},
    {"outend",        end_output,    0,                 NOTHING,         NOT_IN_TEST},
    {"dp defp",       data_values,   1 | DATA_LENGTH_FIRST, VALUES(1, MANY), STORES_VALUES},
    {"dh defh hex",   packed_digits, 4,                 TOKENS(1),       BORROWED | EMITS | COMMON_WORD},
    {"dg defg",       packed_digits, 1,                 TOKENS(1),       BORROWED | EMITS},
    {"ds defs block", space,         0,                 VALUES(1, MANY), TAKES_SPACE},
    {"phase disp textarea", displace, 0,                VALUES(1, 2),    NOT_IN_TEST},
    {"endmodule endmod", end_module, SCOPE_MODULE,      NAMES(0, 1),     0},

    {"savebin",       output_save,   SAVE_BINARY,       TOKENS(1),    BORROWED | NOT_IN_TEST},
    {"savedev",       output_save,   SAVE_PAGES,        TOKENS(1),    BORROWED | NOT_IN_TEST},
    {"savehex",       output_save,   SAVE_HEX,          TOKENS(1),    BORROWED | NOT_IN_TEST},
    {"saveamsdos",    output_save,   SAVE_AMSDOS,       TOKENS(1),    BORROWED | NOT_IN_TEST},
    {"save3dos",      output_save,   SAVE_PLUS3DOS,     TOKENS(1),    BORROWED | NOT_IN_TEST},
    {"savesna",       output_save,   SAVE_SNAPSHOT,     TOKENS(1),    BORROWED | NOT_IN_TEST},
    {"savecpcsna",    output_save,   SAVE_CPC_SNAPSHOT, TOKENS(1),    BORROWED | NOT_IN_TEST},
    {"savecpr",       output_save,   SAVE_CPC_CARTRIDGE, TOKENS(1),   BORROWED | NOT_IN_TEST},
    {"emptytap",      output_save,   SAVE_TAPE_EMPTY,   TOKENS(1),    BORROWED | NOT_IN_TEST},
    {"savetap",       output_save,   SAVE_TAPE_PROGRAM, TOKENS(1),    BORROWED | NOT_IN_TEST},
    {"emptytrd",      output_save,   SAVE_DISK_EMPTY,   TOKENS(1),    BORROWED | NOT_IN_TEST},
    {"savenex",       savenex,       SAVE_NEX,          TOKENS(1),    BORROWED | NOT_IN_TEST},
    {"savetrd",       output_save,   SAVE_DISK_FILE,    TOKENS(1),    BORROWED | NOT_IN_TEST},

    {"equ",           equate_define, SYMBOL_CONSTANT,   VALUES(1, 2), ASSIGNS},
    {"device",        device_select, 0,                 TOKENS(1),    BORROWED | NOT_IN_TEST | COMMON_WORD},
    {"defdevice",     device_define, 0,                 TOKENS(1),    BORROWED | NOT_IN_TEST},
    {"slot",          device_slot,   0,                 VALUES(1, 1), BORROWED | NOT_IN_TEST | COMMON_WORD},
    {"mmu",           device_map,    0,                 TOKENS(1),    BORROWED | NOT_IN_TEST},

    {"relocate_start", relocation_start, 0,             TOKENS(0),    BORROWED | NOT_IN_TEST | COMMON_WORD},
    {"relocate_end",   relocation_end,   0,             NOTHING,      BORROWED | NOT_IN_TEST | COMMON_WORD},
    {"relocate_table", relocation_table, 0,             VALUES(0, 1), BORROWED | NOT_IN_TEST | COMMON_WORD},

    {"opt",           options,       0,                 TOKENS(1),    BORROWED | COMMON_WORD},
    {"sldopt",        debugger_keywords, 0,             TOKENS(1),    BORROWED},
    {"cspectmap",     debugger_file, DEBUGGER_CSPECT,   TOKENS(0),    BORROWED},
    {"labelslist",    debugger_file, DEBUGGER_UNREAL,   TOKENS(1),    BORROWED},
    {"bplist",        debugger_file, BREAKPOINTS_UNREAL, TOKENS(1),   BORROWED},
    {"setbp setbreakpoint", debugger_breakpoint, 0,     TOKENS(0),    BORROWED},

    {"lua",           setting_unsupported, FEATURE_LUA, TOKENS(0),    BORROWED | UNSUPPORTED | OPENS_BODY},
    {"endlua",        macro_stray_end,     0,           NOTHING,      BORROWED | CLOSES_BODY},
    {"includelua",    setting_unsupported, FEATURE_LUA, TOKENS(1),    BORROWED | UNSUPPORTED},
    {0},
};

static const ExpressionWord words[] = {
    {"not",           USAGE_PREFIX,    .op = OP_NOT},
    {"sizeof",        USAGE_PREFIX,    .op = OP_SIZE_OF},
    {"norel",         USAGE_PREFIX,    .op = OP_UNMOVED},
    {"exist",         USAGE_PREFIX,    .op = OP_EXISTS, .is_borrowed = true},
    {"pair",          USAGE_FUNCTION2, .op = OP_PAIR,   .is_borrowed = true},
    {"__counter__",   .usage = USAGE_COUNTER},
    {"__sjasmplus__", USAGE_NUMBER,    .number = 0x011701},
    {"_sjasmplus",    USAGE_NUMBER,    .number = 1},
    {"__version__ _version", USAGE_STRING, .text = "1.23.1"},
    {"__include_level__", .usage = USAGE_INCLUDE_LEVEL},
    {"__file__",      .usage = USAGE_FILE},
    {"__base_file__", USAGE_FILE,      .number = 1},
    {"__pass__",      USAGE_NUMBER,    .number = 3},
    {"__errors__ _errors __warnings__ _warnings _release", USAGE_NUMBER, .number = 0},
    {0},
};
// clang-format on

static Resemblance resemblance(const Evidence *evidence) {
    if (dialect_finds_use(evidence, "define", USED_PLAIN | USED_AFTER_DOT) &&
        dialect_finds_use(evidence, "output", USED_AS_DIRECTIVE)) {
        return RESEMBLANCE_STYLE;
    }
    return evidence->facts[FACT_INVALID_USE_OF_PAIR] ? RESEMBLANCE_HINT : RESEMBLANCE_NONE;
}

static bool rewrite_statement(Assembler *assembler, Command *command) {
    if (sjasmplus_expand_block_name(assembler, command)) {
        return true;
    }
    if (!assembler->resolver.scopes.label) { // The local labels before any other belong to `_`.
        assembler->resolver.scopes.label = names_intern_string(&assembler->language.names, "_");
    }
    if (assembler->resolver.labels_may_move) {
        relocation_check_statement(assembler, command);
    }
    sjasmplus_find_directive_in_column_zero(assembler, command);
    sjasmplus_bypass_macro(&assembler->language, command);
    cspect_find_instruction(assembler, command);
    return false;
}

static void warn_of_differences(Assembler *assembler) {
    sjasmplus_warn_of_builtin_data(assembler);
    savenex_warn_of_checksums(assembler->program, assembler->diagnostics);
}

static const DialectExtension extension = {
    .directives = {sjasm_family_directives, directives, sjasmplus_file_directives},
    .words = words,
    .fakes = {fake_loads, sjasm_arithmetic, fake_shifts},
    .rewrite_statement = rewrite_statement,
    .complete_bytes = warn_of_differences,
    .adjust_operands = sjasmplus_find_registers,
    .read_call = sjasmplus_read_named_arguments,
    .move_origin = sjasm_move_origin,
    .signs = "abyte abytec abytez defarray outend size savebin savedev savehex saveamsdos save3dos "
             "savesna emptytap savetap emptytrd savetrd device defdevice slot mmu opt sldopt "
             "labelslist cspectmap bplist setbp setbreakpoint",
    .resemblance = resemblance,
};

const Dialect sjasmplus_dialect = {
    .name = "sjasmplus",
    .lexical = {.separators = ":",
                .name_characters = "?@",
                .inner_characters = "!#",
                .escapes = &sjasm_escapes,
                .comments_nest = true},
    .expression = {.shift_count = SHIFT_COUNT_WRAPS,
                   .braces_read_memory = true,
                   .truncates = true,
                   .conditions_look_ahead = true},
    .operand = {.lists = LISTS_ALL, .more_conditions = true, .reserves_half_registers = true},
    .scope = {.column_zero_is_label = true,
              .labels_have_prefixes = true,
              .at_sign = AT_GLOBAL,
              .equate_starts_scope = true,
              .sizes_follow_nesting = true,
              .modules_hide_outer = true},
    .macro = {.pasting = PASTE_UNDERSCORE,
              .counter_is_shared = true,
              .parameters_are_inherited = true,
              .ifdef_ignores_symbols = true},
    .search = {.last_folder_first = true, .brackets_put_own_folder_last = true},
    .layout = {.in_source_order = true,
               .space = SPACE_FILLED,
               .cuts_to_memory = true,
               .snapshot_leaves_entry = true},
    .extension = &extension,
};
