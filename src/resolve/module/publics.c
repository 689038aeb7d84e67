#include "resolve/module/publics.h"

#include "rel/module.h"
#include "resolve/symbol/choose.h"
#include "resolve/symbol/scope.h"

#include <ctype.h>

enum { SHORTEST_STEM = REL_LONGEST_NAME_IN_FORMULA, LONGEST_STEM = REL_LONGEST_NAME };

const char *publics_shorten(Arena *arena, const char *name, size_t length) {
    char *text = arena_copy(arena, name, strnlen(name, length));
    for (char *at = text; *at; at++) {
        *at = (char)toupper((unsigned char)*at);
    }
    return text;
}

static Name *stem_in(Names *names, const char *name, size_t length) {
    char text[LONGEST_STEM];
    length = strnlen(name, length);
    for (size_t i = 0; i < length; i++) {
        text[i] = (char)toupper((unsigned char)name[i]);
    }
    return names_intern(names, text, length);
}

static void declare(Resolver *resolver, Declaration declaration) {
    Symbol *outermost = declaration.symbol;
    const Span span = declaration.span;
    const Linkage linkage = declaration.linkage;
    if (linkage == LINKAGE_EXTERNAL && outermost->external) {
        return; // Each `name##` declares it again.
    }
    VECTOR_PUSH(resolver->arena, &resolver->linker->module->declarations, declaration);
    if (linkage != LINKAGE_PUBLIC && outermost->kind == SYMBOL_UNDEFINED) {
        outermost->external = true;
        outermost->line = span.line;
        outermost->offset = span.offset;
        outermost->length = span.length;
    }
}

void publics_declare(Resolver *resolver, Name *name, Span span, Linkage linkage) {
    if (linker_has_names(resolver)) {
        declare(resolver, (Declaration){name, span, linkage, scope_reference(resolver, name),
                                        scope_symbol_named(resolver, name)});
    }
}

void publics_declare_symbol(Resolver *resolver, Symbol *symbol, Span span, Linkage linkage) {
    const Expr reference = {.kind = EXPR_SYMBOL, .symbol = symbol};
    declare(resolver, (Declaration){symbol->name, span, linkage, reference, symbol});
}

// With `ignores_case` false, only the public of an object matches in another case.
static Symbol *find_spelling(Linker *linker, const char *text, size_t length, bool ignores_case) {
    const Name *name = names_intern(&linker->publics, text, length);
    if (name->symbol) {
        return name->symbol;
    }
    for (const Name *other = NULL; (other = names_next_spelling(&linker->publics, name, other));) {
        if (other->symbol && (ignores_case || other->symbol->from_object)) {
            return other->symbol;
        }
    }
    return NULL;
}

const Symbol *publics_find(Resolver *resolver, const char *name) {
    return find_spelling(resolver->linker, name, strlen(name), true);
}

static Symbol *find_by_stem(Linker *linker, const char *name, size_t length) {
    if (length > LONGEST_STEM) {
        return NULL;
    }
    Symbol *symbol = stem_in(&linker->stems, name, length)->symbol;
    return symbol == &linker->ambiguous ? NULL : symbol;
}

static Symbol *find_public(Resolver *resolver, const char *name, bool for_object) {
    Linker *linker = resolver->linker;
    const size_t length = strlen(name);
    Symbol *symbol =
        find_spelling(linker, name, length, for_object || resolver->dialect->scope.ignores_case);
    for (size_t cut = LONGEST_STEM; !symbol && cut >= SHORTEST_STEM; cut--) {
        symbol = cut < length ? find_spelling(linker, name, cut, false) : NULL;
        symbol = symbol && symbol->from_object ? symbol : NULL;
    }
    return !symbol && for_object ? find_by_stem(linker, name, length) : symbol;
}

static void add_public(Linker *linker, const char *name, Symbol *symbol) {
    names_intern_string(&linker->publics, name)->symbol = symbol;
    for (size_t cut = SHORTEST_STEM; cut <= LONGEST_STEM && cut <= strlen(name); cut++) {
        Name *stem = stem_in(&linker->stems, name, cut);
        stem->symbol = stem->symbol ? &linker->ambiguous : symbol;
    }
}

static void collect_public(Resolver *resolver, const Declaration *declaration) {
    Linker *linker = resolver->linker;
    Symbol *symbol = declaration->symbol;
    const Name *name = declaration->name;
    if (symbol->exported) {
        return;
    }
    symbol->exported = true;
    symbol->used = true;
    symbol->from_object = linker->module->is_object;
    VECTOR_PUSH(resolver->arena, &linker->module->publics, *declaration);
    const Symbol *earlier =
        find_spelling(linker, name->text, name->length,
                      symbol->from_object || resolver->dialect->scope.ignores_case);
    if (!earlier) {
        add_public(linker, name->text, symbol);
    } else if (!linker->options->makes_object) { // A library may offer a choice.
        Diagnostic *error = report_error(resolver->diagnostics, symbol_span(symbol),
                                         "'%s' is public in two modules", name->text);
        report_note(resolver->diagnostics, error, symbol_span(earlier), "first defined here");
    }
}

static void collect_external(Resolver *resolver, const Declaration *declaration) {
    Linker *linker = resolver->linker;
    VECTOR_PUSH(resolver->arena, &linker->module->externals, *declaration);
    for (size_t cut = SHORTEST_STEM; cut <= LONGEST_STEM; cut++) {
        (void)stem_in(&linker->wanted, declaration->name->text, cut);
    }
}

// A temporary label has no name, and that of a local one ends in `$` where this applies. Neither
// is ever another module's.
static bool is_local(const Symbol *symbol) {
    return !symbol->name ||
           (symbol->name->length > 0 && symbol->name->text[symbol->name->length - 1] == '$');
}

static void declare_undefined(Resolver *resolver) {
    for (Name *name = NULL; (name = names_next(resolver->names, name));) {
        Symbol *symbol = name->symbol;
        if (symbol && symbol->kind == SYMBOL_UNDEFINED && symbol->used_early && !is_local(symbol)) {
            publics_declare_symbol(resolver, symbol,
                                   resolver->linker->module->fragments.items[0]->section->span,
                                   LINKAGE_EXTERNAL);
        }
    }
}

void publics_collect(Resolver *resolver) {
    if (resolver->dialect->link.undefined_is_external && !resolver->linker->module->is_object) {
        declare_undefined(resolver);
    }
    const DeclarationList *declarations = &resolver->linker->module->declarations;
    for (size_t i = 0; i < declarations->count; i++) {
        Declaration declaration = declarations->items[i];
        Symbol *defined = choose_exact(&declaration.reference);
        if (defined && declaration.linkage != LINKAGE_EXTERNAL) {
            declaration.symbol = defined;
            collect_public(resolver, &declaration);
        } else if (!defined && declaration.linkage != LINKAGE_PUBLIC) {
            collect_external(resolver, &declaration);
        } else if (!defined && !declaration.symbol->external && !resolver->incomplete &&
                   !declaration.symbol->excused) {
            (void)report_error(resolver->diagnostics, declaration.span,
                               "'%s' is declared public, but this module does not define it",
                               declaration.name->text);
            declaration.symbol->excused = true;
        }
    }
}

// A symbol file must be fit to include, so the prefix is made a name, and one of its own.
static const char *prefix_of_module(Resolver *resolver) {
    Linker *linker = resolver->linker;
    const Module *module = linker->module;
    const char *given = module->is_object && *module->title ? module->title : module->name;
    const size_t known = linker->prefixes.count;
    Buffer prefix = {.arena = resolver->arena};
    buffer_add_string(&prefix, isalpha((unsigned char)*given) ? "" : "_");
    for (const char *at = given; *at; at++) {
        buffer_add_char(&prefix, isalnum((unsigned char)*at) ? *at : '_');
    }
    buffer_add_char(&prefix, '.');
    const Name *name = names_intern(&linker->prefixes, prefix.data, prefix.size);
    if (linker->prefixes.count == known ||
        names_next_spelling(&linker->prefixes, name, NULL) != name) {
        prefix.size--;
        buffer_printf(&prefix, "_%zu.", linker->modules.count);
        name = names_intern(&linker->prefixes, prefix.data, prefix.size);
    }
    return name->text;
}

// A public is known by its prefixed name too, as a use in another case must still find it.
void publics_hand_over(Resolver *resolver, bool is_alone) {
    Names *all = &resolver->linker->names;
    const char *prefix = is_alone ? "" : prefix_of_module(resolver);
    Buffer *spelling = &resolver->scopes.spelling;
    for (Name *name = NULL; (name = names_next(resolver->names, name));) {
        Symbol *symbol = name->symbol;
        if (!symbol || symbol->name != name) {
            continue;
        }
        spelling->size = 0;
        buffer_add_string(spelling, prefix);
        buffer_add(spelling, name->text, name->length);
        Name *full = names_intern(all, spelling->data, spelling->size);
        if (!full->symbol) {
            full->symbol = symbol;
        }
        if (symbol->exported) {
            full = names_intern(all, name->text, name->length);
            full->symbol = symbol;
        }
        symbol->name = full;
    }
}

void publics_offer(Resolver *resolver, const char *name, Span span, uint32_t value) {
    Linker *linker = resolver->linker;
    Name *key = names_intern_string(&linker->publics, name);
    if (key->symbol) {
        return;
    }
    Symbol *symbol = ARENA_NEW(resolver->arena, Symbol);
    *symbol = (Symbol){.name = key,
                       .line = span.line,
                       .offset = span.offset,
                       .length = span.length,
                       .value.number = value,
                       .bank = NO_BANK,
                       .kind = SYMBOL_CONSTANT,
                       .state = STATE_KNOWN,
                       .positional = true};
    key->symbol = symbol;
    // Where all files are one module, nothing is declared, and a plain use finds it.
    const Name *used = names_find(resolver->names, name, key->length);
    if (!linker_has_names(resolver) && used && used->symbol &&
        used->symbol->kind == SYMBOL_UNDEFINED) {
        used->symbol->alias = symbol;
    }
}

bool publics_is_wanted(Resolver *resolver, const char *name) {
    const Linker *linker = resolver->linker;
    return names_find(&linker->wanted, name, strlen(name)) && !find_public(resolver, name, true);
}

bool publics_are_missing(Resolver *resolver) {
    Linker *linker = resolver->linker;
    for (; linker->satisfied < linker->modules.count; linker->satisfied++) {
        const Module *module = linker->modules.items[linker->satisfied];
        for (; linker->satisfied_externals < module->externals.count;
             linker->satisfied_externals++) {
            const Name *name = module->externals.items[linker->satisfied_externals].name;
            if (!find_public(resolver, name->text, module->is_object)) {
                return true;
            }
        }
        linker->satisfied_externals = 0;
    }
    return false;
}

// M80 gives its linker six characters of a name, so its sources may differ in the rest.
static Symbol *find_as_cut(Resolver *resolver, const Declaration *external) {
    Symbol *symbol = find_by_stem(resolver->linker, external->name->text, SHORTEST_STEM);
    if (symbol && external->symbol->used_early) {
        Diagnostic *warning = report_warning(
            resolver->diagnostics, WARNING_DIALECT, external->span,
            "'%s' is taken to mean '%s', as this assembler's linker sees only six characters",
            external->name->text, symbol->name->text);
        report_note(resolver->diagnostics, warning, symbol_span(symbol), "defined here");
    }
    return symbol;
}

void publics_resolve(Resolver *resolver) {
    const Linker *linker = resolver->linker;
    for (size_t m = 0; m < linker->modules.count; m++) {
        const Module *module = linker->modules.items[m];
        for (size_t i = 0; i < module->externals.count; i++) {
            const Declaration *external = &module->externals.items[i];
            Symbol *symbol = external->symbol;
            if (!symbol->alias) {
                symbol->alias = find_public(resolver, external->name->text, module->is_object);
            }
            if (!symbol->alias && !module->is_object && resolver->dialect->link.is_microsoft) {
                symbol->alias = find_as_cut(resolver, external);
            }
        }
    }
}

static const Symbol *find_private(Resolver *resolver, const char *name) {
    Linker *linker = resolver->linker;
    Buffer *spelling = &resolver->scopes.spelling;
    for (const Name *prefix = NULL; (prefix = names_next(&linker->prefixes, prefix));) {
        spelling->size = 0;
        buffer_printf(spelling, "%s%s", prefix->text, name);
        const Name *full = names_find(&linker->names, spelling->data, spelling->size);
        if (full && full->symbol && full->symbol->kind != SYMBOL_UNDEFINED) {
            return full->symbol;
        }
    }
    return NULL;
}

bool publics_explain(Resolver *resolver, Diagnostic *error, const Expr *use, Span span) {
    if (!linker_has_names(resolver)) {
        return false;
    }
    Diagnostics *diagnostics = resolver->diagnostics;
    while (use->outer) {
        use = use->outer;
    }
    const char *name = arena_copy(resolver->arena, span.line->text + span.offset, span.length);
    const Symbol *other = find_public(resolver, name, true);
    if (!use->symbol->external) {
        if (other) {
            report_note(diagnostics, error, symbol_span(other),
                        "another module has this public; declare it EXTERN to use it here");
        }
        return other != NULL;
    }
    error->text = arena_printf(resolver->arena, "%s: no module makes it public", error->text);
    if (use->symbol->line != span.line && use->symbol->length > 0) {
        report_note(diagnostics, error, symbol_span(use->symbol), "declared external here");
    }
    if (!other) {
        other = find_private(resolver, name);
    }
    if (other) {
        report_note(diagnostics, error, symbol_span(other), "this has the name, but %s",
                    other->exported ? "is spelt otherwise" : "is not declared PUBLIC");
    }
    return true;
}
