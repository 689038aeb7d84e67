// WLA's macros and loops. An argument is a value, a string or a label, never mere text, so it is
// worked out at the call.
#include "base/name_table.h"
#include "dialect/wla/wla.h"
#include "front/macro/calls.h"
#include "front/macro/edit.h"
#include "front/parse/head.h"
#include "front/parse/tokens.h"
#include "resolve/eval/arithmetic.h"
#include "resolve/eval/bind.h"
#include "resolve/symbol/symbols.h"

#include <string.h>

typedef struct CountedMacro {
    Macro macro;
    uint32_t calls;
    bool is_isolated;
} CountedMacro;

typedef struct CountedMacros {
    NameTable named;
    uint32_t isolations;
} CountedMacros;

static const StateKind macros_kind = {.size = sizeof(CountedMacros)};

// .MACRO name [ISOLATED] [ARGS name ...], or .MACRO name(name, ...)
void wla_macro(Assembler *assembler, Command *command) {
    CountedMacro *counted = ARENA_NEW(assembler->arena, CountedMacro);
    Macro *macro = &counted->macro;
    macro->name = command_name(command, &macro->span);
    counted->is_isolated = wla_keyword(command, "isolated");
    if (command_accept(command, '(') || wla_keyword(command, "args")) {
        while (wla_has_operand(command) && !command_accept(command, ')')) {
            const Binding parameter = {.name = command_name(command, NULL)};
            if (parameter.name) {
                VECTOR_PUSH(assembler->arena, &macro->parameters, parameter);
            }
        }
    }
    if (macro->name) {
        CountedMacros *all = assembler_state(assembler, &macros_kind);
        name_table_put(assembler->arena, &all->named, macro->name, counted);
    }
    macro_record(assembler, command, macro);
}

bool wla_is_label_alone(Snippet argument) {
    const Token *first = argument.first;
    const Symbol *symbol = first->kind == TOKEN_NAME ? first->name->symbol : NULL;
    const bool is_definition =
        symbol && (symbol->kind == SYMBOL_CONSTANT || symbol->kind == SYMBOL_VARIABLE);
    if (first->kind == TOKEN_NAME) {
        return argument.end == first + 1 && !is_definition;
    }
    return argument.text.length > 0 && strspn(argument.text.start, "+-") == argument.text.length;
}

// A value that has no plain spelling is passed as a symbol that no source would have.
Snippet wla_read_argument(Assembler *assembler, Command *command) {
    const Lexer *lexer = &assembler->language.lexer;
    const Snippet written = snippet_between(command->at, wla_operand_end(command->at));
    const bool is_string =
        written.end == written.first + 1 && *written.text.start == '"' && written.text.length >= 2;
    if (is_string || wla_is_label_alone(written)) {
        command->at = written.end;
        return lexer_read_text(lexer, written.text, NULL);
    }
    Expr *value = wla_operand(command);
    if (!value || bind_expr(&assembler->resolver, value, command->line)->kind == EXPR_INVALID) {
        command->failed = true;
        return written;
    }
    const Number number = value->value.number;
    if (expr_is_constant(value) && !value->positional && number >= 0 &&
        number == arithmetic_integer(number)) {
        return lexer_read_text(
            lexer, text_of(arena_printf(assembler->arena, "%lld", (long long)number)), NULL);
    }
    const Snippet name = macros_invent_name(&assembler->macros, command->operation);
    (void)symbols_define(&assembler->resolver, name.first->name, expr_span(value, command->line),
                         SYMBOL_CONSTANT, value);
    return name;
}

void wla_call(Assembler *assembler, Command *command) {
    CountedMacros *all = assembler_state(assembler, &macros_kind);
    CountedMacro *counted = name_table_find(&all->named, command->macro->name);
    const Token *close =
        token_is_attached(command->at, '(') ? tokens_line_end(command->at) - 1 : NULL;
    const bool has_list = close && close->sign == ')';
    command->at += has_list;
    SnippetList arguments = {0};
    while (wla_has_operand(command) && !(has_list && command_accept(command, ')'))) {
        VECTOR_PUSH(assembler->arena, &arguments, wla_read_argument(assembler, command));
    }
    MacroCall *call = calls_begin(assembler, command, arguments);
    if (call && counted) {
        call->number = counted->calls++;
        call->scope = call->outer ? call->outer->scope : 0;
        if (counted->is_isolated) {
            call->scope = ++all->isolations;
        }
    }
}

uint32_t wla_isolation(Assembler *assembler) {
    const MacroCall *call = assembler->reader.frame ? assembler->reader.frame->call : NULL;
    return call ? call->scope : 0;
}

void wla_shift(Assembler *assembler, Command *command) {
    MacroCall *call = assembler->reader.frame->call;
    if (!call) {
        command_reject(command, "is outside any macro");
        return;
    }
    SnippetList *arguments = &call->arguments;
    if (arguments->count > 0) {
        *arguments =
            (SnippetList){arguments->items + 1, arguments->count - 1, arguments->count - 1};
    }
    assembler->resolver.work += call->parameters.count;
    for (size_t i = 0; i < call->parameters.count; i++) {
        call->parameters.items[i].value = i < arguments->count ? arguments->items[i] : (Snippet){0};
    }
}

// Puts the operands into the order and the form of the common REPT.
static const Token *replace_loop_operands(Assembler *assembler, Command *command,
                                          const Token *first, Text *text) {
    static const char *const keywords[] = {"index", "start", "step"};
    Text values[] = {{0}, text_of("0"), text_of("1")};
    const Token *end = wla_operand_end(first);
    *text = snippet_between(first, end).text;
    (void)command;
    for (size_t i = 0; i < COUNT_OF(keywords);) {
        if (token_is_word(end, keywords[i])) {
            const Token *value = end + 1;
            end = wla_operand_end(value);
            values[i] = snippet_between(value, end).text;
            i = 0;
        } else {
            i++;
        }
    }
    for (size_t i = 0; values[0].start && i < COUNT_OF(values); i++) {
        *text = text_of(arena_printf(assembler->arena, "%.*s,%.*s", (int)text->length, text->start,
                                     (int)values[i].length, values[i].start));
    }
    return end;
}

// .REPT count [INDEX name] [START first] [STEP step]
void wla_repeat(Assembler *assembler, Command *command) {
    if (edit_each(assembler, command, command->at, command->at + !command_at_end(command),
                  replace_loop_operands)) {
        head_read(assembler, command);
    }
    loop_counted(assembler, command);
}

void wla_if_macro(Assembler *assembler, Command *command) {
    const Name *name = command_name(command, NULL);
    const CountedMacros *all = assembler_state(assembler, &macros_kind);
    const bool is_defined = name && name_table_find(&all->named, name);
    condition_begin(assembler, command, is_defined != (command->directive->variant == IF_NOT));
}
