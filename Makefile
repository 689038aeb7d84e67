# Builds zedasm, zedrun and zedlsp. `make help` lists the other targets, which live in .make/.

BUILD  ?= build
# Loading the shared libc takes a third of the time of a short source. Whoever gives flags of their
# own, as a packager does, decides about that too.
OWN_FLAGS := $(filter-out file undefined,$(origin CFLAGS) $(origin LDFLAGS))
STATIC    ?= $(if $(OWN_FLAGS),,-static-pie)
# With gcc, zedasm is built again from a profile of its own runs. `make GUIDED=` is quicker.
GUIDED    ?= $(if $(OWN_FLAGS),,$(findstring Free Software,$(shell $(CC) --version 2>/dev/null)))
CFLAGS ?= -O2
RE2C   ?= re2c
BISON  ?= bison
# Set to -Werror by lint and CI only, so that a newer compiler's warning never stops a user's build.
WERROR ?=
# The folder of src/host/ to build, and what that system adds to a program; see .make/windows.mk.
SYSTEM    := posix
EXE       :=
RESOURCES :=
# The folders of src/ that go into the library; name fewer to work on one layer alone.
MODULES ?= $(patsubst src/%/,%,$(wildcard src/*/))

# A release tarball brings the generated C with it, and so needs neither re2c nor Bison.
SHIPPED_GEN := grammar/generated
GEN         := $(or $(wildcard $(SHIPPED_GEN)),$(BUILD)/gen)

WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes -Wmissing-prototypes
LANGUAGE := -std=c11 -D_XOPEN_SOURCE=700 -D_DEFAULT_SOURCE -Isrc -I$(GEN)
COMPILE   = $(CC) $(LANGUAGE) $(WARNINGS) $(WERROR) $(CPPFLAGS) $(CFLAGS)
LINK      = $(CC) $(CFLAGS) $(LDFLAGS)

PROGRAMS  := $(BUILD)/zedasm$(EXE) $(BUILD)/zedrun$(EXE)
PORTS     := src/host/posix/% src/host/windows/%
MAINS     := src/cli/zedasm/main.c src/cli/zedrun/main.c
SOURCES   := $(filter-out $(MAINS) src/cli/zedlsp/% $(filter-out src/host/$(SYSTEM)/%,$(PORTS)), \
             $(sort $(shell find $(MODULES:%=src/%) -name '*.c')))
GRAMMAR   := $(if $(filter front,$(MODULES)),$(notdir $(wildcard grammar/*.re grammar/*.y)))
GENERATED := $(addprefix $(GEN)/,$(addsuffix .c,$(basename $(GRAMMAR))) \
             $(patsubst %.y,%.h,$(filter %.y,$(GRAMMAR))))
OBJECTS   := $(SOURCES:%.c=$(BUILD)/%.o) \
             $(patsubst $(GEN)/%.c,$(BUILD)/gen/%.o,$(filter %.c,$(GENERATED)))
LIBRARY   := $(BUILD)/libzedasm.a

# What needs a tool waits for this, so that `make -j setup test` installs before it builds.
SETUP := $(filter setup,$(MAKECMDGOALS))

# $(call need,TOOL...) stops a recipe with the name of the first tool that is not installed.
need = for tool in $1; do command -v "$$tool" >/dev/null || { \
    echo "error: $$tool is not installed; on Debian, 'make setup' installs it" >&2; exit 1; }; done

# $(call brief,WORD) starts a recipe line, and shows WORD and the target in its place unless V=1.
SILENT := $(findstring s,$(firstword -$(MAKEFLAGS)))
brief = $(if $(filter 1,$(V)),,@$(if $(SILENT),,printf '  %-6s %s\n' $1 $@; ))

# $(call record,TEXT) writes TEXT to the target only when it differs, so a change causes a rebuild.
record = mkdir -p $(@D) && text='$(subst ','\'',$1)' && \
    { printf '%s\n' "$$text" | cmp -s - $@ || printf '%s\n' "$$text" >$@; }

MAKEFLAGS += --no-builtin-rules --no-print-directory
.DELETE_ON_ERROR:
.PHONY: all generated demo clean help FORCE
ifneq ($(filter clean,$(MAKECMDGOALS)),)
.NOTPARALLEL:
endif

all: $(PROGRAMS) ## build zedasm, zedrun and, if Jansson is there, zedlsp (the default)

# Not every system has a static libc.
$(BUILD)/zedasm$(EXE): $(BUILD)/src/cli/zedasm/main.o $(RESOURCES) $(LIBRARY)
	$(call brief,LINK)$(LINK) $(STATIC) -o $@ $^ $(LDLIBS) 2>/dev/null || $(LINK) -o $@ $^ $(LDLIBS)
	$(if $(GUIDED),@$(MAKE) -s guided)

$(BUILD)/zedrun$(EXE): $(BUILD)/src/cli/zedrun/main.o $(RESOURCES) $(LIBRARY)
	$(call brief,LINK)$(LINK) -o $@ $^ $(LDLIBS)

$(LIBRARY): $(OBJECTS) $(BUILD)/objects.stamp
	@rm -f $@
	@$(AR) qcs $@ $(OBJECTS)

$(BUILD)/%.o: %.c $(BUILD)/flags.stamp | generated
	@mkdir -p $(@D)
	$(call brief,CC)$(COMPILE) -MMD -MP -c -o $@ $<

$(BUILD)/gen/%.o: $(GEN)/%.c $(BUILD)/flags.stamp | generated
	@mkdir -p $(@D)
	$(call brief,CC)$(COMPILE) -MMD -MP -c -o $@ $<

generated: $(GENERATED)

$(GEN)/%.c: grammar/%.re | $(SETUP)
	@$(call need,$(RE2C)); mkdir -p $(@D)
	$(call brief,RE2C)$(RE2C) --bit-vectors -W $(WERROR) --no-generation-date -o $@ $<

$(GEN)/%.c $(GEN)/%.h: grammar/%.y | $(SETUP)
	@$(call need,$(BISON)); mkdir -p $(@D)
	$(call brief,BISON)$(BISON) -Wall -Werror --defines=$(GEN)/$*.h -o $(GEN)/$*.c $<

$(BUILD)/flags.stamp: FORCE | $(SETUP)
	@$(call need,$(firstword $(CC)) $(firstword $(AR)))
	@$(call record,$(COMPILE) $(STATIC) $(LDFLAGS) $(LDLIBS))

$(BUILD)/objects.stamp: FORCE
	@$(call record,$(OBJECTS))

demo: $(PROGRAMS) ## assemble, test and run an example
	@sh examples/demo.sh $(BUILD)

clean: ## remove everything that was built
	$(if $(filter $(abspath $(BUILD)/%),$(CURDIR)/),$(error BUILD holds the sources))
	rm -rf $(BUILD)

help: ## show this list
	@sed -n 's/^\([a-z-]*\):.*## /\1:/p' Makefile $(FRAGMENTS) | \
	    awk -F: '{ printf "  %-14s%s\n", $$1, $$2 }'

FRAGMENTS := $(sort $(wildcard .make/*.mk))
include $(FRAGMENTS)
-include $(wildcard $(OBJECTS:.o=.d) $(MAINS:%.c=$(BUILD)/%.d) $(BUILD)/tests/*/*.d)
