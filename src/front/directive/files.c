// The directives that bring in other files, or end the source.
#include "front/check/check.h"
#include "front/directive/directive.h"
#include "resolve/eval/bind.h"
#include "resolve/eval/guess.h"
#include "resolve/link/branches.h"

#include <string.h>

// These are in the units of LIMIT_WORK.
enum { WORK_OF_SEARCH = 64, WORK_OF_FOLDER = 512, WORK_OF_FAILED_SEARCH = 4096 };

enum { LONGEST_OLD_EXTENSION = 3 };

static SearchPlaces places_to_search(const Reader *reader, const Command *command) {
    const Origin *naming = command->at->origin ? command->at->origin : command->line->origin;
    const Frame *frame = reader->frame;
    while (!frame->file) {
        frame = frame->outer;
    }
    const SearchOptions *options = &reader->language->dialect.search;
    SearchPlaces places = {.naming_file = naming->file->path,
                           .line_file = command->line->origin->file->path,
                           .main_file = reader->main_path,
                           .calling_file = frame->origin->file->path,
                           .added_folders = reader->folders,
                           .last_folder_first = options->last_folder_first};
    if (options->own_folder_last) {
        places.order = SEARCH_WORKING_OPTIONS_OWN;
    } else if (options->brackets_put_own_folder_last && command->at->sign == '<') {
        places.order = SEARCH_OPTIONS_WORKING_OWN;
    }
    return places;
}

// Old systems supply the extension of a source, and the TRS-80 writes it after a slash.
// `extensions` has those to try, with spaces between. Returns NULL if there is no such file.
static LoadedFile *find_by_old_name(Reader *reader, Text name, const SearchPlaces *places,
                                    const char *extensions) {
    Arena *arena = reader->resolver->arena;
    char *path = arena_copy(arena, name.start, name.length);
    StringList paths = {0};
    while (*extensions) {
        const Text extension = language_next_spelling(&extensions);
        VECTOR_PUSH(arena, &paths,
                    arena_printf(arena, "%s.%.*s", path, (int)extension.length, extension.start));
    }
    char *slash = strchr(path, '/');
    if (slash && slash > path && strlen(slash + 1) <= LONGEST_OLD_EXTENSION) {
        *slash = '.';
        VECTOR_PUSH(arena, &paths, path);
    }
    for (size_t i = 0; i < paths.count; i++) {
        LoadedFile *file =
            sources_find(reader->sources, text_of(paths.items[i]), READ_AS_TEXT, places);
        if (!file->contents.missing) {
            return file;
        }
        reader->resolver->work += WORK_OF_FAILED_SEARCH;
    }
    return NULL;
}

static LoadedFile *find_file(Reader *reader, Command *command, ReadMode mode,
                             const char *extensions) {
    const SearchPlaces places = places_to_search(reader, command);
    const Text name = command_file_name(command);
    if (!name.start) {
        return NULL;
    }
    LoadedFile *file = sources_find(reader->sources, name, mode, &places);
    reader->resolver->work += reader->folders.count * WORK_OF_FOLDER;
    if (file->contents.missing && extensions && !memchr(name.start, '.', name.length)) {
        LoadedFile *other = find_by_old_name(reader, name, &places, extensions);
        file = other ? other : file;
    }
    reader->resolver->work += file->contents.data ? WORK_OF_SEARCH : WORK_OF_FAILED_SEARCH;
    if (!file->contents.data) {
        if (!file->contents.missing) { // As an input, it is safe from being replaced by an output.
            (void)reader_note_input(reader, file);
        } else if (file->last_user != reader) {
            Arena *arena = reader->resolver->arena;
            file->last_user = reader;
            VECTOR_PUSH(arena, &reader->resolver->program->missing_inputs,
                        sources_path_of(arena, name));
        }
        (void)command_fail(command, command_span_of(command, name), "cannot read '%.*s': %s",
                           (int)name.length, name.start, file->contents.problem);
        return NULL;
    }
    return file;
}

void files_include(Assembler *assembler, Command *command) {
    Reader *reader = &assembler->reader;
    const IncludeForm form = command_accept_word(command, "once")
                                 ? INCLUDE_ONCE
                                 : (IncludeForm)command->directive->variant;
    LoadedFile *file =
        find_file(reader, command, READ_AS_TEXT, form == INCLUDE_LIBRARY ? "lib" : "mac asm");
    if (!file) {
        assembler->resolver.incomplete = true;
        return;
    }
    const bool is_once_only = form == INCLUDE_ONCE || file->state->is_once_only;
    if (!is_once_only || file->state->last_includer != reader->module) {
        (void)reader_push_file(reader, file, command->span);
    }
}

// Reads an offset or a length, if one is given. A negative one counts back from the end of the
// file.
static bool read_part(Command *command, int32_t available, int32_t *value) {
    if (!command_accept(command, ',') || command->at->sign == ',') {
        return true;
    }
    Expr *operand = command_operand(command);
    Resolver *resolver = command_resolver(command);
    if (!operand || !guess_value(resolver, bind_expr(resolver, operand, command->line),
                                 command->line, NULL, value)) {
        command->failed = true;
    } else if (*value > available || *value < -available) {
        (void)command_fail(command, expr_span(operand, command->line),
                           "%d goes past the end of the file, which has %d byte%s left here",
                           *value, available, available == 1 ? "" : "s");
    } else if (*value < 0) {
        *value += available;
    }
    return !command->failed;
}

LoadedFile *files_find_binary(Assembler *assembler, Command *command) {
    LoadedFile *file = find_file(&assembler->reader, command, READ_AS_BINARY, NULL);
    if (file) {
        (void)reader_note_input(&assembler->reader, file);
    }
    return file;
}

void files_add_part(Assembler *assembler, Command *command, LoadedFile *file, size_t start,
                    size_t size) {
    int32_t offset = 0;
    if (!read_part(command, (int32_t)size, &offset)) {
        return;
    }
    const int32_t rest = (int32_t)size - offset;
    int32_t length = rest;
    if (!read_part(command, rest, &length)) {
        return;
    }
    if (length == 0 && command->directive->variant == INCBIN_ZERO_IS_ALL) {
        length = rest;
    }
    Statement *statement =
        layout_add(&assembler->resolver, command->line, STATEMENT_BINARY, (uint32_t)length);
    statement->bytes = (uint8_t *)file->contents.data + start + offset;
    statement->path = file->path->text;
}

void files_incbin(Assembler *assembler, Command *command) {
    LoadedFile *file = files_find_binary(assembler, command);
    if (file) {
        files_add_part(assembler, command, file, 0, file->contents.size);
    }
}

void files_entry(Assembler *assembler, Command *command) {
    if (command->operands.count) {
        branches_note_entry(&assembler->resolver, command->operands.items[0], command->line);
    }
    const Expr *address = command_value(command, 0);
    if (address) {
        assembler->resolver.entry = expr_copy(assembler->arena, address);
        assembler->resolver.entry_line = command->line;
    }
}

void files_end(Assembler *assembler, Command *command) {
    check_end_of_source(&assembler->reader, command,
                        command->directive->variant == END_OF_FILE_ONLY);
    files_entry(assembler, command);
    for (Frame *frame = assembler->reader.frame; frame; frame = frame->outer) {
        frame->is_abandoned = true;
        if (frame->file && command->directive->variant == END_OF_FILE_ONLY) {
            break;
        }
    }
}
