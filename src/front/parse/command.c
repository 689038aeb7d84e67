#include "front/parse/command.h"

#include "base/buffer.h"
#include "front/directive/directive.h"
#include "front/parse/plain.h"
#include "front/parse/tokens.h"
#include "front/value/strings.h"
#include "resolve/eval/bind.h"
#include "resolve/eval/guess.h"

#include <stdarg.h>
#include <string.h>

Diagnostic *command_fail(Command *command, Span span, const char *format, ...) {
    if (command->failed) {
        return NULL;
    }
    command->failed = true;
    Resolver *resolver = command_resolver(command);
    Buffer *text = &command->parser->message;
    text->size = 0;
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(text, format, arguments);
    va_end(arguments);
    return report_error(resolver->diagnostics, span, "%s", buffer_string(text));
}

Diagnostic *command_fail_unmatched(Command *command, const char *opener) {
    command->failed |= command->parser->may_lack_opener;
    return command_fail(command, command->span, "this '%s' has no matching %s",
                        command->operation->text, opener);
}

static bool may_test_for_argument(const Command *command) {
    if (command_is(command, OPENS_CONDITION | CONTINUES_CONDITION)) {
        return true;
    }
    return command_is(command, NAMES_LABEL | OPENS_BODY) &&
           command->line->origin->kind != ORIGIN_FILE;
}

static inline ParseRequest *new_request(Command *command, ParseGoal goal) {
    ParseRequest *request = &command->parser->request;
    *request = (ParseRequest){.line = command->line,
                              .first = command->at,
                              .operation = command->operation,
                              .goal = goal,
                              .overlap = command->overlap,
                              .expects_nul = may_test_for_argument(command)};
    return request;
}

static inline void adjust(Command *command, ExprList *values) {
    Parser *parser = command->parser;
    if (parser->resolver->has_strings) {
        strings_replace_names(parser, *values);
    }
    const DialectExtension *extension = parser->language->dialect.extension;
    if (extension->adjust_operands) {
        extension->adjust_operands(command, values);
    }
}

// Runs the parser's request. The result is empty on failure.
static inline ExprList parse(Command *command) {
    Parser *parser = command->parser;
    const size_t first = parser->operands.count;
    if (command->failed || !parser_run(parser)) {
        command->failed = true;
        return (ExprList){0};
    }
    command->at = parser->at;
    command->overlap = 0;
    const size_t count = parser->operands.count - first;
    ExprList operands = {parser->operands.items + first, count, count};
    if (parser->request.goal != PARSE_NAMES) {
        adjust(command, &operands);
    }
    return operands;
}

Expr *command_lone_operand(Command *command, const Token *first) {
    (void)new_request(command, PARSE_OPERAND);
    Expr *operand = plain_lone_operand(command->parser, first);
    ExprList operands = {&operand, 1, 1};
    adjust(command, &operands);
    return operands.items[0];
}

static inline bool parse_list(Command *command, size_t least, size_t most) {
    const bool needs_name = command->parser->request.goal == PARSE_NAMES && least > 0;
    command->operands = command_at_end(command) && !needs_name ? (ExprList){0} : parse(command);
    if (command->operands.count < least) {
        (void)command_fail(command, command->span, "'%s' needs %s operand",
                           command->operation->text,
                           command->parser->operands.count ? "another" : "an");
    } else if (command->operands.count > most) {
        (void)command_fail(command, expr_span(command->operands.items[most], command->line),
                           "too many operands for '%s'", command->operation->text);
    }
    if (command->failed) {
        command->operands = (ExprList){0};
    }
    return !command->failed;
}

bool command_parse(Command *command) {
    const Operands form =
        command->directive ? command->directive->operands : (Operands)VALUES(0, MANY);
    if (form.kind != OPERANDS_VALUES && form.kind != OPERANDS_NAMES) {
        return !command->failed;
    }
    ParseRequest *request =
        new_request(command, form.kind == OPERANDS_NAMES ? PARSE_NAMES : PARSE_VALUES);
    request->has_label = command->label_span.line != NULL;
    request->reads_registers = command_runs(command, test_expect);
    request->allows_step = !command->directive &&
                           command->parser->language->dialect.operand.pointers_step &&
                           strcmp(isa_mnemonic_name(command->mnemonic), "ld") == 0;
    command->parser->step = '\0';
    return parse_list(command, form.least, form.most);
}

bool command_operands(Command *command, size_t least, size_t most) {
    (void)new_request(command, PARSE_FRAGMENT);
    return parse_list(command, least, most);
}

bool command_braced_operands(Command *command) {
    new_request(command, PARSE_FRAGMENT)->braces_group = true;
    return parse_list(command, 0, MANY);
}

Expr *command_operand_before(Command *command, const Token *limit) {
    new_request(command, PARSE_OPERAND)->limit = limit;
    const ExprList operands = parse(command);
    return operands.count ? operands.items[0] : NULL;
}

Expr *command_operand(Command *command) {
    return command_operand_before(command, NULL);
}

Expr *command_value(Command *command, size_t index) {
    if (index >= command->operands.count) {
        return NULL;
    }
    return bind_expr(command_resolver(command), command->operands.items[index], command->line);
}

void command_bind_all(Command *command) {
    for (size_t i = 0; i < command->operands.count; i++) {
        (void)command_value(command, i);
    }
}

bool command_number(Command *command, Expr *operand, int32_t least, int32_t most, int32_t *value) {
    Resolver *resolver = command_resolver(command);
    const char *directive = command->operation->text;
    if (!operand || !guess_value(resolver, bind_expr(resolver, operand, command->line),
                                 command->line, directive, value)) {
        command->failed = true;
    } else if (*value < least || *value > most) {
        (void)command_fail(command, expr_span(operand, command->line),
                           "%d is out of range for '%s' (%d..%d)", *value, directive, least, most);
    }
    return !command->failed;
}

bool command_read_number(Command *command, int32_t least, int32_t most, int32_t *value) {
    return command_number(command, command_operand(command), least, most, value);
}

bool command_accept(Command *command, char sign) {
    if (command->at->sign != sign) {
        return false;
    }
    command->at++;
    return true;
}

bool command_accept_word(Command *command, const char *word) {
    if (!token_is_word(command->at, word) || token_ends_statement(command->at + 1)) {
        return false;
    }
    command->at++;
    return true;
}

bool command_name_is_next(const Command *command) {
    return lexer_is(&command->parser->language->lexer, *command->at->text, CLASS_NAME_START);
}

Name *command_name(Command *command, Span *span) {
    Name *name = lexer_name_of(&command->parser->language->lexer, command->at);
    const Span place = token_span(command->at, command->line);
    if (!name) {
        (void)command_fail(command, place, "'%s' needs a name here", command->operation->text);
        return NULL;
    }
    if (span) {
        *span = place;
    }
    command->at++;
    return name;
}

static Snippet take_until(Command *command, const Token *end) {
    const Token *first = command->at;
    command->at = end;
    return snippet_between(first, end);
}

Snippet command_rest(Command *command) {
    return take_until(command, tokens_statement_end(command->at));
}

Snippet command_rest_of_line(Command *command) {
    return take_until(command, tokens_line_end(command->at));
}

static Text take_bracketed_name(Command *command) {
    const Token *open = command->at;
    while (command->at->kind != TOKEN_END) {
        if (command_accept(command, '>')) {
            return text_between(token_end(open), command->at[-1].text);
        }
        command->at++;
    }
    return (Text){open->text, 0};
}

// A bare name may hold separators, as `c:\lib\io.asm` does.
static Text take_bare_name(Command *command) {
    const Token *end = command->at;
    while (end->kind != TOKEN_END && end->sign != ',' &&
           (end == command->at || !end->blank_before)) {
        end++;
    }
    return take_until(command, end).text;
}

// A backslash in a file name escapes nothing, so "dir\" is complete although the lexer's string is
// not.
static Text take_quoted_name(Command *command) {
    const Token *token = command->at++;
    const char *close = memchr(token->text + 1, *token->text, token->length - 1);
    return text_between(token->text + 1, close ? close : token->text + 1);
}

Text command_file_name(Command *command) {
    const Token *first = command->at;
    Text name = {0};
    if (first->kind == TOKEN_STRING || first->kind == TOKEN_OPEN_STRING) {
        name = take_quoted_name(command);
    } else {
        name = first->sign == '<' ? take_bracketed_name(command) : take_bare_name(command);
    }
    if (name.length == 0) {
        (void)command_fail(command,
                           command_span_of(command, snippet_between(first, command->at).text),
                           "'%s' needs a name here, such as \"file\"", command->operation->text);
    } else if (text_starts_with(token_text(first), "\xE2\x80")) { // These are the curled quotes.
        size_t length = 0;
        (void)command_fail(
            command, command_span_of(command, name), "unexpected character %s",
            parser_describe_character(command_resolver(command)->arena, first->text, &length));
    }
    return command->failed ? (Text){0} : name;
}
