// What rasm does to the text of a statement before it runs it: tags in braces, continued lines and
// nameless labels.
#include "dialect/rasm/rasm.h"
#include "front/execute.h"
#include "front/macro/edit.h"
#include "front/parse/tokens.h"

// rasm's `_` is the temporary label of this number.
#define NAMELESS_LABEL "0"

typedef struct Record {
    const Name *name;
    const Structure *type;
} Record;

typedef VECTOR(Record) RecordList;

static const StateKind records = {sizeof(RecordList), NULL};

// `STRUCT type name` makes a record, whose type {sizeof} may ask for.
void rasm_structure(Assembler *assembler, Command *command) {
    const Token *type = command->at;
    if (type->kind == TOKEN_NAME && type[1].kind == TOKEN_NAME && !assembler->structures.open) {
        const Record record = {type[1].name, structure_named(assembler, type->name)};
        VECTOR_PUSH(assembler->arena, (RecordList *)assembler_state(assembler, &records), record);
    }
    structure_begin(assembler, command);
}

static size_t work_of_comparing(Text name) {
    return 4 + name.length / 16;
}

static const Structure *type_named(Assembler *assembler, Text name) {
    const RecordList *list = assembler_state(assembler, &records);
    const Structure *type = structure_named(
        assembler, names_intern(&assembler->language.names, name.start, name.length));
    assembler->resolver.work += type ? 0 : list->count * work_of_comparing(name);
    for (size_t i = list->count; !type && i > 0; i--) {
        if (text_is(name, list->items[i - 1].name->text)) {
            type = list->items[i - 1].type;
        }
    }
    return type;
}

// A member reaches to the next one that has a name, and is not inside it. Returns -1 for no member.
static int64_t size_of_member(const Structure *type, Text name) {
    const Member *found = NULL;
    for (size_t i = 0; i < type->members.count; i++) {
        const Member *member = &type->members.items[i];
        if (!member->name) {
            continue;
        }
        const bool is_inside = strncasecmp(member->name->text, name.start, name.length) == 0 &&
                               member->name->text[name.length] == '.';
        if (found && !is_inside) {
            return member->offset - found->offset;
        }
        if (text_is(name, member->name->text)) {
            found = member;
        }
    }
    return found ? (int64_t)type->size - found->offset : -1;
}

static void replace_with_number(Edit *edit, const Token *first, const Token *end, int64_t value) {
    edit_replace(edit, first, end, arena_printf(edit->assembler->arena, "%lld", (long long)value));
}

static void replace_sizeof(Edit *edit, const Token *open, const Token *name) {
    const Text text = token_text(name);
    const char *dot = memchr(text.start, '.', text.length);
    const Structure *type =
        type_named(edit->assembler, text_between(text.start, dot ? dot : text_end(text)));
    int64_t size = type ? (int64_t)type->size : -1;
    if (type && dot) {
        edit->assembler->resolver.work += type->members.count * work_of_comparing(text);
        size = size_of_member(type, text_between(dot + 1, text_end(text)));
    }
    if (size < 0) {
        (void)command_fail(
            edit->command, token_span(name, edit->command->line),
            "{sizeof} needs a structure, a record or a member that is defined above");
    } else {
        replace_with_number(edit, open, name + 1, size);
    }
}

static int32_t value_between(Edit *edit, const Token *first, const Token *end) {
    Command *command = edit->command;
    Command part = {.parser = command->parser,
                    .line = command->line,
                    .start = command->start,
                    .at = first,
                    .operation = names_intern_string(&edit->assembler->language.names, "{}")};
    int32_t value = 0;
    command->failed |=
        !command_number(&part, command_operand_before(&part, end), 0, INT32_MAX, &value);
    return value;
}

// Returns the innermost macro call, if its last parameter is `...`.
static const Frame *variadic_call(const Assembler *assembler) {
    const Frame *frame = reader_macro_frame(&assembler->reader);
    return frame && frame->is_variadic ? frame : NULL;
}

// {#} counts the arguments, {2} is the third, and {2|=0} is the third or else 0.
static void replace_argument(Edit *edit, const Frame *call, const Token *open, const Token *close) {
    if (open[1].sign == '#' && close == open + 2) {
        replace_with_number(edit, open, close + 1, (int64_t)call->argument_count);
        return;
    }
    const Token *bar = open + 1;
    while (bar < close && !(bar->sign == '|' && token_is_attached(bar + 1, '='))) {
        bar++;
    }
    const size_t index = (size_t)value_between(edit, open + 1, bar);
    if (index >= call->argument_count && bar == close) {
        (void)command_fail(edit->command, token_span(open + 1, edit->command->line),
                           "the macro has only %zu arguments, counted from 0",
                           call->argument_count);
        return;
    }
    edit_cut(edit, open, close + 1);
    if (index >= call->argument_count) {
        splice_add(edit->out, snippet_between(bar + 2, close));
    } else if (index < call->parameter_count) {
        splice_add(edit->out, call->bindings.items[index].value);
    } else {
        splice_add(edit->out, call->spare_arguments.items[call->argument_count - 1 - index]);
    }
}

static bool is_print_format(const Token *token) {
    const Text word = token_text(token);
    return word.length >= 3 && (strncasecmp(word.start, "hex", 3) == 0 ||
                                strncasecmp(word.start, "bin", 3) == 0 || text_is(word, "int"));
}

// `row{n}` is the name `row3` while n is 3. The {hex} of PRINT is left as it is. Returns the last
// token that has been dealt with.
static const Token *replace_braces(Edit *edit, const Token *open) {
    const Token *close = tokens_operand_end(open + 1);
    if (close->sign != '}') {
        return close - 1;
    }
    const bool is_in_name =
        open > edit->command->start && !open->blank_before &&
        (lexer_is(&edit->assembler->language.lexer, open->text[-1], CLASS_NAME) ||
         open[-1].sign == '}');
    const Frame *call = variadic_call(edit->assembler);
    if (close == open + 2 && token_is_word(open + 1, "sizeof")) {
        replace_sizeof(edit, open, close + 1);
        return edit->command->failed ? close : close + 1;
    }
    if (is_in_name) {
        replace_with_number(edit, open, close + 1, value_between(edit, open + 1, close));
    } else if (call && !is_print_format(open + 1)) {
        replace_argument(edit, call, open, close);
    }
    return close;
}

// `_+` and `_-` are the next and the last label `_`.
static const Token *replace_nameless_label(Edit *edit, const Token *token) {
    const Token *sign = token + 1;
    if (token == edit->command->start && edit->command->label && !edit->command->directive) {
        edit_replace(edit, token, sign,
                     token_ends_statement(sign) ? NAMELESS_LABEL : NAMELESS_LABEL ":");
    } else if ((token_is_attached(sign, '+') || token_is_attached(sign, '-')) &&
               token_ends_statement(sign + 1)) {
        edit_replace(edit, token, sign + 1,
                     sign->sign == '+' ? NAMELESS_LABEL "_f" : NAMELESS_LABEL "_b");
        return sign;
    }
    return token;
}

bool rasm_rewrite_statement(Assembler *assembler, Command *command) {
    const Token *end = tokens_statement_end(command->at);
    if (end->kind == TOKEN_END && end > command->start && end[-1].sign == '\\') {
        return execute_join_next_line(assembler, command, end - 1);
    }
    Edit edit = edit_begin(assembler, command);
    for (const Token *token = command->start; token < end && !command->failed; token++) {
        if (token->sign == '{') {
            token = replace_braces(&edit, token);
            command->failed |= !resolver_spend(&assembler->resolver, 0, command->line);
        } else if (token->kind == TOKEN_DOLLARS && token->length == 2) {
            edit_replace(&edit, token, token + 1,
                         "$$$"); // It is the address at which code is stored.
        } else if (token_is_word(token, "_")) {
            token = replace_nameless_label(&edit, token);
        }
    }
    return edit_finish(&edit) &&
           resolver_spend(&assembler->resolver, command->line->end, command->line);
}
