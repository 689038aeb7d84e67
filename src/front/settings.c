// Directives that set how the source is read or listed, and those that zedasm only recognises.
#include "front/arguments.h"
#include "front/command.h"
#include "front/dialects.h"
#include "front/directives.h"
#include "front/recording.h"
#include "front/repeats.h"
#include "resolve/eval/guess.h"

enum { DECIMAL = 10 };

void setting_ignored(Assembler *assembler, Command *command) {
    command->at = command->directive->traits & WHOLE_LINE
                      ? strchr(command->at, '\n')
                      : scan_statement_end(&assembler->syntax, command->at);
}

void setting_listing(Assembler *assembler, Command *command) {
    const Text operand = command_rest(assembler, command);
    const bool says_off = text_is(operand, "off") || (operand.length && *operand.start == '-');
    assembler->unlisted = !command->directive->variant || says_off;
}

static void refuse(Assembler *assembler, Command *command, Span span, Feature feature) {
    static const char *const features[] = {
        [FEATURE_LUA] = "Lua scripts",
        [FEATURE_RELOCATION] = "relocatable segments or linking",
        [FEATURE_OTHER_CPU] = "other processors or their mnemonics",
        [FEATURE_COMMAND] = "running commands from a source",
        [FEATURE_COMPRESSION] = "compression",
        [FEATURE_FILE_FORMAT] = "this file format",
        [FEATURE_BANKING] = "this way of laying out banks; DEVICE and PHASE do that job",
        [FEATURE_CHARACTER_SET] = "character set translation",
        [FEATURE_RADIX] = "a radix other than 10",
        [FEATURE_OTHER] = "it",
    };
    (void)command_fail(assembler, command, span,
                       "'%.*s' is known but not implemented: zedasm does not support %s",
                       (int)span.length, span.line->text + span.offset, features[feature]);
    assembler->resolver.incomplete = true;
}

void setting_unsupported(Assembler *assembler, Command *command) {
    refuse(assembler, command, command->span, (Feature)command->directive->variant);
    if (command->directive->traits & OPENS_BODY) {
        recording_begin(assembler, command, ARENA_NEW(assembler->arena, Body), NULL, NULL);
    }
}

// Harmless if the symbol's module is part of this assembly.
void setting_external(Assembler *assembler, Command *command) {
    do {
        Span span = {0};
        Name *name = command_name(assembler, command, &span);
        if (name && !guess_about_name(&assembler->resolver, OP_EXISTS, name, span) &&
            (command->directive->variant != EXTERNAL_MAY_BE_UNUSED ||
             guess_about_name(&assembler->resolver, OP_USED, name, span))) {
            refuse(assembler, command, command->span, FEATURE_RELOCATION);
        }
    } while (command_accept(command, ','));
}

void setting_side_file(Assembler *assembler, Command *command) {
    (void)command_rest(assembler, command);
    (void)report_warning(assembler->diagnostics, WARNING_SKIPPED_FILE, command->span,
                         "'%s' is not supported, so its file is not written; see -s and --sld",
                         command->operation->text);
}

void setting_cpu(Assembler *assembler, Command *command) {
    const Text name = command_file_name(assembler, command);
    if (name.start && !text_is(name, "z80")) {
        refuse(assembler, command, command_span_of(command, name), FEATURE_OTHER_CPU);
    }
}

void setting_radix(Assembler *assembler, Command *command) {
    int32_t radix = 0;
    if (command_read_number(assembler, command, INT32_MIN, INT32_MAX, &radix) && radix != DECIMAL) {
        refuse(assembler, command, command->span, FEATURE_RADIX);
    }
}

// The other letters ask for stricter checks, and change no bytes.
static bool apply_syntax_letters(Dialect *dialect, Text letters) {
    if (memchr(letters.start, 'a', letters.length) && dialect->repeats == REPEATS_ALL) {
        dialect->repeats = REPEATS_DOUBLE_COMMA;
    }
    if (memchr(letters.start, 'F', letters.length)) {
        dialect->fakes = FAKES_NONE;
    }
    if (memchr(letters.start, 's', letters.length) && dialect->pasting == PASTE_UNDERSCORE) {
        dialect->pasting = PASTE_NEVER;
    }
    return !memchr(letters.start, 'B', letters.length) &&
           !memchr(letters.start, 'M', letters.length);
}

static bool starts_with(Text text, const char *prefix) {
    return text.length >= strlen(prefix) && memcmp(text.start, prefix, strlen(prefix)) == 0;
}

// Returns false for an option that is not supported.
static bool apply_option(Assembler *assembler, Text option) {
    static const char syntax[] = "--syntax=";
    Dialect *dialect = &assembler->dialect;
    if (starts_with(option, syntax)) {
        return apply_syntax_letters(
            dialect, text_between(option.start + strlen(syntax), option.start + option.length));
    }
    if (text_is(option, "push")) {
        VECTOR_PUSH(assembler->arena, &assembler->pushed_options, *dialect);
    } else if (text_is(option, "pop")) {
        *dialect = assembler->pushed_options.items[--assembler->pushed_options.count];
    } else if (text_is(option, "reset")) {
        *dialect = dialects[dialect->id];
    } else if (text_is(option, "--reversepop")) {
        dialect->pops_in_reverse = true;
    } else if (text_is(option, "liston") || text_is(option, "listoff")) {
        assembler->unlisted = text_is(option, "listoff");
    } else {
        return starts_with(option, "-W") || text_is(option, "--dirbol") ||
               text_is(option, "listall") || text_is(option, "listact") ||
               text_is(option, "listmc") || text_is(option, "--cleanonerror") ||
               starts_with(option, "--zxnext");
    }
    return true;
}

// sjasmplus's OPT
void setting_options(Assembler *assembler, Command *command) {
    const Text options = command_rest(assembler, command);
    repeats_forget(assembler);
    const char *end = options.start + options.length;
    for (const char *at = options.start; at < end && !command->failed;) {
        const char *word_end = at + strcspn(at, " \t:;\n");
        const Text option = text_between(at, word_end < end ? word_end : end);
        if (text_is(option, "pop") && !assembler->pushed_options.count) {
            (void)command_fail(assembler, command, command_span_of(command, option),
                               "this 'pop' has no matching 'push'");
        } else if (!apply_option(assembler, option)) {
            refuse(assembler, command, command_span_of(command, option), FEATURE_OTHER);
        }
        at = scan_blanks(word_end);
    }
}

// SLDOPT COMMENT keyword, ...
void setting_debug(Assembler *assembler, Command *command) {
    const bool lists_keywords = command_accept_word(assembler, command, "comment");
    command->at = arguments_split(assembler, command->at);
    for (size_t i = 0; lists_keywords && i < assembler->arguments.count; i++) {
        const Text keyword = assembler->arguments.items[i];
        VECTOR_PUSH(assembler->arena, &assembler->program->debug_keywords,
                    arena_copy(assembler->arena, keyword.start, keyword.length));
    }
}
