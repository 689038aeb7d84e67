// WLA's enums, structures and RAM sections, which are all lists of members, and .DSTRUCT. The lines
// of a list are ordinary statements, so conditions, loops and macros work among them.
#include "base/name_table.h"
#include "dialect/wla/memory.h"
#include "front/parse/tokens.h"
#include "resolve/emit/fixup.h"
#include "resolve/eval/bind.h"
#include "resolve/symbol/symbols.h"

#include <string.h>

enum { BYTES_CLEARED_PER_WORK = 256 };

typedef struct Field {
    const char *name; // It has the names of the instances around it. Padding has NULL.
    int32_t offset;
    int32_t size;
    bool takes_value; // It is no instance, and has room of its own.
} Field;

typedef struct FieldList {
    VECTOR(Field) members; // Those of an instance follow it.
    int32_t size;
} FieldList;

typedef enum { LIST_NONE, LIST_ENUM, LIST_STRUCTURE, LIST_VARIABLES, LIST_VALUES } ListKind;

typedef struct Union {
    int32_t start;
    int32_t end;
} Union;

typedef struct Members {
    NameTable structures;
    ListKind kind;
    Span span;
    Name *name;      // This is that of a structure.
    FieldList *list; // It is being defined, or is getting its values.
    int32_t offset;
    int32_t stated_size;
    bool descends;
    VECTOR(Union) unions;
    Statement *values; // A .DSTRUCT is being filled, from `offset` up to `field_end`.
    int32_t field_end;
} Members;

typedef struct MemberType {
    const char *spellings;
    int32_t width;
    bool has_count;
} MemberType;

static const MemberType types[] = {
    {"db byte byt", 1, false}, {"dw word addr", 2, false}, {"dl long faraddr", 3, false},
    {"dd", 4, false},          {"ds dsb", 1, true},        {"dsw", 2, true},
    {"dsl", 3, true},          {"dsd", 4, true},
};

static void check_closed(Assembler *assembler, void *state) {
    const Members *members = state;
    if (members->kind != LIST_NONE && members->kind != LIST_VARIABLES) {
        reader_report_open(&assembler->reader, members->span,
                           members->kind == LIST_ENUM ? ".ENDE" : ".ENDST");
    }
}

static const StateKind members_kind = {.size = sizeof(Members), .finish = check_closed};

static Members *members_of(Assembler *assembler) {
    return assembler_state(assembler, &members_kind);
}

bool wla_reads_members(Assembler *assembler) {
    return members_of(assembler)->kind != LIST_NONE;
}

static const MemberType *type_named(Text word) {
    for (size_t i = 0; i < COUNT_OF(types); i++) {
        for (const char *spellings = types[i].spellings; *spellings;) {
            const Text spelling = language_next_spelling(&spellings);
            if (spelling.length == word.length &&
                strncasecmp(spelling.start, word.start, word.length) == 0) {
                return &types[i];
            }
        }
    }
    return NULL;
}

// `byte db` names a member, and `byte` alone is padding.
bool wla_is_member_type(const Token *token) {
    const bool type_follows = token[1].kind == TOKEN_NAME && type_named(token_text(token + 1));
    return token_is_word(token, "instanceof") || (type_named(token_text(token)) && !type_follows);
}

static Members *begin(Assembler *assembler, Command *command, ListKind kind) {
    Members *members = members_of(assembler);
    if (members->kind != LIST_NONE) {
        Diagnostic *error = command_fail(command, command->span, "'%s' is inside another list",
                                         command->operation->text);
        report_note(assembler->diagnostics, error, members->span, "that begins here");
    }
    *members = (Members){.structures = members->structures, .kind = kind, .span = command->span};
    return members;
}

static const char *dotted(Assembler *assembler, const char *owner, const char *name) {
    return owner && name ? arena_printf(assembler->arena, "%s.%s", owner, name) : name;
}

// `offset` counts from the present address for a label, and from 0 for a constant.
static void define(Assembler *assembler, Span span, SymbolKind kind, Field member) {
    Resolver *resolver = &assembler->resolver;
    if (!member.name) {
        return;
    }
    const bool is_label = kind == SYMBOL_LABEL;
    Name *name = is_label ? wla_label_name(assembler, member.name)
                          : names_intern_string(&assembler->language.names, member.name);
    Expr value = is_label ? layout_here(resolver) : expr_of_number(0);
    value.value.number += member.offset;
    resolver->work += name->length;
    if (symbols_define(resolver, name, span, kind, &value)) {
        wla_define_size(assembler, name, span, (uint32_t)member.size);
    }
}

static void add_member(Assembler *assembler, Span span, Field member) {
    Members *members = members_of(assembler);
    if (members->kind == LIST_STRUCTURE) {
        VECTOR_PUSH(assembler->arena, &members->list->members, member);
        member.name = members->name ? dotted(assembler, members->name->text, member.name) : NULL;
    } else if (members->kind == LIST_VARIABLES) {
        member.offset -= (int32_t)wla_block_size(wla_memory(assembler));
    }
    define(assembler, span, members->kind == LIST_VARIABLES ? SYMBOL_LABEL : SYMBOL_CONSTANT,
           member);
}

static void add_instance(Assembler *assembler, Span span, const FieldList *list, Field instance) {
    for (size_t i = 0;
         i < list->members.count && resolver_spend(&assembler->resolver, WORK_PER_LINE, span.line);
         i++) {
        Field member = list->members.items[i];
        member.name = dotted(assembler, instance.name, member.name);
        member.offset += instance.offset;
        add_member(assembler, span, member);
    }
}

static const FieldList *read_structure(Assembler *assembler, Command *command) {
    Span span = {0};
    (void)command_accept(command, ',');
    const Name *name = command_name(command, &span);
    const FieldList *list = name ? name_table_find(&members_of(assembler)->structures, name) : NULL;
    if (name && !list) {
        (void)command_fail(command, span, "no structure '%s' is defined above", name->text);
    }
    return list;
}

// Returns the offset of a member that takes this much room.
static int32_t allot(Members *members, Command *command, int64_t size) {
    const int32_t before = members->offset;
    const int64_t after = members->descends ? before - size : before + size;
    if (after > INT32_MAX || after < INT32_MIN ||
        (members->kind != LIST_ENUM && after > LIMIT_IMAGE_SIZE)) {
        (void)command_fail(command, command->span, "the members are too large");
        return 0;
    }
    members->offset = (int32_t)after;
    return members->descends ? members->offset : before;
}

// [name] INSTANCEOF structure [SIZE size] [[COUNT] count] [STARTFROM number]
static void read_instances(Assembler *assembler, Command *command, Span span, const char *name) {
    const FieldList *list = read_structure(assembler, command);
    int32_t size = list ? list->size : 0;
    int32_t count = 1;
    int32_t first = 1;
    while (wla_has_operand(command)) {
        if (wla_keyword(command, "size")) {
            size = wla_integer(command, size, ADDRESS_SPACE);
        } else if (wla_keyword(command, "startfrom")) {
            first = wla_integer(command, 0, ADDRESS_SPACE);
        } else {
            (void)wla_keyword(command, "count");
            count = wla_integer(command, 1, ADDRESS_SPACE);
        }
    }
    const int32_t offset = allot(members_of(assembler), command, (int64_t)size * count);
    if (!list || command->failed) {
        return;
    }
    add_member(assembler, span, (Field){name, offset, size * count, false});
    for (int32_t i = 0; i < count && resolver_spend(&assembler->resolver, 1, span.line); i++) {
        Field instance = {name, offset + i * size, size, false};
        if (count > 1) {
            instance.name =
                dotted(assembler, name, arena_printf(assembler->arena, "%d", first + i));
            add_member(assembler, span, instance);
        }
        add_instance(assembler, span, list, instance);
    }
}

// With a dot before its type, a member takes no room, and so shares that of the next.
static bool read_typed_member(Assembler *assembler, Command *command, Span span, const char *name) {
    const char *word = command->operation->text;
    const bool takes_room = *word != '.';
    const MemberType *type = type_named(text_of(takes_room ? word : word + 1));
    if (!type) {
        return false;
    }
    const int32_t size =
        type->width * (type->has_count ? wla_integer(command, 0, ADDRESS_SPACE) : 1);
    const int32_t offset = allot(members_of(assembler), command, takes_room ? size : 0);
    add_member(assembler, span, (Field){name, offset, size, takes_room});
    return true;
}

static void reserve_variables(Assembler *assembler, const Line *line) {
    const Members *members = members_of(assembler);
    const int32_t more = members->offset - (int32_t)wla_block_size(wla_memory(assembler));
    Expr size = expr_of_number(more);
    if (members->kind == LIST_VARIABLES && more > 0) {
        layout_space(&assembler->resolver, line, SPACE_KIND_VARIABLE, &size, NULL);
    }
}

static void choose_field(Assembler *assembler, Command *command) {
    Members *members = members_of(assembler);
    const FieldList *list = members->list;
    assembler->resolver.work += list ? list->members.count * (1 + command->label->length / 64) : 0;
    for (size_t i = 0; list && i < list->members.count; i++) {
        const Field *member = &list->members.items[i];
        if (member->name && strcmp(member->name, command->label->text) == 0) {
            members->offset = member->offset;
            members->field_end = member->offset + member->size;
            return;
        }
    }
    command->failed |= !list;
    (void)command_fail(command, command->label_span, "the structure has no member '%s'",
                       command->label->text);
}

void wla_take_member(Assembler *assembler, Command *command) {
    const Members *members = members_of(assembler);
    const char *name = command->label ? command->label->text : NULL;
    const Span span = name ? command->label_span : command->span;
    bool is_typed = false;
    if (members->kind == LIST_VALUES) {
        if (name) {
            choose_field(assembler, command);
        }
    } else if (command->operation && text_is(text_of(command->operation->text), "instanceof")) {
        read_instances(assembler, command, span, name);
        is_typed = true;
    } else if (command->operation && !command->macro &&
               read_typed_member(assembler, command, span, name)) {
        is_typed = true;
    } else if (name) {
        add_member(assembler, span, (Field){name, members->offset, 0, false});
    }
    command->label = NULL;
    if (is_typed) {
        reserve_variables(assembler, command->line);
        command->operation = NULL;
        command->directive = NULL;
        command->mnemonic = NULL;
        command->continues = !command_at_end(command) && !command->failed;
    } else if (command->mnemonic || command_is(command, EMITS) ||
               (command_is(command, STORES_VALUES) && members->kind != LIST_VALUES)) {
        command_reject(command, "cannot stand among members");
    }
}

// .ENUM address [ASC | DESC] [EXPORT]
void wla_enum(Assembler *assembler, Command *command) {
    Members *members = begin(assembler, command, LIST_ENUM);
    members->offset = wla_integer(command, INT32_MIN, INT32_MAX);
    (void)wla_keyword(command, "asc");
    members->descends = wla_keyword(command, "desc");
    (void)wla_keyword(command, "export");
}

// .STRUCT name [SIZE size]
void wla_structure(Assembler *assembler, Command *command) {
    Members *members = begin(assembler, command, LIST_STRUCTURE);
    members->list = ARENA_NEW(assembler->arena, FieldList);
    members->name = command_name(command, NULL);
    members->stated_size =
        wla_keyword(command, "size") ? wla_integer(command, 1, ADDRESS_SPACE) : 0;
}

void wla_begin_variables(Assembler *assembler, Command *command) {
    (void)begin(assembler, command, LIST_VARIABLES);
}

void wla_end_variables(Assembler *assembler, Command *command) {
    Members *members = members_of(assembler);
    if (members->unions.count) {
        (void)command_fail(command, command->span, "a .UNION is still open here");
    }
    members->kind = LIST_NONE;
}

void wla_end_members(Assembler *assembler, Command *command) {
    Members *members = members_of(assembler);
    if (members->kind == LIST_NONE || members->kind == LIST_VARIABLES) {
        (void)command_fail_unmatched(command, ".ENUM, .STRUCT or .DSTRUCT");
        return;
    }
    if (members->kind == LIST_STRUCTURE && members->name) {
        if (members->stated_size && members->stated_size < members->offset) {
            (void)command_fail(command, members->span, "the members take %d bytes, but SIZE is %d",
                               members->offset, members->stated_size);
        }
        const bool is_padded = members->stated_size > members->offset;
        members->list->size = is_padded ? members->stated_size : members->offset;
        wla_define_size(assembler, members->name, members->span, (uint32_t)members->list->size);
        name_table_put(assembler->arena, &members->structures, members->name, members->list);
    }
    wla_end_variables(assembler, command);
}

void wla_union(Assembler *assembler, Command *command) {
    Members *members = members_of(assembler);
    const int32_t step = command->directive->variant;
    if (members->kind == LIST_NONE || members->kind == LIST_VALUES || members->descends) {
        command_reject(command, "belongs among members that ascend");
    } else if (step == WLA_UNION_BEGIN) {
        VECTOR_PUSH(assembler->arena, &members->unions,
                    ((Union){members->offset, members->offset}));
    } else if (members->unions.count == 0) {
        (void)command_fail_unmatched(command, ".UNION");
    } else {
        Union *open = &VECTOR_LAST(&members->unions);
        open->end = members->offset > open->end ? members->offset : open->end;
        members->offset = step == WLA_UNION_NEXT ? open->start : open->end;
        members->unions.count -= step == WLA_UNION_END;
    }
}

static void store_in_field(Assembler *assembler, Command *command, Expr *item, uint32_t width) {
    Members *members = members_of(assembler);
    const bool is_text = width == 1 && item->kind == EXPR_STRING;
    const uint32_t size = is_text ? item->string.size : width;
    const int32_t end =
        members->field_end < members->list->size ? members->field_end : members->list->size;
    if (members->offset + (int64_t)size > end) {
        (void)command_fail(command, expr_span(item, command->line),
                           "this does not fit in the member");
    } else if (is_text) {
        memcpy(members->values->bytes + members->offset, item->string.bytes, size);
    } else {
        fixup_add(&assembler->resolver, members->values,
                  (Fixup){.expr = bind_expr(&assembler->resolver, item, command->line),
                          .line = command->line,
                          .position = (uint32_t)members->offset,
                          .width = width});
    }
    members->offset += command->failed ? 0 : (int32_t)size;
}

void wla_store(Assembler *assembler, Command *command, ExprList items, uint32_t width) {
    const Members *members = members_of(assembler);
    if (members->kind != LIST_VALUES && !command->failed) {
        (void)data_add_list(&assembler->resolver, command->line, items, width, NULL);
    }
    for (size_t i = 0;
         members->kind == LIST_VALUES && members->values && !command->failed && i < items.count;
         i++) {
        store_in_field(assembler, command, items.items[i], width);
    }
}

// A number fills its member with zeros, and a string leaves the rest of it as it is.
static void store_in_order(Assembler *assembler, Command *command) {
    Members *members = members_of(assembler);
    for (size_t i = 0; i < members->list->members.count && wla_has_operand(command); i++) {
        const Field *member = &members->list->members.items[i];
        assembler->resolver.work += 1 + (size_t)member->size / BYTES_CLEARED_PER_WORK;
        Expr *item = member->takes_value && member->size > 0 ? wla_operand(command) : NULL;
        if (!item) {
            continue;
        }
        members->offset = member->offset;
        members->field_end = member->offset + member->size;
        uint32_t width = 1;
        if (!expr_is_quoted(item, command->line, '"')) {
            // After an error in a structure, a member may reach past its end.
            if (members->field_end <= members->list->size) {
                memset(members->values->bytes + member->offset, 0, (size_t)member->size);
            }
            width = member->size > 4 ? 4 : (uint32_t)member->size;
        }
        store_in_field(assembler, command, item, width);
    }
    if (wla_has_operand(command)) {
        (void)command_fail(command, token_span(command->at, command->line),
                           "the structure has no member left for this value");
    }
}

// .DSTRUCT [name] [INSTANCEOF] structure [DATA] value ..., or VALUES and then a line for a member.
void wla_data_structure(Assembler *assembler, Command *command) {
    Members *members = begin(assembler, command, LIST_VALUES);
    Span span = command->span;
    const Name *name =
        token_is_word(command->at, "instanceof") ? NULL : command_name(command, &span);
    (void)command_accept(command, ',');
    (void)wla_keyword(command, "instanceof");
    const FieldList *list = read_structure(assembler, command);
    const bool has_lines = token_is_word(tokens_line_end(command->at) - 1, "values");
    if (list && !command->failed) {
        define(assembler, span, SYMBOL_LABEL,
               (Field){name ? name->text : NULL, 0, list->size, false});
        for (size_t i = 0;
             name && i < list->members.count && resolver_spend(&assembler->resolver, 1, span.line);
             i++) {
            Field member = list->members.items[i];
            member.name = dotted(assembler, name->text, member.name);
            define(assembler, span, SYMBOL_LABEL, member);
        }
        members->list = (FieldList *)list;
        members->values = data_add(&assembler->resolver, command->line, (size_t)list->size);
        memset(members->values->bytes, assembler->program->fill, (size_t)list->size);
        (void)command_accept(command, ',');
        if (!wla_keyword(command, "values")) {
            (void)wla_keyword(command, "data");
            store_in_order(assembler, command);
        }
    }
    members->kind = has_lines ? LIST_VALUES : LIST_NONE;
}
