// A dialect answers the questions on which assemblers disagree. The zero value of each option is
// zedasm's own answer, so a dialect's file states only where its assembler differs. What cannot be
// said as data is in its DialectExtension (front/language.h).
#ifndef IR_DIALECT_H
#define IR_DIALECT_H

#include "base/compiler.h"
#include "ir/expr.h"

#include <stdbool.h>
#include <stdint.h>

// What a backslash does in a string.
typedef struct Escapes {
    const char *quotes;  // It is special between these quotes.
    const char *letters; // These may follow it, with `x` for hexadecimal digits.
    bool any_case;
    bool octal;       // Without this, the only number is \0.
    bool keeps_other; // Before any other character the backslash stays.
    bool escapes_map; // The character map leaves alone what follows a backslash.
} Escapes;

typedef struct LexicalOptions {
    const char *separators; // These part statements. NULL means a colon or a backslash.
    const char
        *name_characters; // Names hold these beside letters, digits, `_` and `.`. NULL means ?@$.
    const char *inner_characters; // A name may hold these, but not start with them.
    const Escapes *escapes;       // NULL means C's, between double quotes.
    bool comments_nest;
    bool braces_comment;
    bool slashes_divide;  // `//` is an operator, and starts no comment.
    bool blank_separates; // A blank is enough between complete statements.
    bool zero_starts_octal;
    uint8_t radix;               // .RADIX has given this base to plain numbers, unless it is 0.
    bool is_asxxxx;              // It has 0h1F and 0d31, 'A needs no closing quote, and 01$ is 1$.
    uint8_t at_radix;            // This is the base of @101, or AT_RADIX_FOLLOWS, or 0 for a name.
    bool dollar_may_start_name;  // $abc is a symbol if one has that name.
    bool hash_marks_value;       // #10 is ten.
    bool ampersand_needs_letter; // &b1 is binary, and `a&&h1` is `a & &h1`.
    bool blanks_group_digits;    // %1010 0101 is one number.
    bool separator_ends_comment; // The statement after it is assembled.
    bool strings_are_latin_1;    // A character up to U+00FF is one byte, even if the file is UTF-8.
    bool dollar_is_spacer;       // `row$size` is the name `rowsize`.
} LexicalOptions;

// The first digit is the highest of the base, so @F10 is sixteen.
enum { AT_RADIX_FOLLOWS = UINT8_MAX };

// How tightly an operator binds, loosest first. The grammar has a token for each level.
typedef enum SMALL {
    LEVEL_AS_IN_C,
    LEVEL_PREFIX_LOOSEST,
    LEVEL_LOGICAL_OR,
    LEVEL_LOGICAL_AND,
    LEVEL_OR,
    LEVEL_XOR,
    LEVEL_AND,
    LEVEL_PREFIX_LOOSE,
    LEVEL_EQUALITY,
    LEVEL_EQUALITY_FROM_RIGHT,
    LEVEL_ORDER,
    LEVEL_ORDER_FROM_RIGHT,
    LEVEL_EXTREMUM,
    LEVEL_SHIFT,
    LEVEL_SUM,
    LEVEL_PREFIX_SIGN,
    LEVEL_PRODUCT,
    LEVEL_BITWISE_TIGHT,
    LEVEL_POWER,
    LEVEL_TIGHTEST,
} Level;

typedef enum {
    ARITHMETIC_SIGNED_32,
    ARITHMETIC_SIGNED_64,
    ARITHMETIC_UNSIGNED_16,
    ARITHMETIC_REAL
} Arithmetic;

// What becomes of a shift count that is negative, or is 32 or more. Most assemblers leave that to
// the PC that they run on.
typedef enum SMALL {
    SHIFT_COUNT_EXACT, // A negative one is an error.
    SHIFT_COUNT_WRAPS,
    SHIFT_COUNT_WRAPS_AFTER_ONE, // A right shift goes one place, and the rest of its count wraps.
    SHIFT_COUNT_BOUNDED,         // It wraps above -32, and the result of any other such count is 0.
} ShiftCount;

typedef struct ExpressionOptions {
    const Level *levels; // There is one for each Operator. NULL means C's precedence.
    Arithmetic arithmetic;
    bool drops_fractions;   // Real arithmetic cuts a fraction off where it would otherwise round.
    bool dots_bind_tightly; // Operators such as `.and.` come before all others, from left to right.
    bool true_is_one;
    bool division_is_signed; // In 16 bits too, and a remainder has the sign of the quotient.
    bool shift_is_unsigned;
    bool division_is_unsigned;
    bool signs_take_bytes; // <x and >x are the bytes of x, and #(x) is a value, not memory.
    ShiftCount shift_count;
    bool characters_are_signed; // "\xFF" as a value is -1.
    bool logic_yields_operand;  // 2 || 3 is 2.
    bool braces_read_memory;
    bool nul_is_reserved; // Otherwise NUL is the operator only in conditions, and in a macro's
                          // equates.
    bool first_character_is_low; // 'AB' is 4241h.
    bool here_moves_with_items;  // In a list of data, $ is the address of the item.
    bool truncates;              // A value too large for its field is only a warning.
    bool addresses_carry_page;   // The bits above an address's 16 are its page, and go unremarked.
    bool conditions_look_ahead;
    bool only_characters_count;   // A string of more than one byte is no number.
    bool equality_is_approximate; // Numbers less than a millionth apart are equal.
    bool equates_keep_text;       // After `s equ "ab"`, `db s` is two bytes and not one number.
} ExpressionOptions;

// Which instructions may be given the operands of several.
typedef enum {
    LISTS_NONE,
    LISTS_STACK,        // push, pop, inc and dec
    LISTS_DOUBLE_COMMA, // Those, and any other after `,,`.
    LISTS_ALL,          // So `sub a,b` is two instructions.
} OperandLists;

// Whether a source starts in Intel's mnemonics.
typedef enum { INTEL_ON_REQUEST, INTEL_FOR_8080, INTEL_ALWAYS } IntelPolicy;

typedef struct OperandOptions {
    IntelPolicy intel;
    bool mixes_mnemonics; // Both makers' are known at once. The syntax only settles a shared name.
    OperandLists lists;
    bool pops_in_reverse;
    bool refuses_fakes;
    bool brackets_only_group;
    bool first_parenthesis_misleads; // Its assembler, or a version of it, reads (1)+2 as (3).
    bool restart_by_number;          // `rst 1` is `rst 8`.
    bool pointers_step;              // `ld a,(hl+)` is `ldi a,(hl)`.
    bool more_conditions;            // It has s and ns for the sign, and v and nv for overflow.
    bool reserves_half_registers;    // Symbols cannot be named hx and the like.
    const char *reserved_nicknames;  // Only these are registers even if a symbol is named so.
} OperandOptions;

// What `@` means before a name.
typedef enum {
    AT_OPTIONAL, // @name is outside every module, and answers to `name` if nothing else does.
    AT_GLOBAL,   // @name is `name` outside every module.
    AT_LETTER,   // It is part of the name like any other character.
    AT_LOCAL,    // @name is local to a macro expansion or to a turn of a loop.
} AtSign;

// What local labels belong to.
typedef enum {
    LOCALS_AFTER_LABEL, // The label before them, or a macro expansion.
    LOCALS_NONE,
    LOCALS_OPTIONAL,  // The label before them, but one that is unique is seen everywhere.
    LOCALS_IN_MODULE, // The last .MODULE.
    LOCALS_IN_FILE,   // A file or a macro expansion.
} Locals;

typedef struct ScopeOptions {
    bool ignores_case;
    bool prefers_exact_case;   // Even so, symbols that differ in case may both be defined.
    bool column_zero_is_label; // Even a mnemonic that stands alone there is one.
    bool labels_anywhere;      // A label may be indented and have no colon.
    bool labels_have_prefixes; // `>` lets one be indented, and `!` keeps the locals of the last.
    bool colon_separates;      // A statement with a label of its own may follow a label's colon.
    bool dot_marks_label;      // `.name` defines `name`.
    Locals locals;
    char local_prefix;             // '\0' means the dot.
    bool blocks_restart_locals;    // A PROC, a macro or a turn of a loop does as a label does.
    bool expansions_restore_label; // After a macro or a turn, locals belong to the label before it.
    bool macro_labels_are_local;
    AtSign at_sign;
    bool modules_are_flat;    // A module's names are module_name.
    bool modules_stand_apart; // The names of a module inside another have only its own prefix.
    bool modules_hide_outer;  // A name is looked for in the innermost module, and then outside all.
    bool equates_may_change;  // SET can change them.
    bool equates_may_repeat;  // They must have the same value each time.
    bool equate_starts_scope; // Local labels belong to it, as they would to a label.
    bool sizes_follow_nesting; // See resolve/layout/sizes.h.
} ScopeOptions;

// How a macro parameter may be marked off from the text around it.
typedef enum {
    PASTE_HASHES = 1 << 0,               // a##b
    PASTE_BRACES = 1 << 1,               // a{b}
    PASTE_BACKQUOTE = 1 << 2,            // a`b, in strings too
    PASTE_LEADING_AMPERSAND = 1 << 3,    // &b, where & cannot mean AND
    PASTE_AMPERSAND = 1 << 4,            // a&b, in strings too
    PASTE_UNDERSCORE = 1 << 5,           // a_b, and `a _ b`
    PASTE_IN_STRINGS = 1 << 6,           // No mark is needed in a string.
    PASTE_IN_NAMES = 1 << 7,             // No mark is needed inside a name.
    PASTE_LEADING_HASH = 1 << 8,         // #b, in strings too
    PASTE_REQUIRED = 1 << 9,             // A parameter without a mark stays as it is.
    PASTE_NEVER = 1 << 10,               // An empty set would mean PASTE_USUAL.
    PASTE_CAPITALS_IN_STRINGS = 1 << 15, // In a string, only a name in capitals is a parameter.
    PASTE_CAPITALS = 1 << 20, // An argument without quotes goes into a string in capitals.
    PASTE_USUAL = PASTE_HASHES | PASTE_BRACES | PASTE_BACKQUOTE | PASTE_LEADING_AMPERSAND,
} Pasting;

typedef struct MacroOptions {
    unsigned pasting;  // This is a set of Pasting.
    char default_sign; // Beside `=`, this gives a parameter its default.
    // This dialect is another mode of the same assembler, which needs no mark in a string.
    const char *sibling_pasting_in_strings;
    bool extra_arguments_allowed;
    bool dots_take_arguments; // A last parameter `...` allows any number of them.
    bool missing_stays_empty; // A missing argument is empty, even for ?name.
    bool percent_evaluates_argument;
    bool expansion_ends_conditions; // A macro may leave an IF open.
    bool counter_is_shared;         // An inner REPT leaves its counter changed for an outer one.
    bool counter_is_variable;       // The end of each turn adds the step to whatever it holds.
    bool parameters_are_inherited;  // They also apply in the macros and #defines that a macro uses.
    bool ifdef_ignores_symbols;     // -D then makes a text definition.
    bool defines_may_change;        // A second #define of a name is usual, and gets no warning.
    bool first_define_stays;        // A second #define of a name has no effect.
} MacroOptions;

// What becomes of DS without a fill value.
typedef enum {
    SPACE_FILLED_AMONG_CODE, // It is zeros, unless its ORG section has nothing else.
    SPACE_FILLED,
    SPACE_RESERVED, // It is a gap.
} SpacePolicy;

// Which addresses Intel HEX and S-records give to the bytes.
typedef enum {
    HEX_WHERE_STORED,
    HEX_FROM_ZERO, // They count from the first byte of the binary, as an EPROM's do.
    HEX_WHERE_RUN, // Each section is at its own address, wherever a binary stores it.
} HexAddresses;

typedef struct LayoutOptions {
    bool in_source_order; // ORG sets addresses, but not the place in a binary.
    SpacePolicy space;
    uint8_t fill;
    bool space_takes_fill;    // DS without a byte emits that of --fill.
    bool origin_label_is_new; // A label on an ORG line has the address that the ORG sets.
    HexAddresses hex_addresses;
    bool cuts_to_memory;        // An address or a saved block beyond the 64 KB is only a warning.
    bool snapshot_leaves_entry; // What a 48K snapshot has pushed stays in memory.
    bool blocks_take_values;    // A structure's DS takes a value, and holds it if it is a string.
} LayoutOptions;

typedef struct LinkRules {
    // It has M80's `name##`, ORG counts from the start of CSEG, and objects get six-letter names.
    bool is_microsoft;
    const char *first_section;  // A module starts in the section of this name, and not in CSEG.
    bool is_always_relocatable; // Its code has sections without --link too, and ORG moves none.
    bool undefined_is_external;
} LinkRules;

// Where an included file is looked for first. Every dialect looks in all the places in the end.
typedef struct SearchOptions {
    bool own_folder_last; // The working folder and the -I folders come before that of the source.
    bool brackets_put_own_folder_last; // For <name>, the -I folders and the working folder do.
    bool last_folder_first;            // The -I folders are searched backwards.
} SearchOptions;

typedef struct Dialect {
    const char *name;
    LexicalOptions lexical;
    ExpressionOptions expression;
    OperandOptions operand;
    ScopeOptions scope;
    MacroOptions macro;
    SearchOptions search;
    LayoutOptions layout;
    LinkRules link;
    const struct DialectExtension *extension;
} Dialect;

#endif
