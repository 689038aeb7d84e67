#include "cli/zedasm/print.h"

#include "base/printable.h"
#include "cli/zedasm/outputs.h"
#include "cli/zedasm/save.h"
#include "diag/json.h"
#include "diag/text.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static bool wants_color(Choice choice) {
    if (choice != CHOICE_USUAL) {
        return choice == CHOICE_ON;
    }
    const char *no_color = getenv("NO_COLOR");
    const char *terminal = getenv("TERM");
    return !(no_color && *no_color) && !(terminal && strcmp(terminal, "dumb") == 0) &&
           isatty(STDERR_FILENO);
}

// A failure here has nowhere to be reported, and must not take the place of the exit status.
static void write_to_standard_error(const Buffer *text) {
    (void)signal(SIGPIPE, SIG_IGN);
    (void)fwrite(text->data, 1, text->size, stderr);
}

void print_diagnostics(const Options *options, const Diagnostics *diagnostics) {
    if (!diagnostics->list.count) {
        return;
    }
    Buffer text = {.arena = diagnostics->arena};
    if (options->json) {
        diagnostics_write_json(&text, diagnostics);
    } else {
        diagnostics_write_text(&text, diagnostics, wants_color(options->color));
    }
    write_to_standard_error(&text);
}

static bool standard_output_is_taken(const Options *options) {
    const char *const paths[] = {options->output, options->listing, options->symbols, options->deps,
                                 options->sld};
    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        if (outputs_is_standard_output(paths[i])) {
            return options->action == ACTION_ASSEMBLE;
        }
    }
    return false;
}

void print_text(const Options *options, const Buffer *text, Diagnostics *diagnostics) {
    if (!text->size) {
        return;
    }
    const bool is_diverted = standard_output_is_taken(options);
    Buffer shown = {.arena = diagnostics->arena};
    if (is_diverted && options->json) {
        diagnostics_write_json_remark(&shown, text->data, text->size);
    } else {
        printable_add_lines(&shown, text->data, text->size);
    }
    const SaveRequest request = {.path = "-", .data = shown.data, .size = shown.size};
    SaveFailure failure;
    if (is_diverted) {
        write_to_standard_error(&shown);
    } else if (!save_all(diagnostics->arena, &request, 1, NULL, 0, NULL, 0, &failure)) {
        report_error(diagnostics, NOWHERE, "%s", failure.message);
    }
}
