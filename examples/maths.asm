; Unsigned 8-bit arithmetic, to INCLUDE in a program. Every routine keeps BC.
;
;       zedasm --test -o maths.bin maths.asm
;
; Each is tested on every input, against the assembler's own arithmetic. The T-states quoted
; include the RET, and an ASSERT or a test of the slowest input holds each routine to them.

CALL_TIME       equ     17
RET_TIME        equ     10
LOAD_TIME       equ     7               ; of ld r,n

; Ends a loop in which BC counts down through all 65,536 pairs.
        macro   next_pair loop
        dec     bc
        ld      a,b
        or      c
        jr      nz,loop
        endm

; ---- HL = H * E. Changes D. ----

MUL8_TIME       equ     253

; H shifts out at the top as the product grows into its place.
        macro   multiply_step
        add     hl,hl
        jr      nc,.zero
        add     hl,de
.zero:
        endm

mul8:   ld      d,0
        ld      l,d
        rept    8
        multiply_step
        endr
        ret

        .test   "mul8 multiplies every pair"
        ld      bc,0
.pair:  ld      h,b
        ld      e,c
        call    mul8
        .expect hl == b * c
        next_pair .pair
        .endtest

        .test   "mul8 keeps its time when every step adds"
        ld      h,%11111111
        call    mul8
        .expect cycles <= LOAD_TIME + CALL_TIME + MUL8_TIME
        .endtest

; ---- D = D / E, and A = the remainder. Dividing by zero gives 255. ----

DIV8_TIME       equ     262

; D shifts out into the remainder as the quotient grows into its place.
        macro   divide_step
        sla     d
        rla
        cp      e
        jr      c,.less
        sub     e
        inc     d
.less:
        endm

div8:   xor     a
        rept    8
        divide_step
        endr
        ret

        .test   "div8 divides every pair"
        ld      bc,0
.pair:  ld      d,b
        ld      e,c
        call    div8
        .expect d * c + a == b
        .expect a < c || c == 0 && d == 255
        next_pair .pair
        .endtest

        .test   "div8 keeps its time when every step subtracts"
        ld      d,255
        ld      e,1
        call    div8
        .expect cycles <= 2*LOAD_TIME + CALL_TIME + DIV8_TIME
        .endtest

; ---- D = the square root of A, rounded down. Changes A and E. ----

SQRT8_TIME      equ     520

; The square of n is the sum of the first n odd numbers.
sqrt8:  ld      de,$0001
.odd:   sub     e
        ret     c
        inc     d
        inc     e
        inc     e
        jr      .odd

        .test   "sqrt8 finds every root"
        ld      b,0
.value: ld      a,b
        call    sqrt8
        .expect d * d <= b && b < (d+1) * (d+1)
        djnz    .value
        .endtest

        .test   "sqrt8 agrees with the assembler on either side of each square"
        rept    15, root, 1
        irp     offset, <-1, 0>
        ld      a,root*root + offset
        call    sqrt8
        .expect d == floor(sqrt(root*root + offset))
        endm
        endr
        .endtest

        .test   "sqrt8 keeps its time on the largest root"
        ld      a,255
        call    sqrt8
        .expect cycles <= LOAD_TIME + CALL_TIME + SQRT8_TIME
        .endtest

; ---- A = the number of bits set in E. Changes D and E. ----

COUNT_BITS_TIME equ     114

count_bits:
        xor     a
        ld      d,a
        rept    8
        srl     e
        adc     a,d
        endr
.done:  ret

        assert  tstates(count_bits, .done) + RET_TIME == COUNT_BITS_TIME

        .test   "count_bits counts in every byte"
        ld      b,0
.value: ld      e,b
        call    count_bits
        .expect a == b - b/2 - b/4 - b/8 - b/16 - b/32 - b/64 - b/128
        djnz    .value
        .endtest

; ---- HL = E as three BCD digits. Changes A and E. ----

TO_BCD_TIME     equ     214

; Doubles the result in decimal for each bit of E, and adds the bit.
to_bcd: xor     a
        ld      h,a
        rept    8
        sla     e
        adc     a,a
        daa
        rl      h
        endr
        ld      l,a
.done:  ret

        assert  tstates(to_bcd, .done) + RET_TIME == TO_BCD_TIME

        .test   "to_bcd converts every byte"
        ld      b,0
.value: ld      e,b
        call    to_bcd
        .expect h == b / 100 && l >> 4 == b / 10 % 10 && (l & 15) == b % 10
        djnz    .value
        .endtest
