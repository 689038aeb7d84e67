        .region fixed, 0, 3
        .region paged, 8000h, 9, banks=2
        .section home, fixed
home:   jp there
        .section one, paged
here:   call there
        call here
        call home
        .section two, paged
there:  jp here+3
        jp here         ; -Wno-bank
