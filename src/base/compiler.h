// The attributes of gcc and clang that the project relies on. It also uses their vectors and some
// built-in functions (chunk.h, names.h), and the addresses of labels (emu/cpu/z80.c).
#ifndef BASE_COMPILER_H
#define BASE_COMPILER_H

// Stores an enum in one byte, for the structures that exist once a line.
#define SMALL __attribute__((packed))

// Marks the few functions that run for every token, where a call would cost as much as the work.
#define ALWAYS_INLINE inline __attribute__((always_inline))

// Marks the rare part of such a function, which would make the usual part save its registers.
#define NEVER_INLINE __attribute__((noinline))

// To gcc for Windows, plain `printf` means Microsoft's, which lacks %zu.
#if defined(__MINGW32__) && !defined(__clang__)
#define PRINTF_STYLE gnu_printf
#else
#define PRINTF_STYLE printf
#endif

#define PRINTF_LIKE(format_index, first_index)                                                     \
    __attribute__((format(PRINTF_STYLE, format_index, first_index)))

#endif
