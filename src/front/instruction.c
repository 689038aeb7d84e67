#include "front/instruction.h"

#include "front/command.h"
#include "front/directives.h"
#include "front/fakes.h"
#include "front/head_word.h"
#include "front/readings.h"
#include "isa/describe.h"
#include "resolve/emit/fixup.h"
#include "resolve/eval/bind.h"
#include "resolve/layout/layout.h"
#include "resolve/symbol/symbols.h"

// `1b` is the number one, except as the whole target of a jump when there is a label `1`.
static void check_temporary_label(Assembler *assembler, const Line *line, Expr *address,
                                  bool branches) {
    Expr *first = address;
    while (first->kind == EXPR_BINARY || first->kind == EXPR_PARENTHESES) {
        first = first->left;
    }
    const char *text = line->text + first->offset;
    const size_t digits = first->length - 1;
    if (first->kind != EXPR_VALUE || (text[digits] | ' ') != 'b' || strspn(text, "01") != digits) {
        return;
    }
    Name *number = names_intern(&assembler->names, text, digits);
    const bool has_label =
        symbols_temporary(&assembler->resolver, number, false)->kind != SYMBOL_UNDEFINED;
    const bool is_target = branches && first == address;
    const Span span = expr_span(first, line);
    if (has_label && is_target) {
        first->kind = EXPR_BACKWARD;
        first->name = number;
    } else if (has_label) {
        (void)report_warning(assembler->diagnostics, WARNING_BINARY_OR_LABEL, span,
                             "this is a binary number here; write %s_b for the label",
                             number->text);
    } else if (is_target && digits <= 2 && *text == '1') {
        (void)report_warning(assembler->diagnostics, WARNING_BINARY_OR_LABEL, span,
                             "this is a binary number, as no label %s is above", number->text);
    }
}

static void bind_operands(Assembler *assembler, const Line *line, const Instruction *instruction,
                          const IsaEncoding *encoding) {
    for (size_t i = 0; i < ISA_MAX_OPERANDS; i++) {
        Expr *value = instruction->operands[i].value;
        if (value && encoding && (encoding->branches || encoding->fields[i] == FIELD_WORD)) {
            check_temporary_label(assembler, line, value, encoding->branches);
        }
        if (value) {
            (void)bind_expr(&assembler->resolver, value, line);
        }
    }
}

static void emit(Assembler *assembler, const Command *command, const Instruction *instruction,
                 IsaEncoding *encoding) {
    Resolver *resolver = &assembler->resolver;
    Statement *statement =
        layout_add(resolver, command->line, STATEMENT_INSTRUCTION, encoding->size);
    statement->encoding = encoding;
    statement->bytes = encoding->bytes; // shared, until a value has to go in
    for (uint32_t i = 0; i < ISA_MAX_OPERANDS; i++) {
        if (encoding->fields[i] != FIELD_NONE && instruction->operands[i].value) {
            statement->bytes =
                memcpy(arena_alloc(assembler->arena, ISA_MAX_SIZE), statement->bytes, ISA_MAX_SIZE);
            fixup_add(resolver, statement,
                      (Fixup){.expr = instruction->operands[i].value, .position = i});
        }
    }
    if (encoding->undocumented) {
        (void)report_warning(assembler->diagnostics, WARNING_UNDOCUMENTED, command->span,
                             "this form of '%s' is undocumented", command->operation->text);
    }
}

static bool emit_fake(Assembler *assembler, const Command *command,
                      const Instruction *instruction) {
    const Fake *fake = fakes_find(assembler->dialect.fakes, instruction);
    if (fake) {
        bind_operands(assembler, command->line, instruction, NULL);
        Instruction step;
        for (size_t i = 0; fakes_step(assembler, fake, instruction, i, &step); i++) {
            emit(assembler, command, &step, readings_encoding(assembler, &step));
        }
    }
    return fake != NULL;
}

static void report_operands(Assembler *assembler, Command *command,
                            const Instruction *instruction) {
    const char *end = scan_statement_end(&assembler->syntax, command->at);
    const Text operands =
        text_between(command->line->text + command->span.offset + command->span.length, end);
    const char *name = isa_mnemonic_name(command->mnemonic);
    Diagnostic *error =
        operands.length
            ? command_fail(assembler, command, command_span_of(command, operands),
                           "invalid operands: the CPU has no '%s %.*s'", name, (int)operands.length,
                           operands.start)
            : command_fail(assembler, command, command->span, "'%s' needs operands", name);
    if (error) {
        Buffer forms = {.arena = assembler->arena};
        isa_list_forms(&forms, command->mnemonic);
        report_note(assembler->diagnostics, error, NOWHERE, "valid forms: %s",
                    buffer_string(&forms));
    }
    Instruction first = {command->mnemonic, {instruction->operands[0]}};
    const bool is_list =
        first.operands[0].shape >= SHAPE_AF && readings_encoding(assembler, &first);
    if (is_list || fakes_find(FAKES_SJASM, instruction)) {
        assembler->marks.suspected |= IN(SJASMPLUS);
    }
}

static void assemble_one(Assembler *assembler, Command *command, Instruction *instruction) {
    IsaEncoding *encoding = readings_encoding(assembler, instruction);
    if (encoding) {
        readings_warn_of_others(assembler, command->line, instruction);
    } else if (emit_fake(assembler, command, instruction)) {
        return;
    } else {
        const Instruction written = *instruction;
        encoding = readings_find_other(assembler, command->line, &written, instruction);
        if (!encoding) {
            report_operands(assembler, command, &written);
            return;
        }
        readings_warn_of_parentheses(assembler, command->line, &written, instruction);
    }
    for (size_t i = ISA_MAX_OPERANDS; command->label_seeks_value && i-- > 0;) {
        const IsaField field = encoding->fields[i];
        if (field == FIELD_BYTE || field == FIELD_WORD || field == FIELD_RELATIVE) {
            command->label_shift = encoding->field_at[i];
            (void)command_define_label(assembler, command);
        }
    }
    bind_operands(assembler, command->line, instruction, encoding);
    emit(assembler, command, instruction, encoding);
}

static bool is_one_of(IsaMnemonic mnemonic, const char *names) {
    const char *name = isa_mnemonic_name(mnemonic);
    const char *found = strstr(names, name);
    while (found && (found[-1] != ' ' || found[strlen(name)] != ' ')) {
        found = strstr(found + 1, name);
    }
    return found != NULL;
}

// How many of the operands go to the next instruction, where one mnemonic can have several's.
static size_t group_size(Assembler *assembler, const Line *line, const Instruction *all,
                         size_t count) {
    const Repeats repeats = assembler->dialect.repeats;
    if (is_one_of(all->mnemonic, " push pop inc dec ") ||
        (repeats == REPEATS_ALL && all->operands[0].shape == SHAPE_A &&
         is_one_of(all->mnemonic, " xor or sub and cp "))) {
        return 1;
    }
    Instruction group = *all;
    for (size_t size = count; repeats == REPEATS_ALL && size > 0; size--) {
        Instruction reading;
        if (readings_encoding(assembler, &group) || fakes_find(assembler->dialect.fakes, &group) ||
            readings_find_other(assembler, line, &group, &reading)) {
            return size;
        }
        group.operands[size - 1] = (Operand){0};
    }
    return count;
}

static void assemble_groups(Assembler *assembler, Command *command, const Operand *operands,
                            size_t count) {
    const bool reversed =
        assembler->dialect.pops_in_reverse && is_one_of(command->mnemonic, " pop ");
    for (size_t done = 0; done < count && !command->failed;) {
        Instruction instruction = {.mnemonic = command->mnemonic};
        size_t size = 0;
        for (; size < ISA_MAX_OPERANDS && done + size < count; size++) {
            const Operand *operand = &operands[reversed ? count - 1 - done - size : done + size];
            if (operand->syntax->kind == EXPR_EMPTY) {
                break;
            }
            instruction.operands[size] = *operand;
        }
        size = size ? group_size(assembler, command->line, &instruction, size) : 0;
        memset(instruction.operands + size, 0, (ISA_MAX_OPERANDS - size) * sizeof(Operand));
        if (size || done == 0 || done + 1 == count || assembler->dialect.repeats == REPEATS_STACK) {
            assemble_one(assembler, command, &instruction);
        }
        done += size ? size : 1; // past the nothing between two commas
    }
}

// rasm writes `nop 4` for four of them.
static bool repeat_by_count(Assembler *assembler, Command *command,
                            const Instruction *instruction) {
    Instruction bare = {.mnemonic = command->mnemonic};
    int32_t count = 0;
    if (!assembler->dialect.count_repeats || instruction->operands[0].shape != SHAPE_VALUE ||
        !is_one_of(command->mnemonic, " nop ldi ldd rlca rrca ini ind outi outd halt ")) {
        return false;
    }
    if (command_number(assembler, command, instruction->operands[0].value, 0, UINT16_MAX, &count)) {
        for (int32_t i = 0; i < count; i++) {
            assemble_one(assembler, command, &bare);
        }
    }
    return true;
}

// As in `outi outi`.
static bool is_operation_next(Assembler *assembler, const Command *command) {
    const HeadWord next = head_word_read(assembler, scan_blanks(command->at));
    return head_word_is_operation(&next) && operand_is_optional(command->mnemonic);
}

static ExprList read_operands(Assembler *assembler, Command *command) {
    Parser *parser = &assembler->parser;
    parser->allows_step = assembler->dialect.pointers_step && is_one_of(command->mnemonic, " ld ");
    parser->step = '\0';
    if (assembler->dialect.blank_separates && is_operation_next(assembler, command)) {
        return command_operands(assembler, &(Command){.at = "\n"}, 0, 0);
    }
    const ExprList operands = command_operands(assembler, command, 0, ANY_NUMBER);
    parser->allows_step = false;
    if (parser->step) {
        command->mnemonic = isa_mnemonic(CPU_Z80, parser->step == '+' ? "ldi" : "ldd");
    }
    return operands;
}

void instruction_assemble(Assembler *assembler, Command *command) {
    const ExprList syntax = read_operands(assembler, command);
    if (!syntax.items) {
        return;
    }
    if (syntax.count > 1 && assembler->dialect.repeats != REPEATS_NONE) {
        assembler->operands.count = 0;
        for (size_t i = 0; i < syntax.count; i++) {
            VECTOR_PUSH(assembler->arena, &assembler->operands,
                        operand_classify(assembler, command->line, syntax.items[i]));
        }
        assemble_groups(assembler, command, assembler->operands.items, syntax.count);
        return;
    }
    Instruction instruction = {.mnemonic = command->mnemonic};
    for (size_t i = 0; i < syntax.count && i < ISA_MAX_OPERANDS; i++) {
        instruction.operands[i] = operand_classify(assembler, command->line, syntax.items[i]);
    }
    if (syntax.count > ISA_MAX_OPERANDS) {
        report_operands(assembler, command, &instruction);
    } else if (!repeat_by_count(assembler, command, &instruction)) {
        assemble_one(assembler, command, &instruction);
    }
}

void instruction_shorthand(Assembler *assembler, Command *command) {
    static const struct {
        const char *mnemonic;
        IsaShape first;
        IsaShape second;
    } meanings[] = {
        [SHORTHAND_EXA] = {"ex", SHAPE_AF, SHAPE_AF_ALT},
        [SHORTHAND_EXD] = {"ex", SHAPE_DE, SHAPE_HL},
        [SHORTHAND_INF] = {"in", SHAPE_F, SHAPE_AT_C},
    };
    const int32_t which = command->directive->variant;
    const Instruction meant = {
        isa_mnemonic(CPU_Z80, meanings[which].mnemonic),
        {{.shape = meanings[which].first}, {.shape = meanings[which].second}}};
    emit(assembler, command, &meant, readings_encoding(assembler, &meant));
}
