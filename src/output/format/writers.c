#include "output/format/writers.h"

#include "host/path.h"

AddressRange writer_extent(const Image *image) {
    return writer_extent_within(image, (AddressRange){0, UINT32_MAX});
}

AddressRange writer_extent_within(const Image *image, AddressRange within) {
    AddressRange extent = {0, 0};
    for (size_t i = 0; i < image->run_count; i++) {
        const Run *run = &image->runs[i];
        const uint32_t start = run->address > within.start ? run->address : within.start;
        const uint32_t end = writer_min(run->address + run->size, within.end);
        if (start < end) {
            extent = (AddressRange){extent.end ? extent.start : start, end};
        }
    }
    return extent;
}

AddressRange writer_stored_range(const PagedImage *pages, AddressRange within) {
    AddressRange range = {within.start, writer_min(within.end, pages->size)};
    while (range.start < range.end && pages->use[range.start] != BYTE_STORED) {
        range.start++;
    }
    while (range.start < range.end && pages->use[range.end - 1] != BYTE_STORED) {
        range.end--;
    }
    return range.start < range.end ? range : (AddressRange){0, 0};
}

uint16_t writer_entry(const Image *image) {
    return image->has_entry ? image->entry : (uint16_t)writer_extent(image).start;
}

const char *writer_check_loadable(const Image *image) {
    if (image->run_count == 0) {
        return "the program is empty, so there is nothing to load";
    }
    if (writer_extent(image).end > ADDRESS_SPACE) {
        return "the program goes past FFFFh, and this format has 16-bit addresses";
    }
    return NULL;
}

void writer_add_range(Buffer *out, const Image *image, AddressRange range) {
    buffer_reserve(out, range.end - range.start);
    uint32_t address = range.start;
    for (size_t i = 0; i < image->run_count; i++) {
        const Run *run = &image->runs[i];
        if (run->address >= range.start && run->address < range.end) {
            buffer_add_repeated(out, image->fill, run->address - address);
            buffer_add(out, run->bytes, run->size);
            address = run->address + run->size;
        }
    }
}

FileName writer_split_name(const char *path) {
    if (!path) {
        return (FileName){"", 0, ""};
    }
    const char *name = path_name(path);
    const char *extension = path_extension(path);
    return (FileName){name, (size_t)(extension - name), extension};
}

void writer_put_name(uint8_t *field, size_t width, const char *text, size_t size) {
    memset(field, ' ', width);
    memcpy(field, text, size < width ? size : width);
}
