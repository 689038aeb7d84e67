// The Language Server Protocol's messages, on standard input and output, and its places.
#ifndef CLI_ZEDLSP_PROTOCOL_H
#define CLI_ZEDLSP_PROTOCOL_H

#include "base/arena.h"
#include "base/source.h"
#include "base/text.h"

#include <jansson.h>
#include <stdbool.h>

typedef enum {
    ERROR_PARSE = -32700,
    ERROR_INVALID_REQUEST = -32600,
    ERROR_UNKNOWN_METHOD = -32601,
    ERROR_NOT_INITIALIZED = -32002,
    ERROR_REQUEST_FAILED = -32803,
} ErrorCode;

// Both count from 0. A character is a unit of UTF-16, as the protocol has it.
typedef struct Position {
    uint32_t line;
    uint32_t character;
} Position;

// Returns false when the input has ended. `*message` is NULL if it was not JSON.
bool protocol_read(json_t **message);

// Each takes over the reference to its last argument.
void protocol_respond(json_t *id, json_t *result);
void protocol_notify(const char *method, json_t *parameters);
void protocol_fail(json_t *id, ErrorCode code, const char *message);

// Returns a member that is a string, or NULL.
const char *protocol_string(const json_t *object, const char *key);

// Makes a string of source text, which may not be valid UTF-8.
json_t *protocol_text(Arena *arena, Text text);

Position protocol_position(const json_t *position);

// Returns the offset of a position in a text. One past the end of its line is taken for that end.
size_t protocol_offset(Text text, Position position);

json_t *protocol_range(Position start, Position end);

// Takes a text without a line end.
Position protocol_position_after(Position start, Text text);

// These take a span as it was typed.
Position protocol_start_of(Span span);
Position protocol_end_of(Span span);
json_t *protocol_range_of(Span span);

// Returns NULL for a URI that names no file.
const char *protocol_path_of_uri(Arena *arena, const char *uri);
const char *protocol_uri_of_path(Arena *arena, const char *path);

#endif
