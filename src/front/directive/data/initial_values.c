#include "front/directive/data/initial_values.h"

#include "base/limits.h"
#include "front/execute.h"
#include "resolve/eval/bind.h"
#include "resolve/eval/charmap.h"

#include <string.h>

typedef struct Values {
    Command *command;
    ExprList list;
    size_t next;
} Values;

static Values read_values(Command *command) {
    (void)command_braced_operands(command);
    return (Values){command, command->operands, 0};
}

static bool next_is(const Values *values, ExprKind kind) {
    return values->next < values->list.count && values->list.items[values->next]->kind == kind;
}

static bool accept(Values *values, ExprKind kind) {
    const bool is_next = next_is(values, kind);
    if (is_next) {
        values->next++;
    }
    return is_next;
}

// NULL at the end of the list or of the braces.
static Expr *take(Values *values) {
    const bool has_more = values->next < values->list.count && !next_is(values, EXPR_CLOSE_BRACE);
    return has_more ? values->list.items[values->next++] : NULL;
}

static void expect_end(Values *values, bool braced) {
    while (accept(values, EXPR_EMPTY)) {
    }
    const Expr *extra = take(values);
    if (extra) {
        (void)command_fail(values->command, expr_span(extra, values->command->line),
                           "too many values");
    } else if (braced) {
        (void)accept(values, EXPR_CLOSE_BRACE);
    }
}

// Returns how many bytes were given.
static uint32_t read_text(Values *values, uint8_t *text, uint32_t size) {
    const bool braced = accept(values, EXPR_OPEN_BRACE);
    uint32_t given = 0;
    for (Expr *item = take(values); item; item = braced ? take(values) : NULL) {
        (void)charmap_apply(command_resolver(values->command), item, values->command->line);
        const uint32_t length =
            item->kind == EXPR_STRING ? item->string.size : item->kind != EXPR_EMPTY;
        int32_t byte = 0;
        if (length > size - given) {
            (void)command_fail(values->command, expr_span(item, values->command->line),
                               "the text is longer than its %u bytes", (unsigned)size);
            break;
        }
        if (item->kind == EXPR_STRING) {
            memcpy(text + given, item->string.bytes, length);
        } else if (length &&
                   command_number(values->command, item, -UINT8_MAX - 1, UINT8_MAX, &byte)) {
            text[given] = (uint8_t)byte;
        }
        given += length;
    }
    if (braced) {
        expect_end(values, true);
    }
    return given;
}

// A string goes over the start of the block, whose fill stays in the rest.
static void apply_to_block(Values *values, Member *member) {
    if (!next_is(values, EXPR_STRING)) {
        (void)take(values);
        return;
    }
    uint8_t *text = arena_alloc(command_resolver(values->command)->arena, member->size);
    int32_t fill = 0;
    if (member->value &&
        !command_number(values->command, member->value, INT8_MIN, UINT8_MAX, &fill)) {
        return;
    }
    memset(text, (uint8_t)fill, member->size);
    (void)read_text(values, text, member->size);
    member->text = text;
    member->value = NULL;
}

static void apply_to_member(Values *values, Member *member) {
    Resolver *resolver = command_resolver(values->command);
    if (member->continues_list && values->list.count &&
        resolver->dialect->layout.blocks_take_values) {
        (void)command_fail(values->command, values->command->span,
                           "zedasm cannot give values to a structure that has a list as a member");
    }
    if (member->kind == MEMBER_TEXT) {
        uint8_t *text = (uint8_t *)arena_copy(resolver->arena, member->text, member->size);
        (void)read_text(values, text, member->size);
        member->text = text;
        return;
    }
    if (member->kind == MEMBER_BLOCK && member->size &&
        resolver->dialect->layout.blocks_take_values) {
        apply_to_block(values, member);
        return;
    }
    // A brace is for the next inner structure, so the members before that keep their defaults.
    const bool takes_value = member->kind == MEMBER_VALUE && !next_is(values, EXPR_OPEN_BRACE);
    Expr *value = takes_value ? take(values) : NULL;
    if (value && value->kind != EXPR_EMPTY) {
        member->line = values->command->line;
        member->value = expr_copy(resolver->arena, bind_expr(resolver, value, member->line));
    }
}

// In `{1,2},{3}` the first brace is a member's, not the whole structure's.
static bool is_one_group(ExprList list) {
    size_t depth = 0;
    for (size_t i = 0; i + 1 < list.count; i++) {
        if (list.items[i]->kind == EXPR_OPEN_BRACE) {
            depth++;
        } else if (list.items[i]->kind == EXPR_CLOSE_BRACE) {
            depth--;
        }
        if (depth == 0) {
            return false;
        }
    }
    return true;
}

static int brace_balance(Snippet snippet) {
    int balance = 0;
    for (const Token *token = snippet.first; token < snippet.end; token++) {
        if (token->sign == '{') {
            balance++;
        } else if (token->sign == '}') {
            balance--;
        }
    }
    return balance;
}

// While a brace is open, the end of a line is as good as a comma.
static void join_lines(Assembler *assembler, Command *command) {
    Command next = *command;
    Snippet part = command_rest_of_line(&next);
    int open = brace_balance(part);
    if (open <= 0) {
        return;
    }
    Splice *joined = macros_take_splice(&assembler->macros);
    SpliceInput input = splice_input(command->line, command->at);
    (void)splice_keep_through(joined, &input, part.end - 1);
    splice_replace_span(joined, (Span){command->line, command->line->end, 0});
    char last = part.end[-1].sign;
    while (open > 0 && !joined->overflows && execute_next_line(assembler, &next)) {
        part = command_rest_of_line(&next);
        if (part.first == part.end) {
            continue;
        }
        if (part.first->sign != '}' && last != ',' && last != '{') {
            splice_add_text(joined, text_of(","), NULL);
        }
        splice_add(joined, part);
        open += brace_balance(part);
        last = part.end[-1].sign;
    }
    command->line = macros_finish_line(&assembler->macros, joined, command->line, command->storage);
    command->at = command->storage->items;
    command->first_operand = command->at;
}

MemberList initial_values_apply(Assembler *assembler, Command *command,
                                const Structure *structure) {
    join_lines(assembler, command);
    Values values = read_values(command);
    const size_t count = structure->members.count + 2;
    MemberList members = {ARENA_ARRAY(assembler->arena, Member, count), count, count};
    // This tells for each structure that is open whether a brace began its values.
    bool *braced = ARENA_ARRAY(assembler->arena, bool, count);
    size_t depth = 0;
    for (size_t i = 0; i < count; i++) {
        Member *member = &members.items[i];
        const bool is_marker = i == 0 || i == count - 1;
        *member = is_marker ? (Member){.kind = i == 0 ? MEMBER_OPEN : MEMBER_CLOSE}
                            : structure->members.items[i - 1];
        if (member->kind == MEMBER_OPEN) {
            braced[depth++] =
                (i > 0 || is_one_group(values.list)) && accept(&values, EXPR_OPEN_BRACE);
        } else if (member->kind != MEMBER_CLOSE) {
            apply_to_member(&values, member);
        } else if (braced[--depth]) {
            expect_end(&values, true);
        }
    }
    expect_end(&values, false);
    assembler->resolver.work += count * WORK_PER_LINE + structure->size;
    return members;
}

const uint8_t *initial_values_text(Command *command, uint32_t size) {
    Values values = read_values(command);
    uint8_t *text = arena_alloc(command_resolver(command)->arena, size);
    const uint32_t given = read_text(&values, text, size);
    expect_end(&values, false);
    memset(text + given, given ? text[given - 1] : 0, size - given);
    return text;
}
