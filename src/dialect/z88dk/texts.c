// z88dk's DEFL, which makes a name stand for a text: after `n defl 1+2`, `n*2` is 5. The names in
// the text are replaced at once, so it may build on what its own name stood for.
#include "dialect/z88dk/z88dk.h"
#include "front/macro/defines.h"
#include "front/macro/edit.h"
#include "front/parse/tokens.h"

#include <string.h>

// This keeps the search for constants from reading a line once for each of its parentheses.
enum { DEEPEST_GROUP = 8 };

typedef struct Texts {
    NameTable assigned; // This has the Define that DEFL last gave to each name.
    // These hold a text at each step, and are kept because a loop may assign very often.
    TokenList written;
    TokenList expanded;
    TokenList shortened;
} Texts;

static const StateKind texts_kind = {sizeof(Texts), NULL};

static bool is_sum_sign(const Token *token) {
    return token->sign == '+' || token->sign == '-';
}

// Whether it is a number, or the name of one that can never change.
static bool is_constant(const Token *token) {
    const Symbol *symbol = token->kind == TOKEN_NAME ? token->name->symbol : NULL;
    if (!symbol) {
        return token->kind == TOKEN_NUMBER;
    }
    return symbol->kind == SYMBOL_CONSTANT && symbol->state == STATE_KNOWN && !symbol->positional &&
           !symbol->value.anchor && symbol_is_whole(symbol);
}

// Returns the token after parentheses that hold a calculation with constants, or else `open`.
static const Token *pass_constant_group(const Token *open) {
    size_t depth = 0;
    for (const Token *token = open; open->sign == '(' && depth < DEEPEST_GROUP; token++) {
        if (token->sign == '(') {
            depth++;
        } else if (token->sign == ')') {
            depth--;
        } else if (!is_constant(token) && !(token->sign && strchr("+-*/%&|^~<>", token->sign))) {
            break;
        }
        if (depth == 0) {
            return token > open + 2 ? token + 1 : open;
        }
    }
    return open;
}

static int64_t term_at(const Token *sign) {
    const Token *term = sign + 1;
    const int64_t value =
        term->kind == TOKEN_NAME ? (int64_t)term->name->symbol->value.number : term->value;
    return sign->sign == '-' ? -value : value;
}

// Whether the sign and the constant after it lie between two other terms of a sum.
static bool is_inner_term(const Token *sign) {
    return is_sum_sign(sign) && is_constant(sign + 1) && is_sum_sign(sign + 2);
}

// A counter's text would grow at each turn. Whatever comes to stand around it can take only the
// first and the last term of a sum, so those between them are added up.
static const Token *shorten(Assembler *assembler, Command *command, const Token *first,
                            Text *text) {
    const Token *end = pass_constant_group(first);
    if (end > first) {
        Command inner = *command;
        inner.at = first + 1;
        *text = text_of(
            arena_printf(assembler->arena, "(%d)", command_integer_before(&inner, end - 1)));
        command->failed |= inner.failed;
        return end;
    }
    const bool follows_value =
        first > command->start && (first[-1].kind >= TOKEN_NAME || first[-1].sign == ')');
    if (!follows_value || !is_inner_term(first) || !is_inner_term(first + 2)) {
        return first;
    }
    const int32_t value = (int32_t)(uint32_t)(term_at(first) + term_at(first + 2));
    *text = text_of(arena_printf(assembler->arena, "%+d", value));
    return first + 4;
}

static void assign(Assembler *assembler, Command *command, Name *name, const Token *end) {
    Macros *macros = &assembler->macros;
    if (command->at == end) {
        command_reject(command, "needs a value");
        return;
    }
    if (!defines_named(&assembler->language, name)) {
        (void)defines_set(macros, command, name, snippet_between(end, end));
    }
    // The text is worked on as a line of its own.
    Texts *texts = assembler_state(assembler, &texts_kind);
    texts->written.count = 0;
    for (const Token *token = command->at; token < end; token++) {
        VECTOR_PUSH(assembler->arena, &texts->written, *token);
    }
    VECTOR_PUSH(assembler->arena, &texts->written, (Token){.text = token_end(end - 1)});
    Command inner = *command;
    inner.start = texts->written.items;
    inner.storage = &texts->expanded;
    (void)defines_expand(macros, &inner, &VECTOR_LAST(&texts->written));
    inner.storage = &texts->shortened;
    (void)edit_each(assembler, &inner, inner.start, tokens_statement_end(inner.start), shorten);
    const Snippet text = snippet_between(inner.start, tokens_statement_end(inner.start));
    name_table_put(assembler->arena, &texts->assigned, name,
                   defines_set(macros, command, name, text));
    command->failed |= inner.failed;
    command->at = end;
}

// name DEFL text, or DEFL name = text [, name = text ...]
void z88dk_assign_text(Assembler *assembler, Command *command) {
    if (command->label) {
        assign(assembler, command, command->label, tokens_statement_end(command->at));
        return;
    }
    do {
        Name *name = command_name(command, NULL);
        if (!command_accept(command, '=')) {
            (void)command_accept(command, ',');
        }
        if (name) {
            assign(assembler, command, name, tokens_operand_end(command->at));
        }
    } while (!command->failed && command_accept(command, ','));
}

// Such a name is no symbol, so IFDEF does not see it.
void z88dk_if_defined(Assembler *assembler, Command *command) {
    const Name *name = command->failed ? NULL : command->operands.items[0]->name;
    const Define *define = defines_named(&assembler->language, name);
    const Texts *texts = assembler_state(assembler, &texts_kind);
    if (define && define == name_table_find(&texts->assigned, name)) {
        condition_begin(assembler, command, (command->directive->variant & IF_NOT) != 0);
    } else {
        condition_if(assembler, command);
    }
}
