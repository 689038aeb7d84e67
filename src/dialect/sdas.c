// sdasz80, the assembler of SDCC 4.2, which comes from ASxxxx, and its linker sdldz80.
//
// Code is in areas. Those of one name are joined, in order of first mention and with _CODE first.
// An absolute area is placed by .org, and moves no other. As when SDCC runs the assembler, a name
// that a module does not define is external.
#include "dialect/dialects.h"
#include "front/macro/edit.h"
#include "front/parse/tokens.h"
#include "resolve/module/publics.h"
#include "resolve/module/segments.h"

// Each absolute area has its own location counter, although all are in section 0.
typedef struct Areas {
    NameTable absolute;
    Value *counter; // This belongs to the absolute area that was entered last.
} Areas;

static const StateKind area_state = {sizeof(Areas), NULL};

typedef struct Attributes {
    bool is_absolute;
    bool overlays;
} Attributes;

static Attributes read_attributes(Command *command) {
    Attributes attributes = {0};
    if (!command_accept(command, '(')) {
        return attributes;
    }
    do {
        const Token *word = command->at;
        Span span = {0};
        (void)command_name(command, &span);
        if (token_is_word(word, "abs")) {
            attributes.is_absolute = true;
        } else if (token_is_word(word, "ovr")) {
            attributes.overlays = true;
        } else if (!token_is_word(word, "rel") && !token_is_word(word, "con") &&
                   !token_is_word(word, "code") && !token_is_word(word, "data")) {
            (void)command_fail(command, span, "expected ABS, REL, CON or OVR");
        }
    } while (!command->failed && command_accept(command, ','));
    if (!command_accept(command, ')')) {
        (void)command_fail(command, token_span(command->at, command->line), "expected ')'");
    }
    return attributes;
}

static void enter_absolute(Resolver *resolver, Areas *areas, Value *counter, const Line *line) {
    segments_enter(resolver, NULL, line);
    if (areas->counter) {
        *areas->counter = layout_load_address(resolver, line);
    }
    areas->counter = counter;
    Expr here = expr_of_value(*counter);
    layout_origin(resolver, line, &here);
}

// .area NAME [(ATTRIBUTES)]
static void area(Assembler *assembler, Command *command) {
    Resolver *resolver = &assembler->resolver;
    Areas *areas = assembler_state(assembler, &area_state);
    Span span = {0};
    const Name *name = command_name(command, &span);
    const Attributes attributes = read_attributes(command);
    if (command->failed) {
        return;
    }
    Value *counter = name_table_find(&areas->absolute, name);
    if (!counter && attributes.is_absolute) {
        counter = ARENA_NEW(assembler->arena, Value);
        name_table_put(assembler->arena, &areas->absolute, name, counter);
    }
    if (counter) {
        enter_absolute(resolver, areas, counter, command->line);
        return;
    }
    Fragment *fragment = segments_fragment(resolver, SEGMENT_NAMED, name->text, span);
    fragment->segment->overlays |= attributes.overlays;
    fragment->section->overlays = fragment->segment->overlays;
    segments_enter(resolver, fragment, command->line);
    if (fragment->segment->overlays) { // It starts again each time, as a common block does.
        segments_origin(resolver, command->line, &(Expr){.kind = EXPR_VALUE});
    }
}

// `. = . + 2` comes here too, and may move about in any area.
static void origin(Assembler *assembler, Command *command) {
    if (command->operation->text[0] != '=' && segments_present(&assembler->resolver)) {
        command_reject(command, "needs an absolute area, as in .area NAME (ABS)");
    }
    origin_set(assembler, command);
}

enum { TO_EVEN, TO_ODD, TO_BOUNDARY };

// They count from the start of what the module has of the area.
static void align(Assembler *assembler, Command *command) {
    Resolver *resolver = &assembler->resolver;
    Expr two = expr_of_number(2);
    if (command->failed) {
        return;
    }
    if (command->directive->variant != TO_ODD) {
        Expr *boundary = command_value(command, 0);
        segments_pad(resolver, command->line, boundary ? boundary : &two, NULL);
        return;
    }
    Expr here = layout_here(resolver);
    Expr start = sections_start(resolver->layout.section);
    Expr one = expr_of_number(1);
    Expr offset = expr_of_operation(OP_SUBTRACT, &here, &start);
    Expr next = expr_of_operation(OP_ADD, &offset, &one);
    Expr padding = expr_of_operation(OP_PADDING, &next, &two);
    layout_space(resolver, command->line, SPACE_KIND_PADDING, &padding, NULL);
}

// A text may stand between any two equal signs, as in /text/.
static void text(Assembler *assembler, Command *command) {
    const Token *first = command->at;
    if (first->kind != TOKEN_PUNCTUATION) {
        (void)command_operands(command, 1, 1);
        data_values(assembler, command);
        return;
    }
    const Token *last = first + 1;
    while (last->kind != TOKEN_END && last->sign != first->sign) {
        last++;
    }
    const Text inner = text_between(token_end(first), last->text);
    if (last->kind == TOKEN_END || memchr(inner.start, '\\', inner.length) ||
        memchr(inner.start, first->sign, inner.length)) {
        (void)command_fail(command, token_span(first, command->line),
                           "put this text in double quotes");
        return;
    }
    Expr string = expr_of_string(inner);
    command->at = last + 1;
    command->operands = (ExprList){(Expr *[]){&string}, 1, 1};
    data_values(assembler, command);
    command->operands = (ExprList){0};
}

static void global_equate(Assembler *assembler, Command *command) {
    const bool has_label = command->label != NULL;
    Name *name =
        has_label ? command->label : lexer_name_of(&assembler->language.lexer, command->at);
    if (name) {
        publics_declare(&assembler->resolver, name,
                        has_label ? command->label_span : token_span(command->at, command->line),
                        LINKAGE_PUBLIC);
    }
    equate_define(assembler, command);
}

static void radix(Assembler *assembler, Command *command) {
    (void)assembler;
    const Snippet letter = command_rest(command);
    if (!text_is(letter.text, "d")) {
        setting_refuse(command, command->span, FEATURE_OTHER);
    }
}

static bool is_index_register(const Token *open) {
    const IsaShape shape = open->sign == '(' ? token_shape(open + 1) : SHAPE_NONE;
    return (shape == SHAPE_IX || shape == SHAPE_IY) && open[2].sign == ')';
}

static bool has_index_register(const Token *token) {
    while (!token_ends_statement(token) && !is_index_register(token)) {
        token++;
    }
    return !token_ends_statement(token);
}

// Turns `-2 (ix)` into `(ix+(-2))`, and `2 (ix)` into `(ix+2)`.
static bool move_displacements(Assembler *assembler, Command *command) {
    if (!has_index_register(command->at)) {
        return false;
    }
    Edit edit = edit_begin(assembler, command);
    for (const Token *first = command->at; !token_ends_statement(first);) {
        const Token *end = tokens_operand_end(first);
        if (end - first > 3 && is_index_register(end - 3)) {
            const Token *open = end - 3;
            const bool is_number = open == first + 1 && first->kind == TOKEN_NUMBER;
            edit_cut(&edit, first, end);
            splice_add(edit.out, snippet_between(open, open + 2));
            splice_add_text(edit.out, text_of(is_number ? "+" : "+("), open->origin);
            splice_add(edit.out, snippet_between(first, open));
            splice_add_text(edit.out, text_of(is_number ? ")" : "))"), open->origin);
        }
        first = token_ends_statement(end) ? end : end + 1;
    }
    return edit_finish(&edit);
}

// `name == 1` is a public equate, and `name =: 1` one that is not.
static bool shorten_assignment(Assembler *assembler, Command *command) {
    const Token *name = command->start;
    if (name->kind != TOKEN_NAME || name[1].sign != '=' ||
        !(token_is_attached(name + 2, '=') || token_is_attached(name + 2, ':'))) {
        return false;
    }
    if (name[2].sign == '=') {
        publics_declare(&assembler->resolver, name->name, token_span(name, command->line),
                        LINKAGE_PUBLIC);
    }
    return edit_once(assembler, command, name + 2, name + 3, " ");
}

// The name of a file may stand between two equal signs, as a text may.
static bool quote_file_name(Assembler *assembler, Command *command) {
    const Snippet rest = snippet_between(command->at, tokens_statement_end(command->at));
    const Text name = rest.text;
    if (rest.first->kind != TOKEN_PUNCTUATION || name.length < 3 ||
        name.start[name.length - 1] != *name.start) {
        return false;
    }
    return edit_once(
        assembler, command, rest.first, rest.end,
        arena_printf(assembler->arena, "\"%.*s\"", (int)name.length - 2, name.start + 1));
}

static bool rewrite_statement(Assembler *assembler, Command *command) {
    const Directive *directive = command->directive;
    if (directive && (directive->run == files_include || directive->run == files_incbin)) {
        return quote_file_name(assembler, command);
    }
    return command->mnemonic && command->at->sign != '=' ? move_displacements(assembler, command)
                                                         : shorten_assignment(assembler, command);
}

// A blank ends an argument, as a comma does.
static Snippet read_argument(Command *command) {
    const Token *first = command->at;
    command->at = tokens_word_end(first);
    if (command->at == first && first->sign != ',' && !token_ends_statement(first)) {
        command->at++; // It is a bracket that nothing has opened.
    }
    return snippet_between(first, command->at);
}

// The linker gives the start of each area as s_NAME, and its length as l_NAME.
static void name_areas(Resolver *resolver) {
    const Linker *linker = resolver->linker;
    for (size_t i = 0; i < linker->segments.count; i++) {
        const Segment *segment = linker->segments.items[i];
        if (segment->kind == SEGMENT_NAMED) {
            const char *name = segment->name->text;
            publics_offer(resolver, arena_printf(resolver->arena, "s_%s", name), segment->span,
                          segment->start);
            publics_offer(resolver, arena_printf(resolver->arena, "l_%s", name), segment->span,
                          segment->end - segment->start);
        }
    }
}

static Expr *without_mark(Expr *expr) {
    return expr->kind == EXPR_UNARY && expr->op == OP_PLUS ? expr->left : expr;
}

// Whether the expression is a byte of a label or an external, whose value the linker settles.
static bool is_byte_of_address(const Expr *expr) {
    if (expr->kind != EXPR_UNARY || (expr->op != OP_HIGH && expr->op != OP_LOW) ||
        expr->left->kind != EXPR_NAME) {
        return false;
    }
    const Symbol *symbol = expr->left->name->symbol;
    return !symbol || symbol->kind == SYMBOL_LABEL || symbol->kind == SYMBOL_UNDEFINED ||
           (symbol->state == STATE_KNOWN && symbol->value.anchor);
}

// The names that were taken for addresses before they were defined.
typedef struct EarlyName {
    const Name *name;
    Span span;
} EarlyName;

typedef VECTOR(EarlyName) EarlyNames;

static void check_early_names(Assembler *assembler, void *state) {
    const EarlyNames *names = state;
    for (size_t i = 0; i < names->count; i++) {
        const Symbol *symbol = names->items[i].name->symbol;
        if (symbol && symbol->kind != SYMBOL_LABEL && symbol->state == STATE_KNOWN &&
            !symbol->positional) {
            (void)report_error(
                assembler->diagnostics, names->items[i].span,
                "sdasz80 takes the byte of a constant before it adds, but this one is "
                "defined below; put parentheses around the byte");
        }
    }
}

static const StateKind early_names = {sizeof(EarlyNames), check_early_names};

static void note_if_early(const Command *command, const Expr *name) {
    const Symbol *symbol = name->name->symbol;
    if (!symbol || symbol->kind == SYMBOL_UNDEFINED) {
        Assembler *assembler = command->parser->assembler;
        EarlyNames *names = assembler_state(assembler, &early_names);
        VECTOR_PUSH(assembler->arena, names,
                    ((EarlyName){name->name, expr_span(name, command->line)}));
    }
}

// The linker takes the byte last, so `>table+1` is `>(table+1)`.
static void take_byte_last(const Command *command, Expr *expr) {
    Expr *first = expr;
    while (first->kind == EXPR_BINARY && (first->op == OP_ADD || first->op == OP_SUBTRACT)) {
        first = first->left;
    }
    if (first == expr || !is_byte_of_address(without_mark(first))) {
        return;
    }
    first = without_mark(first);
    note_if_early(command, first->left);
    const Operator op = first->op;
    Expr *spare = first->left;
    *first = *spare;
    *spare = *expr;
    expr->kind = EXPR_UNARY;
    expr->op = op;
    expr->left = spare;
    expr->right = NULL;
}

static void adjust_operands(Command *command, ExprList *operands) {
    for (size_t i = 0; i < operands->count; i++) {
        take_byte_last(command, operands->items[i]);
    }
}

// clang-format off
static const Directive directives[] = {
    {".area",               area,            0,               TOKENS(1),       NAME_FOLLOWS | NOT_IN_TEST},
    {"org",                 origin,          0,               VALUES(1, 1),    SETS_ORIGIN},
    {".globl",              linking_public,  LINKAGE_EITHER,  TOKENS(1),       NAME_FOLLOWS},
    {"module",              linking_name,    0,               TOKENS(1),       NAME_FOLLOWS},
    {"equ .lclequ",         equate_define,   SYMBOL_VARIABLE, VALUES(1, 1),    ASSIGNS},
    {".gblequ",             global_equate,   SYMBOL_VARIABLE, VALUES(1, 1),    ASSIGNS},

    {".fcb",                data_values,     1,               VALUES(1, MANY), STORES_VALUES},
    {".fdb",                data_values,     2,               VALUES(1, MANY), STORES_VALUES},
    {"ascii .str .fcc",     text,            1,               TOKENS(1),       EMITS},
    {"asciz .strz",         text,            1 | DATA_ZERO_AFTER, TOKENS(1),   EMITS},
    {".ascis .strs",        text,            DATA_MARKED_STRINGS, TOKENS(1),   EMITS},
    {".blkb .rmb .rs",      space_items,     1,               VALUES(1, 1),    EMITS},
    {".blkw",               space_items,     2,               VALUES(1, 1),    EMITS},
    {".even",               align,           TO_EVEN,         NOTHING,         NOT_IN_TEST},
    {".odd",                align,           TO_ODD,          NOTHING,         NOT_IN_TEST},
    {".bndry",              align,           TO_BOUNDARY,     VALUES(1, 1),    NOT_IN_TEST},

    {".ifge",               condition_if,    IF_LESS | IF_NOT,    VALUES(1, 1), OPENS_CONDITION},
    {".ifle",               condition_if,    IF_GREATER | IF_NOT, VALUES(1, 1), OPENS_CONDITION},
    {"ift iff .iftf",       setting_unsupported, FEATURE_OTHER,   TOKENS(0),    UNSUPPORTED},
    {".mexit",              macro_exit,      0,               NOTHING,         0},

    {".hd64",               cpu_select,      CPU_Z180,        NOTHING,         0},
    {".zxn",                cpu_select,      CPU_Z80N,        NOTHING,         0},
    {"radix",               radix,           0,               TOKENS(1),       0},
    {".nlist",              setting_listing, false,           TOKENS(0),       0},
    {".optsdcc .sbttl",     setting_ignored, 0,               LINE(0),         0},
    {"cseg dseg common",    NULL,            0,               NOTHING,         0},
    {0},
};
// clang-format on

static const Level levels[OP_COUNT] = {[OP_AND] = LEVEL_XOR, [OP_XOR] = LEVEL_AND};

static const Escapes escapes = {"\"", "bfnrt", .octal = true, .keeps_other = true};

static const DialectExtension extension = {
    .directives = {directives},
    .rewrite_statement = rewrite_statement,
    .adjust_operands = adjust_operands,
    .read_argument = read_argument,
    .name_segments = name_areas,
    .signs = "area",
};

const Dialect sdas_dialect = {
    .name = "sdas",
    .lexical = {.separators = "",
                .name_characters = "$?",
                .escapes = &escapes,
                .is_asxxxx = true,
                .dollar_may_start_name = true,
                .hash_marks_value = true},
    .expression = {.levels = levels,
                   .shift_is_unsigned = true,
                   .shift_count = SHIFT_COUNT_WRAPS,
                   .division_is_unsigned = true,
                   .signs_take_bytes = true,
                   .first_character_is_low = true,
                   .here_moves_with_items = true,
                   .truncates = true},
    .scope = {.at_sign = AT_LETTER, .locals = LOCALS_NONE},
    .macro = {.pasting = PASTE_IN_STRINGS | PASTE_BACKQUOTE, .extra_arguments_allowed = true},
    .layout = {.space = SPACE_RESERVED},
    .link = {.first_section = "_CODE",
             .is_always_relocatable = true,
             .undefined_is_external = true},
    .extension = &extension,
};
