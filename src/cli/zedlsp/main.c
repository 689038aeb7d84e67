// zedlsp is a language server on the real assembler, so it is right about whatever that is.
//
// Each open document belongs to a project, which is a main source and its options (discover.h). At
// every change the whole project is assembled again, from the editor's text, and the last result is
// released as one arena. That takes milliseconds, so nothing is incremental and nothing can go
// stale. Requests are answered from the result. No file is ever written.
#include "cli/version.h"
#include "cli/zedlsp/server.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { STATUS_USAGE = 2 };

int main(int argc, char **argv) {
    static const char usage[] =
        "usage: zedlsp [--stdio]\n"
        "A language server for Z80 source, which an editor starts. See zedlsp(1).\n";
    if (argc == 1 || (argc == 2 && strcmp(argv[1], "--stdio") == 0)) {
        return server_run();
    }
    if (argc == 2 && (strcmp(argv[1], "--help") == 0 || strcmp(argv[1], "--version") == 0)) {
        (void)fputs(strcmp(argv[1], "--help") == 0 ? usage : "zedlsp " ZEDASM_VERSION "\n", stdout);
        return EXIT_SUCCESS;
    }
    (void)fputs(usage, stderr);
    return STATUS_USAGE;
}
