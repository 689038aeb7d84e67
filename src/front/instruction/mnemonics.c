#include "front/instruction/mnemonics.h"

#include "front/instruction/advice.h"
#include "front/instruction/forms.h"

#include <ctype.h>
#include <string.h>

enum { LONGEST_MNEMONIC = 15 };

// clang-format off
static const ExpressionWord register_words[] = {
    {"b", USAGE_REGISTER, .number = 0}, {"c",   USAGE_REGISTER, .number = 1},
    {"d", USAGE_REGISTER, .number = 2}, {"e",   USAGE_REGISTER, .number = 3},
    {"h", USAGE_REGISTER, .number = 4}, {"l",   USAGE_REGISTER, .number = 5},
    {"m", USAGE_REGISTER, .number = 6}, {"a",   USAGE_REGISTER, .number = 7},
    {"sp", USAGE_REGISTER, .number = 6}, {"psw", USAGE_REGISTER, .number = 6},
};
// clang-format on

static const ExpressionWord opcode_word = {.usage = USAGE_OPCODE};

static Word *word_of(Language *language, const char *spelling) {
    return language_word(language, names_intern_string(&language->names, spelling));
}

static void add_zilog(void *language, const char *spelling, IsaMnemonic mnemonic) {
    Word *word = word_of(language, spelling);
    word->mnemonic = mnemonic;
    word->gives_way = isa_is_addition(mnemonic);
}

static void remove_zilog(void *language, const char *spelling, IsaMnemonic mnemonic) {
    (void)mnemonic;
    word_of(language, spelling)->mnemonic = NULL;
}

static void each_zilog(Language *language, void (*visit)(void *, const char *, IsaMnemonic)) {
    isa_each_mnemonic(CPU_Z80, visit, language);
    if (language->cpu != CPU_Z80) {
        isa_each_mnemonic(language->cpu, visit, language);
    }
}

static void add_intel(Language *language) {
    const bool is_in_force = language->syntax == SYNTAX_INTEL;
    for (const IntelForm *form = INTEL_FORMS; form->mnemonic[0]; form++) {
        Word *word = word_of(language, form->mnemonic);
        const bool is_shared = isa_mnemonic(CPU_Z80, form->mnemonic) != NULL;
        // Among Zilog's mnemonics, CMP takes all the operands of CP.
        const bool is_second = !is_in_force && (is_shared || strcmp(form->mnemonic, "cmp") == 0);
        word->intel = is_second ? NULL : form;
        word->intel_twin = is_second ? form : NULL;
        word->gives_way = !is_shared;
        if (is_in_force || !is_shared) {
            word->mnemonic = isa_mnemonic(CPU_Z80, form->zilog);
        }
        if (is_in_force && !word->expression) {
            word->expression = &opcode_word;
        }
    }
    for (size_t i = 0; is_in_force && i < COUNT_OF(register_words); i++) {
        word_of(language, register_words[i].spellings)->expression = &register_words[i];
    }
}

static void remove_intel(Language *language) {
    for (const IntelForm *form = INTEL_FORMS; form->mnemonic[0]; form++) {
        Word *word = word_of(language, form->mnemonic);
        word->mnemonic = NULL;
        word->intel = NULL;
        word->intel_twin = NULL;
        if (word->expression == &opcode_word) {
            word->expression = NULL;
        }
    }
    for (size_t i = 0; i < COUNT_OF(register_words); i++) {
        word_of(language, register_words[i].spellings)->expression = NULL;
    }
}

static bool knows(const Language *language, Syntax syntax) {
    return language->syntax == syntax || language->dialect.operand.mixes_mnemonics;
}

static void install(Language *language, IsaCpu cpu, Syntax syntax) {
    language->cpu = cpu;
    language->syntax = syntax;
    if (knows(language, SYNTAX_ZILOG)) {
        each_zilog(language, add_zilog);
    }
    if (knows(language, SYNTAX_INTEL)) {
        add_intel(language);
    }
}

Syntax mnemonics_first_syntax(const Dialect *dialect, IsaCpu cpu) {
    const IntelPolicy policy = dialect->operand.intel;
    const bool is_intel = policy == INTEL_ALWAYS || (policy == INTEL_FOR_8080 && cpu == CPU_8080);
    return is_intel ? SYNTAX_INTEL : SYNTAX_ZILOG;
}

// The Z80 is the default of --cpu, and so says nothing against an assembler for the 8080.
void mnemonics_start(Language *language, IsaCpu cpu) {
    const Syntax syntax = mnemonics_first_syntax(&language->dialect, cpu);
    install(language, syntax == SYNTAX_INTEL && cpu == CPU_Z80 ? CPU_8080 : cpu, syntax);
}

void mnemonics_select(Language *language, IsaCpu cpu, Syntax syntax) {
    if (cpu == language->cpu && syntax == language->syntax) {
        return;
    }
    each_zilog(language, remove_zilog);
    if (knows(language, SYNTAX_INTEL)) {
        remove_intel(language);
    }
    install(language, cpu, syntax);
}

const char *mnemonics_advice(const Language *language, const Name *name) {
    char spelling[LONGEST_MNEMONIC + 1] = {0};
    if (name->length > LONGEST_MNEMONIC) {
        return NULL;
    }
    for (size_t i = 0; i < name->length; i++) {
        spelling[i] = (char)tolower((unsigned char)name->text[i]);
    }
    if (!knows(language, SYNTAX_ZILOG) && isa_mnemonic(CPU_Z80, spelling)) {
        return "it is one of Zilog's mnemonics, which .z80 selects";
    }
    if (intel_form(spelling)) {
        return language->dialect.operand.intel == INTEL_FOR_8080
                   ? "it is one of Intel's mnemonics, which .8080 or --cpu 8080 selects"
                   : "it is one of Intel's mnemonics, which .8080 selects";
    }
    for (IsaCpu cpu = CPU_Z80; cpu < CPU_COUNT; cpu++) {
        if (isa_mnemonic(cpu, spelling)) {
            return arena_printf(language->names.arena, "it is an instruction with --cpu %s",
                                ISA_CPU_NAMES[cpu]);
        }
    }
    return NULL;
}

bool mnemonics_report_other_form(Command *command, const Instruction *instruction) {
    IsaCpu other = CPU_Z80;
    while (other < CPU_COUNT && !forms_cpu_has(command->parser->language, other, instruction)) {
        other++;
    }
    const IsaCpu cpu = command->parser->language->cpu;
    if (!isa_mnemonic(cpu, isa_mnemonic_name(instruction->mnemonic))) {
        other = CPU_Z80; // Whatever the operands, only the Z80's mnemonics are known everywhere.
    }
    if (other == CPU_COUNT) {
        return false;
    }
    const Text operands = snippet_between(command->first_operand, command->at).text;
    Diagnostic *error = command_fail(
        command, operands.length ? command_span_of(command, operands) : command->span,
        "the %s has no '%s%s%.*s'; --cpu %s has it", ISA_CPU_NAMES[cpu], command->operation->text,
        operands.length ? " " : "", (int)operands.length, operands.start, ISA_CPU_NAMES[other]);
    advice_on_detour(command, instruction, error);
    if (error && cpu == CPU_Z180 && other == CPU_Z80) {
        report_note(command_resolver(command)->diagnostics, error, NOWHERE,
                    "the Z180 traps on the Z80's undocumented instructions");
    }
    return true;
}
