#include "front/macro/defines.h"

#include "front/check/check.h"
#include "front/directive/directive.h"
#include "front/macro/arguments.h"

#include <ctype.h>

static void forget(const Language *language, const Name *name) {
    const Define *define = defines_named(language, name);
    if (!define) {
        return;
    }
    Define **link = &name->word->defines;
    while (*link != define) {
        link = &(*link)->next;
    }
    *link = define->next;
}

static bool is_from_command_line(const Program *program, const Name *name) {
    return name->symbol && name->symbol->kind != SYMBOL_UNDEFINED &&
           name->symbol->line->sequence <= program->definition_lines;
}

static Define *new_define(Macros *macros, const Command *command, Name *name) {
    Resolver *resolver = macros->resolver;
    if (is_from_command_line(resolver->program, name)) {
        (void)report_warning(resolver->diagnostics, WARNING_REDEFINED, command->span,
                             "this hides the '%s' of -D", name->text);
    }
    forget(macros->language, name);
    Word *word = language_word(macros->language, name);
    Define *define = ARENA_NEW(resolver->arena, Define);
    *define = (Define){.next = word->defines, .name = name, .span = command->span};
    word->defines = define;
    macros->has_defines = true;
    macros->starts_define[tolower((uint8_t)name->text[0])] = true;
    macros->starts_define[toupper((uint8_t)name->text[0])] = true;
    macros->last_define = define;
    return define;
}

// No name leads to it, but it is read like any other. #defcont goes on with the one that stays.
static Define *ignored_define(Macros *macros, const Define *older) {
    macros->last_define = older;
    return ARENA_NEW(macros->resolver->arena, Define);
}

// The tokens lose their origin, since they count as written where the name is used.
static Snippet keep_text(Macros *macros, Snippet text) {
    Arena *arena = macros->resolver->arena;
    const size_t count = (size_t)(text.end - text.first);
    const char *spelling = arena_printf(arena, "%.*s\n", (int)text.text.length, text.text.start);
    Token *tokens = ARENA_ARRAY(arena, Token, count + 1);
    for (size_t i = 0; i < count; i++) {
        tokens[i] = text.first[i];
        tokens[i].text = spelling + (text.first[i].text - text.text.start);
        tokens[i].origin = NULL;
    }
    const bool has_comment = text.end->kind == TOKEN_END && text.end->text < text_end(text.text);
    tokens[count].text =
        spelling + (has_comment ? (size_t)(text.end->text - text.text.start) : text.text.length);
    macros->resolver->work += text.text.length;
    return (Snippet){tokens, tokens + count, {spelling, text.text.length}};
}

Define *defines_set(Macros *macros, const Command *command, Name *name, Snippet text) {
    Define *define = new_define(macros, command, name);
    VECTOR_PUSH(macros->resolver->arena, &define->texts, keep_text(macros, text));
    return define;
}

static Snippet keep_splice(Macros *macros, Command *command, Splice *splice) {
    if (splice->overflows) {
        macros_report_long_line(macros, command->line);
    }
    const Snippet text = keep_text(macros, splice_close(splice));
    macros_release(macros, splice);
    return text;
}

// Adds the rest of the line, and after a backslash at its end the next line too. TASM's `\;` puts a
// semicolon into the text, to make a comment of whatever follows its use.
static void add_to_line_end(Reader *reader, Command *command, Splice *text) {
    for (;;) {
        const Snippet part = command_rest_of_line(command);
        const bool has_backslash = part.end > part.first && part.end[-1].sign == '\\';
        const bool escapes_semicolon = has_backslash && *token_end(part.end - 1) == ';';
        const bool goes_on = has_backslash && *part.end->text == '\n' &&
                             command->directive->variant != DEFINE_ON_ONE_LINE;
        reader->macros->evidence->facts[FACT_DEFINE_OVER_LINES] |= goes_on;
        if (!goes_on && !escapes_semicolon) {
            splice_add(text, part);
            return;
        }
        splice_add(text, (Snippet){part.first, part.end - 1,
                                   text_between(part.text.start, part.end[-1].text)});
        if (escapes_semicolon) {
            splice_add_text(text, text_of(";"), NULL);
            return;
        }
        const Line *next = reader_take_line(reader, &command->at);
        if (!next) {
            return;
        }
        command->line = next;
        command->first_operand = command->at;
        const bool is_defcont =
            command->at->sign == '#' && token_is_word(command->at + 1, "defcont");
        if (is_defcont) {
            command->at += 2;
        }
        splice_add_text(text, text_of(is_defcont ? "\\" : " "), NULL);
    }
}

static void read_parameters(Command *command, Define *define) {
    define->takes_arguments = true;
    if (command_accept(command, ')')) {
        return;
    }
    do {
        const Binding parameter = {.name = command_name(command, NULL)};
        if (parameter.name) {
            VECTOR_PUSH(command_resolver(command)->arena, &define->parameters, parameter);
        }
    } while (command_accept(command, ','));
    if (!command_accept(command, ')')) {
        (void)command_fail(command, token_span(command->at, command->line),
                           "expected ')' after the parameters");
    }
}

void defines_define(Assembler *assembler, Command *command) {
    Macros *macros = &assembler->macros;
    const bool may_replace =
        command_accept(command, '+') || macros->language->dialect.macro.defines_may_change;
    Name *name = command_name(command, NULL);
    if (!name) {
        return;
    }
    const Define *older = defines_named(macros->language, name);
    macros->evidence->facts[FACT_DEFINE_REPEATED] |= older != NULL;
    const bool is_ignored = older && macros->language->dialect.macro.first_define_stays;
    Define *define = is_ignored ? ignored_define(macros, older) : new_define(macros, command, name);
    if (token_is_attached(command->at, '(')) {
        command->at++;
        read_parameters(command, define);
    }
    Splice *text = macros_take_splice(macros);
    if (command->operation->text[0] == '#') {
        add_to_line_end(&assembler->reader, command, text);
    } else {
        splice_add(text, command_rest(command));
    }
    if (text->text.size == 0 && command->directive->variant == DEFINE_AS_ONE) {
        splice_add_text(text, text_of("1"), NULL);
    }
    VECTOR_PUSH(assembler->arena, &define->texts, keep_splice(macros, command, text));
    if (older && !may_replace && !is_ignored) {
        check_define_again(assembler->diagnostics, older, define);
    } else if (!older) {
        check_new_define(macros->resolver, define);
    }
}

// #defcont adds to the last definition.
void defines_continue(Assembler *assembler, Command *command) {
    Macros *macros = &assembler->macros;
    const Define *define = macros->last_define;
    if (!define || define->is_array) {
        (void)command_fail(command, command->span, "there is no #define to continue");
        return;
    }
    Splice *text = macros_take_splice(macros);
    splice_add(text, define->texts.items[0]);
    splice_add_text(text, text_of(" "), NULL);
    add_to_line_end(&assembler->reader, command, text);
    define->texts.items[0] = keep_splice(macros, command, text);
}

void defines_array(Assembler *assembler, Command *command) {
    Macros *macros = &assembler->macros;
    const bool appends = command_accept(command, '+');
    Name *name = command_name(command, NULL);
    if (!name) {
        return;
    }
    Define *define = appends ? defines_named(macros->language, name) : NULL;
    if (!define || !define->is_array) {
        define = new_define(macros, command, name);
        define->is_array = true;
    }
    const SnippetList *items = arguments_split(macros, command);
    for (size_t i = 0; i < items->count; i++) {
        VECTOR_PUSH(assembler->arena, &define->texts, keep_text(macros, items->items[i]));
    }
}

void defines_undefine(Assembler *assembler, Command *command) {
    if (command->failed) {
        return;
    }
    Name *name = command->operands.items[0]->name;
    forget(&assembler->language, name);
    if (is_from_command_line(assembler->program, name)) {
        name->symbol = NULL;
    }
}
