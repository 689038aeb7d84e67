// zasm 4.5, by Megatokio.
#include "dialect/dialects.h"
#include "dialect/zasm/passes.h"
#include "dialect/zasm/segments.h"
#include "dialect/zasm/statements.h"
#include "dialect/zasm/tape.h"
#include "resolve/symbol/scope.h"

// In `db "ab"+80h` the operator takes the last character. Returns the others as an item of their
// own, or NULL if this is no such item.
static Expr *split_string(Parser *parser, Expr *item) {
    Expr *string = item;
    while (string->kind == EXPR_BINARY) {
        string = string->left;
    }
    if (string == item || string->kind != EXPR_STRING || string->string.size < 2) {
        return NULL;
    }
    Expr *start = parser_node(parser, EXPR_STRING, 0, 0);
    *start = *string;
    start->string.size--;
    string->string.bytes += start->string.size;
    string->string.size = 1;
    return start;
}

// `$$` is the address outside any .PHASE.
static void find_stored_address(const Command *command, Expr *expr) {
    (void)command;
    if (expr->kind == EXPR_PAGE) {
        expr->kind = EXPR_LOAD_HERE;
    }
}

static void adjust_operands(Command *command, ExprList *operands) {
    dialect_visit_operands(command, operands, find_stored_address);
    passes_note_operands(command, operands);
    const int32_t form = command_is(command, STORES_VALUES) ? command->directive->variant : 0;
    if ((form & DATA_WIDTH) != 1 || command->parser->request.goal != PARSE_VALUES) {
        return;
    }
    ExprList *all = &command->parser->operands;
    const size_t first = all->count;
    for (size_t i = 0; i < operands->count; i++) {
        Expr *start = (form & DATA_MARK_STRING_ENDS)
                          ? NULL
                          : split_string(command->parser, operands->items[i]);
        if (start) {
            parser_add_operand(command->parser, start);
        }
        parser_add_operand(command->parser, operands->items[i]);
    }
    *operands = (ExprList){all->items + first, all->count - first, all->count - first};
}

// A label may have the name of an equate. Pass 2 checks that they agree, since
// the address may not be known yet. It may also repeat a label that is at the same place.
static bool repeats_equate(const Command *command, Name *label, Expr *here) {
    Resolver *resolver = command_resolver(command);
    Expr equate = scope_reference(resolver, label);
    if (equate.symbol->kind == SYMBOL_LABEL) {
        const Value first = equate.symbol->value;
        return first.anchor == here->value.anchor && first.number == here->value.number;
    }
    if (equate.symbol->kind != SYMBOL_CONSTANT) {
        return false;
    }
    equate.offset = command->label_span.offset;
    equate.length = command->label_span.length;
    Expr agrees = expr_of_operation(OP_EQUAL, here, &equate);
    const char *claim =
        arena_printf(resolver->arena, "the label '%s' is at the value of its equate", label->text);
    layout_assert(resolver, command->line, &agrees, claim);
    resolver->scopes.label = equate.symbol->name;
    return true;
}

// If the parameters are declared with a mark, as in `&name`, they need it wherever they stand.
// Otherwise they need none, even in a string.
static void define_macro(Assembler *assembler, Command *command) {
    const Token *first = command->at;
    if (!command->label && !token_ends_statement(first)) {
        first += first[1].sign == ',' ? 2 : 1;
    }
    const bool has_marks = first->kind != TOKEN_NAME;
    macro_define(assembler, command);
    Body *body = assembler->reader.recording.body;
    if (body) {
        body->pasting = has_marks ? PASTE_REQUIRED : PASTE_IN_STRINGS;
    }
}

// clang-format off
static const Level levels[OP_COUNT] = {
    SHIFTS(LEVEL_TIGHTEST), BITWISE(LEVEL_BITWISE_TIGHT), EQUALITIES(LEVEL_ORDER),
    LOGICAL(LEVEL_LOGICAL_AND),
};

static const Directive directives[] = {
    {"target",   zasm_target,      0,               TOKENS(1),    NOT_IN_TEST | COMMON_WORD},
    {"code",     zasm_segment,     true,            TOKENS(1),    NOT_IN_TEST | COMMON_WORD},
    {"data",     zasm_segment,     false,           TOKENS(1),    NOT_IN_TEST | COMMON_WORD},
    {"macro",    define_macro,     0,               TOKENS(0),    NAMES_LABEL | OWNS_LABEL | NAME_FOLLOWS | OPENS_BODY},
    {"local",    scopes_procedure, 0,               NAMES(0, 1),  OWNS_LABEL | PARSES_LATE},
    {"endlocal", scopes_end,       SCOPE_PROCEDURE, NAMES(0, 1),  0},
    {"binary insert",       files_incbin,        0,                     TOKENS(1), EMITS | COMMON_WORD},
    {".asm8080", cpu_intel,        0,               NOTHING,      0},
    {"charset encoding",    setting_unsupported, FEATURE_CHARACTER_SET, TOKENS(0), UNSUPPORTED | COMMON_WORD},
    {0},
};
// clang-format on

static const DialectExtension extension = {
    .directives = {directives},
    .fakes = {fake_loads},
    .complete_bytes = tape_complete,
    .rewrite_statement = zasm_rewrite_statement,
    .adjust_operands = adjust_operands,
    .label_repeats = repeats_equate,
    .move_origin = zasm_origin,
    .read_argument = zasm_read_argument,
};

// clang-format off
#define ZASM(dialect_name, is_intel) {                                                             \
    .name = (dialect_name),                                                                        \
    .lexical = {.separators = "\\", .escapes = &no_escapes, .hash_marks_value = true, .strings_are_latin_1 = true},             \
    .expression = {.levels = levels, .true_is_one = true},                                         \
    .operand = {.intel = (is_intel) ? INTEL_ALWAYS : INTEL_ON_REQUEST,                             \
                .restart_by_number = true,                                                         \
                .pointers_step = true,                                                             \
                .more_conditions = true,                                                           \
                .reserved_nicknames = "xh xl yh yl"},                                              \
    .scope = {.ignores_case = (is_intel),                                                          \
              .at_sign = AT_LETTER, .locals = LOCALS_OPTIONAL, .equates_may_repeat = true},        \
    .macro = {.pasting = PASTE_AMPERSAND | PASTE_LEADING_HASH},                                    \
    .layout = {.fill = 0xFF, .hex_addresses = HEX_FROM_ZERO, .origin_label_is_new = true},         \
    .extension = &extension,                                                                       \
}
// clang-format on

const Dialect zasm_dialect = ZASM("zasm", false);

// This is its --asm8080.
const Dialect zasm_8080_dialect = ZASM("zasm-8080", true);
