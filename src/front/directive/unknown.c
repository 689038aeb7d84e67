// A statement whose operation is no keyword and no macro may be a record of a structure or one of a
// few rare forms, and is otherwise an error.
#include "diag/suggest.h"
#include "front/directive/directive.h"
#include "front/instruction/instruction.h"
#include "front/instruction/mnemonics.h"
#include "front/parse/label.h"
#include "resolve/symbol/choose.h"

#include <ctype.h>
#include <string.h>

static bool is_lower_case(const Name *name) {
    return strpbrk(name->text, "ABCDEFGHIJKLMNOPQRSTUVWXYZ") == NULL;
}

static const char *without_prefix(const Name *name) {
    return name->text[0] == '.' || name->text[0] == '#' ? name->text + 1 : name->text;
}

static const char *nearest_operation(Resolver *resolver, const Name *name) {
    if (!choose_may_suggest(resolver)) {
        return NULL;
    }
    const Names *names = resolver->names;
    const char *text = without_prefix(name);
    Suggestion instruction = suggestion_for(text);
    Suggestion directive = instruction;
    for (const Name *other = names_next(names, NULL); other; other = names_next(names, other)) {
        const Word *word = other->word;
        if (word_is_operation(word) && (word->macros || is_lower_case(other)) &&
            (text == name->text || word->directive)) {
            suggestion_offer(word->directive && !word->mnemonic ? &directive : &instruction,
                             other->text, other->length);
        }
    }
    // A mnemonic is likelier to be meant than a directive that is just as near.
    const bool prefers_instruction =
        instruction.best && (!directive.best || instruction.distance <= directive.distance);
    return prefers_instruction ? instruction.best : directive.best;
}

static void report_stray_text(Assembler *assembler, Command *command) {
    assembler->evidence->facts[FACT_BRACE_FOR_OPERATION] |= command->at->sign == '{';
    Text stray = {command->at->text, 0};
    const char *character = parser_describe_character(assembler->arena, stray.start, &stray.length);
    (void)command_fail(command, command_span_of(command, stray),
                       "expected a label or an instruction, found %s", character);
}

static bool is_mnemonic(const Token *token) {
    return token_word(token) && token_word(token)->mnemonic;
}

// The dialects look for the words that they know under this spelling.
static Name *in_lower_case(Names *names, const Name *name) {
    char *text = arena_copy(names->arena, without_prefix(name), strlen(without_prefix(name)));
    for (char *letter = text; *letter; letter++) {
        *letter = (char)tolower((unsigned char)*letter);
    }
    return names_intern_string(names, text);
}

static void report_unknown(Assembler *assembler, Command *command, const Name *bare_label) {
    Language *language = &assembler->language;
    Word *word = language_word(language, in_lower_case(&language->names, command->operation));
    word->uses |= USED_UNKNOWN;
    Diagnostic *error =
        command_fail(command, command->span, "unknown instruction, directive or macro '%s'",
                     command->operation->text);
    if (!error) {
        return;
    }
    const char *advice = mnemonics_advice(language, command->operation);
    if (advice) {
        error->text = arena_printf(assembler->arena, "%s; %s", error->text, advice);
        return;
    }
    advice = bare_label ? mnemonics_advice(language, bare_label) : NULL;
    if (advice) {
        report_note(assembler->diagnostics, error, command->label_span,
                    "in column 0 this is a label; %s", advice);
        return;
    }
    // A register here is the operand of a misspelt mnemonic in column 0.
    const char *nearest = bare_label && word->shape
                              ? NULL
                              : nearest_operation(&assembler->resolver, command->operation);
    const char *meant = bare_label ? nearest_operation(&assembler->resolver, bare_label) : NULL;
    if (nearest) {
        error->text =
            arena_printf(assembler->arena, "%s; did you mean '%s'?", error->text, nearest);
    } else if (meant) {
        report_note(assembler->diagnostics, error, command->label_span,
                    "in column 0 this is a label; did you mean '%s'?", meant);
    }
    if (command->follows_colon && token_is_attached(command->at, ':')) {
        report_note(assembler->diagnostics, error, NOWHERE, "a label must start its line");
    } else if (!bare_label && ((!nearest && command_at_end(command)) || is_mnemonic(command->at))) {
        report_note(assembler->diagnostics, error, NOWHERE,
                    "a label needs a colon unless it starts in column 0");
    }
}

// `@djnz` is the instruction, even where a macro of that name hides it.
static bool run_hidden_instruction(Assembler *assembler, Command *command) {
    const char *text = command->operation->text;
    Word *word =
        *text == '@' ? names_intern_string(&assembler->language.names, text + 1)->word : NULL;
    command->mnemonic = word ? word->mnemonic : NULL;
    if (command->mnemonic) {
        command->word = word;
        instruction_assemble(assembler, command);
    }
    return command->mnemonic != NULL;
}

// `.3 nop` and `.(count) nop` repeat one statement.
static bool is_repeat_count(const Command *command) {
    const char *text = command->operation->text;
    return text[0] == '.' &&
           (text[1] ? text[1] >= '0' && text[1] <= '9' : token_is_attached(command->at, '('));
}

void unknown_operation(Assembler *assembler, Command *command) {
    if (command->operation && structure_instantiate(assembler, command)) {
        return;
    }
    const Name *bare_label = command->label_has_colon ? NULL : command->label;
    (void)label_define(command);
    if (!command->operation) {
        report_stray_text(assembler, command);
    } else if (is_repeat_count(command)) {
        loop_statement(assembler, command);
    } else if (assembler->resolver.incomplete) {
        command->failed = true; // It is most likely a macro of the file that is missing.
    } else if (!run_hidden_instruction(assembler, command)) {
        assembler->parser.may_lack_opener = true;
        report_unknown(assembler, command, bare_label);
        label_excuse(&assembler->resolver, command->operation);
    }
}
