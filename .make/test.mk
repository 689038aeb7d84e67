# The test programs, and the targets that run them.

PYTHON ?= python3
SHARED ?= ../shared

# `make test TESTS='tests/unit/arena_test.c tests/cli/test_cases.py'` builds and runs only those.
CHECK_SOURCES := $(sort $(wildcard tests/unit/*_test.c tests/peers/z80ex_*.c))
TESTS         ?= $(CHECK_SOURCES) $(sort $(wildcard tests/cli/test_*.py tests/peers/test_*.py))

CHECK_PROGRAMS := $(CHECK_SOURCES:%.c=$(BUILD)/%)
CHECK_SUPPORT  := $(patsubst %.c,$(BUILD)/%.o,$(filter-out %_test.c,$(wildcard tests/unit/*.c)))
TEST_INCLUDES  := -Itests -Itests/unit
VECTOR_RUNNER  := $(BUILD)/tests/peers/vectors
BENCH_PEER     := $(BUILD)/tests/bench/z80ex_cpm

RUN_PYTHON = BUILD=$(abspath $(BUILD)) PYTHONPATH=tests $(PYTHON) -B

.PHONY: test test-programs vectors check-shared bench conformance

test: $(patsubst %.c,$(BUILD)/%,$(filter %.c,$(TESTS))) $(if $(filter %.py,$(TESTS)),$(PROGRAMS))
test: $(if $(filter %_lsp.py %_neovim.py,$(TESTS)),$(BUILD)/zedlsp)
test: ## run every test, or the files in TESTS
	@$(call need,$(PYTHON))
	@$(RUN_PYTHON) tests/run.py $(TESTS)

test-programs: $(CHECK_PROGRAMS) $(VECTOR_RUNNER) $(BENCH_PEER)

$(BUILD)/tests/%.o: tests/%.c $(BUILD)/flags.stamp | generated
	@mkdir -p $(@D)
	$(call brief,CC)$(COMPILE) $(TEST_INCLUDES) -MMD -MP -c -o $@ $<

$(BUILD)/tests/libunit.a: $(CHECK_SUPPORT)
	@rm -f $@
	@$(AR) qcs $@ $^

$(CHECK_PROGRAMS): %: %.o $(BUILD)/tests/libunit.a $(LIBRARY)
	@$(call need,pkg-config)
	$(call brief,LINK)$(LINK) -o $@ $^ $(Z80EX) $$(pkg-config --libs check) $(LDLIBS)

$(VECTOR_RUNNER) $(BENCH_PEER): %: %.o $(LIBRARY)
	$(call brief,LINK)$(LINK) -o $@ $^ $(Z80EX) $(LDLIBS)

$(BUILD)/tests/peers/z80ex_% $(BENCH_PEER): Z80EX := -lz80ex

vectors: $(VECTOR_RUNNER) ## run the emulator on the single-instruction cases in VECTORS
	$(if $(VECTORS),,$(error give a vectors.tsv or its folder, as in `make vectors VECTORS=path`))
	$(VECTOR_RUNNER) $(or $(wildcard $(VECTORS)/vectors.tsv),$(VECTORS))

# `make conformance CONFORMANCE='--seeds 500 pasmo'` looks further into one dialect.
conformance: $(BUILD)/zedasm ## compare the dialects with the real assemblers that are on PATH
	@$(call need,$(PYTHON))
	@$(RUN_PYTHON) tests/conformance/run.py $(CONFORMANCE)

# For CI, where the reference cases, opcode list and vectors may lie beside the project.
check-shared: $(PROGRAMS)
	$(RUN_PYTHON) $(SHARED)/run-cases $(BUILD)/zedasm $(SHARED)/cases/*
	$(RUN_PYTHON) tests/peers/opcode_list.py $(SHARED)/opcodes.tsv
	@$(MAKE) vectors VECTORS=$(SHARED)/z80-vectors

bench: $(PROGRAMS) $(BENCH_PEER) ## time both programs beside the peers that are on PATH
	$(RUN_PYTHON) tests/bench/bench.py
