; options: --dialect rasm
each    dw each
