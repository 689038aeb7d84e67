#include "cli/zedlsp/commands.h"

#include "base/buffer.h"
#include "base/encoding.h"
#include "cli/zedlsp/documents.h"
#include "host/path.h"

#include <string.h>

enum { DEEPEST_VARIABLE = 16, LONGEST_COMMAND = 1 << 16, MOST_REFERENCES = 1 << 16 };

// What is left of a Makefile after so many comparisons and copied bytes is passed over.
enum { MOST_WORK = 1 << 26, WORK_PER_EXPANDED_BYTE = 8 };

typedef struct Variable {
    Text name;
    const char *value;
} Variable;

typedef struct Makefile {
    Arena *arena;
    VECTOR(Variable) variables;
    const char *prerequisites; // These are of the rule whose recipe is being read.
    size_t references;
    size_t work;
} Makefile;

static Variable *variable_named(Makefile *makefile, Text name) {
    makefile->work += makefile->variables.count;
    for (size_t i = 0; i < makefile->variables.count; i++) {
        Variable *variable = &makefile->variables.items[i];
        if (text_equals(variable->name, name)) {
            return variable;
        }
    }
    return NULL;
}

// Only variables, `$<` and `$^` are known. A function such as $(wildcard ...) gives nothing.
static void expand(Makefile *makefile, Buffer *out, const char *text, size_t depth) {
    while (*text && out->size < LONGEST_COMMAND && makefile->work++ < MOST_WORK) {
        if (*text != '$' || !text[1]) {
            buffer_add_char(out, *text++);
            continue;
        }
        const bool is_bracketed = text[1] == '(' || text[1] == '{';
        const Text name =
            is_bracketed ? (Text){text + 2, strcspn(text + 2, ")}")} : (Text){text + 1, 1};
        const Variable *variable = variable_named(makefile, name);
        if (text_is(name, "<") || text_is(name, "^")) {
            const char *all = makefile->prerequisites;
            buffer_add(out, all, *name.start == '<' ? strcspn(all, " \t") : strlen(all));
        } else if (text_is(name, "@")) {
            buffer_add_string(out, "target");
        } else if (variable && depth < DEEPEST_VARIABLE &&
                   ++makefile->references < MOST_REFERENCES) {
            expand(makefile, out, variable->value, depth + 1);
        }
        text = is_bracketed && *text_end(name) ? text_end(name) + 1 : text_end(name);
    }
}

static const char *expanded(Makefile *makefile, const char *text) {
    Buffer out = {.arena = makefile->arena};
    expand(makefile, &out, text, 0);
    makefile->work += out.size * WORK_PER_EXPANDED_BYTE;
    return buffer_string(&out) + strspn(buffer_string(&out), " \t");
}

// Splits a line at its blanks as a shell would, up to a comment.
static StringList words_of(Arena *arena, const char *line) {
    StringList words = {0};
    for (line += strspn(line, " \t"); *line && *line != '#'; line += strspn(line, " \t")) {
        Buffer word = {.arena = arena};
        for (char quote = '\0'; *line && (quote || !strchr(" \t", *line)); line++) {
            if (quote ? *line == quote : strchr("\"'", *line) != NULL) {
                quote = (char)(quote ? '\0' : *line);
            } else {
                buffer_add_char(&word, *line);
            }
        }
        VECTOR_PUSH(arena, &words, buffer_string(&word));
    }
    return words;
}

static bool names_assembler(const char *word) {
    return strcmp(path_name(word + strspn(word, "@-+")), "zedasm") == 0;
}

// Returns the arguments of the zedasm command in a line, which end with the shell's command.
static StringList arguments_in(Arena *arena, StringList words) {
    StringList arguments = {0};
    size_t i = 0;
    while (i < words.count && !names_assembler(words.items[i])) {
        i++;
    }
    for (i++; i < words.count && !strchr(";&|<>", words.items[i][0]); i++) {
        VECTOR_PUSH(arena, &arguments, words.items[i]);
    }
    return arguments;
}

static void assign(Makefile *makefile, const char *line, const char *equals) {
    line += strspn(line, " ");
    const Text name = {line, strcspn(line, " \t:?+=")};
    const char kind = (char)(equals > line ? equals[-1] : ' ');
    const char *value = arena_copy(makefile->arena, equals + 1, strcspn(equals + 1, "#"));
    value += strspn(value, " \t");
    Variable *variable = variable_named(makefile, name);
    if (!variable) {
        VECTOR_PUSH(makefile->arena, &makefile->variables, ((Variable){name, value}));
    } else if (kind == '+') {
        variable->value =
            arena_printf(makefile->arena, "%.*s %s", LONGEST_COMMAND, variable->value, value);
        makefile->work += strlen(variable->value);
    } else if (kind != '?') {
        variable->value = value;
    }
}

// Returns the lines of a file, with those that end in a backslash joined to the next.
static StringList read_lines(Arena *arena, const char *folder, const char *name) {
    FileContents file =
        disk_files.read(&disk_files, arena, path_canonical(arena, folder, name), false);
    char *text =
        file.data ? encoding_normalise(arena, file.data, &file.size, NULL, &file.problem) : NULL;
    for (char *at = text; at && (at = strstr(at, "\\\n"));) {
        memset(at, ' ', 2);
    }
    StringList lines = {0};
    for (char *end = NULL; text && (end = strchr(text, '\n')); text = end + 1) {
        *end = '\0';
        VECTOR_PUSH(arena, &lines, text);
    }
    return lines;
}

static void add_command(Arena *arena, CommandList *commands, const char *folder,
                        StringList arguments) {
    if (arguments.count) {
        VECTOR_PUSH(arena, commands, ((BuildCommand){folder, arguments}));
    }
}

// A recipe may use a variable that is set below it, so those are read first.
static CommandList read_makefile(Arena *arena, const char *folder, const char *name) {
    const StringList lines = read_lines(arena, folder, name);
    Makefile makefile = {.arena = arena, .prerequisites = ""};
    for (size_t i = 0; i < lines.count && makefile.work < MOST_WORK; i++) {
        const char *equals = strchr(lines.items[i], '=');
        if (equals && !strchr("\t#", lines.items[i][0])) {
            assign(&makefile, lines.items[i], equals);
        }
    }
    CommandList commands = {0};
    for (size_t i = 0; i < lines.count && makefile.work < MOST_WORK; i++) {
        const char *line = lines.items[i];
        const char *colon = strchr(line, ':');
        if (*line == '\t') {
            add_command(arena, &commands, folder,
                        arguments_in(arena, words_of(arena, expanded(&makefile, line))));
        } else if (colon && !strchr(line, '=')) {
            makefile.prerequisites = expanded(&makefile, colon + 1);
        }
    }
    return commands;
}

static CommandList read_settings(Arena *arena, const char *folder) {
    const StringList lines = read_lines(arena, folder, ".zedlsp");
    CommandList commands = {0};
    for (size_t i = 0; i < lines.count; i++) {
        const StringList words = words_of(arena, lines.items[i]);
        const bool is_whole_command = words.count && names_assembler(words.items[0]);
        add_command(arena, &commands, folder,
                    is_whole_command ? arguments_in(arena, words) : words);
    }
    return commands;
}

CommandList commands_find(Arena *arena, const char *folder) {
    static const char *const makefiles[] = {"GNUmakefile", "makefile", "Makefile"};
    CommandList commands = {0};
    for (; folder && commands.count == 0; folder = path_parent(arena, folder)) {
        commands = read_settings(arena, folder);
        for (size_t i = 0; i < COUNT_OF(makefiles) && commands.count == 0; i++) {
            commands = read_makefile(arena, folder, makefiles[i]);
        }
    }
    return commands;
}
