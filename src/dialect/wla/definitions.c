// WLA's definitions, and the conditions that ask about them or compare values.
#include "base/name_table.h"
#include "dialect/wla/wla.h"
#include "front/macro/calls.h"
#include "front/macro/edit.h"
#include "front/parse/head.h"
#include "front/parse/tokens.h"

typedef struct Definitions {
    NameTable texts; // A string or a list of bytes is a Text here, and no symbol.

    int32_t next_id;
    int32_t id_step;
    bool has_ids;
} Definitions;

static const StateKind definitions_kind = {.size = sizeof(Definitions)};

static Definitions *definitions(Assembler *assembler) {
    return assembler_state(assembler, &definitions_kind);
}

Text wla_text_named(Assembler *assembler, const Name *name) {
    const Binding *parameter = name ? calls_parameter(assembler, name) : NULL;
    if (parameter && parameter->value.text.length) {
        return parameter->value.text;
    }
    const Text *text = name ? name_table_find(&definitions(assembler)->texts, name) : NULL;
    return text ? *text : (Text){0};
}

static void define_text(Assembler *assembler, Name *name, Text text) {
    Text *kept = ARENA_NEW(assembler->arena, Text);
    *kept = (Text){arena_copy(assembler->arena, text.start, text.length), text.length};
    name_table_put(assembler->arena, &definitions(assembler)->texts, name, kept);
}

// The items of a list are worked out now, as later changes to a definition must not reach them.
static void define_list(Assembler *assembler, Command *command, Name *name) {
    Buffer list = {.arena = assembler->arena};
    while (wla_has_operand(command) && !wla_keyword(command, "export")) {
        const Text item = wla_read_argument(assembler, command).text;
        buffer_printf(&list, "%s%.*s", list.size ? "," : "", (int)item.length, item.start);
    }
    if (!command->failed) {
        define_text(assembler, name, (Text){list.data, list.size});
    }
}

static void define(Assembler *assembler, Command *command, Name *name, Span span, SymbolKind kind) {
    const bool has_value = wla_has_operand(command) && !token_is_word(command->at, "export");
    Binding *parameter = calls_parameter(assembler, name);
    if (parameter && has_value && kind == SYMBOL_VARIABLE) {
        parameter->value = wla_read_argument(assembler, command);
        return;
    }
    const Token *end = has_value ? wla_operand_end(command->at) : command->at;
    const bool has_more =
        end->kind != TOKEN_END && *end->text != '.' && !token_is_word(end, "export");
    if (has_value && (has_more || (*command->at->text == '"' && end == command->at + 1))) {
        define_list(assembler, command, name);
        return;
    }
    if (name->symbol && name->symbol->kind == SYMBOL_VARIABLE) {
        kind = SYMBOL_VARIABLE; // The counter of a loop has left it behind.
    }
    Expr zero = expr_of_number(0);
    equate_name(command, name, span, kind, has_value ? wla_operand(command) : &zero);
    name_table_put(assembler->arena, &definitions(assembler)->texts, name, NULL);
    (void)wla_keyword(command, "export");
}

// .DEFINE name [=] [value ...] [EXPORT]
void wla_define(Assembler *assembler, Command *command) {
    Span span = {0};
    Name *name = command_name(command, &span);
    (void)command_accept(command, '=');
    if (name) {
        define(assembler, command, name, span, (SymbolKind)command->directive->variant);
    }
}

// name = value ...
void wla_assign(Assembler *assembler, Command *command) {
    const Symbol *old = command->label ? command->label->symbol : NULL;
    const bool is_new = !old || old->kind == SYMBOL_UNDEFINED;
    if (command->label) {
        define(assembler, command, command->label, command->label_span,
               is_new ? SYMBOL_CONSTANT : SYMBOL_VARIABLE);
    } else {
        (void)command_fail(command, command->span, "'=' needs a name before it");
    }
}

static const Token *bracket_function(Assembler *assembler, Command *command, const Token *first,
                                     Text *text) {
    (void)command;
    Buffer body = {.arena = assembler->arena};
    const Token *token = first;
    for (; token->kind != TOKEN_END && !token_is_word(token, "export"); token++) {
        const bool is_value = token->kind == TOKEN_NAME && token[1].sign != '(' &&
                              (token == first || token[-1].sign != ':');
        buffer_printf(&body, is_value ? "%s[%.*s]" : "%s%.*s", token->blank_before ? " " : "",
                      (int)token->length, token->text);
    }
    *text = text_of(arena_printf(assembler->arena, " [%s]", buffer_string(&body)));
    return tokens_line_end(token);
}

// .FUNCTION name(parameter, ...) expression is a #define, with brackets that keep each value whole.
void wla_function(Assembler *assembler, Command *command) {
    const Token *body = command->at;
    while (body->kind != TOKEN_END && body[-1].sign != ')') {
        body++;
    }
    if (edit_each(assembler, command, body, tokens_line_end(body), bracket_function)) {
        head_read(assembler, command);
        defines_define(assembler, command);
    } else {
        command_reject(command, "needs name(parameters) and a value");
    }
}

// Whatever has used the symbol keeps it, and a later use finds another.
void wla_undefine(Assembler *assembler, Command *command) {
    while (wla_has_operand(command)) {
        Name *name = command_name(command, NULL);
        if (name && name->symbol && name->symbol->kind != SYMBOL_LABEL &&
            name->symbol->kind != SYMBOL_UNDEFINED) {
            name->symbol = NULL;
        } else if (name) {
            name_table_put(assembler->arena, &definitions(assembler)->texts, name, NULL);
        }
    }
}

// .ENUMID first [STEP step] [EXPORT] starts a series, and .ENUMID name takes its next value.
void wla_enum_id(Assembler *assembler, Command *command) {
    Definitions *all = definitions(assembler);
    const Token *first = command->at;
    if (!wla_is_label_alone(snippet_between(first, wla_operand_end(first)))) {
        all->next_id = wla_integer(command, INT32_MIN, INT32_MAX);
        all->id_step =
            wla_keyword(command, "step") ? wla_integer(command, INT32_MIN, INT32_MAX) : 1;
        all->has_ids = true;
        (void)wla_keyword(command, "export");
        return;
    }
    Span span = {0};
    Name *name = command_name(command, &span);
    Expr value = expr_of_number(all->next_id);
    if (!all->has_ids) {
        command_reject(command, "needs a first value before any name");
    } else if (name) {
        equate_name(command, name, span, SYMBOL_CONSTANT, &value);
    }
    all->next_id = (int32_t)((uint32_t)all->next_id + (uint32_t)all->id_step);
}

// A label is no definition.
void wla_if_defined(Assembler *assembler, Command *command) {
    const Name *name = command_name(command, NULL);
    const Symbol *symbol = name ? name->symbol : NULL;
    const bool is_defined =
        wla_text_named(assembler, name).start || (name && name->word && name->word->defines) ||
        (symbol && symbol->kind != SYMBOL_UNDEFINED && symbol->kind != SYMBOL_LABEL);
    condition_begin(assembler, command, is_defined != (command->directive->variant == IF_NOT));
}

void wla_if_compared(Assembler *assembler, Command *command) {
    Expr *left = wla_operand(command);
    Expr *right = wla_operand(command);
    int32_t truth = 0;
    if (left && right) {
        Expr comparison = expr_of_operation((Operator)command->directive->variant, left, right);
        (void)command_number(command, &comparison, INT32_MIN, INT32_MAX, &truth);
    }
    condition_begin(assembler, command, truth != 0);
}

void wla_if_exists(Assembler *assembler, Command *command) {
    const LoadedFile *file = wla_find_file(assembler, command, READ_AS_BINARY);
    condition_begin(assembler, command, file && !file->contents.missing);
}
