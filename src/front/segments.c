#include "front/segments.h"

#include "front/command.h"
#include "front/directives.h"
#include "resolve/eval/bind.h"
#include "resolve/layout/layout.h"
#include "resolve/symbol/symbols.h"

typedef struct Segment {
    const Name *name;
    Span span;
    bool is_code;
    Expr start;
    Expr *size; // or NULL
    bool has_code;
    Expr code_load; // where the next code segment is stored
    Expr ends[2];   // of the last data segment and of the last code segment
} Segment;

bool segments_in_data(const Assembler *assembler) {
    return assembler->segment && !assembler->segment->is_code;
}

void segments_advance(Assembler *assembler, const Line *line, Expr *address) {
    Expr here = layout_here(&assembler->resolver);
    Expr fill = expr_of_number(assembler->program->fill);
    Expr size = expr_of_operation(OP_SUBTRACT, address, &here);
    size.offset = address->offset;
    size.length = address->length;
    const bool is_code = !segments_in_data(assembler);
    layout_space(&assembler->resolver, line, is_code ? SPACE_KIND_GAP : SPACE_KIND_VARIABLE, &size,
                 is_code ? &fill : NULL);
}

static void define_with_suffix(Assembler *assembler, const Segment *segment, const char *suffix,
                               const Expr *value) {
    const char *name = arena_printf(assembler->arena, "%s%s", segment->name->text, suffix);
    (void)command_define(assembler, names_intern_string(&assembler->names, name), segment->span,
                         SYMBOL_CONSTANT, value);
}

void segments_close(Assembler *assembler) {
    Resolver *resolver = &assembler->resolver;
    Segment *segment = assembler->segment;
    if (!segment) {
        return;
    }
    if (segment->size) {
        Expr end = expr_of_operation(OP_ADVANCE, &segment->start, segment->size);
        segments_advance(assembler, segment->span.line, &end);
    }
    Expr *end = &segment->ends[segment->is_code];
    *end = layout_here(resolver);
    const Expr size = expr_of_operation(OP_SUBTRACT, end, &segment->start);
    define_with_suffix(assembler, segment, "_end", end);
    define_with_suffix(assembler, segment, "_size", &size);
    if (segment->is_code) {
        segment->code_load = expr_of_value(layout_load_address(resolver, segment->span.line));
    }
}

static void open_segment(Assembler *assembler, Segment *segment, Expr *address) {
    Resolver *resolver = &assembler->resolver;
    if (segment->is_code && segment->has_code) {
        layout_origin(resolver, segment->span.line, &segment->code_load);
        layout_phase(resolver, segment->span, address);
    } else {
        layout_origin(resolver, segment->span.line, address);
    }
    segment->has_code = segment->has_code || segment->is_code;
    segment->start = layout_here(resolver);
    define_with_suffix(assembler, segment, "", &segment->start);
}

// #code name [, address [, size]], where `*` is the default for either
void segment_begin(Assembler *assembler, Command *command) {
    if (!command->directive->variant && command->operation->text[0] != '#') { // `data 2` is `ds 2`
        space_block(assembler, command);
        return;
    }
    Span span = {0};
    Name *name = command_name(assembler, command, &span);
    (void)command_accept(command, ',');
    const ExprList operands = command_operands(assembler, command, 0, 2);
    if (operands.items && symbols_is_defined(&assembler->resolver, name)) {
        (void)command_fail(assembler, command, span, "zedasm does not support reopening a segment");
    }
    if (!operands.items || command->failed) {
        return;
    }
    segments_close(assembler);
    Segment *segment =
        assembler->segment ? assembler->segment : ARENA_NEW(assembler->arena, Segment);
    Expr *given[2] = {NULL, NULL};
    for (size_t i = 0; i < operands.count; i++) {
        if (operands.items[i]->kind != EXPR_HERE) {
            given[i] = expr_copy(assembler->arena,
                                 bind_expr(&assembler->resolver, operands.items[i], command->line));
        }
    }
    assembler->segment = segment;
    segment->name = name;
    segment->span = span;
    segment->is_code = command->directive->variant;
    segment->size = given[1];
    open_segment(assembler, segment, given[0] ? given[0] : &segment->ends[segment->is_code]);
}

void segment_target(Assembler *assembler, Command *command) {
    const Text target = command_rest(assembler, command);
    if (!text_is(target, "rom") && !text_is(target, "bin") && !text_is(target, "ram")) {
        (void)command_fail(assembler, command, command_span_of(command, target),
                           "zedasm does not support this target, only rom, ram and bin");
    } else if (!text_is(target, "rom")) {
        assembler->dialect.fill = 0;
        assembler->program->fill = assembler->options->has_fill ? assembler->options->fill : 0;
    }
}
