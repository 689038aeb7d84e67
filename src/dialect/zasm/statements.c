#include "dialect/zasm/statements.h"

#include "dialect/dialects.h"
#include "front/instruction/mnemonics.h"
#include "front/macro/arguments.h"
#include "front/macro/edit.h"
#include "front/parse/tokens.h"

#include <string.h>

// `{n+1}` is replaced by its value, even in a name. An inner pair of braces goes first.
static bool replace_value(Assembler *assembler, Command *command, const Token *open,
                          const Token *close) {
    Command inner = *command;
    inner.directive = NULL;
    inner.mnemonic = NULL;
    inner.at = open + 1;
    inner.overlap = 0;
    inner.operation = names_intern_string(&assembler->language.names, "{");
    const int32_t value = command_integer_before(&inner, close);
    if (inner.failed) {
        command->failed = true;
        return false;
    }
    return edit_once(assembler, command, open, close + 1,
                     arena_printf(assembler->arena, "%d", value));
}

// In a list of bytes, `$0D0A` and `0D0Ah` are strings of any length. Returns the digits, or none.
static Text hexadecimal_string(const Token *token) {
    if (token->kind != TOKEN_NUMBER && token->kind != TOKEN_BAD_NUMBER) {
        return (Text){0};
    }
    const bool has_prefix = *token->text == '$';
    const Text digits = {has_prefix ? token->text + 1 : token->text, token->length - 1};
    const bool is_marked = has_prefix || (token_end(token)[-1] | ' ') == 'h';
    const bool is_string = is_marked && digits.length >= 4 && digits.length % 2 == 0 &&
                           strspn(digits.start, "0123456789abcdefABCDEF") == digits.length;
    return is_string ? digits : (Text){0};
}

static bool split_hexadecimal_strings(Assembler *assembler, Command *command) {
    Edit edit = edit_begin(assembler, command);
    for (const Token *token = command->at; !token_ends_statement(token); token++) {
        const bool is_item = (token == command->at || token[-1].sign == ',') &&
                             (token[1].sign == ',' || token_ends_statement(token + 1));
        const Text digits = is_item ? hexadecimal_string(token) : (Text){0};
        if (digits.length > 0) {
            Buffer list = {.arena = assembler->arena};
            for (size_t i = 0; i < digits.length; i += 2) {
                buffer_printf(&list, "%s$%.2s", i > 0 ? "," : "", digits.start + i);
            }
            edit_replace(&edit, token, token + 1, buffer_string(&list));
        }
    }
    return edit_finish(&edit);
}

static bool is_pair(const Token *token) {
    const IsaShape shape = token_shape(token);
    return shape == SHAPE_BC || shape == SHAPE_DE || shape == SHAPE_HL;
}

enum { STEP_TOKENS = 5 }; // Both (--hl) and (hl++) have so many.

static bool steps_down(const Token *open) {
    return open[1].sign == '-' && open[2].sign == '-' && is_pair(open + 3) && open[4].sign == ')';
}

static bool steps_up(const Token *open) {
    return is_pair(open + 1) && open[2].sign == '+' && open[3].sign == '+' && open[4].sign == ')';
}

// Returns the instruction with a plain pointer. Unless `half` is 0, it replaces the other operand.
static const char *without_step(Arena *arena, const Command *command, const Token *open,
                                const char *pointer, char half) {
    const char *operation = command->operation->text;
    if (half) {
        return open == command->at ? arena_printf(arena, "%s (%s),%c", operation, pointer, half)
                                   : arena_printf(arena, "%s %c,(%s)", operation, half, pointer);
    }
    const Text before = snippet_between(command->at, open).text;
    const Text after = snippet_between(open + STEP_TOKENS, tokens_statement_end(open)).text;
    return arena_printf(arena, "%s %.*s(%s)%.*s", operation, (int)before.length, before.start,
                        pointer, (int)after.length, after.start);
}

// (--hl) steps before its instruction, and (hl++) after it. A pair is moved a byte at a time.
static bool spell_out_step(Assembler *assembler, Command *command, const Token *open) {
    Arena *arena = assembler->arena;
    const bool is_down = steps_down(open);
    const char *pointer = open[is_down ? 3 : 1].name->text;
    const Token *end = tokens_statement_end(open);
    const Token *other = open == command->at ? end - 1 : command->at;
    const bool moves_pair = end == command->at + STEP_TOKENS + 2 && is_pair(other);
    if (moves_pair && token_shape(other) == token_shape(&open[is_down ? 3 : 1])) {
        return false; // The pointer cannot be the data too.
    }
    Buffer steps = {.arena = arena};
    for (size_t i = 0; i < (moves_pair ? 2U : 1U); i++) {
        const char half = (char)(moves_pair ? other->text[is_down ? i : 1 - i] : '\0');
        const char *instruction = without_step(arena, command, open, pointer, half);
        buffer_add_string(&steps, i > 0 ? " \\ " : "");
        if (is_down) {
            buffer_printf(&steps, "dec %s \\ %s", pointer, instruction);
        } else {
            buffer_printf(&steps, "%s \\ inc %s", instruction, pointer);
        }
    }
    return edit_once(assembler, command, command->at - 1, end, buffer_string(&steps));
}

static const StateKind requires_colons = {sizeof(bool), NULL};

static void apply_script_option(Assembler *assembler, Text option) {
    Language *language = &assembler->language;
    Dialect *dialect = &language->dialect;
    if (text_is(option, "--casefold")) {
        dialect->scope.ignores_case = true;
    } else if (text_is(option, "--reqcolon")) {
        *(bool *)assembler_state(assembler, &requires_colons) = true;
    } else if (text_is(option, "--flatops")) {
        dialect->expression.levels = levels_left_to_right;
    } else if (text_is(option, "--target=ram") || text_is(option, "--target=bin")) {
        assembler->program->hex_addresses = HEX_WHERE_RUN;
    } else if (text_is(option, "--asm8080")) {
        mnemonics_select(language, CPU_8080, SYNTAX_INTEL);
    } else if (text_starts_with(option, "--") && assembler->options->cpu == CPU_Z80) {
        static const struct {
            const char *option;
            IsaCpu cpu;
        } cpus[] = {{"--8080", CPU_8080}, {"--z180", CPU_Z180}, {"--z80n", CPU_Z80N}};
        for (size_t i = 0; i < COUNT_OF(cpus); i++) {
            if (text_is(option, cpus[i].option)) {
                mnemonics_select(language, cpus[i].cpu, language->syntax);
            }
        }
    }
}

static const StateKind has_started = {sizeof(bool), NULL};

// zasm takes options from a first line such as `#!/usr/bin/zasm --flatops`. Returns false if there
// is none, or if it has been read.
static bool read_script_line(Assembler *assembler, const Command *command) {
    const char *text = command->line->origin->file->text;
    if (text[0] != '#' || text[1] != '!' || command->line->origin->site.line) {
        return false;
    }
    bool *is_read = assembler_state(assembler, &has_started);
    if (*is_read) {
        return false;
    }
    *is_read = true;
    const char *options = arena_copy(assembler->arena, text, strcspn(text, "\n"));
    while (*options) {
        apply_script_option(assembler, language_next_spelling(&options));
    }
    return true;
}

bool zasm_rewrite_statement(Assembler *assembler, Command *command) {
    if (read_script_line(assembler, command)) {
        return true;
    }
    if (command->directive && command->directive->operands.kind == OPERANDS_LINE) {
        return false;
    }
    if (command->mnemonic && command->span.offset == 0 && command_at_end(command) &&
        !*(bool *)assembler_state(assembler, &requires_colons)) {
        (void)report_warning(assembler->diagnostics, WARNING_DIALECT, command->span,
                             "zasm takes this for a label unless it has --reqcolon, and zedasm for "
                             "the instruction; indent it");
    }
    const Token *brace = NULL;
    const Token *step = NULL;
    for (const Token *token = command->start; !token_ends_statement(token); token++) {
        assembler->resolver.work++; // After each label of a line, the rest is searched again.
        if (token->sign == '{') {
            brace = token;
        } else if (token->sign == '}' && brace) {
            return replace_value(assembler, command, brace, token);
        } else if (token->sign == '(' && (steps_down(token) || steps_up(token))) {
            step = token;
        }
    }
    if (command->mnemonic && step) {
        return spell_out_step(assembler, command, step);
    }
    const bool stores_bytes =
        command_is(command, STORES_VALUES) && (command->directive->variant & DATA_WIDTH) == 1;
    return stores_bytes && split_hexadecimal_strings(assembler, command);
}

// Returns the first `>` that could end an argument, even after a semicolon, or NULL.
static const Token *find_closing_bracket(const Command *command) {
    const Token *token = command->at;
    while (resolver_spend(command_resolver(command), 1, command->line)) {
        if (token->sign == '>' && (token[1].sign == ',' || token_ends_statement(token + 1))) {
            return token;
        }
        if (token->kind != TOKEN_END) {
            token++;
        } else if (*token->text == ';') {
            command_resolver(command)->work += strcspn(token->text, "\n");
            token = arguments_read_past_semicolon(&command->parser->language->lexer, token);
        } else {
            break;
        }
    }
    return NULL;
}

// Only angle brackets and quotes hide a comma, so an argument may be a lone parenthesis.
Snippet zasm_read_argument(Command *command) {
    const Token *first = command->at;
    const Token *close = first->sign == '<' ? find_closing_bracket(command) : NULL;
    if (close) {
        command->at = close + 1;
        return lexer_read_text(&command->parser->language->lexer,
                               text_between(token_end(first), close->text), first->origin);
    }
    while (command->at->sign != ',' && !command_at_end(command)) {
        command->at++;
    }
    return snippet_between(first, command->at);
}
