#include "resolve/link/branches.h"

#include "resolve/eval/arithmetic.h"
#include "resolve/layout/paging.h"
#include "resolve/symbol/choose.h"
#include "resolve/symbol/scope.h"

typedef struct Branch {
    struct Branch *next;
    Statement *const *statement; // This is NULL for the entry point.
    size_t starts_test;          // If it is the first statement of a test, this counts that from 1.
    const Section *section;
    const Region *region; // This is NULL unless the instruction is known to run in a bank.
    Expr *target;
    const Line *line;
} Branch;

static const Expr *label_in(const Expr *target) {
    while (target->kind == EXPR_BINARY && (target->op == OP_ADD || target->op == OP_SUBTRACT) &&
           target->right->kind == EXPR_VALUE) {
        target = target->left;
    }
    return target->kind == EXPR_NAME ? target : NULL;
}

static Branch *add_branch(Resolver *resolver, const Expr *target, const Line *line) {
    const Expr *label = label_in(target);
    if (!label) {
        return NULL;
    }
    Expr reference = scope_reference(resolver, label->name);
    reference.offset = label->offset;
    reference.length = label->length;
    Branch *branch = ARENA_NEW(resolver->arena, Branch);
    *branch = (Branch){
        .next = resolver->branches, .target = expr_copy(resolver->arena, &reference), .line = line};
    resolver->branches = branch;
    return branch;
}

void branches_note(Resolver *resolver, const Expr *target, const Line *line) {
    const Layout *layout = &resolver->layout;
    Branch *branch = add_branch(resolver, target, line);
    if (!branch) {
        return;
    }
    branch->statement = layout->tail;
    branch->section = layout->section;
    if (layout->tail == &layout->test_statements) {
        branch->starts_test = resolver->program->tests.count;
    }
    // Code inside PHASE runs from a copy, in a bank that only DISP can name.
    const bool is_copied = layout->phase.line && layout->phase_bank == NO_BANK;
    if (!is_copied && !layout->in_test) {
        branch->region = layout->section->region
                             ? layout->section->region
                             : paging_device(resolver->program, &resolver->paging)->region;
    }
}

void branches_note_entry(Resolver *resolver, const Expr *target, const Line *line) {
    if (target->kind == EXPR_NAME && resolver->program->regions.count) {
        (void)add_branch(resolver, target, line);
    }
}

static void check(Resolver *resolver, const Branch *branch, const Statement *statement,
                  const Symbol *label) {
    const Region *region = branch->region;
    const Region *far_region = label->section ? label->section->region : NULL;
    const bool is_page = region->kind == REGION_PAGES;
    if (!is_page && (!far_region || far_region->kind != region->kind)) {
        return;
    }
    const uint32_t window =
        is_page ? statement->address - statement->address % region->size : branch->section->window;
    const uint32_t address = (uint32_t)arithmetic_integer(label->value.number);
    if (address < window || address >= window + region->size) {
        return;
    }
    const Span span = expr_span(branch->target, branch->line);
    const char *word = is_page ? "page" : "bank";
    Diagnostic *warning =
        report_warning(resolver->diagnostics, WARNING_BANK, span,
                       "'%.*s' is in %s %d, but while this runs %04Xh..%04Xh holds its own %s, %d",
                       (int)span.length, span.line->text + span.offset, word, symbol_bank(label),
                       window, window + region->size - 1, word, statement->bank);
    report_note(resolver->diagnostics, warning, symbol_span(label),
                "defined here; go through code outside that window, which can switch it");
}

static void settle(Resolver *resolver, const Branch *branch) {
    Program *program = resolver->program;
    const Symbol *label = choose_any(resolver, branch->target);
    if (!label || label->kind != SYMBOL_LABEL || label->state != STATE_KNOWN ||
        symbol_bank(label) == NO_BANK) {
        return;
    }
    if (!branch->statement) {
        const bool is_entry = label->value.number == program->entry;
        program->entry_label = is_entry ? label : program->entry_label;
        return;
    }
    const Statement *statement = branch->starts_test
                                     ? program->tests.items[branch->starts_test - 1].statements
                                     : *branch->statement;
    if (!statement) {
        return;
    }
    VECTOR_PUSH(resolver->arena, &program->banked_jumps, ((BankedJump){statement, label}));
    if (branch->region && symbol_bank(label) != statement->bank) {
        check(resolver, branch, statement, label);
    }
}

void branches_check(Resolver *resolver) {
    if (resolver->diagnostics->errors) {
        return;
    }
    for (const Branch *branch = resolver->branches; branch; branch = branch->next) {
        settle(resolver, branch);
    }
}
