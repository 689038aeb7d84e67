#include "resolve/resolver.h"

#include "base/limits.h"
#include "resolve/layout/sections.h"

void resolver_start(Resolver *resolver) {
    static const uint16_t only_page[] = {0};
    static const Device plain_memory = {"NONE", ADDRESS_SPACE, 1, only_page, 0, false, NULL};
    Program *program = resolver->program;
    program->names = resolver->names;
    program->displayed.arena = resolver->arena;
    program->hex_addresses = resolver->dialect->layout.hex_addresses;
    program->in_source_order = resolver->dialect->layout.in_source_order;
    VECTOR_PUSH(resolver->arena, &program->outputs, (Output){0});
    VECTOR_PUSH(resolver->arena, &program->devices, plain_memory);
    resolver->sections.keys.arena = resolver->arena;
    resolver->layout.section = sections_add(resolver, NULL, NOWHERE, NULL);
    resolver->layout.phase_bank = NO_BANK;
    resolver->layout.tail = &program->statements;
    resolver->layout.first_of_source = resolver->layout.tail;
    resolver->scopes.spelling.arena = resolver->arena;
}

void resolver_report_memory(Resolver *resolver, Span span) {
    (void)report_fatal(resolver->diagnostics, span,
                       "the assembly needs more memory than the limit of %d MB",
                       LIMIT_MEMORY / MEGABYTE);
}

void resolver_report_excess(Resolver *resolver, const Line *line) {
    if (resolver->names->work > LIMIT_WORK / 2) {
        (void)report_fatal(resolver->diagnostics, span_of_line(line),
                           "one name is spelt in hundreds of ways that differ only in case, which "
                           "is past the limit");
    } else if (resolver->arena->total <= LIMIT_MEMORY) {
        (void)report_fatal(resolver->diagnostics, span_of_line(line),
                           "macros, loops and includes expand to more than the limit of %d MB",
                           LIMIT_WORK / MEGABYTE);
    } else {
        resolver_report_memory(resolver, span_of_line(line));
    }
}
