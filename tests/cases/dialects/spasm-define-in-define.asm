; options: --dialect spasm
#define take(count) = cursor \ #define cursor eval(cursor + count)
#define cursor $40
flags   take(1)
score   take(2*2)
lives   take(1)
        .db flags, score, lives, cursor
