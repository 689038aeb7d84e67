// In a block, the labels and `$` are movable: binding leaves them as symbols, so each use leaves a
// fixup. After the last line every such fixup is worked out twice, the second time as if the block
// had moved. One whose value moves just as far belongs in the table.
#include "dialect/sjasmplus/relocation.h"

#include "base/limits.h"
#include "front/parse/label.h"
#include "resolve/emit/fixup.h"
#include "resolve/eval/arithmetic.h"
#include "resolve/eval/evaluate.h"
#include "resolve/eval/guess.h"
#include "resolve/symbol/choose.h"
#include "resolve/symbol/symbols.h"

#include <stdlib.h>

// With HIGH, a program moves only by whole pages of 256 bytes. The other distance is no multiple of
// a power of two, so that masks and shifts show.
enum { TRIAL_DISTANCE = 0x0273, TRIAL_PAGES = 3, PAGE_SIZE = 256 };

typedef struct Block {
    Span span;
    const Statement *first;
    const Statement *end; // This is NULL while the block is open.
} Block;

typedef struct Table {
    Statement *statement;
    Expr *base; // This is subtracted from each entry.
} Table;

typedef struct Relocation {
    VECTOR(Block) blocks;
    VECTOR(Table) tables;
    VECTOR(Value) entries;
    bool moves_by_pages;
    const Line *outer_phase; // The DISP around the open block is here, if there is one.
    Span span;               // The first directive is here.
    Symbol *count;
    bool refers_forward;      // Some entry is for a label that is defined after it.
    uint32_t last_entry_line; // This is a `sequence`.
} Relocation;

// A value where the block is assembled, and where it is on trial.
typedef struct Pair {
    Number home;
    Number moved;
} Pair;

typedef struct Trial {
    Resolver *resolver;
    const Line *line;
    int32_t distance;
    uint32_t depth;
    bool refers_forward;
} Trial;

static Pair try_expr(Trial *trial, Expr *expr);

// What is not known yet counts as 0, which changes no difference.
static Pair try_fixed(const Trial *trial, Expr *expr) {
    Evaluation evaluation = {.resolver = trial->resolver, .line = trial->line};
    Value value = {0};
    const Number number = evaluate(&evaluation, expr, &value) == OUTCOME_KNOWN ? value.number : 0;
    return (Pair){number, number};
}

static Pair try_symbol(Trial *trial, Expr *expr) {
    const Symbol *symbol = choose_any(trial->resolver, expr);
    if (symbol && symbol->movable && symbol->line->sequence > trial->line->sequence) {
        trial->refers_forward = true;
    }
    if (symbol && symbol->movable && symbol->expr) {
        Pair value = try_expr(trial, symbol->expr);
        if (symbol->kind == SYMBOL_LABEL && value.moved - value.home != trial->distance) {
            value.moved = value.home; // It names a record at what is no address in the block.
        }
        return value;
    }
    Pair value = try_fixed(trial, expr);
    if (symbol && symbol->movable) {
        value.moved += trial->distance;
    }
    return value;
}

static Pair try_operation(Trial *trial, Expr *expr) {
    const Dialect *dialect = trial->resolver->dialect;
    const Pair left = try_expr(trial, expr->left);
    if (expr->op == OP_CHOOSE) {
        const Pair yes = try_expr(trial, expr->right->left);
        const Pair no = try_expr(trial, expr->right->right);
        return (Pair){left.home != 0 ? yes.home : no.home, left.moved != 0 ? yes.moved : no.moved};
    }
    const Pair right = expr->kind == EXPR_BINARY ? try_expr(trial, expr->right) : left;
    Pair result = {0};
    (void)arithmetic_apply(dialect, expr->op, left.home, right.home, &result.home);
    (void)arithmetic_apply(dialect, expr->op, left.moved, right.moved, &result.moved);
    return result;
}

static Pair try_expr(Trial *trial, Expr *expr) {
    // A definition this deep is circular, which pass 2 reports.
    if (trial->depth > LIMIT_EXPRESSION_DEPTH || !resolver_spend(trial->resolver, 1, trial->line)) {
        return (Pair){0};
    }
    const bool is_operation = expr->kind == EXPR_UNARY || expr->kind == EXPR_BINARY;
    Pair value;
    trial->depth++;
    if (expr->kind == EXPR_SYMBOL) {
        value = try_symbol(trial, expr);
    } else if (is_operation && expr->op != OP_UNMOVED &&
               (arithmetic_covers(expr->op) || expr->op == OP_CHOOSE)) {
        value = try_operation(trial, expr);
    } else {
        value = try_fixed(trial, expr);
    }
    trial->depth--;
    return value;
}

// Returns how many bytes hold the value, or 0 if no loader could adjust them.
static uint32_t width_of(const Statement *statement, const Fixup *fixup) {
    if (statement->kind != STATEMENT_INSTRUCTION) {
        return fixup->width <= 2 ? fixup->width : 0;
    }
    const IsaField field = statement->encoding->fields[fixup->position];
    if (field == FIELD_WORD) {
        return 2;
    }
    return field == FIELD_BYTE ? 1 : 0;
}

static void examine(Relocation *relocation, Resolver *resolver, const Statement *statement,
                    const Fixup *fixup) {
    const bool is_instruction = statement->kind == STATEMENT_INSTRUCTION;
    if (is_instruction && statement->encoding->fields[fixup->position] == FIELD_RELATIVE) {
        return;
    }
    const bool by_pages = relocation->moves_by_pages;
    Trial trial = {resolver, fixup->line, by_pages ? TRIAL_PAGES * PAGE_SIZE : TRIAL_DISTANCE, 0,
                   false};
    const Pair value = try_expr(&trial, fixup->expr);
    const Number change = value.moved - value.home;
    const uint32_t width = width_of(statement, fixup);
    const uint32_t position =
        is_instruction ? statement->encoding->field_at[fixup->position] : fixup->position;
    Value entry = {statement->address + position, statement->anchor};
    if (change != 0) {
        relocation->refers_forward |= trial.refers_forward;
        relocation->last_entry_line = statement->line->sequence;
    }
    if (change == trial.distance && width == 2) {
        entry.number += by_pages ? 1 : 0;
        VECTOR_PUSH(resolver->arena, &relocation->entries, entry);
    } else if (by_pages && change == TRIAL_PAGES && width > 0) {
        VECTOR_PUSH(resolver->arena, &relocation->entries, entry);
    } else if (change != 0) {
        (void)report_warning(resolver->diagnostics, WARNING_DIALECT,
                             expr_span(fixup->expr, fixup->line),
                             "this changes if the code is moved, but no entry of the relocation "
                             "table can adjust it");
    }
}

static int compare_entries(const void *left, const void *right) {
    return ((const Value *)left)->number < ((const Value *)right)->number ? -1 : 1;
}

static void find_entries(Relocation *relocation, Resolver *resolver, const Block *block) {
    for (const Statement *statement = block->first; statement != block->end;
         statement = statement->next) {
        const size_t first = relocation->entries.count;
        for (const Fixup *fixup = statement->fixups; fixup; fixup = fixup->next) {
            examine(relocation, resolver, statement, fixup);
        }
        if (relocation->entries.count > first) {
            qsort(relocation->entries.items + first, relocation->entries.count - first,
                  sizeof(Value), compare_entries);
        }
    }
}

// The table may have the wrong size, if the source is about to be read again for that reason.
static void fill_table(const Relocation *relocation, Resolver *resolver, const Table *table) {
    for (uint32_t i = 0; i < relocation->entries.count && 2 * i < table->statement->size &&
                         resolver_spend(resolver, 1, table->statement->line);
         i++) {
        Expr address = expr_of_value(relocation->entries.items[i]);
        Expr entry = expr_of_operation(OP_SUBTRACT, &address, table->base);
        fixup_add(resolver, table->statement,
                  (Fixup){.expr = &entry, .position = 2 * i, .width = 2});
    }
}

// sjasmplus counts a forward reference only in its second pass. The table then grows in the third,
// and has the addresses that the code after it had in the second.
static void check_place(const Relocation *relocation, Resolver *resolver, const Table *table) {
    const Line *line = table->statement->line;
    if (relocation->refers_forward && relocation->last_entry_line > line->sequence) {
        (void)report_warning(resolver->diagnostics, WARNING_DIALECT, span_of_line(line),
                             "this table comes before code that it lists, where sjasmplus may give "
                             "it wrong addresses; zedasm gives the right ones");
    }
}

static void define_constant(Assembler *assembler, Span span, const char *name, size_t value) {
    const Expr number = expr_of_number((Number)value);
    (void)label_define_symbol(&assembler->parser,
                              names_intern_string(&assembler->language.names, name), span,
                              SYMBOL_CONSTANT, &number);
}

static void finish(Assembler *assembler, void *state) {
    Relocation *relocation = state;
    Resolver *resolver = &assembler->resolver;
    if (resolver->labels_may_move) {
        reader_report_open(&assembler->reader, VECTOR_LAST(&relocation->blocks).span,
                           "RELOCATE_END");
        resolver->labels_may_move = false;
    }
    for (size_t i = 0; i < relocation->blocks.count; i++) {
        find_entries(relocation, resolver, &relocation->blocks.items[i]);
    }
    const size_t count = relocation->entries.count;
    for (size_t i = 0; i < relocation->tables.count; i++) {
        fill_table(relocation, resolver, &relocation->tables.items[i]);
        if (!assembler->language.dialect.extension->borrows) {
            check_place(relocation, resolver, &relocation->tables.items[i]);
        }
    }
    symbols_settle_anchor(relocation->count, STATE_KNOWN, (uint32_t)count);
    define_constant(assembler, relocation->span, "relocate_count", count);
    define_constant(assembler, relocation->span, "relocate_size", 2 * count);
}

static const StateKind relocation_state = {sizeof(Relocation), finish};

static Relocation *state_of(Assembler *assembler, const Command *command) {
    Relocation *relocation = assembler_state(assembler, &relocation_state);
    if (!relocation->count) {
        relocation->span = command->span;
        relocation->count = symbols_new_anchor(&assembler->resolver, command->line, NULL);
    }
    return relocation;
}

// RELOCATE_START [HIGH]
void relocation_start(Assembler *assembler, Command *command) {
    Relocation *relocation = state_of(assembler, command);
    Resolver *resolver = &assembler->resolver;
    const bool by_pages = token_is_word(command->at, "high");
    command->at += by_pages ? 1 : 0;
    if (resolver->labels_may_move) {
        (void)command_fail(command, command->span, "a relocation block cannot be inside another");
        return;
    }
    if (relocation->blocks.count && by_pages != relocation->moves_by_pages) {
        (void)command_fail(command, command->span,
                           "either all relocation blocks have HIGH, or none");
    }
    const Block block = {command->span, data_add(resolver, command->line, 0), NULL};
    VECTOR_PUSH(assembler->arena, &relocation->blocks, block);
    relocation->moves_by_pages = by_pages;
    relocation->outer_phase = resolver->layout.phase.line;
    resolver->labels_may_move = true;
}

void relocation_end(Assembler *assembler, Command *command) {
    Resolver *resolver = &assembler->resolver;
    if (!resolver->labels_may_move) {
        (void)command_fail_unmatched(command, "RELOCATE_START");
        return;
    }
    VECTOR_LAST(&state_of(assembler, command)->blocks).end = data_add(resolver, command->line, 0);
    resolver->labels_may_move = false;
}

// RELOCATE_TABLE [base]
void relocation_table(Assembler *assembler, Command *command) {
    Relocation *relocation = state_of(assembler, command);
    Resolver *resolver = &assembler->resolver;
    const Expr *given = command_value(command, 0);
    const Expr base = given ? *given : expr_of_number(0);
    Expr count = expr_of_value((Value){0, relocation->count});
    count.offset = command->span.offset;
    count.length = command->span.length;
    int32_t entries = 0;
    (void)guess_value(resolver, &count, command->line, NULL, &entries);
    const Table table = {data_add(resolver, command->line, 2 * (size_t)entries),
                         expr_copy(assembler->arena, &base)};
    VECTOR_PUSH(assembler->arena, &relocation->tables, table);
}

void relocation_check_statement(Assembler *assembler, Command *command) {
    Relocation *relocation = state_of(assembler, command);
    const Span phase = assembler->resolver.layout.phase;
    if (phase.line != relocation->outer_phase) {
        relocation->outer_phase = phase.line;
        (void)report_error(assembler->diagnostics, phase.line ? phase : command->span,
                           "zedasm does not support DISP or ENT inside a relocation block");
    }
}
