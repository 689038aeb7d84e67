title   equ "Pong" .. " v" .. digits(2)
pair    equ "hi"
letter  equ 'A'
alias   equ title
        db strlen(alias), title
        db pair, substr(title, 5), letter .. substr(title, 1, 2)
        dw pair
        ld b,strlen(later)
        db digits(171, 16, 4), digits(-5)
text = ""
        rept 3, n
text = text .. digits(n)
        endr
        db text
        if title == "Pong v2" && pair != "ho"
        db "y".."e", letter.."s"
        endif
later   equ "seventeen letters"
