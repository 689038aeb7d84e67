; options: --dialect z88dk -I near -I far
        include "only.inc"
        include "near/nested.inc"
