#include "resolve/module/segments.h"

#include "resolve/layout/layout.h"

static Segment *segment_named(Resolver *resolver, SegmentKind kind, const char *text, Span span) {
    Linker *linker = resolver->linker;
    const Name *name = names_intern_string(&resolver->sections.keys, text);
    Segment *segment = name_table_find(&linker->segment_names[kind], name);
    if (!segment) {
        segment = ARENA_NEW(resolver->arena, Segment);
        *segment =
            (Segment){.name = name, .kind = kind, .span = span, .overlays = kind == SEGMENT_COMMON};
        name_table_put(resolver->arena, &linker->segment_names[kind], name, segment);
        VECTOR_PUSH(resolver->arena, &linker->segments, segment);
    }
    return segment;
}

Fragment *segments_fragment(Resolver *resolver, SegmentKind kind, const char *name, Span span) {
    Module *module = resolver->linker->module;
    Segment *segment = segment_named(resolver, kind, name, span);
    if (segment->fragments.count && VECTOR_LAST(&segment->fragments)->module == module) {
        return VECTOR_LAST(&segment->fragments);
    }
    // The section gets its name only now, so that no .section can reopen it.
    Section *section = sections_add(resolver, NULL, span, NULL);
    section->name = segment->name->length ? segment->name : NULL;
    section->is_packed = true;
    section->is_module_data = kind == SEGMENT_DATA || kind == SEGMENT_COMMON;
    section->overlays = segment->overlays;
    Fragment *fragment = ARENA_NEW(resolver->arena, Fragment);
    *fragment = (Fragment){segment, module, section};
    VECTOR_PUSH(resolver->arena, &segment->fragments, fragment);
    VECTOR_PUSH(resolver->arena, &module->fragments, fragment);
    return fragment;
}

void segments_enter(Resolver *resolver, Fragment *fragment, const Line *line) {
    Section *section = fragment ? fragment->section : sections_plain(resolver);
    resolver->linker->fragment = fragment;
    resolver->layout.floating = NULL;
    if (section != resolver->layout.section) {
        sections_enter(resolver, line, section);
    }
}

Fragment *segments_present(const Resolver *resolver) {
    Fragment *fragment = resolver->linker->fragment;
    return fragment && fragment->section == resolver->layout.section ? fragment : NULL;
}

// Counts how often the start of a section is in a sum. An anchor after a DS counts from one too.
static int count_starts(const Expr *expr) {
    if (expr->kind == EXPR_BINARY && (expr->op == OP_ADD || expr->op == OP_SUBTRACT)) {
        const int right = count_starts(expr->right);
        return count_starts(expr->left) + (expr->op == OP_ADD ? right : -right);
    }
    if (expr->kind == EXPR_BINARY && expr->op == OP_AND) { // As in `($+255) and 0FF00h`.
        return count_starts(expr->left);
    }
    return expr->kind == EXPR_VALUE && expr->value.anchor;
}

void segments_origin(Resolver *resolver, const Line *line, Expr *address) {
    const Fragment *fragment = segments_present(resolver);
    if (!fragment || fragment->section == resolver->layout.floating) {
        layout_origin(resolver, line, address);
        return;
    }
    // An address such as `$+10` has the start in it already.
    Expr start = sections_start(fragment->section);
    Expr sum = expr_of_operation(OP_ADD, &start, address);
    layout_origin(resolver, line, count_starts(address) > 0 ? address : &sum);
}

void segments_pad(Resolver *resolver, const Line *line, Expr *boundary, Expr *fill) {
    const Fragment *fragment = segments_present(resolver);
    if (!fragment || resolver->layout.phase.line) {
        layout_align(resolver, line, boundary, fill);
        return;
    }
    Expr here = layout_here(resolver);
    Expr start = sections_start(fragment->section);
    Expr offset = expr_of_operation(OP_SUBTRACT, &here, &start);
    Expr padding = expr_of_operation(OP_PADDING, &offset, boundary);
    layout_space(resolver, line, SPACE_KIND_PADDING, &padding, fill);
}
