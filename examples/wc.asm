; WC for CP/M: counts the lines, words and characters of text files.
;
;       zedasm --test -o wc.com wc.asm
;       zedrun wc.com wc.asm maths.asm

BOOT            equ     $0000
BDOS            equ     $0005
TAIL            equ     $0080           ; a length, then what followed the program's name

CONSOLE_OUTPUT  equ     2
OPEN_FILE       equ     15
READ_SEQUENTIAL equ     20
SET_BUFFER      equ     26

RECORD_SIZE     equ     128
LF              equ     10
CR              equ     13
END_OF_TEXT     equ     26

; A file control block.
        struct  Fcb
drive   db      0                       ; 0 is the current one, 1 is A:
stem    ds      8
suffix  ds      3
state   ds      24                      ; the system's, and zero before an open
        ends

; Counters are kept as the text that will be printed, so they need no conversion and hold more
; than the largest file, 8 MB.
DIGITS          equ     8

        struct  Counts
lines   ds      DIGITS
words   ds      DIGITS
chars   ds      DIGITS
        ends

        macro   system function, argument
        ld      de,argument
        ld      c,function
        call    BDOS
        endm

; Fills memory at HL, and moves HL past it.
        macro   set_to value, count
        ld      a,value
        ld      b,count
        call    set_bytes
        endm

        macro   tally field
        ld      hl,this_file + field + DIGITS - 1
        call    increment
        ld      hl,all_files + field + DIGITS - 1
        call    increment
        endm

        org     $0100
start:  ld      sp,stack_top
        system  SET_BUFFER, buffer      ; the default buffer holds the tail
        ld      hl,all_files
        call    clear_counts
        ld      hl,TAIL
        ld      e,(hl)
        ld      d,0
        inc     hl
        ex      de,hl
        add     hl,de
        ld      (hl),0                  ; now DE is a zero-terminated tail

        ld      b,0                     ; how many names it had
.name:  call    skip_spaces
        jr      z,.finish
        push    bc
        call    do_file
        pop     bc
        inc     b
        jr      .name

.finish:
        ld      hl,usage
        dec     b
        jp      z,BOOT
        jp      m,.say
        ld      hl,all_files
        call    print_counts
        ld      hl,total
.say:   call    print_line
        jp      BOOT

; Counts and reports the file that is named at DE, and moves DE past the name.
do_file:
        push    de
        call    parse_name
        ld      hl,bad_name
        jr      c,.complain
        system  OPEN_FILE, file
        inc     a
        ld      hl,no_file
        jr      z,.complain
        call    count_file
        ld      hl,this_file
        call    print_counts
        jr      .name
.complain:
        call    print
.name:  pop     de
.char:  ld      a,(de)
        cp      ' '+1
        jp      c,new_line
        call    put_char
        inc     de
        jr      .char

; ---- File names ----

; Moves DE to the next name. Z: there is none.
skip_spaces:
        ld      a,(de)
        or      a
        ret     z
        cp      ' '+1
        jr      c,.skip
        or      a
        ret
.skip:  inc     de
        jr      skip_spaces

; Sets up `file` from the name at DE, such as B:NOTES.TXT. Carry: it is not the name of one file.
parse_name:
        ld      hl,file
        set_to  0, Fcb.stem
        set_to  ' ', Fcb.state - Fcb.stem
        set_to  0, Fcb - Fcb.state
        ld      h,d
        ld      l,e
        inc     hl
        ld      a,(hl)
        cp      ':'
        jr      nz,.stem
        ld      a,(de)
        sub     'A'
        cp      16
        ccf
        ret     c
        inc     a
        ld      (file + Fcb.drive),a
        inc     de
        inc     de
.stem:  ld      hl,file + Fcb.stem
        ld      b,Fcb.suffix - Fcb.stem
        call    parse_part
        ld      a,(de)
        cp      '.'
        jr      nz,.end
        inc     de
        ld      hl,file + Fcb.suffix
        ld      b,Fcb.state - Fcb.suffix
        call    parse_part
.end:   ld      a,(de)
        cp      ' '+1                   ; anything left over spoils the name
        ccf
        ret

; Copies up to B characters of a name from DE to HL.
parse_part:
        ld      a,(de)
        cp      ' '+1
        ret     c
        irp     mark, <'.', ':', '*', '?'>
        cp      mark
        ret     z
        endm
        ld      (hl),a
        inc     de
        inc     hl
        djnz    parse_part
        ret

; Sets B bytes at HL to A, and moves HL past them.
set_bytes:
        ld      (hl),a
        inc     hl
        djnz    set_bytes
        ret

; ---- Counting ----

count_file:
        call    begin_file
.record:
        system  READ_SEQUENTIAL, file
        or      a
        ret     nz
        ld      de,buffer
        ld      b,RECORD_SIZE
        call    count_text
        jr      nz,.record
        ret

begin_file:
        ld      hl,in_word
        ld      (hl),0
        ld      hl,this_file
        ; falls through

; Zeroes the Counts at HL.
clear_counts:
        rept    Counts / DIGITS
        set_to  ' ', DIGITS - 1
        set_to  '0', 1
        endr
        ret

; Counts the B characters at DE. Z: the text ended among them.
count_text:
        ld      a,(de)
        cp      END_OF_TEXT
        ret     z
        call    count_char
        inc     de
        djnz    count_text
        inc     b
        ret

; Counts the character in A. A word is a run of characters above the space. Keeps B and DE.
count_char:
        ld      c,a
        tally   Counts.chars
        ld      a,' '
        cp      c
        sbc     a,a                     ; $FF in a word, else 0
        ld      hl,in_word
        cp      (hl)
        ld      (hl),a
        jr      z,.line
        or      a
        jr      z,.line
        tally   Counts.words
.line:  ld      a,c
        cp      LF
        ret     nz
        tally   Counts.lines
        ret

; Adds one to the number whose last digit is at HL.
increment:
        ld      a,(hl)
        or      '0'                     ; a leading space becomes a zero
        inc     a
        ld      (hl),a
        cp      '9'+1
        ret     c
        ld      (hl),'0'
        dec     hl
        jr      increment

; ---- Printing. Each routine keeps DE. ----

; Prints the Counts at HL, and a space.
print_counts:
        ld      b,Counts
.char:  ld      a,(hl)
        call    put_char
        inc     hl
        djnz    .char
        ld      a,' '
        jr      put_char

; Prints the text at HL, whose last character has bit 7 set.
print:  ld      a,(hl)
        and     $7F
        call    put_char
        bit     7,(hl)
        inc     hl
        jr      z,print
        ret

print_line:
        call    print
new_line:
        ld      a,CR
        call    put_char
        ld      a,LF
put_char:
        push    bc
        push    de
        push    hl
        ld      e,a
        ld      c,CONSOLE_OUTPUT
        call    BDOS
        pop     hl
        pop     de
        pop     bc
        ret

usage:          dc      "Usage: WC FILE..."
bad_name:       dc      "Not a file name: "
no_file:        dc      "No such file: "
total:          dc      "total"

; A section of nothing but DS takes no room in the .COM file.
        org     $
file:           ds      Fcb
buffer:         ds      RECORD_SIZE
this_file:      ds      Counts
all_files:      ds      Counts
in_word:        ds      1
                ds      64
stack_top:

; ---- Tests. There is no CP/M in a test, so these are of the parts that do not call it. ----

; Puts the address of a zero-terminated text into DE, and its length into B.
        macro   given string
        jr      .after
.text:  dz      string
.after: ld      de,.text
        ld      b,strlen(string)
        endm

; The last two digits of a counter of this file.
        macro   expect_count field, two_digits
        .expect peek(this_file + field + DIGITS - 2) == high two_digits
        .expect peek(this_file + field + DIGITS - 1) == low two_digits
        endm

        .test   "words are parted by any run of blanks"
        call    begin_file
        given   "  one two\t\tthree\r\n\r\nfour"
        call    count_text
        .expect !zf
        expect_count Counts.lines, ' 2'
        expect_count Counts.words, ' 4'
        expect_count Counts.chars, '24'
        .endtest

        .test   "Ctrl-Z ends the text"
        call    begin_file
        given   "end\x1A of the record"
        call    count_text
        .expect zf
        expect_count Counts.chars, ' 3'
        .endtest

        .test   "a name is split into drive, stem and suffix"
        given   "B:READ.ME NEXT"
        call    parse_name
        .expect !cf && peek(file + Fcb.drive) == 2
        .expect peek(file + Fcb.stem + 3) == 'D' && peek(file + Fcb.stem + 4) == ' '
        .expect peek(file + Fcb.suffix) == 'M' && peek(file + Fcb.suffix + 2) == ' '
        .endtest

        .test   "a name that CP/M cannot hold is refused"
        irp     bad, <"NINECHARS", "A.FOUR", "*.TXT", "Z:X", "A.B.C">
        given   bad
        call    parse_name
        .expect cf
        endm
        .endtest
