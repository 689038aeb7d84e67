// WLA's labels. `@name` is a child of the label before it, and `@@name` of that child. `_name`
// belongs to its section, as does every label of a section with a namespace. `-`, `+` and `__` are
// anonymous, and are found within their section.
#include "dialect/wla/memory.h"
#include "front/macro/macro.h"
#include "front/parse/label.h"
#include "front/parse/literal.h"
#include "resolve/symbol/scope.h"
#include "resolve/symbol/symbols.h"

#include <string.h>

enum { DEEPEST_CHILD = 10 };

// This has the last label of each depth, with the names of its parents before its own.
typedef struct Parents {
    const char *names[DEEPEST_CHILD];
} Parents;

static const StateKind parents_kind = {.size = sizeof(Parents)};

static Name *intern(Assembler *assembler, const char *text) {
    assembler->resolver.work += strlen(text) / 4;
    return names_intern_string(&assembler->language.names, text);
}

static const Token *end_of_signs(const Token *first, const Token *second) {
    while (token_is_attached(second, first->sign)) {
        second++;
    }
    return second;
}

static bool is_operation(const Assembler *assembler, const Name *name) {
    const Macro *macro = macro_named(&assembler->language, name);
    return (macro && macro->name == name) || name->text[0] == '.';
}

const Token *wla_find_label(Assembler *assembler, const Command *command, const Token *first) {
    if (first->sign == '+' || first->sign == '-') {
        return end_of_signs(first, first + 1);
    }
    // In a body that is being recorded, a label may still have a `\1` in it.
    const Token *end = first;
    while ((end == first || !end->blank_before) && (end->kind >= TOKEN_NAME || end->sign == '\\')) {
        end++;
    }
    if (end > first && token_is_attached(end, ':') && *first->text != '.' &&
        (end == first + 1 || assembler->reader.recording.body)) {
        return end;
    }
    if (first->kind != TOKEN_NAME || is_operation(assembler, first->name)) {
        return first;
    }
    if (first[1].sign == '=') {
        return first + 1;
    }
    if (wla_reads_members(assembler)) {
        return wla_is_member_type(first) ? first : first + 1;
    }
    const bool is_mnemonic = first->name->word && first->name->word->mnemonic;
    const bool may_be_label = first->text == command->line->text || token_is_word(first, "__");
    return may_be_label && !is_mnemonic ? first + 1 : first;
}

static const char *with_parent(Assembler *assembler, const char *written) {
    const Parents *parents = assembler_state(assembler, &parents_kind);
    const size_t depth = strspn(written, "@");
    if (depth == 0 || depth >= DEEPEST_CHILD || !parents->names[depth - 1]) {
        return written;
    }
    return arena_printf(assembler->arena, "%s%s", parents->names[depth - 1], written + depth - 1);
}

// No child's name is a number, so `_name@3` clashes with none.
Name *wla_label_name(Assembler *assembler, const char *written) {
    const Block *block = wla_open_section(wla_memory(assembler));
    if (block && *written == '_') {
        written = arena_printf(assembler->arena, "%s@%u", written, block->section->index);
    } else if (block && block->name_space) {
        written = arena_printf(assembler->arena, "%s.%s", block->name_space, written);
    }
    return intern(assembler, written);
}

static Name *anonymous_name(Assembler *assembler, Text written) {
    const Block *block = wla_open_section(wla_memory(assembler));
    return intern(assembler,
                  arena_printf(assembler->arena, "%.*s@%u@%u", (int)written.length, written.start,
                               block ? block->section->index : 0, wla_isolation(assembler)));
}

static void note_parent(Assembler *assembler, Command *command, const char *full) {
    Parents *parents = assembler_state(assembler, &parents_kind);
    const size_t depth = strspn(command->label->text, "@");
    if (*full == '@') {
        (void)command_fail(command, command->label_span, "'%s' has no parent label before it",
                           command->label->text);
        return;
    }
    for (size_t i = depth; i < DEEPEST_CHILD; i++) {
        parents->names[i] = i == depth ? full : NULL;
    }
}

void wla_define_label(Assembler *assembler, Command *command) {
    const char *written = command->label->text;
    if (*written == '+' || *written == '-' || strcmp(written, "__") == 0) {
        const Expr here = layout_here(&assembler->resolver);
        symbols_define_temporary(&assembler->resolver, anonymous_name(assembler, text_of(written)),
                                 command->label_span, &here);
        command->label = NULL;
        return;
    }
    const char *full = with_parent(assembler, written);
    note_parent(assembler, command, full);
    command->label = wla_label_name(assembler, full);
    const Symbol *symbol = label_define(command);
    WlaMemory *memory = wla_memory(assembler);
    if (symbol && *written != '@' && memory->open && !assembler->resolver.layout.in_test) {
        const SizedLabel label = {symbol, memory->open, wla_block_size(memory)};
        VECTOR_PUSH(assembler->arena, &memory->labels, label);
    }
}

void wla_define_size(Assembler *assembler, const Name *name, Span span, uint32_t size) {
    Name *full = intern(assembler, arena_printf(assembler->arena, "_sizeof_%s", name->text));
    const Expr value = expr_of_number(size);
    if (!full->symbol || full->symbol->kind == SYMBOL_UNDEFINED) {
        (void)symbols_define(&assembler->resolver, full, span, SYMBOL_CONSTANT, &value);
    }
}

// A name means the label of the present section if that ever gets one, and else the global symbol.
static Name *resolve(Assembler *assembler, const Name *written) {
    static const char size_prefix[] = "_sizeof_";
    Resolver *resolver = &assembler->resolver;
    const char *text = with_parent(assembler, written->text);
    const size_t length = strlen(text);
    if (length > 2 && text[length - 2] == '.' && strchr("bBwW", text[length - 1])) {
        text = arena_copy(assembler->arena, text, length - 2); // It is a hint at the size.
    }
    Name *global = intern(assembler, text);
    Symbol *outer = scope_symbol_named(resolver, global);
    Name *own = wla_label_name(assembler, text);
    if (text_starts_with(text_of(text), size_prefix)) {
        const Name *label = wla_label_name(assembler, text + strlen(size_prefix));
        own = intern(assembler, arena_printf(assembler->arena, "%s%s", size_prefix, label->text));
    }
    const bool is_definition = outer->kind == SYMBOL_CONSTANT || outer->kind == SYMBOL_VARIABLE;
    if (own == global || (is_definition && !own->symbol)) {
        return global;
    }
    Symbol *inner = scope_symbol_named(resolver, own);
    if (inner->kind == SYMBOL_UNDEFINED) {
        inner->alias = outer;
    }
    return is_definition && inner->kind == SYMBOL_UNDEFINED ? global : own;
}

static Expr *leaf(Parser *parser, ExprKind kind, Name *name) {
    Expr *expr = parser_leaf(parser, kind);
    expr->name = name;
    return expr;
}

static Expr *read_anonymous(Assembler *assembler, const Token *first) {
    Parser *parser = &assembler->parser;
    const Token *end = end_of_signs(first, parser->at);
    assembler->resolver.work += (size_t)(end - parser->at);
    if (end->kind != TOKEN_END && end->sign != ',' && end->sign != ')') {
        return NULL;
    }
    parser_take_through(parser, end - 1);
    return leaf(parser, first->sign == '+' ? EXPR_FORWARD : EXPR_BACKWARD,
                anonymous_name(assembler, parser->last));
}

static Expr *read_bank(Assembler *assembler, const Token *label, const Token *last) {
    return dialect_read_page_of(&assembler->parser, resolve(assembler, label->name), label, last);
}

static Expr *read_function(Assembler *assembler, const Token *first) {
    Parser *parser = &assembler->parser;
    const Token *argument = parser->at + 1;
    if (token_is_word(first, "orga") && argument->sign == ')') {
        parser_take_through(parser, argument);
        return parser_leaf(parser, EXPR_HERE);
    }
    if (argument->kind == TOKEN_END || argument[1].sign != ')') {
        return NULL;
    }
    if (token_is_word(first, "bank") && argument->kind == TOKEN_NAME) {
        return read_bank(assembler, argument, argument + 1);
    }
    if (token_is_word(first, "asc") && argument->kind == TOKEN_STRING && argument->length == 3) {
        parser_take_through(parser, argument + 1);
        Expr *code = parser_leaf(parser, EXPR_VALUE);
        code->value.number = wla_character_code(assembler, (uint8_t)argument->text[1]);
        return code;
    }
    return NULL;
}

// WLA reads `$` as a hexadecimal number without digits, so `$-1` is -1.
static Expr *read_empty_number(Assembler *assembler, const Token *dollar) {
    (void)report_warning(assembler->diagnostics, WARNING_DIALECT,
                         token_span(dollar, assembler->parser.request.line),
                         "in this dialect '$' alone is 0; the current address is 'caddr'");
    return literal_number(&assembler->parser, 0);
}

Expr *wla_read_value(Assembler *assembler, const Token *first) {
    Parser *parser = &assembler->parser;
    const Token *next = parser->at;
    if (first->sign == '+' || first->sign == '-') {
        return parser->remainder ? NULL : read_anonymous(assembler, first);
    }
    if (*first->text == '$' && first->length == 1) {
        return read_empty_number(assembler, first);
    }
    if (first->sign == ':' && next->kind == TOKEN_NAME) {
        return read_bank(assembler, next, next);
    }
    if (first->kind != TOKEN_NAME) {
        return NULL;
    }
    if (token_is_word(first, "_f") || token_is_word(first, "_b")) {
        return leaf(parser, token_is_word(first, "_f") ? EXPR_FORWARD : EXPR_BACKWARD,
                    anonymous_name(assembler, text_of("__")));
    }
    if (token_is_attached(next, '(')) {
        return read_function(assembler, first);
    }
    const Word *word = first->name->word;
    const bool is_built_in = word && word->expression && word->expression->usage >= USAGE_HERE;
    if (is_built_in || (word && word->shape)) {
        return NULL;
    }
    return leaf(parser, EXPR_NAME, resolve(assembler, first->name));
}
