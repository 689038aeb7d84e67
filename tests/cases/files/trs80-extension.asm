*GET TRS80PART/INC
        ret
