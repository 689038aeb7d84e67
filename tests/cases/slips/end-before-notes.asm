        nop
end
Call me if this breaks
