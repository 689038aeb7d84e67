#include "cli/zedlsp/protocol.h"

#include "base/buffer.h"
#include "base/limits.h"
#include "base/number.h"
#include "base/printable.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum {
    LONGEST_HEADER = 256,
    LARGEST_MESSAGE = 4 * LIMIT_FILE_SIZE,
    FIRST_SURROGATE_PAIR = 0x10000
};

// Returns false at the end of the input, or for a length that leaves no way to find the next
// message.
static bool read_headers(size_t *length) {
    static const char name[] = "Content-Length:";
    char header[LONGEST_HEADER];
    bool has_length = false;
    while (fgets(header, sizeof header, stdin)) {
        if (strncasecmp(header, name, strlen(name)) == 0) {
            *length = strtoul(header + strlen(name), NULL, 10);
            has_length = true;
        } else if (has_length && (header[0] == '\r' || header[0] == '\n')) {
            return *length <= LARGEST_MESSAGE;
        }
    }
    return false;
}

bool protocol_read(json_t **message) {
    size_t length = 0;
    char *text = read_headers(&length) ? malloc(length + 1) : NULL;
    const bool is_whole = text && fread(text, 1, length, stdin) == length;
    *message = is_whole ? json_loadb(text, length, JSON_ALLOW_NUL, NULL) : NULL;
    free(text);
    return is_whole;
}

static void send_message(json_t *message) {
    char *text = message ? json_dumps(message, JSON_COMPACT) : NULL;
    if (text) {
        (void)printf("Content-Length: %zu\r\n\r\n%s", strlen(text), text);
        (void)fflush(stdout);
    }
    free(text);
    json_decref(message);
}

void protocol_respond(json_t *id, json_t *result) {
    send_message(json_pack("{ss sO so?}", "jsonrpc", "2.0", "id", id, "result", result));
}

void protocol_notify(const char *method, json_t *parameters) {
    send_message(json_pack("{ss ss so}", "jsonrpc", "2.0", "method", method, "params", parameters));
}

void protocol_fail(json_t *id, ErrorCode code, const char *message) {
    send_message(json_pack("{ss sO? s{si ss}}", "jsonrpc", "2.0", "id", id, "error", "code",
                           (int)code, "message", message));
}

const char *protocol_string(const json_t *object, const char *key) {
    return json_string_value(json_object_get(object, key));
}

json_t *protocol_text(Arena *arena, Text text) {
    Buffer shown = {.arena = arena};
    printable_add_lines(&shown, text.start, text.length);
    return json_string(buffer_string(&shown));
}

static uint32_t count_of(const json_t *object, const char *key) {
    const json_int_t value = json_integer_value(json_object_get(object, key));
    if (value < 0) {
        return 0;
    }
    return value > UINT32_MAX ? UINT32_MAX : (uint32_t)value;
}

Position protocol_position(const json_t *position) {
    return (Position){count_of(position, "line"), count_of(position, "character")};
}

static uint32_t units_of(Glyph glyph) {
    return glyph.code >= FIRST_SURROGATE_PAIR ? 2 : 1;
}

static bool is_line_end(char character) {
    return character == '\n' || character == '\r';
}

size_t protocol_offset(Text text, Position position) {
    size_t at = 0;
    for (uint32_t line = 0; line < position.line && at < text.length; at++) {
        const bool is_half =
            text.start[at] == '\r' && at + 1 < text.length && text.start[at + 1] == '\n';
        if (is_line_end(text.start[at]) && !is_half) {
            line++;
        }
    }
    for (uint32_t units = 0;
         units < position.character && at < text.length && !is_line_end(text.start[at]);) {
        const Glyph glyph = printable_glyph(text.start + at, text.length - at);
        at += glyph.size;
        units += units_of(glyph);
    }
    return at;
}

static json_t *position_object(Position position) {
    return json_pack("{sI sI}", "line", (json_int_t)position.line, "character",
                     (json_int_t)position.character);
}

json_t *protocol_range(Position start, Position end) {
    return json_pack("{so so}", "start", position_object(start), "end", position_object(end));
}

Position protocol_position_after(Position start, Text text) {
    for (size_t at = 0; at < text.length;) {
        const Glyph glyph = printable_glyph(text.start + at, text.length - at);
        at += glyph.size;
        start.character += units_of(glyph);
    }
    return start;
}

static Position position_at(const Line *line, size_t offset) {
    const char *line_end = memchr(line->text, '\n', offset);
    Position position = {line->number - 1, 0};
    // The reader starts a line after its form feeds.
    for (const char *at = line->text; at > line->origin->file->text && at[-1] == '\f'; at--) {
        position.character++;
    }
    return protocol_position_after(
        position, text_between(line->text, line_end ? line_end : line->text + offset));
}

Position protocol_start_of(Span span) {
    return position_at(span.line, span.offset);
}

Position protocol_end_of(Span span) {
    return position_at(span.line, (size_t)span.offset + span.length);
}

json_t *protocol_range_of(Span span) {
    return protocol_range(protocol_start_of(span), protocol_end_of(span));
}

const char *protocol_path_of_uri(Arena *arena, const char *uri) {
    const char *at = uri && text_starts_with(text_of(uri), "file://")
                         ? strchr(uri + strlen("file://"), '/')
                         : NULL;
    if (!at) {
        return NULL;
    }
    Buffer path = {.arena = arena};
    for (; *at; at++) {
        if (*at == '%' && number_hex_length(at + 1) >= 2) {
            buffer_add_byte(&path, (uint8_t)(number_digit(at[1]) << 4 | number_digit(at[2])));
            at += 2;
        } else {
            buffer_add_char(&path, *at);
        }
    }
    return buffer_string(&path);
}

const char *protocol_uri_of_path(Arena *arena, const char *path) {
    Buffer uri = {.arena = arena};
    buffer_add_string(&uri, "file://");
    for (; *path; path++) {
        if (isalnum((uint8_t)*path) || strchr("/-._~", *path)) {
            buffer_add_char(&uri, *path);
        } else {
            buffer_add_char(&uri, '%');
            buffer_add_hex(&uri, (uint8_t)*path, 2);
        }
    }
    return buffer_string(&uri);
}
