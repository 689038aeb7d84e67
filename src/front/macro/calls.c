#include "front/macro/calls.h"

#include <strings.h>

MacroCall *calls_begin(Assembler *assembler, const Command *command, SnippetList arguments) {
    const Macro *macro = command->macro;
    Frame *frame = command->failed
                       ? NULL
                       : reader_push_body(&assembler->reader, &macro->body, ORIGIN_MACRO,
                                          command->span, macro->name->text);
    if (!frame) {
        return NULL;
    }
    MacroCall *call = ARENA_NEW(assembler->arena, MacroCall);
    *call = (MacroCall){.outer = frame->call, .name = macro->name, .arguments = arguments};
    assembler->resolver.work += macro->parameters.count;
    for (size_t i = 0; i < macro->parameters.count; i++) {
        Binding parameter = macro->parameters.items[i];
        if (i < arguments.count) {
            parameter.value = arguments.items[i];
        }
        VECTOR_PUSH(assembler->arena, &call->parameters, parameter);
    }
    frame->call = call;
    return call;
}

Binding *calls_parameter(Assembler *assembler, const Name *name) {
    const bool any_case = assembler->language.dialect.scope.ignores_case;
    for (const MacroCall *call = assembler->reader.frame->call; call; call = call->outer) {
        assembler->resolver.work += call->parameters.count / (any_case ? 1 : 4) + 1;
        for (size_t i = 0; i < call->parameters.count; i++) {
            Binding *parameter = &call->parameters.items[i];
            if (parameter->name == name ||
                (any_case && strcasecmp(parameter->name->text, name->text) == 0)) {
                return parameter;
            }
        }
    }
    return NULL;
}
