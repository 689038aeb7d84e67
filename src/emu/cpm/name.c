#include "emu/cpm/name.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

enum { TYPE_SIZE = CPM_NAME_SIZE - CPM_STEM_SIZE };

static bool is_delimiter(char character) {
    return !isgraph((unsigned char)character) || strchr(".:;<=>", character);
}

static const char *parse_part(const char *text, char *part, size_t size) {
    memset(part, ' ', size);
    for (size_t used = 0; !is_delimiter(*text); text++) {
        if (*text == '*') {
            memset(part + used, '?', size - used);
            used = size;
        } else if (used < size) {
            part[used++] = (char)toupper((unsigned char)*text);
        }
    }
    return text;
}

const char *cpm_name_parse(const char *text, uint8_t *drive, CpmName *name) {
    text += strspn(text, " ");
    *drive = 0;
    if (isalpha((unsigned char)text[0]) && text[1] == ':') {
        *drive = (uint8_t)(toupper((unsigned char)text[0]) - 'A' + 1);
        text += 2;
    }
    text = parse_part(text, name->text, CPM_STEM_SIZE);
    if (*text == '.') {
        text++;
    }
    return parse_part(text, name->text + CPM_STEM_SIZE, TYPE_SIZE);
}

// Parsing silently cuts long parts and stops at odd characters. A host name is therefore valid only
// if converting it back gives the same name.
bool cpm_name_from_host(const char *host_name, CpmName *name) {
    uint8_t drive = 0;
    char again[CPM_HOST_NAME_SIZE];
    cpm_name_parse(host_name, &drive, name);
    return cpm_name_to_host(name, again) && strcasecmp(host_name, again) == 0;
}

// Returns the end of what was written, or NULL for a character that a name cannot hold.
static char *write_part(char *out, const char *part, size_t size) {
    while (size > 0 && part[size - 1] == ' ') {
        size--;
    }
    for (size_t i = 0; i < size; i++) {
        if (is_delimiter(part[i]) || strchr("/\\?*", part[i])) {
            return NULL;
        }
        *out++ = (char)tolower((unsigned char)part[i]);
    }
    return out;
}

bool cpm_name_to_host(const CpmName *name, char host_name[CPM_HOST_NAME_SIZE]) {
    char *dot = write_part(host_name, name->text, CPM_STEM_SIZE);
    if (!dot || dot == host_name) {
        return false;
    }
    char *end = write_part(dot + 1, name->text + CPM_STEM_SIZE, TYPE_SIZE);
    if (!end) {
        return false;
    }
    const bool has_type = end > dot + 1;
    *dot = has_type ? '.' : '\0';
    *end = '\0';
    return true;
}

bool cpm_name_is_pattern(const CpmName *name) {
    return memchr(name->text, '?', CPM_NAME_SIZE) != NULL;
}

bool cpm_name_matches(const CpmName *pattern, const CpmName *name) {
    for (size_t i = 0; i < CPM_NAME_SIZE; i++) {
        if (pattern->text[i] != '?' && pattern->text[i] != name->text[i]) {
            return false;
        }
    }
    return true;
}
