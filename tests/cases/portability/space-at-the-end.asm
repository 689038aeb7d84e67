; options: -Wportability
        ret
        ds 2
