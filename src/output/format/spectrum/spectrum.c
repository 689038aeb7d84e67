#include "output/format/spectrum/spectrum.h"

#include "output/format/writers.h"

const char *spectrum_check_in_ram(const Image *image) {
    if (writer_extent_within(image, (AddressRange){0, SPECTRUM_RAM}).end) {
        return "the program starts below 4000h, where a Spectrum has its ROM";
    }
    return writer_check_loadable(image);
}

AddressRange spectrum_page_range(const PagedImage *pages, unsigned page) {
    const uint32_t start = page * SPECTRUM_PAGE_SIZE;
    const AddressRange range =
        writer_stored_range(pages, (AddressRange){start, start + SPECTRUM_PAGE_SIZE});
    return range.end ? (AddressRange){range.start - start, range.end - start} : range;
}

unsigned spectrum_top_page(const PagedImage *pages) {
    return pages->entry >= SPECTRUM_TOP_SLOT ? (unsigned)pages->entry_position / SPECTRUM_PAGE_SIZE
                                             : 0;
}

const char *spectrum_check_entry(const PagedImage *pages) {
    if (!writer_stored_range(pages, (AddressRange){0, pages->size}).end) {
        return "the program is empty, so there is nothing to load";
    }
    const bool is_reachable =
        pages->entry >= SPECTRUM_TOP_SLOT
            ? pages->entry_position % SPECTRUM_PAGE_SIZE == pages->entry - SPECTRUM_TOP_SLOT
            : pages->entry_position == (int32_t)spectrum_fixed_position(pages->entry);
    return is_reachable ? NULL : "the entry point is in a page that the loader cannot put in place";
}

const char *spectrum_check_in_128k(const PagedImage *pages) {
    const AddressRange beyond = {SPECTRUM_PAGE_COUNT * SPECTRUM_PAGE_SIZE, pages->size};
    if (writer_stored_range(pages, beyond).end || spectrum_top_page(pages) >= SPECTRUM_PAGE_COUNT) {
        return "the program has pages beyond the first 128 KB";
    }
    return spectrum_check_entry(pages);
}

// The first gap is taken, which is right below the program, where CLEAR would put the stack.
static uint32_t find_gap(const PagedImage *pages, AddressRange within, uint32_t size) {
    uint32_t start = within.start;
    for (uint32_t address = within.start; address < within.end; address++) {
        if (pages->use[spectrum_fixed_position(address)] == BYTE_FREE) {
            continue;
        }
        if (address - start >= size) {
            return address;
        }
        start = address + 1;
    }
    return within.end - start >= size ? within.end : 0;
}

uint32_t spectrum_find_stack(const PagedImage *pages, uint32_t size) {
    const uint32_t end =
        find_gap(pages, (AddressRange){SPECTRUM_WORKSPACE, SPECTRUM_TOP_SLOT}, size);
    return end ? end : find_gap(pages, (AddressRange){SPECTRUM_RAM, SPECTRUM_VARIABLES}, size);
}
