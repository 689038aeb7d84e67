// The directives of the tests inside a source. testrun/runner.c runs what they leave.
#include "front/directive/directive.h"
#include "resolve/eval/bind.h"
#include "resolve/eval/charmap.h"
#include "resolve/eval/live.h"
#include "resolve/symbol/scope.h"
#include "resolve/symbol/symbols.h"

#include <strings.h>

// .test "name" [, limit]
void test_begin(Assembler *assembler, Command *command) {
    const ExprList operands = command->operands;
    const char *name = "";
    int32_t limit = 0;
    if (operands.count && operands.items[0]->kind == EXPR_STRING) {
        name = arena_copy(assembler->arena, operands.items[0]->string.bytes,
                          operands.items[0]->string.size);
    } else if (operands.count) {
        (void)command_fail(command, expr_span(operands.items[0], command->line),
                           "a test's name goes in quotes");
    }
    (void)command_number_at(command, 1, 1, INT32_MAX, &limit);
    layout_begin_test(&assembler->resolver, command->span, name, (uint32_t)limit);
    VECTOR_LAST(&assembler->program->tests).cpu = assembler->language.cpu;
    scope_enter_block(&assembler->resolver, SCOPE_TEST, command->span, NULL);
}

static bool names_one_of(const Expr *expr, LiveValue first, LiveValue last) {
    LiveValue live = LIVE_A;
    return expr->kind == EXPR_NAME && live_value_named(expr->name->text, &live) && live >= first &&
           live <= last;
}

// (hl) and (ix+2)
static void check_for_memory(Assembler *assembler, const Line *line, const Expr *side) {
    const Expr *inner = expr_is_group(side) ? side->left : NULL;
    const bool is_sum =
        inner && inner->kind == EXPR_BINARY && (inner->op == OP_ADD || inner->op == OP_SUBTRACT);
    if (inner && (is_sum ? names_one_of(inner->left, LIVE_IX, LIVE_IY)
                         : names_one_of(inner, LIVE_BC, LIVE_SP))) {
        (void)report_warning(assembler->diagnostics, WARNING_PARENTHESES, expr_span(side, line),
                             "this is the register's value; peek(%.*s) reads memory",
                             (int)inner->length, line->text + inner->offset);
    }
}

// Finds the slips that make a test pass whatever the program does.
static void check_condition(Assembler *assembler, Command *command, const Expr *condition) {
    const Operator op = condition->op;
    if (expr_is_group(condition)) {
        check_condition(assembler, command, condition->left);
    } else if (op == OP_LOGICAL_AND || op == OP_LOGICAL_OR) {
        check_condition(assembler, command, condition->left);
        check_condition(assembler, command, condition->right);
    } else if (operator_compares(op)) {
        check_for_memory(assembler, command->line, condition->left);
        check_for_memory(assembler, command->line, condition->right);
    } else if (op == OP_COMPLEMENT && names_one_of(condition->left, LIVE_SF, LIVE_IFF2)) {
        (void)command_fail(command, expr_span(condition, command->line),
                           "this inverts every bit, and so is never false; write !%s",
                           condition->left->name->text);
    }
}

void test_expect(Assembler *assembler, Command *command) {
    if (command->failed) {
        return;
    }
    Expr *condition = command->operands.items[0];
    check_condition(assembler, command, condition);
    (void)bind_live(&assembler->resolver, condition, command->line);
    layout_add_directive(&assembler->resolver, command->line, STATEMENT_EXPECT,
                         (Arguments){.values = &condition, .count = 1});
}

static bool names_console(Assembler *assembler, const Expr *port) {
    return port->kind == EXPR_NAME && strcasecmp(port->name->text, "console") == 0 &&
           assembler->program->machine == MACHINE_CPM &&
           !symbols_is_defined(&assembler->resolver, port->name);
}

// .feed port, bytes... and .expectout port, bytes...
void test_traffic(Assembler *assembler, Command *command) {
    const ExprList operands = command->operands;
    if (command->failed) {
        return;
    }
    const bool is_console = names_console(assembler, operands.items[0]);
    if (is_console) {
        operands.items[0]->kind = EXPR_VALUE;
        operands.items[0]->value = (Value){0};
    }
    for (size_t i = 0; i < operands.count; i++) {
        (void)charmap_apply(&assembler->resolver, operands.items[i], command->line);
        if (i == 0 || operands.items[i]->kind != EXPR_STRING) {
            (void)command_value(command, i);
        }
    }
    layout_add_directive(
        &assembler->resolver, command->line, (StatementKind)command->directive->variant,
        (Arguments){.values = operands.items, .count = operands.count, .variant = is_console});
}
