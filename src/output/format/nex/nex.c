#include "output/format/nex/nex.h"

#include "output/format/spectrum/spectrum.h"
#include "output/format/writers.h"

static const uint8_t FIRST_BANKS[] = {5, 2, 0, 1, 3, 4};

// The loader itself pushes some tens of bytes onto the program's stack.
enum { SMALLEST_STACK = 64 };

unsigned nex_bank_at(unsigned place) {
    return place < COUNT_OF(FIRST_BANKS) ? FIRST_BANKS[place] : place;
}

unsigned nex_place_of(unsigned bank) {
    const uint8_t *found = memchr(FIRST_BANKS, (int)bank, sizeof FIRST_BANKS);
    return found ? (unsigned)(found - FIRST_BANKS) : bank;
}

// Unless it says otherwise, a file asks for the core 2.0.28, which the format came out with.
void nex_add_header(Buffer *out, uint16_t entry, uint16_t sp, uint8_t entry_bank) {
    uint8_t header[NEX_HEADER_SIZE] = {'N', 'e', 'x',
                                       't', 'V', '1',
                                       '.', '2', [NEX_CORE] = 2,
                                       0,   28,  [NEX_ENTRY_BANK] = entry_bank};
    writer_put_word(header + NEX_SP, sp);
    writer_put_word(header + NEX_PC, entry);
    buffer_add(out, header, sizeof header);
}

void nex_add_bank(Buffer *out, const uint8_t *memory, unsigned bank) {
    buffer_add(out, memory + (size_t)bank * SPECTRUM_PAGE_SIZE, SPECTRUM_PAGE_SIZE);
    uint8_t *header = (uint8_t *)out->data;
    header[NEX_BANK_FLAGS + bank] = 1;
    header[NEX_BANKS_STORED]++;
}

const char *nex_write(const Image *image, const FormatOptions *options, Buffer *out) {
    (void)image;
    const PagedImage *pages = options->pages;
    const char *error = spectrum_check_entry(pages);
    if (error) {
        return error;
    }
    const uint32_t stack_end = spectrum_find_stack(pages, SMALLEST_STACK);
    if (!stack_end) {
        return "the program leaves no room for the stack below C000h";
    }
    nex_add_header(out, pages->entry, (uint16_t)stack_end, (uint8_t)spectrum_top_page(pages));
    for (unsigned place = 0; place < NEX_BANK_COUNT; place++) {
        const unsigned bank = nex_bank_at(place);
        if (spectrum_page_range(pages, bank).end) {
            nex_add_bank(out, pages->bytes, bank);
            out->data[NEX_NEEDS_2MB] = (char)(bank >= NEX_FIRST_2MB_BANK);
        }
    }
    return NULL;
}
