#include "front/macro/macro.h"

#include "front/check/check.h"
#include "front/directive/directive.h"
#include "front/macro/arguments.h"
#include "front/parse/tokens.h"
#include "front/source/recording.h"
#include "resolve/symbol/scope.h"

const Macro *macro_named(const Language *language, const Name *name) {
    const Macro *newest = name->word ? name->word->macros : NULL;
    for (const Macro *macro = newest; macro; macro = macro->next) {
        if (macro->name == name || language->dialect.scope.ignores_case) {
            return macro;
        }
    }
    // Like any operation it may be written in another case, if that cannot mean something else.
    const bool is_clear =
        newest && !newest->next && !name->word->mnemonic && !name->word->directive;
    return is_clear ? newest : NULL;
}

void macro_warn_if_passed_over(const Command *command) {
    const Macro *macro = command->operation->word->macros;
    Diagnostics *diagnostics = command_resolver(command)->diagnostics;
    if (command->line->origin->name == macro->name->text) {
        return; // The macro wraps the directive.
    }
    Diagnostic *warning = report_warning(diagnostics, WARNING_CASE, command->span,
                                         "'%s' is taken as the directive, not the macro '%s'",
                                         command->operation->text, macro->name->text);
    report_note(diagnostics, warning, macro->span, "the macro is defined here");
}

// `%expression` passes the value in decimal.
// The digits are those of the radix in force, so that they read as the same number again.
static Text spell_number(const Macros *macros, int32_t value) {
    Arena *arena = macros->resolver->arena;
    const uint32_t radix = macros->language->dialect.lexical.radix;
    if (!radix) {
        return text_of(arena_printf(arena, "%d", value));
    }
    const char *text = "";
    for (uint32_t rest = (uint32_t)value; rest > 0; rest /= radix) {
        text = arena_printf(arena, "%X%s", (unsigned)(rest % radix), text);
    }
    return text_of(*text && *text <= '9' ? text : arena_printf(arena, "0%s", text));
}

static Snippet evaluate_argument(const Macros *macros, Command *command, Snippet argument) {
    Command inner = *command;
    inner.at = argument.first;
    inner.overlap = 1;
    const int32_t value = command_integer_before(&inner, argument.end);
    command->failed = inner.failed;
    return lexer_read_text(&macros->language->lexer, spell_number(macros, value), NULL);
}

static Snippet value_of_parameter(Macros *macros, Command *command, size_t index) {
    const MacroOptions *options = &macros->language->dialect.macro;
    const Binding *parameter = &command->macro->parameters.items[index];
    if (index < macros->arguments.count && macros->arguments.items[index].text.length > 0) {
        const Snippet argument = macros->arguments.items[index];
        // A percent sign that was escaped, or in a list, is not in the line where it was typed.
        const bool is_as_typed =
            (uintptr_t)argument.text.start - (uintptr_t)command->line->text < command->line->end;
        const bool evaluates =
            options->percent_evaluates_argument && *argument.text.start == '%' && is_as_typed;
        return evaluates ? evaluate_argument(macros, command, argument) : argument;
    }
    const bool is_marked = parameter->name->text[0] == '?' || parameter->kind == BINDING_LOCAL;
    if (is_marked && parameter->value.text.length == 0 && !options->missing_stays_empty) {
        macros->evidence->facts[FACT_INVENTED_LABEL] = true;
        return macros_invent_name(macros, parameter->name);
    }
    return parameter->value;
}

static bool is_variadic(const Macros *macros, const Macro *macro) {
    return macros->language->dialect.macro.dots_take_arguments && macro->parameters.count > 0 &&
           strcmp(VECTOR_LAST(&macro->parameters).name->text, "...") == 0;
}

static bool check_argument_count(Macros *macros, Command *command) {
    const Macro *macro = command->macro;
    SnippetList *arguments = &macros->arguments;
    if (arguments->count == 1 && text_is(arguments->items[0].text, "(void)")) {
        arguments->count = 0;
    }
    if (arguments->count > macro->parameters.count && !is_variadic(macros, macro) &&
        !macros->language->dialect.macro.extra_arguments_allowed && !macro->body.shifts) {
        Diagnostic *error =
            command_fail(command, command->span, "too many arguments: '%s' takes %zu, and gets %zu",
                         macro->name->text, macro->parameters.count, arguments->count);
        report_note(macros->resolver->diagnostics, error, macro->span, "the macro is defined here");
    }
    return !command->failed;
}

const BindingList *macro_inherited_parameters(const Reader *reader) {
    const bool inherits = reader->language->dialect.macro.parameters_are_inherited;
    const Frame *frame = inherits ? reader_macro_frame(reader) : NULL;
    return frame && frame->bindings.count ? &frame->bindings : NULL;
}

// The macro's own parameters hide those of its caller.
static void inherit(Resolver *resolver, Frame *frame, const BindingList *outer) {
    for (size_t i = 0; outer && i < outer->count; i++) {
        bool is_passed_on = outer->items[i].kind == BINDING_PARAMETER;
        for (size_t own = 0; own < frame->parameter_count; own++) {
            is_passed_on &= frame->bindings.items[own].name != outer->items[i].name;
        }
        if (is_passed_on) {
            VECTOR_PUSH(resolver->arena, &frame->bindings, outer->items[i]);
        }
        resolver->work += 1 + frame->parameter_count;
    }
}

void macro_call(Assembler *assembler, Command *command) {
    Macros *macros = &assembler->macros;
    const Macro *macro = command->macro;
    const SnippetList *arguments = &macros->arguments;
    const DialectExtension *extension = assembler->language.dialect.extension;
    if (extension->call_macro) {
        extension->call_macro(assembler, command);
        return;
    }
    if (!extension->read_call || !extension->read_call(macros, command)) {
        (void)arguments_split(macros, command);
    }
    if (extension->check_arguments) {
        extension->check_arguments(command, arguments->count);
    }
    if (!check_argument_count(macros, command)) {
        return;
    }
    const BindingList *inherited = macro_inherited_parameters(&assembler->reader);
    Frame *frame = reader_push_body(&assembler->reader, &macro->body, ORIGIN_MACRO, command->span,
                                    macro->name->text);
    if (!frame) {
        return;
    }
    frame->parameter_count = macro->parameters.count;
    frame->argument_count = arguments->count;
    frame->is_variadic = is_variadic(macros, macro);
    assembler->resolver.work += frame->parameter_count;
    for (size_t i = 0; i < frame->parameter_count; i++) {
        const Binding binding = {macro->parameters.items[i].name,
                                 value_of_parameter(macros, command, i), BINDING_PARAMETER};
        VECTOR_PUSH(assembler->arena, &frame->bindings, binding);
    }
    inherit(&assembler->resolver, frame, inherited);
    for (size_t i = arguments->count; i > frame->parameter_count; i--) {
        VECTOR_PUSH(assembler->arena, &frame->spare_arguments, arguments->items[i - 1]);
    }
}

// A parameter may be declared with the mark that it has in the body, as `&name` or `#name`.
static const Name *read_parameter_name(const Lexer *lexer, Command *command, Span *span) {
    const Token tail = token_name_after_sign(lexer, command->at);
    if (tail.kind == TOKEN_NAME) {
        *span = token_span(&tail, command->line);
        command->at = tokens_from(command->at, token_end(&tail));
        return tail.name;
    }
    if (!command_accept(command, '&')) {
        (void)command_accept(command, '#');
    }
    return command_name(command, span);
}

static void read_parameters(const Language *language, Command *command, Macro *macro) {
    Resolver *resolver = command_resolver(command);
    const char default_sign = language->dialect.macro.default_sign;
    while (!command->failed && !command_at_end(command)) {
        Span span = {0};
        Binding parameter = {.name = read_parameter_name(&language->lexer, command, &span)};
        if (!parameter.name) {
            return;
        }
        // In ASxxxx the `?` that asks for an invented label is not written in the body.
        if (language->dialect.lexical.is_asxxxx && parameter.name->text[0] == '?') {
            parameter.name = names_intern_string(language->lexer.names, parameter.name->text + 1);
            parameter.kind = BINDING_LOCAL;
        }
        command->failed = !resolver_spend(resolver, macro->parameters.count / 4, span.line);
        for (size_t i = 0; i < macro->parameters.count; i++) {
            if (macro->parameters.items[i].name == parameter.name) {
                (void)report_error(resolver->diagnostics, span, "the parameter '%s' is named twice",
                                   parameter.name->text);
            }
        }
        if (command_accept(command, '=') ||
            (default_sign && command_accept(command, default_sign))) {
            parameter.value = snippet_keep(resolver->arena, arguments_read_one(command));
        }
        VECTOR_PUSH(resolver->arena, &macro->parameters, parameter);
        (void)command_accept(command, ',');
    }
}

static void explain_early_calls(Diagnostics *diagnostics, const Macro *macro) {
    for (size_t i = 0; i < diagnostics->list.count; i++) {
        Diagnostic *error = diagnostics->list.items[i];
        const Span span = error->span;
        const bool may_be_call = span.line && span.line != macro->span.line;
        if (may_be_call && error->warning != WARNING_REDEFINED &&
            text_is(span_text(span), macro->name->text)) {
            error->notes = NULL;
            report_note(diagnostics, error, macro->span,
                        "a macro must be defined before it is called, and this comes later");
        }
    }
}

static void install(Assembler *assembler, Command *closer, void *state) {
    (void)closer;
    Macro *macro = state;
    Word *word = language_word(&assembler->language, macro->name);
    for (Macro **older = &word->macros; *older; older = &(*older)->next) {
        if ((*older)->name == macro->name) {
            check_macro_again(assembler->diagnostics, *older, macro);
            *older = (*older)->next;
            break;
        }
    }
    if (!word->macros) {
        explain_early_calls(assembler->diagnostics, macro);
    }
    macro->next = word->macros;
    word->macros = macro;
}

void macro_record(Assembler *assembler, const Command *opener, Macro *macro) {
    assembler->resolver.definitions += macro->name != NULL;
    recording_begin(&assembler->reader, opener, &macro->body, macro->name ? install : NULL, macro);
}

void macro_define(Assembler *assembler, Command *command) {
    Macro *macro = ARENA_NEW(assembler->arena, Macro);
    macro->name = command->label;
    macro->span = command->label_span;
    assembler->evidence->facts[FACT_MACRO_WITH_COLON] |= command->label_has_colon;
    if (!macro->name) {
        macro->name = command_name(command, &macro->span);
        (void)command_accept(command, ',');
    }
    read_parameters(&assembler->language, command, macro);
    macro_record(assembler, command, macro);
}

static Frame *innermost_expansion(const Reader *reader, Command *command, bool macros_only) {
    for (Frame *frame = reader->frame; frame; frame = frame->outer) {
        if (frame->body && (!macros_only || frame->origin->kind == ORIGIN_MACRO)) {
            return frame;
        }
    }
    command_reject(command, "is outside any macro");
    return NULL;
}

void macro_exit(Assembler *assembler, Command *command) {
    const Frame *last = innermost_expansion(&assembler->reader, command, false);
    for (Frame *frame = assembler->reader.frame; last && frame != last->outer;
         frame = frame->outer) {
        frame->is_abandoned = true;
    }
}

void macro_shift(Assembler *assembler, Command *command) {
    Frame *frame = innermost_expansion(&assembler->reader, command, true);
    for (size_t i = 0; frame && i < frame->parameter_count; i++) {
        Snippet *value = &frame->bindings.items[i].value;
        if (i + 1 < frame->parameter_count) {
            *value = frame->bindings.items[i + 1].value;
        } else if (frame->spare_arguments.count) {
            *value = frame->spare_arguments.items[--frame->spare_arguments.count];
        } else {
            *value = (Snippet){0};
        }
    }
}

// In a macro a LOCAL name is replaced like a parameter. In a PROC it is a matter of scope.
void macro_local(Assembler *assembler, Command *command) {
    Frame *frame = assembler->reader.frame;
    Scope *block = assembler->resolver.scopes.block;
    const bool in_procedure = block && block->kind != SCOPE_MODULE &&
                              (!frame->body || block->span.line->origin == frame->origin);
    if (!in_procedure && !frame->body) {
        command_reject(command, "is outside any macro or PROC");
        return;
    }
    assembler->evidence->facts[FACT_LOCAL_IN_PROCEDURE] |= in_procedure;
    for (size_t i = 0; i < command->operands.count; i++) {
        const Name *name = command->operands.items[i]->name;
        if (in_procedure) {
            VECTOR_PUSH(assembler->arena, &block->declared, name);
        } else {
            const Binding binding = {name, macros_invent_name(&assembler->macros, name),
                                     BINDING_LOCAL};
            VECTOR_PUSH(assembler->arena, &frame->bindings, binding);
        }
    }
}

void macro_stray_end(Assembler *assembler, Command *command) {
    (void)assembler;
    (void)command_fail_unmatched(command, "macro or loop");
}
