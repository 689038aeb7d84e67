// The directives that every dialect has, unless its own table says otherwise.
#include "front/directive/directive.h"
#include "resolve/symbol/scope.h"

// clang-format off
const Directive common_directives[] = {
    // spellings                  function         variant          operands         traits
    {"db defb byte defm dm text ascii", data_values, 1,             VALUES(1, MANY), STORES_VALUES},
    {"dw defw word",              data_values,     2,               VALUES(1, MANY), STORES_VALUES},
    {"d24 def3 d3",               data_values,     3,               VALUES(1, MANY), STORES_VALUES},
    {"dd defd dword defq defi",   data_values,     4,               VALUES(1, MANY), STORES_VALUES},
    {"dz defz asciz asciiz",      data_values,     1 | DATA_ZERO_AFTER, VALUES(1, MANY), STORES_VALUES},
    {"dc",                        data_values,     DATA_MARKED_STRINGS, VALUES(1, MANY), STORES_VALUES},
    {"ds defs block fill rmem",   space_block,     0,               VALUES(1, 2),    TAKES_SPACE},
    {"align",                     space_align,     0,               VALUES(0, 2),    NOT_IN_TEST | COMMON_WORD | ALIGNS},

    {"org",                       origin_set,      0,               VALUES(1, 2),    SETS_ORIGIN},
    {"phase disp textarea",       origin_phase,    0,               VALUES(1, 2),    NOT_IN_TEST},
    {"dephase unphase ent endt",  origin_dephase,  0,               NOTHING,         NOT_IN_TEST},

    {"equ",                       equate_define,   SYMBOL_CONSTANT, VALUES(1, 1),    ASSIGNS},
    {"defl set aset = :=",        equate_define,   SYMBOL_VARIABLE, VALUES(1, 1),    ASSIGNS},
    {"+=",                        equate_update,   OP_ADD,          VALUES(1, 1),    ASSIGNS},
    {"-=",                        equate_update,   OP_SUBTRACT,     VALUES(1, 1),    ASSIGNS},
    {"*=",                        equate_update,   OP_MULTIPLY,     VALUES(1, 1),    ASSIGNS | NOT_IN_TEST},

    {"if ift cond",               condition_if,    IF_TRUE,               VALUES(1, 1), OPENS_CONDITION},
    {"ifn ifnot iff ife",         condition_if,    IF_TRUE | IF_NOT,      VALUES(1, 1), OPENS_CONDITION},
    {"ifdef",                     condition_if,    IF_DEFINED,            NAMES(1, 1),  OPENS_CONDITION | NAME_FOLLOWS},
    {"ifndef",                    condition_if,    IF_DEFINED | IF_NOT,   NAMES(1, 1),  OPENS_CONDITION | NAME_FOLLOWS},
    {"ifb",                       condition_if,    IF_BLANK,              TOKENS(0),    OPENS_CONDITION},
    {"ifnb",                      condition_if,    IF_BLANK | IF_NOT,     TOKENS(0),    OPENS_CONDITION},
    {"ifidn",                     condition_if,    IF_IDENTICAL,          TOKENS(1),    OPENS_CONDITION},
    {"ifdif",                     condition_if,    IF_IDENTICAL | IF_NOT, TOKENS(1),    OPENS_CONDITION},
    {"ifeq",                      condition_if,    IF_EQUAL,              VALUES(1, 2), OPENS_CONDITION},
    {"ifne",                      condition_if,    IF_EQUAL | IF_NOT,     VALUES(1, 2), OPENS_CONDITION},
    {"iflt",                      condition_if,    IF_LESS,               VALUES(1, 2), OPENS_CONDITION},
    {"ifgt",                      condition_if,    IF_GREATER,            VALUES(1, 2), OPENS_CONDITION},
    {"else",                      condition_else,  IF_ALWAYS,             NOTHING,      CONTINUES_CONDITION},
    {"elseif elif",               condition_else,  IF_TRUE,               VALUES(1, 1), CONTINUES_CONDITION | PARSES_LATE},
    {"elifdef elseifdef",         condition_else,  IF_DEFINED,            NAMES(1, 1),  CONTINUES_CONDITION | PARSES_LATE | NAME_FOLLOWS},
    {"elifndef elseifndef",       condition_else,  IF_DEFINED | IF_NOT,   NAMES(1, 1),  CONTINUES_CONDITION | PARSES_LATE | NAME_FOLLOWS},
    {"endif endc",                condition_endif, 0,                     NOTHING,      CLOSES_CONDITION},

    {"macro",                     macro_define,    0,               TOKENS(0),       NAMES_LABEL | OWNS_LABEL | NAME_FOLLOWS | OPENS_BODY},
    {"local",                     macro_local,     0,               NAMES(1, MANY),  NAME_FOLLOWS},
    {"exitm exitmacro",           macro_exit,      0,               NOTHING,         0},
    {"rept dup",                  loop_counted,    LOOP_FROM_ZERO,  TOKENS(1),       OPENS_BODY},
    {"repeat",                    loop_counted,    LOOP_FROM_ONE,   TOKENS(1),       OPENS_BODY},
    {"while",                     loop_while,      0,               TOKENS(1),       OPENS_BODY},
    {"irp",                       loop_over_list,  0,               TOKENS(1),       OPENS_BODY | NAME_FOLLOWS},
    {"irpc",                      loop_over_characters, 0,          TOKENS(1),       OPENS_BODY | NAME_FOLLOWS},
    {"endm endmacro endr endrept endrep endrepeat edup enddup endw endwhile",
                                  macro_stray_end, 0,               NOTHING,         CLOSES_BODY},
    {"define",                    defines_define,  0,               TOKENS(1),       DEFINES_TEXT},
    {"undefine undef",            defines_undefine, 0,              NAMES(1, 1),     NAME_FOLLOWS},

    {"include",                   files_include,   INCLUDE_ALWAYS,  TOKENS(1),       0},
    {"incbin",                    files_incbin,    0,               TOKENS(1),       EMITS},
    {"end",                       files_end,       0,               VALUES(0, 1),    COMMON_WORD},
    {"output",                    output_begin,    0,               TOKENS(1),       NOT_IN_TEST | COMMON_WORD},

    {"module",                    scopes_module,   0,               NAMES(0, 1),     NAME_FOLLOWS | NOT_IN_TEST},
    {"endmodule endmod",          scopes_end,      SCOPE_MODULE,    NAMES(0, 1),     0},
    {"proc",                      scopes_procedure, 0,              NAMES(0, 1),     OWNS_LABEL | PARSES_LATE},
    {"endp endproc",              scopes_end,      SCOPE_PROCEDURE, NAMES(0, 1),     OWNS_LABEL},
    {"struct",                    structure_begin, 0,               TOKENS(0),       NAME_FOLLOWS | OWNS_LABEL},
    {"ends endstruct",            structure_end,   0,               NOTHING,         CLOSES_STRUCTURE},

    {"assert",                    message_assert,  0,               TOKENS(1),       0},
    {"error fail",                message_error,   0,               TOKENS(0),       COMMON_WORD},
    {"warning",                   message_warning, 0,               TOKENS(0),       COMMON_WORD},
    {"display",                   message_display, 'h',             TOKENS(1),       COMMON_WORD},

    {".test",                     test_begin,      0,               VALUES(1, 2),    NOT_IN_TEST},
    {".endtest",                  scopes_end,      SCOPE_TEST,      NAMES(0, 1),     0},
    {".expect",                   test_expect,     0,               VALUES(1, 1),    ONLY_IN_TEST},
    {".feed",                     test_traffic,    STATEMENT_FEED,  VALUES(2, MANY), ONLY_IN_TEST},
    {".expectout",                test_traffic,    STATEMENT_EXPECT_OUT, VALUES(1, MANY), ONLY_IN_TEST},

    {".dialect",                  setting_dialect, 0,               TOKENS(1),       NOT_IN_TEST},
    {"cpu",                       cpu_named,       0,               TOKENS(1),       COMMON_WORD},
    {"z80",                       cpu_zilog,       0,               TOKENS(0),       COMMON_WORD | IGNORES_REST},
    {".8080",                     cpu_intel,       0,               NOTHING,         0},
    {".z180",                     cpu_select,      CPU_Z180,        NOTHING,         0},
    {".z80n",                     cpu_select,      CPU_Z80N,        NOTHING,         0},
    {".r800",                     cpu_select,      CPU_R800,        NOTHING,         0},

    {"list",                      setting_listing, true,            TOKENS(0),       COMMON_WORD},
    {"nolist xlist",              setting_listing, false,           TOKENS(0),       0},
    {"title subttl subtitle",     setting_ignored, 0,               LINE(1),         COMMON_WORD},
    {"page",                      setting_ignored, 0,               TOKENS(0),       COMMON_WORD},
    {"aseg eject lall sall xall cref xcref sfcond lfcond tfcond",
                                  setting_ignored, 0,               TOKENS(0),       0},
    {"public global export xdef", setting_ignored, 0,               TOKENS(1),       NAME_FOLLOWS},

    {"extern extrn xref",         setting_external,    0,                  NAMES(1, MANY), NAME_FOLLOWS},
    {"cseg dseg",                 setting_unsupported, FEATURE_RELOCATION, TOKENS(0), UNSUPPORTED},
    {"common section area request", setting_unsupported, FEATURE_RELOCATION, TOKENS(1), UNSUPPORTED | COMMON_WORD},
    {".8085 .z280 .ez80",         setting_unsupported, FEATURE_OTHER_CPU,  TOKENS(0), UNSUPPORTED},
    {"shellexec",                 setting_unsupported, FEATURE_COMMAND,    TOKENS(1), UNSUPPORTED},
    {0},
};
// clang-format on
