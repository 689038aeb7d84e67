// The memory map as a picture: for each bank a bar of all of it, and under that a closer view,
// laid out like a hex dump, in which each routine is a block that links to its source.
#include "output/listing/html/html.h"

enum { SHORTEST_STRIP = 64, USED_STRIPS = 8, RESERVED_STRIPS = 2, MOST_RANGES_UNFOLDED = 8 };

// A stretch of memory that is drawn at full width.
typedef struct Strip {
    uint32_t start;
    uint32_t size;
} Strip;

static const char *const USE_CLASSES[] = {
    [USE_FREE] = "free", [USE_RESERVED] = "reserved", [USE_DATA] = "data", [USE_CODE] = "code"};

static void add_percent(Buffer *out, const char *property, uint32_t part, uint32_t whole) {
    const unsigned thousandths = (unsigned)((uint64_t)part * 100000 / whole);
    buffer_printf(out, "%s:%u.%03u%%;", property, thousandths / 1000, thousandths % 1000);
}

static void add_extent(Buffer *out, const Range *range) {
    buffer_printf(out, "%04X&ndash;%04X", range->load, range->load + range->size - 1);
}

static void add_block(Buffer *out, const Listing *listing, const Range *block, Strip strip,
                      bool named) {
    const uint32_t from = block->load > strip.start ? block->load - strip.start : 0;
    const uint32_t end = block->load + block->size - strip.start;
    const uint32_t size = (end < strip.size ? end : strip.size) - from;
    const Symbol *routine = named ? block->routine : NULL;
    html_start_link(out, listing, routine ? routine->line : block->line);
    buffer_printf(out, " class=\"%s\" style=\"", USE_CLASSES[block->use]);
    add_percent(out, "left", from, strip.size);
    add_percent(out, "width", size, strip.size);
    buffer_add_string(out, "\" title=\"");
    html_add_string(out, routine ? routine->name->text : memory_range_state(block));
    buffer_add_string(out, ": ");
    add_extent(out, block);
    buffer_printf(out, ", %u byte%s\">", block->size, block->size == 1 ? "" : "s");
    if (routine && (uint64_t)size * 40 >= strip.size) { // A narrower block has no room for a name.
        html_add_string(out, routine->name->text);
    }
    buffer_add_string(out, "</a>");
}

static void start_strip(Buffer *out, const char *class, Strip strip) {
    buffer_printf(out, "<div class=\"%s\"><samp>%04X</samp><div>", class, strip.start);
}

static void end_strip(Buffer *out, Strip strip) {
    buffer_printf(out, "</div><samp>%04X</samp></div>\n", strip.start + strip.size - 1);
}

static void write_overview(Buffer *out, const Listing *listing, const Area *bank) {
    const Strip whole = {bank->start, bank->size};
    start_strip(out, "strip whole", whole);
    for (size_t i = 0; i < bank->ranges.count; i++) {
        add_block(out, listing, &bank->ranges.items[i], whole, false);
    }
    end_strip(out, whole);
}

static uint32_t strip_size(uint32_t bytes, uint32_t strips) {
    uint32_t size = SHORTEST_STRIP;
    while (size * strips < bytes) {
        size *= 2;
    }
    return size;
}

// Strips that would be empty are left out. Of blocks that overlap, the lower one is drawn whole.
// Reserved space is a view apart, as a large buffer would otherwise set the scale for the code.
static void write_close_view(Buffer *out, const Listing *listing, const Area *bank, bool reserved) {
    Strip strip = {.size = reserved ? strip_size(bank->reserved, RESERVED_STRIPS)
                                    : strip_size(bank->used, USED_STRIPS)};
    bool is_open = false;
    for (size_t i = 0; i < bank->block_count; i++) {
        const Range *block = &bank->blocks[i];
        if ((block->use == USE_RESERVED) != reserved) {
            continue;
        }
        const uint32_t first = block->load - block->load % strip.size;
        for (uint32_t start = first > strip.start ? first : strip.start;
             start < block->load + block->size; start += strip.size) {
            if (is_open && start != strip.start) {
                end_strip(out, strip);
            }
            if (!is_open || start != strip.start) {
                strip.start = start;
                start_strip(out, "strip", strip);
                is_open = true;
            }
            add_block(out, listing, block, strip, true);
        }
    }
    if (is_open) {
        end_strip(out, strip);
    }
}

static void write_range(Buffer *out, const Listing *listing, const Range *range) {
    buffer_printf(out, "<li class=\"%s\">", memory_range_state(range));
    html_start_link(out, listing, range->line);
    buffer_add_char(out, '>');
    add_extent(out, range);
    buffer_printf(out, "</a> %u %s", range->size, memory_range_state(range));
    if (range->section && range->section->name) {
        buffer_add_string(out, " by ");
        html_add_string(out, range->section->name->text);
    }
    if (range->address != range->load) {
        buffer_printf(out, ", runs at %04X", range->address);
    }
    buffer_add_string(out, "</li>\n");
}

static void write_ranges(Buffer *out, const Listing *listing, const Area *bank) {
    const bool folds = bank->ranges.count > MOST_RANGES_UNFOLDED;
    if (folds) {
        buffer_printf(out, "<details><summary>%zu ranges</summary>", bank->ranges.count);
    }
    buffer_add_string(out, "<ul>\n");
    for (size_t i = 0; i < bank->ranges.count; i++) {
        write_range(out, listing, &bank->ranges.items[i]);
    }
    buffer_add_string(out, folds ? "</ul></details>\n" : "</ul>\n");
}

static void write_bank(Buffer *out, const Listing *listing, const Area *bank) {
    const char *title = memory_bank_title(&listing->memory, listing->program, bank);
    buffer_add_string(out, title ? "<h2>Memory map, " : "<h2>Memory map");
    html_add_string(out, title ? title : "");
    buffer_add_string(out, " <small>");
    memory_bank_add_totals(out, bank);
    buffer_add_string(out, "</small>");
    if (bank == listing->memory.banks.items) {
        buffer_add_string(out, "<span class=\"key\"><i class=\"code\"></i>code <i class=\"data\">"
                               "</i>data <i class=\"reserved\"></i>reserved</span>");
    }
    buffer_add_string(out, "</h2>\n");
    write_overview(out, listing, bank);
    write_close_view(out, listing, bank, false);
    write_close_view(out, listing, bank, true);
    write_ranges(out, listing, bank);
}

void html_write_memory(Buffer *out, const Listing *listing) {
    if (listing->memory.banks.count == 0) {
        return;
    }
    buffer_add_string(out, "<section id=\"memory\">\n");
    for (size_t i = 0; i < listing->memory.banks.count; i++) {
        write_bank(out, listing, &listing->memory.banks.items[i]);
    }
    buffer_add_string(out, "</section>\n");
}
