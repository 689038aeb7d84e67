// EQU, DEFL and the other directives that give a name a value.
#include "front/directive/directive.h"
#include "front/parse/label.h"
#include "front/value/strings.h"
#include "resolve/eval/bind.h"
#include "resolve/symbol/choose.h"
#include "resolve/symbol/symbols.h"

#include <string.h>

static bool refers_to(const Expr *expr, const Name *name) {
    if (expr->kind == EXPR_BINARY) {
        return refers_to(expr->left, name) || refers_to(expr->right, name);
    }
    if (expr->kind == EXPR_UNARY || expr_is_group(expr)) {
        return refers_to(expr->left, name);
    }
    return expr->kind == EXPR_NAME && expr->name == name;
}

// A string no longer shows the names that it was made of.
static bool is_in_operands(const Command *command, const Name *name) {
    for (const Token *token = command->first_operand; token < command->at; token++) {
        if (token->kind == TOKEN_NAME && token->name == name && token[1].sign != '=') {
            return true;
        }
    }
    return false;
}

// A name whose value is in error is defined all the same, so that its uses are no further errors.
void equate_name(Command *command, Name *name, Span span, SymbolKind kind, Expr *value) {
    Resolver *resolver = command_resolver(command);
    const Expr invalid = {.kind = EXPR_INVALID};
    const Expr string = value ? *value : invalid;
    const bool is_string = string.kind == EXPR_STRING;
    const bool is_update = kind == SYMBOL_VARIABLE && value &&
                           (is_string ? is_in_operands(command, name) : refers_to(value, name));
    const bool has_number = !is_string || strings_has_number(resolver, &string);
    if (!has_number) {
        *value = expr_of_number(0);
    }
    const Expr *bound = value ? bind_expr(resolver, value, command->line) : &invalid;
    Symbol *symbol = is_update ? symbols_update(resolver, name, span, bound) : NULL;
    if (!symbol) {
        symbol = label_define_symbol(command->parser, name, span, kind, bound);
    }
    // M80 has only numbers, and takes an empty string for 0.
    const bool is_zero =
        is_string && string.string.size == 0 && resolver->dialect->link.is_microsoft;
    if (symbol && is_string && !is_zero) {
        symbols_give_text(resolver, symbol, &string, has_number);
    }
}

// The name may come after the directive: `.equ name, 5`, `defc one = 1, two = 2` or `let name = 5`.
static void define_named_operands(Command *command, SymbolKind kind) {
    do {
        Span span = {0};
        Name *name = command_name(command, &span);
        if (!name) {
            return;
        }
        if (!command_accept(command, '=')) {
            (void)command_accept(command, ',');
        }
        equate_name(command, name, span, kind, command_operand(command));
    } while (!command->failed && command_accept(command, ','));
}

static bool has_name(Command *command) {
    if (!command->label || (command->label->text[0] >= '0' && command->label->text[0] <= '9')) {
        command_reject(command, "needs a name before it");
    }
    return !command->failed;
}

// An assignment to the address is the dialect's ORG.
static void set_origin(Assembler *assembler, Command *command) {
    command->label = NULL;
    command->directive = language_find(&assembler->language, "org")->directive;
    if (assembler->resolver.layout.in_test) {
        (void)command_fail(command, command->span, "a test cannot set its address");
    } else {
        (void)command_parse(command);
        command->directive->run(assembler, command);
    }
}

// `name EQU address, page` tells `$$name` and debuggers which page is meant.
static void set_page(Assembler *assembler, Command *command) {
    int32_t page = 0;
    Symbol *symbol = choose_named(&assembler->resolver, command->label);
    if (command_number_at(command, 1, 0, INT16_MAX, &page) && symbol) {
        symbol->bank = (int16_t)page;
        symbol->names_bank = true;
    }
}

void equate_define(Assembler *assembler, Command *command) {
    const SymbolKind kind = (SymbolKind)command->directive->variant;
    if (command->label && command->label->length == 1 && strchr("$.", command->label->text[0])) {
        set_origin(assembler, command);
    } else if (!command->label && command_name_is_next(command) &&
               lexer_is(&assembler->language.lexer, command->operation->text[0], CLASS_NAME)) {
        define_named_operands(command, kind);
    } else if (has_name(command)) {
        const bool may_have_page = kind == SYMBOL_CONSTANT && assembler->resolver.paging.device > 0;
        const bool is_parsed =
            may_have_page ? command_operands(command, 1, 2) : command_parse(command);
        Expr *value = is_parsed ? command->operands.items[0] : NULL;
        assembler->evidence->facts[FACT_EQUATE_WITH_COLON] |= command->label_has_colon;
        equate_name(command, command->label, command->label_span, kind, value);
        if (command->operands.count == 2) {
            set_page(assembler, command);
        }
    }
}

// `name += 2` changes a variable. Without a name, `*= 100h` is ORG.
void equate_update(Assembler *assembler, Command *command) {
    const Operator op = (Operator)command->directive->variant;
    if (!command->label && op == OP_MULTIPLY) {
        set_origin(assembler, command);
    } else if (command_parse(command) && has_name(command)) {
        Expr old = expr_of_name(command->label, command->label_span);
        Expr value = expr_of_operation(op, &old, command->operands.items[0]);
        equate_name(command, command->label, command->label_span, SYMBOL_VARIABLE, &value);
    }
}
