// zasm 4.5, by Megatokio.
//
// Its code segments follow one another in the output, each at its own address and filled up to its
// size. A data segment only gives addresses to variables.
#include "dialect/dialects.h"
#include "front/parse/label.h"
#include "resolve/symbol/scope.h"
#include "resolve/symbol/symbols.h"

typedef struct Segments {
    bool has_origin;
    const Name *name; // This is the current segment, or NULL before the first.
    Span span;
    bool is_code;
    Expr start;
    Expr *size; // This may be NULL.
    bool has_code;
    Expr code_load; // The next code segment is stored here.
    Expr ends[2];   // The last data segment and the last code segment end here.
} Segments;

// Fills the current segment up to a bound address.
static void advance(Resolver *resolver, const Line *line, Expr *address) {
    Expr here = layout_here(resolver);
    Expr fill = expr_of_number(resolver->program->fill);
    Expr size = expr_of_operation(OP_SUBTRACT, address, &here);
    size.offset = address->offset;
    size.length = address->length;
    if (resolver->layout.only_reserves) {
        layout_space(resolver, line, SPACE_KIND_VARIABLE, &size, NULL);
    } else {
        layout_space(resolver, line, SPACE_KIND_GAP, &size, &fill);
    }
}

static void define_with_suffix(Assembler *assembler, const Segments *segments, const char *suffix,
                               const Expr *value) {
    const char *name = arena_printf(assembler->arena, "%s%s", segments->name->text, suffix);
    (void)label_define_symbol(&assembler->parser,
                              names_intern_string(&assembler->language.names, name), segments->span,
                              SYMBOL_CONSTANT, value);
}

static void close_segment(Assembler *assembler, void *state) {
    Resolver *resolver = &assembler->resolver;
    Segments *segments = state;
    if (!segments->name) {
        return;
    }
    if (segments->size) {
        Expr end = expr_of_operation(OP_ADVANCE, &segments->start, segments->size);
        advance(resolver, segments->span.line, &end);
    }
    Expr *end = &segments->ends[segments->is_code];
    *end = layout_here(resolver);
    const Expr size = expr_of_operation(OP_SUBTRACT, end, &segments->start);
    define_with_suffix(assembler, segments, "_end", end);
    define_with_suffix(assembler, segments, "_size", &size);
    if (segments->is_code) {
        segments->code_load = expr_of_value(layout_load_address(resolver, segments->span.line));
    }
}

static const StateKind segment_state = {sizeof(Segments), close_segment};

static void open_segment(Assembler *assembler, Segments *segments, Expr *address) {
    Resolver *resolver = &assembler->resolver;
    if (segments->is_code && segments->has_code) {
        layout_origin(resolver, segments->span.line, &segments->code_load);
        layout_phase(resolver, segments->span, address);
    } else {
        layout_origin(resolver, segments->span.line, address);
    }
    resolver->layout.only_reserves = !segments->is_code;
    segments->has_code |= segments->is_code;
    segments->start = layout_here(resolver);
    define_with_suffix(assembler, segments, "", &segments->start);
}

// #code name [, address [, size]], where `*` is the default for either. The variant tells whether
// the segment is for code.
static void segment(Assembler *assembler, Command *command) {
    if (!command->directive->variant && command->operation->text[0] != '#') { // `data 2` is `ds 2`.
        command->directive = language_find(&assembler->language, "ds")->directive;
        space_block(assembler, command);
        return;
    }
    Span span = {0};
    Name *name = command_name(command, &span);
    (void)command_accept(command, ',');
    if (command_operands(command, 0, 2) && symbols_is_defined(&assembler->resolver, name)) {
        (void)command_fail(command, span, "zedasm does not support reopening a segment");
    }
    if (command->failed) {
        return;
    }
    Segments *segments = assembler_state(assembler, &segment_state);
    close_segment(assembler, segments);
    Expr *given[2] = {NULL, NULL};
    for (size_t i = 0; i < command->operands.count; i++) {
        if (command->operands.items[i]->kind != EXPR_HERE) {
            given[i] = expr_copy(assembler->arena, command_value(command, i));
        }
    }
    segments->name = name;
    segments->span = span;
    segments->is_code = command->directive->variant;
    segments->size = given[1];
    open_segment(assembler, segments, given[0] ? given[0] : &segments->ends[segments->is_code]);
}

static void target(Assembler *assembler, Command *command) {
    const Text name = command_rest(command).text;
    if (text_is(name, "bin") || text_is(name, "ram")) {
        assembler->language.dialect.layout.fill = 0;
        assembler->program->fill = assembler->options->has_fill ? assembler->options->fill : 0;
    } else if (!text_is(name, "rom")) {
        (void)command_fail(command, command_span_of(command, name),
                           "zedasm does not support this target, only rom, ram and bin");
    }
}

// Any ORG but the first emits the gap before it.
static void move_origin(Assembler *assembler, Command *command) {
    Segments *segments = assembler_state(assembler, &segment_state);
    const Layout *layout = &assembler->resolver.layout;
    Expr *address = command_value(command, 0);
    const bool goes_forward = expr_is_constant(address) && !layout->here.anchor &&
                              address->value.number >= layout->here.number;
    if (command->operands.count == 1 &&
        (segments->name || (segments->has_origin && goes_forward && !layout->phase.line))) {
        advance(&assembler->resolver, command->line, address);
    } else {
        origin_move(assembler, command);
    }
    segments->has_origin = true;
}

static void origin(Assembler *assembler, Command *command) {
    origin_run(assembler, command, move_origin);
}

// `db $0D0A` is two bytes.
static void unpack_hexadecimal(const Command *command, Expr *item) {
    const uint32_t size = (item->length - 1) / 2;
    if (item->kind != EXPR_VALUE || command->line->text[item->offset] != '$' || size < 2 ||
        size > sizeof(uint32_t)) {
        return;
    }
    const uint32_t value = (uint32_t)(int32_t)item->value.number;
    uint8_t *bytes = arena_alloc(command_resolver(command)->arena, size);
    for (uint32_t i = 0; i < size; i++) {
        bytes[i] = (uint8_t)(value >> 8 * (size - 1 - i));
    }
    item->kind = EXPR_STRING;
    item->string.bytes = bytes;
    item->string.size = size;
}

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

static void adjust_bytes(Command *command, ExprList *operands) {
    const int32_t form = command_is(command, STORES_VALUES) ? command->directive->variant : 0;
    if ((form & DATA_WIDTH) != 1 || command->parser->request.goal != PARSE_VALUES) {
        return;
    }
    ExprList *all = &command->parser->operands;
    const size_t first = all->count;
    for (size_t i = 0; i < operands->count; i++) {
        unpack_hexadecimal(command, operands->items[i]);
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

// clang-format off
static const Level levels[OP_COUNT] = {
    SHIFTS(LEVEL_TIGHTEST), BITWISE(LEVEL_BITWISE_TIGHT), EQUALITIES(LEVEL_ORDER),
    LOGICAL(LEVEL_LOGICAL_AND),
};

static const Directive directives[] = {
    {"org",      origin,           0,               VALUES(1, 2), SETS_ORIGIN},
    {"target",   target,           0,               TOKENS(1),    NOT_IN_TEST | COMMON_WORD},
    {"code",     segment,          true,            TOKENS(1),    NOT_IN_TEST | COMMON_WORD},
    {"data",     segment,          false,           TOKENS(1),    NOT_IN_TEST | COMMON_WORD},
    {"local",    scopes_procedure, 0,               NAMES(0, 1),  OWNS_LABEL | PARSES_LATE},
    {"endlocal", scopes_end,       SCOPE_PROCEDURE, NAMES(0, 1),  0},
    {"binary insert",       files_incbin,        0,                     TOKENS(1), EMITS | COMMON_WORD},
    {".8080",    cpu_select,       CPU_8080,        NOTHING,      0},
    {".asm8080", cpu_intel,        0,               NOTHING,      0},
    {"charset encoding",    setting_unsupported, FEATURE_CHARACTER_SET, TOKENS(0), UNSUPPORTED | COMMON_WORD},
    {0},
};
// clang-format on

static const DialectExtension extension = {
    .directives = {directives},
    .fakes = {fake_loads},
    .adjust_operands = adjust_bytes,
};

const Dialect zasm_dialect = {
    .name = "zasm",
    .lexical = {.separators = "\\", .escapes = &no_escapes, .hash_marks_value = true},
    .expression = {.levels = levels, .true_is_one = true},
    .operand = {.restart_by_number = true, .pointers_step = true},
    .scope = {.at_sign = AT_LETTER, .locals = LOCALS_OPTIONAL, .equates_may_repeat = true},
    .macro = {.pasting = PASTE_AMPERSAND | PASTE_LEADING_HASH},
    .layout = {.fill = 0xFF, .origin_label_is_new = true},
    .extension = &extension,
};
