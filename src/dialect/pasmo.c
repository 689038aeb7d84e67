// pasmo 0.5.3, as with its --alocal.
#include "dialect/dialects.h"
#include "resolve/symbol/scope.h"

static bool is_index_register(const Expr *expr) {
    return expr_shape(expr) == SHAPE_IX || expr_shape(expr) == SHAPE_IY;
}

// The minus of an index covers all that follows it, so (ix-1+2) becomes (ix-(0+1+2)).
static void cover_offset(Parser *parser, Expr *group) {
    Expr *first = group->left;
    while (first->kind == EXPR_BINARY && first->left->kind == EXPR_BINARY) {
        first = first->left;
    }
    if (first == group->left || first->op != OP_SUBTRACT || !is_index_register(first->left)) {
        return;
    }
    Expr *index = first->left;
    first->op = OP_ADD;
    first->left = parser_node(parser, EXPR_VALUE, index->offset, index->length);
    Expr *difference = parser_binary(parser, index, OP_SUBTRACT, group->left);
    group->left = difference ? difference : group->left;
}

static void adjust_operands(Command *command, ExprList *operands) {
    for (size_t i = 0; !command->directive && i < operands->count; i++) {
        if (expr_is_group(operands->items[i])) {
            cover_offset(command->parser, operands->items[i]);
        }
    }
}

// In zedasm a name of a procedure is its own from the start, and in pasmo only from LOCAL on.
static void declare_locals(Assembler *assembler, Command *command) {
    Resolver *resolver = &assembler->resolver;
    const Scope *block = resolver->scopes.block;
    const size_t declared = block ? block->declared.count : 0;
    macro_local(assembler, command);
    if (!block || block->declared.count == declared) { // The names are those of a macro.
        return;
    }
    for (size_t i = 0; i < command->operands.count; i++) {
        const Expr *name = command->operands.items[i];
        const Symbol *symbol = scope_reference(resolver, name->name).symbol;
        if (symbol->kind == SYMBOL_UNDEFINED && symbol->used_early) {
            (void)report_warning(assembler->diagnostics, WARNING_DIALECT,
                                 expr_span(name, command->line),
                                 "pasmo takes the uses of '%s' above this line for the outer name, "
                                 "and zedasm does not",
                                 name->name->text);
        }
    }
}

// clang-format off
static const Level levels[OP_COUNT] = {
    SHIFTS(LEVEL_PRODUCT), EQUALITIES(LEVEL_ORDER), SIGNS(LEVEL_PREFIX_LOOSE),
    NEGATIONS(LEVEL_PREFIX_LOOSE), [OP_XOR] = LEVEL_OR,
    [OP_HIGH] = LEVEL_PREFIX_LOOSEST, [OP_LOW] = LEVEL_PREFIX_LOOSEST,
};

static const Directive directives[] = {
    {"shift",    macro_shift,  0,                       NOTHING,   BORROWED | COMMON_WORD},
    {"rept dup", loop_counted, LOOP_WITH_LOCAL_COUNTER, TOKENS(1), OPENS_BODY},
    {"local",    declare_locals, 0,                     NAMES(1, MANY), NAME_FOLLOWS},
    {"repeat",   NULL,         0,                       NOTHING,   0},
    {0},
};
// clang-format on

static const DialectExtension extension = {
    .directives = {directives},
    .words = m80_family_words,
    .adjust_operands = adjust_operands,
    .signs = "shift",
    .sign_facts = FACT_BIT(LOCAL_IN_PROCEDURE),
    .hint_facts = FACT_BIT(UNDERSCORE_NAME_REDEFINED),
};

const Dialect pasmo_dialect = {
    .name = "pasmo",
    .lexical = {.separators = "", .escapes = &(const Escapes){"\"", "anrtx", .octal = true}},
    .expression = {.levels = levels,
                   .arithmetic = ARITHMETIC_UNSIGNED_16,
                   .shift_count = SHIFT_COUNT_WRAPS,
                   .characters_are_signed = true,
                   .nul_is_reserved = true,
                   .truncates = true},
    .scope = {.labels_anywhere = true,
              .at_sign = AT_LETTER,
              .locals = LOCALS_OPTIONAL,
              .local_prefix = '_',
              .blocks_restart_locals = true},
    .macro = {.pasting = PASTE_HASHES,
              .extra_arguments_allowed = true,
              .missing_stays_empty = true,
              .expansion_ends_conditions = true},
    .layout = {.space = SPACE_FILLED, .origin_label_is_new = true},
    .search = {.own_folder_last = true},
    .extension = &extension,
};
