// Declares the system calls for the tables in cpm.c. Each takes the program's DE, or BC for a call
// of the BIOS, and returns its HL. This header is private to emu/cpm.
#ifndef EMU_CPM_CALLS_H
#define EMU_CPM_CALLS_H

#include "emu/cpm/cpm.h"

typedef uint16_t CpmCall(Cpm *cpm, uint16_t argument);

CpmCall cpm_console_status;
CpmCall cpm_console_read;
CpmCall cpm_console_read_and_echo;
CpmCall cpm_console_read_line;
CpmCall cpm_console_write;
CpmCall cpm_console_write_string;
CpmCall cpm_console_direct;

CpmCall cpm_printer_write;
CpmCall cpm_punch_write;

// The argument of these is the address of a file control block.
CpmCall cpm_file_open;
CpmCall cpm_file_exists;
CpmCall cpm_file_make;
CpmCall cpm_file_delete;
CpmCall cpm_file_rename;
CpmCall cpm_file_search_first;
CpmCall cpm_file_search_next;
CpmCall cpm_file_read;
CpmCall cpm_file_write;
CpmCall cpm_file_read_random;
CpmCall cpm_file_write_random;
CpmCall cpm_file_size;
CpmCall cpm_file_set_random;

#endif
