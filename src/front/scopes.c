// MODULE and PROC.
#include "front/command.h"
#include "front/directives.h"
#include "resolve/layout/layout.h"
#include "resolve/symbol/scope.h"

static bool is_in_module(const Resolver *resolver) {
    return resolver->scopes.block && resolver->scopes.block->kind == SCOPE_MODULE;
}

// MODULE alone and MODULE OFF are how sjasm and rasm write ENDMODULE.
void scopes_module(Assembler *assembler, Command *command) {
    Resolver *resolver = &assembler->resolver;
    const bool has_name = !command_at_end(assembler, command);
    const Name *name = has_name ? command_name(assembler, command, NULL) : NULL;
    const bool ends = !name || text_is((Text){name->text, name->length}, "off");
    const bool is_open = is_in_module(resolver);
    if (is_open && (ends || assembler->dialect.modules_are_flat)) {
        do {
            scope_leave_block(resolver);
        } while (assembler->dialect.modules_stand_apart && is_in_module(resolver));
    }
    if (name && !(ends && is_open)) {
        scope_enter_block(resolver, SCOPE_MODULE, command->span, name);
    } else if (!is_open) {
        (void)command_fail(assembler, command, command->span, "'%s' needs a name",
                           command->operation->text);
    }
    assembler->may_lack_opener |= has_name && !name;
    if (command->operation->text[0] == '.') {
        assembler->marks.suspected |= IN(TASM);
    }
}

void scopes_restart_locals(Assembler *assembler, Command *command) {
    (void)command_rest(assembler, command);
    scope_restart_locals(&assembler->resolver);
}

// `name PROC` and `PROC name` define the label, and name the scope after it.
void scopes_procedure(Assembler *assembler, Command *command) {
    if (!command->label && !command_at_end(assembler, command)) {
        command->label = command_name(assembler, command, &command->label_span);
    }
    const Name *name = command->label;
    (void)command_define_label(assembler, command);
    scope_enter_block(&assembler->resolver, SCOPE_PROCEDURE, command->span, name);
}

void scopes_end(Assembler *assembler, Command *command) {
    static const char *const openers[] = {
        [SCOPE_MODULE] = "MODULE", [SCOPE_PROCEDURE] = "PROC", [SCOPE_TEST] = ".test"};
    Resolver *resolver = &assembler->resolver;
    const ScopeKind kind = (ScopeKind)command->directive->variant;
    const Scope *block = resolver->scopes.block;
    if (command->label && (!block || command->label != block->name)) { // else `name ENDP`
        (void)command_define_label(assembler, command);
    }
    if (!block || block->kind != kind) {
        Diagnostic *error = command_fail_unmatched(assembler, command, openers[kind]);
        if (block) {
            report_note(assembler->diagnostics, error, block->span, "this is still open");
        }
        return;
    }
    if (!command_at_end(assembler, command)) {
        (void)command_name(assembler, command, NULL); // the block's name again, for the reader
    }
    if (kind == SCOPE_TEST) {
        layout_end_test(resolver);
    }
    scope_leave_block(resolver);
}
