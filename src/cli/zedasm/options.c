#include "cli/zedasm/options.h"

#include "cli/zedasm/values.h"
#include "diag/suggest.h"

#include <ctype.h>
#include <getopt.h>
#include <stdlib.h>

// The last second of the year 9999, after which a date no longer has its usual shape.
#define LATEST_TIME UINT64_C(253402300799)

// Options without a letter, and what getopt_long returns for a file name.
enum {
    OPTION_OPERAND = 1,
    OPTION_DIALECT = UINT8_MAX + 1,
    OPTION_CPU,
    OPTION_LINK,
    OPTION_ORIGIN,
    OPTION_FILL,
    OPTION_ORDER,
    OPTION_MAX_SIZE,
    OPTION_PAD,
    OPTION_LOADER,
    OPTION_ALLOW_WRITE,
    OPTION_DEPS,
    OPTION_DEPS_MISSING,
    OPTION_SLD,
    OPTION_DEBUGGER,
    OPTION_DIAGNOSTICS,
    OPTION_COLOR,
    OPTION_TEST,
    OPTION_TEST_LIMIT,
    OPTION_TAP,
    OPTION_EXPLAIN,
    OPTION_VERSION,
};

// The '-' lets options follow files even under POSIXLY_CORRECT; the ':' leaves the errors to us.
static const char SHORT_OPTIONS[] = "-:o:f:l:s:I:D:W:h";

static const char *const ORDER_NAMES[] = {
    [ORDER_BY_ADDRESS] = "address", [ORDER_OF_SOURCE] = "source", NULL};

static const struct option LONG_OPTIONS[] = {
    {"dialect", required_argument, NULL, OPTION_DIALECT},
    {"cpu", required_argument, NULL, OPTION_CPU},
    {"link", no_argument, NULL, OPTION_LINK},
    {"origin", required_argument, NULL, OPTION_ORIGIN},
    {"output", required_argument, NULL, 'o'},
    {"format", required_argument, NULL, 'f'},
    {"fill", required_argument, NULL, OPTION_FILL},
    {"order", required_argument, NULL, OPTION_ORDER},
    {"max-size", required_argument, NULL, OPTION_MAX_SIZE},
    {"pad", optional_argument, NULL, OPTION_PAD},
    {"loader", no_argument, NULL, OPTION_LOADER},
    {"allow-write", required_argument, NULL, OPTION_ALLOW_WRITE},
    {"listing", required_argument, NULL, 'l'},
    {"symbols", required_argument, NULL, 's'},
    {"deps", required_argument, NULL, OPTION_DEPS},
    {"deps-missing", no_argument, NULL, OPTION_DEPS_MISSING},
    {"debugger", required_argument, NULL, OPTION_DEBUGGER},
    {"sld", required_argument, NULL, OPTION_SLD},
    {"diagnostics", required_argument, NULL, OPTION_DIAGNOSTICS},
    {"color", required_argument, NULL, OPTION_COLOR},
    {"test", no_argument, NULL, OPTION_TEST},
    {"test-limit", required_argument, NULL, OPTION_TEST_LIMIT},
    {"tap", no_argument, NULL, OPTION_TAP},
    {"explain", required_argument, NULL, OPTION_EXPLAIN},
    {"help", no_argument, NULL, 'h'},
    {"version", no_argument, NULL, OPTION_VERSION},
    {0},
};

static const char *const COLORINGS[] = {
    [CHOICE_USUAL] = "auto", [CHOICE_ON] = "always", [CHOICE_OFF] = "never", NULL};
static const char *const DIAGNOSTIC_FORMS[] = {[false] = "text", [true] = "json", NULL};

// Stands for the size of a plain --pad until --max-size is known.
static const uint32_t PAD_TO_MAX_SIZE = UINT32_MAX;

static void apply_option(Options *options, Diagnostics *diagnostics, int option, const char *text) {
    AssembleOptions *assemble = &options->assemble;
    Arena *arena = diagnostics->arena;
    switch (option) {
    case OPTION_OPERAND:
        VECTOR_PUSH(arena, &assemble->sources, text);
        break;
    case 'I':
        VECTOR_PUSH(arena, &assemble->include_folders, value_path(diagnostics, "-I", text));
        break;
    case 'D':
        VECTOR_PUSH(arena, &assemble->definitions, value_definition(diagnostics, text));
        break;
    case OPTION_DIALECT:
        assemble->dialect = value_dialect(diagnostics, text);
        break;
    case OPTION_CPU:
        assemble->cpu = (IsaCpu)value_choice(diagnostics, "--cpu", text, ISA_CPU_NAMES);
        break;
    case OPTION_LINK:
        assemble->link.has_modules = true;
        break;
    case OPTION_ORIGIN:
        value_origin(diagnostics, text, &assemble->link);
        break;
    case 'o':
        options->output = value_path(diagnostics, "--output", text);
        break;
    case 'f':
        options->format = value_format(diagnostics, text);
        break;
    case OPTION_FILL:
        assemble->has_fill = true;
        assemble->fill = (uint8_t)value_number(diagnostics, "--fill", text, 0, UINT8_MAX);
        break;
    case OPTION_ORDER:
        assemble->has_order = true;
        assemble->order = (ByteOrder)value_choice(diagnostics, "--order", text, ORDER_NAMES);
        break;
    case OPTION_MAX_SIZE:
        options->max_size = value_size(diagnostics, "--max-size", text);
        break;
    case OPTION_PAD:
        options->pad_size = text ? value_size(diagnostics, "--pad", text) : PAD_TO_MAX_SIZE;
        break;
    case OPTION_LOADER:
        options->loader = true;
        break;
    case OPTION_ALLOW_WRITE:
        VECTOR_PUSH(arena, &options->writable_folders,
                    value_path(diagnostics, "--allow-write", text));
        break;
    case 'l':
        options->listing = value_path(diagnostics, "--listing", text);
        break;
    case 's':
        options->symbols = value_path(diagnostics, "--symbols", text);
        break;
    case OPTION_DEPS:
        options->deps = value_path(diagnostics, "--deps", text);
        break;
    case OPTION_DEPS_MISSING:
        options->deps_missing = true;
        break;
    case OPTION_DEBUGGER:
        options->debugger = value_debugger(diagnostics, text);
        break;
    case OPTION_SLD:
        options->sld = value_path(diagnostics, "--sld", text);
        break;
    case 'W':
        value_warning(diagnostics, text, &assemble->warnings);
        break;
    case OPTION_DIAGNOSTICS:
        options->json = value_choice(diagnostics, "--diagnostics", text, DIAGNOSTIC_FORMS);
        break;
    case OPTION_COLOR:
        options->color = (Choice)value_choice(diagnostics, "--color", text, COLORINGS);
        break;
    case OPTION_TEST:
        options->run_tests = true;
        break;
    case OPTION_TEST_LIMIT:
        options->tests.limit = value_number(diagnostics, "--test-limit", text, 1, INT64_MAX);
        break;
    case OPTION_TAP:
        options->run_tests = options->tests.tap = true;
        break;
    case OPTION_EXPLAIN:
        options->action = ACTION_EXPLAIN;
        options->instruction = text;
        break;
    case OPTION_VERSION:
        options->action = ACTION_VERSION;
        break;
    default:
        options->action = ACTION_HELP;
        break;
    }
}

static void report_unknown_name(Diagnostics *diagnostics, const char *word) {
    const char *name = arena_copy(diagnostics->arena, word + 2, strcspn(word + 2, "="));
    Suggestion suggestion = suggestion_for(name);
    bool is_abbreviation = false;
    for (const struct option *known = LONG_OPTIONS; known->name; known++) {
        suggestion_offer(&suggestion, known->name, strlen(known->name));
        if (strncmp(known->name, name, strlen(name)) == 0) {
            is_abbreviation = true;
        }
    }
    Diagnostic *error = report_error(diagnostics, NOWHERE, "%s option '--%s'",
                                     is_abbreviation ? "ambiguous" : "unknown", name);
    if (suggestion.best) {
        report_note(diagnostics, error, NOWHERE, "did you mean '--%s'?", suggestion.best);
    }
}

// `word` is the last argument that getopt_long has finished with.
static void report_wrong_option(Diagnostics *diagnostics, int result, const char *word) {
    if (result == ':') {
        report_error(diagnostics, NOWHERE, "'%s' needs a value", word);
    } else if (optopt == 0) {
        report_unknown_name(diagnostics, word);
    } else if (optopt == 'h' || optopt > UINT8_MAX) {
        report_error(diagnostics, NOWHERE, "'%.*s' takes no value", (int)strcspn(word, "="), word);
    } else {
        report_error(diagnostics, NOWHERE, "unknown option '-%c'", optopt);
    }
}

static void settle_time(AssembleOptions *assemble, Diagnostics *diagnostics) {
    const char *text = getenv("SOURCE_DATE_EPOCH");
    if (!text || !*text) {
        assemble->time = time(NULL);
        return;
    }
    char *end = NULL;
    const uint64_t seconds = strtoull(text, &end, 10);
    assemble->time = (time_t)seconds;
    assemble->time_is_utc = true;
    if (!isdigit((unsigned char)*text) || *end || seconds > LATEST_TIME) {
        report_error(diagnostics, NOWHERE,
                     "SOURCE_DATE_EPOCH must be a number of seconds since 1970, not '%s'", text);
    }
}

static void settle_sizes(Options *options, Diagnostics *diagnostics) {
    if (options->pad_size == PAD_TO_MAX_SIZE) {
        options->pad_size = options->max_size;
        if (!options->max_size) {
            report_error(diagnostics, NOWHERE,
                         "--pad needs a size: add --max-size SIZE, or write --pad=SIZE");
        }
    } else if (options->max_size && options->pad_size > options->max_size) {
        report_error(diagnostics, NOWHERE, "the size for --pad is larger than --max-size");
    }
}

static bool makes_tape(const Options *options) {
    const Format *format = options->format ? options->format : format_by_extension(options->output);
    return format == format_by_name("tap");
}

static void settle_object(Options *options, Diagnostics *diagnostics) {
    const Format *format = options->format ? options->format : format_by_extension(options->output);
    LinkOptions *link = &options->assemble.link;
    link->makes_object = format == format_by_name("rel");
    const bool needs_addresses = link->has_origin || link->origins.count || options->run_tests ||
                                 options->max_size || options->pad_size;
    if (link->makes_object && needs_addresses) {
        report_error(diagnostics, NOWHERE,
                     "an object has no addresses yet; --origin, --max-size, --pad and --test are "
                     "for the run that links it");
    }
}

static void settle_assembly(Options *options, Diagnostics *diagnostics) {
    if (!options->assemble.sources.count) {
        report_error(diagnostics, NOWHERE, "no source file; try 'zedasm --help'");
    }
    if (options->loader && !makes_tape(options)) {
        report_error(diagnostics, NOWHERE, "--loader is for a tape: add -f tap, or -o NAME.tap");
    }
    if (options->deps_missing && !options->deps) {
        report_error(diagnostics, NOWHERE, "--deps-missing needs --deps");
    }
    if (options->tests.limit && !options->run_tests) {
        report_error(diagnostics, NOWHERE, "--test-limit needs --test");
    }
    settle_sizes(options, diagnostics);
    settle_object(options, diagnostics);
    settle_time(&options->assemble, diagnostics);
    if (options->debugger != DEBUGGER_NONE && !options->symbols) {
        report_error(diagnostics, NOWHERE,
                     "--debugger sets the format of a symbol file, so it needs -s");
    }
    options->assemble.keep_lines = options->listing || options->sld;
}

// An instruction that was not quoted arrives as several arguments.
static void settle_instruction(Options *options, Arena *arena) {
    const StringList *words = &options->assemble.sources;
    for (size_t i = 0; i < words->count; i++) {
        options->instruction = arena_printf(arena, "%s %s", options->instruction, words->items[i]);
    }
}

Options options_parse(Diagnostics *diagnostics, int argc, char **argv) {
    Options options = {.assemble.files = &disk_files};
    for (int option; (option = getopt_long(argc, argv, SHORT_OPTIONS, LONG_OPTIONS, NULL)) >= 0;) {
        if (option == ':' || option == '?') {
            report_wrong_option(diagnostics, option, argv[optind - 1]);
        } else {
            apply_option(&options, diagnostics, option, optarg);
        }
    }
    for (int i = optind; i < argc; i++) { // These come after "--".
        apply_option(&options, diagnostics, OPTION_OPERAND, argv[i]);
    }
    if (options.action == ACTION_EXPLAIN) {
        settle_instruction(&options, diagnostics->arena);
    } else if (options.action == ACTION_ASSEMBLE && !diagnostics->errors) {
        settle_assembly(&options, diagnostics);
    }
    return options;
}
