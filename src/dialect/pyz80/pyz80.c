// pyz80 1.3, the assembler of the SAM Coupe. Its syntax is Comet's, and its arithmetic Python's.
#include "dialect/dialects.h"
#include "dialect/pyz80/dumps.h"
#include "dialect/pyz80/locals.h"
#include "front/instruction/instruction.h"
#include "front/macro/arguments.h"
#include "front/macro/calls.h"
#include "front/macro/edit.h"
#include "front/parse/head.h"
#include "front/parse/tokens.h"
#include "resolve/eval/bind.h"
#include "resolve/eval/guess.h"
#include "resolve/symbol/symbols.h"

#include <stdlib.h>
#include <string.h>

typedef struct OpenStructure {
    const char *name;
    Span span;
} OpenStructure;

typedef struct Progress {
    bool has_started;
    VECTOR(OpenStructure) structures;
    int32_t member_offset;
} Progress;

static void check_structures(Assembler *assembler, void *state) {
    const Progress *progress = state;
    if (progress->structures.count) {
        reader_report_open(&assembler->reader, VECTOR_LAST(&progress->structures).span, "ENDS");
    }
}

static const StateKind progress_kind = {.size = sizeof(Progress), .finish = check_structures};

// ORG says only where the code runs.
static void set_origin(Assembler *assembler, Command *command) {
    Expr *address = command_value(command, 0);
    layout_phase(&assembler->resolver, command->span,
                 address ? address : &(Expr){.kind = EXPR_INVALID});
}

static void set_entry(Assembler *assembler, Command *command) {
    const Expr here = layout_here(&assembler->resolver);
    assembler->resolver.entry = expr_copy(assembler->arena, &here);
    assembler->resolver.entry_line = command->line;
}

// FOR count, statement
static void repeat_statement(Assembler *assembler, Command *command) {
    int32_t count = 0;
    if (command_read_number(command, INT32_MIN, INT32_MAX, &count) &&
        !command_accept(command, ',')) {
        command_reject(command, "needs a count, a comma and a statement");
    }
    loop_rest_of_statement(assembler, command, count > 0 ? (uint32_t)count : 0,
                           names_intern_string(&assembler->language.names, "for"));
}

static Name *member_name(Assembler *assembler, Command *command, const char *name) {
    const Progress *progress = assembler_state(assembler, &progress_kind);
    if (!name) {
        command_reject(command, "needs a name before it");
        return NULL;
    }
    if (progress->structures.count) {
        name =
            arena_printf(assembler->arena, "%s.%s", VECTOR_LAST(&progress->structures).name, name);
    }
    assembler->resolver.work += strlen(name);
    return names_intern_string(&assembler->language.names, name);
}

static void begin_structure(Assembler *assembler, Command *command) {
    Progress *progress = assembler_state(assembler, &progress_kind);
    const Name *name =
        member_name(assembler, command, command->label ? command->label->text : NULL);
    if (progress->structures.count) {
        setting_refuse(command, command->span, FEATURE_OTHER);
    }
    const OpenStructure open = {name ? name->text : "", command->span};
    progress->member_offset = 0;
    VECTOR_PUSH(assembler->arena, &progress->structures, open);
}

// RS defines a member, and ENDS the size.
static void add_member(Assembler *assembler, Command *command) {
    Progress *progress = assembler_state(assembler, &progress_kind);
    const bool is_end = command->directive->variant;
    if (progress->structures.count == 0) {
        (void)command_fail_unmatched(command, "STRUCT");
        return;
    }
    const char *label = command->label ? command->label->text : NULL;
    Name *name = member_name(assembler, command, is_end ? "sizeof" : label);
    Expr offset = expr_of_number(progress->member_offset);
    if (name) {
        equate_name(command, name, is_end ? command->span : command->label_span, SYMBOL_CONSTANT,
                    &offset);
    }
    int32_t size = 0;
    if (is_end) {
        progress->structures.count--;
    } else if (!command->failed &&
               command_number_at(command, 0, 0, INT32_MAX - progress->member_offset, &size)) {
        progress->member_offset += size;
    }
}

static void define_macro(Assembler *assembler, Command *command) {
    if (command->label && macro_named(&assembler->language, command->label)) {
        (void)report_error(assembler->diagnostics, command->label_span,
                           "zedasm does not support two macros of one name");
    }
    macro_define(assembler, command);
}

static void call_macro(Assembler *assembler, Command *command) {
    const SnippetList *written = arguments_split(&assembler->macros, command);
    SnippetList arguments = {0};
    for (size_t i = 0; i < written->count; i++) {
        VECTOR_PUSH(assembler->arena, &arguments,
                    snippet_keep(assembler->arena, written->items[i]));
    }
    (void)calls_begin(assembler, command, arguments);
}

// \0 is a macro's first argument, and `#` starts a comment.
static const Token *replace_argument(Assembler *assembler, Command *command, const Token *first,
                                     Text *text) {
    (void)command;
    const MacroCall *call = assembler->reader.frame->call;
    if (*first->text == '#') {
        *text = text_of("");
        return tokens_line_end(first);
    }
    const char *at_sign = first->kind == TOKEN_NAME ? strchr(first->name->text + 1, '@') : NULL;
    if (at_sign) { // As in `djnz@loop`.
        *text =
            text_of(arena_printf(assembler->arena, "%.*s %s", (int)(at_sign - first->name->text),
                                 first->name->text, at_sign));
        const Word *word =
            language_find(&assembler->language, arena_copy(assembler->arena, first->text,
                                                           (size_t)(at_sign - first->name->text)));
        return word_is_operation(word) ? first + 1 : first;
    }
    const Token *next = first + 1;
    const size_t length = first->sign == '\\' ? strspn(token_end(first), "0123456789") : 0;
    if (!call || length == 0 || strtoul(next->text, NULL, 10) >= call->arguments.count) {
        return first;
    }
    const Text value = call->arguments.items[strtoul(next->text, NULL, 10)].text;
    *text = text_of(arena_printf(assembler->arena, "%.*s%.*s", (int)value.length, value.start,
                                 (int)(next->length - length), next->text + length));
    return next + 1;
}

// `name{expression}` is the name with the value in decimal.
static const Token *replace_braces(Assembler *assembler, Command *command, const Token *first,
                                   Text *text) {
    const Token *close = first->sign == '{' ? tokens_operand_end(first + 1) : first;
    assembler->resolver.work += (size_t)(close - first) / 2;
    if (close == first || close->sign != '}') {
        return first;
    }
    Command inner = {.parser = command->parser,
                     .line = command->line,
                     .operation = names_intern_string(&assembler->language.names, "{}"),
                     .at = first + 1};
    *text = text_of(arena_printf(assembler->arena, "%d", command_integer_before(&inner, close)));
    return close + 1;
}

static void expand_statement(Assembler *assembler, Command *command) {
    Progress *progress = assembler_state(assembler, &progress_kind);
    if (!assembler->reader.main_path) {
        return; // The line stands for a -D option.
    }
    if (!progress->has_started) {
        Expr address = expr_of_number(PYZ80_FIRST_ADDRESS);
        layout_origin(&assembler->resolver, command->line, &address);
        progress->has_started = true;
    }
    (void)edit_each(assembler, command, command->start, tokens_line_end(command->start),
                    replace_argument);
    if (!reader_is_skipping(&assembler->reader)) {
        (void)edit_each(assembler, command, command->start, tokens_line_end(command->start),
                        replace_braces);
    }
}

// A label always has a colon, and may stand anywhere.
static const Token *find_label(Assembler *assembler, const Command *command, const Token *first) {
    (void)assembler;
    (void)command;
    const Token *end = first;
    while (end->kind != TOKEN_END && end->sign != ':' && (end == first || !end->blank_before)) {
        end++;
    }
    return end->sign == ':' ? end : first;
}

// name: EQU FOR count ... NEXT name
static void begin_loop(Assembler *assembler, Command *command) {
    const Directive *row = command->directive;
    const Snippet count = command_rest_of_line(command);
    const char *head = arena_printf(assembler->arena, " .rept %.*s, %s", (int)count.text.length,
                                    count.text.start, command->label ? command->label->text : "");
    if (edit_once(assembler, command, command->start, count.end, head)) {
        head_read(assembler, command);
    }
    command->directive = row;
    loop_counted(assembler, command);
}

// pyz80 takes DM for a part of the word ENDM, and so runs it instead of recording it.
static void check_recorded_directive(Assembler *assembler, const Command *command) {
    const Recording *recording = &assembler->reader.recording;
    if (recording->body && !recording->is_loop && command->operation &&
        text_is(text_of(command->operation->text), "dm")) {
        (void)report_warning(assembler->diagnostics, WARNING_DIALECT, command->span,
                             "pyz80 1.3 stores this string here, and not where the macro is "
                             "called; 'defm' gives the same in both");
    }
}

// COMET, the SAM's own assembler, spells INCLUDE as INC.
static bool includes_as_comet_does(const Command *command) {
    return command->mnemonic && instruction_is_one_of(command->mnemonic, "inc") &&
           *command->at->text == '"';
}

// Two directives are spelt as two words.
static void settle_head(Assembler *assembler, Command *command) {
    static const Directive loop = {"equ for", begin_loop, LOOP_FROM_ZERO, TOKENS(1),
                                   OPENS_BODY | OWNS_LABEL};

    if (command_runs(command, equate_define) && command_accept_word(command, "for")) {
        command->directive = &loop;
    } else if (command_runs(command, condition_else) && command_accept_word(command, "if")) {
        command->directive = language_find(&assembler->language, "elseif")->directive;
    } else if (includes_as_comet_does(command)) {
        command->mnemonic = NULL;
        command->directive = language_find(&assembler->language, "include")->directive;
    }
    command->first_operand = command->at;
    check_recorded_directive(assembler, command);
}

// A label may repeat a symbol that has its address already, which is how a source checks that.
static bool name_label(Assembler *assembler, Command *command) {
    Resolver *resolver = &assembler->resolver;
    if (command->label && command->label->text[0] == '@') {
        command->label = pyz80_define_local(assembler, command);
    } else if (command->label && !command_is(command, OWNS_LABEL) &&
               symbols_is_defined(resolver, command->label)) {
        Expr name = expr_of_name(command->label, command->label_span);
        Expr here = layout_here(resolver);
        Expr same = expr_of_operation(OP_EQUAL, &here, bind_expr(resolver, &name, command->line));
        same.positional = true;
        layout_assert(resolver, command->line, &same,
                      "the name is already defined, with another value");
        command->label = NULL;
    }
    return false;
}

// Any text may stand in defined(). Only a condition is settled before the later lines are known.
static Expr *read_defined(Assembler *assembler, const Token *open) {
    Parser *parser = &assembler->parser;
    const Token *close = tokens_operand_end(open + 1);
    assembler->resolver.work += (size_t)(close - open) / 2;
    if (close->sign != ')') {
        return NULL;
    }
    const Text text = snippet_between(open + 1, close).text;
    Name *name = names_intern(&assembler->language.names, text.start, text.length);
    parser_take_through(parser, close);
    const Word *operation = parser->request.operation->word;
    const bool is_condition =
        operation && operation->directive && (operation->directive->traits & CONTROLS_FLOW);
    Expr *answer = parser_leaf(parser, EXPR_VALUE);
    answer->value.number = is_condition ? symbols_is_defined(&assembler->resolver, name)
                                        : guess_about_name(&assembler->resolver, OP_EXISTS, name,
                                                           parser_last_span(parser));
    return answer;
}

static void condition(Assembler *assembler, Command *command) {
    condition_if(assembler, command);
    for (const Token *token = command->first_operand; !token_ends_statement(token); token++) {
        if (token_is_word(token, "defined") && token[1].sign == '(' &&
            token[2].kind == TOKEN_NAME && !VECTOR_LAST(&assembler->reader.conditions).trace) {
            dialect_watch_condition(assembler, command, token[2].name);
        }
    }
}

static Expr *read_value(Assembler *assembler, const Token *first) {
    if (first->kind == TOKEN_STRING && text_is(token_text(first), "\"\"")) { // This is COMET's.
        Expr *quote = parser_leaf(&assembler->parser, EXPR_VALUE);
        quote->value.number = '"';
        return quote;
    }
    if (token_is_word(first, "defined") && assembler->parser.at->sign == '(') {
        return read_defined(assembler, assembler->parser.at);
    }
    return first->kind == TOKEN_NAME && *first->text == '@' ? pyz80_read_local(assembler, first)
                                                            : NULL;
}

// In Python, -a**b is -(a**b).
static void raise_before_negating(const Command *command, Expr *expr) {
    (void)command;
    Expr *sign = expr->kind == EXPR_BINARY && expr->op == OP_REAL_POWER ? expr->left : NULL;
    if (sign && sign->kind == EXPR_UNARY && (sign->op == OP_NEGATE || sign->op == OP_COMPLEMENT)) {
        const Expr negation = *sign;
        *sign = *expr;
        sign->left = negation.left;
        *expr = negation;
        expr->left = sign;
    }
}

// An equate loses its fraction, as the operand of `|` does.
static void adjust_operands(Command *command, ExprList *operands) {
    dialect_visit_operands(command, operands, raise_before_negating);
    const bool is_equate = command_runs(command, equate_define);
    for (size_t i = 0; is_equate && i < operands->count; i++) {
        Expr *operand = operands->items[i];
        Expr *zero = parser_node(command->parser, EXPR_VALUE, operand->offset, operand->length);
        Expr *whole = parser_binary(command->parser, operand, OP_OR, zero);
        operands->items[i] = whole ? whole : operand;
    }
}

// clang-format off
static const Directive directives[] = {
    {"org",      set_origin,       0,     VALUES(1, 1), NOT_IN_TEST},
    {"if",       condition,      IF_TRUE, VALUES(1, 1), OPENS_CONDITION},
    {"dump",     pyz80_dump,       0,     VALUES(1, 2), NOT_IN_TEST},
    {"autoexec", set_entry,        0,     NOTHING,      NOT_IN_TEST},
    {"ds defs",  pyz80_reserve,    false, TOKENS(1),    0},
    {"align",    pyz80_reserve,    true,  TOKENS(1),    NOT_IN_TEST},
    {"mdat",     files_incbin,     0,     TOKENS(1),    EMITS},
    {"print",    message_display,  'd',   TOKENS(1),    0},
    {"for",      repeat_statement, 0,     TOKENS(1),    0},
    {"next",     macro_stray_end,  0,     TOKENS(0),    CLOSES_BODY | IGNORES_REST},
    {"macro",    define_macro,     0,     TOKENS(0),    OWNS_LABEL | OPENS_BODY},
    {"struct",   begin_structure,  0,     NOTHING,      OWNS_LABEL},
    {"rs",       add_member,       false, VALUES(1, 1), OWNS_LABEL},
    {"ends",     add_member,       true,  NOTHING,      0},
    {0},
};

static const ExpressionWord words[] = {
    {"\\", USAGE_BINARY, .op = OP_FLOORED_MODULO},
    {"**", USAGE_BINARY, .op = OP_REAL_POWER},
    {"//", USAGE_BINARY, .op = OP_FLOORED_DIVIDE},
    {0},
};

static const Level levels[OP_COUNT] = {
    [OP_REAL_POWER] = LEVEL_POWER, ORDERS(LEVEL_LOGICAL_AND), EQUALITIES(LEVEL_LOGICAL_AND),
};
// clang-format on

static Resemblance resemblance(const Evidence *evidence) {
    if (dialect_finds_use(evidence, "dump autoexec mdat", USED_UNKNOWN)) {
        return RESEMBLANCE_SIGN;
    }
    return evidence->facts[FACT_AT_NAME_REDEFINED] ? RESEMBLANCE_HINT : RESEMBLANCE_NONE;
}

static const DialectExtension extension = {
    .directives = {directives},
    .words = words,
    .expand_statement = expand_statement,
    .find_label = find_label,
    .settle_head = settle_head,
    .read_value = read_value,
    .complete_bytes = pyz80_complete_output,
    .call_macro = call_macro,
    .rewrite_statement = name_label,
    .adjust_operands = adjust_operands,
    .resemblance = resemblance,
};

const Dialect pyz80_dialect = {
    .name = "pyz80",
    .lexical = {.separators = "",
                .name_characters = "@",
                .escapes = &no_escapes,
                .slashes_divide = true,
                .strings_are_latin_1 = true},
    .expression = {.levels = levels,
                   .arithmetic = ARITHMETIC_REAL,
                   .drops_fractions = true,
                   .true_is_one = true,
                   .truncates = true},
    .operand = {.brackets_only_group = true, .refuses_fakes = true},
    .scope = {.ignores_case = true,
              .locals = LOCALS_NONE,
              .at_sign = AT_LETTER,
              .equates_may_repeat = true},
    .macro = {.pasting = PASTE_NEVER, .counter_is_shared = true, .counter_is_variable = true},
    .layout = {.space = SPACE_RESERVED},
    .extension = &extension,
};
