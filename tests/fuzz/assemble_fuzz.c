// Assembles any bytes from memory, and then does all that zedasm can do with the result.
//
// A first byte above 7Fh selects the options, so a plain source is a valid input. The text up to
// the first file separator (1Ch) is main.asm; the rest is what it can include or INCBIN as `part`.
#include "diag/json.h"
#include "diag/text.h"
#include "dialect/assemble.h"
#include "dialect/dialects.h"
#include "output/debug/deps.h"
#include "output/debug/sld.h"
#include "output/debug/symbols.h"
#include "output/format/format.h"
#include "output/format/saves.h"
#include "output/listing/listing.h"
#include "resolve/emit/image.h"
#include "testrun/runner.h"

#include <ctype.h>
#include <stdlib.h>
#include <strings.h>

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

enum { OPTIONS_MARK = 0x80, FILE_SEPARATOR = 0x1C, TEST_LIMIT = 2000 };
enum { FLAG_NO_LISTING = 1, FLAG_ALL_WARNINGS = 2, FLAG_HOST_TRAPS = 4 };

// The last differs from the second only in case, which makes `Part` ambiguous.
static const char *const file_names[] = {"main.asm", "part", "PART"};

static void require(bool condition) {
    if (!condition) {
        abort();
    }
}

static FileContents read_file(const FileSystem *files, Arena *arena, const char *path,
                              bool trusted) {
    (void)trusted;
    for (size_t i = 0; i < COUNT_OF(file_names); i++) {
        if (strcmp(path, file_names[i]) == 0) {
            const Text text = ((const Text *)files->context)[i];
            char *copy = arena_alloc(arena, text.length + FILE_SPARE_BYTES);
            memcpy(copy, text.start, text.length);
            return (FileContents){.data = copy, .size = text.length};
        }
    }
    return (FileContents){.missing = true, .problem = "no such file"};
}

static StringList list_files(const FileSystem *files, Arena *arena, const char *folder) {
    (void)files;
    StringList names = {0};
    for (size_t i = 0; !*folder && i < COUNT_OF(file_names); i++) {
        VECTOR_PUSH(arena, &names, file_names[i]);
    }
    return names;
}

static AssembleOptions choose_options(Arena *arena, unsigned choice) {
    unsigned count = 0;
    while (dialects[count]) {
        count++;
    }
    const unsigned row = choice % (count + 1);
    const unsigned flags = choice / (count + 1);
    AssembleOptions options = {.dialect = row ? dialects[row - 1] : NULL,
                               .cpu = flags & FLAG_HOST_TRAPS ? CPU_Z80TUBE : CPU_Z80,
                               .keep_lines = !(flags & FLAG_NO_LISTING),
                               .time_is_utc = true};
    if (flags & FLAG_ALL_WARNINGS) {
        require(warnings_apply(&options.warnings, "all", strlen("all")));
    }
    VECTOR_PUSH(arena, &options.sources, file_names[0]);
    return options;
}

static void require_sound_runs(const Image *image) {
    for (size_t i = 0; i < image->run_count; i++) {
        const Run *run = &image->runs[i];
        require(run->size > 0);
        require(i == 0 || run[-1].address + run[-1].size < run->address);
    }
}

static void write_every_format(Arena *arena, Assembly *assembly, size_t output) {
    const Program *program = &assembly->program;
    const FormatOptions options = {program->outputs.items[output].path, .loader = true};
    Diagnostics *diagnostics = &assembly->diagnostics;
    const Image raw = image_of_output(arena, program, output, PURPOSE_BINARY, diagnostics);
    const Image addressed = image_of_output(arena, program, output, PURPOSE_ADDRESSED, NULL);
    require_sound_runs(&raw);
    require_sound_runs(&addressed);
    for (const Format *format = FORMATS; format->name; format++) {
        Arena scratch = {0};
        Buffer out = {.arena = &scratch};
        if (format->machine != MACHINE_BARE && format->machine != MACHINE_ZX128) {
            continue; // These formats need the pages that only the command lays out.
        }
        const char *problem = format->write(format == FORMATS ? &raw : &addressed, &options, &out);
        require(!problem || out.size == 0);
        arena_release(&scratch);
    }
}

static void write_files(Arena *arena, Assembly *assembly, const AssembleOptions *options) {
    const Program *program = &assembly->program;
    for (size_t i = 0; i < program->outputs.count && !assembly->diagnostics.errors; i++) {
        write_every_format(arena, assembly, i);
    }
    OutputFiles saved = {0};
    saves_build(program, options->files, &assembly->diagnostics, &saved);
    Buffer out = {.arena = arena};
    (void)deps_write(&out, &options->sources, &program->inputs);
    symbols_write(&out, program);
    if (options->keep_lines) {
        sld_write(&out, program);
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

static void exercise(Arena *arena, const AssembleOptions *options) {
    Assembly *assembly = assemble(arena, options);
    const Diagnostics *diagnostics = &assembly->diagnostics;
    if (!diagnostics->errors) {
        write_files(arena, assembly, options);
    }
    const Profile *profile = diagnostics->errors ? NULL : run_tests(arena, assembly, options);
    if (options->keep_lines) {
        Buffer out = {.arena = arena};
        listing_write_text(&out, &assembly->program, diagnostics, profile);
        listing_write_html(&out, &assembly->program, diagnostics, profile);
    }
    write_diagnostics(arena, diagnostics);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const bool has_options = size && data[0] >= OPTIONS_MARK;
    const char *start = (const char *)data + has_options;
    const char *end = (const char *)data + size;
    const char *separator = memchr(start, FILE_SEPARATOR, (size_t)(end - start));
    const char *part = separator ? separator + 1 : end;
    const Text texts[COUNT_OF(file_names)] = {
        {start, (size_t)((separator ? separator : end) - start)},
        {part, (size_t)(end - part)},
        {end, 0},
    };
    const FileSystem files = {read_file, list_files, texts};

    Arena arena = {0};
    AssembleOptions options = choose_options(&arena, has_options ? data[0] - OPTIONS_MARK : 0);
    options.files = &files;
    exercise(&arena, &options);
    arena_release(&arena);
    return 0;
}
