// What WLA does to a line before it runs it: continued lines are joined, and arguments and string
// definitions are replaced.
#include "dialect/wla/wla.h"
#include "front/macro/calls.h"
#include "front/macro/edit.h"
#include "front/parse/tokens.h"

#include <stdlib.h>
#include <string.h>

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

// `*rest` follows a backslash, and moves past the `1`, `?1`, `@` or `.` there. The result's start
// is NULL if that is nothing that the present call has.
static Text read_reference(Assembler *assembler, Text *rest) {
    const MacroCall *call = assembler->reader.frame->call;
    if (!call || rest->length == 0) {
        return (Text){0};
    }
    if (*rest->start == '@') {
        *rest = text_between(rest->start + 1, text_end(*rest));
        return decimal(assembler, call->number);
    }
    if (*rest->start == '.') {
        *rest = text_between(rest->start + 1, text_end(*rest));
        return text_of(call->name->text);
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
    if (argument.first->kind != TOKEN_NAME) {
        return text_of(wla_is_label_alone(argument) ? "ARG_LABEL" : "ARG_NUMBER");
    }
    if (*argument.text.start != '?') {
        return text_of("ARG_LABEL");
    }
    const Symbol *value = argument.first->name->symbol;
    const bool needs_linker = value && (value->state != STATE_KNOWN || value->positional);
    return text_of(needs_linker ? "ARG_PENDING_CALCULATION" : "ARG_NUMBER");
}

// `{name}` stands for the value of a definition in a name.
static Text spelling_of_value(Assembler *assembler, const Name *name) {
    const Text text = wla_text_named(assembler, name);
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
    if (backslash == command->start && *next->text == '@' && is_pasted) {
        *text = joined(assembler, text_of("?"), *text); // A label cannot start with a digit here.
    }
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
            wla_text_named(assembler, names_find(&assembler->language.names, token->text, stem));
        return is_string(text) ? length_of(assembler, text) : (Text){0};
    }
    return wla_text_named(assembler, token->name);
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
        const bool has_changed = replace_in_string(assembler, first, text);
        if (is_named_by_directive(command, first)) { // As in `.macro "tiles.load"`.
            *text = unquoted(has_changed ? *text : token_text(first));
            return first + 1;
        }
        return has_changed ? first + 1 : first;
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
