f:	jr .dialect
.dialect	ret
