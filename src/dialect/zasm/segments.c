#include "dialect/zasm/segments.h"

#include "dialect/zasm/passes.h"
#include "dialect/zasm/tape.h"
#include "front/parse/label.h"
#include "resolve/eval/evaluate.h"
#include "resolve/eval/guess.h"
#include "resolve/link/sections.h"
#include "resolve/symbol/symbols.h"

enum { FLAG_OPERAND = 2 };

typedef struct ZasmSegment {
    struct ZasmSegment *next;
    Section *section;
    Expr *size;       // This may be NULL.
    Expr *end;        // This is set once the segment has been left.
    TapeBlock *block; // This is NULL unless the segment starts a block of a tape.
} ZasmSegment;

typedef struct Segments {
    NameTable named;
    ZasmSegment *first;
    ZasmSegment *newest;
    ZasmSegment *newest_of_kind[2]; // These are the last data segment and the last code segment.
    ZasmSegment *current;
    bool has_origin;
    bool is_any_reopened;
    Symbol *reopening; // This anchor gets `is_any_reopened` after the last line.
    int32_t expects_reopening;
} Segments;

// Moves to a bound address. In code, a gap that this leaves is filled unless other bytes are there.
static void move_to(Assembler *assembler, const Line *line, Expr *address) {
    Resolver *resolver = &assembler->resolver;
    Expr here = layout_here(resolver);
    Expr zero = expr_of_number(0);
    Expr fill = expr_of_number(resolver->program->fill);
    const bool moves_on = address->kind == EXPR_VALUE &&
                          address->value.anchor == here.value.anchor &&
                          address->value.number > here.value.number;
    if (moves_on && !resolver->layout.only_reserves) {
        passes_note_gap(assembler, line);
    }
    Expr distance = expr_of_operation(OP_SUBTRACT, address, &here);
    distance.offset = address->offset;
    distance.length = address->length;
    if (resolver->layout.phase.line) {
        // The code is not stored at that address, so it cannot go back.
        layout_space(resolver, line, SPACE_KIND_GAP, &distance, &fill);
        return;
    }
    Expr gap = expr_of_operation(OP_MAXIMUM, &zero, &distance);
    if (resolver->layout.only_reserves) {
        layout_space(resolver, line, SPACE_KIND_VARIABLE, &gap, NULL);
    } else {
        layout_space(resolver, line, SPACE_KIND_GAP, &gap, &fill);
    }
    const Value reached = resolver->layout.here;
    const bool has_arrived = address->kind == EXPR_VALUE &&
                             address->value.anchor == reached.anchor &&
                             address->value.number == reached.number;
    if (!has_arrived) {
        layout_origin(resolver, line, address);
    }
}

static Name *name_with_suffix(Assembler *assembler, const Section *section, const char *suffix) {
    return language_name(&assembler->language, "%s%s", section->name->text, suffix);
}

static void define_with_suffix(Assembler *assembler, const Section *section, const char *suffix,
                               const Expr *value) {
    Name *name = name_with_suffix(assembler, section, suffix);
    (void)label_define_symbol(&assembler->parser, name, section->span, SYMBOL_CONSTANT, value);
}

// If no segment is ever reopened, each one's end is known once it is left, and conditions can use
// it. That is assumed until the source proves otherwise.
static bool expects_reopening(Resolver *resolver, Segments *segments, const Line *line) {
    if (!segments->reopening) {
        segments->reopening = symbols_new_anchor(resolver, line, NULL);
        Expr question = expr_of_value((Value){0, segments->reopening});
        (void)guess_value(resolver, &question, line, NULL, &segments->expects_reopening);
    }
    return segments->expects_reopening != 0;
}

static void leave_segment(Assembler *assembler, Segments *segments) {
    Resolver *resolver = &assembler->resolver;
    ZasmSegment *segment = segments->current;
    if (!segment || segment->end) {
        return;
    }
    const Section *section = segment->section;
    const Line *line = section->span.line;
    sections_note_end(resolver, line);
    const SectionProgress *progress = sections_progress(resolver, section);
    Expr start = sections_start(section);
    Expr end = start;
    if (segment->size) {
        end.value =
            layout_locate(resolver, line,
                          expr_new_operation(assembler->arena, OP_ADVANCE, &start, segment->size));
    } else if (progress->ends.count == 1 && !expects_reopening(resolver, segments, line)) {
        end.value = progress->ends.items[0];
    } else {
        Expr size = sections_size(resolver, section);
        end.value = layout_locate(resolver, line,
                                  expr_new_operation(assembler->arena, OP_ADVANCE, &start, &size));
    }
    segment->end = expr_copy(assembler->arena, &end);
    define_with_suffix(assembler, section, "_end", &end);
    define_with_suffix(assembler, section, "_size",
                       expr_new_operation(assembler->arena, OP_SUBTRACT, &end, &start));
}

static void check_size(Resolver *resolver, const ZasmSegment *segment) {
    Section *section = segment->section;
    int32_t size = 0;
    if (!segment->size || !evaluate_finally(resolver, segment->size, section->span.line, &size) ||
        section->size <= (int64_t)size) {
        return;
    }
    const long long excess = (long long)section->size - size;
    (void)report_error(resolver->diagnostics, section->span,
                       "segment '%s' is %lld byte%s too large: it takes %u, and its size is %d",
                       section->name->text, excess, excess == 1 ? "" : "s", section->size, size);
}

// Each code segment is stored after the one before, wherever it runs.
static void place_segments(Resolver *resolver, void *context) {
    const Segments *segments = context;
    const Section *last_code = NULL;
    TapeBlock *block = NULL;
    uint32_t position = 0;
    for (const ZasmSegment *segment = segments->first; segment; segment = segment->next) {
        Section *section = segment->section;
        uint32_t address = 0;
        if (!link_fixed_address(resolver, section, &address)) {
            continue;
        }
        link_place_at(resolver, section, address);
        check_size(resolver, segment);
        if (section->only_reserves) {
            continue;
        }
        if (segment->block) {
            position = tape_place_between(resolver, block, segment->block, position);
            block = segment->block;
        } else if (!last_code) {
            position = address;
        }
        section->load = position;
        position += section->size;
        last_code = section;
    }
    (void)tape_place_between(resolver, block, NULL, position);
}

static void finish_segments(Assembler *assembler, void *state) {
    Resolver *resolver = &assembler->resolver;
    Segments *segments = state;
    leave_segment(assembler, segments);
    symbols_settle_anchor(segments->reopening, STATE_KNOWN, segments->is_any_reopened);
    for (const ZasmSegment *segment = segments->first; segment; segment = segment->next) {
        const Line *line = segment->section->span.line;
        if (segment->size) {
            sections_enter(resolver, line, segment->section);
            layout_dephase(resolver, line);
            move_to(assembler, line, segment->end);
        }
    }
    passes_finish(assembler);
    if (segments->first) {
        resolver->sections.place = place_segments;
        resolver->sections.place_context = segments;
    }
}

static const StateKind segment_state = {sizeof(Segments), finish_segments};

// Returns NULL for an operand that is missing or is `*`.
static Expr *given_value(Assembler *assembler, Command *command, size_t index) {
    if (index >= command->operands.count || command->operands.items[index]->kind == EXPR_HERE) {
        return NULL;
    }
    return expr_copy(assembler->arena, command_value(command, index));
}

// The flag byte may be written `flag=value`. A segment without one continues the block before it.
static TapeBlock *start_block(Assembler *assembler, Command *command, const Segments *segments) {
    if (command->operands.count <= FLAG_OPERAND) {
        if (!segments->newest_of_kind[true]) {
            (void)command_fail(command, command->span,
                               "the first segment of a tape needs a flag byte, after its size");
        }
        return NULL;
    }
    Expr **flag = &command->operands.items[FLAG_OPERAND];
    const Expr *left =
        (*flag)->kind == EXPR_BINARY && (*flag)->op == OP_EQUAL ? (*flag)->left : NULL;
    if (left && left->kind == EXPR_NAME && text_is(text_of(left->name->text), "flag")) {
        *flag = (*flag)->right;
    }
    return tape_add_block(assembler, command->span, command_value(command, FLAG_OPERAND));
}

static void note_what_is_given(Assembler *assembler, const ZasmSegment *segment, bool has_address) {
    const Section *section = segment->section;
    const bool has_size = segment->size != NULL;
    passes_note_symbol(assembler, name_with_suffix(assembler, section, ""), has_address);
    passes_note_symbol(assembler, name_with_suffix(assembler, section, "_size"), has_size);
    passes_note_symbol(assembler, name_with_suffix(assembler, section, "_end"),
                       has_address && has_size);
    if (!has_address) {
        passes_note_floating(assembler, section);
    }
}

static ZasmSegment *add_segment(Assembler *assembler, Command *command, const Name *name,
                                Span span) {
    Segments *segments = assembler_state(assembler, &segment_state);
    const bool is_code = command->directive->variant;
    const ZasmSegment *before = segments->newest_of_kind[is_code];
    Expr zero = expr_of_number(0);
    Expr *usual_address = before ? before->end : &zero;
    Expr *address = given_value(assembler, command, 0);
    ZasmSegment *segment = ARENA_NEW(assembler->arena, ZasmSegment);
    segment->size = given_value(assembler, command, 1);
    if (is_code && assembler->program->is_whole_tape) {
        segment->block = start_block(assembler, command, segments);
    }
    segment->section = sections_add(&assembler->resolver, name, span, NULL);
    segment->section->only_reserves = !is_code;
    segment->section->is_code = is_code;
    sections_fix(&assembler->resolver, segment->section, address ? address : usual_address);
    const Expr start = sections_start(segment->section);
    define_with_suffix(assembler, segment->section, "", &start);
    note_what_is_given(assembler, segment, address != NULL);

    *(segments->newest ? &segments->newest->next : &segments->first) = segment;
    segments->newest = segment;
    segments->newest_of_kind[is_code] = segment;
    name_table_put(assembler->arena, &segments->named, name, segment);
    return segment;
}

static void check_reopening(Assembler *assembler, Command *command, const Section *section,
                            Span span) {
    Diagnostic *error = NULL;
    if (command->operands.count > 0) {
        error = command_fail(command, span, "a segment is reopened by its name alone");
    } else if (section->only_reserves == (command->directive->variant != 0)) {
        error = command_fail(command, span, "'%s' is a %s segment", section->name->text,
                             section->only_reserves ? "data" : "code");
    }
    report_note(assembler->diagnostics, error, section->span, "first named here");
}

static ZasmSegment *find_segment(const Assembler *assembler, const Segments *segments,
                                 const Name *name) {
    const Language *language = &assembler->language;
    ZasmSegment *segment = name_table_find(&segments->named, name);
    const Name *other = NULL;
    while (!segment && language->dialect.scope.ignores_case &&
           (other = names_next_spelling(&language->names, name, other))) {
        segment = name_table_find(&segments->named, other);
    }
    return segment;
}

// #code name [, address [, size [, flag]]], where `*` is the default address or size.
void zasm_segment(Assembler *assembler, Command *command) {
    if (!command->directive->variant && command->operation->text[0] != '#') { // `data 2` is `ds 2`.
        command->directive = language_find(&assembler->language, "ds")->directive;
        space_block(assembler, command);
        return;
    }
    Span span = {0};
    const Name *name = command_name(command, &span);
    (void)command_accept(command, ',');
    const bool takes_flag = command->directive->variant && assembler->program->is_whole_tape;
    if (!command_operands(command, 0, takes_flag ? FLAG_OPERAND + 1 : FLAG_OPERAND)) {
        return;
    }
    Segments *segments = assembler_state(assembler, &segment_state);
    leave_segment(assembler, segments);
    ZasmSegment *segment = find_segment(assembler, segments, name);
    if (segment) {
        check_reopening(assembler, command, segment->section, span);
        segments->is_any_reopened = true;
    } else {
        segment = add_segment(assembler, command, name, span);
    }
    segments->current = segment;
    sections_enter(&assembler->resolver, command->line, segment->section);
}

void zasm_target(Assembler *assembler, Command *command) {
    const Text name = command_rest(command).text;
    const bool is_tape = text_is(name, "tap") || text_is(name, "tape");
    const Segments *segments = assembler_state(assembler, &segment_state);
    if (is_tape && segments->first) {
        (void)command_fail(command, command->span, "this target must come before the segments");
    } else if (is_tape || text_is(name, "bin") || text_is(name, "ram")) {
        if (is_tape) {
            tape_begin(assembler, command->span);
        }
        assembler->language.dialect.layout.fill = 0;
        assembler->program->hex_addresses = is_tape ? HEX_FROM_ZERO : HEX_WHERE_RUN;
        assembler->program->fill = assembler->options->has_fill ? assembler->options->fill : 0;
    } else if (!text_is(name, "rom")) {
        (void)command_fail(command, command_span_of(command, name),
                           "zedasm does not support this target, only rom, ram, bin and tap");
    }
}

// Outside a segment, the first ORG only says where the code starts. A later one may give a byte to
// fill the way with.
void zasm_origin(Assembler *assembler, Command *command) {
    Resolver *resolver = &assembler->resolver;
    Segments *segments = assembler_state(assembler, &segment_state);
    const bool continues = segments->has_origin && !resolver->layout.phase.line;
    if (command->operands.count == 1 && (segments->current || continues)) {
        move_to(assembler, command->line, command_value(command, 0));
    } else if (command->operands.count == 2 && (segments->current || continues)) {
        Expr here = layout_here(resolver);
        Expr *address = command_value(command, 0);
        Expr size = expr_of_operation(OP_SUBTRACT, address, &here);
        size.offset = address->offset;
        size.length = address->length;
        layout_space(resolver, command->line, SPACE_KIND_DATA, &size, command_value(command, 1));
    } else {
        origin_move(assembler, command);
    }
    segments->has_origin = true;
}
