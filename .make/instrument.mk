# Instrumented builds: sanitizers, coverage and fuzzing. Each has its own folder below BUILD.

GCOV             ?= gcov
MINIMUM_COVERAGE := 90

FUZZ_SECONDS ?= 60
# `make fuzz FUZZERS=name` runs only tests/fuzz/name_fuzz.c, with name.dict if that is beside it.
FUZZERS      ?= $(patsubst tests/fuzz/%_fuzz.c,%,$(wildcard tests/fuzz/*_fuzz.c))

SANITIZE_FLAGS := -O1 -g -fno-omit-frame-pointer -fsanitize=address,undefined \
                  -fno-sanitize-recover=all
# Tracing comparisons is slow, and tells a fuzzer little where the numbers in its input are text.
FUZZ_FLAGS     := $(SANITIZE_FLAGS) -fsanitize=fuzzer-no-link -fno-sanitize-coverage=trace-cmp \
                  -DFUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
FUZZ_PROGRAMS  := $(FUZZERS:%=$(BUILD)/tests/fuzz/%_fuzz)
FUZZ_SUPPORT   := $(patsubst %.c,$(BUILD)/%.o,$(filter-out %_fuzz.c,$(wildcard tests/fuzz/*.c)))
FUZZ_RUNS      := $(FUZZERS:%=fuzz/%)

.PHONY: sanitize coverage coverage-report fuzz fuzz-objects fuzz-seeds $(FUZZ_RUNS)

# A finding aborts: a sanitizer's usual status, 1, is also what a test of an error expects.
sanitize: | $(SETUP) ## run the tests under AddressSanitizer and UndefinedBehaviorSanitizer
	SANITIZED=1 ASAN_OPTIONS=abort_on_error=1 UBSAN_OPTIONS=abort_on_error=1:print_stacktrace=1 \
	    $(MAKE) BUILD=$(BUILD)/sanitize CFLAGS='$(SANITIZE_FLAGS)' WERROR= test

coverage: | $(SETUP) ## show the line coverage of src/, and fail below 90%
	@$(call need,$(GCOV))
	@[ ! -d $(BUILD)/coverage ] || find $(BUILD)/coverage -name '*.gcda' -delete
	$(MAKE) BUILD=$(BUILD)/coverage CC=gcc CFLAGS='-O0 --coverage' coverage-report

coverage-report: test
	@$(GCOV) --no-output $(wildcard $(patsubst %.c,$(BUILD)/%.gcno,$(SOURCES) $(MAINS))) \
	    2>/dev/null | awk -v minimum=$(MINIMUM_COVERAGE) -f .make/coverage.awk

fuzz: | $(SETUP) ## run each fuzzer for FUZZ_SECONDS (60)
	$(if $(FUZZERS),,$(error tests/fuzz holds no fuzzer))
	$(MAKE) BUILD=$(BUILD)/fuzz CC=clang CFLAGS='$(FUZZ_FLAGS)' $(FUZZ_RUNS)

fuzz-objects: $(FUZZ_PROGRAMS:=.o) $(FUZZ_SUPPORT)

$(FUZZ_PROGRAMS): %: %.o $(FUZZ_SUPPORT) $(LIBRARY)
	$(call brief,LINK)$(LINK) -fsanitize=fuzzer -o $@ $(filter %.o,$^) $(LIBRARY) \
	    $(FUZZ_LIBS) $(LDLIBS)

$(BUILD)/tests/fuzz/lsp_fuzz: FUZZ_LIBS := -ljansson
$(BUILD)/tests/fuzz/lsp_fuzz: \
    $(patsubst %.c,$(BUILD)/%.o,$(filter-out %/main.c,$(wildcard src/cli/zedlsp/*.c)))

fuzz-seeds: $(BUILD)/zedasm
	@$(call need,$(PYTHON))
	@$(RUN_PYTHON) tests/fuzz/seeds.py $(BUILD)/seeds

# libFuzzer adds only to the first folder. A finding is saved in BUILD, under the fuzzer's name.
# What the programs print on standard error is dropped; the reports of the sanitizers are not.
$(FUZZ_RUNS): fuzz/%: $(BUILD)/tests/fuzz/%_fuzz fuzz-seeds
	@mkdir -p $(BUILD)/corpus/$* $(BUILD)/seeds/$*
	ASAN_OPTIONS=allow_addr2line=1:quarantine_size_mb=16 $< -max_total_time=$(FUZZ_SECONDS) \
	    -timeout=30 -max_len=4096 -entropic=0 -reload=0 -close_fd_mask=2 \
	    -artifact_prefix=$(BUILD)/$*- $(addprefix -dict=,$(wildcard tests/fuzz/$*.dict)) \
	    $(BUILD)/corpus/$* $(BUILD)/seeds/$*
