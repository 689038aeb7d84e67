#include "front/unknown.h"

#include "diag/suggest.h"
#include "front/command.h"
#include "front/directives.h"
#include "front/instruction.h"
#include "front/structure.h"

static const Word *word_named(Assembler *assembler, const char *text) {
    return names_intern_string(&assembler->names, text)->word;
}

bool unknown_star_directive(Assembler *assembler, Command *command) {
    const char *start = command->start + 1;
    const char *sign = scan_blanks(start);
    if (*sign == '=' && strchr("0123456789$#&*", *scan_blanks(sign + 1))) {
        command->operation = names_intern_string(&assembler->names, "*=");
        command->directive = command->operation->word->directive;
        command->at = sign + 1;
        command->span = span_between(command->line, command->start, command->at);
        return true;
    }
    if (!scan_is(&assembler->syntax, *start, CLASS_NAME_START)) {
        return false;
    }
    const Text word = text_between(start, scan_name(&assembler->syntax, start));
    if (!text_is(word, "include") && !text_is(word, "get")) {
        return false;
    }
    command->operation = names_intern(&assembler->names, word.start, word.length);
    command->directive = word_named(assembler, "include")->directive;
    command->span = command_span_of(command, word);
    command->at = word.start + word.length;
    return true;
}

static bool is_lower_case(const Name *name) {
    return strpbrk(name->text, "ABCDEFGHIJKLMNOPQRSTUVWXYZ") == NULL;
}

static const char *nearest_operation(Assembler *assembler, const Name *name) {
    const Names *names = &assembler->names;

    // A mnemonic is likelier to be meant than a directive that is just as near.
    const char *text = name->text + (name->text[0] == '.' || name->text[0] == '#');
    Suggestion instruction = suggestion_for(text);
    Suggestion directive = instruction;
    for (const Name *other = names_next(names, NULL); other; other = names_next(names, other)) {
        if (word_is_operation(other->word) && (other->word->macros || is_lower_case(other)) &&
            (text == name->text || other->word->directive)) {
            suggestion_offer(other->word->directive && !other->word->mnemonic ? &directive
                                                                              : &instruction,
                             other->text, other->length);
        }
    }
    return instruction.best && (!directive.best || instruction.distance <= directive.distance)
               ? instruction.best
               : directive.best;
}

static void report_stray_text(Assembler *assembler, Command *command) {
    assembler->marks.suspected |= *command->at == '{' ? IN(RASM) : 0;
    size_t length = 0;
    const char *character = parse_describe_character(assembler->arena, command->at, &length);
    (void)command_fail(assembler, command, command_span_of(command, (Text){command->at, length}),
                       "expected a label or an instruction, found %s", character);
}

static bool is_mnemonic_next(const Assembler *assembler, const Command *command) {
    const char *start = scan_blanks(command->at);
    if (!scan_is(&assembler->syntax, *start, CLASS_NAME_START)) {
        return false;
    }
    const Name *name = names_find(&assembler->names, start,
                                  (size_t)(scan_name(&assembler->syntax, start) - start));
    return name && name->word && name->word->mnemonic;
}

static void report_unknown(Assembler *assembler, Command *command, const Name *bare_label) {
    const char *text = command->operation->text;
    const Word *word = word_named(assembler, text + (*text == '.' || *text == '#'));
    if (word && word->foreign && word->foreign->run != setting_ignored) {
        assembler->marks.suspected |= word->foreign->dialects;
    }
    Diagnostic *error = command_fail(assembler, command, command->span,
                                     "unknown instruction, directive or macro '%s'", text);
    if (!error) {
        return;
    }
    const bool is_operand = bare_label && word && word->shape; // of a misspelt mnemonic in column 0
    const char *nearest = is_operand ? NULL : nearest_operation(assembler, command->operation);
    const char *meant = bare_label ? nearest_operation(assembler, bare_label) : NULL;
    if (nearest) {
        error->text =
            arena_printf(assembler->arena, "%s; did you mean '%s'?", error->text, nearest);
    }
    if (meant && !nearest) {
        report_note(assembler->diagnostics, error, command->label_span,
                    "in column 0 this is a label; did you mean '%s'?", meant);
    }
    if (command->follows_colon && *command->at == ':') {
        report_note(assembler->diagnostics, error, NOWHERE, "a label must start its line");
    } else if (!bare_label && ((!nearest && command_at_end(assembler, command)) ||
                               is_mnemonic_next(assembler, command))) {
        report_note(assembler->diagnostics, error, NOWHERE,
                    "a label needs a colon unless it starts in column 0");
    }
}

// sjasmplus writes @djnz for the instruction that a macro of that name hides.
static bool run_hidden_instruction(Assembler *assembler, Command *command) {
    const char *text = command->operation->text;
    const Word *word = *text == '@' ? word_named(assembler, text + 1) : NULL;
    command->mnemonic = word ? word->mnemonic : NULL;
    if (command->mnemonic) {
        instruction_assemble(assembler, command);
    }
    return command->mnemonic != NULL;
}

void unknown_operation(Assembler *assembler, Command *command) {
    if (command->operation && structure_instantiate(assembler, command)) {
        return;
    }
    const Name *bare_label = command->label_has_colon ? NULL : command->label;
    (void)command_define_label(assembler, command);
    if (!command->operation) {
        report_stray_text(assembler, command);
        return;
    }
    const char *text = command->line->text + command->span.offset;
    if (text[0] == '.' && (text[1] == '(' || scan_is(&assembler->syntax, text[1], CLASS_DIGIT))) {
        loop_statement(assembler, command);
    } else if (assembler->resolver.incomplete) {
        command->failed = true; // most likely a macro of the file that is missing
    } else if (!run_hidden_instruction(assembler, command)) {
        assembler->may_lack_opener = true;
        report_unknown(assembler, command, bare_label);
        command_excuse(assembler, command->operation);
    }
}
