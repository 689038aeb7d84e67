; options: --dialect z88dk
empty   defl
