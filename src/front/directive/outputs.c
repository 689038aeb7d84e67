// The directives that name output files, or save parts of memory to them.
#include "base/limits.h"
#include "front/directive/directive.h"
#include "host/path.h"

#include <string.h>

// The operands of a SAVE directive after its file name.
typedef struct SaveForm {
    const char *word; // This word selects it in SAVETAP.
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
    [SAVE_CPC_SNAPSHOT] = {NULL, false, 0, 1},
    [SAVE_CPC_CARTRIDGE] = {NULL, false, 0, 1},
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

// Holds the index of the output that is being written.
static const StateKind current_output = {sizeof(size_t), NULL};

static const char *read_path(Assembler *assembler, Command *command) {
    const Program *program = assembler->program;
    const Text name = command_file_name(command);
    if (program->outputs.count + program->saves.count > LIMIT_OUTPUT_FILES) {
        (void)report_fatal(assembler->diagnostics, command->span,
                           "the source writes more files than the limit of %d", LIMIT_OUTPUT_FILES);
    }
    return name.start ? sources_path_of(assembler->arena, name) : NULL;
}

const char *output_named_after(Arena *arena, const char *path, const char *extension) {
    const char *name = path_name(path);
    return arena_printf(arena, "%.*s%s", (int)(path_extension(path) - name), name, extension);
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
    const char *path =
        command_at_end(command) && command->directive->variant == OUTPUT_NEEDS_NO_NAME
            ? output_named_after(assembler->arena, assembler->reader.main_path, ".out")
            : read_path(assembler, command);
    const Text mode = command_accept(command, ',') ? command_rest(command).text : text_of("t");
    if (!path) {
        return;
    }
    const size_t index = output_named(program, path);
    const bool is_new = index == program->outputs.count || !program->outputs.items[index].path;
    if (is_new && !text_is(mode, "t")) {
        (void)command_fail(command, command->span,
                           "adding to a file of an earlier run is not supported: '%s'", path);
        return;
    }
    if (!is_new && !text_is(mode, "a") && !text_is(mode, "r")) {
        (void)command_fail(command, command->span, "'%s' is written twice; add ,a to append to it",
                           path);
        return;
    }
    if (index == program->outputs.count) {
        VECTOR_PUSH(assembler->arena, &program->outputs, (Output){0});
    }
    program->outputs.items[index].path = path;
    program->outputs.items[index].span = command->span;
    program->in_source_order |= !is_new;
    *(size_t *)assembler_state(assembler, &current_output) = index;
    add_statement(assembler, command, STATEMENT_OUTPUT, NULL, (int32_t)index);
    if (text_is(mode, "r")) {
        add_statement(assembler, command, STATEMENT_SEEK, &(Expr){.kind = EXPR_VALUE}, false);
    }
}

void output_end(Assembler *assembler, Command *command) {
    add_statement(assembler, command, STATEMENT_OUTPUT, NULL, NO_OUTPUT);
}

void output_size(Assembler *assembler, Command *command) {
    const size_t *output = assembler_state(assembler, &current_output);
    int32_t size = 0;
    if (command_number_at(command, 0, 0, LIMIT_IMAGE_SIZE, &size) &&
        layout_claim(&assembler->resolver, command->line, (uint32_t)size)) {
        assembler->program->outputs.items[*output].least_size = (uint32_t)size;
    }
}

// With a sign, the offset counts from the current one.
void output_seek(Assembler *assembler, Command *command) {
    const char sign = command->first_operand->sign;
    if (!command->failed) {
        add_statement(assembler, command, STATEMENT_SEEK, command_value(command, 0),
                      sign == '+' || sign == '-');
    }
}

static SaveKind read_tape_kind(Command *command) {
    for (size_t kind = 0; kind < COUNT_OF(save_forms); kind++) {
        if (save_forms[kind].word && command_accept_word(command, save_forms[kind].word)) {
            (void)command_accept(command, ',');
            return (SaveKind)kind;
        }
    }
    return SAVE_TAPE_PROGRAM;
}

// `|` before a title replaces a file on a disk, and `&` extends it.
static const char *read_title(Command *command) {
    const char *mark = command->at->text;
    const bool has_mark = command_accept(command, '|') || command_accept(command, '&');
    const Text title = command_file_name(command);
    (void)command_accept(command, ',');
    return arena_printf(command_resolver(command)->arena, "%.*s%.*s", has_mark ? 1 : 0, mark,
                        (int)title.length, title.start ? title.start : "");
}

Save output_read_save(Assembler *assembler, Command *command) {
    const Save save = {.kind = (SaveKind)command->directive->variant,
                       .span = command->span,
                       .path = read_path(assembler, command)};
    (void)command_accept(command, ',');
    return save;
}

Arguments output_add_save(Command *command, Save save) {
    Resolver *resolver = command_resolver(command);
    const Arguments arguments = {.values = command->operands.items,
                                 .count = command->operands.count,
                                 .variant = (int32_t)resolver->program->saves.count};
    command_bind_all(command);
    VECTOR_PUSH(resolver->arena, &resolver->program->saves, save);
    return arguments;
}

void output_save_here(Command *command, Save save) {
    layout_add_directive(command_resolver(command), command->line, STATEMENT_SAVE,
                         output_add_save(command, save));
}

void output_save(Assembler *assembler, Command *command) {
    Save save = output_read_save(assembler, command);
    const bool has_more = !command->failed && command->at[-1].sign == ',';
    if (save.kind == SAVE_TAPE_PROGRAM) {
        save.kind = read_tape_kind(command);
    }
    const SaveForm *form = &save_forms[save.kind];
    if (form->has_title && has_more) {
        save.title = read_title(command);
    }
    if (command_operands(command, form->least, form->most)) {
        output_save_here(command, save);
    }
}
