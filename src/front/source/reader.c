#include "front/source/reader.h"

#include "base/limits.h"
#include "front/macro/substitute.h"
#include "front/parse/tokens.h"
#include "resolve/symbol/scope.h"

#include <string.h>

static void list_line(Reader *reader, const Line *line, const Token *tokens) {
    Arena *arena = reader->resolver->arena;
    ListedLine listed = {
        .line = line, .in_test = reader->resolver->layout.in_test, .unlisted = reader->unlisted};
    if (reader->recording.body) {
        listed.role = LINE_RECORDED;
    } else if (reader_is_skipping(reader)) {
        listed.role = LINE_SKIPPED;
    }
    listed.token_count = tokens ? (uint32_t)(tokens_line_end(tokens) - tokens) : 0;
    ListedToken *kept = ARENA_ARRAY(arena, ListedToken, listed.token_count);
    for (uint32_t i = 0; i < listed.token_count; i++) {
        const Span span = token_span(&tokens[i], line);
        kept[i] = (ListedToken){span.offset, span.length, tokens[i].kind};
    }
    listed.tokens = kept;
    VECTOR_PUSH(arena, &reader->resolver->program->lines, listed);
}

// Gives a line its place in the order of reading.
static const Line *enter_line(Reader *reader, const Frame *frame, Line *line, const Token *tokens) {
    line->origin = frame->origin;
    line->sequence = ++reader->sequence;
    if (reader->keeps_lines) {
        list_line(reader, line, tokens);
    }
    return line;
}

static Line *new_line(const Reader *reader, const char *text, uint32_t number) {
    Line *line = ARENA_NEW(reader->resolver->arena, Line);
    line->text = text;
    line->number = number;
    return line;
}

static void begin_turn(Reader *reader, Frame *frame) {
    const OriginKind kind = frame->origin->kind;
    frame->index = 0;
    frame->has_scope =
        kind != ORIGIN_FILE || reader->language->dialect.scope.locals == LOCALS_IN_FILE;
    if (frame->has_scope) {
        scope_enter_expansion(reader->resolver, kind == ORIGIN_LOOP ? SCOPE_LOOP : SCOPE_MACRO);
    }
}

static Frame *push(Reader *reader, Origin origin) {
    Arena *arena = reader->resolver->arena;
    const Frame *outer = reader->frame;
    const uint32_t depth = outer ? outer->depth + 1 : 0;
    const uint32_t include_depth = outer ? outer->include_depth + (origin.kind == ORIGIN_FILE) : 0;
    if (depth > LIMIT_NESTING_DEPTH || include_depth > LIMIT_INCLUDE_DEPTH) {
        const bool is_file = include_depth > LIMIT_INCLUDE_DEPTH;
        (void)report_fatal(reader->resolver->diagnostics, origin.site,
                           "%s are nested deeper than the limit of %d; is the recursion endless?",
                           is_file ? "includes" : "macros and loops",
                           is_file ? LIMIT_INCLUDE_DEPTH : LIMIT_NESTING_DEPTH);
        return NULL;
    }
    Origin *kept = ARENA_NEW(arena, Origin);
    *kept = origin;

    // A frame that is used again keeps the room of its vectors.
    Frame *frame = reader->unused_frames ? reader->unused_frames : ARENA_NEW(arena, Frame);
    reader->unused_frames = frame->outer;
    *frame = (Frame){.outer = reader->frame,
                     .origin = kept,
                     .depth = depth,
                     .include_depth = include_depth,
                     .call = outer ? outer->call : NULL,
                     .turn = outer ? outer->turn : 0,
                     .outer_conditions = reader->conditions.count,
                     .bindings = {frame->bindings.items, 0, frame->bindings.capacity},
                     .tokens = frame->tokens};
    reader->frame = frame;
    begin_turn(reader, frame);
    return frame;
}

bool reader_note_input(Reader *reader, LoadedFile *file) {
    if (file->last_user == reader) {
        return false;
    }
    file->last_user = reader;
    VECTOR_PUSH(reader->resolver->arena, &reader->resolver->program->inputs, file->path->text);
    return true;
}

Frame *reader_push_file(Reader *reader, LoadedFile *file, Span site) {
    Frame *frame = push(reader, (Origin){ORIGIN_FILE, &file->source, site, NULL, 0});
    if (!frame) {
        return NULL;
    }
    frame->file = file;
    file->state->last_includer = reader->module;
    frame->next = file->source.text;
    frame->is_repeat = !reader_note_input(reader, file);
    if (!file->contents.data) {
        const Span start = {.line = enter_line(reader, frame, new_line(reader, "\n", 1), NULL)};
        (void)report_fatal(reader->resolver->diagnostics, start, "cannot assemble '%s': %s",
                           file->source.path, file->contents.problem);
    }
    return frame;
}

Frame *reader_push_body(Reader *reader, const Body *body, OriginKind kind, Span site,
                        const char *name) {
    const Frame *shifter = reader->frame->shifter;
    const uint32_t call_number = kind == ORIGIN_MACRO ? reader->macro_calls++ : 0;
    Frame *frame = push(reader, (Origin){kind, body->file, site, name, call_number});
    if (frame) {
        frame->body = body;
        if (kind == ORIGIN_LOOP) {
            frame->shifter = shifter;
        } else if (body->shifts) {
            frame->shifter = frame;
        }
    }
    return frame;
}

static void report_open_comment(Reader *reader, const Frame *frame) {
    const char *comment = frame->comment.start;
    const char *start = frame->origin->file->text;
    uint32_t number = 1;
    for (const char *at = start; at < comment; at++) {
        if (*at == '\n') {
            number++;
            start = at + 1;
        }
    }
    const Line *line = enter_line(reader, frame, new_line(reader, start, number), NULL);
    (void)report_fatal(reader->resolver->diagnostics, span_between(line, comment, comment + 1),
                       "this block comment is never closed");
}

// Returns NULL at the end of the file, or at a line that is too long for the lexer to be given it.
static inline const char *next_file_text(Reader *reader, Frame *frame) {
    const SourceFile *file = frame->origin->file;
    const char *text = frame->next;
    const size_t left = (size_t)(file->text + file->size - text);
    if (left == 0) {
        if (frame->comment.start) {
            report_open_comment(reader, frame);
        }
        return NULL;
    }
    frame->next = (const char *)memchr(text, '\n', left) + 1;
    frame->number++;
    const size_t length = (size_t)(frame->next - 1 - text);
    if (frame->is_repeat) {
        reader->resolver->work += length + WORK_PER_LINE;
    }
    if (length > LIMIT_LINE_LENGTH && text[strspn(text, " \t")] != ';') {
        macros_report_long_line(
            reader->macros, enter_line(reader, frame, new_line(reader, text, frame->number), NULL));
        return NULL;
    }
    while (*text == '\f') { // A page break is no indentation.
        text++;
    }
    return text;
}

// Unless a listing wants them, lines without a statement are passed over here.
static const Line *next_file_line(Reader *reader, Frame *frame, bool wants_all) {
    for (const char *text = NULL; (text = next_file_text(reader, frame));) {
        if (!wants_all && lexer_is_empty_line(&reader->language->lexer, text, &frame->comment)) {
            continue;
        }
        const SourceFile *file = frame->origin->file;
        const bool is_padded = file->text + file->size - frame->next >= CHUNK_LENGTH;
        lexer_read_line(&reader->language->lexer, text, is_padded, frame->origin, &frame->comment,
                        &frame->tokens);
        if (wants_all || frame->tokens.count > 1) {
            Line *line = new_line(reader, text, frame->number);
            const Text code =
                snippet_between(frame->tokens.items, &VECTOR_LAST(&frame->tokens)).text;
            line->start = (uint32_t)(code.start - text);
            line->end = (uint32_t)(text_end(code) - text);
            frame->rest = frame->tokens.items;
            return enter_line(reader, frame, line, frame->rest);
        }
    }
    return NULL;
}

// SHIFT changes a macro's parameters from turn to turn, so they stay as names in the loops that it
// records, and are replaced when those run.
static Bindings bindings_in_force(const Reader *reader, const Frame *frame) {
    Bindings bindings = {.inner = &frame->bindings,
                         .defers_joins = reader->recording.body != NULL,
                         .pasting = frame->body->pasting};
    const bool records_loop = reader->recording.body && reader->recording.is_loop;
    if (frame->shifter == frame && records_loop) {
        bindings.inner = NULL;
    } else if (frame->shifter && frame->shifter != frame && !records_loop) {
        bindings.outer = &frame->shifter->bindings;
    }
    return bindings;
}

static const Line *next_body_line(Reader *reader, Frame *frame) {
    if (frame->index == frame->body->lines.count) {
        return NULL;
    }
    const BodyLine *recorded = &frame->body->lines.items[frame->index++];
    const Bindings bindings = bindings_in_force(reader, frame);
    Line *line = NULL;
    if (frame->bindings.count || bindings.outer || frame->body->has_joins) {
        line = substitute_line(reader->macros, &bindings, recorded->line, recorded->tokens,
                               &frame->tokens);
    }
    frame->rest = line ? frame->tokens.items : recorded->tokens;
    if (!line) {
        line = ARENA_NEW(reader->resolver->arena, Line);
        *line = *recorded->line;
    }
    const uint32_t longer_end = line->end > recorded->line->end ? line->end : recorded->line->end;
    reader->resolver->work += longer_end + WORK_PER_LINE;
    if (reader->keeps_lines) { // Only a listing repeats the comment.
        reader->resolver->work += (line_length(line) - line->end) / 2;
    }
    return enter_line(reader, frame, line, frame->rest);
}

// Sets the frame's `line` and `rest`. Returns false at its end.
static inline bool next_line(Reader *reader, Frame *frame, bool wants_all) {
    frame->line = NULL;
    if (!frame->is_abandoned) {
        frame->line =
            frame->body ? next_body_line(reader, frame) : next_file_line(reader, frame, wants_all);
    }
    frame->rest_follows_colon = false;
    if (!frame->line || !resolver_spend(reader->resolver, 0, frame->line)) {
        frame->rest = NULL;
    }
    return frame->rest != NULL;
}

const Line *reader_take_line(Reader *reader, const Token **tokens) {
    Frame *frame = reader->frame;
    if (!tokens && frame->file) {
        frame->comment.start = NULL;
        const char *text = next_file_text(reader, frame);
        return text ? enter_line(reader, frame, new_line(reader, text, frame->number), NULL) : NULL;
    }
    if (!next_line(reader, frame, true)) {
        return NULL;
    }
    if (tokens) {
        *tokens = frame->rest;
    }
    frame->rest = NULL;
    return frame->line;
}

static const Token *peek_in_file(Reader *reader, const Frame *frame) {
    const SourceFile *file = frame->origin->file;
    OpenComment comment = frame->comment;
    TokenList *tokens = &reader->look_ahead;
    for (const char *text = frame->next; text < file->text + file->size;) {
        const size_t length = strcspn(text, "\n");
        reader->resolver->work += length / WORK_PER_LINE + 1;
        if (length > LIMIT_LINE_LENGTH) {
            return &end_of_tokens;
        }
        lexer_read_line(&reader->language->lexer, text, false, frame->origin, &comment, tokens);
        if (tokens->count > 1) {
            return tokens->items;
        }
        text += length + 1;
    }
    return NULL;
}

const Token *reader_next_statement(Reader *reader, bool only_this_file) {
    for (const Frame *frame = reader->frame; frame; frame = frame->outer) {
        if (frame->rest) {
            return frame->rest;
        }
        if (frame->body && frame->index < frame->body->lines.count) {
            return frame->body->lines.items[frame->index].tokens;
        }
        const Token *next = frame->body ? NULL : peek_in_file(reader, frame);
        if (next || (frame->file && only_this_file)) {
            return next;
        }
    }
    return NULL;
}

void reader_report_open(const Reader *reader, Span opener, const char *closer) {
    (void)report_error(reader->resolver->diagnostics, opener, "this '%.*s' has no matching %s",
                       (int)opener.length, opener.line->text + opener.offset, closer);
}

// A condition or a body must end in the file or the expansion that began it.
static void close_blocks(Reader *reader, const Frame *frame) {
    if (reader->recording.body) {
        reader_report_open(reader, reader->recording.span, "ENDM, or other end of its body");
        reader->recording.body = NULL;
        reader->resolver->incomplete = true;
        reader->conditions.count = frame->outer_conditions;
    }
    const bool may_stay_open =
        frame->is_abandoned ||
        (frame->body && reader->language->dialect.macro.expansion_ends_conditions);
    for (; reader->conditions.count > frame->outer_conditions; reader->conditions.count--) {
        if (!may_stay_open) {
            reader_report_open(reader, VECTOR_LAST(&reader->conditions).span, "ENDIF");
            reader->resolver->incomplete |= reader_is_skipping(reader);
        }
    }
}

static void end_turn(Reader *reader, Frame *frame) {
    close_blocks(reader, frame);
    if (frame->has_scope) {
        scope_leave_expansion(reader->resolver);
    }
    if (frame->next_turn &&
        resolver_spend(reader->resolver, WORK_PER_LINE, frame->origin->site.line) &&
        frame->next_turn(frame)) {
        begin_turn(reader, frame);
        return;
    }
    reader->frame = frame->outer;
    frame->outer = reader->unused_frames;
    reader->unused_frames = frame;
}

Frame *reader_next(Reader *reader) {
    while (reader->frame && !reader->resolver->diagnostics->stopped) {
        Frame *frame = reader->frame;
        if ((frame->rest && !frame->is_abandoned) ||
            next_line(reader, frame, reader->keeps_lines)) {
            return frame;
        }
        end_turn(reader, frame);
    }
    return NULL;
}
