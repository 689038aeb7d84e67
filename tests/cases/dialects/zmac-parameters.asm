; options: --dialect zmac -D @@2=5
        if @@1
        db 1
        endif
        db @@0, @@2, @@9
