#include "cli/zedasm/print.h"

#include "base/printable.h"
#include "cli/zedasm/outputs.h"
#include "cli/zedasm/save.h"
#include "diag/json.h"
#include "diag/text.h"
#include "host/terminal.h"
#include "host/write.h"

#include <stdlib.h>

static bool wants_color(Choice choice) {
    if (choice != CHOICE_USUAL) {
        return choice == CHOICE_ON;
    }
    const char *no_color = getenv("NO_COLOR");
    if (no_color && *no_color) {
        return false;
    }
    const char *terminal = getenv("TERM");
    if (terminal && strcmp(terminal, "dumb") == 0) {
        return false;
    }
    return standard_error_is_terminal();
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
    write_standard_error(text.data, text.size);
}

void print_out_of_memory(void) {
    static const char message[] = "error: out of memory\n";
    write_standard_error(message, sizeof message - 1);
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

static void print_to(const Options *options, const Buffer *text, bool is_diverted,
                     Diagnostics *diagnostics) {
    if (!text->size) {
        return;
    }
    Buffer shown = {.arena = diagnostics->arena};
    if (is_diverted && options->json) {
        diagnostics_write_json_remark(&shown, text->data, text->size);
    } else {
        printable_add_lines(&shown, text->data, text->size);
    }
    const SaveRequest request = {.path = "-", .data = shown.data, .size = shown.size};
    SaveFailure failure;
    if (is_diverted) {
        write_standard_error(shown.data, shown.size);
    } else if (!save_all(diagnostics->arena, &request, 1, NULL, 0, NULL, 0, &failure)) {
        report_error(diagnostics, NOWHERE, "%s", failure.message);
    }
}

void print_text(const Options *options, const Buffer *text, Diagnostics *diagnostics) {
    print_to(options, text, standard_output_is_taken(options), diagnostics);
}

void print_displayed(const Options *options, const Buffer *text, Diagnostics *diagnostics) {
    print_to(options, text, options->tests.tap || standard_output_is_taken(options), diagnostics);
}
