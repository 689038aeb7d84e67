#include "front/instruction/forms.h"

// The table's answer for one combination of shapes. Statements point to it, and share its bytes.
typedef struct KnownEncoding {
    struct KnownEncoding *next;
    IsaMnemonic mnemonic;
    uint32_t key;
    bool exists;
    IsaEncoding encoding;
} KnownEncoding;

enum { SHAPE_BITS = 8 };

// Packs the shapes into one number, with the CPU above them.
static uint32_t key_of(IsaCpu cpu, IsaShape first, IsaShape second, IsaShape third) {
    return (uint32_t)cpu << 3 * SHAPE_BITS | (uint32_t)third << 2 * SHAPE_BITS |
           (uint32_t)second << SHAPE_BITS | first;
}

static bool match(IsaMnemonic mnemonic, uint32_t key, IsaEncoding *encoding) {
    IsaShape shapes[ISA_MAX_OPERANDS];
    for (size_t i = 0; i < ISA_MAX_OPERANDS; i++, key >>= SHAPE_BITS) {
        shapes[i] = (IsaShape)(uint8_t)key;
        if (shapes[i] == SHAPE_COUNT) {
            return false;
        }
    }
    return isa_match((IsaCpu)key, mnemonic, shapes, encoding);
}

static NEVER_INLINE KnownEncoding *learn(Arena *arena, KnownEncoding **bucket, IsaMnemonic mnemonic,
                                         uint32_t key) {
    KnownEncoding *known = ARENA_NEW(arena, KnownEncoding);
    *known = (KnownEncoding){.next = *bucket, .mnemonic = mnemonic, .key = key};
    known->exists = match(mnemonic, key, &known->encoding);
    *bucket = known;
    return known;
}

static inline IsaEncoding *look_up(Language *language, IsaMnemonic mnemonic, uint32_t key) {
    const uint32_t hash = (key + (uint32_t)(uintptr_t)mnemonic * 31) * 0x9E3779B1U;
    KnownEncoding **bucket = &language->encodings[hash >> (32 - ENCODING_BUCKET_BITS)];
    KnownEncoding *known = *bucket;
    while (known && (known->key != key || known->mnemonic != mnemonic)) {
        known = known->next;
    }
    if (!known) {
        known = learn(language->names.arena, bucket, mnemonic, key);
    }
    return known->exists ? &known->encoding : NULL;
}

static inline IsaEncoding *encoding_on(Language *language, IsaCpu cpu,
                                       const Instruction *instruction) {
    const Operand *operands = instruction->operands;
    return look_up(language, instruction->mnemonic,
                   key_of(cpu, operands[0].shape, operands[1].shape, operands[2].shape));
}

IsaEncoding *forms_encoding(Language *language, const Instruction *instruction) {
    return encoding_on(language, language->cpu, instruction);
}

IsaEncoding *forms_of_shapes(Language *language, IsaMnemonic mnemonic, IsaShape first,
                             IsaShape second) {
    return look_up(language, mnemonic, key_of(language->cpu, first, second, SHAPE_NONE));
}

bool forms_cpu_has(Language *language, IsaCpu cpu, const Instruction *instruction) {
    return encoding_on(language, cpu, instruction) != NULL;
}

static bool has_form_with(const Command *command, Instruction instruction, size_t index,
                          IsaShape shape) {
    instruction.operands[index].shape = shape;
    return forms_encoding(command->parser->language, &instruction) != NULL;
}

static void warn_of_hidden_symbols(const Command *command, const Instruction *instruction) {
    for (size_t i = 0; i < ISA_MAX_OPERANDS && instruction->operands[i].syntax; i++) {
        const Expr *syntax = instruction->operands[i].syntax;
        const bool is_register = !instruction->operands[i].value && syntax->kind == EXPR_NAME;
        const Symbol *symbol = is_register ? syntax->name->symbol : NULL;
        if (symbol && symbol->kind != SYMBOL_UNDEFINED &&
            has_form_with(command, *instruction, i, SHAPE_VALUE)) {
            (void)report_warning(command_resolver(command)->diagnostics, WARNING_REGISTER_NAME,
                                 expr_span(syntax, command->line),
                                 "'%s' is the register here; write +%s for the symbol",
                                 syntax->name->text, syntax->name->text);
        }
    }
}

static void warn_of_first_parenthesis(const Command *command, const Instruction *instruction) {
    const Operand *source = &instruction->operands[1];
    const Expr *first = source->shape == SHAPE_VALUE ? source->syntax : NULL;
    while (first && first->kind == EXPR_BINARY) {
        first = first->left;
    }
    if (first && first->kind == EXPR_PARENTHESES &&
        has_form_with(command, *instruction, 1, SHAPE_AT_VALUE)) {
        (void)report_warning(command_resolver(command)->diagnostics, WARNING_PARENTHESES,
                             expr_span(source->syntax, command->line),
                             "this is taken as a value, but %s may read memory here; start it with "
                             "+ or wrap all of it",
                             command->parser->language->dialect.name);
    }
}

void forms_warn_of_others(const Command *command, const Instruction *instruction) {
    warn_of_hidden_symbols(command, instruction);
    if (command->parser->language->dialect.operand.first_parenthesis_misleads) {
        warn_of_first_parenthesis(command, instruction);
    }
}

// Takes an operand as the other thing that it could be. Returns false if there is none.
static bool reinterpret(const Command *command, Operand *operand) {
    if (operand->shape == SHAPE_AT_VALUE) {
        operand->shape = SHAPE_VALUE;
        return true;
    }
    return operand_as_symbol(command, operand);
}

IsaEncoding *forms_find_other(const Command *command, const Instruction *written,
                              Instruction *meant) {
    enum { FIRST = 1, SECOND = 2, BOTH = FIRST | SECOND };
    IsaEncoding *encoding = NULL;
    for (unsigned which = FIRST; !encoding && which <= BOTH; which++) {
        *meant = *written;
        if ((!(which & FIRST) || reinterpret(command, &meant->operands[0])) &&
            (!(which & SECOND) || reinterpret(command, &meant->operands[1]))) {
            encoding = forms_encoding(command->parser->language, meant);
        }
    }
    return encoding;
}

void forms_warn_of_parentheses(const Command *command, const Instruction *written,
                               const Instruction *meant) {
    for (size_t i = 0; i < ISA_MAX_OPERANDS; i++) {
        if (written->operands[i].shape == SHAPE_AT_VALUE &&
            meant->operands[i].shape == SHAPE_VALUE) {
            (void)report_warning(
                command_resolver(command)->diagnostics, WARNING_PARENTHESES,
                expr_span(written->operands[i].syntax, command->line),
                "'%s' cannot read memory here, so the value in parentheses is taken as it is",
                isa_mnemonic_name(written->mnemonic));
        }
    }
}
