// REPT, WHILE, IRP and IRPC. A loop is recorded like a macro, and its frame is read once for each
// turn.
#include "front/macro/loops.h"

#include "front/check/check.h"
#include "front/directive/directive.h"
#include "front/macro/arguments.h"
#include "front/macro/defines.h"
#include "front/parse/label.h"
#include "front/parse/tokens.h"
#include "front/source/recording.h"
#include "resolve/eval/arithmetic.h"

#include <stdio.h>

typedef struct Loop {
    Assembler *assembler;
    Body body;
    Span span;
    const char *name;
    uint32_t turn;
    uint32_t turns; // There are at most so many.

    // REPT
    Name *counter;
    Span counter_span;
    Binding counter_alias; // A counter that is local has an invented name.
    const Symbol *counter_symbol;
    Counting counting;
    char digits[sizeof "-2147483648\n"];
    TokenList digit_tokens;

    // WHILE and UNTIL
    Command test; // Its tokens are only the condition.
    TokenList test_tokens;
    bool repeats_until;

    // IRP and IRPC
    const Name *parameter;
    SnippetList values;
} Loop;

static void keep_condition(Loop *loop, Command *command) {
    loop->test = *command;
    loop->test.start = snippet_keep(loop->assembler->arena, command_rest(command)).first;
    loop->test.storage = &loop->test_tokens;
}

// The condition is parsed anew, since its symbols and #defines may mean something else by now.
static bool condition_holds(const Loop *loop, bool if_in_error) {
    Assembler *assembler = loop->assembler;
    Command test = loop->test;
    assembler->resolver.work += test.line->end;
    parser_recycle(&assembler->parser);
    if (assembler->macros.has_defines) {
        (void)defines_expand(&assembler->macros, &test, tokens_line_end(test.start));
    }
    test.at = test.start;
    int32_t value = 0;
    return command_read_number(&test, INT32_MIN, INT32_MAX, &value) ? value != 0 : if_in_error;
}

static bool goes_on(const Loop *loop) {
    if (!loop->test.line) {
        return loop->turn < loop->turns;
    }
    if (loop->repeats_until) {
        return loop->turn == 0 || !condition_holds(loop, true);
    }
    return condition_holds(loop, false);
}

static void allow_pasting(Loop *loop, Frame *frame, int32_t count) {
    TokenList *tokens = &loop->digit_tokens;
    (void)snprintf(loop->digits, sizeof loop->digits, "%d\n", count);
    tokens->count = 0;
    lexer_read_part(&loop->assembler->language.lexer, loop->digits, loop->digits, NULL, tokens);
    const Binding binding = {loop->counter, snippet_between(tokens->items, &VECTOR_LAST(tokens)),
                             BINDING_COUNTER};
    VECTOR_PUSH(loop->assembler->arena, &frame->bindings, binding);
}

static int32_t set_counter(Loop *loop, uint32_t turn) {
    const Dialect *dialect = &loop->assembler->language.dialect;
    const Symbol *last = loop->counter_symbol;
    Number count = (int32_t)((uint32_t)loop->counting.first + turn * (uint32_t)loop->counting.step);
    if (dialect->macro.counter_is_variable && last && last->state == STATE_KNOWN) {
        count = last->value.number + loop->counting.step;
    }
    const Expr value = expr_of_number(count);
    loop->counter_symbol = label_define_symbol(&loop->assembler->parser, loop->counter,
                                               loop->counter_span, SYMBOL_VARIABLE, &value);
    return arithmetic_integer(count);
}

static void prepare_turn(Loop *loop, Frame *frame) {
    Arena *arena = loop->assembler->arena;
    frame->bindings.count = 0;
    if (loop->parameter) {
        const Binding binding = {loop->parameter, loop->values.items[loop->turn],
                                 BINDING_PARAMETER};
        VECTOR_PUSH(arena, &frame->bindings, binding);
    }
    if (loop->counter_alias.name) {
        VECTOR_PUSH(arena, &frame->bindings, loop->counter_alias);
    }
    if (loop->counter) {
        const int32_t count = set_counter(loop, loop->turn);
        // A dialect whose parameters all need braces puts any variable into a name by itself.
        if (loop->body.has_marks && !(macros_pasting(&loop->assembler->macros) & PASTE_REQUIRED)) {
            allow_pasting(loop, frame, count);
        }
    }
    frame->turn = loop->turn++;
}

// A macro's loop may well have the counter of the loop that calls it.
static void restore_counter(const Frame *ended) {
    const Name *counter = ended->loop->counter;
    for (const Frame *frame = ended->outer; counter && frame; frame = frame->outer) {
        ended->loop->assembler->resolver.work++;
        if (frame->loop && frame->loop->counter == counter) {
            (void)set_counter(frame->loop, frame->turn);
            return;
        }
    }
}

static bool next_turn(Frame *frame) {
    Loop *loop = frame->loop;
    const MacroOptions *options = &loop->assembler->language.dialect.macro;
    const bool is_wanted = !frame->is_abandoned && goes_on(loop);
    if (is_wanted) {
        prepare_turn(loop, frame);
    } else if (!options->counter_is_shared) {
        restore_counter(frame);
    } else if (options->counter_is_variable && loop->counter && !loop->test.line) {
        (void)set_counter(loop, loop->turn);
    }
    return is_wanted;
}

static void start(Loop *loop) {
    if (!goes_on(loop)) {
        return;
    }
    Frame *frame = reader_push_body(&loop->assembler->reader, &loop->body, ORIGIN_LOOP, loop->span,
                                    loop->name);
    if (frame) {
        frame->next_turn = next_turn;
        frame->loop = loop;
        prepare_turn(loop, frame);
    }
}

static void run(Assembler *assembler, Command *closer, void *state) {
    (void)assembler;
    Loop *loop = state;
    if (loop->repeats_until != (closer->directive->variant == CLOSER_UNTIL)) {
        (void)command_fail(closer, closer->span,
                           "UNTIL goes with a REPEAT that has no count, and only with that");
        return;
    }
    if (loop->repeats_until) {
        keep_condition(loop, closer);
    }
    start(loop);
}

static Loop *new_loop(Assembler *assembler, const Command *command) {
    Loop *loop = ARENA_NEW(assembler->arena, Loop);
    loop->assembler = assembler;
    loop->span = command->span;
    loop->name = command->operation->text;
    loop->counting.step = 1;
    return loop;
}

// The body of a faulty loop is recorded too, so that its end is not a second error.
static void record_body(Loop *loop, const Command *command) {
    Reader *reader = &loop->assembler->reader;
    recording_begin(reader, command, &loop->body, command->failed ? NULL : run, loop);
    reader->recording.is_loop = true;
}

static void read_optional_number(Command *command, int32_t *value) {
    if (!command->failed && command_accept(command, ',')) {
        (void)command_read_number(command, INT32_MIN, INT32_MAX, value);
    }
}

static bool read_count(Command *command, int32_t *count) {
    Expr *operand = command_operand(command);
    if (operand) {
        check_count(command, operand);
    }
    return command_number(command, operand, 0, INT32_MAX, count);
}

void loop_counted(Assembler *assembler, Command *command) {
    const Counting usual = {command->directive->variant == LOOP_FROM_ONE ? 1 : 0, 1};
    loop_counted_from(assembler, command, usual);
}

void loop_counted_from(Assembler *assembler, Command *command, Counting usual) {
    const int32_t form = command->directive->variant;
    Loop *loop = new_loop(assembler, command);
    int32_t count = 0;
    loop->counting = usual;
    if (form == LOOP_FROM_ONE && command_at_end(command)) {
        loop->repeats_until = true;
    } else if (read_count(command, &count) && command_accept(command, ',')) {
        loop->counter = command_name(command, &loop->counter_span);
        if (loop->counter && form == LOOP_WITH_LOCAL_COUNTER) {
            loop->counter_alias =
                (Binding){loop->counter, macros_invent_name(&assembler->macros, loop->counter),
                          BINDING_LOCAL};
            loop->counter = loop->counter_alias.value.first->name;
        }
        read_optional_number(command, &loop->counting.first);
        read_optional_number(command, &loop->counting.step);
    }
    loop->turns = (uint32_t)count;
    record_body(loop, command);
}

// A second operand only bounds the turns in sjasmplus, and is never read.
void loop_while(Assembler *assembler, Command *command) {
    Loop *loop = new_loop(assembler, command);
    keep_condition(loop, command);
    record_body(loop, command);
}

void loop_while_counting(Assembler *assembler, Command *command, Counting counting) {
    Loop *loop = new_loop(assembler, command);
    const Token *condition_end = tokens_operand_end(command->at);
    keep_condition(loop, command);
    if (condition_end->sign == ',') {
        command->at = condition_end + 1;
        loop->counter = command_name(command, &loop->counter_span);
        loop->counting = counting;
    }
    record_body(loop, command);
}

static Loop *new_list_loop(Assembler *assembler, Command *command) {
    Loop *loop = new_loop(assembler, command);
    loop->parameter = command_name(command, NULL);
    (void)command_accept(command, ',');
    return loop;
}

static void record_list_loop(Loop *loop, const Command *command) {
    if (loop->values.count == 0 && (command->directive->variant & LIST_NEVER_EMPTY)) {
        VECTOR_PUSH(loop->assembler->arena, &loop->values, (Snippet){0});
    }
    loop->turns = (uint32_t)loop->values.count;
    record_body(loop, command);
}

void loop_over_list(Assembler *assembler, Command *command) {
    Loop *loop = new_list_loop(assembler, command);
    const bool is_bracketed = command->at->sign == '<';
    const SnippetList *items = arguments_split(&assembler->macros, command);
    if (is_bracketed && items->count == 1) {
        Command list = *command;
        list.at = snippet_keep(assembler->arena, items->items[0]).first;
        items = arguments_split(&assembler->macros, &list);
    }
    for (size_t i = 0; i < items->count; i++) {
        VECTOR_PUSH(assembler->arena, &loop->values,
                    snippet_keep(assembler->arena, items->items[i]));
    }
    record_list_loop(loop, command);
}

void loop_over_characters(Assembler *assembler, Command *command) {
    Loop *loop = new_list_loop(assembler, command);
    const SnippetList *items = arguments_split(&assembler->macros, command);
    Text text = items->count ? items->items[0].text : text_of("");
    if (items->count && !(command->directive->variant & LIST_KEEPS_QUOTES)) {
        text = snippet_unquoted(items->items[0]);
    }
    if (items->count > 1) {
        command_reject(command, "takes one string; put one with commas in <angle brackets>");
    }
    for (size_t i = 0; i < text.length; i++) {
        VECTOR_PUSH(assembler->arena, &loop->values,
                    lexer_read_text(&assembler->language.lexer, (Text){text.start + i, 1}, NULL));
    }
    record_list_loop(loop, command);
}

void loop_rest_of_statement(Assembler *assembler, Command *command, uint32_t turns, Name *counter) {
    Loop *loop = new_loop(assembler, command);
    loop->counter = counter;
    loop->counter_span = command->span;
    const Snippet statement = command_rest(command);
    loop->body.is_one_statement = true;
    loop->body.file = command->line->origin->file;
    recording_add(&assembler->macros, &loop->body, command->line, statement.first, statement.end);
    loop->turns = command->failed ? 0 : turns;
    start(loop);
}

// The count is the rest of the operation in `.3 nop`, and follows it in `.(n) nop`.
void loop_statement(Assembler *assembler, Command *command) {
    const Token *end = command->at;
    if (command->span.length == 1) {
        end = tokens_operand_end(command->at + 1);
        end = end->sign == ')' ? end + 1 : end;
    } else {
        command->at--;
        command->overlap = 1;
    }
    int32_t turns = 0;
    (void)command_number(command, command_operand_before(command, end), 0, INT32_MAX, &turns);
    loop_rest_of_statement(assembler, command, (uint32_t)turns, NULL);
}
