#include "front/source/recording.h"

#include "front/directive/directive.h"
#include "front/macro/substitute.h"
#include "front/parse/label.h"
#include "front/parse/tokens.h"

void recording_begin(Reader *reader, const Command *opener, Body *body, FinishRecording *finish,
                     void *state) {
    body->file = opener->line->origin->file;
    reader->recording =
        (Recording){.body = body, .span = opener->span, .finish = finish, .state = state};
}

// A part that starts in mid-line is indented, so that it does not seem to start with a label.
static BodyLine excerpt(Macros *macros, const Line *line, const Token *first, const Token *end) {
    Splice *splice = macros_take_splice(macros);
    SpliceInput input = splice_input(line, first);
    if (first->text > line->text + line->start) {
        splice_replace_span(splice, span_between(line, line->text, first->text));
        splice_add_text(splice, text_of(" "), first->origin);
        input.copied = first->text;
    }
    if (end->kind == TOKEN_END) {
        splice_keep_rest(splice, &input);
    } else {
        splice_keep(splice, &input, end);
    }
    splice->is_excerpt = true;
    TokenList tokens = {0};
    const Line *part = macros_finish_line(macros, splice, line, &tokens);
    return (BodyLine){part, tokens.items};
}

void recording_add(Macros *macros, Body *body, const Line *line, const Token *first,
                   const Token *end) {
    for (const Token *token = first; token < end; token++) {
        const bool is_mark =
            token->kind == TOKEN_HASHES || token->sign == '`' || token->sign == '{';
        body->has_joins |= token->kind == TOKEN_JOIN;
        body->has_marks |= is_mark || token->kind == TOKEN_JOIN || token->kind == TOKEN_STRING;
    }
    Arena *arena = macros->resolver->arena;
    const bool is_whole = first->text <= line->text + line->start && end->kind == TOKEN_END;
    const BodyLine part =
        is_whole ? (BodyLine){line, snippet_keep(arena, snippet_between(first, end)).first}
                 : excerpt(macros, line, first, end);
    VECTOR_PUSH(arena, &body->lines, part);
}

// A line is recorded to its end at its first statement, and cut back if a later one ends the body.
static void record(Reader *reader, const Command *command, const Token *end) {
    Recording *recording = &reader->recording;
    if (recording->sequence == command->line->sequence) {
        recording->body->lines.count--;
    } else {
        recording->line_start = command->start;
    }
    const bool is_empty =
        recording->line_start >= end && (end->kind != TOKEN_END || *end->text == '\n');
    recording->sequence = is_empty ? 0 : command->line->sequence;
    if (!is_empty) {
        recording_add(reader->macros, recording->body, command->line, recording->line_start, end);
    }
}

// The line that ends a body was read like the body: with its joins left open, and in a loop without
// the parameters of a macro that shifts. What follows the closing word must catch up on both.
static void finish_line(Reader *reader, Command *command, const Recording *finished) {
    const Frame *shifter = finished->is_loop ? reader->frame->shifter : NULL;
    const Bindings bindings = {.outer = shifter ? &shifter->bindings : NULL};
    const Line *line =
        substitute_line(reader->macros, &bindings, command->line, command->at, command->storage);
    if (line) {
        command->line = line;
        command->at = command->storage->items;
    }
}

static void note_nesting(Recording *recording, const Command *command) {

    if (command_runs(command, macro_shift) && !recording->inner_macro_depth) {
        recording->body->shifts = true;
    }
    if (command_is(command, OPENS_BODY)) {
        recording->depth++;
    } else if (command_is(command, CLOSES_BODY)) {
        recording->depth--;
    }
    if (command_runs(command, macro_define) && !recording->inner_macro_depth) {
        recording->inner_macro_depth = recording->depth;
    } else if (recording->depth < recording->inner_macro_depth) {
        recording->inner_macro_depth = 0;
    }
}

static void close_body(Assembler *assembler, Command *command) {
    Reader *reader = &assembler->reader;
    const Recording finished = reader->recording;
    // The separator is left out, or `rrca:endr` would leave what looks like a label.
    const bool ends_recorded_line = finished.sequence == command->line->sequence;
    if (command->follows_colon && ends_recorded_line) {
        record(reader, command, command->start - 1);
    } else {
        record(reader, command,
               tokens_from(command->start, command->line->text + command->span.offset));
    }
    reader->recording.body = NULL;
    if (reader->frame->body && command->line->sequence != finished.span.line->sequence &&
        command->at->kind != TOKEN_END) {
        finish_line(reader, command, &finished);
    }
    if (command->at->sign == ':' && command->at->kind != TOKEN_SEPARATOR) {
        (void)report_error(assembler->diagnostics, command->span,
                           "no statement may follow '%s' in this dialect",
                           command->operation->text);
    }
    if (finished.finish) {
        finished.finish(assembler, command, finished.state);
    }
}

void recording_take(Assembler *assembler, Command *command) {
    Recording *recording = &assembler->reader.recording;
    if (command_is(command, CLOSES_BODY) && recording->depth == 0) {
        close_body(assembler, command);
        return;
    }
    if (recording->sequence != command->line->sequence) {
        record(&assembler->reader, command, tokens_line_end(command->start));
    }
    if (!recording->finish && command->label) { // The body is lost to an error.
        label_excuse(&assembler->resolver, command->label);
    }
    note_nesting(recording, command);
}
