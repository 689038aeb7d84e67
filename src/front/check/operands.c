// Operands that a replacement has lost or has made into a memory access, and strings as counts.
#include "front/check/check.h"
#include "front/directive/directive.h"
#include "front/instruction/forms.h"
#include "front/macro/defines.h"

static const Name *name_replaced(const Language *language, const Expansion *expansion,
                                 const Replacement *part) {
    const Token first =
        lexer_read_piece(&language->lexer, expansion->source->text + part->source_offset);
    return lexer_name_of(&language->lexer, &first);
}

// A parameter with an empty default has tokens, though none of any length, and is meant to vanish.
static bool lacks_argument(const Reader *reader, const Name *name) {
    const Frame *frame = reader->frame;
    while (frame && frame->origin->kind == ORIGIN_LOOP) {
        frame = frame->outer;
    }
    for (size_t i = 0; frame && i < frame->parameter_count; i++) {
        const Binding *binding = &frame->bindings.items[i];
        if (binding->name == name) {
            return !binding->value.first && !frame->body->shifts;
        }
    }
    return false;
}

// Returns where a value was due in the statement, and none stands. A sign counts as none, since
// `x-1` without x is still a value.
static const Token *next_gap(const Command *command, const Token *token) {
    for (;; token++) {
        const bool is_due = token == command->first_operand || token[-1].sign == ',' ||
                            token[-1].sign == '(' || token[-1].sign == '+' || token[-1].sign == '-';
        if (token_ends_statement(token)) {
            return is_due ? token : NULL;
        }
        if (is_due && (token->sign == ',' || token->sign == '+' || token->sign == '-')) {
            return token;
        }
    }
}

static bool check_gap(const Assembler *assembler, const Command *command, const Token *gap) {
    Span span = span_between(command->line, token_end(gap - 1), gap->text);
    for (; span.line->expansion; span = span_before_expansion(span)) {
        const Expansion *expansion = span.line->expansion;
        command_resolver(command)->work += expansion->count / 8;
        for (uint32_t i = 0; i < expansion->count; i++) {
            const Replacement *part = &expansion->replacements[i];
            if (part->length || part->offset < span.offset ||
                part->offset > span.offset + span.length) {
                continue;
            }
            const Name *name = name_replaced(&assembler->language, expansion, part);
            const Span place = {expansion->source, part->source_offset, part->source_length};
            if (name && lacks_argument(&assembler->reader, name)) {
                (void)report_warning(assembler->diagnostics, WARNING_EMPTY_OPERAND, place,
                                     "'%s' got no argument, so this operand is lost; pass one, or "
                                     "declare it as '%s=' if it may be left out",
                                     name->text, name->text);
                return true;
            }
            // A definition that is all of the operands may well be empty to switch them off.
            const bool is_all = gap == command->first_operand && token_ends_statement(gap);
            if (!is_all && defines_named(&assembler->language, name)) {
                (void)report_warning(assembler->diagnostics, WARNING_EMPTY_OPERAND, place,
                                     "'%s' is defined as no text, so this operand is lost; give "
                                     "it a value",
                                     name->text);
                return true;
            }
        }
    }
    return false;
}

static bool has_vanished_part(const Line *line) {
    for (; line->expansion; line = line->expansion->source) {
        for (uint32_t i = 0; i < line->expansion->count; i++) {
            if (line->expansion->replacements[i].length == 0) {
                return true;
            }
        }
    }
    return false;
}

// A macro that is given its instruction cannot know how many operands that takes.
static bool is_operation_passed_in(const Command *command) {
    const Text text = span_text(span_as_typed(command->span));
    return command->mnemonic && !text_is(text, command->operation->text);
}

// A condition may well ask whether an argument is missing, and a macro may pass that on.
void check_lost_operands(const Assembler *assembler, const Command *command) {
    if (!has_vanished_part(command->line) || command->overlap) {
        return;
    }

    if (!command_takes_values(command) || command_is(command, CONTROLS_FLOW) ||
        is_operation_passed_in(command)) {
        return;
    }
    const Token *gap = next_gap(command, command->first_operand);
    while (gap && !check_gap(assembler, command, gap) && !token_ends_statement(gap) &&
           resolver_spend(command_resolver(command), 1, command->line)) {
        gap = next_gap(command, gap + 1);
    }
}

// Returns the name of the #define whose text is just this operand, or NULL.
static const Name *define_behind(const Command *command, const Expr *operand) {
    const Language *language = command->parser->language;
    const Expansion *expansion = command->line->expansion;
    const Span written = span_before_expansion(expr_span(operand, command->line));
    for (uint32_t i = 0; i < expansion->count; i++) {
        const Replacement *part = &expansion->replacements[i];
        const bool is_whole =
            part->source_offset == written.offset && part->source_length == written.length &&
            part->offset + strspn(command->line->text + part->offset, " \t") == operand->offset;
        const Name *name = is_whole ? name_replaced(language, expansion, part) : NULL;
        if (defines_named(language, name)) {
            return name;
        }
    }
    return NULL;
}

// One name needs no parentheses to keep it together, so `#define lives (lives_at)` means memory.
void check_memory_operands(const Command *command, const Instruction *instruction) {
    for (size_t i = 0; i < ISA_MAX_OPERANDS; i++) {
        const Expr *syntax = instruction->operands[i].syntax;
        if (instruction->operands[i].shape != SHAPE_AT_VALUE || syntax->kind != EXPR_PARENTHESES) {
            continue;
        }
        const Name *name = define_behind(command, syntax);
        Instruction immediate = *instruction;
        immediate.operands[i].shape = SHAPE_VALUE;
        if (!name || !forms_encoding(command->parser->language, &immediate)) {
            continue;
        }
        const Define *define = defines_named(command->parser->language, name);
        if (syntax->left->kind != EXPR_NAME || define->takes_arguments) {
            (void)report_warning(command_resolver(command)->diagnostics, WARNING_PARENTHESES,
                                 expr_span(syntax, command->line),
                                 "the parentheses that '%s' brings make this read memory; start "
                                 "it with + for the value, or put it in parentheses to say so",
                                 name->text);
        }
    }
}

void check_count(const Command *command, const Expr *count) {
    if (count->kind == EXPR_STRING) {
        (void)report_warning(command_resolver(command)->diagnostics, WARNING_STRING_COUNT,
                             expr_span(count, command->line),
                             "'%s' takes this string as a number, and does not store it; use DB "
                             "for text, or start it with + if the number is meant",
                             command->operation->text);
    }
}
