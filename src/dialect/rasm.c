// Edouard Berge's rasm 3.2.7, for the Amstrad CPC.
#include "dialect/dialects.h"
#include "front/instruction/instruction.h"
#include "front/parse/tokens.h"
#include "resolve/eval/evaluate.h"

// A structure's name is its size already, so {sizeof} only has to be checked.
static void check_sizeof(Assembler *assembler, Command *part) {
    Span span = {0};
    Name *name = command_name(part, &span);
    if (name && !structure_named(assembler, name)) {
        (void)command_fail(part, span,
                           "zedasm supports {sizeof} only for a structure that is defined above");
    }
}

// Other braces, such as the {hex} of PRINT, are left as they are.
static void replace_braces(Assembler *assembler, Command *part, const Token *open,
                           const Token *close, Splice *out, SpliceInput *input) {
    if (token_is_word(open + 1, "sizeof") && close == open + 2) {
        part->at = close + 1;
        check_sizeof(assembler, part);
        splice_cut(out, input, open, close + 1);
    } else if (open > part->start && !open->blank_before &&
               (lexer_is(&assembler->language.lexer, open->text[-1], CLASS_NAME) ||
                open[-1].sign == '}')) {
        int32_t value = 0;
        part->at = open + 1;
        (void)command_number(part, command_operand_before(part, close), 0, INT32_MAX, &value);
        splice_cut(out, input, open, close + 1);
        splice_add_text(out, text_of(arena_printf(assembler->arena, "%d", value)), open->origin);
    }
}

// `row{n}` is the name `row3` while n is 3.
static bool put_values_into_names(Assembler *assembler, Command *command) {
    const Token *end = tokens_statement_end(command->at);
    Splice *out = macros_take_splice(&assembler->macros);
    SpliceInput input = splice_input(command->line, command->start);
    for (const Token *token = command->start; token < end && !command->failed; token++) {
        if (token->sign != '{') {
            continue;
        }
        const Token *close = tokens_operand_end(token + 1);
        if (close->sign != '}') {
            break;
        }
        Command part = {.parser = command->parser,
                        .line = command->line,
                        .start = command->start,
                        .operation = names_intern_string(&assembler->language.names, "{}")};
        replace_braces(assembler, &part, token, close, out, &input);
        command->failed = part.failed;
        token = close;
    }
    return macros_rewrite_statement(&assembler->macros, command, out, &input);
}

// `nop 4` is four of them.
static bool repeat_by_count(Assembler *assembler, Command *command) {
    (void)assembler;
    if (command->operands.count != 1 ||
        !instruction_is_one_of(command->mnemonic, "nop ldi ldd rlca rrca ini ind outi outd halt") ||
        operand_classify(command, command->operands.items[0]).shape != SHAPE_VALUE) {
        return false;
    }
    Instruction bare = {.mnemonic = command->mnemonic};
    int32_t count = 0;
    (void)command_number(command, command->operands.items[0], 0, UINT16_MAX, &count);
    for (int32_t i = 0; i < count && !command->failed; i++) {
        instruction_add(command, &bare);
    }
    return true;
}

// ORG gives the address at which the code runs, and then the one at which it is stored.
static void move_origin(Assembler *assembler, Command *command) {
    Resolver *resolver = &assembler->resolver;
    layout_dephase(resolver, command->line); // In the operands, `$` is where the code is stored.
    Expr *address = command_value(command, 0);
    Expr *load = command_value(command, 1);
    layout_origin(resolver, command->line, load ? load : address);
    if (load) {
        layout_phase(resolver, command->span, address);
    }
}

static void origin(Assembler *assembler, Command *command) {
    origin_run(assembler, command, move_origin);
}

typedef struct Switch {
    int32_t value;
    bool has_matched;
} Switch;

typedef enum { SWITCH_CASE, SWITCH_DEFAULT, SWITCH_BREAK } SwitchPart;

static void begin_switch(Assembler *assembler, Command *command) {
    Switch *choice = ARENA_NEW(assembler->arena, Switch);
    const bool is_known = command_read_number(command, INT32_MIN, INT32_MAX, &choice->value);
    const Condition condition = {.span = command->span,
                                 .branch = is_known ? BRANCH_WAITING : BRANCH_DOUBTFUL,
                                 .state = choice};
    VECTOR_PUSH(assembler->arena, &assembler->reader.conditions, condition);
}

// This is as in C, but after a BREAK a later CASE may match too.
static void switch_part(Assembler *assembler, Command *command) {
    const SwitchPart part = (SwitchPart)command->directive->variant;
    Condition *condition = condition_open(&assembler->reader, command);
    Switch *choice = condition ? condition->state : NULL;
    if (!choice) {
        (void)command_fail_unmatched(command, "SWITCH");
        return;
    }
    int32_t value = 0;
    if ((part == SWITCH_CASE && !command_read_number(command, INT32_MIN, INT32_MAX, &value)) ||
        condition->branch == BRANCH_DOUBTFUL) {
        return;
    }
    if (part == SWITCH_BREAK) {
        condition->branch = BRANCH_WAITING;
    } else if (part == SWITCH_CASE ? value == choice->value : !choice->has_matched) {
        condition->branch = BRANCH_TAKEN;
        choice->has_matched = true;
    }
}

typedef struct LateSave {
    const Line *line;
    const Arguments *arguments;
} LateSave;

typedef VECTOR(LateSave) LateSaves;

static void add_late_saves(Assembler *assembler, void *state) {
    const LateSaves *saves = state;
    for (size_t i = 0; i < saves->count; i++) {
        layout_add_directive(&assembler->resolver, saves->items[i].line, STATEMENT_SAVE,
                             *saves->items[i].arguments);
    }
}

static const StateKind late_saves = {sizeof(LateSaves), add_late_saves};

// After the start and the length, SAVE may go on with AMSDOS, DSK or TAPE.
static void refuse_medium(Command *command) {
    const Token *at = tokens_operand_end(command->at);
    at = at->sign == ',' ? tokens_operand_end(at + 1) : at;
    if (at->sign == ',') {
        const Text medium = snippet_between(at + 1, tokens_operand_end(at + 1)).text;
        (void)command_fail(command, command_span_of(command, medium),
                           "saving as '%.*s' is not implemented; see -f amsdos", (int)medium.length,
                           medium.start);
    }
}

// SAVE takes memory as it is at the end of the source.
static void save(Assembler *assembler, Command *command) {
    const Save file = output_read_save(assembler, command);
    refuse_medium(command);
    if (command_operands(command, 1, 2)) {
        LateSaves *saves = assembler_state(assembler, &late_saves);
        const LateSave late = {
            command->line, layout_keep_arguments(assembler->arena, output_add_save(command, file))};
        VECTOR_PUSH(assembler->arena, saves, late);
    }
}

// DEFR and DEFF emit the five-byte floating point of Locomotive and of Microsoft BASIC.
enum { REAL_AMSTRAD, REAL_MICROSOFT };
enum { REAL_SIZE = 5, EXPONENT_BIAS = 128, MANTISSA_BITS = 32, SIGN_BIT = 0x80 };

// The exponent, then the mantissa from its top byte, whose leading one gives way to the sign.
// Returns true if the bits that did not fit were worth half of the last one or more.
static bool encode(Number number, bool rounds, uint8_t bytes[REAL_SIZE]) {
    const Number top = (Number)((uint64_t)1 << MANTISSA_BITS);
    Number scaled = number < 0 ? -number : number;
    int exponent = EXPONENT_BIAS + MANTISSA_BITS;
    for (; scaled >= top; exponent++) {
        scaled /= 2;
    }
    for (; scaled < top / 2 && exponent > 0; exponent--) {
        scaled *= 2;
    }
    uint32_t mantissa = exponent > 0 ? (uint32_t)scaled : 0;
    const bool is_nearer_next = exponent > 0 && scaled - mantissa >= 0.5 && mantissa < UINT32_MAX;
    mantissa += rounds && is_nearer_next;
    bytes[0] = (uint8_t)exponent;
    for (size_t i = 1; i < REAL_SIZE; i++) {
        bytes[i] = (uint8_t)(mantissa >> 8 * (REAL_SIZE - 1 - i));
    }
    bytes[1] = (uint8_t)((bytes[1] & ~SIGN_BIT) | (number < 0 ? SIGN_BIT : 0));
    return is_nearer_next;
}

static void add_real(Assembler *assembler, Command *command, Expr *expr) {
    const bool is_amstrad = command->directive->variant == REAL_AMSTRAD;
    const Span span = expr_span(expr, command->line);
    Evaluation evaluation = {
        .resolver = &assembler->resolver, .urgency = URGENCY_NOW, .line = command->line};
    Value value = {0};
    if (evaluate(&evaluation, expr, &value) == OUTCOME_BLOCKED) {
        (void)command_fail(command, span, "a real number cannot refer forward");
    }
    uint8_t real[REAL_SIZE];
    if (encode(value.number, is_amstrad, real) && !is_amstrad) {
        (void)report_warning(assembler->diagnostics, WARNING_TRUNCATION, span,
                             "the mantissa is cut off, as by rasm 1; later ones round it up");
    }
    uint8_t *bytes = data_add(&assembler->resolver, command->line, REAL_SIZE)->bytes;
    for (size_t i = 0; i < REAL_SIZE; i++) {
        bytes[i] = real[is_amstrad ? REAL_SIZE - 1 - i : i];
    }
}

static void reals(Assembler *assembler, Command *command) {
    command_bind_all(command);
    for (size_t i = 0; i < command->operands.count; i++) {
        add_real(assembler, command, command->operands.items[i]);
    }
}

// clang-format off
static const Directive directives[] = {
    {"str",        data_values,   DATA_MARKED_STRINGS | DATA_CHARACTER_IS_NO_STRING,
                                                      VALUES(1, MANY), STORES_VALUES | COMMON_WORD},
    {"defr dr",    reals,         REAL_AMSTRAD,       VALUES(1, MANY), EMITS},
    {"deff df",    reals,         REAL_MICROSOFT,     VALUES(1, MANY), EMITS},
    {"ds defs",    space_block,   0,                  VALUES(1, MANY), TAKES_SPACE},
    {"org",        origin,        0,                  VALUES(1, 2), SETS_ORIGIN},
    {"let",        equate_define, SYMBOL_VARIABLE,    VALUES(1, 1), BORROWED | NAME_FOLLOWS | PARSES_LATE},

    {"ifused",     condition_if,  IF_USED_ABOVE,      NAMES(0, 1),  OPENS_CONDITION},
    {"ifnused",    condition_if,  IF_USED_ABOVE | IF_NOT, NAMES(0, 1), OPENS_CONDITION},
    {"switch",     begin_switch,  0,                  TOKENS(1),    OPENS_CONDITION},
    {"case",       switch_part,   SWITCH_CASE,        TOKENS(1),    CONTINUES_CONDITION},
    {"default",    switch_part,   SWITCH_DEFAULT,     NOTHING,      CONTINUES_CONDITION},
    {"break",      switch_part,   SWITCH_BREAK,       NOTHING,      0},
    {"endswitch",  condition_endif, 0,                NOTHING,      CLOSES_CONDITION},
    {"repeat",     loop_counted,  LOOP_FROM_ONE,      TOKENS(0),    OPENS_BODY},
    {"mend rend wend", macro_stray_end, 0,            NOTHING,      BORROWED | CLOSES_BODY},
    {"until",      macro_stray_end, CLOSER_UNTIL,     TOKENS(1),    BORROWED | CLOSES_BODY},

    {"read",       files_include, INCLUDE_ALWAYS,     TOKENS(1),    COMMON_WORD},
    {"incbin",     files_incbin,  INCBIN_ZERO_IS_ALL, TOKENS(1),    EMITS},
    {"run",        files_entry,   0,                  VALUES(1, 1), COMMON_WORD},
    {"save",       save,          SAVE_BINARY,        TOKENS(1),    BORROWED | NOT_IN_TEST | COMMON_WORD},
    {"print",      message_display, 'd',              TOKENS(1),    COMMON_WORD},
    {"exa",        instruction_shorthand, SHORTHAND_EXA, NOTHING,   0},
    {"end",        setting_ignored, 0,                TOKENS(0),    COMMON_WORD},
    {"breakpoint noexport enoexport", setting_ignored, 0, TOKENS(0), 0},

    {"lz4 lz48 lz49 lzx0 lzx7 lzexo lzapu lzclose inclz4 incl48 incl49 inczx0 inczx7 incexo incapu",
                     setting_unsupported, FEATURE_COMPRESSION,   TOKENS(0), BORROWED | UNSUPPORTED},
    {"buildsna buildcpr buildtape buildrom snaset",
                     setting_unsupported, FEATURE_FILE_FORMAT,   TOKENS(0), BORROWED | UNSUPPORTED},
    {"bank bankset", setting_unsupported, FEATURE_BANKING,       TOKENS(0), UNSUPPORTED},
    {"charset",      setting_unsupported, FEATURE_CHARACTER_SET, TOKENS(0), UNSUPPORTED},
    {"encoding",     setting_unsupported, FEATURE_CHARACTER_SET, TOKENS(0), UNSUPPORTED | COMMON_WORD},
    {"ticker protect limit confine", setting_unsupported, FEATURE_OTHER, TOKENS(1), UNSUPPORTED | COMMON_WORD},
    {"nocode stop enum", setting_unsupported, FEATURE_OTHER,     TOKENS(0), UNSUPPORTED},
    {0},
};

static const ExpressionWord words[] = {
    {"int",   USAGE_FUNCTION, .op = OP_ROUND},
    {0},
};

static const Fake loads[] = {
    {"ld", PAIR,     PAIR,     "ld h1 h2:ld l1 l2"},
    {"ld", BC_DE,    INDEX,    "ld h1 h2:ld l1 l2"},
    {"ld", INDEX,    BC_DE,    "ld h1 h2:ld l1 l2"},
    {"ld", PAIR,     AT_INDEX, "ld h1 n2:ld l1 2"},
    {"ld", AT_INDEX, PAIR,     "ld n1 h2:ld 1 l2"},
    {0},
};
// clang-format on

static Resemblance resemblance(const Evidence *evidence) {
    const bool *facts = evidence->facts;
    if (facts[FACT_PARAMETER_IN_BRACES]) {
        return RESEMBLANCE_SIGN;
    }
    const bool explains_error = facts[FACT_AT_NAME_REDEFINED] || facts[FACT_BRACE_FOR_OPERATION] ||
                                facts[FACT_ORIGIN_WITH_TWO_OPERANDS];
    return explains_error ? RESEMBLANCE_HINT : RESEMBLANCE_NONE;
}

static const DialectExtension extension = {
    .directives = {directives},
    .words = words,
    .fakes = {loads, fake_shifts},
    .rewrite_statement = put_values_into_names,
    .assemble_instruction = repeat_by_count,
    .signs = "str until save",
    .resemblance = resemblance,
};

static const Level levels[OP_COUNT] = {EQUALITIES(LEVEL_ORDER)};
static const Escapes escapes = {.quotes = "\"'", .letters = "befnrtvx"};

// clang-format off
#define RASM(dialect_name, here_moves) {                                                           \
    .name = (dialect_name),                                                                        \
    .lexical = {.separators = ":", .name_characters = "@", .escapes = &escapes, .at_radix = 8},    \
    .expression = {.levels = levels, .arithmetic = ARITHMETIC_REAL, .true_is_one = true,           \
                   .truncates = true, .here_moves_with_items = (here_moves)},                      \
    .operand = {.lists = LISTS_STACK, .reserves_half_registers = true},                            \
    .scope = {.ignores_case = true, .labels_anywhere = true, .at_sign = AT_LOCAL,                  \
              .modules_are_flat = true},                                                           \
    .macro = {.pasting = PASTE_BRACES | PASTE_REQUIRED, .counter_is_shared = true},                \
    .layout = {.space = SPACE_FILLED},                                                             \
    .extension = &extension,                                                                       \
}
// clang-format on

const Dialect rasm_dialect = RASM("rasm", true);

// With -pasmo, `$` in a list of data is the address of the statement.
const Dialect rasm_pasmo_dialect = RASM("rasm-pasmo", false);
