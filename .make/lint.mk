# Formatting, static analysis, and warnings as errors under both compilers.

CLANG_FORMAT ?= clang-format
CLANG_TIDY   ?= clang-tidy
# The static analyser follows each function for this many steps. Its own default, 225000, takes
# eight times as long, which is too slow for every change but worth a run before a release.
TIDY_STEPS   ?= 30000
TIDY_FLAGS    = $(LANGUAGE) -Xclang -analyzer-config -Xclang max-nodes=$(TIDY_STEPS)

# `make lint-tidy C_FILES=src/base/arena.c` looks at one file; so do lint-format and format.
C_FILES ?= $(sort $(shell find src tests -name '*.[ch]'))

# The Windows port needs other headers, and has lint-windows.
TIDY_TARGETS     := $(addprefix lint-tidy/,$(filter-out src/host/windows/%,$(filter %.c,$(C_FILES))))
COMPILER_TARGETS := lint-gcc lint-clang

.PHONY: lint lint-format lint-tidy lint-man format $(TIDY_TARGETS) $(COMPILER_TARGETS)

lint: lint-format lint-man $(COMPILER_TARGETS) lint-tidy ## check layout, warnings and man pages

lint-format: | $(SETUP)
	@$(call need,$(CLANG_FORMAT))
	@$(CLANG_FORMAT) --dry-run -Werror $(C_FILES)

lint-tidy: $(TIDY_TARGETS)

# Its output is shown only on failure, as it always counts the warnings in system headers.
$(TIDY_TARGETS): lint-tidy/%: | generated $(SETUP)
	@$(call need,$(CLANG_TIDY)); echo $(CLANG_TIDY) $*
	@report=$$($(CLANG_TIDY) --quiet $* -- $(TIDY_FLAGS) $(TEST_INCLUDES) 2>&1) || \
	    { printf '%s\n' "$$report"; exit 1; }

$(COMPILER_TARGETS): lint-%: | $(SETUP)
	$(MAKE) -s BUILD=$(BUILD)/$@ CC=$* GUIDED= WERROR=-Werror all test-programs fuzz-objects

lint-man: | $(SETUP)
	@$(call need,mandoc)
	mandoc -Tlint $(MAN_PAGES)

format: | $(SETUP) ## lay out all C as lint wants it
	@$(call need,$(CLANG_FORMAT))
	@$(CLANG_FORMAT) -i $(C_FILES)
