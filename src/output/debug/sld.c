// A record is `file|line|definition file|definition line|page|value|type|data`. For a line of a
// macro the first place is the outermost call and the second is the line itself.
#include "output/debug/sld.h"

#include "base/limits.h"
#include "base/printable.h"
#include "output/listing/rows.h"

// DeZog refuses a file without a device, and knows this one as plain 64 KB of memory.
static const Device FLAT_MEMORY = {"NOSLOT64K", ADDRESS_SPACE, 32, NULL, 0, false, NULL};

// What DeZog looks for in comments; exported when the source names no keywords of its own.
static const char *const USUAL_KEYWORDS[] = {"WPMEM", "LOGPOINT", "ASSERTION"};

enum { BYTES_PER_WORK = 32 }; // So many can be searched or compared for one unit of LIMIT_WORK.

typedef struct Sld {
    Buffer *out;
    RowReader reader;
    const char *const *keywords;
    size_t keyword_count;
    size_t next_mark;
    Text module; // This is the full name of the module that is open.
    size_t work; // This counts the search for keywords.
} Sld;

// Each record repeats a path and perhaps a module's name, so a small source can ask for a huge
// file.
static bool is_full(const Sld *sld) {
    return sld->out->size > LIMIT_FILE_SIZE;
}

static void start_record(Buffer *out, const Line *site, const Line *line, int page, int64_t value) {
    const bool is_elsewhere = line->origin->file != site->origin->file;
    buffer_printf(out, "%s|%u|%s|%u|%d|%lld|", site->origin->file->path, site->number,
                  is_elsewhere ? line->origin->file->path : "",
                  line->sequence == site->sequence ? 0 : line->number, page, (long long)value);
}

static void start_row_record(const Sld *sld, int page, int64_t value) {
    start_record(sld->out, sld->reader.row.site, sld->reader.row.listed->line, page, value);
}

// Outside a device everything is in the one page of FLAT_MEMORY.
static int page_or_flat(int page) {
    return page == NO_BANK ? 0 : page;
}

// The page is the one where the row runs, which inside DISP is not where it is stored.
static void start_address_record(const Sld *sld) {
    const Row *row = &sld->reader.row;
    const uint32_t address = row->address % ADDRESS_SPACE;
    const Section *section = sld->reader.section;
    int page = section && section->region ? section->bank : rows_page_at(&sld->reader, address);
    if (row->statement && (sld->reader.device || row->statement->bank == page)) {
        page = row->statement->bank;
    }
    start_row_record(sld, page_or_flat(page), address);
}

// DeZog refuses all but the pages of a Spectrum 128, those of a Next, and plain memory. For any
// other banks it takes plain memory with a memory model of the user's own, and keeps their numbers.
static Device device_of_regions(const Program *program) {
    static const Device known[] = {{.page_size = 16 * 1024, .page_count = 8},
                                   {.page_size = 8 * 1024, .page_count = 224}};
    for (size_t i = 0; program->has_banked_region && i < program->regions.count; i++) {
        const Region *region = program->regions.items[i];
        const uint32_t end = (uint32_t)region->first_bank + region->bank_count;
        for (const Device *device = known; device < known + COUNT_OF(known); device++) {
            if (region->size == device->page_size && end <= device->page_count &&
                program->stored_banks <= device->page_count) {
                return *device;
            }
        }
    }
    return FLAT_MEMORY;
}

static void add_device(Buffer *out, const Line *site, const Line *line, const Device *device) {
    start_record(out, site, line, NO_BANK, -1);
    buffer_printf(out, "Z|pages.size:%u,pages.count:%u,slots.count:%u,slots.adr:0",
                  device->page_size, device->page_count, ADDRESS_SPACE / device->page_size);
    for (uint32_t slot = device->page_size; slot < ADDRESS_SPACE; slot += device->page_size) {
        buffer_printf(out, ",%u", slot);
    }
    buffer_add_char(out, '\n');
}

static const char *last_dot(const char *start, const char *end) {
    while (end > start + 1) {
        if (*--end == '.') {
            return end;
        }
    }
    return NULL;
}

// Adds `module,label,local`, which a debugger joins with dots again. Returns false if the symbol is
// not in the open module.
static bool add_name_parts(const Sld *sld, const Symbol *symbol) {
    const char *name = symbol->name->text;
    const Text module = sld->module;
    const bool is_in_module = module.length && strncmp(name, module.start, module.length) == 0 &&
                              name[module.length] == '.';
    const char *label = is_in_module ? name + module.length + 1 : name;
    const char *end = name + symbol->name->length;
    const char *local = symbol->local ? last_dot(label, end) : NULL;
    buffer_printf(sld->out, "%.*s,%.*s,%s", is_in_module ? (int)module.length : 0, name,
                  (int)((local ? local : end) - label), label, local ? local + 1 : "");
    return is_in_module;
}

static void add_module(const Sld *sld, Text name, bool ends) {
    start_row_record(sld, NO_BANK, -1);
    buffer_printf(sld->out, "L|%.*s,,,%s\n", (int)name.length, name.start,
                  ends ? "+endmod" : "+module");
}

static void follow_modules(Sld *sld, const Program *program) {
    const uint32_t sequence = sld->reader.row.listed->line->sequence;
    for (; sld->next_mark < program->module_marks.count; sld->next_mark++) {
        const ModuleMark *mark = &program->module_marks.items[sld->next_mark];
        if (mark->sequence > sequence || is_full(sld)) {
            return;
        }
        add_module(sld, mark->name, mark->ends);
        const char *dot = last_dot(mark->name.start, text_end(mark->name));
        const Text outer = text_between(mark->name.start, dot ? dot : mark->name.start);
        sld->module = mark->ends ? outer : mark->name;
    }
}

static void add_symbol(const Sld *sld, const Symbol *symbol) {
    int32_t value = 0;
    if (!symbol->name || symbol->hidden || symbol->kind == SYMBOL_VARIABLE ||
        !rows_symbol_value(symbol, &value)) {
        return;
    }
    const bool is_label = symbol->kind == SYMBOL_LABEL;
    const int page = is_label || symbol->names_bank ? page_or_flat(symbol_bank(symbol)) : NO_BANK;
    // F and D are deprecated, but older debuggers read nothing else.
    start_row_record(sld, page, value);
    buffer_printf(sld->out, "%c|%s\n", is_label ? 'F' : 'D', symbol->name->text);
    start_row_record(sld, page, value);
    buffer_add_string(sld->out, "L|");
    const bool is_in_module = add_name_parts(sld, symbol);
    buffer_printf(sld->out, "%s%s%s\n", symbol->local ? ",+local" : "", is_label ? "" : ",+equ",
                  symbol->used ? ",+used" : "");
    // DeZog takes the module of each label for the present one, even that of a global `@name`.
    if (sld->module.length && !is_in_module) {
        add_module(sld, sld->module, false);
    }
}

static bool has_keyword(Sld *sld, const char *comment, const char *end) {
    for (size_t i = 0; i < sld->keyword_count && sld->work <= LIMIT_WORK; i++) {
        const char *keyword = sld->keywords[i];
        const size_t length = strlen(keyword);
        sld->work += 1 + (length + (size_t)(end - comment)) / BYTES_PER_WORK;
        const char *at = length ? memchr(comment, *keyword, (size_t)(end - comment)) : comment;
        while (at && (size_t)(end - at) >= length && sld->work <= LIMIT_WORK) {
            if (memcmp(at, keyword, length) == 0) {
                return true;
            }
            sld->work += 1 + length / BYTES_PER_WORK;
            at = memchr(at + 1, *keyword, (size_t)(end - at) - 1);
        }
    }
    return false;
}

static void add_keyword_comment(Sld *sld, const Row *row) {
    const Line *line = row->listed->line;
    const char *end = line->text + line_length(line);
    const char *comment = line->text + line->end + strspn(line->text + line->end, " \t");
    if (comment < end && has_keyword(sld, comment, end)) {
        start_address_record(sld);
        buffer_add_string(sld->out, "K|");
        printable_add(sld->out, comment, (size_t)(end - comment));
        buffer_add_char(sld->out, '\n');
    }
}

static void add_row(Sld *sld, const Row *row) {
    if (row->last) {
        add_keyword_comment(sld, row);
    }
    if (row->first) {
        for (size_t i = 0; i < row->reference_count && !is_full(sld); i++) {
            if (row->references[i].defines) {
                add_symbol(sld, row->references[i].symbol);
            }
        }
    }
    if (row->encoding) {
        start_address_record(sld);
        buffer_add_string(sld->out, "T|\n");
    }
}

static void add_head(const Sld *sld, const Program *program) {
    buffer_add_string(sld->out, "|SLD.data.version|1\n||K|KEYWORDS|");
    for (size_t i = 0; i < sld->keyword_count; i++) {
        buffer_add_string(sld->out, i ? "," : "");
        printable_add_string(sld->out, sld->keywords[i]);
    }
    buffer_add_char(sld->out, '\n');
    const Line *first = program_first_line(program);
    if (program->devices.count <= 1 && first) {
        const Device device = device_of_regions(program);
        add_device(sld->out, first, first, &device);
    }
}

static bool check_limits(const Sld *sld, const Row *row, Diagnostics *diagnostics) {
    if (is_full(sld)) {
        (void)report_error(diagnostics, span_of_line(row->listed->line),
                           "here the SLD file grows larger than the limit of %d MB",
                           LIMIT_FILE_SIZE / MEGABYTE);
        return false;
    }
    if (sld->work > LIMIT_WORK) {
        (void)report_error(
            diagnostics, span_of_line(row->listed->line),
            "searching the comments for the keywords of SLDOPT takes more work than the limit");
        return false;
    }
    return true;
}

void sld_write(Buffer *out, const Program *program, Diagnostics *diagnostics) {
    const StringList *named = &program->debug_keywords;
    Sld sld = {.out = out,
               .reader = rows_start(out->arena, program),
               .keywords = named->count ? named->items : USUAL_KEYWORDS,
               .keyword_count = named->count ? named->count : COUNT_OF(USUAL_KEYWORDS)};
    add_head(&sld, program);
    const Device *described = NULL;
    for (const Row *row = rows_next(&sld.reader); row; row = rows_next(&sld.reader)) {
        if (sld.reader.device && sld.reader.device != described) {
            described = sld.reader.device;
            add_device(out, row->site, row->listed->line, described);
        }
        if (row->listed->role == LINE_ASSEMBLED && !row->listed->in_test) {
            add_row(&sld, row);
        }
        if (row->last) {
            follow_modules(&sld, program);
        }
        if (!check_limits(&sld, row, diagnostics)) {
            return;
        }
    }
}
