#include "cli/zedasm/values.h"

#include "base/limits.h"
#include "base/number.h"
#include "dialect/dialects.h"

#include <ctype.h>
#include <inttypes.h>
#include <strings.h>

uint64_t value_number(Diagnostics *diagnostics, const char *option, const char *text,
                      uint64_t least, uint64_t most) {
    uint64_t value = 0;
    if (number_read(text, strlen(text), &value) && value >= least && value <= most) {
        return value;
    }
    report_error(diagnostics, NOWHERE,
                 "%s takes a number from %" PRIu64 " to %" PRIu64 ", not '%s'", option, least, most,
                 text);
    return least;
}

uint32_t value_size(Diagnostics *diagnostics, const char *option, const char *text) {
    uint32_t size = 0;
    if (number_read_size(text, LIMIT_IMAGE_SIZE, &size)) {
        return size;
    }
    report_error(diagnostics, NOWHERE,
                 "%s takes a size from 1 to %dM, such as 16384, 0x4000 or 16K, not '%s'", option,
                 LIMIT_IMAGE_SIZE / MEGABYTE, text);
    return LIMIT_IMAGE_SIZE;
}

static const char *list_of(Arena *arena, const char *const *names) {
    Buffer list = {.arena = arena};
    buffer_add_string(&list, names[0]);
    for (size_t i = 1; names[i]; i++) {
        buffer_printf(&list, "%s%s", names[i + 1] ? ", " : " or ", names[i]);
    }
    return buffer_string(&list);
}

size_t value_choice(Diagnostics *diagnostics, const char *option, const char *text,
                    const char *const *names) {
    for (size_t i = 0; names[i]; i++) {
        if (strcasecmp(text, names[i]) == 0) {
            return i;
        }
    }
    report_error(diagnostics, NOWHERE, "%s takes %s, not '%s'", option,
                 list_of(diagnostics->arena, names), text);
    return 0;
}

const Dialect *value_dialect(Diagnostics *diagnostics, const char *text) {
    const Dialect *dialect = dialect_named(text);
    if (dialect) {
        return dialect;
    }
    StringList names = {0};
    for (const Dialect *const *each = dialects; *each; each++) {
        VECTOR_PUSH(diagnostics->arena, &names, (*each)->name);
    }
    VECTOR_PUSH(diagnostics->arena, &names, NULL);
    return dialects[value_choice(diagnostics, "--dialect", text, names.items)];
}

DebuggerFormat value_debugger(Diagnostics *diagnostics, const char *text) {
    static const char *const names[] = {"cspect",     "zesarux", "openmsx", "mame", "winape",
                                        "emulicious", "wla",     "unreal",  NULL};
    static const DebuggerFormat formats[] = {DEBUGGER_CSPECT, DEBUGGER_ZESARUX, DEBUGGER_OPENMSX,
                                             DEBUGGER_MAME,   DEBUGGER_WINAPE,  DEBUGGER_WLA,
                                             DEBUGGER_WLA,    DEBUGGER_UNREAL};
    return formats[value_choice(diagnostics, "--debugger", text, names)];
}

const Format *value_format(Diagnostics *diagnostics, const char *text) {
    const Format *format = format_by_name(text);
    if (format) {
        return format;
    }
    StringList names = {0};
    for (format = FORMATS; format->name; format++) {
        VECTOR_PUSH(diagnostics->arena, &names, format->name);
    }
    VECTOR_PUSH(diagnostics->arena, &names, NULL);
    return &FORMATS[value_choice(diagnostics, "--format", text, names.items)];
}

const char *value_path(Diagnostics *diagnostics, const char *option, const char *text) {
    if (!*text) {
        report_error(diagnostics, NOWHERE, "the name given to %s is empty", option);
    }
    return text;
}

const char *value_definition(Diagnostics *diagnostics, const char *text) {
    size_t length = 0;
    while (text[length] &&
           (isalnum((unsigned char)text[length]) || strchr("_.?@$", text[length]))) {
        length++;
    }
    const bool has_name = length && !isdigit((unsigned char)text[0]) && text[0] != '$';
    if (!has_name || (text[length] && text[length] != '=') || strpbrk(text, "\r\n")) {
        report_error(diagnostics, NOWHERE, "-D takes NAME or NAME=VALUE, not '%s'", text);
    }
    return text;
}

void value_origin(Diagnostics *diagnostics, const char *text, LinkOptions *link) {
    const char *equals = strchr(text, '=');
    const bool has_name = equals && equals > text;
    const uint16_t address = (uint16_t)value_number(diagnostics, "--origin",
                                                    has_name ? equals + 1 : text, 0, UINT16_MAX);
    if (has_name) {
        const NamedOrigin origin = {arena_copy(diagnostics->arena, text, (size_t)(equals - text)),
                                    address};
        VECTOR_PUSH(diagnostics->arena, &link->origins, origin);
    } else {
        link->has_origin = true;
        link->origin = address;
    }
}

void value_warning(Diagnostics *diagnostics, const char *text, WarningSettings *settings) {
    if (warnings_apply(settings, text, strlen(text))) {
        return;
    }
    const char *names[WARNING_COUNT + 1] = {0};
    for (size_t i = 0; i < WARNING_COUNT; i++) {
        names[i] = warning_name((Warning)i);
    }
    Diagnostic *error = report_error(diagnostics, NOWHERE, "unknown warning in '-W%s'", text);
    report_note(diagnostics, error, NOWHERE, "a warning's name is %s",
                list_of(diagnostics->arena, names));
}
