#include "front/directive/data/structure.h"

#include "base/limits.h"
#include "front/directive/data/initial_values.h"
#include "front/directive/directive.h"
#include "front/parse/label.h"
#include "resolve/emit/fixup.h"
#include "resolve/eval/charmap.h"
#include "resolve/layout/sizes.h"
#include "resolve/symbol/choose.h"
#include "resolve/symbol/scope.h"
#include "resolve/symbol/symbols.h"

#include <string.h>

const Structure *structure_named(Assembler *assembler, Name *name) {
    if (!assembler->structures.has_any || !name) {
        return NULL;
    }
    Symbol *symbol = choose_named(&assembler->resolver, name);
    const Structure *structure =
        symbol && symbol->name->word ? symbol->name->word->structures : NULL;
    while (structure && structure->symbol != symbol) {
        structure = structure->next;
    }
    if (structure) {
        symbol->used = true;
    }
    return structure;
}

static void define_offset(Assembler *assembler, const Symbol *owner, const Member *member,
                          Span span, Expr *base) {
    Expr offset = expr_of_number(member->offset);
    Expr address = expr_of_operation(OP_ADD, base, &offset);
    if (base->kind == EXPR_VALUE) {
        address = *base;
        address.value.number += member->offset;
    }
    if (owner && member->name) {
        symbols_define_member(&assembler->resolver, owner, member->name, span, &address);
    }
}

static void add(Assembler *assembler, Command *command, Member member) {
    Structure *structure = assembler->structures.open;
    if (member.offset + member.size > ADDRESS_SPACE) {
        (void)command_fail(command, command->span, "the structure is larger than 64 KB");
        return;
    }
    if (member.offset + member.size > structure->size) {
        structure->size = member.offset + member.size;
    }
    VECTOR_PUSH(assembler->arena, &structure->members, member);
    define_offset(assembler, structure->symbol, &member,
                  command->label ? command->label_span : command->span,
                  &(Expr){.kind = EXPR_VALUE});
}

static void add_next(Assembler *assembler, Command *command, Member member) {
    const Name *label = command->label;
    member.name = label && label->text[0] == '.'
                      ? names_intern(&assembler->language.names, label->text + 1, label->length - 1)
                      : label;
    member.offset = assembler->structures.open->size;
    member.line = command->line;
    add(assembler, command, member);
}

static void add_nested(Assembler *assembler, Command *command, const Structure *inner) {
    const MemberList members = initial_values_apply(assembler, command, inner);
    const uint32_t start = assembler->structures.open->size;
    const Name *label = command->label;
    for (size_t i = 0;
         i < members.count && resolver_spend(&assembler->resolver, WORK_PER_LINE, command->line);
         i++) {
        Member member = members.items[i];
        member.offset += start;
        if (member.name && label) {
            member.name =
                language_name(&assembler->language, "%s.%s", label->text, member.name->text);
        } else {
            member.name = i == 0 ? label : NULL;
        }
        add(assembler, command, member);
    }
}

static Expr *kept_value(Command *command, size_t index) {
    const Expr *value = command_value(command, index);
    return value ? expr_copy(command_resolver(command)->arena, value) : NULL;
}

static void add_values(Assembler *assembler, Command *command) {
    (void)command_operands(command, 0, MANY);
    const ExprList operands = command->operands;
    const uint32_t width = (uint32_t)command->directive->variant & DATA_WIDTH;
    Span fault = command->span;
    bool is_plain = command->directive->variant == (int32_t)width;
    for (size_t i = 0; i < operands.count; i++) {
        (void)charmap_apply(&assembler->resolver, operands.items[i], command->line);
        if (operands.items[i]->kind == EXPR_STRING &&
            (!is_plain || operands.items[i]->string.size > width)) {
            fault = expr_span(operands.items[i], command->line);
            is_plain = false;
        }
    }
    if (!is_plain) {
        (void)command_fail(command, fault,
                           "a member that holds a string is written TEXT size, \"string\"");
    }
    for (size_t i = 0; i == 0 || i < operands.count; i++) {
        add_next(assembler, command,
                 (Member){.size = width, .value = kept_value(command, i), .continues_list = i > 0});
        command->label = NULL;
    }
}

static void add_text(Assembler *assembler, Command *command) {
    int32_t size = 0;
    if (command_read_number(command, 1, ADDRESS_SPACE, &size)) {
        (void)command_accept(command, ',');
        add_next(assembler, command,
                 (Member){.kind = MEMBER_TEXT,
                          .size = (uint32_t)size,
                          .text = initial_values_text(command, (uint32_t)size)});
    }
}

static void add_block(Assembler *assembler, Command *command, bool aligns) {
    int32_t amount = USUAL_ALIGNMENT;
    if (!command_operands(command, aligns ? 0 : 1, 2) ||
        (command->operands.count &&
         !command_number_at(command, 0, aligns ? 1 : 0, ADDRESS_SPACE, &amount))) {
        return;
    }
    uint32_t size = (uint32_t)amount;
    if (aligns) {
        size = (size - assembler->structures.open->size % size) % size;
    }
    add_next(assembler, command,
             (Member){.kind = MEMBER_BLOCK, .size = size, .value = kept_value(command, 1)});
}

// A label before anything that is no member names the offset there.
static void add_label(Assembler *assembler, Command *command) {
    if (command->label) {
        add_next(assembler, command, (Member){.kind = MEMBER_BLOCK});
        command->label = NULL;
    }
}

static bool add_by_directive(Assembler *assembler, Command *command) {
    if (command_is(command, STORES_VALUES) &&
        command->word == language_find(&assembler->language, "text")) {
        add_text(assembler, command);
    } else if (command_is(command, STORES_VALUES)) {
        add_values(assembler, command);
    } else if (command_is(command, RESERVES | ALIGNS)) {
        add_block(assembler, command, command_is(command, ALIGNS));
    } else if (command_is(command, NOT_IN_TEST | EMITS)) {
        command_reject(command, "cannot be used inside a structure; is ENDS missing?");
    } else {
        if (!command_is(command, OWNS_LABEL)) {
            add_label(assembler, command);
        }
        return false;
    }
    return true;
}

bool structure_add_member(Assembler *assembler, Command *command) {
    if (command->directive) {
        return add_by_directive(assembler, command);
    }
    const Structure *inner = structure_named(assembler, command->operation);
    if (inner) {
        symbols_note_use(&assembler->resolver, command->operation, command->span);
        add_nested(assembler, command, inner);
    } else if (command->mnemonic) {
        (void)command_fail(command, command->span,
                           "an instruction cannot be a member of a structure; is ENDS missing?");
    } else {
        add_label(assembler, command);
    }
    return inner || command->mnemonic;
}

static void store_member(Assembler *assembler, Statement *statement, const Member *member) {
    if (member->text) {
        memcpy(statement->bytes + member->offset, member->text, member->size);
    }
    const uint32_t width = member->kind == MEMBER_BLOCK ? 1 : member->size;
    for (uint32_t done = 0; member->value && done < member->size; done += width) {
        const Fixup fixup = {.expr = member->value,
                             .line = member->line,
                             .position = member->offset + done,
                             .width = width};
        fixup_add(&assembler->resolver, statement, fixup);
    }
}

// The members lie between two offsets of their record.
static void store_members(Assembler *assembler, const Line *line, const Member *first,
                          const Member *end, uint32_t start, uint32_t stop) {
    Statement *statement = data_add(&assembler->resolver, line, stop - start);
    for (const Member *member = first; member < end; member++) {
        Member moved = *member;
        moved.offset -= start;
        store_member(assembler, statement, &moved);
    }
}

// In a device's memory, a block that has no value steps over what is there, as ALIGN does.
static void store_record(Assembler *assembler, const Line *line, MemberList members,
                         uint32_t size) {
    Resolver *resolver = &assembler->resolver;
    const Member *first = members.items;
    const Member *end = members.items + members.count;
    uint32_t start = 0;
    for (const Member *member = first; member < end && resolver->paging.device > 0; member++) {
        if (member->kind == MEMBER_BLOCK && !member->value && member->size > 0) {
            store_members(assembler, line, first, member, start, member->offset);
            Expr gap = expr_of_number(member->size);
            layout_space(resolver, line, SPACE_KIND_PADDING, &gap, NULL);
            first = member + 1;
            start = member->offset + member->size;
        }
    }
    store_members(assembler, line, first, end, start, size);
}

static void define_labels(Assembler *assembler, const Command *command, const Structure *structure,
                          Expr *address) {
    const Name *owner_of_locals = assembler->resolver.scopes.label;
    const Symbol *owner = command->label
                              ? label_define_symbol(&assembler->parser, command->label,
                                                    command->label_span, SYMBOL_LABEL, address)
                              : NULL;
    if (owner) {
        sizes_set(&assembler->resolver, owner, structure->size);
    }
    if (command->label_keeps_locals) {
        assembler->resolver.scopes.label = owner_of_locals;
    }
    for (size_t i = 0; i < structure->members.count &&
                       resolver_spend(&assembler->resolver, WORK_PER_LINE, command->line);
         i++) {
        define_offset(assembler, owner, &structure->members.items[i], command->label_span, address);
    }
}

static void instantiate(Assembler *assembler, Command *command, const Structure *structure) {
    if (command_accept(command, '=')) { // The record is there already, and only gets its labels.
        Expr invalid = {.kind = EXPR_INVALID};
        Expr *address = command_operands(command, 1, 1) ? command_value(command, 0) : &invalid;
        // A record at a fixed address stays there when the code around it is moved.
        const bool labels_may_move = assembler->resolver.labels_may_move;
        assembler->resolver.labels_may_move = labels_may_move && address->kind != EXPR_VALUE;
        define_labels(assembler, command, structure, address);
        assembler->resolver.labels_may_move = labels_may_move;
        return;
    }
    Expr here = layout_here(&assembler->resolver);
    define_labels(assembler, command, structure, &here);
    if (assembler->resolver.layout.section->only_reserves && command_at_end(command)) {
        Expr size = expr_of_number(structure->size);
        layout_space(&assembler->resolver, command->line, SPACE_KIND_VARIABLE, &size, NULL);
        return;
    }
    const MemberList members = initial_values_apply(assembler, command, structure);
    store_record(assembler, command->line, members, structure->size);
}

bool structure_instantiate(Assembler *assembler, Command *command) {
    const Structure *structure = structure_named(assembler, command->operation);
    if (structure) {
        symbols_note_use(&assembler->resolver, command->operation, command->span);
        instantiate(assembler, command, structure);
    }
    return structure != NULL;
}

static void begin_definition(Assembler *assembler, Command *command, Name *name, Span name_span) {
    Structure *structure = ARENA_NEW(assembler->arena, Structure);
    *structure = (Structure){.span = command->span,
                             .name_span = name_span,
                             .name = name,
                             .outer_label = assembler->resolver.scopes.label};
    if (name) { // It is defined at ENDS, as the size.
        Symbol *symbol = scope_target(&assembler->resolver, name, SYMBOL_CONSTANT);
        symbol->of_structure |= symbol->kind == SYMBOL_UNDEFINED;
        symbols_announce(&assembler->resolver, symbol, name_span);
        structure->symbol = symbol;
    }
    assembler->structures.open = structure;
    command->label = NULL;
    if (command_accept(command, ',')) { // This gives the offset of the first member.
        add_block(assembler, command, false);
    }
}

// [, count [, values]] after the name, which goes to the first.
static void add_records(Assembler *assembler, Command *command, const Structure *type) {
    int32_t count = 1;
    if (command_accept(command, ',')) {
        (void)command_read_number(command, 1, ADDRESS_SPACE, &count);
        (void)command_accept(command, ',');
    }
    const Command values = *command;
    for (int32_t i = 0; i < count && !command->failed &&
                        resolver_spend(&assembler->resolver, line_length(values.line), values.line);
         i++) {
        *command = values;
        command->label = i == 0 ? values.label : NULL;
        (assembler->structures.open ? add_nested : instantiate)(assembler, command, type);
    }
}

// `STRUCT name` and `name STRUCT` begin a definition; rasm's `STRUCT type name` makes a record.
void structure_begin(Assembler *assembler, Command *command) {
    Span span = command->label_span;
    Name *name = command->label;
    if (!name || command_name_is_next(command)) {
        (void)label_define(command);
        name = command_name(command, &span);
    }
    const Structure *type = structure_named(assembler, name);
    if (type && command_name_is_next(command)) {
        symbols_note_use(&assembler->resolver, name, span);
        command->label = command_name(command, &command->label_span);
        add_records(assembler, command, type);
    } else if (assembler->structures.open) {
        (void)command_fail(command, command->span, "a structure cannot be defined inside another");
    } else {
        begin_definition(assembler, command, name, span);
    }
}

void structure_end(Assembler *assembler, Command *command) {
    Structure *structure = assembler->structures.open;
    assembler->structures.open = NULL;
    if (!structure) {
        (void)command_fail_unmatched(command, "STRUCT");
        return;
    }
    const Expr size = expr_of_number(structure->size);
    structure->symbol = structure->name
                            ? symbols_define(&assembler->resolver, structure->name,
                                             structure->name_span, SYMBOL_CONSTANT, &size)
                            : NULL;
    assembler->resolver.scopes.label = structure->outer_label;
    if (structure->symbol) {
        sizes_set(&assembler->resolver, structure->symbol, structure->size);
        Word *word =
            language_word(&assembler->language, names_intern_string(&assembler->language.names,
                                                                    structure->symbol->name->text));
        structure->next = word->structures;
        word->structures = structure;
        assembler->structures.has_any = true;
    }
}
