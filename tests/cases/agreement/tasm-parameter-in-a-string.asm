; options: --dialect tasm
#define name(word) .text "a word"
        name(dup)
        .end
