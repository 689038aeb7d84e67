// The text goes through the real assembler, so it may use any spelling that a source may. If that
// fails, it is tried again with a 0 for each placeholder of the data sheet, such as n or d.
#include "cli/zedasm/explain.h"

#include "front/instruction/mnemonics.h"
#include "isa/describe.h"
#include "isa/intel.h"

#include <ctype.h>

static const char BLANKS[] = " \t";
static const char PATH[] = "<instruction>";

// Lists of words, each between spaces.
static const char KEYWORDS[] = " a b c d e f h l i r af bc de hl sp ix iy ixh ixl iyh iyl"
                               " ixu iyu xh xl yh yl hx lx hy ly z nz nc po pe p m psw ";
static const char REGISTER_PLACEHOLDERS[] = " r rr rp dd ss qq pp cc jj s ";
static const char VALUES_NAMED_LIKE_KEYWORDS[] = " bit/b res/b set/b rst/p im/m ";
static const char RELATIVE_JUMPS[] = " jr djnz ";

static FileContents read_instruction(const FileSystem *files, Arena *arena, const char *path,
                                     bool trusted) {
    (void)trusted;
    if (strcmp(path, PATH) != 0) {
        return (FileContents){.missing = true, .problem = "--explain reads no files"};
    }
    // The text is indented, so that the mnemonic is not taken for a label.
    const size_t size = strlen(files->context) + 1;
    char *data = arena_alloc(arena, size + FILE_SPARE_BYTES);
    data[0] = ' ';
    memcpy(data + 1, files->context, size);
    return (FileContents){.data = data, .size = size};
}

static StringList list_nothing(const FileSystem *files, Arena *arena, const char *folder) {
    (void)files;
    (void)arena;
    (void)folder;

    return (StringList){0};
}

static Assembly *assemble_text(Arena *arena, const Options *options, const char *text) {
    const FileSystem files = {read_instruction, list_nothing, text};
    AssembleOptions from_memory = options->assemble;
    from_memory.files = &files;
    from_memory.sources = (StringList){0};
    VECTOR_PUSH(arena, &from_memory.sources, PATH);
    Assembly *assembly = assemble(arena, &from_memory);
    if (!assembly) {
        arena_fail(arena);
    }
    return assembly;
}

static bool is_listed(Arena *arena, const char *list, const char *word) {
    return strstr(list, arena_printf(arena, " %s ", word)) != NULL;
}

// Returns the name or number that starts `text`, in lower case.
static const char *first_word(Arena *arena, const char *text) {
    Buffer word = {.arena = arena};
    for (; isalnum((unsigned char)*text) || (*text && strchr("_.$#", *text)); text++) {
        buffer_add_char(&word, (char)tolower((unsigned char)*text));
    }
    return buffer_string(&word);
}

typedef struct Substitution {
    const char *text;
    bool has_register_placeholder;
} Substitution;

// `previous` is the last character before the word that is not a blank.
static bool is_placeholder(Arena *arena, const char *name, char previous, const char *word) {
    if (is_listed(arena, RELATIVE_JUMPS, name)) {
        // We have no address to jump from, so even a number stands for any target.
        return *word && (strcmp(word, "e") == 0 || !is_listed(arena, KEYWORDS, word));
    }
    if (!isalpha((unsigned char)*word) && *word != '_' && *word != '.') {
        return false;
    }
    const char *first_operand = arena_printf(arena, "%s/%s", name, word);
    const bool is_displacement = previous == '+' || previous == '-';
    if (is_displacement || !is_listed(arena, KEYWORDS, word)) {
        return true;
    }
    // The data sheet's `bit b,r` has a value where a source would have a register.
    return !previous && is_listed(arena, VALUES_NAMED_LIKE_KEYWORDS, first_operand);
}

static Substitution zero_placeholders(Arena *arena, const char *name, const char *operands) {
    Buffer text = {.arena = arena};
    buffer_add_string(&text, name);
    bool has_register_placeholder = false;
    char previous = '\0';
    for (const char *at = operands; *at;) {
        const char *word = first_word(arena, at);
        const size_t length = *word ? strlen(word) : 1;
        if (is_listed(arena, REGISTER_PLACEHOLDERS, word)) {
            has_register_placeholder = true;
        }
        if (is_placeholder(arena, name, previous, word)) {
            buffer_add_char(&text, '0');
        } else {
            buffer_add(&text, at, length);
        }
        if (!strchr(BLANKS, *at)) {
            previous = *at;
        }
        at += length;
    }
    return (Substitution){buffer_string(&text), has_register_placeholder};
}

// A dialect's made-up instruction stands for several.
static Diagnostics describe_all(Buffer *out, Assembly *assembly, bool with_values) {
    for (const Statement *at = assembly->program.statements; at; at = at->next) {
        if (at->kind == STATEMENT_INSTRUCTION) {
            buffer_add_string(out, out->size ? "\n" : "");
            isa_describe_encoding(out, at->encoding, with_values ? at->bytes : NULL);
        }
    }
    if (!out->size) {
        report_error(&assembly->diagnostics, NOWHERE,
                     "--explain takes a Z80 instruction, such as 'adc hl,bc' or 'adc'");
    }
    return assembly->diagnostics;
}

static bool takes_memory_as_value(const Diagnostics *diagnostics) {
    return diagnostics->list.count && diagnostics->list.items[0]->warning == WARNING_PARENTHESES;
}

// A name that both makers use is Zilog's, unless the dialect starts with Intel's.
static const IntelForm *intel_meaning(const AssembleOptions *options, const char *name) {
    const bool starts_intel =
        options->dialect && mnemonics_first_syntax(options->dialect, options->cpu) == SYNTAX_INTEL;
    return starts_intel || !isa_mnemonic(CPU_Z80, name) ? intel_form(name) : NULL;
}

static Diagnostics explain_intel(Buffer *out, const Options *options, const IntelForm *form,
                                 const char *operands) {
    Arena *arena = out->arena;
    const Substitution zeroed = zero_placeholders(arena, form->mnemonic, operands);
    Assembly *exact = assemble_text(arena, options,
                                    arena_printf(arena, ".8080\n %s%s", form->mnemonic, operands));
    if (!exact->diagnostics.errors) {
        return describe_all(out, exact, true);
    }
    if (!operands[strspn(operands, BLANKS)] || zeroed.has_register_placeholder) {
        buffer_printf(out, "Intel's %s is Zilog's %s %s\n\n", form->mnemonic, form->zilog,
                      form->operands);
        isa_describe_mnemonic(out, CPU_8080, isa_mnemonic(CPU_8080, form->zilog));
        return (Diagnostics){.arena = arena};
    }
    Assembly *general =
        assemble_text(arena, options, arena_printf(arena, ".8080\n %s", zeroed.text));
    return general->diagnostics.errors ? exact->diagnostics : describe_all(out, general, false);
}

Diagnostics explain_instruction(Buffer *out, const Options *options) {
    Arena *arena = out->arena;
    const char *text = options->instruction + strspn(options->instruction, BLANKS);
    const char *name = first_word(arena, text);
    const char *operands = text + strlen(name);
    const IntelForm *intel = intel_meaning(&options->assemble, name);
    if (intel) {
        return explain_intel(out, options, intel, operands);
    }
    const IsaMnemonic mnemonic = isa_mnemonic(options->assemble.cpu, name);
    if (mnemonic && !operands[strspn(operands, BLANKS)]) {
        isa_describe_mnemonic(out, options->assemble.cpu, mnemonic);
        return (Diagnostics){.arena = arena};
    }
    Assembly *exact = assemble_text(arena, options, text);
    if (!exact->diagnostics.errors) {
        return describe_all(out, exact, true);
    }
    if (!mnemonic) {
        return exact->diagnostics;
    }
    const Substitution general = zero_placeholders(arena, name, operands);
    if (general.has_register_placeholder) {
        isa_describe_mnemonic(out, options->assemble.cpu, mnemonic);
        return (Diagnostics){.arena = arena};
    }
    Assembly *assembly = assemble_text(arena, options, general.text);
    if (assembly->diagnostics.errors) {
        return exact->diagnostics;
    }
    if (takes_memory_as_value(&assembly->diagnostics)) {
        Diagnostics diagnostics = {.arena = arena};
        (void)report_error(&diagnostics, NOWHERE, "the CPU has no '%s'; see --explain %s", text,
                           name);
        return diagnostics;
    }
    return describe_all(out, assembly, false);
}
