#include "front/directive/names/enumeration.h"

#include "front/directive/directive.h"
#include "front/parse/label.h"
#include "resolve/eval/arithmetic.h"
#include "resolve/eval/bind.h"
#include "resolve/eval/fraction.h"
#include "resolve/symbol/symbols.h"

// The next value is `base + offset`, so the base may refer forward.
struct Enumeration {
    Span span;
    Expr *base;
    int64_t offset;
    int32_t step;
    const char *prefix;
    const char *closer;
};

static void report_open(Assembler *assembler, void *state) {
    const Enumeration *enumeration = state;
    if (assembler->enumeration) {
        reader_report_open(&assembler->reader, enumeration->span, enumeration->closer);
    }
}

static const StateKind enumeration_state = {sizeof(Enumeration), report_open};

// A value that is not known yet gets a nameless symbol, which remembers the line that it is in.
static void move_to(Enumeration *enumeration, Command *command, Expr *value) {
    Resolver *resolver = command_resolver(command);
    Expr *base = expr_copy(resolver->arena, bind_expr(resolver, value, command->line));
    if (base->kind != EXPR_VALUE && base->kind != EXPR_INVALID) {
        *base = (Expr){.kind = EXPR_SYMBOL,
                       .positional = true,
                       .symbol = symbols_new_anchor(resolver, command->line, base)};
    } else if (base->is_fraction) {
        (void)command_fail(command, expr_span(base, command->line), "%s",
                           fraction_complaint(resolver->arena, base->value.number));
        base->kind = EXPR_INVALID;
    }
    enumeration->base = base;
    enumeration->offset = 0;
}

void enumeration_open(Assembler *assembler, Command *command, Expr *first, Expr *step,
                      const char *prefix, const char *closer) {
    Enumeration *enumeration = assembler_state(assembler, &enumeration_state);
    *enumeration =
        (Enumeration){.span = command->span, .step = 1, .prefix = prefix, .closer = closer};
    assembler->enumeration = enumeration;
    move_to(enumeration, command, first ? first : &(Expr){.kind = EXPR_VALUE});
    if (step) {
        (void)command_number(command, step, INT32_MIN, INT32_MAX, &enumeration->step);
    }
}

void enumeration_begin(Assembler *assembler, Command *command) {

    enumeration_open(assembler, command, command_given(command, 0), command_given(command, 1), NULL,
                     ".endenum");
}

void enumeration_end(Assembler *assembler, Command *command) {
    if (!assembler->enumeration) {
        (void)command_fail_unmatched(command, ".enum");
    }
    assembler->enumeration = NULL;
}

static void define_member(Assembler *assembler, Enumeration *enumeration, Name *name, Span span) {
    if (enumeration->prefix) {
        name = language_name(&assembler->language, "%s%s", enumeration->prefix, name->text);
    }
    Expr offset = expr_of_number((int32_t)(uint32_t)enumeration->offset);
    Expr value = *enumeration->base;
    if (value.kind == EXPR_VALUE) {
        value.value.number =
            arithmetic_wrap(&assembler->language.dialect, value.value.number + offset.value.number);
    } else if (value.kind == EXPR_SYMBOL) {
        value = expr_of_operation(OP_ADD, enumeration->base, &offset);
    }
    (void)label_define_symbol(&assembler->parser, name, span, SYMBOL_CONSTANT, &value);
    enumeration->offset += enumeration->step;
}

// Returns the token after a name and its colon, if it has one.
static const Token *after_name(const Token *name) {
    return token_is_attached(name + 1, ':') && name[2].sign == '=' ? name + 2 : name + 1;
}

static bool is_member(const Token *name) {
    if (name->kind != TOKEN_NAME) {
        return false;
    }
    const Token *next = after_name(name);
    return token_ends_statement(next) || next->sign == '=' || next->sign == ',';
}

static void report_stranger(Assembler *assembler, const Command *command, const Token *token) {
    (void)report_error(assembler->diagnostics, token_span(token, command->line),
                       "an enumeration holds only 'name' and 'name = value'; is %s missing?",
                       assembler->enumeration->closer);
}

static void read_members(Assembler *assembler, Enumeration *enumeration, Command *command) {
    do {
        const Token *name = command->at;
        if (!is_member(name)) {
            report_stranger(assembler, command, name);
            command->failed = true;
            return;
        }
        command->at = after_name(name);
        const bool is_moved = command_accept(command, '=');
        const Span span = token_span(name, command->line);
        Expr *value = is_moved ? command_operand(command) : NULL;
        if (value) {
            move_to(enumeration, command, value);
        }
        define_member(assembler, enumeration, name->name, span);
    } while (command_accept(command, ',') && !command_at_end(command));
}

// A member may be named like any mnemonic, and like a directive that does not steer the reading.
static bool is_usual_statement(const Command *command) {
    if (command->label) {
        return false;
    }
    const bool has_operands = !command_at_end(command) && command->at->sign != ',';
    return command->macro || command_is(command, CONTROLS_FLOW) ||
           (has_operands && command->directive && !command_is(command, NAMES_LABEL | NOT_IN_TEST) &&
            !command_is(command, STORES_VALUES | EMITS | RESERVES) &&
            command->directive->run != enumeration_begin);
}

bool enumeration_take(Assembler *assembler, Command *command) {
    Enumeration *enumeration = assembler->enumeration;
    if (token_ends_statement(command->start) || is_usual_statement(command) ||
        (command_runs(command, enumeration_end) && !command->label)) {
        return false;
    }
    // The list ends here, so that the lines after it give no more errors, and their uses of names
    // can show that the `.enum` was a label.
    if (!is_member(command->start)) {
        report_stranger(assembler, command, command->start);
        assembler->enumeration = NULL;
        assembler->parser.may_lack_opener = true;
        return false;
    }
    command->label = NULL;
    command->label_span = NOWHERE;
    command->directive = NULL;
    command->continues = false;
    command->at = command->start;
    command->first_operand = command->start;
    command->operation = names_intern_string(&assembler->language.names, "=");
    read_members(assembler, enumeration, command);
    return true;
}
