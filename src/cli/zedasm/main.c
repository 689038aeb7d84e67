// The zedasm command assembles, builds every output in memory, runs the tests, and only then saves.
// A failure at any step therefore leaves the files of the last good run as they were. Whatever goes
// wrong on the way is a diagnostic, and all are printed together at the end.
#include "cli/version.h"
#include "cli/zedasm/debug_files.h"
#include "cli/zedasm/explain.h"
#include "cli/zedasm/options.h"
#include "cli/zedasm/outputs.h"
#include "cli/zedasm/print.h"
#include "cli/zedasm/save.h"
#include "host/terminal.h"
#include "output/debug/debuggers.h"
#include "output/debug/deps.h"
#include "output/debug/sld.h"
#include "output/debug/symbols.h"
#include "output/format/writers.h"
#include "output/listing/listing.h"

#include <strings.h>

typedef enum { STATUS_SUCCESS, STATUS_FAILURE, STATUS_USAGE } Status;

typedef struct Invocation {
    Arena *arena;
    int argc;
    char **argv;
    Status status;
} Invocation;

typedef struct Job {
    Arena *arena;
    const Options *options;
    Assembly *assembly;
    Profile *profile; // The tests fill this in for the listing.
    OutputFiles files;
} Job;

static bool has_failed(const Job *job) {
    return job->assembly->diagnostics.errors > 0;
}

// The result is valid until the next file is added.
static Buffer *add_file(Job *job, const char *path) {
    const OutputFile file = {.path = path, .contents.arena = job->arena};
    VECTOR_PUSH(job->arena, &job->files, file);
    return &VECTOR_LAST(&job->files).contents;
}

static void add_deps(Job *job, StringList targets) {
    const char *unspellable =
        deps_write(add_file(job, job->options->deps), &targets, &job->assembly->program.inputs);
    if (unspellable) {
        report_error(&job->assembly->diagnostics, NOWHERE,
                     "--deps cannot name '%s' in a way that make understands", unspellable);
    }
}

static void build_files(Job *job) {
    const Options *options = job->options;
    job->files = outputs_build(job->arena, options, job->assembly);
    if (options->deps) {
        add_deps(job, outputs_targets(job->arena, options, &job->assembly->program, &job->files));
    }
    debug_files_build(job->arena, options, job->assembly, &job->files);
    if (options->debugger != DEBUGGER_NONE) {
        debugger_symbols_write(add_file(job, options->symbols), &job->assembly->program,
                               options->debugger);
    } else if (options->symbols) {
        symbols_write(add_file(job, options->symbols), &job->assembly->program);
    }
    if (options->sld) {
        sld_write(add_file(job, options->sld), &job->assembly->program,
                  &job->assembly->diagnostics);
    }
}

static void run_tests(Job *job, Buffer *report) {
    TestOptions tests = job->options->tests;
    if (job->options->listing) {
        tests.profile = job->profile = ARENA_NEW(job->arena, Profile);
    }
    // A failed test is a diagnostic too.
    (void)test_run_all(job->arena, job->assembly, &tests, report);
}

static void add_listing(Job *job) {
    const char *extension = writer_split_name(job->options->listing).extension;
    const bool is_html = strcasecmp(extension, ".html") == 0 || strcasecmp(extension, ".htm") == 0;
    Buffer *out = add_file(job, job->options->listing);
    const Assembly *assembly = job->assembly;
    if (is_html) {
        listing_write_html(out, &assembly->program, &assembly->diagnostics, job->profile);
    } else {
        listing_write_text(out, &assembly->program, &assembly->diagnostics, job->profile);
    }
}

// An assembly that stopped early has not read all the sources, but they must not be overwritten
// either.
static StringList protected_files(const Job *job) {
    const StringList *const lists[] = {&job->assembly->program.inputs,
                                       &job->options->assemble.sources};
    StringList all = {0};
    for (size_t list = 0; list < COUNT_OF(lists); list++) {
        for (size_t i = 0; i < lists[list]->count; i++) {
            VECTOR_PUSH(job->arena, &all, lists[list]->items[i]);
        }
    }
    return all;
}

static const OutputFile *fail_to_save(const Job *job, const OutputFile *file, const char *message) {
    Diagnostics *diagnostics = &job->assembly->diagnostics;
    diagnostics->stopped = false; // A fatal error in the source must not hide this one.
    (void)report_error(diagnostics, file->span, "%s", message);
    return file;
}

// Saves all of them or none, and returns the one at fault or NULL.
static const OutputFile *save_files(const Job *job) {
    SaveRequest *requests = ARENA_ARRAY(job->arena, SaveRequest, job->files.count);
    for (size_t i = 0; i < job->files.count; i++) {
        const OutputFile *file = &job->files.items[i];
        requests[i] = (SaveRequest){file->path, file->contents.data, file->contents.size,
                                    file->named_by_source};
        // A symbol file is meant to be included, so an old one does look like a source.
        if (file->path != job->options->symbols && outputs_would_replace_source(job->arena, file)) {
            return fail_to_save(job, file,
                                arena_printf(job->arena,
                                             "cannot write '%s': it is a source or an input file; "
                                             "remove it first if it is to go",
                                             file->path));
        }
    }
    const StringList inputs = protected_files(job);
    const StringList *folders = &job->options->writable_folders;
    SaveFailure failure;
    if (save_all(job->arena, requests, job->files.count, inputs.items, inputs.count, folders->items,
                 folders->count, &failure)) {
        return NULL;
    }
    return fail_to_save(job, &job->files.items[failure.request], failure.message);
}

// After an error only the listing is written, since it shows the error in its place.
static void save(Job *job) {
    const char *listing = job->options->listing;
    if (!has_failed(job)) {
        if (listing) {
            add_listing(job);
        }
        const OutputFile *culprit = save_files(job);
        if (!culprit || culprit->path == listing || outputs_is_standard_output(listing)) {
            return;
        }
    }
    if (listing) {
        job->files.count = 0;
        add_listing(job);
        (void)save_files(job);
    }
}

// Without the missing files nothing else can be trusted, so the rule is all that is written.
static Diagnostics save_rule_alone(Job *job) {
    const Options *options = job->options;
    job->assembly->diagnostics = (Diagnostics){.arena = job->arena};
    Program *program = &job->assembly->program;
    for (size_t i = 0; i < program->missing_inputs.count; i++) {
        VECTOR_PUSH(job->arena, &program->inputs, program->missing_inputs.items[i]);
    }
    const OutputFiles planned = outputs_plan(job->arena, options, program);
    add_deps(job, outputs_targets(job->arena, options, program, &planned));
    if (!has_failed(job)) {
        (void)save_files(job);
    }
    return job->assembly->diagnostics;
}

static Diagnostics assemble_and_save(Arena *arena, const Options *options) {
    Job job = {.arena = arena, .options = options, .assembly = assemble(arena, &options->assemble)};
    if (!job.assembly) {
        arena_fail(arena);
    }
    if (options->deps_missing && job.assembly->program.missing_inputs.count) {
        return save_rule_alone(&job);
    }
    Diagnostics *diagnostics = &job.assembly->diagnostics;
    print_displayed(options, &job.assembly->program.displayed, diagnostics);
    if (!has_failed(&job)) {
        build_files(&job);
    }
    if (!has_failed(&job) && options->run_tests) {
        Buffer report = {.arena = arena};
        run_tests(&job, &report);
        print_text(options, &report, diagnostics);
    }
    save(&job);
    return *diagnostics;
}

static Diagnostics perform_action(Arena *arena, const Options *options) {
    Diagnostics diagnostics = {.arena = arena};
    Buffer text = {.arena = arena};
    switch (options->action) {
    case ACTION_ASSEMBLE:
        return assemble_and_save(arena, options);
    case ACTION_EXPLAIN:
        diagnostics = explain_instruction(&text, options);
        break;
    case ACTION_HELP:
        buffer_add_string(&text, ZEDASM_HELP);
        break;
    case ACTION_VERSION:
        buffer_add_string(&text, "zedasm " ZEDASM_VERSION "\n");
        break;
    }
    print_text(options, &text, &diagnostics);
    return diagnostics;
}

static void run(void *context) {
    Invocation *invocation = context;
    Diagnostics diagnostics = {.arena = invocation->arena};
    const Options options = options_parse(&diagnostics, invocation->argc, invocation->argv);
    if (diagnostics.errors) {
        invocation->status = STATUS_USAGE;
    } else {
        diagnostics = perform_action(invocation->arena, &options);
        invocation->status = diagnostics.errors ? STATUS_FAILURE : STATUS_SUCCESS;
    }
    print_diagnostics(&options, &diagnostics);
}

int main(int argc, char **argv) {
    terminal_prepare_streams();
    Arena arena = {0};
    Invocation invocation = {.arena = &arena, .argc = argc, .argv = argv};
    if (!arena_try(&arena, run, &invocation)) {
        print_out_of_memory();
        invocation.status = STATUS_FAILURE;
    }
    arena_release(&arena);
    return (int)invocation.status;
}
