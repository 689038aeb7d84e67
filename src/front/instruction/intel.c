#include "front/instruction/intel.h"

#include "front/instruction/forms.h"
#include "front/instruction/instruction.h"
#include "front/parse/tokens.h"

enum { NO_REGISTER = -1 };

// M80 also takes Zilog's names for the pairs.
static int32_t register_code(const Token *token) {
    static const IsaShape by_code[][INTEL_REGISTER_CODES] = {
        {SHAPE_B, SHAPE_C, SHAPE_D, SHAPE_E, SHAPE_H, SHAPE_L, SHAPE_M, SHAPE_A},
        {[0] = SHAPE_BC, [2] = SHAPE_DE, [4] = SHAPE_HL, [6] = SHAPE_SP},
    };
    const Word *word = token->kind == TOKEN_NAME ? token->name->word : NULL;
    for (int32_t code = 0; word && word->shape && code < INTEL_REGISTER_CODES; code++) {
        if (word->shape == by_code[0][code] || word->shape == by_code[1][code]) {
            return code;
        }
    }
    return token_is_word(token, "psw") ? 6 : NO_REGISTER;
}

// Zilog's name for a pair is no register where Intel wants a single one: `inr hl` is not `inr h`.
static bool is_pair_for_single(const Token *token, const IntelRegisters *registers) {
    const IsaShape shape = token->name->word ? token->name->word->shape : SHAPE_NONE;
    return shape >= SHAPE_BC && shape <= SHAPE_HL && registers->shapes[0] == SHAPE_B;
}

static IsaShape shape_of(const IntelRegisters *registers, int32_t code) {
    return code >= 0 && code < INTEL_REGISTER_CODES ? registers->shapes[code] : SHAPE_NONE;
}

// The register picks the row, so it must be known at once.
static IsaShape read_register(Command *command, const IntelRegisters *registers) {
    const Token *first = command->at;
    int32_t code = register_code(first);
    if (code != NO_REGISTER && (first[1].sign == ',' || token_ends_statement(first + 1))) {
        command->at++;
        if (is_pair_for_single(first, registers)) {
            code = NO_REGISTER;
        }
    } else if (command->parser->language->syntax == SYNTAX_ZILOG) { // No number is a register.
        command->at = tokens_operand_end(first);
        code = NO_REGISTER;
    } else if (!command_read_number(command, INT32_MIN, INT32_MAX, &code)) {
        command->failed = true;
        return SHAPE_NONE;
    }
    const IsaShape shape = shape_of(registers, code);
    if (shape == SHAPE_NONE) {
        (void)command_fail(
            command, command_span_of(command, snippet_between(first, command->at).text),
            "'%s' takes the register %s here", command->operation->text, registers->names);
    }
    return shape;
}

static void report_count(Command *command, size_t written) {
    static const char *const counts[] = {"no operands", "one operand", "two operands"};
    const Text rest = command_rest(command).text;
    (void)command_fail(command, rest.length ? command_span_of(command, rest) : command->span,
                       "in Intel's syntax, '%s' takes %s", command->operation->text,
                       counts[written]);
}

static bool read_operands(Command *command, const IntelForm *form, Instruction *instruction) {
    const IntelOperands operands = intel_operands(form);
    bool needs_comma = false;
    for (size_t i = 0; i < operands.count && !command->failed; i++) {
        const IntelOperand *wanted = &operands.items[i];
        Operand *operand = &instruction->operands[i];
        operand->shape = wanted->shape;
        if (!wanted->is_written) {
            continue;
        }
        if ((needs_comma && !command_accept(command, ',')) || command_at_end(command)) {
            report_count(command, operands.written);
        } else if (wanted->registers) {
            operand->shape = read_register(command, wanted->registers);
        } else {
            operand->value = operand->syntax = command_operand(command);
        }
        needs_comma = true;
    }
    const bool may_go_on = command->parser->language->dialect.lexical.blank_separates;
    if (!command->failed && !command_at_end(command) && !may_go_on) {
        report_count(command, operands.written);
    }
    return !command->failed;
}

void intel_assemble(Command *command, const IntelForm *form) {
    Language *language = command->parser->language;
    Instruction instruction = {.mnemonic = command->mnemonic};
    if (form != command->word->intel) {
        instruction.mnemonic = isa_mnemonic(CPU_Z80, form->zilog);
    }
    if (!read_operands(command, form, &instruction)) {
        return;
    }
    IsaEncoding *encoding = forms_encoding(language, &instruction);
    if (!encoding) {
        (void)command_fail(command, command->span,
                           "there is no move from M to M; that opcode is HLT");
        return;
    }
    if (encoding->fields[0] == FIELD_RESTART && !language->dialect.operand.restart_by_number) {
        IsaEncoding *numbered = ARENA_NEW(command_resolver(command)->arena, IsaEncoding);
        *numbered = *encoding;
        numbered->fields[0] = FIELD_RESTART_NUMBER;
        encoding = numbered;
    }
    instruction_finish(command, &instruction, encoding);
}

bool intel_assemble_twin(Command *command) {
    const IntelForm *form = command->word ? command->word->intel_twin : NULL;
    if (!form) {
        return false;
    }
    const IntelOperands operands = intel_operands(form);
    bool takes_register = false;
    for (size_t i = 0; i < operands.count; i++) {
        takes_register |= operands.items[i].registers != NULL;
    }
    const bool has_register = register_code(command->first_operand) != NO_REGISTER;
    if (command->operands.count != operands.written || takes_register != has_register) {
        return false;
    }
    command->at = command->first_operand;
    intel_assemble(command, form);
    return true;
}

// A register that is left out counts as 0.
static int32_t read_opcode(Parser *parser, const Word *word) {
    const IntelOperands operands = intel_operands(word->intel);
    Instruction instruction = {.mnemonic = word->mnemonic};
    bool needs_comma = false;
    for (size_t i = 0; i < operands.count; i++) {
        const IntelOperand *wanted = &operands.items[i];
        const bool has_comma = needs_comma && parser->open_brackets && parser->at->sign == ',';
        const Token *name = has_comma ? parser->at + 1 : parser->at;
        instruction.operands[i].shape = wanted->shape;
        if (wanted->registers && has_comma == needs_comma && register_code(name) != NO_REGISTER) {
            instruction.operands[i].shape = shape_of(wanted->registers, register_code(name));
            parser->last = text_between(parser->last.start, token_end(name));
            parser->at = name + 1;
            needs_comma = true;
        }
    }
    const IsaEncoding *encoding = forms_encoding(parser->language, &instruction);
    if (!encoding) {
        parser_fail(parser, "the 8080 has no such instruction");
        return 0;
    }
    return encoding->bytes[0];
}

Expr *intel_value(Parser *parser, const ExpressionWord *word) {
    int32_t number = word->number;
    if (word->usage == USAGE_OPCODE) {
        const Name *name =
            names_intern(&parser->language->names, parser->last.start, parser->last.length);
        number = read_opcode(parser, name->word);
    }
    Expr *value = parser_leaf(parser, EXPR_VALUE);
    value->value = (Value){.number = number};
    return value;
}
