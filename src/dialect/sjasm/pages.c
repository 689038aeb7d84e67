// The directives that define sjasm's pages, and begin the parts that go into them.
#include "dialect/sjasm/pages.h"

#include "dialect/sjasm/sjasm.h"
#include "front/parse/tokens.h"
#include "resolve/eval/guess.h"
#include "resolve/layout/sections.h"
#include "resolve/symbol/symbols.h"

typedef struct Range {
    uint32_t first;
    uint32_t last;
    bool has_two_ends;
} Range;

static const StateKind pages_kind = {.size = sizeof(Pages)};

static Pages *pages_of(Assembler *assembler) {
    Pages *pages = assembler_state(assembler, &pages_kind);
    assembler->resolver.sections.place = sjasm_pack;
    assembler->resolver.sections.place_context = pages;
    return pages;
}

// Returns NULL before the first DEFPAGE.
static Part *current_part(Assembler *assembler) {
    const Resolver *resolver = &assembler->resolver;
    const Pages *pages =
        resolver->sections.place == sjasm_pack ? resolver->sections.place_context : NULL;
    return pages && pages->parts.count ? VECTOR_LAST(&pages->parts) : NULL;
}

bool sjasm_has_pages(Assembler *assembler) {
    return current_part(assembler) != NULL;
}

static uint32_t read_bound(Command *command, int32_t least, int32_t most) {
    const Token *operand_end = tokens_operand_end(command->at);
    const Token *end = command->at;
    while (end < operand_end && !token_is_word(end, "..")) {
        end++;
    }
    int32_t value = least;
    const bool is_good =
        command_number(command, command_operand_before(command, end), least, most, &value);
    return (uint32_t)(is_good ? value : least);
}

// first [.. last]
static Range read_range(Command *command, int32_t most) {
    Range range = {.first = read_bound(command, 0, most)};
    range.has_two_ends = command_accept_word(command, "..");
    range.last = range.has_two_ends ? read_bound(command, (int32_t)range.first, most) : range.first;
    return range;
}

static PageList read_page_list(Assembler *assembler, Command *command) {
    const Pages *pages = pages_of(assembler);
    PageList list = {0};
    do {
        const Token *first = command->at;
        const Range range = read_range(command, PAGE_COUNT - 1);
        for (uint32_t number = range.first; number <= range.last && !command->failed; number++) {
            if (!pages->all[number].is_defined) {
                (void)command_fail(command, token_span(first, command->line),
                                   "no DEFPAGE above defines page %u", number);
            }
            assembler->resolver.work++;
            VECTOR_PUSH(assembler->arena, &list, (uint8_t)number);
        }
    } while (!command->failed && command_accept(command, ','));
    return list;
}

static Part part_anywhere(const Pages *pages) {
    return (Part){
        .kind = PART_ANYWHERE, .pages = pages->selected, .highest = UINT32_MAX, .alignment = 1};
}

// The first guess is the lowest address that the part could have.
static void enter_part(Assembler *assembler, const Command *command, Part part) {
    if (command->failed || part.pages.count == 0) {
        return;
    }
    Resolver *resolver = &assembler->resolver;
    Pages *pages = pages_of(assembler);
    const Region *region = &pages->all[part.pages.items[0]].region;
    const uint32_t start = part.kind == PART_ANYWHERE ? region->address : part.lowest;
    part.anchor = symbols_new_anchor(resolver, command->line, NULL);
    Expr distance = expr_of_value((Value){-(Number)start, part.anchor});
    distance.offset = command->span.offset;
    distance.length = command->span.length;
    int32_t guess = 0;
    (void)guess_value(resolver, &distance, command->line, NULL, &guess);
    part.guess = start + (uint32_t)guess;

    part.section = sections_add(resolver, NULL, command->span, region);
    part.section->bank = part.pages.count == 1 ? part.pages.items[0] : NO_BANK;
    Expr address = expr_of_number(part.guess);
    sections_fix(resolver, part.section, &address);
    sections_enter(resolver, command->line, part.section);
    Part *kept = ARENA_NEW(assembler->arena, Part);
    *kept = part;
    VECTOR_PUSH(assembler->arena, &pages->parts, kept);
}

static uint32_t end_of_previous_page(const Pages *pages, Command *command, uint32_t number) {
    while (number > 0 && !pages->all[number - 1].is_defined) {
        number--;
    }
    const Region *previous = number > 0 ? &pages->all[number - 1].region : NULL;
    if (!previous || previous->size == 0) {
        command_reject(command, "can follow only a page that is defined above with a size");
        return 0;
    }
    return previous->address + previous->size;
}

static void define_page(Pages *pages, Command *command, uint32_t number) {
    Page *page = &pages->all[number];
    if (page->is_defined) {
        Diagnostic *error =
            command_fail(command, command->span, "page %u is defined twice", number);
        report_note(command_resolver(command)->diagnostics, error, page->region.span,
                    "it was defined here");
        return;
    }
    page->is_defined = true;
    page->region =
        (Region){.name = "page",
                 .span = command->span,
                 .kind = REGION_STORED,
                 .address = pages->follows_previous ? end_of_previous_page(pages, command, number)
                                                    : pages->origin,
                 .size = pages->size,
                 .bank_count = 1,
                 .first_bank = (int32_t)number};
}

// DEFPAGE pages [, origin [, size]], where `*` follows the previous page, or is any size.
void sjasm_define_pages(Assembler *assembler, Command *command) {
    Pages *pages = pages_of(assembler);
    if (assembler->program->outputs.count > 1 || assembler->options->link.has_modules) {
        command_reject(command, "is supported only for a source with one output, and no --link");
    }
    const Range range = read_range(command, PAGE_COUNT - 1);
    if (command_accept(command, ',')) {
        pages->follows_previous = command_accept(command, '*');
        pages->origin = pages->follows_previous ? 0 : read_bound(command, 0, UINT16_MAX);
    }
    if (command_accept(command, ',')) {
        pages->size = command_accept(command, '*') ? 0 : read_bound(command, 0, LIMIT_IMAGE_SIZE);
    }
    for (uint32_t number = range.first; number <= range.last && !command->failed; number++) {
        define_page(pages, command, number);
    }
    if (!command->failed && !current_part(assembler)) {
        VECTOR_PUSH(assembler->arena, &pages->selected, 0);
        enter_part(assembler, command, part_anywhere(pages));
    }
}

void sjasm_select_pages(Assembler *assembler, Command *command) {
    if (!current_part(assembler)) {
        device_page(assembler, command);
        return;
    }
    Pages *pages = pages_of(assembler);
    const PageList list = read_page_list(assembler, command);
    if (!command->failed) {
        pages->selected = list;
        enter_part(assembler, command, part_anywhere(pages));
    }
}

static void read_address(Command *command, Part *part) {
    if (!command_accept(command, '*')) {
        const Range range = read_range(command, LIMIT_IMAGE_SIZE);
        part->kind = range.has_two_ends ? PART_IN_RANGE : PART_AT_ADDRESS;
        part->lowest = range.first;
        part->highest = range.last;
    }
}

// `# boundary` or `##`. sjasm ignores the latter beside an address.
static void read_alignment(Command *command, Part *part) {
    if (text_is(token_text(command->at), "##")) {
        command->at++;
        part->keeps_high_byte = part->kind == PART_ANYWHERE;
    } else if (command_accept(command, '#')) {
        part->alignment = read_bound(command, 1, ADDRESS_SPACE);
    } else {
        return;
    }
    (void)command_accept(command, ',');
}

// CODE [@ addresses] [, # alignment] [, PAGE pages]
void sjasm_begin_part(Assembler *assembler, Command *command) {
    if (!current_part(assembler)) {
        command_reject(command, "needs a DEFPAGE above it");
        return;
    }
    Part part = part_anywhere(pages_of(assembler));
    if (command_accept_word(command, "@")) {
        read_address(command, &part);
        (void)command_accept(command, ',');
    }
    read_alignment(command, &part);
    if (command_accept_word(command, "page")) {
        part.pages = read_page_list(assembler, command);
    }
    const char first = *command->at->text;
    if (!command_at_end(command) &&
        (first == '?' || first == '!' || token_is_word(command->at, "pages"))) {
        setting_refuse(command, token_span(command->at, command->line), FEATURE_BANKING);
    }
    enter_part(assembler, command, part);
}

bool sjasm_move_in_part(Assembler *assembler, Command *command) {
    Part *part = current_part(assembler);
    if (part) {
        part->has_origin = true;
        layout_phase(&assembler->resolver, command->span, command_value(command, 0));
    }
    return part != NULL;
}

void sjasm_check_beside_pages(Assembler *assembler, Command *command) {
    const Part *part = current_part(assembler);
    DirectiveFunction *const run = part && command->directive ? command->directive->run : NULL;
    if (run == output_begin || run == output_end || run == output_size || run == output_seek) {
        command_reject(command, "is not supported after DEFPAGE");
    } else if (part && part->has_origin && run == origin_dephase) {
        command_reject(command, "is not supported in a part that has an ORG");
    }
}

Expr sjasm_page_use(Assembler *assembler, const Line *line, uint8_t number) {
    Page *page = &pages_of(assembler)->all[number];
    if (!page->used_anchor) {
        page->used_anchor = symbols_new_anchor(&assembler->resolver, line, NULL);
    }
    return (Expr){.kind = EXPR_VALUE, .positional = true, .value = {0, page->used_anchor}};
}
