// Where rasm's bytes go: ORG, BANK, NOCODE, the checks of LIMIT and PROTECT, and SAVE.
//
// BANK starts a fresh memory space of 64 KB, which here is a page of a device with one slot. The
// binary is the last space that has any bytes. A SAVE takes its space as it is when that is left.
#include "dialect/rasm/rasm.h"
#include "resolve/layout/paging.h"
#include "resolve/layout/sections.h"

enum { PAGE_SIZE = 256 };

typedef struct LateSave {
    const Line *line;
    const Arguments *arguments;
} LateSave;

// Bytes must stay out of the addresses from `first` to before `end`.
typedef struct Fence {
    const Line *line;
    int32_t first;
    int32_t end;
} Fence;

// The stored bytes from `start` to before `end` follow one another.
typedef struct Piece {
    Value start;
    Value end;
} Piece;

typedef struct Spaces {
    Region *region;             // This is NULL before the first BANK.
    VECTOR(Statement *) starts; // Each BANK has a STATEMENT_OUTPUT.
    VECTOR(LateSave) saves;
    VECTOR(Fence) protections;
    Fence limit;
    Value piece_start;
    const char *disc; // The last SAVE to a disc had this one.
    Expr *entry;      // This is the operand of the last RUN.

    // NOCODE is in force while `unwanted` is not NULL.
    Statement **unwanted;
    Value here_before;
    Value load_before;
} Spaces;

static const Arguments no_output = {.variant = NO_OUTPUT};

static void finish(Assembler *assembler, void *state);

static const StateKind spaces_state = {sizeof(Spaces), finish};

static Expr *with(Arena *arena, Expr *left, Operator op, Number right) {
    Expr number = expr_of_number(right);
    return expr_new_operation(arena, op, left, &number);
}

static void check_fence(Resolver *resolver, Piece piece, const Fence *fence, const char *problem) {
    Arena *arena = resolver->arena;
    Expr start = expr_of_value(piece.start);
    Expr end = expr_of_value(piece.end);
    Expr *shared = expr_new_operation(arena, OP_GREATER, with(arena, &end, OP_MINIMUM, fence->end),
                                      with(arena, &start, OP_MAXIMUM, fence->first));
    Expr is_clear = {.kind = EXPR_UNARY,
                     .op = OP_NOT,
                     .offset = fence->line->start,
                     .length = fence->line->end - fence->line->start,
                     .left = shared};
    layout_assert(resolver, fence->line, &is_clear, problem);
    resolver->work += WORK_PER_LINE;
}

// Makes reserved space of the statements since NOCODE.
static void drop_unwanted(Resolver *resolver, Spaces *spaces) {
    for (Statement *statement = *spaces->unwanted; statement; statement = statement->next) {
        if (statement->kind > STATEMENT_SPACE) {
            continue;
        }
        Expr size = expr_of_number(statement->size);
        Arguments *arguments = ARENA_NEW(resolver->arena, Arguments);
        *arguments =
            (Arguments){ARENA_ARRAY(resolver->arena, Expr *, 2), 2, NULL, SPACE_KIND_VARIABLE};
        arguments->values[0] = statement->kind == STATEMENT_SPACE
                                   ? statement->arguments->values[0]
                                   : expr_copy(resolver->arena, &size);
        statement->kind = STATEMENT_SPACE;
        statement->arguments = arguments;
        statement->bytes = NULL;
        statement->fixups = NULL;
    }
    spaces->unwanted = resolver->layout.tail;
}

// Deals with the bytes since the address last jumped, or the rules for them last changed.
static Spaces *end_piece(Assembler *assembler, const Line *line) {
    Resolver *resolver = &assembler->resolver;
    Spaces *spaces = assembler_state(assembler, &spaces_state);
    const Piece piece = {spaces->piece_start, layout_load_address(resolver, line)};
    spaces->piece_start = piece.end;
    if (spaces->unwanted) {
        drop_unwanted(resolver, spaces);
        return spaces;
    }
    if (spaces->limit.line) {
        check_fence(resolver, piece, &spaces->limit, "the code goes past this limit");
    }
    for (size_t i = 0; i < spaces->protections.count; i++) {
        check_fence(resolver, piece, &spaces->protections.items[i],
                    "there is code in the addresses that this protects");
    }
    return spaces;
}

static void move_to(Resolver *resolver, Spaces *spaces, Span span, Expr *address, Expr *load) {
    layout_origin(resolver, span.line, load ? load : address);
    spaces->piece_start = resolver->layout.here;
    if (load) {
        layout_phase(resolver, span, address);
    }
}

// ORG gives the address at which the code runs, and then the one at which it is stored.
void rasm_origin(Assembler *assembler, Command *command) {
    Resolver *resolver = &assembler->resolver;
    Spaces *spaces = end_piece(assembler, command->line);
    layout_dephase(resolver, command->line); // In the operands, `$` is where the code is stored.
    Expr *address = command_value(command, 0);
    move_to(resolver, spaces, command->span, address, command_value(command, 1));
}

// NOCODE gives addresses and no bytes, up to CODE. CODE SKIP also takes the addresses back.
void rasm_code(Assembler *assembler, Command *command) {
    Resolver *resolver = &assembler->resolver;
    Spaces *spaces = end_piece(assembler, command->line);
    if (!command->directive->variant) {
        spaces->unwanted = resolver->layout.tail;
        spaces->here_before = resolver->layout.here;
        spaces->load_before = spaces->piece_start;
        return;
    }
    spaces->unwanted = NULL;
    if (token_is_word(command->at, "skip")) {
        command->at++;
        Expr address = expr_of_value(spaces->here_before);
        Expr load = expr_of_value(spaces->load_before);
        const bool is_moved =
            address.value.number != load.value.number || address.value.anchor != load.value.anchor;
        move_to(resolver, spaces, command->span, &address, is_moved ? &load : NULL);
    }
}

static void leave_space(Assembler *assembler, const Line *line) {
    Spaces *spaces = end_piece(assembler, line);
    for (size_t i = 0; i < spaces->saves.count; i++) {
        layout_add_directive(&assembler->resolver, spaces->saves.items[i].line, STATEMENT_SAVE,
                             *spaces->saves.items[i].arguments);
    }
    spaces->saves.count = 0;
    spaces->protections.count = 0;
    spaces->limit.line = NULL;
    spaces->unwanted = NULL;
}

// Its first page is the space before any BANK.
static void add_device(Assembler *assembler, Command *command, Spaces *spaces) {
    static const uint16_t first_pages[] = {0};
    Resolver *resolver = &assembler->resolver;
    Program *program = assembler->program;
    spaces->region = sections_add_region(resolver, (Region){.name = "spaces",
                                                            .span = command->span,
                                                            .kind = REGION_PAGES,
                                                            .size = ADDRESS_SPACE,
                                                            .bank_count = 1});
    const Device device = {.name = spaces->region->name,
                           .page_size = ADDRESS_SPACE,
                           .first_pages = first_pages,
                           .region = spaces->region};
    VECTOR_PUSH(assembler->arena, &program->devices, device);
    paging_select(program, &resolver->paging, program->devices.count - 1);
    layout_add_directive(resolver, command->line, STATEMENT_DEVICE,
                         (Arguments){.variant = (int32_t)resolver->paging.device});
}

void rasm_bank(Assembler *assembler, Command *command) {
    Resolver *resolver = &assembler->resolver;
    Spaces *spaces = assembler_state(assembler, &spaces_state);
    if (!command_at_end(command)) {
        (void)command_fail(command, command->span,
                           "a numbered bank belongs to a cartridge or a snapshot, which zedasm "
                           "does not build in this dialect");
        return;
    }
    if (spaces->starts.count + 1 == LIMIT_PAGES) {
        (void)command_fail(command, command->span, "there are more banks than the limit of %d",
                           LIMIT_PAGES);
        return;
    }
    leave_space(assembler, command->line);
    if (!spaces->region) {
        add_device(assembler, command, spaces);
    }
    const uint16_t page = (uint16_t)spaces->region->bank_count++;
    VECTOR_LAST(&assembler->program->devices).page_count = spaces->region->bank_count;
    resolver->paging.pages[0] = page;
    Expr values[] = {expr_of_number(0), expr_of_number(page)};
    layout_add_directive(resolver, command->line, STATEMENT_MAP,
                         (Arguments){.values = (Expr *[]){values, values + 1}, .count = 2});
    Statement *start = layout_add(resolver, command->line, STATEMENT_OUTPUT, 0);
    start->arguments = &no_output;
    VECTOR_PUSH(assembler->arena, &spaces->starts, start);
    move_to(resolver, spaces, command->span, values, NULL);
}

static bool has_bytes(const Statement *statement) {
    if (statement->kind != STATEMENT_SPACE) {
        return statement->size > 0;
    }
    const bool may_have_size =
        statement->size > 0 || !expr_is_constant(statement->arguments->values[0]);
    return may_have_size && statement->arguments->variant == SPACE_KIND_DATA;
}

// Gives the output to the last space with bytes, which may be the one before any BANK.
static void choose_output(Assembler *assembler, const Spaces *spaces) {
    static const Arguments main_output = {0};
    for (size_t i = spaces->starts.count; i > 0; i--) {
        Statement *start = spaces->starts.items[i - 1];
        const Statement *statement = start->next;
        while (statement && statement->kind != STATEMENT_OUTPUT && !has_bytes(statement)) {
            statement = statement->next;
        }
        if (statement && statement->kind != STATEMENT_OUTPUT) {
            Statement *first = ARENA_NEW(assembler->arena, Statement);
            *first = (Statement){.next = assembler->program->statements,
                                 .line = assembler->program->statements->line,
                                 .kind = STATEMENT_OUTPUT,
                                 .bank = NO_BANK,
                                 .arguments = &no_output};
            assembler->program->statements = first;
            start->arguments = &main_output;
            return;
        }
    }
}

static void finish(Assembler *assembler, void *state) {
    const Statement *statement = assembler->program->statements;
    if (statement) {
        leave_space(assembler, statement->line);
        choose_output(assembler, state);
    }
}

void rasm_limit(Assembler *assembler, Command *command) {
    int32_t limit = 0;
    if (command_number_at(command, 0, 0, ADDRESS_SPACE, &limit)) {
        end_piece(assembler, command->line)->limit = (Fence){command->line, limit, INT32_MAX};
    }
}

void rasm_protect(Assembler *assembler, Command *command) {
    Fence fence = {.line = command->line};
    if (command_number_at(command, 0, 0, UINT16_MAX, &fence.first) &&
        command_number_at(command, 1, fence.first, ADDRESS_SPACE, &fence.end)) {
        Spaces *spaces = assembler_state(assembler, &spaces_state);
        VECTOR_PUSH(assembler->arena, &spaces->protections, fence);
    }
}

// CONFINE size [, fill] moves on to the next page if so many bytes would not fit in this one.
void rasm_confine(Assembler *assembler, Command *command) {
    Arena *arena = assembler->arena;
    int32_t size = 0;
    if (!command_number_at(command, 0, 2, PAGE_SIZE + 1, &size)) {
        return;
    }
    Expr here = layout_here(&assembler->resolver);
    Expr *room = with(arena, &here, OP_PADDING, PAGE_SIZE);
    Expr *padding = expr_new_operation(arena, OP_MULTIPLY, with(arena, room, OP_LESS, size), room);
    layout_space(&assembler->resolver, command->line, SPACE_KIND_DATA, padding,
                 command_value(command, 1));
}

void rasm_run(Assembler *assembler, Command *command) {
    files_entry(assembler, command);
    if (!command->failed) {
        Spaces *spaces = assembler_state(assembler, &spaces_state);
        spaces->entry = assembler->resolver.entry;
    }
}

// The name of the file moves onto the disc, and the path becomes that of the disc.
static void read_disc(Assembler *assembler, Command *command, Spaces *spaces, Save *file) {
    if (command_accept(command, ',')) {
        spaces->disc = output_read_save(assembler, command).path;
    } else if (!spaces->disc) {
        (void)command_fail(command, command->span, "the first save to a disc must name it");
    }
    if (spaces->disc && (strchr(file->title, ':') || strchr(spaces->disc, ':'))) {
        (void)command_fail(command, command->span,
                           "a user number or a side of the disc is not implemented");
    }
    file->kind = SAVE_CPC_DISC;
    file->path = spaces->disc;
}

// After the start and the length, SAVE may go on with AMSDOS, DSK, HOBETA or TAPE.
static void read_medium(Assembler *assembler, Command *command, Spaces *spaces, Save *file) {
    Span span = {0};
    const Name *medium = command_name(command, &span);
    if (command->failed) {
        return;
    }
    file->title = file->path;
    if (text_is(text_of(medium->text), "amsdos")) {
        file->kind = SAVE_AMSDOS;
    } else if (text_is(text_of(medium->text), "dsk")) {
        read_disc(assembler, command, spaces, file);
    } else {
        (void)command_fail(command, span, "saving as '%s' is not implemented; AMSDOS and DSK are",
                           medium->text);
    }
}

void rasm_save(Assembler *assembler, Command *command) {
    Spaces *spaces = assembler_state(assembler, &spaces_state);
    Save file = output_read_save(assembler, command);
    Expr *values[3] = {command_operand(command)};
    size_t count = 1;
    if (command_accept(command, ',')) {
        values[count++] = command_operand(command);
    }
    const bool has_header = command_accept(command, ',');
    if (has_header) {
        read_medium(assembler, command, spaces, &file);
    }
    if (command->failed) {
        return;
    }
    command->operands = (ExprList){values, count, count};
    Arguments arguments = output_add_save(command, file);
    command->operands = (ExprList){0};
    if (has_header) { // A file without a RUN starts at its first byte.
        arguments.values[arguments.count++] = spaces->entry ? spaces->entry : arguments.values[0];
    }
    const LateSave late = {command->line, layout_keep_arguments(assembler->arena, arguments)};
    VECTOR_PUSH(assembler->arena, &spaces->saves, late);
}
