#include "dialect/zasm/passes.h"

#include "dialect/dialects.h"
#include "dialect/zasm/segments.h"
#include "resolve/layout/sizes.h"
#include "resolve/symbol/choose.h"
#include "resolve/symbol/scope.h"

typedef struct Passes {
    bool needs_second;
    const Line *first_gap;
    NameTable known;   // These are names of segments' symbols.
    NameTable unknown; // These are such names too, and the sections of floating segments.
} Passes;

static const StateKind passes_kind = {sizeof(Passes), NULL};

void passes_finish(Assembler *assembler) {
    const Passes *passes = assembler_state(assembler, &passes_kind);
    const uint8_t fill = assembler->program->fill;
    if (passes->first_gap && !passes->needs_second && fill && !assembler->options->has_fill) {
        (void)report_warning(
            assembler->diagnostics, WARNING_DIALECT, span_of_line(passes->first_gap),
            "this gap holds %02Xh, but zasm 4.5 leaves zeros in the gaps of a source "
            "that needs only one pass",
            (unsigned)fill);
    }
}

void passes_note_gap(Assembler *assembler, const Line *line) {
    Passes *passes = assembler_state(assembler, &passes_kind);
    if (!passes->first_gap) {
        passes->first_gap = line;
    }
}

void passes_note_symbol(Assembler *assembler, const Name *name, bool is_known) {
    Passes *passes = assembler_state(assembler, &passes_kind);
    name_table_put(assembler->arena, is_known ? &passes->known : &passes->unknown, name, passes);
}

void passes_note_floating(Assembler *assembler, const Section *section) {
    Passes *passes = assembler_state(assembler, &passes_kind);
    name_table_put(assembler->arena, &passes->unknown, section, passes);
}

static bool is_floating(const Passes *passes, const Section *section) {
    return section && name_table_find(&passes->unknown, section);
}

static bool is_address_unknown(const Passes *passes, const Layout *layout) {
    return !layout->phase.line && is_floating(passes, layout->section);
}

// Inside #local, only a condition may take a name for that of an outer symbol. Anywhere else the
// block could still define one of its own.
static bool is_name_unknown(const Passes *passes, const Command *command, Name *name) {
    Resolver *resolver = command_resolver(command);
    if (command->mnemonic && name->word && name->word->shape) {
        return false;
    }
    const bool sees_outer =
        !resolver->scopes.block || command_is(command, OPENS_CONDITION | CONTINUES_CONDITION);
    if (name_table_find(&passes->known, name)) {
        return !sees_outer;
    }
    const Expr reference = scope_reference(resolver, name);
    Symbol *symbol = sees_outer ? choose_any(resolver, &reference) : reference.symbol;
    if (!symbol || symbol->kind == SYMBOL_UNDEFINED || name_table_find(&passes->unknown, name)) {
        return true;
    }
    const bool is_in_phase = sizes_stored_label(resolver, symbol) != symbol;
    return symbol->kind == SYMBOL_LABEL && !is_in_phase && is_floating(passes, symbol->section);
}

// Among the operands of a segment, `*` is no address.
static void note_value(const Command *command, Expr *node) {
    Passes *passes = assembler_state(command->parser->assembler, &passes_kind);
    const Layout *layout = &command_resolver(command)->layout;
    if (node->kind == EXPR_NAME) {
        passes->needs_second |= is_name_unknown(passes, command, node->name);
    } else if (node->kind == EXPR_HERE && !command_runs(command, zasm_segment)) {
        passes->needs_second |= is_address_unknown(passes, layout);
    } else if (node->kind == EXPR_LOAD_HERE) {
        passes->needs_second |= is_floating(passes, layout->section);
    }
}

void passes_note_operands(const Command *command, const ExprList *operands) {
    Passes *passes = assembler_state(command->parser->assembler, &passes_kind);
    if (passes->needs_second) {
        return;
    }
    if (command_is(command, ALIGNS) || command_runs(command, origin_set)) {
        passes->needs_second = is_address_unknown(passes, &command_resolver(command)->layout);
    }
    dialect_visit_operands(command, operands, note_value);
}
