// A word alone in column 0 is a label, so a misspelt operation there is no error, and only the lack
// of any use gives it away. A label before ORG or ALIGN is the opposite case: it does harm only if
// it is used. Both are noted as they come, and judged after pass 2.
#include "front/check/check.h"
#include "front/directive/directive.h"
#include "front/macro/macro.h"
#include "resolve/eval/evaluate.h"
#include "resolve/eval/guess.h"
#include "resolve/symbol/scope.h"

#include <ctype.h>

enum { LONGEST_MISSPELLING = 32 };

typedef struct LoneLabel {
    const Symbol *symbol;
    const Name *name; // This is as written, without the name of a module.
} LoneLabel;

typedef struct MovingLabel {
    Symbol *symbol;
    const Name *directive;
    Value after; // The directive moved on to this address.
} MovingLabel;

typedef struct NotedLabels {
    VECTOR(LoneLabel) lone;
    VECTOR(MovingLabel) moving;
} NotedLabels;

static const StateKind noted_labels = {sizeof(NotedLabels), NULL};

static void check_operation_alone(const Command *command) {
    const Language *language = command->parser->language;
    Diagnostics *diagnostics = command_resolver(command)->diagnostics;
    const Name *label = command->label;
    const Macro *macro = macro_named(language, label);
    if ((label->word && label->word->mnemonic) || (macro && macro->name == label)) {
        (void)report_warning(
            diagnostics, WARNING_KEYWORD_LABEL, command->label_span,
            "in column 0, '%s' is a label in this dialect; indent it to assemble it", label->text);
    } else if (command->label_span.offset > 0 &&
               lexer_is(&language->lexer, label->text[0], CLASS_NAME_START) &&
               !strchr("._@", label->text[0])) {
        (void)report_warning(diagnostics, WARNING_KEYWORD_LABEL, command->label_span,
                             "'%s' is no instruction, so this dialect takes it as a label; if it "
                             "is one, give it a colon",
                             label->text);
    }
}

// `di:halt` in column 0 was more likely meant as two instructions.
static void check_tight_label(const Command *command) {
    Resolver *resolver = command_resolver(command);
    const Span label = command->label_span;
    if (command->mnemonic && command->span.offset == label.offset + label.length + 1 &&
        !guess_about_name(resolver, OP_USED, command->label, label)) {
        (void)report_warning(resolver->diagnostics, WARNING_KEYWORD_LABEL, label,
                             "in column 0, '%s' is a label; indent it to assemble it",
                             command->label->text);
    }
}

void check_label(const Command *command) {
    const Word *word = command->label->word;
    if (!command->operation && !command->label_has_colon) {
        check_operation_alone(command);
    } else if (word && word->mnemonic && command->label_span.offset == 0) {
        check_tight_label(command);
    }
}

void check_lone_label(Assembler *assembler, const Command *command, const Symbol *label) {
    if (label && !label->used_early && isalpha((unsigned char)*command->start->text) &&
        command->start->kind == TOKEN_NAME) {
        NotedLabels *noted = assembler_lasting_state(assembler, &noted_labels);
        VECTOR_PUSH(assembler->arena, &noted->lone, ((LoneLabel){label, command->start->name}));
    }
}

// `buffer: org $+16` is an old way to reserve space, and wants the address before. So does the
// label of code that is stored in source order, and copied from there to its ORG.
void check_moving_label(Assembler *assembler, const Command *command, Name *label) {
    const Program *program = assembler->program;
    const bool is_relative = command->operands.count && command->operands.items[0]->positional;
    const bool marks_storage = program->in_source_order && program->devices.count == 1 &&
                               assembler->resolver.layout.total_size > 0;
    if (command->failed || (!command_is(command, ALIGNS) && (is_relative || marks_storage))) {
        return;
    }
    Symbol *symbol = scope_reference(&assembler->resolver, label).symbol;
    if (symbol->kind == SYMBOL_LABEL) {
        NotedLabels *noted = assembler_lasting_state(assembler, &noted_labels);
        const MovingLabel moving = {symbol, command->operation, assembler->resolver.layout.here};
        VECTOR_PUSH(assembler->arena, &noted->moving, moving);
    }
}

static void judge_moving(Resolver *resolver, const MovingLabel *label) {
    const Symbol *symbol = label->symbol;
    if (!symbol->used || symbol->state != STATE_KNOWN) {
        return;
    }
    Expr old_address = expr_of_value(symbol->value);
    Expr new_address = expr_of_value(label->after);
    int32_t before = 0;
    int32_t after = 0;
    if (evaluate_finally(resolver, &old_address, symbol->line, &before) &&
        evaluate_finally(resolver, &new_address, symbol->line, &after) && before != after) {
        (void)report_warning(resolver->diagnostics, WARNING_LABEL_ADDRESS, symbol_span(symbol),
                             "this label is at %04Xh, from before the '%s'; put it on the line "
                             "below for %04Xh, or on the line above to keep that",
                             (unsigned)before, label->directive->text, (unsigned)after);
    }
}

// Whether `longer` is `shorter` with one more character, whose place is `at`.
static bool has_one_more(const Name *longer, const Name *shorter, size_t at) {
    return longer->length == shorter->length + 1 &&
           strcasecmp(longer->text + at + 1, shorter->text + at) == 0;
}

// Many honest labels are one letter from a mnemonic, as `init` and `rest` are. So a wrong or an
// extra letter counts only where operations stand in column 0, or the word is a long one, and
// never for INI and its kin.
static bool is_slip_for(const Name *typed, const Name *meant, bool allows_any_letter) {
    size_t at = 0;
    while (at < typed->length && (typed->text[at] | ' ') == (meant->text[at] | ' ')) {
        at++;
    }
    if (isdigit((unsigned char)typed->text[at]) || isdigit((unsigned char)meant->text[at]) ||
        typed->text[at] == '_') {
        return false;
    }
    if (has_one_more(typed, meant, at)) {
        return allows_any_letter || (at > 0 && typed->text[at] == typed->text[at - 1]);
    }
    if (has_one_more(meant, typed, at)) {
        return typed->length > 2 || allows_any_letter;
    }
    if (typed->length != meant->length || at == typed->length) {
        return false;
    }
    const bool is_swap = at + 1 < typed->length &&
                         (typed->text[at] | ' ') == (meant->text[at + 1] | ' ') &&
                         (typed->text[at + 1] | ' ') == (meant->text[at] | ' ') &&
                         strcasecmp(typed->text + at + 2, meant->text + at + 2) == 0;
    return is_swap || (allows_any_letter && typed->length > 2 &&
                       strcasecmp(typed->text + at + 1, meant->text + at + 1) == 0);
}

typedef VECTOR(const Name *) NameList;

// Returns the mnemonics and the macros that are statements by themselves.
static NameList lone_operations(Assembler *assembler) {
    const Names *names = &assembler->language.names;
    NameList list = {0};
    for (const Name *name = names_next(names, NULL); name; name = names_next(names, name)) {
        const Word *word = name->word;
        const Macro *macro = word ? word->macros : NULL;
        const bool is_mnemonic = word && word->mnemonic && islower((unsigned char)*name->text) &&
                                 operand_is_optional(&assembler->language, word);
        if (is_mnemonic || (macro && macro->name == name && macro->parameters.count == 0)) {
            VECTOR_PUSH(assembler->arena, &list, name);
        }
    }
    return list;
}

// These need no operand on the 8080, the Z180 or the Z80N.
static bool is_foreign_mnemonic(const Name *name) {
    static const char *const mnemonics[] = {
        "xchg",  "xthl",    "pchl",    "sphl",    "stc",   "cma",    "cmc",  "ral",   "rar",
        "slp",   "otim",    "otdm",    "otimr",   "otdmr", "outinb", "ldix", "ldirx", "lddx",
        "lddrx", "swapnib", "pixelad", "pixeldn", "setae", "ldpirx", "ldws"};
    for (size_t i = 0; i < COUNT_OF(mnemonics); i++) {
        if (text_is((Text){name->text, name->length}, mnemonics[i])) {
            return true;
        }
    }
    return false;
}

static void judge_lone(Assembler *assembler, LoneLabel label, NameList operations) {
    Diagnostics *diagnostics = assembler->diagnostics;
    const Span span = symbol_span(label.symbol);
    const Name *name = label.name;
    const Macro *macro = macro_named(&assembler->language, name);
    if (macro && macro->span.line->sequence > span.line->sequence) {
        Diagnostic *warning = report_warning(
            diagnostics, WARNING_KEYWORD_LABEL, span,
            "'%s' is taken as a label, as its macro is not defined yet; move that above it",
            name->text);
        report_note(diagnostics, warning, macro->span, "the macro is defined here");
        return;
    }
    if (word_is_operation(name->word) && !name->word->gives_way) {
        return; // The label rule has dealt with it.
    }
    if (is_foreign_mnemonic(name)) {
        (void)report_warning(diagnostics, WARNING_KEYWORD_LABEL, span,
                             "'%s' is no instruction of this CPU, and so is a label that nothing "
                             "uses; choose the CPU, or give the label a colon",
                             name->text);
        return;
    }
    const bool in_column_zero = assembler->evidence->facts[FACT_OPERATION_IN_COLUMN_ZERO];
    for (size_t i = 0; i < operations.count && name->length <= LONGEST_MISSPELLING; i++) {
        const bool is_like_a_word = text_starts_with(text_of(operations.items[i]->text), "in");
        const bool allows_any_letter = (in_column_zero || name->length > 6) && !is_like_a_word;
        if (is_slip_for(name, operations.items[i], allows_any_letter)) {
            (void)report_warning(diagnostics, WARNING_KEYWORD_LABEL, span,
                                 "'%s' is a label that nothing uses; did you mean '%s'? If not, "
                                 "give it a colon",
                                 name->text, operations.items[i]->text);
            return;
        }
    }
}

void check_labels_finally(Assembler *assembler) {
    // After an error, the lines that use a label may have been lost.
    if (assembler->diagnostics->errors > 0) {
        return;
    }
    const NotedLabels *noted = assembler_lasting_state(assembler, &noted_labels);
    for (size_t i = 0; i < noted->moving.count; i++) {
        judge_moving(&assembler->resolver, &noted->moving.items[i]);
    }
    NameList operations = {0};
    size_t work = 0;
    for (size_t i = 0; i < noted->lone.count && work < LIMIT_WORK / 4; i++) {
        if (!noted->lone.items[i].symbol->used) {
            operations = operations.count ? operations : lone_operations(assembler);
            judge_lone(assembler, noted->lone.items[i], operations);
            work += operations.count;
        }
    }
}
