#include "cli/zedasm/output_checks.h"

#include "base/limits.h"
#include "cli/zedasm/com_check.h"
#include "output/format/format.h"
#include "output/format/writers.h"

enum { SMALLEST_BANK = 8 * KILOBYTE, SMALLEST_DISK = 160 * KILOBYTE };

// A source may build such a file itself, with DB, and its first bytes then show that.
typedef struct ForeignFormat {
    const char *extension;
    const char *kind;
    const char *signature; // This is NULL if the format has none.
} ForeignFormat;

static const ForeignFormat FOREIGN_FORMATS[] = {
    {".tzx", "a tape", "ZXTape!"},
    {".cdt", "a tape", "ZXTape!"},
    {".pzx", "a tape", "PZXT"},
    {".cas", "a tape", "\x1F\xA6"},
    {".wav", "a recording", "RIFF"},
    {".dsk", "a disk", NULL},
    {".trd", "a disk", NULL},
    {".mgt", "a disk", NULL},
    {".scl", "a disk", "SINCLAIR"},
    {".cpr", "a cartridge with a header", "RIFF"},
    {".z80", "a snapshot", NULL},
    {".szx", "a snapshot", "ZXST"},
    {".83p", "a calculator program", "**TI"},
    {".8xp", "a calculator program", "**TI"},
    {".8xk", "a calculator application", "**TI"},
    {".86p", "a calculator program", "**TI"},
    {".rel", "an object file", NULL},
    {".elf", "an object file", "\177ELF"},
};

static bool could_be(const ForeignFormat *format, const Buffer *contents) {
    if (format->signature) {
        return text_starts_with((Text){contents->data, contents->size}, format->signature);
    }
    return contents->size >= SMALLEST_DISK;
}

static void check_extension(Diagnostics *diagnostics, const OutputFile *file, Text extension) {
    for (size_t i = 0; i < COUNT_OF(FOREIGN_FORMATS); i++) {
        const ForeignFormat *format = &FOREIGN_FORMATS[i];
        if (text_is(extension, format->extension) && !could_be(format, &file->contents)) {
            (void)report_warning(diagnostics, WARNING_OUTPUT, NOWHERE,
                                 "'%s' gets raw bytes: %s names %s, which zedasm does not make "
                                 "from it; choose another extension, or pass -f bin",
                                 file->path, format->extension, format->kind);
        }
    }
}

// Returns the extent that starts the file, or NULL.
static const Extent *first_in_file(const Program *program, size_t index) {
    const Extent *first = NULL;
    for (size_t i = 0; i < program->extents.count; i++) {
        const Extent *extent = &program->extents.items[i];
        if (extent->output == (int32_t)index && !extent->reserved &&
            (!first || (!program->in_source_order && extent->load < first->load))) {
            first = extent;
        }
    }
    return first;
}

// An MSX cartridge must fill its chip, and emulators refuse or misplace one that does not.
static void check_cartridge_size(Assembly *assembly, size_t index, const OutputFile *file) {
    const Extent *extent = first_in_file(&assembly->program, index);
    const Statement *first = extent ? extent->first : NULL;
    const Text contents = {file->contents.data, file->contents.size};
    const bool is_in_slot = first && (first->address == 0x4000 || first->address == 0x8000);
    if (is_in_slot && text_starts_with(contents, "AB") && contents.length % SMALLEST_BANK != 0) {
        (void)report_warning(&assembly->diagnostics, WARNING_OUTPUT, span_of_line(first->line),
                             "'%s' starts like an MSX cartridge, but has only its own %zu bytes; "
                             "-f msxrom fills it to the size of a ROM",
                             file->path, contents.length);
    }
}

// What lies between two extents that have bytes.
typedef struct Gap {
    const Extent *before;
    const Extent *after;
    const Statement *origin; // This is the last ORG before `after`.
} Gap;

// Space alone after an ORG is variables in RAM, and a bank that is full ends where it should.
static void check_gap(Diagnostics *diagnostics, Gap gap) {
    const uint32_t end = gap.before->load + gap.before->size;
    const uint32_t file_end = gap.before->file_offset + gap.before->size;
    if (gap.after->load <= end || gap.after->file_offset != file_end ||
        file_end % SMALLEST_BANK == 0) {
        return;
    }
    const Statement *statement = gap.after->first;
    uint32_t space = 0;
    for (; space < gap.after->size && (statement->kind == STATEMENT_SPACE || !statement->size);
         statement = statement->next) {
        space += statement->size;
    }
    const unsigned missing = gap.after->load - end;
    if (space < gap.after->size && missing < 2 * SMALLEST_BANK) {
        Diagnostic *warning = report_warning(
            diagnostics, WARNING_OUTPUT, span_of_line(gap.origin->line),
            "in this dialect ORG leaves no gap in the file, so what follows is stored %u byte%s "
            "before its address",
            missing, missing == 1 ? "" : "s");
        report_note(diagnostics, warning, NOWHERE,
                    "write 'ds 0%Xh-$' to fill the gap, or PHASE if the code is copied there",
                    (unsigned)gap.after->load);
    }
}

// Bytes before the first ORG are a header, and have no address to keep. Nor is there a gap between
// two pages.
static void check_gaps(Assembly *assembly, size_t index) {
    const Program *program = &assembly->program;
    const Statement *statement = program->statements;
    Gap gap = {0};
    for (size_t i = 0; i < program->extents.count; i++) {
        gap.after = &program->extents.items[i];
        for (; statement && statement != gap.after->first; statement = statement->next) {
            gap.origin = statement->kind == STATEMENT_ORIGIN ? statement : gap.origin;
            gap.before = statement->kind == STATEMENT_MAP ? NULL : gap.before;
        }
        if (gap.after->output != (int32_t)index || gap.after->reserved || !gap.origin) {
            continue;
        }
        if (gap.before) {
            check_gap(&assembly->diagnostics, gap);
        }
        gap.before = gap.after;
    }
}

void output_check_raw(const Options *options, Assembly *assembly, size_t index,
                      const OutputFile *file) {
    const Program *program = &assembly->program;
    const bool is_by_product = program->saves.count > 0 && !file->named_by_source;
    if (program->in_source_order && !is_by_product) {
        check_gaps(assembly, index);
    }
    const Text extension = text_of(writer_split_name(file->path).extension);
    const Extent *first = first_in_file(program, index);
    if (first && text_is(extension, ".com")) {
        com_check_start(assembly, first, file);
    }
    if (text_is(extension, ".rom") && !options->format) {
        check_cartridge_size(assembly, index, file);
    }
    const bool is_named_twice = program->outputs.items[index].path != NULL;
    if (!options->format && !is_named_twice && !format_by_extension(file->path)) {
        check_extension(&assembly->diagnostics, file, extension);
    }
}

// A file of equates is assembled for its symbols, and one of assertions for its verdict.
void output_check_empty(const Options *options, Assembly *assembly) {
    const Program *program = &assembly->program;
    if (options->symbols || options->pad_size || program->saves.count || program->tests.count ||
        program->displayed.size || program->outputs.items[0].path) {
        return;
    }
    const Statement *reserved = NULL;
    for (const Statement *each = program->statements; each; each = each->next) {
        if ((each->size && each->bytes) || each->kind == STATEMENT_ASSERT) {
            return;
        }
        reserved = each->size && !reserved ? each : reserved;
    }
    if (reserved) {
        (void)report_warning(&assembly->diagnostics, WARNING_OUTPUT, span_of_line(reserved->line),
                             "the output is empty, as this only reserves space; give it a fill "
                             "value to store bytes");
    } else {
        (void)report_warning(&assembly->diagnostics, WARNING_OUTPUT, NOWHERE,
                             "the output is empty, as no instruction or data is assembled; check "
                             "for a false IF, an early END or a macro that is never called");
    }
}
