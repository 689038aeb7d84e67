#include "cli/zedasm/debug_files.h"

#include "cli/zedasm/save.h"
#include "output/debug/breakpoints.h"
#include "output/debug/debuggers.h"

void debug_files_build(Arena *arena, const Options *options, Assembly *assembly,
                       OutputFiles *files) {
    const Program *program = &assembly->program;
    const StringList *folders = &options->writable_folders;
    for (size_t i = 0; i < DEBUGGER_FILE_COUNT; i++) {
        const DebuggerFile *wanted = &program->debugger_files[i];
        if (wanted->format == DEBUGGER_NONE) {
            continue;
        }
        const char *problem =
            save_check_for_source(arena, wanted->path, folders->items, folders->count);
        if (problem) {
            (void)report_warning(&assembly->diagnostics, WARNING_SKIPPED_FILE, wanted->span,
                                 "'%s' is not written: %s", wanted->path, problem);
            continue;
        }
        OutputFile file = {wanted->path, {.arena = arena}, true, wanted->span};
        if (i == DEBUGGER_FILE_BREAKPOINTS) {
            breakpoints_write(&file.contents, program, wanted->format, &assembly->diagnostics);
        } else {
            debugger_file_write(&file.contents, program, wanted);
        }
        VECTOR_PUSH(arena, files, file);
    }
}
