# Instrumented builds: sanitizers, coverage and fuzzing. Each has its own folder below BUILD.

GCOV             ?= gcov
MINIMUM_COVERAGE := 90

FUZZ_SECONDS ?= 60
# `make fuzz FUZZERS=name` runs only tests/fuzz/name_fuzz.c, with name.dict if that is beside it.
FUZZERS      ?= $(patsubst tests/fuzz/%_fuzz.c,%,$(wildcard tests/fuzz/*_fuzz.c))
FUZZ_SEEDS   := tests/cases examples

SANITIZE_FLAGS := -O1 -g -fno-omit-frame-pointer -fsanitize=address,undefined \
                  -fno-sanitize-recover=all
FUZZ_FLAGS     := $(SANITIZE_FLAGS) -fsanitize=fuzzer-no-link \
                  -DFUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
FUZZ_PROGRAMS  := $(FUZZERS:%=$(BUILD)/tests/fuzz/%_fuzz)
FUZZ_RUNS      := $(FUZZERS:%=fuzz/%)

.PHONY: sanitize coverage coverage-report fuzz fuzz-objects $(FUZZ_RUNS)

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

fuzz-objects: $(FUZZ_PROGRAMS:=.o)

$(FUZZ_PROGRAMS): %: %.o $(LIBRARY)
	$(call brief,LINK)$(LINK) -fsanitize=fuzzer -o $@ $^ $(LDLIBS)

# libFuzzer adds only to the first folder. A finding is saved in BUILD, under the fuzzer's name.
$(FUZZ_RUNS): fuzz/%: $(BUILD)/tests/fuzz/%_fuzz
	@mkdir -p $(BUILD)/corpus/$*
	ASAN_OPTIONS=allow_addr2line=1 $< -max_total_time=$(FUZZ_SECONDS) -timeout=30 -max_len=4096 \
	    -artifact_prefix=$(BUILD)/$*- $(addprefix -dict=,$(wildcard tests/fuzz/$*.dict)) \
	    $(BUILD)/corpus/$* $(wildcard $(FUZZ_SEEDS))
