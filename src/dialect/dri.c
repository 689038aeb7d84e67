// Digital Research's ASM and MAC, which came with CP/M. MAC is ASM with macros and comparisons.
#include "dialect/dialects.h"
#include "front/macro/macro.h"
#include "front/parse/tokens.h"

#include <ctype.h>

// MAC has made capitals of all but strings before it passes an argument, and a macro can tell.
static Snippet read_argument(Command *command) {
    const Snippet argument = m80_read_argument(command, '^');
    if (argument.text.length == 0 || *argument.text.start == '%') {
        return argument;
    }
    const Lexer *lexer = &command->parser->language->lexer;
    char *capitals = arena_copy(lexer->names->arena, argument.text.start, argument.text.length);
    for (const Token *token = argument.first; token < argument.end; token++) {
        char *spelling = capitals + (token->text - argument.text.start);
        for (size_t i = 0; token->kind != TOKEN_STRING && i < token->length; i++) {
            spelling[i] = (char)toupper((unsigned char)spelling[i]);
        }
    }
    return lexer_read_text(lexer, (Text){capitals, argument.text.length}, argument.first->origin);
}

// A macro call takes the `!` after it along, so programs write `!!` there. After only one, MAC
// drops the last statement of a line, as when a comment has the mark. What it does in other cases
// depends on blanks and on the number of arguments.
static void check_next_statement(Command *command, size_t count) {
    const Token *mark = command->at;
    if (mark->kind != TOKEN_SEPARATOR || mark[1].kind == TOKEN_END ||
        token_is_attached(mark + 1, '!')) {
        return;
    }
    const Snippet rest = snippet_between(mark + 1, tokens_line_end(mark));
    const Span span = command_span_of(command, rest.text);
    const bool is_dropped = count > 0 && count <= command->macro->parameters.count &&
                            tokens_statement_end(rest.first) == rest.end;
    if (is_dropped) {
        command->at = rest.end;
        (void)report_warning(command_resolver(command)->diagnostics, WARNING_DIALECT, span,
                             "MAC ignores the statement after a macro call; write !! before it");
    } else {
        (void)command_fail(command, span,
                           "MAC may ignore a statement after a macro call; write !! before it");
    }
}

// A condition holds if its lowest bit is set.
static void test_lowest_bit(Command *command, ExprList *operands) {
    if (!command_is(command, OPENS_CONDITION) || operands->count != 1) {
        return;
    }
    Expr *condition = operands->items[0];
    Expr *one = parser_node(command->parser, EXPR_VALUE, condition->offset, condition->length);
    one->value.number = 1;
    Expr *bit = parser_node(command->parser, EXPR_BINARY, 0, 0);
    *bit = expr_of_operation(OP_AND, condition, one);
    operands->items[0] = bit;
}

// Any statement may be a comment that starts with a star, or a listing control such as `$-MACRO`.
static bool ignore_remarks(Assembler *assembler, Command *command) {
    (void)assembler;
    const Token *first = command->start;
    const bool is_control = first->kind == TOKEN_DOLLARS &&
                            (first[1].sign == '+' || first[1].sign == '-' || first[1].sign == '*');
    if (first->sign == '*' || is_control) {
        command->label = NULL;
        command->operation = NULL;
        command->directive = NULL;
        command->continues = false;
        command->at = tokens_statement_end(first);
    }
    return false;
}

// clang-format off
static const Level levels[OP_COUNT] = {
    SHIFTS(LEVEL_PRODUCT), SIGNS(LEVEL_PREFIX_SIGN), EQUALITIES(LEVEL_ORDER),
    NEGATIONS(LEVEL_PREFIX_LOOSE), [OP_XOR] = LEVEL_OR,
    [OP_HIGH] = LEVEL_PREFIX_LOOSEST, [OP_LOW] = LEVEL_PREFIX_LOOSEST,
};

static const Directive directives[] = {
    {"maclib", files_include,        INCLUDE_LIBRARY,  TOKENS(1), 0},
    {"irp",    loop_over_list,       LIST_NEVER_EMPTY, TOKENS(1), OPENS_BODY | NAME_FOLLOWS},
    {"irpc",   loop_over_characters, LIST_NEVER_EMPTY | LIST_KEEPS_QUOTES, TOKENS(1), OPENS_BODY | NAME_FOLLOWS},
    {"name",   linking_name,         0,                TOKENS(1), COMMON_WORD},
    {0},
};
// clang-format on

// Without .8080, Intel's mnemonics are unknown to the default language.
static Resemblance resemblance(const Evidence *evidence) {
    return dialect_finds_use(evidence, "mvi lxi mov", USED_UNKNOWN) ? RESEMBLANCE_HINT
                                                                    : RESEMBLANCE_NONE;
}

static const DialectExtension extension = {
    .common_directives = "db dw ds org equ set if else endif macro local exitm rept endm end "
                         "title page aseg cseg dseg public extrn z80",
    .directives = {directives},
    .words = m80_family_words,
    .rewrite_statement = ignore_remarks,
    .adjust_operands = test_lowest_bit,
    .read_argument = read_argument,
    .check_arguments = check_next_statement,
    .resemblance = resemblance,
};

const Dialect dri_dialect = {
    .name = "dri",
    .lexical = {.separators = "!",
                .escapes = &no_escapes,
                .separator_ends_comment = true,
                .dollar_is_spacer = true},
    .expression = {.levels = levels,
                   .arithmetic = ARITHMETIC_UNSIGNED_16,
                   .first_character_is_low = true,
                   .here_moves_with_items = true,
                   .conditions_look_ahead = true,
                   .nul_is_reserved = true},
    .operand = {.intel = INTEL_ALWAYS},
    .scope = {.ignores_case = true,
              .labels_anywhere = true,
              .at_sign = AT_LETTER,
              .locals = LOCALS_NONE,
              .equates_may_repeat = true},
    .macro = {.pasting = PASTE_AMPERSAND | PASTE_CAPITALS_IN_STRINGS,
              .extra_arguments_allowed = true,
              .missing_stays_empty = true,
              .percent_evaluates_argument = true,
              .expansion_ends_conditions = true},
    .layout = {.space = SPACE_RESERVED, .origin_label_is_new = true},
    .link = {.is_microsoft = true},
    .extension = &extension,
};
