// Assembles any bytes from memory, and then does all that zedasm can do with the result.
//
// The input is main.asm. A file separator (1Ch) starts a further file, whose name is the rest of
// that line. As in tests/cases, a first line `; options: ...` adds to the command line, and so
// reaches every CPU and linking. Before it may come a byte above 7Fh, which lets one mutation
// change the dialect or the flags below.
#include "cli/zedasm/explain.h"
#include "cli/zedasm/outputs.h"
#include "diag/json.h"
#include "diag/text.h"
#include "dialect/dialects.h"
#include "output/debug/breakpoints.h"
#include "output/debug/debuggers.h"
#include "output/debug/deps.h"
#include "output/debug/sld.h"
#include "output/debug/symbols.h"
#include "output/listing/listing.h"
#include "resolve/emit/image.h"

#include <ctype.h>
#include <getopt.h>
#include <stdlib.h>

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

enum { CHOICE_MARK = 0x80, FILE_SEPARATOR = 0x1C, TEST_LIMIT = 2000 };
enum { FLAG_NO_LISTING = 1, FLAG_ALL_WARNINGS = 2 };

typedef struct InputFile {
    const char *name;
    Text text;
} InputFile;

typedef VECTOR(InputFile) InputFiles;

static void require(bool condition) {
    if (!condition) {
        abort();
    }
}

static FileContents read_file(const FileSystem *files, Arena *arena, const char *path,
                              bool trusted) {
    (void)trusted;
    const InputFiles *inputs = files->context;
    for (size_t i = 0; i < inputs->count; i++) {
        if (strcmp(path, inputs->items[i].name) == 0) {
            const Text text = inputs->items[i].text;
            char *copy = arena_alloc(arena, text.length + FILE_SPARE_BYTES);
            memcpy(copy, text.start, text.length);
            return (FileContents){.data = copy, .size = text.length};
        }
    }
    return (FileContents){.missing = true, .problem = "no such file"};
}

static StringList list_files(const FileSystem *files, Arena *arena, const char *folder) {
    const InputFiles *inputs = files->context;
    StringList names = {0};
    for (size_t i = 0; !*folder && i < inputs->count; i++) {
        VECTOR_PUSH(arena, &names, inputs->items[i].name);
    }
    return names;
}

// Returns the text before the delimiter, and leaves in `rest` what follows it.
static Text take_until(Text *rest, char delimiter) {
    const char *found = memchr(rest->start, delimiter, rest->length);
    const Text taken = text_between(rest->start, found ? found : text_end(*rest));
    *rest = text_between(found ? found + 1 : text_end(*rest), text_end(*rest));
    return taken;
}

static InputFiles split_files(Arena *arena, Text input) {
    InputFiles files = {0};
    const InputFile first = {"main.asm", take_until(&input, FILE_SEPARATOR)};
    VECTOR_PUSH(arena, &files, first);
    while (input.length) {
        Text text = take_until(&input, FILE_SEPARATOR);
        const Text name = take_until(&text, '\n');
        const InputFile file = {arena_copy(arena, name.start, name.length), text};
        VECTOR_PUSH(arena, &files, file);
    }
    return files;
}

static Options parse_command_line(Diagnostics *diagnostics, Text source) {
    static const char prefix[] = "; options:";
    const size_t prefix_length = sizeof prefix - 1;
    Arena *arena = diagnostics->arena;
    VECTOR(char *) words = {0};
    VECTOR_PUSH(arena, &words, arena_copy(arena, "zedasm", strlen("zedasm")));
    const Text line = take_until(&source, '\n');
    if (line.length >= prefix_length && memcmp(line.start, prefix, prefix_length) == 0) {
        for (Text rest = text_between(line.start + prefix_length, text_end(line)); rest.length;) {
            const Text word = take_until(&rest, ' ');
            if (word.length) {
                VECTOR_PUSH(arena, &words, arena_copy(arena, word.start, word.length));
            }
        }
    }
    VECTOR_PUSH(arena, &words, arena_copy(arena, "main.asm", strlen("main.asm")));
    VECTOR_PUSH(arena, &words, NULL);
    optind = 0; // This makes getopt_long forget the last command line.
    return options_parse(diagnostics, (int)words.count - 1, words.items);
}

static void apply_choice(AssembleOptions *options, unsigned choice) {
    unsigned count = 0;
    while (dialects[count]) {
        count++;
    }
    const unsigned row = choice % (count + 1);
    const unsigned flags = choice / (count + 1);
    if (row) {
        options->dialect = dialects[row - 1];
    }
    options->keep_lines = !(flags & FLAG_NO_LISTING);
    if (flags & FLAG_ALL_WARNINGS) {
        require(warnings_apply(&options->warnings, "all", strlen("all")));
    }
}

static void require_sound_runs(const Image *image) {
    for (size_t i = 0; i < image->run_count; i++) {
        const Run *run = &image->runs[i];
        require(run->size > 0);
        require(i == 0 || run[-1].address + run[-1].size < run->address);
    }
}

// Some formats lay out megabytes, so an input gets only one beside its own, chosen by its length.
static void write_other_format(Assembly *assembly, const Options *given, size_t choice) {
    size_t count = 1;
    while (FORMATS[count].name) {
        count++;
    }
    Options options = *given;
    options.format = &FORMATS[choice % count];
    options.loader = options.format == format_by_name("tap") && choice / count % 2;
    if (!options.format->write) {
        return;
    }
    // That the format refuses the program must not keep the tests from running.
    const Diagnostics before = assembly->diagnostics;
    Arena scratch = {0};
    assembly->diagnostics = (Diagnostics){.arena = &scratch, .settings = before.settings};
    (void)outputs_build(&scratch, &options, assembly);
    arena_release(&scratch);
    assembly->diagnostics = before;
}

static void write_outputs(Arena *arena, Assembly *assembly, const Options *options, size_t size) {
    const Program *program = &assembly->program;
    (void)outputs_build(arena, options, assembly);
    if (assembly->diagnostics.errors || options->assemble.link.makes_object) {
        return;
    }
    for (size_t i = 0; i < program->outputs.count; i++) {
        Arena scratch = {0};
        const Image image = image_of_output(&scratch, program, i, PURPOSE_ADDRESSED, NULL);
        require_sound_runs(&image);
        arena_release(&scratch);
    }
    write_other_format(assembly, options, size);
}

static void write_debug_files(Arena *arena, Assembly *assembly, const AssembleOptions *options) {
    const Program *program = &assembly->program;
    Buffer out = {.arena = arena};
    (void)deps_write(&out, &options->sources, &program->inputs);
    symbols_write(&out, program);
    for (DebuggerFormat format = DEBUGGER_CSPECT; format < BREAKPOINTS_UNREAL; format++) {
        debugger_symbols_write(&out, program, format);
    }
    for (DebuggerFormat format = BREAKPOINTS_UNREAL; format <= BREAKPOINTS_FUSE; format++) {
        breakpoints_write(&out, program, format, &assembly->diagnostics);
    }
    if (options->keep_lines) {
        sld_write(&out, program, &assembly->diagnostics);
    }
}

// Returns NULL when there are no tests.
static const Profile *run_tests(Arena *arena, Assembly *assembly, const AssembleOptions *options) {
    if (!assembly->program.tests.count) {
        return NULL;
    }
    for (size_t i = 0; i < assembly->program.tests.count; i++) {
        assembly->program.tests.items[i].limit %= TEST_LIMIT;
    }
    const TestOptions tests = {
        .limit = TEST_LIMIT, .tap = !options->keep_lines, .profile = ARENA_NEW(arena, Profile)};
    Buffer report = {.arena = arena};
    const bool passed = test_run_all(arena, assembly, &tests, &report);
    require(passed == (assembly->diagnostics.errors == 0));
    return tests.profile;
}

static void write_diagnostics(Arena *arena, const Diagnostics *diagnostics) {
    Buffer out = {.arena = arena};
    diagnostics_write_text(&out, diagnostics, false);
    diagnostics_write_json(&out, diagnostics);
    for (size_t i = 0; i < out.size; i++) {
        require(out.data[i] == '\n' || out.data[i] == '\t' || !iscntrl((unsigned char)out.data[i]));
    }
    diagnostics_write_text(&out, diagnostics, true);
}

static void exercise(Arena *arena, const Options *options, size_t size) {
    Assembly *assembly = assemble(arena, &options->assemble);
    const Diagnostics *diagnostics = &assembly->diagnostics;
    if (!diagnostics->errors) {
        write_outputs(arena, assembly, options, size);
    }
    if (!diagnostics->errors) {
        write_debug_files(arena, assembly, &options->assemble);
    }
    const bool can_run = !diagnostics->errors && !options->assemble.link.makes_object;
    const Profile *profile = can_run ? run_tests(arena, assembly, &options->assemble) : NULL;
    if (options->assemble.keep_lines) {
        Buffer out = {.arena = arena};
        listing_write_text(&out, &assembly->program, diagnostics, profile);
        listing_write_html(&out, &assembly->program, diagnostics, profile);
    }
    write_diagnostics(arena, diagnostics);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const bool has_choice = size && data[0] >= CHOICE_MARK;
    Arena arena = {0};
    const InputFiles inputs =
        split_files(&arena, (Text){(const char *)data + has_choice, size - has_choice});
    const FileSystem files = {read_file, list_files, &inputs};

    Diagnostics diagnostics = {.arena = &arena};
    Options options = parse_command_line(&diagnostics, inputs.items[0].text);
    options.assemble.files = &files;
    options.assemble.time = 0;
    apply_choice(&options.assemble, has_choice ? data[0] - CHOICE_MARK : 0);
    if (diagnostics.errors) {
        write_diagnostics(&arena, &diagnostics);
    } else if (options.action == ACTION_ASSEMBLE) {
        exercise(&arena, &options, size);
    } else if (options.action == ACTION_EXPLAIN) {
        Buffer out = {.arena = &arena};
        (void)explain_instruction(&out, &options);
    }
    arena_release(&arena);
    return 0;
}
