        nop
end
        ld a,1
