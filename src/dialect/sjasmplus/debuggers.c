#include "dialect/sjasmplus/debuggers.h"

#include "front/macro/arguments.h"
#include "front/parse/tokens.h"
#include "resolve/eval/bind.h"
#include "resolve/layout/paging.h"

static DebuggerFormat read_breakpoint_format(Command *command) {
    static const char *const names[] = {"unreal", "zesarux", "mame", "fuse"};
    (void)command_accept(command, ',');
    const Text name = command_at_end(command) ? text_of(names[0]) : command_rest(command).text;
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (text_is(name, names[i])) {
            return (DebuggerFormat)(BREAKPOINTS_UNREAL + i);
        }
    }
    (void)report_warning(
        command_resolver(command)->diagnostics, WARNING_SKIPPED_FILE,
        command_span_of(command, name),
        "the list is not written, as its kind is not unreal, zesarux, mame or fuse");
    return DEBUGGER_NONE;
}

// CSPECTMAP [file], LABELSLIST file [, without pages] and BPLIST file [kind]
void debugger_file(Assembler *assembler, Command *command) {
    const Paging *paging = &assembler->resolver.paging;
    DebuggerFile file = {
        .format = (DebuggerFormat)command->directive->variant,
        .span = command->span,
        .page_size = paging->device ? paging_device(assembler->program, paging)->page_size : 0};
    const bool is_unnamed = file.format == DEBUGGER_CSPECT && command_at_end(command);
    if (!is_unnamed && command_at_end(command)) {
        (void)report_warning(assembler->diagnostics, WARNING_SKIPPED_FILE, command->span,
                             "'%s' names no file, so none is written", command->operation->text);
        return;
    }
    const Text name = is_unnamed ? text_of("") : command_file_name(command);
    if (!name.start) {
        return;
    }
    file.path = is_unnamed
                    ? arena_printf(assembler->arena, "%s.map", command->line->origin->file->path)
                    : sources_path_of(assembler->arena, name);
    int32_t omits_pages = 0;
    if (file.format == BREAKPOINTS_UNREAL) {
        file.format = read_breakpoint_format(command);
    } else if (file.format == DEBUGGER_UNREAL && command_accept(command, ',') &&
               command_read_number(command, INT32_MIN, INT32_MAX, &omits_pages) && omits_pages) {
        file.format = DEBUGGER_UNREAL_UNPAGED;
    }
    // As in sjasmplus, a later directive replaces an earlier one of its kind.
    DebuggerFile *files = assembler->program->debugger_files;
    if (command->directive->variant == BREAKPOINTS_UNREAL) {
        files[DEBUGGER_FILE_BREAKPOINTS] = file;
    } else {
        files[file.format == DEBUGGER_CSPECT ? DEBUGGER_FILE_MAP : DEBUGGER_FILE_LABELS] = file;
    }
}

// SETBP [address] [,] ["condition"]
void debugger_breakpoint(Assembler *assembler, Command *command) {
    Resolver *resolver = &assembler->resolver;
    Expr here = layout_here(resolver);
    Expr *address = &here;
    if (!command_at_end(command) && command->at->kind != TOKEN_STRING) {
        address = command_operand(command);
        if (!address) {
            return;
        }
        (void)bind_expr(resolver, address, command->line);
        (void)command_accept(command, ',');
    }
    const Text condition =
        command->at->kind == TOKEN_STRING ? snippet_unquoted(command_rest(command)) : text_of("");
    layout_add_directive(
        resolver, command->line, STATEMENT_BREAKPOINT,
        (Arguments){.values = &address,
                    .count = 1,
                    .text = arena_copy(assembler->arena, condition.start, condition.length)});
}

// SLDOPT COMMENT keyword, ...
void debugger_keywords(Assembler *assembler, Command *command) {
    const bool lists_keywords = command_accept_word(command, "comment");
    const SnippetList *keywords = arguments_split(&assembler->macros, command);
    for (size_t i = 0; lists_keywords && i < keywords->count; i++) {
        const Text keyword = keywords->items[i].text;
        VECTOR_PUSH(assembler->arena, &assembler->program->debug_keywords,
                    arena_copy(assembler->arena, keyword.start, keyword.length));
    }
}
