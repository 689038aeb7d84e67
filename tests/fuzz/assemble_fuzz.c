// Assembles any bytes from memory, and then does all that zedasm can do with the result.
//
// The input holds main.asm and further files, as fuzz.h describes. As in tests/cases, a first line
// `; options: ...` adds to the command line. Before it may come one or two bytes above 7Fh, which
// let one mutation change the dialect, the CPU or the flags below.
#include "cli/zedasm/explain.h"
#include "cli/zedasm/outputs.h"
#include "diag/json.h"
#include "diag/text.h"
#include "dialect/dialects.h"
#include "fuzz/fuzz.h"
#include "output/debug/breakpoints.h"
#include "output/debug/debuggers.h"
#include "output/debug/deps.h"
#include "output/debug/sld.h"
#include "output/debug/symbols.h"
#include "output/listing/listing.h"
#include "resolve/emit/image.h"

#include <ctype.h>
#include <getopt.h>

enum { CHOICE_MARK = 0x80, TEST_LIMIT = 2000 };

// The first byte has a dialect and these flags, and the second has a CPU and the next ones.
enum { DIALECT_ROWS = 32, FLAG_NO_LISTING = 1, FLAG_ALL_WARNINGS = 2 };
enum { FLAG_LINK_ALL = 1, FLAG_OBJECT = 2, FLAG_PORTABILITY = 4 };

static void add_second_choice(Arena *arena, StringList *words, unsigned choice, InputFiles files) {
    static const char *const cpus[] = {NULL,   "8080",    "z180",     "z80n",
                                       "r800", "z80tube", "z80lunter"};
    const char *cpu = cpus[choice % COUNT_OF(cpus)];
    const size_t flags = choice / COUNT_OF(cpus);
    if (cpu) {
        VECTOR_PUSH(arena, words, arena_printf(arena, "--cpu=%s", cpu));
    }
    if (flags & FLAG_OBJECT) {
        VECTOR_PUSH(arena, words, "-frel");
    }
    if (flags & FLAG_PORTABILITY) {
        VECTOR_PUSH(arena, words, "-Wportability");
    }
    if (flags & FLAG_LINK_ALL) {
        VECTOR_PUSH(arena, words, "--link");
    }
    for (size_t i = 0; i < (flags & FLAG_LINK_ALL ? files.count : 1); i++) {
        VECTOR_PUSH(arena, words, files.items[i].name);
    }
}

static Options parse_command_line(Diagnostics *diagnostics, InputFiles files, unsigned choice) {
    static const char prefix[] = "; options:";
    const size_t prefix_length = sizeof prefix - 1;
    Arena *arena = diagnostics->arena;
    StringList words = {0};
    VECTOR_PUSH(arena, &words, "zedasm");
    Text source = files.items[0].text;
    const Text line = take_until(&source, '\n');
    if (line.length >= prefix_length && memcmp(line.start, prefix, prefix_length) == 0) {
        for (Text rest = text_between(line.start + prefix_length, text_end(line)); rest.length;) {
            const Text word = take_until(&rest, ' ');
            if (word.length) {
                VECTOR_PUSH(arena, &words, arena_copy(arena, word.start, word.length));
            }
        }
    }
    add_second_choice(arena, &words, choice, files);
    VECTOR_PUSH(arena, &words, NULL);
    optind = 0; // This makes getopt_long forget the last command line.
    return options_parse(diagnostics, (int)words.count - 1, (char **)words.items);
}

// Returns 0, which changes nothing, if the input does not start with a choice.
static unsigned take_choice(Text *input) {
    if (!input->length || (uint8_t)*input->start < CHOICE_MARK) {
        return 0;
    }
    *input = text_between(input->start + 1, text_end(*input));
    return (uint8_t)input->start[-1] - CHOICE_MARK;
}

static void apply_first_choice(AssembleOptions *options, unsigned choice) {
    unsigned count = 0;
    while (dialects[count]) {
        count++;
    }
    require(count < DIALECT_ROWS);
    const unsigned row = choice % DIALECT_ROWS;
    const unsigned flags = choice / DIALECT_ROWS;
    if (row && row <= count) {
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
    Text input = {(const char *)data, size};
    const unsigned first_choice = take_choice(&input);
    const unsigned second_choice = take_choice(&input);
    Arena arena = {0};
    const InputFiles files = input_split(&arena, "", input);
    disk_insert(files);

    Diagnostics diagnostics = {.arena = &arena};
    Options options = parse_command_line(&diagnostics, files, second_choice);
    options.assemble.time = 0;
    apply_first_choice(&options.assemble, first_choice);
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
