// z88dk's sections, which its linker joins by name.
#include "dialect/z88dk/z88dk.h"
#include "resolve/module/publics.h"
#include "resolve/module/segments.h"

#include <string.h>
#include <strings.h>

void z88dk_section(Assembler *assembler, Command *command) {
    Resolver *resolver = &assembler->resolver;
    Span span = {0};
    const Name *name = command_name(command, &span);
    if (name) {
        segments_enter(resolver, segments_fragment(resolver, SEGMENT_NAMED, name->text, span),
                       command->line);
    }
}

typedef struct SectionStart {
    bool has_origin;
    Value origin; // Without linking, one ORG starts the only section. z88dk refuses a second.
    Value present;
    bool is_doubtful; // The operands have a name that may or may not be an address.
} SectionStart;

static const StateKind section_start = {sizeof(SectionStart), NULL};

static void note_doubt(const Command *command, Expr *expr) {
    SectionStart *start = assembler_state(command->parser->assembler, &section_start);
    const Symbol *symbol = expr->kind == EXPR_NAME ? expr->name->symbol : NULL;
    const bool is_plain = symbol && symbol->state == STATE_KNOWN && !symbol->positional;
    start->is_doubtful |=
        expr->kind == EXPR_NAME && !is_plain && !(symbol && symbol->kind == SYMBOL_LABEL);
}

static void subtract_start(const Command *command, Expr *expr) {
    if (expr->kind == EXPR_HERE ||
        (expr->kind == EXPR_NAME && expr->name->symbol->kind == SYMBOL_LABEL)) {
        const SectionStart *start = assembler_state(command->parser->assembler, &section_start);
        Expr *address = parser_node(command->parser, expr->kind, 0, 0);
        *address = *expr;
        expr->kind = EXPR_BINARY;
        expr->op = OP_SUBTRACT;
        expr->left = address;
        expr->right = parser_node(command->parser, EXPR_VALUE, expr->offset, expr->length);
        expr->right->value = start->present;
    }
}

void z88dk_count_from_section(Command *command, const ExprList *operands) {
    Resolver *resolver = command_resolver(command);
    SectionStart *start = assembler_state(command->parser->assembler, &section_start);
    const Fragment *fragment = segments_present(resolver);
    start->present = fragment ? fragment->section->start : start->origin;
    start->is_doubtful = resolver->layout.phase.line != NULL;
    dialect_visit_operands(command, operands, note_doubt);
    if (!start->is_doubtful) {
        dialect_visit_operands(command, operands, subtract_start);
    }
}

// ORG gives the address of the whole section, wherever in it the directive stands. The address -1
// only asks for a binary file of its own.
void z88dk_origin(Assembler *assembler, Command *command) {
    const Fragment *fragment = segments_present(&assembler->resolver);
    int32_t address = 0;
    if (!fragment) {
        SectionStart *start = assembler_state(assembler, &section_start);
        const bool is_first = !start->has_origin && assembler->resolver.layout.here.number == 0;
        origin_move(assembler, command);
        start->origin = is_first ? assembler->resolver.layout.here : (Value){0};
        start->has_origin = true;
    } else if (command_number_at(command, 0, -1, UINT16_MAX, &address) && address >= 0) {
        Segment *segment = fragment->segment;
        if (segment->has_origin && segment->origin != (uint32_t)address) {
            report_note(assembler->diagnostics,
                        command_fail(command, command->span, "this section has another ORG"),
                        segment->origin_span, "the other is here");
        }
        segment->has_origin = true;
        segment->origin = (uint32_t)address;
        segment->origin_span = command->span;
    }
}

// Before a module's first byte of a section, ALIGN is for the start of that whole section.
// Later it counts from the start of the section, whatever its ORG.
void z88dk_align(Assembler *assembler, Command *command) {
    Resolver *resolver = &assembler->resolver;
    const Fragment *fragment = segments_present(resolver);
    const Value here = resolver->layout.here;
    int32_t boundary = 0;
    const SectionStart *start = assembler_state(assembler, &section_start);
    if (!fragment && command->operands.count && start->origin.number != 0 &&
        !resolver->layout.phase.line && here.number != start->origin.number) {
        Expr address = layout_here(resolver);
        Expr origin = {.kind = EXPR_VALUE, .value = start->origin};
        Expr offset = expr_of_operation(OP_SUBTRACT, &address, &origin);
        Expr padding = expr_of_operation(OP_PADDING, &offset, command_value(command, 0));
        layout_space(resolver, command->line, SPACE_KIND_PADDING, &padding,
                     command_value(command, 1));
    } else if (!fragment || command->operands.count == 0) {
        space_align(assembler, command);
    } else if (here.anchor != fragment->section->start.anchor || here.number != 0) {
        Expr *bound = command_value(command, 0);
        segments_pad(resolver, command->line, bound, command_value(command, 1));
    } else if (command_number_at(command, 0, 1, UINT16_MAX, &boundary) &&
               (uint32_t)boundary > fragment->segment->alignment) {
        fragment->segment->alignment = (uint32_t)boundary;
    }
}

static void offer_bounds(Resolver *resolver, const char *prefix, const Segment *first,
                         const Segment *last) {
    Arena *arena = resolver->arena;
    publics_offer(resolver, arena_printf(arena, "__%shead", prefix), first->span, first->start);
    publics_offer(resolver, arena_printf(arena, "__%stail", prefix), first->span, last->end);
    publics_offer(resolver, arena_printf(arena, "__%ssize", prefix), first->span,
                  last->end - first->start);
}

// Each section has __NAME_head, __NAME_tail and __NAME_size, and all together have __head and so
// on.
static void name_sections(Resolver *resolver) {
    const Linker *linker = resolver->linker;
    const Segment *first = NULL;
    const Segment *last = NULL;
    for (size_t i = 0; i < linker->segments.count; i++) {
        const Segment *segment = linker->segments.items[i];
        if (segment->kind != SEGMENT_NAMED) {
            continue;
        }
        first = first ? first : segment;
        last = segment;
        if (segment->name->length) {
            offer_bounds(resolver, arena_printf(resolver->arena, "%s_", segment->name->text),
                         segment, segment);
        }
    }
    if (first) {
        offer_bounds(resolver, "", first, last);
    }
}

// Returns, for each section, whether it has anything but DEFS without a byte.
static const bool *find_contents(Resolver *resolver) {
    bool *has_contents = ARENA_ARRAY(resolver->arena, bool, resolver->program->sections.count);
    int32_t index = 0;
    for (const Statement *at = resolver->program->statements; at; at = at->next) {
        if (at->kind == STATEMENT_SECTION) {
            index = at->arguments->variant;
        } else if (at->kind == STATEMENT_SPACE) {
            has_contents[index] |= at->arguments->values[1] != NULL;
        } else {
            has_contents[index] |= at->size > 0;
        }
    }
    return has_contents;
}

// z88dk writes a section that has an ORG, and those that follow on from it, to a file of its own.
typedef struct SectionFile {
    const Segment *first;
    VECTOR(Section *) sections;
    uint32_t size;
    bool has_contents;
} SectionFile;

typedef VECTOR(SectionFile) SectionFiles;

static SectionFiles divide_into_files(Resolver *resolver) {
    const Linker *linker = resolver->linker;
    const bool *has_contents = find_contents(resolver);
    SectionFiles files = {0};
    VECTOR_PUSH(resolver->arena, &files, (SectionFile){.has_contents = has_contents[0]});
    for (size_t i = 0; i < linker->segments.count; i++) {
        const Segment *segment = linker->segments.items[i];
        if (segment->has_origin && segment->name->length) {
            VECTOR_PUSH(resolver->arena, &files, (SectionFile){.first = segment});
        }
        SectionFile *file = &VECTOR_LAST(&files);
        file->size += segment->end - segment->start;
        for (size_t k = 0; k < segment->fragments.count; k++) {
            Section *section = segment->fragments.items[k]->section;
            VECTOR_PUSH(resolver->arena, &file->sections, section);
            file->has_contents |= has_contents[section->index];
        }
    }
    return files;
}

// By z88dk's custom, the name of a section of variables has `bss` in it.
static bool holds_variables(const SectionFile *file) {
    for (const char *at = file->first ? file->first->name->text : ""; *at; at++) {
        if (strncasecmp(at, "bss", strlen("bss")) == 0) {
            return true;
        }
    }
    return !file->has_contents;
}

static void give_own_output(Resolver *resolver, const SectionFile *file) {
    Program *program = resolver->program;
    for (size_t i = 0; i < file->sections.count; i++) {
        file->sections.items[i]->output = (int32_t)program->outputs.count;
    }
    const Output output = {.span = file->first->origin_span, .section = file->first->name->text};
    VECTOR_PUSH(resolver->arena, &program->outputs, output);
}

// Variables get their file, so that they do not swell a ROM. Code and data stay in the main output,
// at their addresses, where any format can take them.
static void set_variables_apart(Resolver *resolver) {
    const SectionFiles files = divide_into_files(resolver);
    const SectionFile *const end = files.items + files.count;
    bool has_code = false;
    for (const SectionFile *file = files.items; file < end; file++) {
        if (has_code && !holds_variables(file)) {
            (void)report_warning(resolver->diagnostics, WARNING_DIALECT, file->first->origin_span,
                                 "z88dk would start another file for section '%s'; here it is in "
                                 "the same one, at its address",
                                 file->first->name->text);
        }
        has_code |= !holds_variables(file);
    }
    for (const SectionFile *file = files.items + 1; file < end && has_code; file++) {
        if (holds_variables(file) && file->size > 0) {
            give_own_output(resolver, file);
        }
    }
}

void z88dk_finish_sections(Resolver *resolver) {
    name_sections(resolver);
    set_variables_apart(resolver);
}
