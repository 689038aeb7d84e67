#include "front/language.h"

#include "front/directive/directive.h"
#include "front/instruction/mnemonics.h"
#include "front/value/strings.h"

#include <ctype.h>

typedef struct ShapeWord {
    const char *spellings;
    IsaShape shape;
} ShapeWord;

// clang-format off
static const ShapeWord registers[] = {
    {"a", SHAPE_A}, {"b", SHAPE_B}, {"c", SHAPE_C}, {"d", SHAPE_D}, {"e", SHAPE_E},
    {"h", SHAPE_H}, {"l", SHAPE_L}, {"f", SHAPE_F}, {"i", SHAPE_I}, {"r", SHAPE_R},
    {"ixh", SHAPE_IXH}, {"ixl", SHAPE_IXL}, {"iyh", SHAPE_IYH}, {"iyl", SHAPE_IYL},
    {"af", SHAPE_AF}, {"af'", SHAPE_AF_ALT}, {"bc", SHAPE_BC}, {"de", SHAPE_DE}, {"hl", SHAPE_HL},
    {"sp", SHAPE_SP}, {"ix", SHAPE_IX}, {"iy", SHAPE_IY},
    {"nz", SHAPE_NZ}, {"z", SHAPE_Z}, {"nc", SHAPE_NC},
    {"po", SHAPE_PO}, {"pe", SHAPE_PE}, {"p", SHAPE_P}, {"m", SHAPE_M},
};

static const ShapeWord nicknames[] = {
    {"hx xh ixu", SHAPE_IXH}, {"lx xl", SHAPE_IXL}, {"hy yh iyu", SHAPE_IYH}, {"ly yl", SHAPE_IYL},
};

static const ShapeWord more_conditions[] = {
    {"ns", SHAPE_P}, {"s", SHAPE_M}, {"nv", SHAPE_PO}, {"v", SHAPE_PE},
};

#define BINARY(operator)    USAGE_BINARY, .op = OP_##operator
#define PREFIX(operator)    USAGE_PREFIX, .op = OP_##operator
#define FUNCTION(operator)  USAGE_FUNCTION, .op = OP_##operator
#define FUNCTION2(operator) USAGE_FUNCTION2, .op = OP_##operator

static const ExpressionWord common_words[] = {
    {"**",              BINARY(POWER)},
    {"*",               BINARY(MULTIPLY)},
    {"/",               BINARY(DIVIDE)},
    {"% %% mod .mod.",  BINARY(MODULO)},
    {"+",               BINARY(ADD)},
    {"-",               BINARY(SUBTRACT)},
    {"<< shl .shl.",    BINARY(SHIFT_LEFT)},
    {">> shr .shr.",    BINARY(SHIFT_RIGHT)},
    {">>>",             BINARY(SHIFT_RIGHT_UNSIGNED)},
    {"..",              BINARY(JOIN)},
    {"<?",              BINARY(MINIMUM)},
    {">?",              BINARY(MAXIMUM)},
    {"< lt .lt.",       BINARY(LESS)},
    {"<= =< le .le.",   BINARY(LESS_OR_EQUAL)},
    {"> gt .gt.",       BINARY(GREATER)},
    {">= => ge .ge.",   BINARY(GREATER_OR_EQUAL)},
    {"== = eq .eq.",    BINARY(EQUAL)},
    {"!= <> >< ne .ne.", BINARY(NOT_EQUAL)},
    {"& and .and.",     BINARY(AND)},
    {"^ xor .xor.",     BINARY(XOR)},
    {"| or .or.",       BINARY(OR)},
    {"&&",              BINARY(LOGICAL_AND)},
    {"||",              BINARY(LOGICAL_OR)},
    {"not .not.",       PREFIX(COMPLEMENT)},
    {"high .high.",     PREFIX(HIGH)},
    {"low .low.",       PREFIX(LOW)},
    {"abs",             PREFIX(ABSOLUTE)},
    {"defined",         PREFIX(DEFINED)},
    {"hi msb",          FUNCTION(HIGH)},
    {"lo lsb",          FUNCTION(LOW)},
    {"peek",            FUNCTION(PEEK)},
    {"dpeek",           FUNCTION(DPEEK)},
    {"sizeof",          FUNCTION(SIZE_OF)},
    {"bank",            FUNCTION(PAGE_OF)},
    {"min",             FUNCTION2(MINIMUM)},
    {"max",             FUNCTION2(MAXIMUM)},
    {"tstates",         FUNCTION2(TSTATES)},
    {"round",           FUNCTION(ROUND)},
    {"floor",           FUNCTION(FLOOR)},
    {"ceil",            FUNCTION(CEILING)},
    {"sqrt",            FUNCTION(SQUARE_ROOT)},
    {"sin",             FUNCTION(SINE)},
    {"cos",             FUNCTION(COSINE)},
    {"tan",             FUNCTION(TANGENT)},
    {"asin",            FUNCTION(ARCSINE)},
    {"acos",            FUNCTION(ARCCOSINE)},
    {"atan",            FUNCTION(ARCTANGENT)},
    {"atan2",           FUNCTION2(ANGLE)},
    {"exp",             FUNCTION(EXPONENTIAL)},
    {"log",             FUNCTION(LOGARITHM)},
    {"log2",            FUNCTION(LOGARITHM_2)},
    {"log10",           FUNCTION(LOGARITHM_10)},
    {"pow",             FUNCTION2(REAL_POWER)},
    {"strlen",          USAGE_FUNCTION, .build = strings_length, .least = 1, .most = 1},
    {"substr",          USAGE_FUNCTION, .build = strings_part, .least = 2, .most = 3},
    {"digits",          USAGE_FUNCTION, .build = strings_digits, .least = 1, .most = 3},
    {"pi",              .usage = USAGE_PI},
    {"__date__",        .usage = USAGE_DATE},
    {"__time__",        .usage = USAGE_TIME},
    {"__line__",        .usage = USAGE_LINE},
    {"__zedasm__",      USAGE_NUMBER, .number = 1},
    {0},
};
// clang-format on

Word *language_word(Language *language, Name *name) {
    if (!name->word) {
        Word *word = ARENA_NEW(language->names.arena, Word);
        for (Name *other = NULL; (other = names_next_spelling(&language->names, name, other));) {
            other->word = word;
        }
    }
    return name->word;
}

Name *language_name(Language *language, const char *format, ...) {
    Buffer text = {.arena = language->names.arena};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&text, format, arguments);
    va_end(arguments);
    return names_intern_string(&language->names, buffer_string(&text));
}

const Word *language_find(Language *language, const char *spelling) {
    return names_intern_string(&language->names, spelling)->word;
}

Text language_next_spelling(const char **spellings) {
    // Words are so short that a call of strcspn would cost more than these loops.
    const char *at = *spellings;
    while (*at && *at != ' ') {
        at++;
    }
    const Text spelling = text_between(*spellings, at);
    while (*at == ' ') {
        at++;
    }
    *spellings = at;
    return spelling;
}

static Word *next_word(Language *language, const char **spellings) {
    const Text spelling = language_next_spelling(spellings);
    if (spelling.length == 0) {
        return NULL;
    }
    return language_word(language, names_intern(&language->names, spelling.start, spelling.length));
}

static void install_shapes(Language *language, const ShapeWord *rows, size_t count,
                           bool are_nicknames) {
    for (const ShapeWord *row = rows; row < rows + count; row++) {
        const char *spellings = row->spellings;
        for (Word *word = NULL; (word = next_word(language, &spellings));) {
            word->shape = row->shape;
            word->is_nickname = are_nicknames;
        }
    }
}

static void install_words(Language *language, const ExpressionWord *row, bool only_borrowed) {
    for (; row && row->spellings; row++) {
        const char *spellings = !only_borrowed || row->is_borrowed ? row->spellings : "";
        for (Word *word = NULL; (word = next_word(language, &spellings));) {
            word->expression = row;
        }
    }
}

// A row without a function takes a directive away.
static void install_directives(Language *language, const Directive *row, bool only_borrowed) {
    for (; row && row->spellings; row++) {
        const char *spellings = !only_borrowed || (row->traits & BORROWED) ? row->spellings : "";
        for (Word *word = NULL; (word = next_word(language, &spellings));) {
            word->directive = row->run ? row : NULL;
        }
    }
}

static bool is_among(Text spelling, const char *spellings) {
    while (*spellings) {
        if (text_equals(language_next_spelling(&spellings), spelling)) {
            return true;
        }
    }
    return false;
}

// The others stay known after a dot, where no source of that assembler can have a name.
static void keep_directives(Language *language, const char *kept) {
    for (const Directive *row = common_directives; kept && row->spellings; row++) {
        for (const char *spellings = row->spellings; *spellings;) {
            const Text spelling = language_next_spelling(&spellings);
            if (!isalpha((unsigned char)*spelling.start) || is_among(spelling, kept)) {
                continue;
            }
            const char *dotted =
                arena_printf(language->names.arena, ".%.*s", (int)spelling.length, spelling.start);
            names_intern(&language->names, spelling.start, spelling.length)->word->directive = NULL;
            next_word(language, &dotted)->directive = row;
        }
    }
}

static void install_extension(Language *language, const DialectExtension *extension,
                              bool only_borrowed) {
    install_words(language, extension->words, only_borrowed);
    for (size_t i = 0; i < MOST_DIALECT_TABLES; i++) {
        install_directives(language, extension->directives[i], only_borrowed);
    }
}

void language_start(Language *language, Arena *arena, const Dialect *dialect,
                    const Dialect *const *all, IsaCpu cpu) {
    language->selected = dialect;
    language->dialect = *dialect;
    language->names.arena = arena;
    lexer_start(&language->lexer, &language->names, &language->dialect.lexical);

    install_shapes(language, registers, COUNT_OF(registers), false);
    install_shapes(language, nicknames, COUNT_OF(nicknames),
                   !dialect->operand.reserves_half_registers);
    const char *reserved = dialect->operand.reserved_nicknames;
    for (Word *word = NULL; reserved && (word = next_word(language, &reserved));) {
        word->is_nickname = false;
    }
    if (dialect->operand.more_conditions) {
        install_shapes(language, more_conditions, COUNT_OF(more_conditions), false);
    }
    install_words(language, common_words, false);
    install_directives(language, common_directives, false);
    keep_directives(language, dialect->extension->common_directives);
    for (; dialect->extension->borrows && *all; all++) {
        install_extension(language, (*all)->extension, true);
    }
    install_extension(language, dialect->extension, false);
    mnemonics_start(language, cpu);
}

// Keywords are kept, and only emptied, so that a module costs no more memory than its own names.
static bool is_keyword(const Name *name) {
    const Word *word = name->word;
    return word && (word->mnemonic || word->directive || word->expression || word->shape);
}

void language_restart(Language *language, const Dialect *const *all, IsaCpu cpu) {
    Names *names = &language->names;
    names_keep_only(names, is_keyword);
    for (Name *name = NULL; (name = names_next(names, name));) {
        *name->word = (Word){.uses = name->word->uses};
        name->symbol = NULL;
    }
    language_start(language, names->arena, language->selected, all, cpu);
}
