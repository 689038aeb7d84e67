// Directives that set how the source is read or listed, and those that zedasm only recognises.
#include "front/check/check.h"
#include "front/directive/directive.h"
#include "front/source/recording.h"

void setting_ignored(Assembler *assembler, Command *command) {
    (void)assembler;
    const bool takes_line = command->directive->operands.kind == OPERANDS_LINE;
    check_ignored_text(command, takes_line ? command_rest_of_line(command) : command_rest(command));
}

void setting_listing(Assembler *assembler, Command *command) {
    const Snippet operand = command_rest(command);
    check_ignored_text(command, operand);
    const bool says_off = text_is(operand.text, "off") || operand.first->sign == '-';
    assembler->reader.unlisted = !command->directive->variant || says_off;
}

void setting_refuse(Command *command, Span span, Feature feature) {
    static const char *const features[] = {
        [FEATURE_LUA] = "Lua scripts",
        [FEATURE_RELOCATION] = "this way of relocating; .section and --link do that job",
        [FEATURE_OTHER_CPU] = "this processor",
        [FEATURE_COMMAND] = "running commands from a source",
        [FEATURE_COMPRESSION] = "compression",
        [FEATURE_FILE_FORMAT] = "this file format",
        [FEATURE_BANKING] = "this way of laying out banks; DEVICE and PHASE do that job",
        [FEATURE_CHARACTER_SET] = "character set translation",
        [FEATURE_OTHER] = "it",
    };
    (void)command_fail(command, span,
                       "'%.*s' is known but not implemented: zedasm does not support %s",
                       (int)span.length, span.line->text + span.offset, features[feature]);
    command_resolver(command)->incomplete = true;
}

void setting_unsupported(Assembler *assembler, Command *command) {
    setting_refuse(command, command->span, (Feature)command->directive->variant);
    if (command_is(command, OPENS_BODY)) {
        recording_begin(&assembler->reader, command, ARENA_NEW(assembler->arena, Body), NULL, NULL);
    }
}
