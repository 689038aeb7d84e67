; The digits of a number are no name, whatever brackets stand around it.
#define C0 1
        ld hl,[&C0]
        ld hl,(&C0)
        db #C0,$C0,C0
