// Prints rows of the opcode table nearly as they are written, and explains their notation.
#include "isa/describe.h"

#include "isa/pattern.h"

#include <ctype.h>

static const char FLAG_NAMES[ISA_FLAG_COUNT][4] = {"S", "Z", "H", "P/V", "N", "C"};

// Where the columns of isa_describe_mnemonic's table start.
enum { AT_ENCODING = 16, AT_SIZE = 34, AT_T_STATES = 40, AT_CYCLES = 50, AT_FLAGS = 60 };

static void add_form(Buffer *out, const IsaForm *form, const char *operands) {
    for (const char *letter = form->mnemonic; *letter; letter++) {
        buffer_add_char(out, (char)toupper((unsigned char)*letter));
    }
    buffer_printf(out, "%s%s", *operands ? " " : "", operands);
}

static void add_timing(Buffer *out, const uint8_t counts[2]) {
    buffer_printf(out, "%d", counts[0]);
    if (counts[1]) {
        buffer_printf(out, "/%d", counts[1]);
    }
}

static bool is_word_letter(char letter) {
    return isalpha((unsigned char)letter) || letter == '\'';
}

// Returns the register or condition that `word` stands for in this encoding, or else `word` itself.
static PatternWord resolve_word(PatternWord word, const IsaEncoding *encoding) {
    const Placeholder *placeholder = pattern_placeholder(word);
    IsaShape shape = pattern_word_shape(word);
    if (placeholder && placeholder->field == FIELD_NONE) {
        const BitPattern pattern = pattern_bits(encoding->form);
        const PatternSlot slot = pattern_slot(&pattern, placeholder->letter);
        shape = placeholder->shapes[(encoding->bytes[slot.at] & slot.mask) >> slot.shift];
    }
    if (shape == SHAPE_NONE) {
        return word;
    }
    return *pattern_shape_word(pattern_with_prefix(shape, encoding->bytes[0]));
}

// Adds text from the table, with this instruction's own registers in the place of placeholders.
static void add_resolved(Buffer *out, const char *text, const IsaEncoding *encoding) {
    while (*text) {
        size_t length = 0;
        while (is_word_letter(text[length])) {
            length++;
        }
        if (length > 0 && length < PATTERN_WORD_ROOM) {
            PatternWord word = {{0}};
            memcpy(word.text, text, length);
            word = resolve_word(word, encoding);
            buffer_add_string(out, word.text);
        } else {
            length = length ? length : 1;
            buffer_add(out, text, length);
        }
        text += length;
    }
}

// Returns the slot of the value that lies in this byte, or an empty slot.
static PatternSlot value_slot(const IsaForm *form, size_t byte) {
    const BitPattern pattern = pattern_bits(form);
    for (const char *operands = form->operands; *operands;) {
        const Placeholder *placeholder = pattern_placeholder(pattern_next_word(&operands));
        if (placeholder && placeholder->field != FIELD_NONE) {
            const PatternSlot slot = pattern_slot(&pattern, placeholder->letter);
            if (byte == slot.at ||
                (isa_field_is_word(placeholder->field) && byte == slot.at + 1U)) {
                return slot;
            }
        }
    }
    return (PatternSlot){0};
}

static void add_bytes(Buffer *out, const IsaEncoding *encoding, const uint8_t *bytes) {
    for (size_t i = 0; i < encoding->size; i++) {
        const PatternSlot slot = value_slot(encoding->form, i);
        buffer_add_string(out, i ? " " : "");
        if (bytes || !slot.mask) {
            buffer_add_hex(out, bytes ? bytes[i] : encoding->bytes[i], 2);
        } else if (slot.mask == 0xFF) {
            buffer_add_char(out, slot.letter);
        } else {
            for (unsigned bit = 0x80; bit; bit >>= 1) {
                if (slot.mask & bit) {
                    buffer_add_char(out, slot.letter);
                } else {
                    buffer_add_char(out, encoding->bytes[i] & bit ? '1' : '0');
                }
            }
        }
    }
}

static const char *flag_effect(char code) {
    switch (code) {
    case '-':
        return "unchanged";
    case '0':
        return "reset";
    case '1':
        return "set";
    case 'P':
        return "parity";
    case 'V':
        return "overflow";
    case '?':
        return "undefined";
    default:
        return "affected";
    }
}

static void add_flag_effects(Buffer *out, const char *flags) {
    if (strspn(flags, "-") == ISA_FLAG_COUNT) {
        buffer_add_string(out, "unchanged");
        return;
    }
    for (size_t i = 0; i < ISA_FLAG_COUNT; i++) {
        buffer_printf(out, "%s%s %s", i ? ", " : "", FLAG_NAMES[i], flag_effect(flags[i]));
    }
}

static const char *timing_note(const IsaEncoding *encoding) {
    if (encoding->t_states == encoding->t_states_short) {
        return "";
    }
    return encoding->form->operands[0] ? " (taken/not taken)" : " (repeating/last time)";
}

// The table's machine cycles go with the Z80's times.
static bool has_machine_cycles(IsaCpu cpu, const IsaForm *form) {
    return isa_form_t_states(cpu, form) == form->t_states;
}

// Returns `form` or the next row of its mnemonic that one can write for the CPU, or else NULL.
static const IsaForm *listed_from(IsaCpu cpu, const IsaForm *form) {
    while (form && (!isa_cpu_has(cpu, form) || (form->traits & TWIN))) {
        form = isa_next_form(form);
    }
    return form;
}

static const IsaForm *next_listed(IsaCpu cpu, const IsaForm *form) {
    return listed_from(cpu, isa_next_form(form));
}

void isa_describe_encoding(Buffer *out, const IsaEncoding *encoding, const uint8_t *bytes) {
    const IsaForm *form = encoding->form;
    Buffer operands = {.arena = out->arena};
    add_resolved(&operands, form->operands, encoding);
    add_form(out, form, buffer_string(&operands));
    buffer_printf(out, "%s\n  encoding        ", encoding->undocumented ? " (undocumented)" : "");
    add_bytes(out, encoding, bytes);
    buffer_printf(out, "\n  size            %d byte%s", encoding->size,
                  encoding->size == 1 ? "" : "s");
    buffer_add_string(out, "\n  T-states        ");
    add_timing(out, isa_form_t_states(encoding->cpu, form));
    buffer_add_string(out, timing_note(encoding));
    if (has_machine_cycles(encoding->cpu, form)) {
        buffer_add_string(out, "\n  machine cycles  ");
        add_timing(out, form->machine_cycles);
    }
    buffer_add_string(out, "\n  flags           ");
    add_flag_effects(out, isa_form_flags(encoding->cpu, form));
    buffer_add_string(out, "\n  operation       ");
    add_resolved(out, form->operation, encoding);
    buffer_add_char(out, '\n');
}

static bool uses_placeholder(IsaCpu cpu, IsaMnemonic mnemonic, const Placeholder *placeholder) {
    for (const IsaForm *form = listed_from(cpu, mnemonic); form; form = next_listed(cpu, form)) {
        for (const char *operands = form->operands; *operands;) {
            if (pattern_placeholder(pattern_next_word(&operands)) == placeholder) {
                return true;
            }
        }
    }
    return false;
}

static bool uses_index(IsaCpu cpu, IsaMnemonic mnemonic) {
    for (const IsaForm *form = listed_from(cpu, mnemonic); form; form = next_listed(cpu, form)) {
        if (pattern_bits(form).bytes[0] == PREFIX_IX) {
            return true;
        }
    }
    return false;
}

static void add_choices(Buffer *out, const Placeholder *placeholder, bool with_codes) {
    for (size_t code = 0; code < PATTERN_MAX_CODES; code++) {
        if (placeholder->shapes[code] == SHAPE_NONE) {
            continue;
        }
        buffer_printf(out, " %s", pattern_shape_word(placeholder->shapes[code])->text);
        if (with_codes) {
            buffer_printf(out, "=%zu", code);
        }
    }
}

static void pad_to(Buffer *out, size_t position) {
    buffer_add_repeated(out, ' ', position > out->size ? position - out->size : 1);
}

static void add_row(Buffer *out, IsaCpu cpu, const IsaForm *form) {
    const size_t start = out->size;
    add_form(out, form, form->operands);
    pad_to(out, start + AT_ENCODING);
    buffer_add_string(out, form->encoding);
    pad_to(out, start + AT_SIZE);
    buffer_printf(out, "%d", pattern_bits(form).size);
    pad_to(out, start + AT_T_STATES);
    add_timing(out, isa_form_t_states(cpu, form));
    pad_to(out, start + AT_CYCLES);
    if (has_machine_cycles(cpu, form)) {
        add_timing(out, form->machine_cycles);
    } else {
        buffer_add_char(out, '-');
    }
    pad_to(out, start + AT_FLAGS);
    buffer_printf(out, "%s  %s%s\n", isa_form_flags(cpu, form), form->operation,
                  isa_form_is_undocumented(cpu, form) ? " (undocumented)" : "");
}

static void add_legend(Buffer *out, IsaCpu cpu, IsaMnemonic mnemonic) {
    for (const Placeholder *each = PATTERN_PLACEHOLDERS; each->word.text[0]; each++) {
        if (!each->letter || !uses_placeholder(cpu, mnemonic, each)) {
            continue;
        }
        buffer_printf(out, "%-7s", each->word.text);
        if (each->field == FIELD_NONE) {
            add_choices(out, each, true);
            buffer_printf(out, ", in the bits marked %c\n", each->letter);
        } else {
            buffer_printf(out, " %s\n", each->meaning);
        }
    }
    if (uses_index(cpu, mnemonic)) {
        buffer_add_string(out, "IX      or IY, with FD in place of DD\n");
    }
    buffer_printf(out,
                  "flags   - unchanged, * affected, 0 reset, 1 set, P parity, "
                  "V overflow%s; CY is the carry\n",
                  cpu == CPU_Z80N ? ", ? undefined" : "");
}

void isa_describe_mnemonic(Buffer *out, IsaCpu cpu, IsaMnemonic mnemonic) {
    buffer_add_string(out, "form            encoding          size  T-states  M-cycles  "
                           "SZHPNC  operation\n");
    for (const IsaForm *form = listed_from(cpu, mnemonic); form; form = next_listed(cpu, form)) {
        add_row(out, cpu, form);
    }
    buffer_add_char(out, '\n');
    add_legend(out, cpu, mnemonic);
}

void isa_list_forms(Buffer *out, IsaCpu cpu, IsaMnemonic mnemonic) {
    for (const IsaForm *form = listed_from(cpu, mnemonic); form; form = next_listed(cpu, form)) {
        buffer_add_string(out, form == listed_from(cpu, mnemonic) ? "" : "; ");
        add_form(out, form, form->operands);
    }
    const size_t end_of_forms = out->size;
    for (const Placeholder *each = PATTERN_PLACEHOLDERS; each->word.text[0]; each++) {
        // r' has the same choices as r, so it is not listed again.
        const bool is_primed = strchr(each->word.text, '\'') != NULL;
        if (each->field == FIELD_NONE && !is_primed && uses_placeholder(cpu, mnemonic, each)) {
            buffer_printf(out, "%s%s =", out->size == end_of_forms ? " (" : "; ", each->word.text);
            add_choices(out, each, false);
        }
    }
    if (uses_index(cpu, mnemonic)) {
        buffer_printf(out, "%sIY as IX", out->size == end_of_forms ? " (" : "; ");
    }
    buffer_add_string(out, out->size == end_of_forms ? "" : ")");
}
