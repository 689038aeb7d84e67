#include "front/macro.h"

#include "front/arguments.h"
#include "front/command.h"
#include "front/directives.h"
#include "front/recording.h"
#include "front/repeats.h"
#include "resolve/symbol/scope.h"

const Macro *macro_named(const Assembler *assembler, const Name *name) {
    const Macro *newest = name->word ? name->word->macros : NULL;
    for (const Macro *macro = newest; macro; macro = macro->next) {
        if (macro->name == name || assembler->dialect.ignores_case) {
            return macro;
        }
    }
    // Like any operation it may be written in another case, if that cannot mean something else.
    const bool is_clear =
        newest && !newest->next && !name->word->mnemonic && !name->word->directive;
    return is_clear ? newest : NULL;
}

void macro_warn_if_passed_over(Assembler *assembler, const Command *command) {
    const Macro *macro = command->operation->word->macros;
    if (command->line->origin->name != macro->name->text) { // else the macro wraps the directive
        Diagnostic *warning = report_warning(assembler->diagnostics, WARNING_CASE, command->span,
                                             "'%s' is taken as the directive, not the macro '%s'",
                                             command->operation->text, macro->name->text);
        report_note(assembler->diagnostics, warning, macro->span, "the macro is defined here");
    }
}

Text macro_invent_name(Assembler *assembler, Text name) {
    const size_t marks = strspn(name.start, "?.");
    const char *text = arena_printf(assembler->arena, "??%u_%.*s", ++assembler->invented_names,
                                    (int)(name.length - marks), name.start + marks);
    return (Text){text, strlen(text)};
}

// `%expression` passes the value in decimal.
static Text evaluate_argument(Assembler *assembler, Command *command, Text argument) {
    Command inner = *command;
    int32_t value = 0;
    inner.at = argument.start + 1;
    command->failed = !command_read_number(assembler, &inner, INT32_MIN, INT32_MAX, &value);
    const char *digits = arena_printf(assembler->arena, "%d", value);
    return (Text){digits, strlen(digits)};
}

static Text value_of_parameter(Assembler *assembler, Command *command, size_t index) {
    const Binding *parameter = &command->macro->parameters.items[index];
    const Text argument =
        index < assembler->arguments.count ? assembler->arguments.items[index] : (Text){0};
    if (argument.length == 0) {
        const bool is_local_label = *parameter->name.start == '?' && !parameter->value.length &&
                                    !assembler->dialect.missing_stays_empty;
        assembler->marks.seen |= is_local_label ? IN(M80) : 0;
        return is_local_label ? macro_invent_name(assembler, parameter->name) : parameter->value;
    }
    const bool is_in_line = (uintptr_t)argument.start - (uintptr_t)command->line->text <
                            (uintptr_t)(command->at - command->line->text);
    return *argument.start == '%' && assembler->dialect.percent_evaluates_argument && is_in_line
               ? evaluate_argument(assembler, command, argument)
               : argument;
}

static bool check_argument_count(Assembler *assembler, Command *command) {
    const Macro *macro = command->macro;
    if (assembler->arguments.count == 1 && text_is(assembler->arguments.items[0], "(void)")) {
        assembler->arguments.count = 0;
    }
    if (assembler->arguments.count > macro->parameters.count &&
        !assembler->dialect.extra_arguments_allowed && !macro->body.shifts) {
        Diagnostic *error = command_fail(
            assembler, command, command->span, "too many arguments: '%s' takes %zu, and gets %zu",
            macro->name->text, macro->parameters.count, assembler->arguments.count);
        report_note(assembler->diagnostics, error, macro->span, "the macro is defined here");
    }
    return !command->failed;
}

// Other assemblers take `a + 1` as one argument, and so their sources would lose the rest.
static void warn_of_lost_words(Assembler *assembler, const Command *command, Text arguments) {
    size_t commas = 0;
    for (size_t i = 0; i < arguments.length; i++) {
        commas += arguments.start[i] == ',';
    }
    const size_t count = assembler->arguments.count;
    if (count > command->macro->parameters.count && count > commas + 1) {
        (void)report_warning(
            assembler->diagnostics, WARNING_DIALECT, command_span_of(command, arguments),
            "in this dialect a blank ends an argument, and the macro takes only %zu",
            command->macro->parameters.count);
    }
}

void macro_call(Assembler *assembler, Command *command) {
    const Macro *macro = command->macro;
    const char *start = command->at;
    command->at = arguments_split(assembler, start);
    if (assembler->dialect.arguments_are_words) {
        warn_of_lost_words(assembler, command, text_between(start, command->at));
    }
    if (!check_argument_count(assembler, command)) {
        return;
    }
    Frame *frame =
        reader_push_body(assembler, &macro->body, ORIGIN_MACRO, command->span, macro->name->text);
    if (!frame) {
        return;
    }
    frame->parameter_count = macro->parameters.count;
    assembler->resolver.work += frame->parameter_count;
    for (size_t i = 0; i < frame->parameter_count; i++) {
        const Binding binding = {.name = macro->parameters.items[i].name,
                                 .value = value_of_parameter(assembler, command, i)};
        VECTOR_PUSH(assembler->arena, &frame->bindings, binding);
    }
    for (size_t i = assembler->arguments.count; i > frame->parameter_count; i--) {
        VECTOR_PUSH(assembler->arena, &frame->spare_arguments, assembler->arguments.items[i - 1]);
    }
}

static void read_parameters(Assembler *assembler, Command *command, Macro *macro) {
    while (!command->failed && !command_at_end(assembler, command)) {
        command->at += *command->at == '&' || *command->at == '#';
        Span span = {0};
        const Name *name = command_name(assembler, command, &span);
        if (!name) {
            return;
        }
        command->failed =
            !resolver_spend(&assembler->resolver, macro->parameters.count / 4, span.line);
        for (size_t i = 0; i < macro->parameters.count; i++) {
            if (macro->parameters.items[i].name.start == name->text) {
                (void)report_error(assembler->diagnostics, span,
                                   "the parameter '%s' is named twice", name->text);
            }
        }
        Binding parameter = {.name = {name->text, name->length}};
        if (command_accept(command, '=') ||
            (assembler->dialect.colon_gives_default && command_accept(command, ':'))) {
            parameter.value = arguments_read_one(assembler, &command->at);
        }
        VECTOR_PUSH(assembler->arena, &macro->parameters, parameter);
        (void)command_accept(command, ',');
    }
}

static void explain_early_calls(Assembler *assembler, const Macro *macro) {
    for (size_t i = 0; i < assembler->diagnostics->list.count; i++) {
        Diagnostic *error = assembler->diagnostics->list.items[i];
        const Span span = error->span;
        if (span.line &&
            text_is((Text){span.line->text + span.offset, span.length}, macro->name->text)) {
            error->notes = NULL;
            report_note(assembler->diagnostics, error, macro->span,
                        "a macro must be defined before it is called, and this comes later");
        }
    }
}

static void install(Assembler *assembler, Command *closer, void *state) {
    (void)closer;
    Macro *macro = state;
    Word *word =
        word_of(&assembler->names, names_intern_string(&assembler->names, macro->name->text));
    for (Macro **older = &word->macros; *older; older = &(*older)->next) {
        if ((*older)->name == macro->name) {
            *older = (*older)->next;
            break;
        }
    }
    if (word->mnemonic) {
        repeats_forget(assembler);
    }
    if (!word->macros) {
        explain_early_calls(assembler, macro);
    }
    macro->next = word->macros;
    word->macros = macro;
}

void macro_define(Assembler *assembler, Command *command) {
    Macro *macro = ARENA_NEW(assembler->arena, Macro);
    macro->name = command->label;
    macro->span = command->label_span;
    assembler->marks.seen |= command->label_has_colon ? MARK_COLON_MACRO : 0;
    if (!macro->name) {
        macro->name = command_name(assembler, command, &macro->span);
        (void)command_accept(command, ',');
    }
    read_parameters(assembler, command, macro);
    recording_begin(assembler, command, &macro->body, macro->name ? install : NULL, macro);
}

static Frame *innermost_expansion(Assembler *assembler, Command *command, bool macros_only) {
    for (Frame *frame = assembler->frame; frame; frame = frame->outer) {
        if (frame->body && (!macros_only || frame->origin->kind == ORIGIN_MACRO)) {
            return frame;
        }
    }
    (void)command_fail(assembler, command, command->span, "'%s' is outside any macro",
                       command->operation->text);
    return NULL;
}

void macro_exit(Assembler *assembler, Command *command) {
    const Frame *last = innermost_expansion(assembler, command, false);
    for (Frame *frame = assembler->frame; last && frame != last->outer; frame = frame->outer) {
        frame->is_abandoned = true;
    }
}

void macro_shift(Assembler *assembler, Command *command) {
    Frame *frame = innermost_expansion(assembler, command, true);
    for (size_t i = 0; frame && i < frame->parameter_count; i++) {
        Text *value = &frame->bindings.items[i].value;
        if (i + 1 < frame->parameter_count) {
            *value = frame->bindings.items[i + 1].value;
        } else {
            *value = frame->spare_arguments.count
                         ? frame->spare_arguments.items[--frame->spare_arguments.count]
                         : (Text){0};
        }
    }
}

// In a macro a LOCAL name is replaced as text, like a parameter; in a PROC it is a matter of scope.
void macro_local(Assembler *assembler, Command *command) {
    Frame *frame = assembler->frame;
    Scope *block = assembler->resolver.scopes.block;
    const bool in_procedure = block && block->kind != SCOPE_MODULE &&
                              (!frame->body || block->span.line->origin == frame->origin);
    if (!in_procedure && !frame->body) {
        (void)command_fail(assembler, command, command->span, "'%s' is outside any macro or PROC",
                           command->operation->text);
        return;
    }
    assembler->marks.seen |= in_procedure ? IN(PASMO) : 0;
    do {
        const Name *name = command_name(assembler, command, NULL);
        if (name && in_procedure) {
            VECTOR_PUSH(assembler->arena, &block->declared, name);
        } else if (name) {
            const Text text = {name->text, name->length};
            VECTOR_PUSH(assembler->arena, &frame->bindings,
                        ((Binding){.name = text, .value = macro_invent_name(assembler, text)}));
        }
    } while (command_accept(command, ','));
}

void macro_stray_end(Assembler *assembler, Command *command) {
    (void)command_fail_unmatched(assembler, command, "macro or loop");
}
