# zedlsp, the language server. It alone needs a library beside libc, and is built if that is there.

LSP_OBJECTS := $(patsubst %.c,$(BUILD)/%.o,$(sort $(wildcard src/cli/zedlsp/*.c)))
HAS_JANSSON := $(or $(SETUP),$(shell $(CC) $(CPPFLAGS) -include jansson.h -E -x c /dev/null \
    >/dev/null 2>&1 && echo yes))
LSP_PROGRAM := $(if $(HAS_JANSSON),$(BUILD)/zedlsp)

all: $(LSP_PROGRAM)

$(BUILD)/zedlsp: $(LSP_OBJECTS) $(LIBRARY)
	$(call brief,LINK)$(LINK) -o $@ $^ -ljansson $(LDLIBS)

-include $(wildcard $(LSP_OBJECTS:.o=.d))
