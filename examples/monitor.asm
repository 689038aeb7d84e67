; A serial monitor for an RC2014: 8 KB of ROM, 32 KB of RAM and a 6850 at port $80.
;
;       zedasm --test -o monitor.bin monitor.asm
;       zedrun --rom 8192 --acia 0x80 monitor.bin
;
; Type H for the commands. A program started with G prints A with RST $08, waits for a key with
; RST $10, and comes back with RET. The chip is polled, so real hardware needs a pause after each
; line of a pasted HEX file.

        include "acia.inc"

ROM_SIZE        equ     $2000
RAM             equ     $8000
WORKSPACE       equ     $FC00           ; the monitor's own RAM, from here up
DUMP_SIZE       equ     $40
DUMP_WIDTH      equ     16

        struct  Command
letter  db      0
handler dw      0
        ends

; A line of Intel HEX, once its digits are bytes. The data and a checksum follow.
        struct  Record
count   db      0
page    db      0
place   db      0
kind    db      0
        ends

        .enum
KIND_DATA
KIND_END
        .endenum

LINE_SIZE       equ     1 + 2*(Record + 255 + 1)        ; room for the longest record

        macro   restart address, target
        assert  $ <= address
        ds      address - $, $FF
        jp      target
        endm

        macro   command key, routine
        db      key
        dw      routine
        endm

; Gives up the current command, from any depth of calls.
        macro   refuse reason
        call    abandon
        dz      reason
        endm

        org     0
        di
        jp      start
        restart $08, put_char
        restart $10, get_char

start:  ld      sp,stack_top
        start_acia ACIA_8N1
        say     "Z80 monitor. H for help.\r\n"
.next:  say     "> "
        call    read_line
        ld      de,line
        call    execute
        jr      .next

; ---- Input ----

        include "serial.asm"

; Waits for a key and returns it in A.
get_char:
        in      a,(ACIA_STATUS)
        and     ACIA_RX_FULL
        jr      z,get_char
        in      a,(ACIA_DATA)
        ret

; Reads a line into `line`, with echo and rubout, and puts a zero after it.
read_line:
        ld      hl,line
.key:   call    get_char
        cp      CR
        jr      z,.done
        cp      BS
        jr      z,.erase
        cp      DEL
        jr      z,.erase
        cp      ' '
        jr      c,.key
        ld      de,line + LINE_SIZE
        call    compare
        jr      z,.full
        ld      (hl),a
        inc     hl
.echo:  call    put_char
        jr      .key
.full:  ld      a,BEL
        jr      .echo
.erase: ld      de,line
        call    compare
        jr      z,.key
        dec     hl
        say     "\b \b"
        jr      .key
.done:  ld      (hl),0
        jp      new_line

; Sets Z and C as for HL - DE.
compare:
        push    hl
        or      a
        sbc     hl,de
        pop     hl
        ret

; ---- Parsing. DE is the place in the line. ----

; Returns the next character that is not a space in A, without taking it. Z: the line has ended.
look:   ld      a,(de)
        inc     de
        cp      ' '
        jr      z,look
        dec     de
        or      a
        ret

end_of_line:
        call    look
        ret     z
        refuse  "too much on the line"

upper_case:
        cp      'a'
        ret     c
        cp      'z'+1
        ret     nc
        sub     'a'-'A'
        ret

; Turns the character in A into its value. Carry: it is not a hexadecimal digit.
digit_value:
        call    upper_case
        sub     '0'
        cp      10
        jr      c,.judge
        sub     'A'-'0'
        cp      6
        jr      nc,.judge
        add     a,10
        ret
.judge: ccf
        ret

; Takes one digit and returns its value in A.
take_digit:
        ld      a,(de)
        inc     de
        call    digit_value
        ret     nc
        refuse  "expected a hex number"

; Takes a number and returns it in HL.
take_word:
        call    look
        ld      hl,0
.digit: ld      a,h
        cp      $10
        jr      nc,too_large
        rept    4
        add     hl,hl
        endr
        call    take_digit
        or      l
        ld      l,a
        ld      a,(de)
        or      a
        ret     z
        cp      ' '
        jr      nz,.digit
        ret

; Takes a number and returns it in A.
take_byte:
        push    hl
        call    take_word
        ld      a,h
        or      a
        ld      a,l
        pop     hl
        ret     z
too_large:
        refuse  "number too large"

; Takes a number and returns it in BC.
take_count:
        push    hl
        call    take_word
        ld      b,h
        ld      c,l
        pop     hl
        ret

; ---- Commands ----

commands:
        command 'D', dump
        command 'E', edit
        command 'F', fill_memory
        command 'G', go
        command 'H', help
        command '?', help
        command ':', load_record
COMMAND_COUNT   equ     ($ - commands) / Command

; Carries out the zero-terminated line at DE.
execute:
        ld      (command_sp),sp
        call    look
        ret     z
        inc     de
        call    upper_case
        ld      ix,commands
        ld      b,COMMAND_COUNT
.try:   cp      (ix+Command.letter)
        ld      l,(ix+Command.handler)
        ld      h,(ix+Command.handler+1)
        jr      z,jump_hl
        rept    Command
        inc     ix
        endr
        djnz    .try
        refuse  "unknown command"

jump_hl:
        jp      (hl)

; For `refuse`: prints the text after the call, and returns to whoever called `execute`.
abandon:
        say     "Error: "
        pop     hl
        ld      sp,(command_sp)
        call    print
        jp      new_line

; Writes A at HL, and moves HL on. Only RAM that the monitor does not need will do.
store:  push    de
        ld      de,WORKSPACE
        call    compare
        pop     de
        jr      nc,.not_ram
        ld      (hl),a
        cp      (hl)
        inc     hl
        ret     z
.not_ram:
        refuse  "no free RAM there"

help:   call    end_of_line
        say     "D address [count]      dump memory\r\n"
        say     "E address byte...      edit memory\r\n"
        say     "F address count byte   fill memory\r\n"
        say     "G address              call a program\r\n"
        say     ":...                   load a line of Intel HEX\r\n"
        say     "All numbers are hexadecimal.\r\n"
        ret

dump:   call    take_word
        ld      bc,DUMP_SIZE
        call    look
        call    nz,take_count
        call    end_of_line
.row:   ld      a,b
        or      c
        ret     z
        push    hl
        push    bc
        call    put_word
        say     " "
        call    dump_digits
        pop     bc
        pop     hl
        call    dump_text
        call    new_line
        jr      .row

; Each of these two prints its half of a row: up to DUMP_WIDTH of the BC bytes at HL.
dump_digits:
        ld      e,DUMP_WIDTH
.byte:  say     " "
        ld      a,b
        or      c
        jr      z,.blank
        ld      a,(hl)
        call    put_byte
        inc     hl
        dec     bc
        jr      .next
.blank: say     "  "
.next:  dec     e
        jr      nz,.byte
        say     "  "
        ret

dump_text:
        ld      e,DUMP_WIDTH
.byte:  ld      a,(hl)
        cp      DEL
        jr      nc,.dot
        cp      ' '
        jr      nc,.show
.dot:   ld      a,'.'
.show:  call    put_char
        inc     hl
        dec     bc
        ld      a,b
        or      c
        ret     z
        dec     e
        jr      nz,.byte
        ret

edit:   call    take_word
.byte:  call    take_byte
        call    store
        call    look
        jr      nz,.byte
        ret

fill_memory:
        call    take_word
        call    take_count
        call    take_byte
        push    af
        call    end_of_line
        pop     de                      ; the byte is in D
.byte:  ld      a,b
        or      c
        ret     z
        ld      a,d
        call    store
        dec     bc
        jr      .byte

go:     call    take_word
        call    end_of_line
        jp      (hl)                    ; its RET ends the command

; Nothing is stored until the whole record has proved good.
load_record:
        call    decode_record
        ld      ix,line
        ld      a,(ix+Record.kind)
        cp      KIND_DATA
        jr      z,.data
        cp      KIND_END
        jr      z,.end
        refuse  "unknown kind of record"
.end:   say     "Loaded.\r\n"
        ret
.data:  ld      h,(ix+Record.page)
        ld      l,(ix+Record.place)
        ld      b,(ix+Record.count)
        inc     b
        jr      .next
.byte:  ld      a,(ix+Record)
        inc     ix
        call    store
.next:  djnz    .byte
        ret

; Turns the digits at DE into bytes at `line`. If that is where they are, it stays behind them.
decode_record:
        ld      hl,line
        ld      c,0                     ; the sum
        ld      b,Record + 1
        call    decode_bytes
        ld      a,(line + Record.count)
        ld      b,a
        or      a
        call    nz,decode_bytes
        call    end_of_line
        ld      a,c
        or      a
        ret     z
        refuse  "bad checksum"

; Turns B pairs of digits into bytes at HL, and adds them to C.
decode_bytes:
        call    take_digit
        ld      (hl),a
        call    take_digit
        rld
        ld      a,(hl)
        add     a,c
        ld      c,a
        inc     hl
        djnz    decode_bytes
        ret

        assert  $ <= ROM_SIZE, "the monitor has outgrown its ROM"

; ---- RAM. A section of nothing but DS adds no bytes to the output. ----

        org     RAM
user_ram:       ds      WORKSPACE - RAM
line:           ds      LINE_SIZE + 1
command_sp:     ds      2
                ds      256
stack_top:

; ---- Tests ----

; Types a line and has it carried out. The echo is checked here, so only the answer is left.
        macro   enter text
        .feed   ACIA_STATUS, ACIA_RX_FULL | ACIA_TX_EMPTY
        .feed   ACIA_DATA, text, CR
        call    read_line
        .expectout ACIA_DATA, text, CR, LF
        ld      de,line
        call    execute
        endm

        .test   "digit_value takes the 22 hexadecimal digits and nothing else"
        ld      b,0
.each:  ld      a,b
        call    digit_value
        jr      c,.other
        .expect b == '0' + a && a < 10 || (b | $20) == 'a' + a - 10 && a >= 10 && a < 16
        inc     c
.other: djnz    .each
        .expect c == 10 + 6 + 6
        .endtest

        .test   "rubout takes back a key, but not the prompt"
        .feed   ACIA_STATUS, ACIA_RX_FULL | ACIA_TX_EMPTY
        .feed   ACIA_DATA, BS, "ax", DEL, "b", CR
        call    read_line
        .expectout ACIA_DATA, "ax\b \bb\r\n"
        .expect peek(line) == 'a' && peek(line+1) == 'b' && peek(line+2) == 0
        .endtest

        .test   "D shows what E stored"
        enter   "e 8000 48 69 0"
        enter   "D 8000 3"
        .expectout ACIA_DATA, "8000  48 69 00", "                                         Hi.\r\n"
        .endtest

        .test   "F fills its range and no more"
        enter   "F 8001 100 E5"
        .expect peek($8000) == 0 && peek($8001) == $E5 && peek($8100) == $E5 && peek($8101) == 0
        .endtest

        .test   "G calls a program"
        enter   "E 9000 3E 21 CF C9"    ; ld a,'!' / rst $08 / ret
        enter   "G 9000"
        .expectout ACIA_DATA, "!"
        .endtest

        .test   "a HEX record is stored only if its checksum is right"
        enter   ":02800000123439"
        .expectout ACIA_DATA, "Error: bad checksum\r\n"
        .expect dpeek($8000) == 0
        enter   ":02800000123438"
        .expect dpeek($8000) == $3412
        .endtest

        .test   "the monitor keeps its own RAM"
        enter   "F FBFF 2 1"
        .expectout ACIA_DATA, "Error: no free RAM there\r\n"
        .expect peek($FBFF) == 1 && peek(line) == 'F'
        .endtest
