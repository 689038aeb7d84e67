#include "front/execute.h"

#include "front/check/check.h"
#include "front/directive/directive.h"
#include "front/directive/names/enumeration.h"
#include "front/instruction/instruction.h"
#include "front/macro/defines.h"
#include "front/macro/macro.h"
#include "front/parse/head.h"
#include "front/parse/label.h"
#include "front/parse/tokens.h"
#include "front/source/recording.h"
#include "resolve/layout/sizes.h"
#include "resolve/module/publics.h"

static void skip_operands(Command *command) {
    const Directive *directive = command->directive;
    if (command->continues) {
        return;
    }
    if (directive &&
        (directive->operands.kind == OPERANDS_LINE ||
         (command_is(command, TAKES_LINE_AFTER_HASH) && command->operation->text[0] == '#'))) {
        command->at = tokens_line_end(command->at);
    } else {
        command->at = tokens_statement_end(command->at);
    }
}

static void note_spelling(Assembler *assembler, const Command *command) {
    const char first = command->operation->text[0];
    bool *facts = assembler->evidence->facts;
    if (first == '.') {
        assembler->parser.has_dotted_directive = true;
        facts[FACT_DOTTED_DIRECTIVE] = true;
        command->word->uses |= USED_AFTER_DOT;
    } else if (first == '#' && command->operation->length > 2) {
        facts[FACT_HASH_DIRECTIVE] = true;
        command->word->uses |= USED_AFTER_HASH;
    } else {
        facts[FACT_PLAIN_DIRECTIVE] |= lexer_is(&assembler->language.lexer, first, CLASS_NAME);
        command->word->uses |= USED_PLAIN;
    }
}

static void run_directive(Assembler *assembler, Command *command) {
    const bool in_test = assembler->resolver.layout.in_test;
    note_spelling(assembler, command);
    if (command->operation->word && command->operation->word->macros) {
        macro_warn_if_passed_over(command);
    }
    if (command_is(command, in_test ? NOT_IN_TEST : ONLY_IN_TEST)) {
        (void)command_fail(command, command->span, "'%s' %s inside a test",
                           command->operation->text, in_test ? "cannot be used" : "belongs");
        return;
    }
    // A directive runs even if its operands are in error, so that it can still open its block or
    // define its name, and one mistake gives one message.
    if (!command_is(command, PARSES_LATE)) {
        (void)command_parse(command);
    }
    command->directive->run(assembler, command);
    if (command_is(command, IGNORES_REST)) {
        (void)command_rest(command);
    }
}

static bool moves_address(const Directive *directive) {
    return (directive->traits & ALIGNS) || (directive->traits & SETS_ORIGIN) == SETS_ORIGIN;
}

static void define_label(Assembler *assembler, Command *command) {
    check_label(command);
    const Symbol *symbol = label_define(command);
    if (!command->operation && !command->label_has_colon) {
        check_lone_label(assembler, command, symbol);
    }
}

static void run(Assembler *assembler, Command *command) {
    if (assembler->enumeration && enumeration_take(assembler, command)) {
        return;
    }
    if (assembler->structures.open && structure_add_member(assembler, command)) {
        return;
    }
    if (command->label && !command->label_has_colon) {
        assembler->evidence->facts[FACT_LABEL_WITHOUT_COLON] = true;
    }
    if (command->label && command->label_is_public) {
        publics_declare(&assembler->resolver, command->label, command->label_span, LINKAGE_PUBLIC);
    }
    const bool is_known = command->directive || command->mnemonic || command->macro;
    if (!is_known && !command->continues && (command->operation || !command_at_end(command))) {
        unknown_operation(assembler, command);
        return;
    }
    Name *label = command->label;
    if (label && !command_is(command, OWNS_LABEL) && !command->label_seeks_value) {
        define_label(assembler, command);
    }
    if (command->span.offset == 0 && is_known && *command->line->text >= 'A') {
        assembler->evidence->facts[FACT_OPERATION_IN_COLUMN_ZERO] = true;
    }
    if (command->line->expansion) {
        check_lost_operands(assembler, command);
    }
    if (command->directive) {
        run_directive(assembler, command);
        if (label && moves_address(command->directive)) {
            check_moving_label(assembler, command, label);
        }
    } else if (command->mnemonic) {
        instruction_assemble(assembler, command);
    } else if (command->macro) {
        macro_call(assembler, command);
    }
    if (command->label && command->label_seeks_value) {
        (void)command_fail(command, command->label_span,
                           "'+*' needs an instruction with an immediate value");
        (void)label_define(command);
    }
}

static void check_end(const Language *language, Command *command) {
    if (command_at_end(command) || command->failed || command->continues) {
        return;
    }
    if (language->dialect.lexical.blank_separates && command->operation &&
        command->at->blank_before) {
        command->continues = true;
    } else {
        const Text extra = command_rest(command).text;
        (void)command_fail(command, command_span_of(command, extra),
                           "expected the end of the statement, found '%.*s'", (int)extra.length,
                           extra.start);
    }
}

static void expand_definitions(Assembler *assembler, Command *command) {
    const Name *keyword = command->directive || command->mnemonic ? command->operation : NULL;
    if (!defines_expand(&assembler->macros, command, tokens_statement_end(command->at))) {
        return;
    }
    head_read(assembler, command);
    if (keyword && command->label == keyword && command->operation &&
        command->operation->text[0] == '=') {
        (void)command_fail(command, command->span,
                           "expected a value, found '='; a #define has no '=' before its text");
    }
}

static void execute(Assembler *assembler, Command *command) {
    Reader *reader = &assembler->reader;
    const DialectExtension *extension = assembler->language.dialect.extension;
    if (extension->expand_statement && !reader->recording.body) {
        command->failed = false;
        extension->expand_statement(assembler, command);
    }
    head_read(assembler, command);
    if (reader->recording.body) {
        head_pass_pasted_label(&assembler->language, command);
        recording_take(assembler, command);
        skip_operands(command);
        return;
    }
    if (reader_is_skipping(reader) && !conditions_skip(reader, command)) {
        skip_operands(command);
        return;
    }
    if (assembler->macros.has_defines && !command_is(command, NAME_FOLLOWS)) {
        expand_definitions(assembler, command);
    }
    while (extension->rewrite_statement && !command->failed &&
           extension->rewrite_statement(assembler, command)) {
        head_read(assembler, command);
        command->failed |= assembler->diagnostics->stopped;
    }
    if (!command->failed) {
        run(assembler, command);
        check_end(&assembler->language, command);
    }
    if (command->failed) {
        assembler->resolver.misplaced = true;
        command->at = command->first_operand;
        skip_operands(command);
    }
}

// `::` ends the size of a label, and `:.:` that of a local one. Moves to the tag's last colon.
static void read_size_boundary(Assembler *assembler, Command *command) {
    const Token *at = command->at;
    if (at->sign != ':' || at[1].blank_before || assembler->reader.recording.body ||
        reader_is_skipping(&assembler->reader)) {
        return;
    }
    if (at[1].sign == ':') {
        sizes_mark(&assembler->resolver, command->line, MARK_MAIN);
    } else if (token_is_word(at + 1, ".") && token_is_attached(at + 2, ':')) {
        sizes_mark(&assembler->resolver, command->line, MARK_LOCAL);
        command->at += 2;
    }
}

void execute_all(Assembler *assembler) {
    Command command = {.parser = &assembler->parser};
    for (Frame *frame = NULL; (frame = reader_next(&assembler->reader));) {
        command.line = frame->line;
        command.start = frame->rest;
        command.storage = &frame->tokens;
        command.follows_colon = frame->rest_follows_colon;
        frame->rest = NULL;
        assembler->parser.turn = frame->turn;
        parser_recycle(&assembler->parser);

        execute(assembler, &command);

        if (command.continues || command.at->kind != TOKEN_END) {
            if (assembler->language.dialect.scope.sizes_follow_nesting) {
                read_size_boundary(assembler, &command);
            }
            (void)resolver_spend(&assembler->resolver, 0, command.line);
            frame->line = command.line;
            frame->rest = command.continues ? command.at : command.at + 1;
            frame->rest_follows_colon = !command.continues && command.at->sign == ':';
            assembler->evidence->facts[FACT_COLON_SEPARATES] |= frame->rest_follows_colon;
        }
    }
}

bool execute_next_line(Assembler *assembler, Command *command) {
    const Token *tokens = NULL;
    const Line *line = reader_take_line(&assembler->reader, &tokens);
    command->start = line ? tokens : &end_of_tokens;
    if (line) {
        command->line = line;
    }
    if (line && assembler->macros.has_defines) {
        (void)defines_expand(&assembler->macros, command, tokens_line_end(tokens));
    }
    command->at = command->start;
    command->first_operand = command->start;
    return line != NULL;
}

bool execute_join_next_line(Assembler *assembler, Command *command, const Token *backslash) {
    Splice *joined = macros_take_splice(&assembler->macros);
    SpliceInput input = splice_input(command->line, command->start);
    Command next = *command;
    splice_cut(joined, &input, backslash, backslash + 1);
    if (execute_next_line(assembler, &next)) {
        splice_add(joined, command_rest_of_line(&next));
    }
    command->line = macros_finish_line(&assembler->macros, joined, command->line, command->storage);
    command->start = command->storage->items;
    return resolver_spend(&assembler->resolver, 2 * command->storage->count, command->line);
}
