#include "cli/zedasm/outputs.h"

#include "base/limits.h"
#include "base/utf16.h"
#include "cli/zedasm/output_checks.h"
#include "cli/zedasm/pages.h"
#include "host/destination.h"
#include "output/format/saves.h"
#include "output/format/writers.h"
#include "rel/write.h"
#include "resolve/emit/image.h"

#include <ctype.h>
#include <strings.h>

static const Format *const RAW = &FORMATS[0];

static bool is_standard_input(const char *path) {
    static const char descriptors[] = "/dev/fd/";
    return strcmp(path, "-") == 0 || strcmp(path, "/dev/stdin") == 0 ||
           strncmp(path, descriptors, sizeof descriptors - 1) == 0;
}

static const char *default_path(Arena *arena, const Options *options) {
    const char *first = options->assemble.sources.items[0];
    const char *source = is_standard_input(first) ? "a" : first;
    const FileName name = writer_split_name(source);
    const size_t kept = name.stem_size ? (size_t)(name.extension - source) : strlen(source);
    const Format *format = options->format ? options->format : RAW;
    return arena_printf(arena, "%.*s%s", (int)kept, source, format->extensions[0]);
}

static OutputFile name_output(Arena *arena, const Options *options, const Program *program,
                              size_t index) {
    const Output *output = &program->outputs.items[index];
    OutputFile file = {.contents.arena = arena};
    if (output->section) {
        file = name_output(arena, options, program, 0);
        const char *extension = writer_split_name(file.path).extension;
        file.path = arena_printf(arena, "%.*s_%s%s", (int)(extension - file.path), file.path,
                                 output->section, extension);
    } else if (index == 0 && options->output) {
        file.path = options->output;
    } else if (output->path) {
        file = (OutputFile){output->path, file.contents, true, output->span};
    } else {
        file.path = default_path(arena, options);
    }
    return file;
}

static ImagePurpose purpose_of(const Format *format) {
    if (format->write == intel_hex_write || format->write == srecord_write) {
        return PURPOSE_HEX;
    }
    return format == RAW ? PURPOSE_BINARY : PURPOSE_ADDRESSED;
}

// A source that says OUTPUT "game.tap" makes the tape's headers itself, with DB, and it still does
// when -o only moves that file. No source spells out the text formats that way.
static const Format *choose_format(const Options *options, const Program *program,
                                   const Output *output, const char *path) {
    if (options->format) {
        return options->format;
    }
    // A .rom file is a raw binary, unless the source says that it is for a machine with cartridges.
    const bool has_cartridges = machine_is_msx(program->machine) || program->machine == MACHINE_SMS;
    if (has_cartridges && strcasecmp(writer_split_name(path).extension, ".rom") == 0) {
        return format_by_name(program->machine == MACHINE_SMS ? "sms" : "msxrom");
    }
    const Format *format = format_by_extension(path);
    if (!format || !format->write || (program->is_whole_rom && format->machine == MACHINE_SMS)) {
        return RAW;
    }
    if (program->is_whole_tape && format == format_by_name("tap")) {
        return RAW;
    }
    const bool is_text = purpose_of(format) == PURPOSE_HEX;
    const bool source_makes_headers =
        !is_text && !options->loader && format == format_by_extension(output->path);
    return source_makes_headers ? RAW : format;
}

static void check_size(Diagnostics *diagnostics, const Options *options, const Image *image) {
    const uint32_t limit = options->max_size ? options->max_size : options->pad_size;
    const uint32_t size = image_size(image);
    if (!limit || size <= limit) {
        return;
    }
    const unsigned excess = size - limit;
    Diagnostic *error = report_error(
        diagnostics, NOWHERE, "the program is %u byte%s too large: it takes %u, and %s allows %u",
        excess, excess == 1 ? "" : "s", (unsigned)size, options->max_size ? "--max-size" : "--pad",
        (unsigned)limit);
    if (image->run_count > 1) {
        const AddressRange extent = writer_extent(image);
        report_note(diagnostics, error, NOWHERE,
                    "it reaches from %04Xh to %04Xh, and the gaps between count too",
                    (unsigned)extent.start, (unsigned)extent.end - 1);
    }
}

// Makes the image one run of `size` bytes, so that the gaps are filled in every format.
static void pad(Arena *arena, Image *image, uint32_t size) {
    if (!size || size < image_size(image)) {
        return;
    }
    const AddressRange extent = writer_extent(image);
    Buffer bytes = {.arena = arena};
    writer_add_range(&bytes, image, extent);
    buffer_add_repeated(&bytes, image->fill, size - bytes.size);
    Run *run = ARENA_NEW(arena, Run);
    *run = (Run){extent.start, size, (const uint8_t *)bytes.data};
    image->runs = run;
    image->run_count = 1;
}

static OutputFile build_output(Arena *arena, const Options *options, Assembly *assembly,
                               size_t index) {
    const Output *output = &assembly->program.outputs.items[index];
    Diagnostics *diagnostics = &assembly->diagnostics;
    const bool is_main = index == 0;
    OutputFile file = name_output(arena, options, &assembly->program, index);
    const Format *format = choose_format(options, &assembly->program, output, file.path);
    const PagedImage *pages = pages_for_format(arena, assembly, index, format);
    if (diagnostics->errors) {
        return file;
    }
    if (options->assemble.link.makes_object) {
        rel_write(&file.contents, &assembly->objects);
        return file;
    }

    Image image = image_of_output(arena, &assembly->program, index,
                                  pages ? PURPOSE_BINARY : purpose_of(format), diagnostics);
    pad(arena, &image, output->least_size);
    if (is_main) {
        check_size(diagnostics, options, &image);
        pad(arena, &image, options->pad_size);
    }
    const bool is_nameless = !file.named_by_source && outputs_is_standard_output(file.path);
    AddressRange culprit = {0, 0};
    const FormatOptions format_options = {.name = is_nameless ? default_path(arena, options)
                                                              : file.path,
                                          .loader = options->loader,
                                          .pages = pages,
                                          .culprit = &culprit};
    const char *problem = format->write(&image, &format_options, &file.contents);
    if (problem) {
        const bool is_located = pages && culprit.end;
        Diagnostic *error =
            report_error(diagnostics, is_located ? pages_span_at(pages, culprit.start) : file.span,
                         "cannot make '%s' in the %s format: %s", file.path, format->name, problem);
        const Section *section = is_located ? pages->owners[culprit.start]->section : NULL;
        if (section && section->name) {
            report_note(diagnostics, error, section->span, "they are in section '%s'",
                        section->name->text);
        }
    } else if (format == RAW) {
        output_check_raw(options, assembly, index, &file);
    }
    return file;
}

static bool is_same_file(Arena *arena, const char *left, const char *right) {
    Destination first;
    Destination second;
    return !destination_find(arena, left, &first) && !destination_find(arena, right, &second) &&
           file_identity_compare(&first.identity, &second.identity) == 0;
}

// When game.asm says SAVEBIN "game.bin", that is the game.bin which its author wants.
static void yield_default_name(Arena *arena, OutputFiles *files) {
    for (size_t i = 1; i < files->count; i++) {
        if (is_same_file(arena, files->items[0].path, files->items[i].path)) {
            *files = (OutputFiles){files->items + 1, files->count - 1, files->capacity - 1};
            return;
        }
    }
}

bool outputs_is_standard_output(const char *path) {
    return path && (strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0);
}

// A .z80 file may as well be a binary or Intel HEX of an earlier run.
static bool looks_like_source(FileContents file) {
    if (file.size > 1 && utf16_detect(file.data, file.size) != UTF16_NONE) {
        return true;
    }
    bool has_word = false;
    for (size_t i = 0; i < file.size && file.data[i] != CTRL_Z; i++) {
        const unsigned char *at = (const unsigned char *)file.data + i;
        if (iscntrl(*at) && !isspace(*at)) {
            return false;
        }
        if (isalpha(at[0]) && isalpha(at[1]) && !isxdigit(at[0])) {
            has_word = true;
        }
    }
    return has_word;
}

bool outputs_would_replace_source(Arena *arena, const OutputFile *file) {
    static const char *const extensions[] = {".asm", ".inc", ".mac", ".a80", ".z80"};
    const char *extension = writer_split_name(file->path).extension;
    for (size_t i = 0; i < COUNT_OF(extensions); i++) {
        if (strcasecmp(extension, extensions[i]) == 0) {
            const FileContents old = disk_files.read(&disk_files, arena, file->path, false);
            const Buffer *contents = &file->contents;
            return looks_like_source(old) &&
                   (old.size != contents->size || memcmp(old.data, contents->data, old.size) != 0);
        }
    }
    return false;
}

// The output of a section is written only beside a raw binary, and not beside a device or a pipe.
static bool is_written(Arena *arena, const Options *options, const Program *program, size_t index) {
    if (!program->outputs.items[index].section) {
        return true;
    }
    const char *path = name_output(arena, options, program, 0).path;
    Destination destination;
    return choose_format(options, program, program->outputs.items, path) == RAW &&
           !destination_find(arena, path, &destination) && destination.kind == DESTINATION_FILE;
}

OutputFiles outputs_build(Arena *arena, const Options *options, Assembly *assembly) {
    const Program *program = &assembly->program;
    OutputFiles files = {0};
    for (size_t i = 0; i < program->outputs.count && !assembly->diagnostics.errors; i++) {
        if (is_written(arena, options, program, i)) {
            VECTOR_PUSH(arena, &files, build_output(arena, options, assembly, i));
        }
        if (i > 0 && arena->total > LIMIT_MEMORY) {
            report_error(&assembly->diagnostics, program->outputs.items[i].span,
                         "the output files need more memory than the limit of %d MB",
                         LIMIT_MEMORY / MEGABYTE);
        }
    }
    output_check_empty(options, assembly);
    saves_build(program, options->assemble.files, &assembly->diagnostics, &files);
    if (!options->output && !program->outputs.items[0].path) {
        yield_default_name(arena, &files);
    }
    return files;
}

OutputFiles outputs_plan(Arena *arena, const Options *options, const Program *program) {
    OutputFiles files = {0};
    for (size_t i = 0; i < program->outputs.count; i++) {
        if (is_written(arena, options, program, i)) {
            VECTOR_PUSH(arena, &files, name_output(arena, options, program, i));
        }
    }
    for (size_t i = 0; i < program->saves.count; i++) {
        const OutputFile file = {.path = program->saves.items[i].path, .named_by_source = true};
        bool is_new = file.path != NULL;
        for (size_t earlier = 0; earlier < files.count && is_new; earlier++) {
            is_new = strcmp(files.items[earlier].path, file.path) != 0;
        }
        if (is_new) {
            VECTOR_PUSH(arena, &files, file);
        }
    }
    return files;
}

// Ninja takes the first target for the one that it built, and counts a rule with another as out of
// date. So a binary that nobody named is left out when the source saves files of its own.
StringList outputs_targets(Arena *arena, const Options *options, const Program *program,
                           const OutputFiles *files) {
    const bool is_unasked = !options->output && !options->format && !program->outputs.items[0].path;
    StringList targets = {0};
    for (size_t i = 0; i < files->count; i++) {
        const OutputFile *file = &files->items[i];
        if (file->named_by_source || !is_unasked || files->count == 1) {
            VECTOR_PUSH(arena, &targets, file->path);
        }
    }
    return targets;
}
