// Feeds any bytes to the readers of files that are not source: zedrun's loaders, its reader of
// symbol files, and zedasm's readers of .REL files and of the CPC discs that a source adds to.
//
// The first byte picks the name of the file, and so its reader. The second picks zedrun's machine,
// or the size of the file that is put on a disc.
// Snapshots, cartridges and discs are too large to mutate well, so in those "HOLE" and a length of
// three bytes, the lowest first, stand for that many zeros.
#include "cli/zedrun/load.h"
#include "emu/model.h"
#include "fuzz/fuzz.h"
#include "output/format/cpc/dsk.h"

#include <ctype.h>
#include <getopt.h>

enum { CHOICE_SIZE = 2, LARGEST_IMAGE = 320 * 1024, T_STATES_RUN = 400 };

typedef enum { READER_HEX, READER_REL, READER_SYMBOLS, READER_PROGRAM, READER_DISC } Reader;

// seeds.py relies on this order.
static const struct {
    const char *name;
    Reader reader;
} choices[] = {
    {"input.hex", READER_HEX},     {"input.rel", READER_REL},     {"input.sym", READER_SYMBOLS},
    {"input.sna", READER_PROGRAM}, {"input.nex", READER_PROGRAM}, {"input.sms", READER_PROGRAM},
    {"input.mx1", READER_PROGRAM}, {"input.rom", READER_PROGRAM}, {"input.bin", READER_PROGRAM},
    {"input.com", READER_PROGRAM}, {"input.dsk", READER_DISC},
};

static Text with_holes_filled(Arena *arena, Text input) {
    enum { MARK_SIZE = 4, HOLE_SIZE = MARK_SIZE + 3 };
    Buffer file = {.arena = arena};
    for (size_t at = 0; at < input.length;) {
        const uint8_t *next = (const uint8_t *)input.start + at;
        if (input.length - at < HOLE_SIZE || *next != 'H' || memcmp(next, "HOLE", MARK_SIZE) != 0) {
            buffer_add_char(&file, input.start[at++]);
            continue;
        }
        const size_t length = next[4] | (size_t)next[5] << 8 | (size_t)next[6] << 16;
        if (file.size + length <= LARGEST_IMAGE) {
            buffer_add_repeated(&file, 0, length);
        }
        at += HOLE_SIZE;
    }
    return (Text){buffer_string(&file), file.size};
}

static FileContents read_input(Arena *arena, const char *name) {
    return disk_files.read(&disk_files, arena, name, true);
}

static void require_printable(const LoadError *error) {
    require(error->message[0] != '\0');
    for (const char *at = error->message; *at; at++) {
        require(isprint((unsigned char)*at));
    }
}

static bool is_zero(const uint8_t *bytes, size_t size) {
    return size == 0 || (bytes[0] == 0 && memcmp(bytes, bytes + 1, size - 1) == 0);
}

// The bytes must be loaded where the reader says that they are.
static void exercise_hex(Arena *arena, const char *name) {
    uint8_t memory[Z80_MEMORY_SIZE] = {0};
    LoadedProgram program;
    LoadError error = {0};
    if (!program_load_hex(arena, read_input(arena, name), memory, &program, &error)) {
        require_printable(&error);
        return;
    }
    require(program.first <= program.last);
    require(is_zero(memory, program.first));
    require(is_zero(memory + program.last + 1, Z80_MEMORY_SIZE - 1 - (size_t)program.last));
}

static void exercise_symbols(Arena *arena, const char *name) {
    SymbolFile file = {0};
    LoadError error = {0};
    if (!symbol_file_read(&file, arena, read_input(arena, name), &error)) {
        require_printable(&error);
    }
    for (size_t i = 0; i < file.symbols.count; i++) {
        const NamedAddress *symbol = &file.symbols.items[i];
        uint16_t address = 0;
        require(symbol_file_find(&file, symbol->name, &address));
        require(symbol_file_name(&file, symbol->address) != NULL);
        require(symbol_file_name_in_page(&file, symbol->address, symbol->page) != NULL);
        for (const char *at = symbol->name; *at; at++) {
            require(!iscntrl((unsigned char)*at));
        }
    }
}

// The program runs for a moment, which tries the paging that the loader has set up.
static void exercise_program(Arena *arena, const char *name, unsigned machine_choice) {
    const unsigned kind = machine_choice % (2 * MACHINE_COUNT);
    StringList words = {0};
    VECTOR_PUSH(arena, &words, "zedrun");
    if (kind >= MACHINE_COUNT) {
        VECTOR_PUSH(arena, &words, "--machine");
        VECTOR_PUSH(arena, &words, MACHINE_MODELS[kind - MACHINE_COUNT].name);
    }
    VECTOR_PUSH(arena, &words, name);
    VECTOR_PUSH(arena, &words, NULL);
    optind = 0; // This makes getopt_long forget the last command line.
    RunOptions options;
    if (!run_options_parse(&options, arena, (int)words.count - 1, (char **)words.items)) {
        return;
    }
    Machine machine;
    machine_init(&machine, &options.machine);
    LoadedProgram program = {0};
    if (zedrun_load(arena, &options, &machine, &program)) {
        machine.cpu.model = model_of(options.cpu);
        machine_run_until(&machine, T_STATES_RUN);
    }
}

// A file takes the place of one of the same name, so adding it again must change nothing.
static void exercise_disc(Arena *arena, Text input, size_t kilobytes) {
    enum { AMSDOS_HEADER_SIZE = 128 };
    static const char name[] = "\0GAME    BIN";
    Buffer file = {.arena = arena};
    buffer_add(&file, name, sizeof name);
    buffer_add_repeated(&file, 'x', AMSDOS_HEADER_SIZE + kilobytes * 1024);
    Buffer disc = {.arena = arena};
    buffer_add(&disc, input.start, input.length);
    if (dsk_add_file(&disc, &file)) {
        return;
    }
    require(input.length == 0 || disc.size == input.length);
    const char *once = arena_copy(arena, disc.data, disc.size);
    require(!dsk_add_file(&disc, &file) && memcmp(once, disc.data, disc.size) == 0);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (size < CHOICE_SIZE) {
        return 0;
    }
    const Reader reader = choices[data[0] % COUNT_OF(choices)].reader;
    Arena arena = {0};
    InputFile file = {choices[data[0] % COUNT_OF(choices)].name,
                      {(const char *)data + CHOICE_SIZE, size - CHOICE_SIZE}};
    if (reader == READER_PROGRAM || reader == READER_DISC) {
        file.text = with_holes_filled(&arena, file.text);
    }
    disk_insert((InputFiles){.items = &file, .count = 1});
    switch (reader) {
    case READER_HEX:
        exercise_hex(&arena, file.name);
        exercise_program(&arena, file.name, data[1]);
        break;
    case READER_REL:
        exercise_rel(&arena, file.text);
        break;
    case READER_SYMBOLS:
        exercise_symbols(&arena, file.name);
        break;
    case READER_DISC:
        exercise_disc(&arena, file.text, data[1]);
        break;
    case READER_PROGRAM:
        exercise_program(&arena, file.name, data[1]);
        break;
    }
    arena_release(&arena);
    return 0;
}
