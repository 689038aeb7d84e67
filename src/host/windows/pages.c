#include "base/pages.h"

#include "host/windows/win32.h"

// NOLINTNEXTLINE(readability-non-const-parameter): another system's definition changes the size
void *pages_allocate(size_t *size) {
    return VirtualAlloc(NULL, *size, MEM_RESERVE | MEM_COMMIT, PAGE_READWRITE);
}

void pages_free(void *memory, size_t size) {
    (void)size;
    (void)VirtualFree(memory, 0, MEM_RELEASE);
}
