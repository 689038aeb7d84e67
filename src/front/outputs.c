#include "front/outputs.h"

#include "base/limits.h"
#include "front/command.h"
#include "front/directives.h"
#include "resolve/layout/layout.h"

typedef struct LateSave {
    const Line *line;
    Arguments arguments;
} LateSave;

// The operands of a SAVE directive after its file name.
typedef struct SaveForm {
    const char *word; // that selects it, for SAVETAP
    bool has_title;
    size_t least;
    size_t most;
} SaveForm;

static const SaveForm save_forms[] = {
    [SAVE_BINARY] = {NULL, false, 1, 2},
    [SAVE_PAGES] = {NULL, false, 3, 3},
    [SAVE_HEX] = {NULL, false, 2, 3},
    [SAVE_AMSDOS] = {NULL, false, 2, 4},
    [SAVE_PLUS3DOS] = {NULL, false, 2, 5},
    [SAVE_SNAPSHOT] = {NULL, false, 0, 1},
    [SAVE_TAPE_EMPTY] = {NULL, false, 0, 0},
    [SAVE_TAPE_PROGRAM] = {NULL, false, 0, 1},
    [SAVE_TAPE_BASIC] = {"basic", true, 2, 4},
    [SAVE_TAPE_CODE] = {"code", true, 2, 4},
    [SAVE_TAPE_NUMBERS] = {"numbers", true, 2, 3},
    [SAVE_TAPE_CHARS] = {"chars", true, 2, 3},
    [SAVE_TAPE_HEADLESS] = {"headless", false, 2, 3},
    [SAVE_DISK_EMPTY] = {NULL, true, 0, 0},
    [SAVE_DISK_FILE] = {NULL, true, 2, 4},
};

static const char *read_path(Assembler *assembler, Command *command) {
    const Program *program = assembler->program;
    const Text name = command_file_name(assembler, command);
    if (program->outputs.count + program->saves.count > LIMIT_OUTPUT_FILES) {
        (void)report_fatal(assembler->diagnostics, command->span,
                           "the source writes more files than the limit of %d", LIMIT_OUTPUT_FILES);
    }
    return name.start ? sources_path_of(assembler->arena, name) : NULL;
}

static void add_statement(Assembler *assembler, const Command *command, StatementKind kind,
                          Expr *value, int32_t variant) {
    layout_add_directive(&assembler->resolver, command->line, kind,
                         (Arguments){.values = &value, .count = value != NULL, .variant = variant});
}

static size_t output_named(const Program *program, const char *path) {
    size_t index = 0;
    while (index < program->outputs.count && program->outputs.items[index].path &&
           strcmp(program->outputs.items[index].path, path) != 0) {
        index++;
    }
    return index;
}

// OUTPUT file [, t|a|r]: a file of this assembly can be appended to or rewound.
void output_begin(Assembler *assembler, Command *command) {
    Program *program = assembler->program;
    const char *path = read_path(assembler, command);
    const Text mode =
        command_accept(command, ',') ? command_rest(assembler, command) : (Text){"t", 1};
    if (!path) {
        return;
    }
    const size_t index = output_named(program, path);
    const bool is_new = index == program->outputs.count || !program->outputs.items[index].path;
    if (is_new ? !text_is(mode, "t") : !text_is(mode, "a") && !text_is(mode, "r")) {
        (void)command_fail(assembler, command, command->span,
                           is_new ? "adding to a file of an earlier run is not supported: '%s'"
                                  : "'%s' is written twice; add ,a to append to it",
                           path);
        return;
    }
    if (index == program->outputs.count) {
        VECTOR_PUSH(assembler->arena, &program->outputs, (Output){0});
    }
    program->outputs.items[index].path = path;
    program->outputs.items[index].span = command->span;
    assembler->output = index;
    program->in_source_order = program->in_source_order || !is_new;
    add_statement(assembler, command, STATEMENT_OUTPUT, NULL, (int32_t)index);
    if (text_is(mode, "r")) {
        add_statement(assembler, command, STATEMENT_SEEK, &(Expr){.kind = EXPR_VALUE}, false);
    }
}

void output_end(Assembler *assembler, Command *command) {
    add_statement(assembler, command, STATEMENT_OUTPUT, NULL, NO_OUTPUT);
}

void output_size(Assembler *assembler, Command *command) {
    int32_t size = 0;
    if (command_read_number(assembler, command, 0, LIMIT_IMAGE_SIZE, &size) &&
        layout_claim(&assembler->resolver, command->line, (uint32_t)size)) {
        assembler->program->outputs.items[assembler->output].least_size = (uint32_t)size;
    }
}

// With a sign, the offset counts from the current one.
void output_seek(Assembler *assembler, Command *command) {
    const char sign = *scan_blanks(command->at);
    const ExprList offset = command_values(assembler, command, 1, 1);
    if (offset.items) {
        add_statement(assembler, command, STATEMENT_SEEK, offset.items[0],
                      sign == '+' || sign == '-');
    }
}

static SaveKind read_tape_kind(Assembler *assembler, Command *command) {
    for (size_t kind = 0; kind < COUNT_OF(save_forms); kind++) {
        if (save_forms[kind].word &&
            command_accept_word(assembler, command, save_forms[kind].word)) {
            (void)command_accept(command, ',');
            return (SaveKind)kind;
        }
    }
    return SAVE_TAPE_PROGRAM;
}

// rasm's SAVE may go on, after the start and the length, with AMSDOS, DSK or TAPE.
static void refuse_medium(Assembler *assembler, Command *command) {
    const char *at = scan_operand_end(&assembler->syntax, command->at);
    at = *at == ',' ? scan_operand_end(&assembler->syntax, at + 1) : at;
    if (*at == ',') {
        const Text medium = text_between(at + 1, scan_operand_end(&assembler->syntax, at + 1));
        (void)command_fail(assembler, command, command_span_of(command, medium),
                           "saving as '%.*s' is not implemented; see -f amsdos", (int)medium.length,
                           medium.start);
    }
}

// Returns false after an error.
static bool read_save(Assembler *assembler, Command *command, Arguments *arguments) {
    Save save = {.kind = (SaveKind)command->directive->variant, .span = command->span};
    save.path = read_path(assembler, command);
    const bool has_more = command_accept(command, ',');
    save.kind = save.kind == SAVE_TAPE_PROGRAM ? read_tape_kind(assembler, command) : save.kind;
    const SaveForm *form = &save_forms[save.kind];
    if (form->has_title && has_more && !command->failed) {
        const char *mark = scan_blanks(command->at); // to replace or extend a file on a disk
        const bool has_mark = command_accept(command, '|') || command_accept(command, '&');
        const Text title = command_file_name(assembler, command);
        save.title = arena_printf(assembler->arena, "%.*s%.*s", has_mark, mark, (int)title.length,
                                  title.start ? title.start : "");
        (void)command_accept(command, ',');
    }
    if (command->directive->run == output_save_late) {
        refuse_medium(assembler, command);
    }
    const ExprList values = command_values(assembler, command, form->least, form->most);
    if (!values.items) {
        return false;
    }
    *arguments = (Arguments){.values = values.items,
                             .count = values.count,
                             .variant = (int32_t)assembler->program->saves.count};
    VECTOR_PUSH(assembler->arena, &assembler->program->saves, save);
    return true;
}

void output_save(Assembler *assembler, Command *command) {
    Arguments arguments;
    if (read_save(assembler, command, &arguments)) {
        layout_add_directive(&assembler->resolver, command->line, STATEMENT_SAVE, arguments);
    }
}

void output_save_late(Assembler *assembler, Command *command) {
    Arguments arguments;
    if (read_save(assembler, command, &arguments)) {
        const LateSave late = {command->line, *layout_keep_arguments(assembler->arena, arguments)};
        VECTOR_PUSH(assembler->arena, &assembler->late_saves, late);
    }
}

void outputs_finish(Assembler *assembler) {
    for (size_t i = 0; i < assembler->late_saves.count; i++) {
        const LateSave *late = &assembler->late_saves.items[i];
        layout_add_directive(&assembler->resolver, late->line, STATEMENT_SAVE, late->arguments);
    }
}
