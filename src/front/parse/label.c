#include "front/parse/label.h"

#include "front/macro/macro.h"
#include "resolve/layout/layout.h"
#include "resolve/symbol/scope.h"
#include "resolve/symbol/symbols.h"

#include <string.h>

static bool reads_as_number(const Lexer *lexer, const Name *name) {
    if (name->text[0] != '$' || (name->length > 1 && lexer->options->dollar_may_start_name)) {
        return false;
    }
    const Snippet read = lexer_read_text(lexer, (Text){name->text, name->length}, NULL);
    return read.first->kind != TOKEN_NAME && read.first + 1 == read.end;
}

Symbol *label_define_symbol(Parser *parser, Name *name, Span span, SymbolKind kind,
                            const Expr *value) {
    Language *language = parser->language;
    bool *facts = parser->evidence->facts;
    if (name->text[0] == '.') {
        parser->has_dotted_label = true;
        if (language->dialect.scope.dot_marks_label && name->length > 1) {
            name = names_intern(&language->names, name->text + 1, name->length - 1);
        }
    }
    if (reads_as_number(&language->lexer, name)) {
        facts[FACT_NAME_READS_AS_NUMBER] = true;
        (void)report_error(parser->resolver->diagnostics, span,
                           "'%s' cannot be a name, as an expression reads it as a number",
                           name->text);
    }
    Symbol *symbol = symbols_define(parser->resolver, name, span, kind, value);
    if (!symbol) {
        facts[FACT_UNDERSCORE_NAME_REDEFINED] |= name->text[0] == '_';
        facts[FACT_AT_NAME_REDEFINED] |= name->text[0] == '@';
        facts[FACT_CONSTANT_ASSIGNED] |= kind == SYMBOL_VARIABLE;
    }
    parser->last_defined = symbol;
    return symbol;
}

void label_excuse(Resolver *resolver, Name *name) {
    scope_reference(resolver, name).symbol->excused = true;
}

static bool is_temporary(const Name *name) {
    if (name->text[0] >= '0' && name->text[0] <= '9') {
        return name->text[name->length - 1] != '$';
    }
    return name->text[0] == '@' && strcmp(name->text, "@@") == 0;
}

Symbol *label_define(Command *command) {
    Resolver *resolver = command_resolver(command);
    Name *label = command->label;
    if (!label) {
        return NULL;
    }
    command->label = NULL;
    Expr here = layout_here(resolver);
    here.value.number += command->label_shift;
    if (is_temporary(label)) {
        symbols_define_temporary(resolver, label, command->label_span, &here);
        return NULL;
    }
    const DialectExtension *extension = resolver->dialect->extension;
    if (extension->label_repeats && extension->label_repeats(command, label, &here)) {
        return NULL;
    }
    const Name *owner_of_locals = resolver->scopes.label;
    Symbol *symbol =
        label_define_symbol(command->parser, label, command->label_span, SYMBOL_LABEL, &here);
    if (command->label_keeps_locals) {
        resolver->scopes.label = owner_of_locals;
    }
    return symbol;
}
