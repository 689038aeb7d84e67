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

typedef struct Sld {
    Buffer *out;
    RowReader reader;
    const char *const *keywords;
    size_t keyword_count;
} Sld;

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

// The format has pages of one size, so those of the region with the most banks stand for all.
static Device device_of_regions(const Program *program) {
    Device device = FLAT_MEMORY;
    uint32_t most = 0;
    for (size_t i = 0; program->has_banked_region && i < program->regions.count; i++) {
        const Region *region = program->regions.items[i];
        const bool tiles =
            ADDRESS_SPACE % region->size == 0 && ADDRESS_SPACE / region->size <= MOST_SLOTS;
        if (region->bank_count > most) {
            most = region->bank_count;
            device.page_size = tiles ? region->size : ADDRESS_SPACE;
            device.page_count = most > program->stored_banks ? most : program->stored_banks;
        }
    }
    return device;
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

// Adds `module,label,local`. A debugger joins the parts with dots again.
static void add_name_parts(Buffer *out, const Symbol *symbol) {
    const char *start = symbol->name->text;
    const char *end = start + symbol->name->length;
    const char *local = symbol->local ? last_dot(start, end) : NULL;
    const char *label_end = local ? local : end;
    const char *module_end = last_dot(start, label_end);
    const char *label = module_end ? module_end + 1 : start;
    buffer_printf(out, "%.*s,%.*s,%s", module_end ? (int)(module_end - start) : 0, start,
                  (int)(label_end - label), label, local ? local + 1 : "");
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
    add_name_parts(sld->out, symbol);
    buffer_printf(sld->out, "%s%s%s\n", symbol->local ? ",+local" : "", is_label ? "" : ",+equ",
                  symbol->used ? ",+used" : "");
}

static bool has_keyword(const Sld *sld, const char *comment, const char *end) {
    for (size_t i = 0; i < sld->keyword_count; i++) {
        const size_t length = strlen(sld->keywords[i]);
        for (const char *at = comment; (size_t)(end - at) >= length; at++) {
            if (memcmp(at, sld->keywords[i], length) == 0) {
                return true;
            }
        }
    }
    return false;
}

static void add_keyword_comment(const Sld *sld, const Row *row) {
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

static void add_row(const Sld *sld, const Row *row) {
    if (row->first) {
        add_keyword_comment(sld, row);
        for (size_t i = 0; i < row->reference_count; i++) {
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

void sld_write(Buffer *out, const Program *program) {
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
    }
}
