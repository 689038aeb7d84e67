#include "front/blocks.h"

#include "front/reader.h"
#include "front/structure.h"
#include "resolve/layout/layout.h"
#include "resolve/symbol/scope.h"

static void report_open(Assembler *assembler, Span opener, const char *closer) {
    (void)report_error(assembler->diagnostics, opener, "this '%.*s' has no matching %s",
                       (int)opener.length, opener.line->text + opener.offset, closer);
}

void blocks_check_frame(Assembler *assembler, const Frame *frame) {
    if (assembler->recording.body) {
        report_open(assembler, assembler->recording.span, "ENDM, or other end of its body");
        assembler->recording.body = NULL;
        assembler->resolver.incomplete = true;
        assembler->conditions.count = frame->outer_conditions;
    }
    const bool may_stay_open =
        frame->is_abandoned || (frame->body && assembler->dialect.expansion_ends_conditions);
    for (; assembler->conditions.count > frame->outer_conditions; assembler->conditions.count--) {
        if (!may_stay_open) {
            report_open(assembler, VECTOR_LAST(&assembler->conditions).span, "ENDIF");
            assembler->resolver.incomplete |= assembler_is_skipping(assembler);
        }
    }
}

void blocks_check_source(Assembler *assembler) {
    Resolver *resolver = &assembler->resolver;
    if (assembler->structure) {
        report_open(assembler, assembler->structure->span, "ENDS");
        resolver->incomplete = true;
    }
    for (; resolver->scopes.block; scope_leave_block(resolver)) {
        const Scope *block = resolver->scopes.block;
        if (block->kind == SCOPE_TEST) {
            layout_end_test(resolver);
        }
        if (block->kind != SCOPE_MODULE) { // a module may run to the end
            report_open(assembler, block->span, block->kind == SCOPE_TEST ? ".endtest" : "ENDP");
        }
    }
}
