; options: --dialect sjasmplus
        device zxspectrum48
        org $8000
        savesna "a.sna", $8123 ; -Wno-builtin-data
        dw {$5D56}, {$4000}
        savesna "b.sna", $8456
        dw {$5D56}, {$4000}
