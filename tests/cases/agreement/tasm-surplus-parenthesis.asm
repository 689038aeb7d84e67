; options: --dialect tasm
#if (1 == 1) & 1))
        nop
#endif
        .end
