// The default language. Its options are all zero but one, and it takes the rows that the other
// dialects mark as borrowed. These few it has in a form of its own.
#include "dialect/dialects.h"

// clang-format off
static const Directive directives[] = {
    {"str",              data_values,         DATA_MARKED_STRINGS,   VALUES(1, MANY), STORES_VALUES | COMMON_WORD},
    {"bank bankset",     setting_unsupported, FEATURE_BANKING,       TOKENS(0), UNSUPPORTED | COMMON_WORD},
    {0},
};
// clang-format on

const Dialect zedasm_dialect = {
    .name = "zedasm",
    .expression = {.equates_keep_text = true},
    .extension = &(const DialectExtension){.directives = {directives}, .borrows = true},
};
