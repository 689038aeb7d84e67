; options: --dialect wla
.region home, $4000, $4000
.rombanksize $4000
.rombanks 1
.smstag
