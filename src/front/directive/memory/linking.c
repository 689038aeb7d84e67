// PUBLIC, EXTERN and the segments of Microsoft's assembler.
#include "front/directive/directive.h"
#include "front/parse/tokens.h"
#include "rel/module.h"
#include "resolve/eval/guess.h"
#include "resolve/module/publics.h"
#include "resolve/module/segments.h"

static bool require_link(Command *command) {
    Resolver *resolver = command_resolver(command);
    if (!linker_has_names(resolver)) {
        command_reject(command, "is for a module that is linked; pass --link, or -f rel");
        resolver->incomplete = true;
    }
    return !command->failed;
}

void linking_public(Assembler *assembler, Command *command) {
    if (!linker_has_names(&assembler->resolver)) {
        (void)command_rest(command);
        return;
    }
    do {
        Span span = {0};
        Name *name = command_name(command, &span);
        if (name) {
            publics_declare(&assembler->resolver, name, span, (Linkage)command->directive->variant);
        }
    } while (!command->failed && command_accept(command, ',') && !command_at_end(command));
}

// Without --link, EXTERN is harmless if the symbol's module is part of this assembly.
void linking_external(Assembler *assembler, Command *command) {
    Resolver *resolver = &assembler->resolver;
    const bool may_be_unused = command->directive->variant & EXTERNAL_MAY_BE_UNUSED;
    const bool may_be_defined = command->directive->variant & EXTERNAL_MAY_BE_DEFINED;
    const bool has_own_symbols = assembler->language.dialect.extension->name_segments != NULL;
    for (size_t i = 0; i < command->operands.count; i++) {
        Name *name = command->operands.items[i]->name;
        const Span span = expr_span(command->operands.items[i], command->line);
        if (linker_has_names(resolver)) {
            publics_declare(resolver, name, span,
                            may_be_defined ? LINKAGE_EITHER : LINKAGE_EXTERNAL);
        } else if (!has_own_symbols && !guess_about_name(resolver, OP_EXISTS, name, span) &&
                   (!may_be_unused || guess_about_name(resolver, OP_USED, name, span))) {
            (void)command_fail(command, span,
                               "'%s' is external, and no file defines it; pass --link and its "
                               "module, or -f rel",
                               name->text);
            resolver->incomplete = true;
        }
    }
}

void linking_absolute(Assembler *assembler, Command *command) {
    (void)command_rest(command);
    if (segments_present(&assembler->resolver)) {
        segments_enter(&assembler->resolver, NULL, command->line);
    }
}

void linking_segment(Assembler *assembler, Command *command) {
    Resolver *resolver = &assembler->resolver;
    const SegmentKind kind =
        command->directive->variant & SEGMENT_OF_DATA ? SEGMENT_DATA : SEGMENT_CODE;
    if (!linker_has_names(resolver) && (command->directive->variant & SEGMENT_MAY_BE_IGNORED)) {
        (void)command_rest(command);
    } else if (require_link(command)) {
        const char *name = kind == SEGMENT_DATA ? "dseg" : "cseg";
        segments_enter(resolver, segments_fragment(resolver, kind, name, command->span),
                       command->line);
    }
}

// COMMON /name/ starts at the beginning of the block each time. The name may be blank.
void linking_common(Assembler *assembler, Command *command) {
    Resolver *resolver = &assembler->resolver;
    if (!require_link(command)) {
        return;
    }
    const bool is_blank = text_starts_with((Text){command->at->text, 2}, "//");
    const Name *name = NULL;
    bool is_closed = is_blank;
    if (!is_blank && command_accept(command, '/')) {
        name = command->at->sign == '/' ? NULL : command_name(command, NULL);
        is_closed = command_accept(command, '/');
    }
    if (!is_closed) {
        command_reject(command, "needs a name between slashes");
        return;
    }
    const char *text =
        publics_shorten(assembler->arena, name ? name->text : "", REL_LONGEST_NAME_IN_FORMULA);
    segments_enter(resolver, segments_fragment(resolver, SEGMENT_COMMON, text, command->span),
                   command->line);
    segments_origin(resolver, command->line, &(Expr){.kind = EXPR_VALUE});
}

void linking_request(Assembler *assembler, Command *command) {
    if (!require_link(command)) {
        return;
    }
    do {
        const Text name = command_file_name(command);
        if (name.start) {
            const LibraryRequest request = {arena_copy(assembler->arena, name.start, name.length),
                                            command_span_of(command, name)};
            VECTOR_PUSH(assembler->arena, &assembler->resolver.linker->module->requests, request);
        }
    } while (!command->failed && command_accept(command, ','));
}

// NAME ('title') names the module in an object.
void linking_name(Assembler *assembler, Command *command) {
    const Snippet rest = command_rest(command);
    const Token *token = rest.first->sign == '(' ? rest.first + 1 : rest.first;
    if (token < rest.end && (token->kind == TOKEN_STRING || token->kind == TOKEN_NAME)) {
        const Text title = snippet_unquoted(snippet_between(token, token + 1));
        assembler->resolver.linker->module->title =
            arena_copy(assembler->arena, title.start, title.length);
    }
}
