// .CHARMAP, in its four forms:
//
//     .charmap "ABC", 1      Each character gets the next code.
//     .charmap "<END>" = 0   The whole text gets one code, or a list of them.
//     .charmap ascii         An ASCII character that has no entry stands for itself.
//     .charmap               The map is dropped.
#include "base/printable.h"
#include "front/directive/directive.h"
#include "front/parse/tokens.h"
#include "front/value/strings.h"
#include "resolve/eval/charmap.h"

enum { LAST_OF_ASCII = 0x7F };

// A code such as 'a' is the character's own, or it would depend on the entries before it.
static bool read_code(Command *command, int32_t *code) {
    Resolver *resolver = command_resolver(command);
    Charmap *map = resolver->charmap;
    resolver->charmap = NULL;
    const bool is_good = command_read_number(command, 0, UINT8_MAX, code);
    resolver->charmap = map;
    return is_good;
}

static void map_each_character(Command *command, Text text, Span span) {
    int32_t code = 0;
    if (!read_code(command, &code)) {
        return;
    }
    for (; text.length; code++) {
        const Text character = {text.start, printable_glyph(text.start, text.length).size};
        if (code > UINT8_MAX) {
            (void)command_fail(command, span, "the codes of these characters run past 255");
            return;
        }
        charmap_add_code(command_resolver(command), character, (uint8_t)code);
        text = text_between(text_end(character), text_end(text));
    }
}

static void map_whole_text(Command *command, Text text) {
    Resolver *resolver = command_resolver(command);
    Buffer codes = {.arena = resolver->arena};
    do {
        int32_t code = 0;
        if (!read_code(command, &code)) {
            return;
        }
        buffer_add_byte(&codes, (uint8_t)code);
    } while (command_accept(command, ','));
    charmap_add(resolver, text, (Text){codes.data, codes.size});
}

static const Token *find_equals_sign(const Token *token) {
    const Token *end = tokens_operand_end(token);
    while (token < end && token->sign != '=') {
        token++;
    }
    return token;
}

void characters_map(Assembler *assembler, Command *command) {
    Resolver *resolver = &assembler->resolver;
    if (command_at_end(command)) {
        charmap_drop(resolver);
        return;
    }
    if (token_is_word(command->at, "ascii") && token_ends_statement(command->at + 1)) {
        command->at++;
        charmap_pass_through(resolver, LAST_OF_ASCII);
        return;
    }
    Expr *string = command_operand_before(command, find_equals_sign(command->at));
    if (!string) {
        return;
    }
    const Span span = expr_span(string, command->line);
    if (!strings_resolve(resolver, string, command->line) || string->string.size == 0) {
        (void)command_fail(command, span, "'%s' needs characters in quotes, or the word ascii",
                           command->operation->text);
    } else if (command_accept(command, ',')) {
        map_each_character(command, expr_text(string), span);
    } else if (command_accept(command, '=')) {
        map_whole_text(command, expr_text(string));
    } else {
        (void)command_fail(command, span, "these characters need a comma and their first code");
    }
}
