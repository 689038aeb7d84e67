// SAVENEX makes a file for the Spectrum Next in steps, from OPEN to CLOSE. Each becomes a Save.
#include "dialect/sjasmplus/savenex.h"

#include "resolve/layout/paging.h"

typedef struct NexForm {
    const char *word;
    const char *second_word; // This may be NULL.
    NexStep step;
    size_t least;
    size_t most;
} NexForm;

// clang-format off
static const NexForm forms[] = {
    {"core",    NULL,      NEX_STEP_CORE,            3, 3},
    {"cfg",     NULL,      NEX_STEP_CONFIGURE,       1, 4},
    {"cfg3",    NULL,      NEX_STEP_CONFIGURE_1_3,   1, 4},
    {"bar",     NULL,      NEX_STEP_BAR,             2, 5},
    {"palette", "none",    NEX_STEP_NO_PALETTE,      0, 0},
    {"palette", "default", NEX_STEP_DEFAULT_PALETTE, 0, 0},
    {"palette", "mem",     NEX_STEP_PALETTE,         2, 2},
    {"palette", "bmp",     NEX_STEP_BITMAP_PALETTE,  0, 0},
    {"screen",  "bmp",     NEX_STEP_BITMAP,          0, 2},
    {"screen",  "l2",      NEX_STEP_LAYER_2,         0, 4},
    {"screen",  "l2_320",  NEX_STEP_LAYER_2_320,     0, 4},
    {"screen",  "l2_640",  NEX_STEP_LAYER_2_640,     0, 4},
    {"screen",  "lr",      NEX_STEP_LOW_RES,         0, 4},
    {"screen",  "scr",     NEX_STEP_ULA,             0, 0},
    {"screen",  "shc",     NEX_STEP_HIGH_COLOUR,     0, 0},
    {"screen",  "shr",     NEX_STEP_HIGH_RES,        0, 1},
    {"screen",  "tile",    NEX_STEP_TILES,           4, 5},
    {"copper",  NULL,      NEX_STEP_COPPER,          2, 2},
    {"bank",    NULL,      NEX_STEP_BANKS,           1, MANY},
    {"auto",    NULL,      NEX_STEP_USED_BANKS,      0, 2},
};
// clang-format on

// Holds the path of the file that is open, or NULL.
static const StateKind open_path = {sizeof(const char *), NULL};

static void open_file(Assembler *assembler, Command *command, const char **path) {
    Save save = output_read_save(assembler, command);
    save.nex_step = NEX_STEP_OPEN;
    if (*path) {
        (void)command_fail(command, command->span, "'%s' is still open; SAVENEX CLOSE ends it",
                           *path);
    }
    *path = save.path;
    if (command_operands(command, 0, 4)) {
        output_save_here(command, save);
    }
}

// Reads a file name, and gives the step the contents of that file.
static bool read_file(Assembler *assembler, Command *command, Save *save) {
    const LoadedFile *file = files_find_binary(assembler, command);
    if (!file ||
        !layout_claim(&assembler->resolver, command->line, (uint32_t)file->contents.size)) {
        return false;
    }
    save->bytes = (const uint8_t *)file->contents.data;
    save->size = (uint32_t)file->contents.size;
    return true;
}

// The files that CLOSE names are added to the end, for the program to read.
static void close_file(Assembler *assembler, Command *command, Save save) {
    save.nex_step = NEX_STEP_APPEND;
    for (bool more = !command_at_end(command); more && read_file(assembler, command, &save);
         more = command_accept(command, ',')) {
        output_save_here(command, save);
    }
}

static const NexForm *read_form(Command *command) {
    for (const NexForm *form = forms; form < forms + COUNT_OF(forms); form++) {
        if (token_is_word(command->at, form->word) &&
            (!form->second_word || token_is_word(command->at + 1, form->second_word))) {
            command->at += form->second_word ? 2 : 1;
            return form;
        }
    }
    (void)command_fail(command, command_span_of(command, command_rest(command).text),
                       "unknown form of SAVENEX; there are OPEN, CORE, CFG, CFG3, BAR, PALETTE, "
                       "SCREEN, COPPER, BANK, AUTO and CLOSE");
    return NULL;
}

static void add_form(Assembler *assembler, Command *command, const NexForm *form, Save save) {
    save.nex_step = form->step;
    if (form->step == NEX_STEP_BITMAP || form->step == NEX_STEP_BITMAP_PALETTE) {
        if (!read_file(assembler, command, &save)) {
            return;
        }
        (void)command_accept(command, ',');
    }
    if (command_operands(command, form->least, form->most)) {
        output_save_here(command, save);
    }
}

void savenex(Assembler *assembler, Command *command) {
    const char **path = assembler_state(assembler, &open_path);
    const Device *device = paging_device(assembler->program, &assembler->resolver.paging);
    Save save = {.kind = SAVE_NEX, .span = command->span, .path = *path};
    if (!device->region || strcmp(device->name, "ZXSPECTRUMNEXT") != 0 ||
        device->page_size * device->page_count !=
            machine_paged_size(&MACHINE_MODELS[MACHINE_NEXT])) {
        (void)command_fail(command, command->span, "SAVENEX needs DEVICE ZXSPECTRUMNEXT");
    } else if (command_accept_word(command, "open")) {
        open_file(assembler, command, path);
    } else if (!*path) {
        (void)command_fail(command, command->span, "no file is open; SAVENEX OPEN comes first");
    } else if (token_is_word(command->at, "close")) {
        command->at++;
        close_file(assembler, command, save);
        *path = NULL;
    } else {
        const NexForm *form = read_form(command);
        if (form) {
            add_form(assembler, command, form, save);
        }
    }
}

// sjasmplus sums the header as it was at OPEN, so no reader could confirm its result.
void savenex_warn_of_checksums(const Program *program, Diagnostics *diagnostics) {
    for (size_t i = 0; i < program->saves.count; i++) {
        const Save *save = &program->saves.items[i];
        if (save->kind == SAVE_NEX && save->nex_step == NEX_STEP_CONFIGURE_1_3 && save->arguments &&
            save->arguments->values[0]->value.number != 0) {
            (void)report_warning(diagnostics, WARNING_DIALECT, save->span,
                                 "this checksum is of the finished file, and so differs from that "
                                 "of sjasmplus 1.23.1");
        }
    }
}
