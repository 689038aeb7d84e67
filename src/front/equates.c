// EQU, DEFL and the other directives that give a name a value.
#include "front/command.h"
#include "front/directives.h"
#include "resolve/eval/bind.h"
#include "resolve/symbol/symbols.h"

static bool mentions(const Expr *expr, const Name *name) {
    if (expr->kind == EXPR_BINARY) {
        return mentions(expr->left, name) || mentions(expr->right, name);
    }
    if (expr->kind == EXPR_UNARY || expr_is_group(expr)) {
        return mentions(expr->left, name);
    }
    return expr->kind == EXPR_NAME && expr->name == name;
}

// A name whose value is in error is defined all the same, so that its uses are no further errors.
static void define(Assembler *assembler, const Command *command, Name *name, Span span,
                   SymbolKind kind, Expr *value) {
    Resolver *resolver = &assembler->resolver;
    const Expr invalid = {.kind = EXPR_INVALID};
    const bool is_update = kind == SYMBOL_VARIABLE && value && mentions(value, name);
    const Expr *bound = value ? bind_expr(resolver, value, command->line) : &invalid;
    if (!is_update || !symbols_update(resolver, name, span, bound)) {
        (void)command_define(assembler, name, span, kind, bound);
    }
}

// `.equ name, 5`, `defc one = 1, two = 2` and `let name = 5`
static void define_named_operands(Assembler *assembler, Command *command, SymbolKind kind) {
    do {
        Span span = {0};
        Name *name = command_name(assembler, command, &span);
        if (!name) {
            return;
        }
        if (!command_accept(command, '=')) {
            (void)command_accept(command, ',');
        }
        define(assembler, command, name, span, kind, command_operand(assembler, command));
    } while (!command->failed && command_accept(command, ','));
}

static bool has_name(Assembler *assembler, Command *command) {
    if (!command->label || scan_is(&assembler->syntax, command->label->text[0], CLASS_DIGIT)) {
        (void)command_fail(assembler, command, command->span, "'%s' needs a name before it",
                           command->operation->text);
    }
    return !command->failed;
}

static void set_origin(Assembler *assembler, Command *command) {
    command->label = NULL;
    command->directive = names_intern_string(&assembler->names, "org")->word->directive;
    if (assembler->resolver.layout.in_test) {
        (void)command_fail(assembler, command, command->span, "a test cannot set its address");
    } else {
        origin_set(assembler, command);
    }
}

void equate_define(Assembler *assembler, Command *command) {
    const SymbolKind kind = (SymbolKind)command->directive->variant;
    if (command->label && command->label->length == 1 && strchr("$.", command->label->text[0])) {
        set_origin(assembler, command);
    } else if (!command->label &&
               scan_is(&assembler->syntax, *scan_blanks(command->at), CLASS_NAME_START) &&
               scan_is(&assembler->syntax, command->operation->text[0], CLASS_NAME)) {
        define_named_operands(assembler, command, kind);
    } else if (has_name(assembler, command)) {
        const ExprList value = command_operands(assembler, command, 1, 1);
        if (command->label_has_colon && ++assembler->marks.colon_equates == TIMES_TO_BE_A_HABIT) {
            assembler->marks.seen |= MARK_COLON_EQUATE;
        }
        define(assembler, command, command->label, command->label_span, kind,
               value.items ? value.items[0] : NULL);
    }
}

// `name += 2`; without a name, `*= 100h` is ORG
void equate_update(Assembler *assembler, Command *command) {
    if (!command->label && command->directive->variant == OP_MULTIPLY) {
        set_origin(assembler, command);
        return;
    }
    const ExprList operands = command_operands(assembler, command, 1, 1);
    if (has_name(assembler, command)) {
        Expr old = {.kind = EXPR_NAME,
                    .offset = command->label_span.offset,
                    .length = command->label_span.length,
                    .name = command->label};
        Expr value =
            expr_of_operation((Operator)command->directive->variant, &old, operands.items[0]);
        define(assembler, command, command->label, command->label_span, SYMBOL_VARIABLE, &value);
    }
}

// sjasm's storage map: MAP sets an address, and each `name # size` takes the next bytes from it.
static void move_map(Assembler *assembler, const Line *line, Expr *address) {
    Expr *kept = ARENA_NEW(assembler->arena, Expr);
    *kept = *bind_expr(&assembler->resolver, address, line);
    if (kept->kind != EXPR_VALUE) {
        *kept = expr_of_value((Value){0, symbols_new_anchor(&assembler->resolver, line, address)});
    }
    assembler->map_address = kept;
}

void equate_map(Assembler *assembler, Command *command) {
    const ExprList address = command_operands(assembler, command, 1, 1);
    if (address.items) {
        move_map(assembler, command->line, address.items[0]);
    }
}

// `name # size` takes bytes from the map, and `##` moves it on to a multiple of its operand.
void equate_field(Assembler *assembler, Command *command) {
    const ExprList size = command_operands(assembler, command, 1, 1);
    Expr start = assembler->map_address ? *assembler->map_address : expr_of_number(0);
    if (command->label) {
        define(assembler, command, command->label, command->label_span, SYMBOL_CONSTANT, &start);
    }
    if (size.items) {
        Expr start_again = start;
        Expr padding = expr_of_operation(OP_PADDING, &start_again, size.items[0]);
        Expr end = expr_of_operation(
            OP_ADD, &start, command->directive->variant == FIELD_ALIGNS ? &padding : size.items[0]);
        move_map(assembler, command->line, &end);
    }
}
