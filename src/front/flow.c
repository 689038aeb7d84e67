// The directives that bring in other files, pass over text, or end the source.
#include "front/command.h"
#include "front/directives.h"
#include "front/reader.h"
#include "resolve/eval/bind.h"
#include "resolve/eval/guess.h"
#include "resolve/layout/layout.h"

// In the units of LIMIT_WORK.
enum { WORK_OF_SEARCH = 64, WORK_OF_FAILED_SEARCH = 4096 };

static LoadedFile *find_file(Assembler *assembler, Command *command, ReadMode mode,
                             const char *extension) {
    const Text name = command_file_name(assembler, command);
    if (!name.start) {
        return NULL;
    }
    const char *neighbour = command->line->origin->file->path;
    LoadedFile *file =
        sources_find(assembler->sources, name, mode, neighbour, assembler->main_path);
    if (file->contents.missing && extension && !memchr(name.start, '.', name.length)) {
        const char *full =
            arena_printf(assembler->arena, "%.*s%s", (int)name.length, name.start, extension);
        file = sources_find(assembler->sources, (Text){full, strlen(full)}, mode, neighbour,
                            assembler->main_path);
    }
    assembler->resolver.work += file->contents.data ? WORK_OF_SEARCH : WORK_OF_FAILED_SEARCH;
    if (!file->contents.data) {
        if (!file->contents.missing) { // so that no output replaces it
            (void)reader_note_input(assembler, file);
        }
        (void)command_fail(assembler, command, command_span_of(command, name),
                           "cannot read '%.*s': %s", (int)name.length, name.start,
                           file->contents.problem);
        return NULL;
    }
    return file;
}

void flow_include(Assembler *assembler, Command *command) {
    const IncludeForm form = command_accept_word(assembler, command, "once")
                                 ? INCLUDE_ONCE
                                 : (IncludeForm)command->directive->variant;
    LoadedFile *file =
        find_file(assembler, command, READ_AS_TEXT, form == INCLUDE_LIBRARY ? ".lib" : ".mac");
    if (!file) {
        assembler->resolver.incomplete = true;
    } else if ((form != INCLUDE_ONCE && !file->state->is_once_only) ||
               file->state->last_includer != assembler) {
        (void)reader_push_file(assembler, file, command->span);
    }
}

// Any other pragma is for a tool that zedasm is not, as in C.
void flow_pragma(Assembler *assembler, Command *command) {
    const Text text = text_between(command->at, scan_line_end(&assembler->syntax, command->at));
    command->at = text.start + text.length;
    if (text_is(text, "once") && assembler->frame->file) {
        assembler->frame->file->state->is_once_only = true;
    }
}

// A negative offset or length counts back from the end of the file.
static bool read_part(Assembler *assembler, Command *command, int32_t available, int32_t *value) {
    if (!command_accept(command, ',') || *scan_blanks(command->at) == ',') {
        return true;
    }
    Expr *operand = command_operand(assembler, command);
    Resolver *resolver = &assembler->resolver;
    command->failed =
        !operand || !guess_value(resolver, bind_expr(resolver, operand, command->line),
                                 command->line, NULL, value);
    if (!command->failed && (*value > available || *value < -available)) {
        (void)command_fail(assembler, command, expr_span(operand, command->line),
                           "%d goes past the end of the file, which has %d byte%s left here",
                           *value, available, available == 1 ? "" : "s");
    }
    *value += *value < 0 && !command->failed ? available : 0;
    return !command->failed;
}

void flow_incbin(Assembler *assembler, Command *command) {
    LoadedFile *file = find_file(assembler, command, READ_AS_BINARY, NULL);
    int32_t offset = 0;
    if (!file || !read_part(assembler, command, (int32_t)file->contents.size, &offset)) {
        return;
    }
    const int32_t rest = (int32_t)file->contents.size - offset;
    int32_t length = rest;
    if (read_part(assembler, command, rest, &length)) {
        length = length == 0 && command->directive->variant == INCBIN_ZERO_IS_ALL ? rest : length;
        Statement *statement =
            layout_add(&assembler->resolver, command->line, STATEMENT_BINARY, (uint32_t)length);
        statement->bytes = (uint8_t *)file->contents.data + offset;
        statement->path = file->path->text;
        (void)reader_note_input(assembler, file);
    }
}

void flow_entry(Assembler *assembler, Command *command) {
    const ExprList address = command_values(assembler, command, 0, 1);
    if (address.count) {
        assembler->resolver.entry = expr_copy(assembler->arena, address.items[0]);
        assembler->resolver.entry_line = command->line;
    }
}

void flow_end(Assembler *assembler, Command *command) {
    assembler->marks.seen |= command->operation->text[0] == '.' ? MARK_DOTTED_END : 0;
    flow_entry(assembler, command);
    for (Frame *frame = assembler->frame; frame; frame = frame->outer) {
        frame->is_abandoned = true;
        if (!frame->body && command->directive->variant == END_OF_FILE_ONLY) {
            break;
        }
    }
}

// `.comment *` ignores everything up to the end of the line that has the next `*`.
void flow_comment(Assembler *assembler, Command *command) {
    const char *opener = scan_blanks(command->at);
    const char stops[] = {*opener, '\n', '\0'};
    command->at = strchr(opener, '\n');
    for (const char *text = opener + 1; *opener != '\n' && text[strcspn(text, stops)] == '\n';) {
        const Line *line = reader_take_line(assembler);
        if (!line) {
            (void)command_fail(assembler, command, command->span, "this comment is never closed");
            return;
        }
        text = line_shown_text(line);
    }
}
