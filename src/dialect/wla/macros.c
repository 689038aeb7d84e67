// WLA's macros, definitions and conditions. An argument is a value, a string or a label, never mere
// text, so it is worked out at the call.
#include "base/name_table.h"
#include "dialect/wla/wla.h"
#include "front/macro/calls.h"
#include "front/macro/edit.h"
#include "front/parse/head.h"
#include "front/parse/label.h"
#include "front/parse/tokens.h"
#include "resolve/eval/arithmetic.h"
#include "resolve/eval/bind.h"
#include "resolve/symbol/symbols.h"

#include <stdlib.h>
#include <string.h>

typedef struct CountedMacro {
    Macro macro;
    uint32_t calls;
    bool is_isolated;
} CountedMacro;

typedef struct Definitions {
    NameTable texts;   // A string or a list of bytes is a Text here, and no symbol.
    NameTable counted; // This has the CountedMacro of each name.
    uint32_t isolations;
    int32_t next_id;
    int32_t id_step;
    bool has_ids;
} Definitions;

static const StateKind definitions_kind = {.size = sizeof(Definitions)};

static Definitions *definitions(Assembler *assembler) {
    return assembler_state(assembler, &definitions_kind);
}

static Text decimal(Assembler *assembler, long long number) {
    return text_of(arena_printf(assembler->arena, "%lld", number));
}

static bool is_string(Text text) {
    return text.length >= 2 && *text.start == '"';
}

static Text unquoted(Text text) {
    return is_string(text) ? (Text){text.start + 1, text.length - 2} : text;
}

static Text joined(Assembler *assembler, Text first, Text second) {
    return text_of(arena_printf(assembler->arena, "%.*s%.*s", (int)first.length, first.start,
                                (int)second.length, second.start));
}

// Returns the text of a parameter or of a string definition. Its start is NULL for other names.
static Text text_named(Assembler *assembler, const Name *name) {
    const Binding *parameter = name ? calls_parameter(assembler, name) : NULL;
    if (parameter && parameter->value.text.length) {
        return parameter->value.text;
    }
    const Text *text = name ? name_table_find(&definitions(assembler)->texts, name) : NULL;
    return text ? *text : (Text){0};
}

static Text length_of(Assembler *assembler, Text string) {
    const Text inner = unquoted(string);
    long long length = 0;
    assembler->resolver.work += inner.length / 8;
    for (size_t i = 0; i < inner.length; i++, length++) {
        if (inner.start[i] == '\\' && i + 1 < inner.length) {
            i += inner.start[i + 1] == 'x' ? 3 : 1;
        }
    }
    return decimal(assembler, length);
}

// `*rest` follows a backslash, and moves past the `1`, `?1` or `@` there. The result's start is
// NULL if that is nothing that the present call has.
static Text read_reference(Assembler *assembler, Text *rest) {
    const MacroCall *call = assembler->reader.frame->call;
    if (!call || rest->length == 0) {
        return (Text){0};
    }
    if (*rest->start == '@') {
        *rest = text_between(rest->start + 1, text_end(*rest));
        return decimal(assembler, call->number);
    }
    const bool asks_type = *rest->start == '?';
    const char *digits = rest->start + asks_type;
    const size_t length = strspn(digits, "0123456789");
    const unsigned long index = length ? strtoul(digits, NULL, 10) : 0;
    if (index == 0 || index > call->arguments.count) {
        return (Text){0};
    }
    *rest = text_between(digits + length, text_end(*rest));
    const Snippet argument = call->arguments.items[index - 1];
    if (!asks_type) {
        return argument.text;
    }
    if (is_string(argument.text)) {
        return text_of("ARG_STRING");
    }
    const bool is_label = argument.first->kind == TOKEN_NAME && *argument.text.start != '?';
    return text_of(is_label ? "ARG_LABEL" : "ARG_NUMBER");
}

// `{name}` stands for the value of a definition in a name.
static Text spelling_of_value(Assembler *assembler, const Name *name) {
    const Text text = text_named(assembler, name);
    const Symbol *symbol = name ? name->symbol : NULL;
    if (text.start || !symbol || symbol->kind == SYMBOL_UNDEFINED || symbol->state != STATE_KNOWN ||
        symbol->kind == SYMBOL_LABEL) {
        return text.start ? unquoted(text) : text;
    }
    return decimal(assembler, (long long)symbol->value.number);
}

static bool replace_in_string(Assembler *assembler, const Token *string, Text *text) {
    Buffer spelling = {.arena = assembler->arena};
    const char *copied = string->text;
    for (Text rest = token_text(string); rest.length > 0 && spelling.size < LIMIT_LINE_LENGTH;) {
        const char *at = rest.start;
        rest = text_between(at + 1, text_end(rest));
        Text value = {0};
        if (*at == '\\' && rest.length > 0 && *rest.start == '\\') {
            rest = text_between(at + 2, text_end(rest));
        } else if (*at == '\\') {
            value = unquoted(read_reference(assembler, &rest));
        }
        if (value.start) {
            buffer_add(&spelling, copied, (size_t)(at - copied));
            buffer_add(&spelling, value.start, value.length);
            copied = rest.start;
        }
    }
    if (copied == string->text) {
        return false;
    }
    buffer_add(&spelling, copied, (size_t)(token_end(string) - copied));
    *text = (Text){spelling.data, spelling.size};
    return true;
}

static bool is_word_beside(const Token *word, const Token *later) {
    return !later->blank_before && (word->kind >= TOKEN_NAME || word->sign == '\\');
}

// Only directives and macros take strings. Anywhere else one stands for the name that it holds.
static bool takes_strings(const Command *command, const Token *place) {
    for (const Token *token = command->start; token < place; token++) {
        const Word *word = token_word(token);
        if (token->sign == '=' || (word && (*token->text == '.' || word->macros))) {
            return true;
        }
        if (word && word->mnemonic) {
            return false;
        }
    }
    return place > command->start;
}

static const Token *replace_reference(Assembler *assembler, const Command *command,
                                      const Token *backslash, Text *text) {
    const Token *next = backslash + 1;
    Text rest = next->blank_before ? (Text){0} : token_text(next);
    Text value = read_reference(assembler, &rest);
    if (!value.start) {
        return backslash;
    }
    if (is_string(value) && token_is_word(next + 1, ".length")) {
        *text = length_of(assembler, value);
        return next + 2;
    }
    const bool is_pasted = rest.length > 0 || token_is_attached(next + 1, ':') ||
                           is_word_beside(next + 1, next + 1) ||
                           (backslash > command->start && is_word_beside(backslash - 1, backslash));
    const bool is_name = is_string(value) && (is_pasted || !takes_strings(command, backslash));
    *text = joined(assembler, is_name ? unquoted(value) : value, rest);
    return next + 1;
}

static bool is_named_by_directive(const Command *command, const Token *token) {
    const Word *before = token > command->start ? token_word(token - 1) : NULL;
    return before && *token[-1].text == '.' && before->directive &&
           (before->directive->traits & NAME_FOLLOWS);
}

static Text replace_name(Assembler *assembler, const Command *command, const Token *token) {
    static const char suffix[] = ".length";
    const MacroCall *call = assembler->reader.frame->call;
    if (call && token_is_word(token, "nargs")) {
        return decimal(assembler, (long long)call->arguments.count);
    }
    if (is_named_by_directive(command, token)) {
        return (Text){0};
    }
    const size_t stem = token->length - strlen(suffix);
    if (token->length > strlen(suffix) && strcmp(token->name->text + stem, suffix) == 0) {
        const Text text =
            text_named(assembler, names_find(&assembler->language.names, token->text, stem));
        return is_string(text) ? length_of(assembler, text) : (Text){0};
    }
    return text_named(assembler, token->name);
}

// Before version 10 a colon could be part of a name, so a label with two was used with one.
static bool is_spare_colon(const Command *command, const Token *token) {
    if (token->sign != ':' || token->blank_before || token <= command->start + 1) {
        return false;
    }
    if (token[-1].sign == ':') {
        return token == command->start + 2;
    }
    const Word *first_word = token_word(command->start);
    return token[-1].kind == TOKEN_NAME && token[1].kind == TOKEN_END && first_word &&
           first_word->mnemonic;
}

static const Token *replace(Assembler *assembler, Command *command, const Token *first,
                            Text *text) {
    if (first->sign == '\\') {
        return replace_reference(assembler, command, first, text);
    }
    if (first->kind == TOKEN_STRING && *first->text == '"') {
        return replace_in_string(assembler, first, text) ? first + 1 : first;
    }
    if (first->sign == '{' && first[1].kind == TOKEN_NAME && first[2].sign == '}') {
        *text = spelling_of_value(assembler, first[1].name);
        return text->start ? first + 3 : first;
    }
    const bool is_size_hint = token_is_word(first, ".b") || token_is_word(first, ".w");
    if ((is_size_hint && !first->blank_before && first > command->start) ||
        is_spare_colon(command, first)) {
        *text = text_of("");
    } else if (first->kind == TOKEN_NAME) {
        *text = replace_name(assembler, command, first);
    }
    return text->start ? first + 1 : first;
}

static bool ends_in_backslash(Snippet part) {
    return part.end > part.first && part.end[-1].sign == '\\';
}

// A backslash at the end of a line joins the next to it, and a string there to one here.
static void join_lines(Assembler *assembler, Command *command) {
    Snippet part = snippet_between(command->start, tokens_line_end(command->start));
    if (!ends_in_backslash(part)) {
        return;
    }
    const Token *cut = part.end - 1;
    if (cut > part.first && cut[-1].kind == TOKEN_STRING) {
        cut--;
    }
    Splice *splice = macros_take_splice(&assembler->macros);
    SpliceInput input = splice_input(command->line, command->start);
    splice_cut(splice, &input, cut, part.end);
    Buffer tail = {.arena = assembler->arena};
    part = snippet_between(cut, part.end);
    for (size_t skipped = 0;;) {
        const bool goes_on = ends_in_backslash(part);
        const Snippet kept = snippet_between(part.first, goes_on ? part.end - 1 : part.end);
        buffer_add(&tail, kept.text.start + skipped, kept.text.length - skipped);
        const Token *next = NULL;
        if (!goes_on || !reader_take_line(&assembler->reader, &next)) {
            break;
        }
        part = snippet_between(next, tokens_line_end(next));
        skipped = tail.size > 0 && tail.data[tail.size - 1] == '"' && *next->text == '"';
        tail.size -= skipped;
        buffer_add(&tail, " ", 1 - skipped);
    }
    splice_add_text(splice, (Text){tail.data, tail.size}, command->line->origin);
    command->line = macros_finish_line(&assembler->macros, splice, command->line, command->storage);
    command->start = command->storage->items;
}

void wla_expand(Assembler *assembler, Command *command) {
    join_lines(assembler, command);
    (void)edit_each(assembler, command, command->start, tokens_line_end(command->start), replace);
}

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
        name_table_put(assembler->arena, &definitions(assembler)->counted, macro->name, counted);
    }
    macro_record(assembler, command, macro);
}

static bool is_label_alone(Snippet argument) {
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
static Snippet read_argument(Assembler *assembler, Command *command) {
    const Lexer *lexer = &assembler->language.lexer;
    const Snippet written = snippet_between(command->at, wla_operand_end(command->at));
    if (is_label_alone(written) || (is_string(written.text) && written.end == written.first + 1)) {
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
        return lexer_read_text(lexer, decimal(assembler, (long long)number), NULL);
    }
    const Snippet name = macros_invent_name(&assembler->macros, command->operation);
    (void)symbols_define(&assembler->resolver, name.first->name, expr_span(value, command->line),
                         SYMBOL_CONSTANT, value);
    return name;
}

void wla_call(Assembler *assembler, Command *command) {
    Definitions *all = definitions(assembler);
    CountedMacro *counted = name_table_find(&all->counted, command->macro->name);
    const Token *close =
        token_is_attached(command->at, '(') ? tokens_line_end(command->at) - 1 : NULL;
    const bool has_list = close && close->sign == ')';
    command->at += has_list;
    SnippetList arguments = {0};
    while (wla_has_operand(command) && !(has_list && command_accept(command, ')'))) {
        VECTOR_PUSH(assembler->arena, &arguments, read_argument(assembler, command));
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
        *text = joined(assembler, joined(assembler, *text, text_of(",")), values[i]);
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

static void define_text(Assembler *assembler, Name *name, Text text) {
    Text *kept = ARENA_NEW(assembler->arena, Text);
    *kept = (Text){arena_copy(assembler->arena, text.start, text.length), text.length};
    name_table_put(assembler->arena, &definitions(assembler)->texts, name, kept);
}

// The items of a list are worked out now, as later changes to a definition must not reach them.
static void define_list(Assembler *assembler, Command *command, Name *name) {
    Buffer list = {.arena = assembler->arena};
    while (wla_has_operand(command) && !wla_keyword(command, "export")) {
        const Text item = read_argument(assembler, command).text;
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
        parameter->value = read_argument(assembler, command);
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
    if (!is_label_alone(snippet_between(first, wla_operand_end(first)))) {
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
        text_named(assembler, name).start || (name && name->word && name->word->defines) ||
        (symbol && symbol->kind != SYMBOL_UNDEFINED && symbol->kind != SYMBOL_LABEL);
    condition_begin(assembler, command, is_defined != (command->directive->variant == IF_NOT));
}

void wla_if_macro(Assembler *assembler, Command *command) {
    const Name *name = command_name(command, NULL);
    const bool is_defined = name && name_table_find(&definitions(assembler)->counted, name);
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
