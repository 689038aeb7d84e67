#include "dialect/sjasmplus/files.h"

#include "base/limits.h"
#include "resolve/symbol/symbols.h"

#include <string.h>

// A Hobeta file is a TR-DOS file after a header, which starts as its entry in a catalogue does.
enum {
    TRDOS_NAME_SIZE = 8,
    TRDOS_AT_SIZE = 11,
    TRDOS_AT_SECTORS = 13,
    TRDOS_AT_POSITION = 14,
    TRDOS_ENTRY_SIZE = 16,
    TRDOS_CATALOGUE_SIZE = 128 * TRDOS_ENTRY_SIZE,
    TRDOS_SECTOR_SIZE = 256,
    TRDOS_TRACK_SECTORS = 16,
    HOBETA_HEADER_SIZE = 17,
};

static size_t size_in_entry(const uint8_t *entry) {
    return entry[TRDOS_AT_SIZE] | (size_t)entry[TRDOS_AT_SIZE + 1] << 8;
}

// INCHOB file [, offset [, length]]
static void include_hobeta(Assembler *assembler, Command *command) {
    LoadedFile *file = files_find_binary(assembler, command);
    if (!file) {
        return;
    }
    const size_t size = file->contents.size;
    const uint8_t *header = (const uint8_t *)file->contents.data;
    if (size < HOBETA_HEADER_SIZE || size_in_entry(header) > size - HOBETA_HEADER_SIZE) {
        (void)command_fail(command, command->span, "'%s' is no Hobeta file", file->path->text);
        return;
    }
    files_add_part(assembler, command, file, HOBETA_HEADER_SIZE, size_in_entry(header));
}

// Whether the entry is that of a name such as "boot.B". A type may run on for two more characters.
static bool is_entry_of(const uint8_t *entry, Text name) {
    const char *dot = text_end(name);
    while (dot > name.start && *--dot != '.') {
    }
    const bool has_type = *dot == '.';
    const size_t stem = has_type ? (size_t)(dot - name.start) : name.length;
    const size_t type = has_type ? name.length - stem - 1 : 0;
    char wanted[TRDOS_AT_SIZE];
    memset(wanted, ' ', sizeof wanted);
    memcpy(wanted, name.start, stem < TRDOS_NAME_SIZE ? stem : TRDOS_NAME_SIZE);
    const size_t room = sizeof wanted - TRDOS_NAME_SIZE;
    memcpy(wanted + TRDOS_NAME_SIZE, dot + 1, type < room ? type : room);
    return memcmp(entry, wanted, type > 1 ? sizeof wanted : TRDOS_NAME_SIZE + 1) == 0;
}

// INCTRD disk, name [, offset [, length]]
static void include_from_disk(Assembler *assembler, Command *command) {
    LoadedFile *disk = files_find_binary(assembler, command);
    (void)command_accept(command, ',');
    const Text name = command_file_name(command);
    if (!disk || !name.start) {
        return;
    }
    const uint8_t *bytes = (const uint8_t *)disk->contents.data;
    const size_t catalogue = disk->contents.size < TRDOS_CATALOGUE_SIZE ? 0 : TRDOS_CATALOGUE_SIZE;
    for (const uint8_t *entry = bytes; entry < bytes + catalogue && *entry;
         entry += TRDOS_ENTRY_SIZE) {
        const size_t sector =
            entry[TRDOS_AT_POSITION] + (size_t)entry[TRDOS_AT_POSITION + 1] * TRDOS_TRACK_SECTORS;
        const size_t start = sector * TRDOS_SECTOR_SIZE;
        if (is_entry_of(entry, name) && start + size_in_entry(entry) <= disk->contents.size) {
            files_add_part(assembler, command, disk, start, size_in_entry(entry));
            return;
        }
    }
    (void)command_fail(command, command_span_of(command, name), "the disk '%s' has no file '%.*s'",
                       disk->path->text, (int)name.length, name.start);
}

static const char *read_title(Command *command) {
    const Text title = command_file_name(command);
    (void)command_accept(command, ',');
    return title.start ? arena_copy(command_resolver(command)->arena, title.start, title.length)
                       : "";
}

// SAVEHOB file, name, start [, length] stores whole sectors of memory.
static void save_hobeta(Assembler *assembler, Command *command) {
    Save save = output_read_save(assembler, command);
    save.title = read_title(command);
    int32_t start = 0;
    int32_t length = 0;
    (void)command_read_number(command, 0, UINT16_MAX, &start);
    if (command_accept(command, ',')) {
        (void)command_read_number(command, 0, ADDRESS_SPACE - start, &length);
    }
    if (command->failed) {
        return;
    }
    const int32_t rest = ADDRESS_SPACE - start;
    length = length ? length : rest;
    const int32_t stored = (length + TRDOS_SECTOR_SIZE - 1) / TRDOS_SECTOR_SIZE * TRDOS_SECTOR_SIZE;
    Expr values[] = {expr_of_number(start), expr_of_number(stored < rest ? stored : rest),
                     expr_of_number(length)};
    Expr *operands[] = {&values[0], &values[1], &values[2]};
    command->operands = (ExprList){operands, COUNT_OF(operands), COUNT_OF(operands)};
    output_save_here(command, save);
    command->operands = (ExprList){0};
}

// SAVECDT EMPTY|BASIC|CODE|HEADLESS file, ...
static void save_cpc_tape(Assembler *assembler, Command *command) {
    static const struct {
        const char *word;
        SaveKind kind;
        bool has_title;
        size_t most;
    } forms[] = {
        {"empty", SAVE_CDT_EMPTY, false, 0},
        {"basic", SAVE_CDT_BASIC, true, 2},
        {"code", SAVE_CDT_CODE, true, 3},
        {"headless", SAVE_CDT_HEADLESS, false, 4},
    };
    size_t form = 0;
    while (form < COUNT_OF(forms) && !command_accept_word(command, forms[form].word)) {
        form++;
    }
    if (form == COUNT_OF(forms)) {
        (void)command_fail(command, token_span(command->at, command->line),
                           "zedasm supports only EMPTY, BASIC, CODE and HEADLESS here");
        return;
    }
    Save save = output_read_save(assembler, command);
    save.kind = forms[form].kind;
    save.title = forms[form].has_title ? read_title(command) : NULL;
    if (!command_operands(command, forms[form].most ? 2 : 0, forms[form].most)) {
        return;
    }
    if (save.kind == SAVE_CDT_EMPTY) {
        (void)output_add_save(command, save);
    } else {
        output_save_here(command, save);
    }
}

// TAPOUT and HEXOUT copy the bytes that follow, until they are ended. Each holds the index of its
// Save plus one, or 0.
typedef struct Copies {
    size_t tape;
    size_t hex;
} Copies;

static const StateKind open_copies = {sizeof(Copies), NULL};

static size_t *copy_of(Assembler *assembler, const Command *command) {
    Copies *copies = assembler_state(assembler, &open_copies);
    return command->directive->variant == SAVE_TAPE_COPY ? &copies->tape : &copies->hex;
}

// TAPEND, or HEXEND [entry]
static void end_copy(Assembler *assembler, Command *command) {
    size_t *open = copy_of(assembler, command);
    if (!*open) {
        (void)command_fail_unmatched(
            command, command->directive->variant == SAVE_TAPE_COPY ? "TAPOUT" : "HEXOUT");
        return;
    }
    Save *save = &assembler->program->saves.items[*open - 1];
    *open = 0;
    save->end = data_add(&assembler->resolver, command->line, 0);
    if (command_number_at(command, 0, -1, UINT16_MAX, &save->numbers[0])) {
        save->number_count = 1;
    }
}

// TAPOUT file [, flag], or HEXOUT file
static void begin_copy(Assembler *assembler, Command *command) {
    Save save = output_read_save(assembler, command);
    if (save.kind == SAVE_TAPE_COPY && !command_at_end(command) &&
        command_read_number(command, 0, UINT8_MAX, &save.numbers[0])) {
        save.number_count = 1;
    }
    if (command->failed) {
        return;
    }
    save.first = data_add(&assembler->resolver, command->line, 0);
    size_t *open = copy_of(assembler, command);
    if (*open) {
        assembler->program->saves.items[*open - 1].end = save.first;
    }
    (void)output_add_save(command, save);
    *open = assembler->program->saves.count;
}

static const StateKind export_path = {sizeof(const char *), NULL};

// The file is named after the source that exports first. A symbol of no name holds the value,
// since pass 2 settles every symbol.
static void export_symbol(Assembler *assembler, Command *command) {
    const char **path = assembler_state(assembler, &export_path);
    if (!*path) {
        *path = output_named_after(assembler->arena, command->line->origin->file->path, ".exp");
    }
    for (size_t i = 0; i < command->operands.count; i++) {
        const char *name = command->operands.items[i]->name->text;
        const Save save = {.kind = SAVE_EXPORT,
                           .span = command->span,
                           .path = *path,
                           .title = name,
                           .symbol = symbols_new_anchor(&assembler->resolver, command->line,
                                                        command_value(command, i))};
        VECTOR_PUSH(assembler->arena, &assembler->program->saves, save);
    }
}

void sjasmplus_warn_of_builtin_data(Assembler *assembler) {
    const Program *program = assembler->program;
    Diagnostics *diagnostics = assembler->diagnostics;
    if (program->unset_graphics.line) {
        Diagnostic *warning =
            report_warning(diagnostics, WARNING_BUILTIN_DATA, program->unset_graphics,
                           "this takes zeros for the user-defined graphics at FF58h, where "
                           "sjasmplus has the ROM's letters A to U");
        report_note(diagnostics, warning, NOWHERE,
                    "unless the program prints those, add '; -Wno-builtin-data' to this line");
    }
    for (size_t i = 0; i < program->saves.count; i++) {
        if (program->saves.items[i].kind == SAVE_TAPE_PROGRAM) {
            (void)report_warning(diagnostics, WARNING_BUILTIN_DATA, program->saves.items[i].span,
                                 "this tape has zedasm's loader, so it differs from sjasmplus's");
        }
    }
}

// clang-format off
const Directive sjasmplus_file_directives[] = {
    {"inchob",  include_hobeta,    0,                    TOKENS(1),      BORROWED | EMITS},
    {"inctrd",  include_from_disk, 0,                    TOKENS(1),      BORROWED | EMITS},
    {"savehob", save_hobeta,       SAVE_HOBETA,          TOKENS(1),      BORROWED | NOT_IN_TEST},
    {"savecdt", save_cpc_tape,     0,                    TOKENS(1),      BORROWED | NOT_IN_TEST},
    {"tapout",  begin_copy,        SAVE_TAPE_COPY,       TOKENS(1),      BORROWED | NOT_IN_TEST},
    {"tapend",  end_copy,          SAVE_TAPE_COPY,       NOTHING,        BORROWED | NOT_IN_TEST | COMMON_WORD},
    {"hexout",  begin_copy,        SAVE_HEX_COPY,        TOKENS(1),      BORROWED | NOT_IN_TEST},
    {"hexend",  end_copy,          SAVE_HEX_COPY,        VALUES(0, 1),   BORROWED | NOT_IN_TEST | COMMON_WORD},
    {"output",  output_begin,      OUTPUT_NEEDS_NO_NAME, TOKENS(1),      NOT_IN_TEST | COMMON_WORD},
    {"export",  export_symbol,     0,                    NAMES(1, MANY), NOT_IN_TEST},
    {0},
};
// clang-format on
