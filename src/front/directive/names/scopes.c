// MODULE and PROC.
#include "front/directive/directive.h"
#include "front/parse/label.h"
#include "resolve/layout/sizes.h"
#include "resolve/symbol/scope.h"

static bool is_in_module(const Resolver *resolver) {
    return resolver->scopes.block && resolver->scopes.block->kind == SCOPE_MODULE;
}

// MODULE alone and MODULE OFF are how sjasm and rasm write ENDMODULE.
void scopes_module(Assembler *assembler, Command *command) {
    Resolver *resolver = &assembler->resolver;
    const ScopeOptions *options = &assembler->language.dialect.scope;
    const Name *name = command->operands.count ? command->operands.items[0]->name : NULL;
    const bool ends = !name || text_is(text_of(name->text), "off");
    const bool is_open = is_in_module(resolver);
    assembler->parser.may_lack_opener |= command->failed;
    sizes_mark(resolver, command->line, MARK_HARD);
    if (is_open && (ends || options->modules_are_flat)) {
        do {
            scope_leave_block(resolver);
        } while (options->modules_stand_apart && is_in_module(resolver));
    }
    if (name && !(ends && is_open)) {
        scope_enter_block(resolver, SCOPE_MODULE, command->span, name);
    } else if (!is_open) {
        command_reject(command, "needs a name");
    }
}

void scopes_restart_locals(Assembler *assembler, Command *command) {
    (void)command_rest(command);
    scope_restart_locals(&assembler->resolver);
}

// `name PROC` and `PROC name` define the label, and name the scope after it.
void scopes_procedure(Assembler *assembler, Command *command) {
    if (!command->label && command_parse(command) && command->operands.count) {
        command->label = command->operands.items[0]->name;
        command->label_span = expr_span(command->operands.items[0], command->line);
    }
    const Name *name = command->label;
    (void)label_define(command);
    scope_enter_block(&assembler->resolver, SCOPE_PROCEDURE, command->span, name);
}

// The block's name may be repeated for the reader, as `name ENDP` or `ENDP name`.
void scopes_end(Assembler *assembler, Command *command) {
    static const char *const openers[] = {
        [SCOPE_MODULE] = "MODULE", [SCOPE_PROCEDURE] = "PROC", [SCOPE_TEST] = ".test"};
    Resolver *resolver = &assembler->resolver;
    const ScopeKind kind = (ScopeKind)command->directive->variant;
    const Scope *block = resolver->scopes.block;
    if (!block || command->label != block->name) {
        (void)label_define(command);
    }
    if (!block || block->kind != kind) {
        Diagnostic *error = command_fail_unmatched(command, openers[kind]);
        if (block) {
            report_note(assembler->diagnostics, error, block->span, "this is still open");
        }
        return;
    }
    if (kind == SCOPE_MODULE) {
        sizes_mark(resolver, command->line, MARK_HARD);
    } else if (kind == SCOPE_TEST) {
        layout_end_test(resolver);
    }
    scope_leave_block(resolver);
}
