#include "dialect/sjasmplus/statements.h"

#include "front/directive/directive.h"
#include "front/macro/arguments.h"
#include "front/macro/defines.h"
#include "front/macro/macro.h"
#include "front/parse/tokens.h"
#include "resolve/eval/guess.h"

#include <ctype.h>
#include <string.h>

void sjasmplus_bypass_macro(Language *language, Command *command) {
    const Name *marked = command->operation;
    if (!marked || marked->text[0] != '@' || command->macro) {
        return;
    }
    const bool stands_apart = marked->length == 1 && command->at->kind == TOKEN_NAME;
    Name *name = stands_apart
                     ? command->at->name
                     : names_intern(&language->names, marked->text + 1, marked->length - 1);
    Word *word = name->word;
    if (!word || word->structures || (!word->mnemonic && !word->directive)) {
        return;
    }
    if (stands_apart) {
        command->span = token_span(command->at, command->line);
        command->operation = language_name(language, "@%s", name->text);
        command->first_operand = ++command->at;
    }
    command->word = word;
    command->mnemonic = word->mnemonic;
    command->directive = word->mnemonic ? NULL : word->directive;
}

bool sjasmplus_expand_block_name(Assembler *assembler, Command *command) {
    const bool opens_block =
        command_runs(command, structure_begin) || command_runs(command, scopes_module);
    return opens_block && assembler->macros.has_defines &&
           defines_expand(&assembler->macros, command, tokens_statement_end(command->at));
}

static const StateKind directives_in_column_zero = {sizeof(bool), NULL};

void sjasmplus_allow_directives_in_column_zero(Assembler *assembler, bool allows) {
    *(bool *)assembler_state(assembler, &directives_in_column_zero) = allows;
}

static bool is_repeat_count(const Name *name) {
    return name->text[0] == '.' && name->length > 1 &&
           strspn(name->text + 1, "0123456789") + 1 == name->length;
}

// The label rule has already found the directives that have operands.
void sjasmplus_find_directive_in_column_zero(Assembler *assembler, Command *command) {
    Name *label = command->label;
    if (!label || command->label_has_colon) {
        return;
    }
    const Directive *directive = label->word && !command->operation ? label->word->directive : NULL;
    if ((directive || is_repeat_count(label)) &&
        *(bool *)assembler_state(assembler, &directives_in_column_zero)) {
        *command = (Command){.parser = command->parser,
                             .line = command->line,
                             .start = command->start,
                             .storage = command->storage,
                             .operation = label,
                             .span = command->label_span,
                             .word = label->word,
                             .directive = directive,
                             .first_operand = command->start + 1,
                             .at = command->start + 1};
    }
}

static bool is_named_argument(const Token *token) {
    return token->kind == TOKEN_NAME && token[1].sign == '=' && !token_is_attached(token + 2, '=');
}

static void read_named_argument(Macros *macros, Command *command) {
    const BindingList *parameters = &command->macro->parameters;
    const Token *name = command->at;
    const Span span = token_span(name, command->line);
    if (!is_named_argument(name)) {
        (void)command_fail(command, span, "the first argument has a name, so all need one");
        return;
    }
    size_t index = 0;
    while (index < parameters->count && parameters->items[index].name != name->name) {
        index++;
    }
    command->failed = !resolver_spend(macros->resolver, index, command->line);
    if (index == parameters->count) {
        (void)command_fail(command, span, "'%s' has no parameter '%s'", command->macro->name->text,
                           name->name->text);
    } else if (macros->arguments.items[index].first) {
        (void)command_fail(command, span, "'%s' is given twice", name->name->text);
    } else {
        command->at += 2;
        macros->arguments.items[index] = arguments_read_plain(command);
    }
}

bool sjasmplus_read_named_arguments(Macros *macros, Command *command) {
    if (!is_named_argument(command->at)) {
        return false;
    }
    macros->arguments.count = 0;
    for (size_t i = 0; i < command->macro->parameters.count; i++) {
        VECTOR_PUSH(macros->resolver->arena, &macros->arguments, (Snippet){0});
    }
    do {
        read_named_argument(macros, command);
    } while (!command->failed && command_accept(command, ','));
    return true;
}

static bool has_mixed_case(const Name *name) {
    bool has_capital = false;
    bool has_small = false;
    for (const char *at = name->text; *at; at++) {
        has_capital |= isupper((uint8_t)*at) != 0;
        has_small |= islower((uint8_t)*at) != 0;
    }
    return has_capital && has_small;
}

// A register is all in one case, so `Lx` and `Sp` are free to be symbols. As the second operand of
// a sum, the name is no longer taken for a register.
static void prefer_symbol(const Command *command, Expr *operand) {
    while (expr_is_group(operand) || operand->kind == EXPR_BINARY) {
        operand = operand->left;
    }
    Resolver *resolver = command_resolver(command);
    if (expr_shape(operand) && has_mixed_case(operand->name) &&
        guess_about_name(resolver, OP_EXISTS, operand->name, expr_span(operand, command->line))) {
        Expr zero = expr_of_number(0);
        zero.offset = operand->offset;
        Expr sum = expr_of_operation(OP_ADD, &zero, operand);
        sum.offset = operand->offset;
        sum.length = operand->length;
        *operand = *expr_copy(resolver->arena, &sum);
    }
}

void sjasmplus_find_registers(Command *command, ExprList *operands) {
    static const char *const halves[SHAPE_COUNT][2] = {
        [SHAPE_AF] = {"a", "f"}, [SHAPE_BC] = {"b", "c"},     [SHAPE_DE] = {"d", "e"},
        [SHAPE_HL] = {"h", "l"}, [SHAPE_IX] = {"ixh", "ixl"}, [SHAPE_IY] = {"iyh", "iyl"},
    };
    for (size_t i = 0; command->mnemonic && i < operands->count; i++) {
        Expr *operand = operands->items[i];
        prefer_symbol(command, operand);
        if (operand->kind != EXPR_UNARY || (operand->op != OP_HIGH && operand->op != OP_LOW)) {
            continue;
        }
        const char *half = halves[expr_shape(operand->left)][operand->op == OP_LOW];
        if (half) {
            operand->kind = EXPR_NAME;
            operand->op = OP_NONE;
            operand->name = names_intern_string(&command->parser->language->names, half);
        }
    }
}
