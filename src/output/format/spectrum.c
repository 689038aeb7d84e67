#include "output/format/spectrum.h"

#include "output/format/writers.h"

const char *spectrum_check_in_ram(const Image *image) {
    if (writer_extent_within(image, (AddressRange){0, SPECTRUM_RAM}).end) {
        return "the program starts below 4000h, where a Spectrum has its ROM";
    }
    return writer_check_loadable(image);
}
