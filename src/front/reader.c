#include "front/reader.h"

#include "base/limits.h"
#include "front/blocks.h"
#include "front/substitute.h"
#include "resolve/symbol/scope.h"

static Line *new_line(Assembler *assembler, const Origin *origin, const char *text,
                      uint32_t number) {
    Line *line = ARENA_NEW(assembler->arena, Line);
    *line = (Line){text, origin, number, ++assembler->sequence};
    if (assembler->options->keep_lines) {
        ListedLine listed = {line, LINE_ASSEMBLED, assembler->resolver.layout.in_test,
                             assembler->unlisted};
        if (assembler->recording.body || assembler_is_skipping(assembler)) {
            listed.role = assembler->recording.body ? LINE_RECORDED : LINE_SKIPPED;
        }
        VECTOR_PUSH(assembler->arena, &assembler->program->lines, listed);
    }
    return line;
}

static bool check_length(Assembler *assembler, const Line *line, size_t length) {
    if (length > LIMIT_LINE_LENGTH) {
        (void)report_fatal(assembler->diagnostics, (Span){.line = line},
                           "the line is, or expands to, more than the limit of %d MB",
                           LIMIT_LINE_LENGTH / MEGABYTE);
    }
    return length <= LIMIT_LINE_LENGTH;
}

static const char *copy_as_line(Arena *arena, Text text) {
    char *copy = arena_alloc(arena, text.length + 2);
    memcpy(copy, text.start, text.length);
    copy[text.length] = '\n';
    return copy;
}

const Line *reader_rewrite_line(Assembler *assembler, const Line *line, Text text) {
    if (!check_length(assembler, line, text.length) ||
        !resolver_spend(&assembler->resolver, text.length / WORK_PER_LINE, line)) {
        return NULL;
    }
    Line *rewritten = ARENA_NEW(assembler->arena, Line);
    *rewritten = *line;
    rewritten->text = copy_as_line(assembler->arena, text);
    return rewritten;
}

static void begin_turn(Assembler *assembler, Frame *frame) {
    const OriginKind kind = frame->origin->kind;
    frame->index = 0;
    frame->has_scope = kind != ORIGIN_FILE || assembler->dialect.locals == LOCALS_IN_FILE;
    if (frame->has_scope) {
        scope_enter_expansion(&assembler->resolver, kind == ORIGIN_LOOP ? SCOPE_LOOP : SCOPE_MACRO);
    }
}

static Frame *push(Assembler *assembler, Origin origin) {
    const Frame *outer = assembler->frame;
    const uint32_t depth = outer ? outer->depth + 1 : 0;
    const uint32_t include_depth = outer ? outer->include_depth + (origin.kind == ORIGIN_FILE) : 0;
    if (depth > LIMIT_NESTING_DEPTH || include_depth > LIMIT_INCLUDE_DEPTH) {
        const bool is_file = include_depth > LIMIT_INCLUDE_DEPTH;
        (void)report_fatal(assembler->diagnostics, origin.site,
                           "%s are nested deeper than the limit of %d; is the recursion endless?",
                           is_file ? "includes" : "macros and loops",
                           is_file ? LIMIT_INCLUDE_DEPTH : LIMIT_NESTING_DEPTH);
        return NULL;
    }
    Origin *kept = ARENA_NEW(assembler->arena, Origin);
    *kept = origin;
    Frame *frame =
        assembler->unused_frames ? assembler->unused_frames : ARENA_NEW(assembler->arena, Frame);
    assembler->unused_frames = frame->outer;
    *frame = (Frame){.outer = assembler->frame,
                     .origin = kept,
                     .depth = depth,
                     .include_depth = include_depth,
                     .turn = outer ? outer->turn : 0,
                     .outer_conditions = assembler->conditions.count,
                     .bindings = {frame->bindings.items, 0, frame->bindings.capacity}};
    assembler->frame = frame;
    begin_turn(assembler, frame);
    return frame;
}

bool reader_note_input(Assembler *assembler, LoadedFile *file) {
    if (file->last_user == assembler) {
        return false;
    }
    file->last_user = assembler;
    VECTOR_PUSH(assembler->arena, &assembler->program->inputs, file->path->text);
    return true;
}

static void report_open_comment(Assembler *assembler, const Origin *origin, const char *comment) {
    const char *start = origin->file->text;
    uint32_t number = 1;
    for (const char *at = start; at < comment; at++) {
        number += *at == '\n';
        start = *at == '\n' ? at + 1 : start;
    }
    const Line *line = new_line(assembler, origin, start, number);
    (void)report_fatal(assembler->diagnostics, span_between(line, comment, comment + 1),
                       "this block comment is never closed");
}

Frame *reader_push_file(Assembler *assembler, LoadedFile *file, Span site) {
    const SourceFile *source = sources_prepare(assembler->sources, file, &assembler->syntax);
    Frame *frame = push(assembler, (Origin){ORIGIN_FILE, source, site, NULL});
    if (!frame) {
        return NULL;
    }
    frame->file = file;
    file->state->last_includer = assembler;
    frame->next = source->cleaned;
    frame->is_repeat = !reader_note_input(assembler, file);
    if (!file->contents.data) {
        const Span start = {.line = new_line(assembler, frame->origin, "\n", 1)};
        (void)report_fatal(assembler->diagnostics, start, "cannot assemble '%s': %s", source->path,
                           file->contents.problem);
    } else if (file->open_comment) {
        report_open_comment(assembler, frame->origin, file->open_comment);
    }
    return frame;
}

Frame *reader_push_body(Assembler *assembler, const Body *body, OriginKind kind, Span site,
                        const char *name) {
    const Frame *shifter = assembler->frame->shifter;
    Frame *frame = push(assembler, (Origin){kind, body->file, site, name});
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

// Unless a listing wants them, lines without a statement cost no more than finding their end.
static const Line *next_file_line(Assembler *assembler, Frame *frame, bool wants_all) {
    const SourceFile *file = frame->origin->file;
    const char *file_end = file->cleaned + file->size;
    while (frame->next < file_end) {
        const char *text = frame->next;
        const char *end = memchr(text, '\n', (size_t)(file_end - text));
        const size_t length = (size_t)(end - text);
        frame->next = end + 1;
        frame->number++;
        assembler->resolver.work += frame->is_repeat ? length + WORK_PER_LINE : 0;
        while (*text == '\f') {
            text++;
        }
        const bool is_empty = scan_at_line_end(scan_blanks(text));
        if (wants_all || !is_empty) {
            const Line *line = new_line(assembler, frame->origin, text, frame->number);
            return is_empty || check_length(assembler, line, length) ? line : NULL;
        }
    }
    return NULL;
}

// SHIFT changes a macro's parameters from turn to turn, so they stay as names in its loops.
static const BindingList *bindings_in_force(Assembler *assembler, Frame *frame) {
    static const BindingList none = {0};
    if (!frame->shifter) {
        return &frame->bindings;
    }
    if (assembler->recording.body && assembler->recording.is_loop) {
        return frame == frame->shifter ? &none : &frame->bindings;
    }
    if (frame == frame->shifter) {
        return &frame->bindings;
    }
    const BindingList *const lists[] = {&frame->shifter->bindings, &frame->bindings};
    frame->all_bindings.count = 0;
    for (size_t list = 0; list < COUNT_OF(lists); list++) {
        assembler->resolver.work += lists[list]->count;
        for (size_t i = 0; i < lists[list]->count; i++) {
            VECTOR_PUSH(assembler->arena, &frame->all_bindings, lists[list]->items[i]);
        }
    }
    return &frame->all_bindings;
}

static const Line *next_body_line(Assembler *assembler, Frame *frame) {
    if (frame->index == frame->body->lines.count) {
        return NULL;
    }
    const BodyLine *recorded = &frame->body->lines.items[frame->index++];
    Line *line = new_line(assembler, frame->origin, recorded->text, recorded->number);
    Text text = {recorded->text, recorded->length};
    assembler->resolver.work += text.length + WORK_PER_LINE;
    const BindingList *bindings = bindings_in_force(assembler, frame);
    if ((bindings->count || frame->body->has_open_joins || frame->body->has_open_backquotes) &&
        substitute_parameters(assembler, bindings, &text)) {
        if (!check_length(assembler, line, text.length)) {
            return NULL;
        }
        line->text = copy_as_line(assembler->arena, text);
        assembler->resolver.work +=
            text.length > recorded->length ? text.length - recorded->length : 0;
    }
    return line;
}

static const Line *next_line(Assembler *assembler, Frame *frame, bool wants_all) {
    if (frame->is_abandoned) {
        return NULL;
    }
    const Line *line = frame->body ? next_body_line(assembler, frame)
                                   : next_file_line(assembler, frame, wants_all);
    return line && resolver_spend(&assembler->resolver, 0, line) ? line : NULL;
}

const Line *reader_take_line(Assembler *assembler) {
    return next_line(assembler, assembler->frame, true);
}

static void end_turn(Assembler *assembler, Frame *frame) {
    blocks_check_frame(assembler, frame);
    if (frame->has_scope) {
        scope_leave_expansion(&assembler->resolver);
    }
    if (frame->next_turn &&
        resolver_spend(&assembler->resolver, WORK_PER_LINE, frame->origin->site.line) &&
        frame->next_turn(assembler, frame)) {
        begin_turn(assembler, frame);
        return;
    }
    assembler->frame = frame->outer;
    frame->outer = assembler->unused_frames;
    assembler->unused_frames = frame;
}

bool reader_next(Assembler *assembler, Command *command) {
    while (assembler->frame && !assembler->diagnostics->stopped) {
        Frame *frame = assembler->frame;
        if (!frame->rest || frame->is_abandoned) {
            frame->line = next_line(assembler, frame, assembler->options->keep_lines);
            frame->rest = frame->line ? frame->line->text : NULL;
            frame->rest_follows_colon = false;
            frame->expanded_end = frame->rest;
        }
        if (frame->rest) {
            command->line = frame->line;
            command->start = frame->rest;
            command->follows_colon = frame->rest_follows_colon;
            command->expanded_end = frame->expanded_end;
            assembler->parser.turn = frame->turn;
            frame->rest = NULL;
            return true;
        }
        end_turn(assembler, frame);
    }
    return false;
}
