// SPASM's #define and #macro. In an expression it evaluates a definition or an argument apart, so
// `2*SUM` is 6 after `#define SUM 1+2`. Here such a text is put in square brackets, which only
// group. A parameter is a definition that lasts as long as its call.
#include "dialect/spasm/spasm.h"
#include "front/macro/calls.h"
#include "front/macro/defines.h"
#include "front/macro/edit.h"
#include "front/parse/head.h"
#include "front/parse/tokens.h"

#include <string.h>

static bool is_operator(const Token *token) {
    return token->sign && strchr("+-*/%&|^<>=~", token->sign);
}

// Whether the text is one expression with an operator or in parentheses, rather than a list, an
// operand or code.
static bool needs_brackets(Snippet text) {
    if (text.end - text.first < 2 || tokens_operand_end(text.first) < text.end) {
        return false;
    }
    const Token *first = text.first;
    const Token *second = first->sign == '(' ? tokens_operand_end(first + 1) + 1 : first + 1;
    if (first->kind == TOKEN_NAME) {
        const Word *word = first->name->word;
        if (*first->text == '.' || (word && (word->mnemonic || word->shape))) {
            return false;
        }
    }
    if (first->sign == '(' && second == text.end) {
        return !token_shape(first + 1);
    }
    // `&1` and `%10` have been read as numbers.
    return second < text.end && (is_operator(second) || strchr("&%", *second->text));
}

static Text as_value(Arena *arena, Snippet text) {
    if (!needs_brackets(text)) {
        return text.text;
    }
    return text_of(arena_printf(arena, "[%.*s]", (int)text.text.length, text.text.start));
}

// Otherwise the parentheses of `load((5))` could be taken for an address.
Snippet spasm_group_argument(Assembler *assembler, Snippet argument) {
    if (argument.first == argument.end || argument.first->sign != '(') {
        return argument;
    }
    const Lexer *lexer = &assembler->language.lexer;
    const Origin *origin = argument.first->origin;
    const Snippet alone = lexer_read_text(lexer, argument.text, origin);
    return lexer_read_text(lexer, as_value(assembler->arena, alone), origin);
}

// `eval(text)` is worked out at once. Returns false if the text has another form.
static bool evaluate_now(Assembler *assembler, Command *command, Snippet text, Text *result) {
    if (!token_is_word(text.first, "eval") || text.first[1].sign != '(' ||
        tokens_operand_end(text.first + 2) + 1 != text.end) {
        return false;
    }
    TokenList tokens = {0};
    Command inner = *command;
    inner.start = text.first + 2;
    inner.storage = &tokens;
    (void)defines_expand(&assembler->macros, &inner, text.end - 1);
    inner.at = inner.start;
    const Token *end = tokens_operand_end(inner.at);
    if (inner.at->kind == TOKEN_STRING && *inner.at->text == '"') {
        *result = snippet_between(inner.at, end).text;
        return true;
    }
    *result = spasm_spell_number(assembler->arena, command_integer_before(&inner, end));
    command->failed = inner.failed;
    return true;
}

static Snippet settled(Assembler *assembler, Command *command, Snippet text) {
    Text result = {0};
    if (!evaluate_now(assembler, command, text, &result)) {
        result = as_value(assembler->arena, text);
    }
    return lexer_read_text(&assembler->language.lexer, result, NULL);
}

// The name after #define, #ifdef and the like is not replaced, nor is the word after the `#`.
static bool is_named_by_directive(const Command *command, const Token *token) {
    const Token *start = command->start;
    if (*start->text != '#' || token > start + 2) {
        return false;
    }
    const Word *word = token_word(start + 1);
    return token == start + 1 ||
           (word && word->directive && (word->directive->traits & NAME_FOLLOWS));
}

// concat() tells a parameter from what its argument would be there, so it looks them up itself.
static bool is_piece_of_concat(const Command *command, const Token *token) {
    const Token *start = command->start;
    return *start->text == '#' && token > start + 4 && token_is_word(start + 3, "concat") &&
           (token[-1].sign == ',' || token == start + 5) &&
           (token[1].sign == ',' || token[1].sign == ')');
}

// A list that is passed on stays one argument, in braces that the call takes off.
static bool is_argument_of_macro(const Command *command, const Token *token) {
    const Token *open = command->start;
    while (open < token && open->sign != '(') {
        open++;
    }
    command_resolver(command)->work += (size_t)(open - command->start) / 8;
    return open > command->start && open < token && open[-1].kind == TOKEN_NAME &&
           macro_named(command->parser->language, open[-1].name);
}

// `&mask` has been read as a number, and its name as far as that has hexadecimal digits.
static const Token *replace_parameter(Assembler *assembler, Command *command, const Token *first,
                                      Text *text) {
    const Token name =
        *first->text == '&' ? token_name_after_sign(&assembler->language.lexer, first) : *first;
    const Binding *parameter =
        name.kind == TOKEN_NAME ? calls_parameter(assembler, name.name) : NULL;
    if (!parameter || is_named_by_directive(command, first) || is_piece_of_concat(command, first)) {
        return first;
    }
    const Text value = parameter->value.text;
    if (is_argument_of_macro(command, first) && value.length &&
        tokens_operand_end(parameter->value.first)->sign == ',') {
        *text = text_of(arena_printf(assembler->arena, "{%.*s}", (int)value.length, value.start));
        return first + 1;
    }
    *text = text_of(arena_printf(assembler->arena, "%s%.*s", *first->text == '&' ? "& " : "",
                                 (int)value.length, value.length ? value.start : ""));
    return tokens_from(first, token_end(&name));
}

void spasm_expand(Assembler *assembler, Command *command) {
    if (assembler->reader.frame->call) {
        const Token *end = *command->start->text == '#' ? tokens_line_end(command->start)
                                                        : tokens_statement_end(command->start);
        (void)edit_each(assembler, command, command->start, end, replace_parameter);
    }
}

// In the text of a definition, its own name is the text that it had before.
static const Token *replace_own_name(Assembler *assembler, Command *command, const Token *first,
                                     Text *text) {
    const Define *old = defines_named(&assembler->language, command->first_operand->name);
    if (!old || old->takes_arguments || first->kind != TOKEN_NAME ||
        defines_named(&assembler->language, first->name) != old) {
        return first;
    }
    *text = old->texts.items[0].text;
    return first + 1;
}

// Evaluation goes from left to right, so only a parameter after an operator needs brackets.
static const Token *bracket_parameter(Assembler *assembler, Command *command, const Token *first,
                                      Text *text) {
    if (first->kind != TOKEN_NAME || !is_operator(first - 1)) {
        return first;
    }
    for (const Token *parameter = command->first_operand + 2; parameter->kind == TOKEN_NAME;
         parameter += parameter[1].sign == ',' ? 2 : 1) {
        assembler->resolver.work++;
        if (token_is_word(parameter, first->name->text)) {
            *text = text_of(arena_printf(assembler->arena, "[%s]", first->name->text));
            return first + 1;
        }
    }
    return first;
}

static const Token *replace_whole_text(Assembler *assembler, Command *command, const Token *first,
                                       Text *text) {
    const Snippet whole = snippet_between(first, tokens_line_end(first));
    *text = settled(assembler, command, whole).text;
    return whole.end;
}

static const Token *text_of_definition(const Command *command) {
    const Token *at = command->first_operand + 1;
    if (token_is_attached(at, '(')) {
        while (at->kind != TOKEN_END && at[-1].sign != ')') {
            at++;
        }
    }
    return at;
}

static void rewrite_text(Assembler *assembler, Command *command, Replacer *replace) {
    const Token *text = text_of_definition(command);
    if (edit_each(assembler, command, text, tokens_line_end(text), replace)) {
        head_read(assembler, command);
    }
}

static void define_by_concatenation(Assembler *assembler, Command *command, Binding *parameter) {
    Name *name = command->at->name;
    command->at += 2;
    const Text joined = spasm_concatenate(assembler, command);
    const Lexer *lexer = &assembler->language.lexer;
    const Snippet text = lexer_read_text(
        lexer, as_value(assembler->arena, lexer_read_text(lexer, joined, NULL)), NULL);
    if (parameter) {
        parameter->value = text;
    } else {
        (void)defines_set(&assembler->macros, command, name, text);
    }
}

static void define(Assembler *assembler, Command *command) {
    if (command->at->kind != TOKEN_NAME) {
        defines_define(assembler, command);
        return;
    }
    Binding *parameter = calls_parameter(assembler, command->at->name);
    if (token_is_word(command->at + 1, "concat") && command->at[2].sign == '(') {
        define_by_concatenation(assembler, command, parameter);
        return;
    }
    if (parameter) {
        command->at++;
        parameter->value = settled(assembler, command, command_rest_of_line(command));
        return;
    }
    if (token_is_word(text_of_definition(command), "concat")) { // It has parameters of its own.
        setting_refuse(command, token_span(text_of_definition(command), command->line),
                       FEATURE_OTHER);
        return;
    }
    const bool has_parameters = token_is_attached(command->at + 1, '(');
    rewrite_text(assembler, command, has_parameters ? bracket_parameter : replace_own_name);
    if (!has_parameters || !token_is_word(text_of_definition(command), "eval")) {
        rewrite_text(assembler, command, replace_whole_text);
    }
    defines_define(assembler, command);
}

static bool depends_on_place(Snippet text) {
    for (const Token *token = text.first; token < text.end; token++) {
        if (token->kind == TOKEN_DOLLARS || token_is_word(token, "_")) {
            return true;
        }
    }
    return false;
}

// This has the names that were used above their first #define.
static const StateKind settled_kind = {.size = sizeof(NameTable)};

// The lines above a #define may use its name, since SPASM works out what it cannot at once in a
// second pass. Here they refer to a symbol, which now gets the value of the text.
static void settle_earlier_uses(Assembler *assembler, Command *command, Name *name, Span span) {
    NameTable *settled_names = assembler_state(assembler, &settled_kind);
    const Define *newest = defines_named(&assembler->language, name);
    const Symbol *symbol = name->symbol;
    if (command->failed || !symbol || !newest || newest->takes_arguments) {
        return;
    }
    if (name_table_find(settled_names, name)) {
        (void)command_fail(command, span,
                           "'%s' is used above its first #define, so zedasm cannot let it change",
                           name->text);
    } else if (symbol->kind == SYMBOL_UNDEFINED && symbol->used_early &&
               !depends_on_place(newest->texts.items[0])) {
        TokenList storage = {0};
        Command inner = spasm_command_of(assembler, command, newest->texts.items[0].text, &storage);
        Expr *value = command_operand(&inner);
        equate_name(&inner, name, span, SYMBOL_CONSTANT, command_at_end(&inner) ? value : NULL);
        if (!command_at_end(&inner)) {
            (void)command_fail(command, span, "'%s' is used above as a value, and this is none",
                               name->text);
        }
        name_table_put(assembler->arena, settled_names, name, name);
    }
}

void spasm_define(Assembler *assembler, Command *command) {
    Name *name = command->at->kind == TOKEN_NAME ? command->at->name : NULL;
    const Span span = token_span(command->at, command->line);
    define(assembler, command);
    if (name) {
        settle_earlier_uses(assembler, command, name, span);
    }
}

void spasm_if_defined(Assembler *assembler, Command *command) {
    const Binding *parameter =
        command->failed ? NULL : calls_parameter(assembler, command->operands.items[0]->name);
    if (!parameter) {
        condition_if(assembler, command);
        return;
    }
    const bool is_negated = command->directive->variant & IF_NOT;
    condition_begin(assembler, command, (parameter->value.text.length > 0) != is_negated);
}

// #macro name [(parameter, ...)]
void spasm_macro(Assembler *assembler, Command *command) {
    Macro *macro = ARENA_NEW(assembler->arena, Macro);
    macro->name = command_name(command, &macro->span);
    if (command_accept(command, '(')) {
        while (!command->failed && !command_accept(command, ')')) {
            const Binding parameter = {.name = command_name(command, NULL)};
            if (parameter.name) {
                VECTOR_PUSH(assembler->arena, &macro->parameters, parameter);
            }
            (void)command_accept(command, ',');
        }
    }
    macro_record(assembler, command, macro);
}

// The closing parenthesis may be missing, as it is after `#define .name name(`.
void spasm_call(Assembler *assembler, Command *command) {
    SnippetList arguments = {0};
    if (command_accept(command, '(') && !command_accept(command, ')')) {
        do {
            Snippet argument = snippet_between(command->at, tokens_operand_end(command->at));
            command->at = argument.end;
            if (argument.first->sign == '{' && argument.end[-1].sign == '}') {
                argument = snippet_between(argument.first + 1, argument.end - 1);
            }
            VECTOR_PUSH(assembler->arena, &arguments, settled(assembler, command, argument));
        } while (command_accept(command, ','));
        (void)command_accept(command, ')');
    }
    if (arguments.count > command->macro->parameters.count) {
        (void)command_fail(
            command, command->span, "too many arguments: '%s' takes %zu, and gets %zu",
            command->macro->name->text, command->macro->parameters.count, arguments.count);
    }
    (void)calls_begin(assembler, command, arguments);
}
