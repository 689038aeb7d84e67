#include "front/command.h"

#include "base/number.h"
#include "front/directives.h"
#include "front/reader.h"
#include "front/repeats.h"
#include "resolve/eval/bind.h"
#include "resolve/eval/guess.h"
#include "resolve/layout/layout.h"
#include "resolve/symbol/scope.h"
#include "resolve/symbol/symbols.h"

Diagnostic *command_fail(Assembler *assembler, Command *command, Span span, const char *format,
                         ...) {
    Buffer *text = &assembler->scratch;
    va_list arguments;
    va_start(arguments, format);
    text->size = 0;
    buffer_vprintf(text, format, arguments);
    va_end(arguments);
    const bool is_first = !command->failed;
    command->failed = true;
    return is_first ? report_error(assembler->diagnostics, span, "%s", buffer_string(text)) : NULL;
}

Diagnostic *command_fail_unmatched(Assembler *assembler, Command *command, const char *opener) {
    command->failed |= assembler->may_lack_opener;
    return command_fail(assembler, command, command->span, "this '%s' has no matching %s",
                        command->operation->text, opener);
}

bool command_accept(Command *command, char character) {
    command->at = scan_blanks(command->at);
    const bool is_next = *command->at == character;
    command->at += is_next;
    return is_next;
}

bool command_accept_word(const Assembler *assembler, Command *command, const char *word) {
    if (command_at_end(assembler, command)) {
        return false;
    }
    const char *end = scan_name(&assembler->syntax, command->at);
    const bool is_next = text_is(text_between(command->at, end), word) &&
                         !scan_at_statement_end(&assembler->syntax, scan_blanks(end));
    command->at = is_next ? end : command->at;
    return is_next;
}

Text command_rest(const Assembler *assembler, Command *command) {
    const char *start = command->at;
    command->at = scan_statement_end(&assembler->syntax, start);
    return text_between(start, command->at);
}

Span command_span_of(const Command *command, Text text) {
    return span_between(command->line, text.start, text.start + text.length);
}

Name *command_name(Assembler *assembler, Command *command, Span *span) {
    const char *start = scan_blanks(command->at);
    if (!scan_is(&assembler->syntax, *start, CLASS_NAME_START)) {
        (void)command_fail(assembler, command, span_between(command->line, start, start),
                           "'%s' needs a name here", command->operation->text);
        return NULL;
    }
    command->at = scan_name(&assembler->syntax, start);
    if (span) {
        *span = span_between(command->line, start, command->at);
    }
    return names_intern(&assembler->names, start, (size_t)(command->at - start));
}

Text command_file_name(Assembler *assembler, Command *command) {
    const char *start = scan_blanks(command->at);
    Text name = {start, strcspn(start, " \t,;\n")};
    command->at = start + name.length;
    if (scan_is_quote(*start) || *start == '<') {
        const char closers[] = {(char)(*start == '<' ? '>' : *start), '\n', '\0'};
        name = (Text){start + 1, strcspn(start + 1, closers)};
        const bool is_closed = name.start[name.length] != '\n';
        command->at = name.start + name.length + is_closed;
        name.length = is_closed ? name.length : 0;
    }
    size_t length = 0;
    if (name.length == 0) {
        (void)command_fail(assembler, command, span_between(command->line, start, command->at),
                           "'%s' needs a name here, such as \"file\"", command->operation->text);
    } else if (strncmp(start, "\xE2\x80", 2) == 0) {
        (void)command_fail(assembler, command, command_span_of(command, name),
                           "unexpected character %s",
                           parse_describe_character(assembler->arena, start, &length));
    }
    return command->failed ? (Text){0} : name;
}

static bool may_test_for_argument(const Command *command) {
    const unsigned traits = traits_of(command);
    return (traits & (OPENS_CONDITION | CONTINUES_CONDITION)) ||
           ((traits & (NAMES_LABEL | OPENS_BODY)) && command->line->origin->kind != ORIGIN_FILE);
}

static bool parse(Assembler *assembler, Command *command, bool stop_at_comma) {
    if (!command->failed) {
        assembler->parser.expects_nul = may_test_for_argument(command);
        command->failed =
            !parse_operands(&assembler->parser, command->line, command->at, stop_at_comma);
        command->at = command->failed ? command->at : assembler->parser.at;
    }
    return !command->failed;
}

ExprList command_operands(Assembler *assembler, Command *command, size_t least, size_t most) {
    static Expr *const none[1];
    ExprList *all = &assembler->parser.operands;
    const size_t first = all->count;
    if (command->failed ||
        (!command_at_end(assembler, command) && !parse(assembler, command, false))) {
        return (ExprList){0};
    }
    const size_t count = all->count - first;
    if (count < least) {
        (void)command_fail(assembler, command, command->span, "'%s' needs %s operand",
                           command->operation->text, first + count ? "another" : "an");
    } else if (count > most) {
        (void)command_fail(assembler, command, expr_span(all->items[first + most], command->line),
                           "too many operands for '%s'", command->operation->text);
    }
    if (command->failed) {
        return (ExprList){0};
    }
    return (ExprList){count ? all->items + first : (Expr **)none, count, count};
}

ExprList command_values(Assembler *assembler, Command *command, size_t least, size_t most) {
    const ExprList operands = command_operands(assembler, command, least, most);
    for (size_t i = 0; i < operands.count; i++) {
        (void)bind_expr(&assembler->resolver, operands.items[i], command->line);
    }
    return operands;
}

Expr *command_operand(Assembler *assembler, Command *command) {
    const size_t first = assembler->parser.operands.count;
    return parse(assembler, command, true) ? assembler->parser.operands.items[first] : NULL;
}

Expr *command_operand_in(Assembler *assembler, Command *command, Text text) {
    const char *line = command->line->text;
    Command part = *command;
    command->at = text.start + text.length;
    part.line =
        reader_rewrite_line(assembler, part.line, (Text){line, (size_t)(command->at - line)});
    part.failed = part.failed || !part.line;
    part.at = part.line ? part.line->text + (text.start - line) : NULL;
    const ExprList operands = command_operands(assembler, &part, 1, 1);
    command->failed = part.failed;
    return operands.items ? operands.items[0] : NULL;
}

bool command_number(Assembler *assembler, Command *command, Expr *operand, int32_t least,
                    int32_t most, int32_t *value) {
    Resolver *resolver = &assembler->resolver;
    const char *directive = command->operation->text;
    if (!operand || !guess_value(resolver, bind_expr(resolver, operand, command->line),
                                 command->line, directive, value)) {
        command->failed = true;
    } else if (*value < least || *value > most) {
        (void)command_fail(assembler, command, expr_span(operand, command->line),
                           "%d is out of range for '%s' (%d..%d)", *value, directive, least, most);
    }
    return !command->failed;
}

bool command_read_number(Assembler *assembler, Command *command, int32_t least, int32_t most,
                         int32_t *value) {
    return command_number(assembler, command, command_operand(assembler, command), least, most,
                          value);
}

bool command_rewrite(Assembler *assembler, Command *command, Buffer *text, const char *rest) {
    const size_t statement_end = text->size;
    buffer_add(text, rest, strcspn(rest, "\n"));
    const Line *line =
        reader_rewrite_line(assembler, command->line, (Text){buffer_string(text), text->size});
    command->failed = !line;
    if (line) {
        command->start = line->text + (command->start - command->line->text);
        command->expanded_end = line->text + statement_end;
        command->line = line;
    }
    return line != NULL;
}

static bool reads_as_number(const Dialect *dialect, const Name *name) {
    const char *digits = name->text + 1;
    return !*digits || (!dialect->dollar_may_start_name && number_digit(*digits) < 16 &&
                        !digits[strspn(digits, "0123456789ABCDEFabcdef_")]);
}

Symbol *command_define(Assembler *assembler, Name *name, Span span, SymbolKind kind,
                       const Expr *value) {
    if (name->text[0] == '.') {
        assembler->marks.seen |= MARK_DOTTED_LABEL;
        if (assembler->dialect.dot_marks_label && name->length > 1) {
            name = names_intern(&assembler->names, name->text + 1, name->length - 1);
        }
    }
    if (name->text[0] == '$' && reads_as_number(&assembler->dialect, name)) {
        assembler->marks.suspected |= IN(M80) | IN(ZMAC);
        (void)report_error(assembler->diagnostics, span,
                           "'%s' cannot be a name, as an expression reads it as a number",
                           name->text);
    }
    if (name->word && name->word->shape && !(name->symbol && name->symbol->kind)) {
        repeats_forget(assembler);
    }
    Symbol *symbol = symbols_define(&assembler->resolver, name, span, kind, value);
    if (!symbol) { // dialects that would have taken it for a local label, or let it change
        const char first = name->text[0];
        assembler->marks.suspected |= (first == '_' ? IN(PASMO) | IN(TASM) : 0) |
                                      (first == '@' ? IN(RASM) | IN(Z88DK) : 0) |
                                      (kind == SYMBOL_VARIABLE ? IN(TASM) : 0);
    }
    return symbol;
}

void command_excuse(Assembler *assembler, Name *name) {
    const Expr reference = scope_reference(&assembler->resolver, name);
    reference.symbol->excused = true;
}

static bool is_temporary(const Assembler *assembler, const Name *name) {
    return scan_is(&assembler->syntax, name->text[0], CLASS_DIGIT)
               ? name->text[name->length - 1] != '$'
               : name->text[0] == '@' && strcmp(name->text, "@@") == 0;
}

Symbol *command_define_label(Assembler *assembler, Command *command) {
    Name *label = command->label;
    if (!label) {
        return NULL;
    }
    command->label = NULL;
    Expr here = layout_here(&assembler->resolver);
    here.value.number += command->label_shift;
    if (is_temporary(assembler, label)) {
        symbols_define_temporary(&assembler->resolver, label, command->label_span, &here);
        return NULL;
    }
    const Name *owner_of_locals = assembler->resolver.scopes.label;
    Symbol *symbol = command_define(assembler, label, command->label_span, SYMBOL_LABEL, &here);
    if (command->label_keeps_locals) {
        assembler->resolver.scopes.label = owner_of_locals;
    }
    return symbol;
}
