// What SPASM has for making source text: concat() joins pieces into the text of a #define, wr()
// adds a line to a buffer, and run() assembles the buffer.
#include "dialect/spasm/spasm.h"
#include "front/macro/calls.h"
#include "front/macro/defines.h"
#include "front/parse/tokens.h"
#include "resolve/symbol/symbols.h"

#include <string.h>

enum { BUFFER_COUNT = 10 };

typedef struct Buffers {
    Buffer texts[BUFFER_COUNT];
    int32_t current;
} Buffers;

static const StateKind buffers_kind = {.size = sizeof(Buffers)};

Text spasm_spell_number(Arena *arena, int32_t value) {
    const uint32_t size = value < 0 ? 0 - (uint32_t)value : (uint32_t)value;
    return text_of(arena_printf(arena, "%s$%X", value < 0 ? "-" : "", (unsigned)size));
}

// Adds the bytes of a string, or a number in decimal.
static void add_value(Command *command, Buffer *out, Expr *value) {
    int32_t number = 0;
    if (value && value->kind == EXPR_STRING && !expr_is_quoted(value, command->line, '\'')) {
        buffer_add(out, value->string.bytes, value->string.size);
    } else if (command_number(command, value, INT32_MIN, INT32_MAX, &number)) {
        buffer_printf(out, "%d", number);
    }
}

Command spasm_command_of(Assembler *assembler, const Command *command, Text text,
                         TokenList *storage) {
    Macros *macros = &assembler->macros;
    Splice *splice = macros_take_splice(macros);
    splice_add_text(splice, text, command->line->origin);
    TokenList tokens = {0};
    Command inner = *command;
    inner.line = macros_finish_line(macros, splice, command->line, &tokens);
    inner.start = tokens.items;
    inner.storage = storage;
    (void)defines_expand(macros, &inner, tokens_line_end(inner.start));
    inner.at = inner.start;
    return inner;
}

static bool is_known_number(Resolver *resolver, const Token *token) {
    bool has_value = false;
    for (; token->kind != TOKEN_END; token++) {
        const bool is_text = token->kind == TOKEN_STRING && *token->text == '"';
        if (is_text || token->sign == ',' ||
            (token->kind == TOKEN_NAME && !symbols_is_defined(resolver, token->name))) {
            return false;
        }
        has_value |= token->kind >= TOKEN_NAME;
    }
    return has_value;
}

// A definition gives its text, and a string there loses its quotes. SPASM has by then put the
// hexadecimal value in place of an argument that is a known number.
static void add_named_text(Assembler *assembler, Command *command, Buffer *out, Snippet named,
                           bool is_argument) {
    const bool is_string = named.end == named.first + 1 && *named.text.start == '"';
    TokenList storage = {0};
    Command inner = spasm_command_of(assembler, command, named.text, &storage);
    int32_t number = 0;
    Text text = named.text;
    if (is_string) {
        add_value(&inner, out, command_operand(&inner));
        text.length = 0;
    } else if (is_argument && is_known_number(&assembler->resolver, inner.at) &&
               command_read_number(&inner, INT32_MIN, INT32_MAX, &number)) {
        text = spasm_spell_number(assembler->arena, number);
    } else if (text.length > 1 && *text.start == '[' && text_end(text)[-1] == ']') {
        text = (Text){text.start + 1, text.length - 2}; // These brackets are not the source's.
    }
    buffer_add(out, text.start, text.length);
    command->failed |= inner.failed;
}

static void add_piece(Assembler *assembler, Command *command, Buffer *out, Snippet piece) {
    const bool is_name = piece.end == piece.first + 1 && piece.first->kind == TOKEN_NAME;
    const Binding *parameter = is_name ? calls_parameter(assembler, piece.first->name) : NULL;
    const Define *define = is_name ? defines_named(&assembler->language, piece.first->name) : NULL;
    if (parameter && parameter->value.text.length == 0) {
        (void)command_fail(command, token_span(piece.first, command->line),
                           "this parameter has no argument");
    } else if (parameter) {
        add_named_text(assembler, command, out, parameter->value, true);
    } else if (define && !define->takes_arguments && define->texts.count == 1) {
        add_named_text(assembler, command, out, define->texts.items[0], false);
    } else {
        TokenList storage = {0};
        Command inner = spasm_command_of(assembler, command, piece.text, &storage);
        add_value(&inner, out, command_operand(&inner));
        command->failed |= inner.failed;
    }
}

static void expect(Command *command, char sign) {
    if (!command_accept(command, sign)) {
        (void)command_fail(command, token_span(command->at, command->line), "expected '%c'", sign);
    }
}

Text spasm_concatenate(Assembler *assembler, Command *command) {
    Buffer text = {.arena = assembler->arena};
    expect(command, '(');
    do {
        const Snippet piece = snippet_between(command->at, tokens_operand_end(command->at));
        command->at = piece.end;
        if (!command->failed) {
            add_piece(assembler, command, &text, piece);
        }
    } while (resolver_spend(&assembler->resolver, text.size, command->line) &&
             command_accept(command, ','));
    expect(command, ')');
    const char *joined = buffer_string(&text);
    if (text.size > LIMIT_LINE_LENGTH || strcspn(joined, "\r\n") < text.size) {
        (void)command_fail(command, command->span, "the text of concat() must fit on one line");
    }
    return text_of(command->failed ? "" : joined);
}

static void write_line(Assembler *assembler, Command *command, Buffer *out) {
    const size_t old_size = out->size;
    while (!command->failed && command->at->sign != ')') {
        add_value(command, out, command_operand_before(command, tokens_operand_end(command->at)));
        if (!command_accept(command, ',')) {
            break;
        }
    }
    buffer_add_char(out, '\n');
    (void)resolver_spend(&assembler->resolver, out->size - old_size, command->line);
}

static void run_buffer(Assembler *assembler, Command *command, Buffer *text) {
    Reader *reader = &assembler->reader;
    const size_t inputs = assembler->program->inputs.count;
    (void)reader_push_file(reader, sources_invent(reader->sources, "<run>", buffer_string(text)),
                           command->span);
    assembler->program->inputs.count = inputs; // No make rule can depend on it.
    text->size = 0;
}

void spasm_buffer(Assembler *assembler, Command *command) {
    Buffers *buffers = assembler_state(assembler, &buffers_kind);
    Buffer *text = &buffers->texts[buffers->current];
    const BufferAction action = (BufferAction)command->directive->variant;
    text->arena = assembler->arena;
    expect(command, '(');
    int32_t number = 0;
    if (action == BUFFER_WRITE) {
        write_line(assembler, command, text);
    } else if (action == BUFFER_CLEAR) {
        text->size = 0;
    } else if (action == BUFFER_SELECT &&
               command_number(command,
                              command_operand_before(command, tokens_operand_end(command->at)), 0,
                              BUFFER_COUNT - 1, &number)) {
        buffers->current = number;
    }
    expect(command, ')');
    if (action == BUFFER_RUN && !command->failed) {
        run_buffer(assembler, command, text);
    }
}
