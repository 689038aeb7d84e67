; options: --dialect rasm
        charset 'A','Z',1 : charset "xy","12"
        db "ABx!", "A\x41", 65 : ld a,'C'
        str 'AB',0,'C'
        charset
        macro quote,word : db '{word}' : mend
        quote up
        struct tag : kind defb : letters defs 3,32 : endstruct
        struct tag mine,1,7,'ab'
        db {sizeof}mine, {sizeof}tag.letters
