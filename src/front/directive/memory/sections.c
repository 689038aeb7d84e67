// .region and .section.
#include "resolve/layout/sections.h"
#include "front/directive/directive.h"
#include "resolve/eval/bind.h"

// What a .section says beside its name. The numbers are 0 or NO_BANK where it says nothing.
typedef struct SectionOptions {
    const Region *region;
    int32_t bank;
    Span bank_span;
    int32_t alignment;
    Expr *address;
} SectionOptions;

// Moves past `word=` if that is next.
static bool accept_option(Command *command, const char *word) {
    if (!token_is_word(command->at, word) || command->at[1].sign != '=') {
        return false;
    }
    command->at += 2;
    return true;
}

static bool expect_comma(Command *command) {
    if (!command_accept(command, ',')) {
        command_reject(command, "takes a name, an address and a size");
    }
    return !command->failed;
}

static void reject_option(Command *command, const char *choices) {
    (void)command_fail(command, token_span(command->at, command->line), "expected %s", choices);
}

static void read_region(Command *command, Region *region) {
    int32_t address = 0;
    int32_t size = 0;
    int32_t banks = 1;
    (void)(expect_comma(command) && command_read_number(command, 0, UINT16_MAX, &address) &&
           expect_comma(command) && command_read_number(command, 1, ADDRESS_SPACE, &size));
    while (!command->failed && command_accept(command, ',')) {
        if (accept_option(command, "banks")) {
            (void)command_read_number(command, 1, LIMIT_BANKS, &banks);
        } else if (token_is_word(command->at, "ram")) {
            region->kind = REGION_RAM;
            command->at++;
        } else {
            reject_option(command, "banks=N or ram");
        }
    }
    if (address + size > ADDRESS_SPACE) {
        (void)command_fail(command, region->span,
                           "this region goes past FFFFh, the top of memory: it ends at %Xh",
                           (unsigned)(address + size - 1));
    }
    region->address = (uint32_t)address;
    region->size = (uint32_t)size;
    region->bank_count = (uint32_t)banks;
}

// Modules may all include one header that declares the regions.
static bool is_repeated_by_module(const Assembler *assembler, const Region *first,
                                  const Region *again) {
    return assembler->options->link.has_modules && first->kind == again->kind &&
           first->address == again->address && first->size == again->size &&
           first->bank_count == again->bank_count;
}

// .region NAME, ADDRESS, SIZE [, banks=N] [, ram]
void section_declare_region(Assembler *assembler, Command *command) {
    NameTable *regions = &assembler->resolver.sections.regions;
    Region region = {.kind = REGION_STORED};
    const Name *name = command_name(command, &region.span);
    if (!name) {
        return;
    }
    name = sections_key(&assembler->resolver, name);
    region.name = name->text;
    read_region(command, &region);
    const Region *earlier = name_table_find(regions, name);
    if (earlier && is_repeated_by_module(assembler, earlier, &region)) {
        return;
    }
    if (earlier) {
        report_note(
            assembler->diagnostics,
            command_fail(command, region.span, "region '%s' is already declared", name->text),
            earlier->span, "first declared here");
        return;
    }
    const Region *added =
        command->failed ? NULL : sections_add_region(&assembler->resolver, region);
    if (added) {
        name_table_put(assembler->arena, regions, name, (void *)added);
    } else {
        assembler->parser.may_lack_opener = true;
    }
}

static const Region *read_region_name(Assembler *assembler, Command *command) {
    Span span = {0};
    const Name *name = command_name(command, &span);
    const Region *region = name ? name_table_find(&assembler->resolver.sections.regions,
                                                  sections_key(&assembler->resolver, name))
                                : NULL;
    if (name && !region) {
        command->failed |= assembler->parser.may_lack_opener;
        (void)command_fail(command, span, "unknown region '%s'; a .region must declare it first",
                           name->text);
    }
    return region;
}

static void read_alignment(Command *command, int32_t *alignment) {
    const Span span = token_span(command->at, command->line);
    if (command_read_number(command, 1, ADDRESS_SPACE, alignment) &&
        (*alignment & (*alignment - 1)) != 0) {
        (void)command_fail(command, span, "the alignment must be a power of two, not %d",
                           *alignment);
    }
}

static SectionOptions read_options(Assembler *assembler, Command *command) {
    SectionOptions options = {.bank = NO_BANK};
    for (bool is_first = true; !command->failed && command_accept(command, ','); is_first = false) {
        if (accept_option(command, "bank")) {
            options.bank_span = token_span(command->at, command->line);
            (void)command_read_number(command, 0, LIMIT_BANKS, &options.bank);
        } else if (accept_option(command, "align")) {
            read_alignment(command, &options.alignment);
        } else if (accept_option(command, "at")) {
            Expr *address = command_operand(command);
            options.address =
                address ? bind_expr(&assembler->resolver, address, command->line) : NULL;
        } else if (is_first && command_name_is_next(command) && command->at[1].sign != '=') {
            options.region = read_region_name(assembler, command);
        } else {
            reject_option(command, "bank=N, align=N or at=ADDRESS");
        }
    }
    return options;
}

// Without a region, a section is in the stored one that has its bank, or else in the first.
static const Region *choose_region(Resolver *resolver, Command *command,
                                   const SectionOptions *options) {
    const int32_t bank = options->bank;
    const Region *region = options->region;
    if (!region) {
        region = sections_region_of_bank(resolver, bank == NO_BANK ? 0 : bank);
    }
    if (bank == NO_BANK || (region && region_has_bank(region, bank))) {
        return region;
    }
    if (!region) {
        (void)command_fail(command, options->bank_span, "no region has bank %d", bank);
    } else if (region->bank_count == 1) {
        (void)command_fail(command, options->bank_span, "region '%s' has only bank %d, not %d",
                           region->name, region->first_bank, bank);
    } else {
        (void)command_fail(command, options->bank_span, "region '%s' has banks %d to %d, not %d",
                           region->name, region->first_bank,
                           region->first_bank + (int32_t)region->bank_count - 1, bank);
    }
    return region;
}

static Section *add_section(Resolver *resolver, Command *command, const Name *name, Span span,
                            const SectionOptions *options) {
    Section *section =
        sections_add(resolver, name, span, choose_region(resolver, command, options));
    if (options->address && expr_is_constant(options->address) && options->alignment &&
        (int64_t)options->address->value.number % options->alignment != 0) {
        (void)command_fail(command, expr_span(options->address, command->line),
                           "this address is not a multiple of the alignment, %d",
                           options->alignment);
    }
    if (command->failed) { // Its lines are still read, and have no address.
        sections_abandon(resolver, section);
        return section;
    }
    if (options->bank != NO_BANK) {
        section->bank = options->bank;
    }
    if (options->alignment) {
        section->alignment = (uint32_t)options->alignment;
    }
    if (options->address) {
        sections_fix(resolver, section, options->address);
    }
    return section;
}

static bool has_other_address(const Section *section, const Expr *address) {
    return !section->is_fixed || (expr_is_constant(address) && !section->start.anchor &&
                                  address->value.number != section->start.number);
}

// Returns what a later mention of a section says differently from the first, or NULL.
static const char *disagreement(const Section *section, const SectionOptions *options) {
    if (options->region && options->region != section->region) {
        return "region";
    }
    if (options->bank != NO_BANK && options->bank != section->bank) {
        return "bank";
    }
    if ((uint32_t)options->alignment > section->alignment) {
        return "alignment";
    }
    return options->address && has_other_address(section, options->address) ? "address" : NULL;
}

// .section NAME [, REGION] [, bank=N] [, align=N] [, at=ADDRESS]
void section_open(Assembler *assembler, Command *command) {
    Resolver *resolver = &assembler->resolver;
    Span span = {0};
    const Name *name = command_name(command, &span);
    if (!name) {
        return;
    }
    const SectionOptions options = read_options(assembler, command);
    Section *section = sections_find(resolver, name);
    if (!section) {
        section = add_section(resolver, command, name, span, &options);
    } else if (section->state == SECTION_OPEN && disagreement(section, &options)) {
        Diagnostic *error = command_fail(
            command, span, "section '%s' was not given this %s where it was first named",
            name->text, disagreement(section, &options));
        report_note(assembler->diagnostics, error, section->span, "first named here");
    }
    sections_enter(resolver, command->line, section);
}
