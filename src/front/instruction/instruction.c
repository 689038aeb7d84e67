#include "front/instruction/instruction.h"

#include "front/check/check.h"
#include "front/directive/directive.h"
#include "front/instruction/advice.h"
#include "front/instruction/fakes.h"
#include "front/instruction/forms.h"
#include "front/instruction/intel.h"
#include "front/instruction/mnemonics.h"
#include "front/instruction/simple.h"
#include "front/parse/head_word.h"
#include "front/parse/label.h"
#include "front/parse/tokens.h"
#include "resolve/emit/fixup.h"
#include "resolve/eval/bind.h"
#include "resolve/link/branches.h"
#include "resolve/symbol/symbols.h"

#include <string.h>

// `1b` is the number one, except as the whole target of a jump when there is a label `1`.
static void check_temporary_label(const Command *command, Expr *address, bool branches) {
    Resolver *resolver = command_resolver(command);
    Expr *first = address;
    while (first->kind == EXPR_BINARY || first->kind == EXPR_PARENTHESES) {
        first = first->left;
    }
    if (first->kind != EXPR_VALUE || !first->may_be_label) {
        return;
    }
    const Span span = expr_span(first, command->line);
    Name *number = names_intern(resolver->names, span.line->text + span.offset, span.length - 1);
    const bool has_label = symbols_temporary(resolver, number, false)->kind != SYMBOL_UNDEFINED;
    const bool is_target = branches && first == address;
    if (has_label && is_target) {
        first->kind = EXPR_BACKWARD;
        first->name = number;
    } else if (has_label) {
        (void)report_warning(resolver->diagnostics, WARNING_BINARY_OR_LABEL, span,
                             "this is a binary number here; write %s_b for the label",
                             number->text);
    } else if (is_target && number->length <= 2 && number->text[0] == '1') {
        (void)report_warning(resolver->diagnostics, WARNING_BINARY_OR_LABEL, span,
                             "this is a binary number, as no label %s is above", number->text);
    }
}

// `encoding` is NULL for an instruction that is made up.
static inline void bind_operand(const Command *command, Expr *value, const IsaEncoding *encoding,
                                size_t index) {
    Resolver *resolver = command_resolver(command);
    if (encoding && (encoding->branches || isa_field_is_word(encoding->fields[index]))) {
        check_temporary_label(command, value, encoding->branches);
    }
    if (encoding && encoding->branches && resolver->program->regions.count) {
        branches_note(resolver, value, command->line);
    }
    (void)bind_expr(resolver, value, command->line);
}

static void bind_operands(const Command *command, const Instruction *instruction,
                          const IsaEncoding *encoding) {
    for (size_t i = 0; i < ISA_MAX_OPERANDS; i++) {
        if (instruction->operands[i].value) {
            bind_operand(command, instruction->operands[i].value, encoding, i);
        }
    }
}

static inline void store_value(Resolver *resolver, Statement *statement, Expr *value,
                               size_t index) {
    if (statement->bytes == statement->encoding->bytes) {
        statement->bytes =
            memcpy(layout_new_bytes(resolver, ISA_MAX_SIZE), statement->bytes, ISA_MAX_SIZE);
    }
    if (statement->encoding->fields[index] == FIELD_NONE) {
        return;
    }
    fixup_add(resolver, statement, (Fixup){.expr = value, .position = (uint32_t)index});
    if (resolver->layout.in_test && statement->encoding->branches) {
        layout_note_jump(resolver, statement, value);
    }
}

static void store_values(Resolver *resolver, Statement *statement, const Instruction *instruction) {
    for (size_t i = 0; i < ISA_MAX_OPERANDS; i++) {
        if (instruction->operands[i].value) {
            store_value(resolver, statement, instruction->operands[i].value, i);
        }
    }
}

static inline Statement *emit_form(const Command *command, IsaEncoding *encoding) {
    Resolver *resolver = command_resolver(command);
    Statement *statement =
        layout_add(resolver, command->line, STATEMENT_INSTRUCTION, encoding->size);
    statement->encoding = encoding;
    statement->bytes = encoding->bytes; // They are shared, until a value has to go in.
    if (encoding->undocumented) {
        (void)report_warning(resolver->diagnostics, WARNING_UNDOCUMENTED, command->span,
                             "this form of '%s' is undocumented", command->operation->text);
    }
    return statement;
}

// Emits a real instruction that a made-up one stands for.
static void emit_step(Command *command, const Instruction *step) {
    IsaEncoding *encoding = forms_encoding(command->parser->language, step);
    if (encoding) {
        store_values(command_resolver(command), emit_form(command, encoding), step);
    } else {
        (void)mnemonics_report_other_form(command, step);
    }
}

static bool emit_fake(Command *command, const Instruction *instruction) {
    Language *language = command->parser->language;
    const Fake *fake = fakes_find(&language->dialect, instruction);
    if (!fake) {
        return false;
    }
    bind_operands(command, instruction, NULL);
    Instruction step;
    for (size_t i = 0; fakes_step(language, fake, instruction, i, &step); i++) {
        emit_step(command, &step);
    }
    return true;
}

static void report_operands(Command *command, const Instruction *instruction) {
    const Text operands = snippet_between(command->first_operand, command->at).text;
    const char *name = isa_mnemonic_name(command->mnemonic);
    Diagnostic *error = operands.length
                            ? command_fail(command, command_span_of(command, operands),
                                           "invalid operands: the CPU has no '%s %.*s'", name,
                                           (int)operands.length, operands.start)
                            : command_fail(command, command->span, "'%s' needs operands", name);
    if (error) {
        advice_on_operands(command, instruction, error);
    }
    for (size_t i = 0; i < ISA_MAX_OPERANDS; i++) {
        const IsaShape shape = instruction->operands[i].shape;
        command->parser->evidence->facts[FACT_INVALID_USE_OF_PAIR] |=
            (shape >= SHAPE_AF && shape <= SHAPE_IY) ||
            (shape >= SHAPE_AT_BC && shape < SHAPE_COUNT);
    }
}

// `name+*:` points at the last immediate value.
static void define_label_at_value(Command *command, const IsaEncoding *encoding) {
    for (size_t i = ISA_MAX_OPERANDS; i-- > 0;) {
        const IsaField field = encoding->fields[i];
        if (field == FIELD_BYTE || isa_field_is_word(field) || field == FIELD_RELATIVE) {
            command->label_shift = encoding->field_at[i];
            (void)label_define(command);
        }
    }
}

void instruction_finish(Command *command, const Instruction *instruction, IsaEncoding *encoding) {
    if (command->label_seeks_value) {
        define_label_at_value(command, encoding);
    }
    bind_operands(command, instruction, encoding);
    store_values(command_resolver(command), emit_form(command, encoding), instruction);
}

void instruction_add(Command *command, Instruction *instruction) {
    IsaEncoding *encoding = forms_encoding(command->parser->language, instruction);
    if (encoding) {
        forms_warn_of_others(command, instruction);
        if (command->line->expansion && command->parser->assembler->macros.has_defines) {
            check_memory_operands(command, instruction);
        }
    } else if (emit_fake(command, instruction)) {
        return;
    } else {
        const Instruction written = *instruction;
        // What the Z80 has is never read another way: on an 8080, `ld bc,(5)` is not `ld bc,5`.
        if (!forms_cpu_has(command->parser->language, CPU_Z80, &written)) {
            encoding = forms_find_other(command, &written, instruction);
        }
        if (!encoding) {
            if (!intel_assemble_twin(command) && !mnemonics_report_other_form(command, &written)) {
                report_operands(command, &written);
            }
            return;
        }
        forms_warn_of_parentheses(command, &written, instruction);
    }
    instruction_finish(command, instruction, encoding);
}

bool instruction_is_one_of(IsaMnemonic mnemonic, const char *names) {
    const char *name = isa_mnemonic_name(mnemonic);
    if (!strchr(names, name[0])) {
        return false;
    }
    const size_t length = strlen(name);
    for (const char *found = strstr(names, name); found; found = strstr(found + 1, name)) {
        if ((found == names || found[-1] == ' ') &&
            (found[length] == ' ' || found[length] == '\0')) {
            return true;
        }
    }
    return false;
}

// Returns how many of the operands go to the next instruction, where one mnemonic can have those of
// several.
static size_t group_size(const Command *command, const Instruction *all, size_t count) {
    Language *language = command->parser->language;
    const OperandLists lists = language->dialect.operand.lists;
    if (instruction_is_one_of(all->mnemonic, "push pop inc dec") ||
        (lists == LISTS_ALL && all->operands[0].shape == SHAPE_A &&
         instruction_is_one_of(all->mnemonic, "xor or sub and cp"))) {
        return 1;
    }
    Instruction group = *all;
    for (size_t size = count; lists == LISTS_ALL && size > 0; size--) {
        Instruction meant;
        if (forms_encoding(language, &group) || forms_cpu_has(language, CPU_Z80, &group) ||
            fakes_find(&language->dialect, &group) || forms_find_other(command, &group, &meant)) {
            return size;
        }
        group.operands[size - 1] = (Operand){0};
    }
    return count;
}

static void assemble_list(Command *command) {
    const OperandOptions *options = &command->parser->language->dialect.operand;
    const size_t count = command->operands.count;
    const bool is_reversed =
        options->pops_in_reverse && instruction_is_one_of(command->mnemonic, "pop");
    // Classifying changes an operand, so those that one instruction leaves are kept for the next.
    Instruction waiting = {.mnemonic = command->mnemonic};
    size_t size = 0;
    for (size_t taken = 0; (taken < count || size > 0) && !command->failed;) {
        Expr *next =
            taken < count ? command->operands.items[is_reversed ? count - 1 - taken : taken] : NULL;
        if (next && next->kind != EXPR_EMPTY && size < ISA_MAX_OPERANDS) {
            waiting.operands[size++] = operand_classify(command, next);
            taken++;
            continue;
        }
        Instruction instruction = {.mnemonic = command->mnemonic};
        if (size == 0) {
            // Two commas part instructions in some dialects. Any other empty operand is an
            // instruction that has none.
            if (taken == 0 || taken + 1 == count || options->lists == LISTS_STACK) {
                instruction_add(command, &instruction);
            }
            taken++;
            continue;
        }
        const size_t used = group_size(command, &waiting, size);
        memcpy(instruction.operands, waiting.operands, used * sizeof(Operand));
        size -= used;
        memmove(waiting.operands, waiting.operands + used, size * sizeof(Operand));
        memset(waiting.operands + size, 0, used * sizeof(Operand));
        instruction_add(command, &instruction);
    }
}

// Where a blank separates statements, `outi outi` is two.
static NEVER_INLINE bool is_operation_next(Language *language, const Command *command) {
    HeadWord next;
    head_word_read(language, command->at, &next);
    return head_word_is_operation(&next) && operand_is_optional(language, command->word);
}

static void assemble_parsed(Assembler *assembler, Command *command) {
    const Language *language = &assembler->language;
    const DialectExtension *extension = language->dialect.extension;
    if (extension->assemble_instruction && extension->assemble_instruction(assembler, command)) {
        return;
    }
    const size_t count = command->operands.count;
    if (count > 1 && language->dialect.operand.lists != LISTS_NONE) {
        assemble_list(command);
        return;
    }
    Instruction instruction = {.mnemonic = command->mnemonic};
    for (size_t i = 0; i < count && i < ISA_MAX_OPERANDS; i++) {
        instruction.operands[i] = operand_classify(command, command->operands.items[i]);
    }
    if (count > ISA_MAX_OPERANDS) {
        report_operands(command, &instruction);
    } else {
        instruction_add(command, &instruction);
    }
}

static NEVER_INLINE void parse_and_assemble(Assembler *assembler, Command *command) {
    if (!command_parse(command)) {
        return;
    }
    if (command->parser->step) {
        command->mnemonic = isa_mnemonic(CPU_Z80, command->parser->step == '+' ? "ldi" : "ldd");
    }
    assemble_parsed(assembler, command);
}

static NEVER_INLINE void finish_with_value(Command *command, IsaEncoding *encoding,
                                           const Token *first, size_t index) {
    Expr *value = command_lone_operand(command, first);
    if (command->label_seeks_value) {
        define_label_at_value(command, encoding);
    }
    bind_operand(command, value, encoding, index);
    store_value(command_resolver(command), emit_form(command, encoding), value, index);
}

void instruction_assemble(Assembler *assembler, Command *command) {
    Language *language = &assembler->language;
    if (command->word->intel) {
        intel_assemble(command, command->word->intel);
        return;
    }
    if (language->dialect.lexical.blank_separates && is_operation_next(language, command)) {
        assemble_parsed(assembler, command);
        return;
    }
    const SimpleInstruction simple = simple_take(language, command);
    if (!simple.encoding) {
        parse_and_assemble(assembler, command);
    } else if (simple.value) {
        finish_with_value(command, simple.encoding, simple.value, simple.value_index);
    } else {
        (void)emit_form(command, simple.encoding);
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
    (void)assembler;
    emit_step(command, &meant);
}
