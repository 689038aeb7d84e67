// The nearest forms and most of the detours are found by asking the opcode table, so they hold for
// any CPU.
#include "front/instruction/advice.h"

#include "front/instruction/forms.h"
#include "front/instruction/instruction.h"
#include "isa/describe.h"

enum { LONGEST_LIST_OF_FORMS = 100, MOST_FORMS_AN_OPERAND = 2 };

// clang-format off
static const char *const SPELLINGS[SHAPE_COUNT] = {
    [SHAPE_VALUE] = "n", [SHAPE_AT_VALUE] = "(nn)",
    [SHAPE_A] = "a", [SHAPE_B] = "b", [SHAPE_C] = "c", [SHAPE_D] = "d", [SHAPE_E] = "e",
    [SHAPE_H] = "h", [SHAPE_L] = "l",
    [SHAPE_BC] = "bc", [SHAPE_DE] = "de", [SHAPE_HL] = "hl", [SHAPE_SP] = "sp",
    [SHAPE_IX] = "ix", [SHAPE_IY] = "iy", [SHAPE_AF] = "af",
    [SHAPE_AT_BC] = "(bc)", [SHAPE_AT_DE] = "(de)", [SHAPE_AT_HL] = "(hl)", [SHAPE_AT_C] = "(c)",
    [SHAPE_AT_SP] = "(sp)", [SHAPE_AT_IX_OFFSET] = "(ix+d)",
};

// The likeliest substitutes come first.
static const IsaShape SUBSTITUTES[] = {
    SHAPE_A, SHAPE_HL, SHAPE_AT_HL, SHAPE_VALUE, SHAPE_AT_VALUE, SHAPE_AT_IX_OFFSET, SHAPE_BC,
    SHAPE_DE, SHAPE_B, SHAPE_IX, SHAPE_SP, SHAPE_AT_C, SHAPE_AT_SP,
};
// clang-format on

typedef struct Adviser {
    Language *language;
    Arena *arena;
    Instruction instruction;
    const char *name;
    const char *texts[2]; // These are the operands as written.
} Adviser;

static bool exists(const Adviser *adviser, const char *name, IsaShape first, IsaShape second) {
    const Word *word = language_find(adviser->language, name);
    const Instruction instruction = {word ? word->mnemonic : NULL,
                                     {{.shape = first}, {.shape = second}}};
    return instruction.mnemonic && forms_encoding(adviser->language, &instruction);
}

static bool is_pair(IsaShape shape) {
    return shape >= SHAPE_AF && shape <= SHAPE_IY;
}

static bool has_halves(IsaShape shape) {
    return shape == SHAPE_BC || shape == SHAPE_DE || shape == SHAPE_HL;
}

static const char *detour_of_load(const Adviser *adviser, IsaShape to, IsaShape from) {
    Arena *arena = adviser->arena;
    const char *target = adviser->texts[0];
    const char *source = adviser->texts[1];
    if (has_halves(to) && has_halves(from)) {
        return arena_printf(arena, "'ld %c,%c' and 'ld %c,%c'", SPELLINGS[to][0],
                            SPELLINGS[from][0], SPELLINGS[to][1], SPELLINGS[from][1]);
    }
    if (exists(adviser, "push", from, SHAPE_NONE) && exists(adviser, "pop", to, SHAPE_NONE)) {
        return arena_printf(arena, "'push %s' and 'pop %s'", source, target);
    }
    if (from == SHAPE_SP && exists(adviser, "add", to, SHAPE_SP)) {
        return arena_printf(arena, "'ld %s,0' and 'add %s,sp'", target, target);
    }
    if (exists(adviser, "ld", SHAPE_A, from) && exists(adviser, "ld", to, SHAPE_A)) {
        return arena_printf(arena, "'ld a,%s' and 'ld %s,a'", source, target);
    }
    if (has_halves(to) && from >= SHAPE_A && from <= SHAPE_L) {
        return arena_printf(arena, "'ld %c,%s' and 'ld %c,0'", SPELLINGS[to][1], source,
                            SPELLINGS[to][0]);
    }
    if (has_halves(to) && to != SHAPE_HL && from == SHAPE_AT_HL) {
        return arena_printf(arena, "'ld %c,(hl)', 'inc hl' and 'ld %c,(hl)'", SPELLINGS[to][1],
                            SPELLINGS[to][0]);
    }
    if (to == SHAPE_AT_HL && has_halves(from) && from != SHAPE_HL) {
        return arena_printf(arena, "'ld (hl),%c', 'inc hl' and 'ld (hl),%c'", SPELLINGS[from][1],
                            SPELLINGS[from][0]);
    }
    if (to == SHAPE_SP && has_halves(from)) {
        return arena_printf(arena, "'ld h,%c', 'ld l,%c' and 'ld sp,hl'", SPELLINGS[from][0],
                            SPELLINGS[from][1]);
    }
    return NULL;
}

// Returns instructions that do the same job, or NULL.
static const char *detour(const Adviser *adviser) {
    const IsaShape first = adviser->instruction.operands[0].shape;
    const IsaShape second = adviser->instruction.operands[1].shape;
    const IsaMnemonic mnemonic = adviser->instruction.mnemonic;
    const char *name = adviser->name;
    if (instruction_is_one_of(mnemonic, "ld")) {
        return detour_of_load(adviser, first, second);
    }
    if (instruction_is_one_of(mnemonic, "sub") && exists(adviser, "sbc", first, second) &&
        is_pair(first)) {
        return arena_printf(adviser->arena, "'or a' and 'sbc hl,%s'", adviser->texts[1]);
    }
    if (is_pair(first) && second == SHAPE_VALUE && exists(adviser, name, first, SHAPE_DE) &&
        instruction_is_one_of(mnemonic, "add adc sbc")) {
        return arena_printf(adviser->arena, "'ld de,%s' and '%s %s,de'", adviser->texts[1], name,
                            adviser->texts[0]);
    }
    if (instruction_is_one_of(mnemonic, "jr") && exists(adviser, "jp", first, second)) {
        return arena_printf(adviser->arena, "'jp %s%s%s'", adviser->texts[0], second ? "," : "",
                            adviser->texts[1]);
    }
    return NULL;
}

// Adds the forms that differ from the instruction only in one operand.
static void add_nearest(const Adviser *adviser, size_t index, Buffer *out) {
    size_t count = 0;
    for (size_t i = 0; i < COUNT_OF(SUBSTITUTES) && count < MOST_FORMS_AN_OPERAND; i++) {
        Instruction other = adviser->instruction;
        other.operands[index].shape = SUBSTITUTES[i];
        const IsaEncoding *encoding = forms_encoding(adviser->language, &other);
        if (!encoding || encoding->undocumented ||
            other.operands[0].shape == other.operands[1].shape) {
            continue;
        }
        const char *texts[] = {adviser->texts[0], adviser->texts[1]};
        const bool is_word = SUBSTITUTES[i] == SHAPE_VALUE && encoding->fields[index] == FIELD_WORD;
        texts[index] = is_word ? "nn" : SPELLINGS[SUBSTITUTES[i]];
        buffer_printf(out, "%s%s %s%s%s", out->size ? "; " : "", adviser->name, texts[0],
                      *texts[1] ? "," : "", texts[1]);
        count++;
    }
}

static const char *text_of_operand(const Command *command, const Operand *operand) {
    const Expr *syntax = operand->syntax;
    return syntax ? arena_copy(command_resolver(command)->arena,
                               command->line->text + syntax->offset, syntax->length)
                  : "";
}

static Adviser adviser_for(const Command *command, const Instruction *instruction) {
    return (Adviser){command->parser->language,
                     command_resolver(command)->arena,
                     *instruction,
                     isa_mnemonic_name(instruction->mnemonic),
                     {text_of_operand(command, &instruction->operands[0]),
                      text_of_operand(command, &instruction->operands[1])}};
}

void advice_on_detour(const Command *command, const Instruction *instruction, Diagnostic *error) {
    if (!error || instruction->operands[2].shape) {
        return;
    }
    const Adviser adviser = adviser_for(command, instruction);
    const char *instead = detour(&adviser);
    if (instead) {
        report_note(command_resolver(command)->diagnostics, error, NOWHERE, "write %s instead",
                    instead);
    }
}

void advice_on_operands(const Command *command, const Instruction *instruction, Diagnostic *error) {
    Resolver *resolver = command_resolver(command);
    const Adviser adviser = adviser_for(command, instruction);
    advice_on_detour(command, instruction, error);
    Buffer forms = {.arena = resolver->arena};
    const IsaCpu cpu = adviser.language->cpu;
    isa_list_forms(&forms, isa_mnemonic(cpu, adviser.name) ? cpu : CPU_Z80, instruction->mnemonic);
    if (forms.size <= LONGEST_LIST_OF_FORMS) {
        report_note(resolver->diagnostics, error, NOWHERE, "valid forms: %s",
                    buffer_string(&forms));
        return;
    }
    forms.size = 0;
    if (instruction->operands[0].shape) {
        add_nearest(&adviser, 0, &forms);
        add_nearest(&adviser, 1, &forms);
    }
    if (forms.size) {
        report_note(resolver->diagnostics, error, NOWHERE, "the nearest valid forms: %s",
                    buffer_string(&forms));
    }
    report_note(resolver->diagnostics, error, NOWHERE, "zedasm --explain %s lists all its forms",
                adviser.name);
}
