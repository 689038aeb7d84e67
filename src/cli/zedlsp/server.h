// Takes the editor's messages, keeps its documents and their projects, and hands on each request.
#ifndef CLI_ZEDLSP_SERVER_H
#define CLI_ZEDLSP_SERVER_H

// Serves until the editor says to exit or standard input ends, and returns the exit status.
int server_run(void);

#endif
