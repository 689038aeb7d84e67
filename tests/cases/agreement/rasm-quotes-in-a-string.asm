; options: --dialect rasm
        macro text word
        db '{word}'
        mend
        text "ab"
