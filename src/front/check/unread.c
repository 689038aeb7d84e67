// Text that looks like code or data, and gives no bytes or not its own.
#include "front/check/check.h"
#include "front/directive/directive.h"
#include "front/parse/head_word.h"

static bool is_plain_value(const Token *token) {
    const Word *word = token_word(token);
    return token->kind >= TOKEN_NAME && !(word && word->expression) && !strchr("&%", *token->text);
}

// In prose two words follow one another, which operands never do.
static bool is_prose(const Token *token) {
    for (; !token_ends_statement(token); token++) {
        if (token->kind == TOKEN_PROSE || (is_plain_value(token) && is_plain_value(token + 1))) {
            return true;
        }
    }
    return false;
}

// "Text editor" and "Call manager" are titles, so a lone word that names nothing is no operand.
static bool is_statement(Language *language, const Token *token) {
    HeadWord head;
    head_word_read(language, token, &head);
    const bool stores =
        head.directive && (head.directive->traits & (STORES_VALUES | RESERVES | EMITS));
    if ((!stores && !head.mnemonic) || is_prose(head.end)) {
        return false;
    }
    const Token *operand = head.end;
    if (token_ends_statement(operand)) {
        return head.mnemonic && operand_is_optional(language, head.word);
    }
    if (operand->kind == TOKEN_NAME && token_ends_statement(operand + 1)) {
        return operand->name->symbol || token_shape(operand);
    }
    return operand->sign != ',' && (operand->blank_before || operand->kind == TOKEN_STRING);
}

void check_ignored_text(const Command *command, Snippet text) {
    const bool is_name = command_is(command, NAME_FOLLOWS) && text.end == text.first + 1;
    if (text.first < text.end && !is_name && is_statement(command->parser->language, text.first)) {
        (void)report_warning(command_resolver(command)->diagnostics, WARNING_IGNORED_TEXT,
                             command_span_of(command, text.text),
                             "this is not assembled, as '%s' is a directive that ignores it; if "
                             "that is a label, give it a colon",
                             command->operation->text);
    }
}

// Notes and prose often follow an END, and so does the ENDIF of one that is conditional.
static bool starts_code(Language *language, const Token *token) {
    HeadWord head;
    head_word_read(language, token, &head);
    if (head.name && !head_word_is_operation(&head)) {
        const bool has_colon = token_is_attached(head.end, ':');
        head_word_read(language, has_colon ? head.end + 1 : head.end, &head);
        if (token_ends_statement(head.first)) {
            return has_colon;
        }
    }
    if (head.directive && ((head.directive->traits & CONTROLS_FLOW & ~(unsigned)OPENS_CONDITION) ||
                           head.directive->run == files_end)) {
        return false;
    }
    return head_word_is_operation(&head) && !is_prose(head.end);
}

// An indented END in the main file, outside any block, can only be meant to cut the source short.
void check_end_of_source(Reader *reader, const Command *command, bool ends_only_file) {
    const Frame *frame = reader->frame;
    const bool is_bare = command->operands.count == 0 && !command->label_span.line;
    const bool may_be_label = is_bare && command->span.offset == 0;
    const bool may_close_block = is_bare && reader->conditions.count > frame->outer_conditions;
    const Token *next = reader_next_statement(reader, true);
    const char *advice = NULL;
    if (next && starts_code(reader->language, next)) {
        if (may_be_label) {
            advice = "if it is a label, give it a colon, and otherwise indent it";
        } else if (may_close_block) {
            advice = "ENDIF is what closes an IF";
        }
    }
    if (!next && !ends_only_file && frame->include_depth > 0) {
        next = reader_next_statement(reader, false);
        if (next && starts_code(reader->language, next)) {
            advice = "remove it if it is to end only the included file";
        }
    }
    if (advice) {
        (void)report_warning(reader->resolver->diagnostics, WARNING_IGNORED_TEXT, command->span,
                             "'%s' ends the source here, so the code after it is not assembled; %s",
                             command->operation->text, advice);
    }
}

void check_picture(const Command *command, Snippet picture) {
    const Text text = picture.text;
    const bool has_zero = memchr(text.start, '0', text.length) != NULL;
    if (has_zero && strspn(text.start, "01 \t%\"'") >= text.length) {
        (void)report_warning(command_resolver(command)->diagnostics, WARNING_PIXELS,
                             command_span_of(command, text),
                             "'%s' takes a 0 for a pixel that is set; write . or - for one that is "
                             "clear, or use DB with a binary number",
                             command->operation->text);
    }
}
