; options: --dialect spasm -Wno-redefined
        ld a,SIZE
#define SIZE 1
#define SIZE 2
