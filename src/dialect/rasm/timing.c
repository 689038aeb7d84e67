// GETNOP, GETTICK, GETSIZE and TICKER.
//
// The CPC lets the Z80 reach memory only every fourth T-state, so its programmers count time in
// NOPs. Where a branch has two times, these choose as rasm does.
#include "dialect/rasm/rasm.h"
#include "front/instruction/forms.h"
#include "front/instruction/instruction.h"
#include "front/parse/label.h"
#include "front/parse/tokens.h"
#include "front/value/strings.h"

enum {
    T_STATES_PER_NOP = 4,
    T_STATES_OF_SKIPPED_CALL = 10,
    OPCODE_DJNZ = 0x10,
    OPCODE_STORE_VALUE = 0x36,
    OPCODE_CALL = 0xCD,
    PREFIX_BITS = 0xCB,
    PREFIX_IX = 0xDD,
    PREFIX_ED = 0xED,
    PREFIX_IY = 0xFD
};

typedef struct Opcodes {
    uint8_t mask;
    uint8_t bits;
} Opcodes;

// These lose a whole NOP more to waiting than their T-states, rounded up, would give.
static const Opcodes slow_plain[] = {
    {0xCF, 0xC5}, // push
    {0xC7, 0xC7}, // rst
    {0xFF, 0xE3}, // ex (sp),hl
    {0xF7, 0x22}, // ld (nn),hl and ld hl,(nn)
};

static const Opcodes slow_extended[] = {
    {0xC6, 0x40}, // in r,(c) and out (c),r
    {0xC7, 0x43}, // ld (nn),rr and ld rr,(nn)
    {0xE7, 0xA0}, // ldi, ldd and their repeats
    {0xE6, 0xA2}, // ini, outi and their kin
};

static bool is_among(uint8_t opcode, const Opcodes *rows, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if ((opcode & rows[i].mask) == rows[i].bits) {
            return true;
        }
    }
    return false;
}

static bool waits_longer(const uint8_t *bytes) {
    const bool is_indexed = bytes[0] == PREFIX_IX || bytes[0] == PREFIX_IY;
    if (bytes[0] == PREFIX_ED) {
        return is_among(bytes[1], slow_extended, COUNT_OF(slow_extended));
    }
    if (is_indexed && (bytes[1] == PREFIX_BITS || bytes[1] == OPCODE_STORE_VALUE)) {
        return true;
    }
    return is_among(bytes[is_indexed ? 1 : 0], slow_plain, COUNT_OF(slow_plain));
}

static bool is_indexed_store_of_value(const uint8_t *bytes) {
    return (bytes[0] == PREFIX_IX || bytes[0] == PREFIX_IY) && bytes[1] == OPCODE_STORE_VALUE;
}

static uint32_t measure_of(const IsaEncoding *encoding, Measure measure, uint32_t t_states) {
    if (measure == MEASURE_NOPS) {
        return (t_states + T_STATES_PER_NOP - 1) / T_STATES_PER_NOP + waits_longer(encoding->bytes);
    }
    if (measure == MEASURE_SIZE) {
        return encoding->size;
    }
    // rasm counts the CPC's wait into the T-states of `ld (ix+d),n`.
    return is_indexed_store_of_value(encoding->bytes) ? t_states + T_STATES_PER_NOP : t_states;
}

// The functions take every relative jump and no call, not even one without a condition.
static uint32_t time_in_function(const IsaEncoding *encoding) {
    if (encoding->fields[0] == FIELD_RELATIVE || encoding->fields[1] == FIELD_RELATIVE) {
        return encoding->t_states;
    }
    return encoding->bytes[0] == OPCODE_CALL ? T_STATES_OF_SKIPPED_CALL : encoding->t_states_short;
}

static uint32_t time_in_ticker(const IsaEncoding *encoding) {
    return encoding->bytes[0] == OPCODE_DJNZ ? encoding->t_states : encoding->t_states_short;
}

// Only shapes matter, so the values are not parsed, and need not be defined.
static IsaShape shape_of(const Token *first, const Token *end) {
    if (end == first + 1 && token_shape(first)) {
        return token_shape(first);
    }
    if (first->sign != '(' || tokens_operand_end(first + 1) + 1 != end) {
        return SHAPE_VALUE;
    }
    const IsaShape base = token_shape(first + 1);
    if (end == first + 3 && operand_shape_in_parentheses(base)) {
        return operand_shape_in_parentheses(base);
    }
    if (base == SHAPE_IX || base == SHAPE_IY) {
        return base == SHAPE_IX ? SHAPE_AT_IX_OFFSET : SHAPE_AT_IY_OFFSET;
    }
    return SHAPE_AT_VALUE;
}

// Returns false if the tokens do not have the form of an instruction.
static bool read_instruction(const Token *at, const Token *end, Instruction *instruction) {
    const Word *word = token_word(at);
    *instruction = (Instruction){.mnemonic = word ? word->mnemonic : NULL};
    at++;
    for (size_t i = 0; at < end && i < ISA_MAX_OPERANDS; i++) {
        const Token *operand_end = tokens_operand_end(at);
        instruction->operands[i].shape = operand_end > at ? shape_of(at, operand_end) : SHAPE_COUNT;
        at = operand_end->sign == ',' ? operand_end + 1 : operand_end;
    }
    return instruction->mnemonic && at == end;
}

// The last operand may be left out where it is a value, as in "jr nz".
static const IsaEncoding *encoding_of(Language *language, Instruction instruction) {
    if (instruction.operands[0].shape == SHAPE_VALUE &&
        instruction_is_one_of(instruction.mnemonic, "in")) {
        instruction.operands[0].shape = SHAPE_F;
    }
    const IsaEncoding *encoding = forms_encoding(language, &instruction);
    Operand *last = &instruction.operands[instruction.operands[0].shape ? 1 : 0];
    if (encoding || last->shape) {
        return encoding;
    }
    last->shape = SHAPE_VALUE;
    return forms_encoding(language, &instruction);
}

Expr *rasm_measure(const Call *call) {
    Language *language = call->parser->language;
    Text text = {0};
    if (!strings_argument(call, 0, &text)) {
        return NULL;
    }
    const Snippet code = lexer_read_text(&language->lexer, text, NULL);
    Number total = 0;
    for (const Token *at = code.first; at < code.end; at++) {
        const Token *end = tokens_statement_end(at);
        if (end == at) {
            continue;
        }
        Instruction instruction;
        const IsaEncoding *encoding =
            read_instruction(at, end, &instruction) ? encoding_of(language, instruction) : NULL;
        if (!encoding) {
            const Text shown = snippet_between(at, end).text;
            return call_fail(call, call->arguments[0], "'%.*s' is not an instruction of the Z80",
                             (int)shown.length, shown.start);
        }
        total += measure_of(encoding, (Measure)call->word->number, time_in_function(encoding));
        at = end;
    }
    return call_number(call, total);
}

typedef struct Ticker {
    const Name *name;
    Statement *const *start;
} Ticker;

typedef VECTOR(Ticker) TickerList;

static const StateKind tickers = {sizeof(TickerList), NULL};

static Ticker *ticker_named(Assembler *assembler, const Name *name) {
    TickerList *list = assembler_state(assembler, &tickers);
    assembler->resolver.work += list->count;
    for (size_t i = 0; i < list->count; i++) {
        if (strcasecmp(list->items[i].name->text, name->text) == 0) {
            return &list->items[i];
        }
    }
    VECTOR_PUSH(assembler->arena, list, ((Ticker){name, NULL}));
    return &VECTOR_LAST(list);
}

// A byte of DS or ALIGN counts as a NOP. Other data may be anything, and is refused.
static Number time_from(Command *command, const Statement *statement, Measure measure) {
    Number total = 0;
    for (; statement; statement = statement->next) {
        command_resolver(command)->work++;
        if (statement->kind == STATEMENT_INSTRUCTION) {
            total += measure_of(statement->encoding, measure, time_in_ticker(statement->encoding));
        } else if (statement->kind == STATEMENT_SPACE && measure == MEASURE_NOPS &&
                   statement->size) {
            total += statement->size;
        } else if (statement->size) {
            (void)command_fail(command, command->span,
                               "the data in line %u has no time that can be counted",
                               (unsigned)statement->line->number);
        }
    }
    return total;
}

// TICKER START, name, and then TICKER STOP, name for NOPs or TICKER STOPZX, name for T-states.
void rasm_ticker(Assembler *assembler, Command *command) {
    if (command->failed) {
        return;
    }
    const Expr *action = command->operands.items[0];
    const Expr *variable = command->operands.items[1];
    const Span span = expr_span(variable, command->line);
    const Text word = text_of(action->name->text);
    Ticker *ticker = ticker_named(assembler, variable->name);
    if (text_is(word, "start")) {
        ticker->start = assembler->resolver.layout.tail;
    } else if (!text_is(word, "stop") && !text_is(word, "stopz") && !text_is(word, "stopzx")) {
        (void)command_fail(command, expr_span(action, command->line),
                           "expected START, STOP or STOPZX");
    } else if (!ticker->start) {
        (void)command_fail(command, span, "this ticker has not been started");
    } else {
        const Measure measure = text_is(word, "stop") ? MEASURE_NOPS : MEASURE_T_STATES;
        const Expr time = expr_of_number(time_from(command, *ticker->start, measure));
        (void)label_define_symbol(&assembler->parser, variable->name, span, SYMBOL_VARIABLE, &time);
    }
}
