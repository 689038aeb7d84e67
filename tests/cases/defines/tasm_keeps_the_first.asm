; options: --dialect tasm
#define SPEED 1
#define SPEED 2
#defcont +4
        .db SPEED
        .end
