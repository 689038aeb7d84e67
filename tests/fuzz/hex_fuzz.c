// Feeds any bytes to zedrun's Intel HEX reader, which must load them where it says it has, or
// refuse them with a message that is safe to print.
#include "emu/load/program.h"

#include <ctype.h>
#include <stdlib.h>

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void require(bool condition) {
    if (!condition) {
        abort();
    }
}

static bool is_zero(const uint8_t *bytes, size_t size) {
    return size == 0 || (bytes[0] == 0 && memcmp(bytes, bytes + 1, size - 1) == 0);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    // Not from the arena, so that the sanitizer knows where the text ends.
    const FileContents file = {.data = calloc(size + FILE_SPARE_BYTES, 1), .size = size};
    require(file.data != NULL);
    memcpy(file.data, data, size);
    Arena arena = {0};
    uint8_t memory[Z80_MEMORY_SIZE] = {0};
    LoadedProgram program;
    LoadError error = {0};
    if (program_load_hex(&arena, file, memory, &program, &error)) {
        require(program.first <= program.last);
        require(is_zero(memory, program.first));
        require(is_zero(memory + program.last + 1, Z80_MEMORY_SIZE - 1 - (size_t)program.last));
    } else {
        require(error.message[0] != '\0');
        for (const char *at = error.message; *at; at++) {
            require(isprint((unsigned char)*at));
        }
    }
    arena_release(&arena);
    free(file.data);
    return 0;
}
