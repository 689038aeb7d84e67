# Profile-guided and link-time optimisation of zedasm. The profile comes from the examples and
# from training/, not from the benchmark.

GUIDED_BUILD := $(BUILD)/guided
TRAINING     := $(addprefix examples/,monitor.asm wc.asm maths.asm countdown.asm) \
                .make/training/macros.asm
DIALECTS     := zedasm sjasmplus zasm rasm pasmo tasm z88dk zmac

# $(call build_guided,FLAGS) builds zedasm in a folder of its own.
build_guided = $(MAKE) BUILD=$(GUIDED_BUILD) GEN=$(GEN) STATIC='$(STATIC)' GUIDED= WERROR= \
    CFLAGS='$(CFLAGS) $(INLINING) $1' $(GUIDED_BUILD)/zedasm

# gcc's limits on inlining suit a program with hot loops. This one has a long path of small
# functions that runs once a line.
INLINING := --param max-inline-insns-auto=120 --param max-inline-insns-single=400 \
            --param inline-min-speedup=5 --param large-function-growth=400 \
            --param large-stack-frame-growth=4000

.PHONY: guided guided-steps

# The plain zedasm stays if a step fails, as when cross-compiling or without gcc's profiling library.
guided:
	@echo "optimising $(BUILD)/zedasm from a profile"
	@mkdir -p $(GUIDED_BUILD)
	@$(MAKE) guided-steps >$(GUIDED_BUILD)/log 2>&1 || \
	    echo "note: $(BUILD)/zedasm is built without a profile; see $(GUIDED_BUILD)/log"

# The examples are so short that their profile is mostly that of starting up.
$(GUIDED_BUILD)/plain.asm: .make/training/part.asm
	for tens in 0 1 2 3 4 5 6 7 8 9; do for units in 0 1 2 3 4 5 6 7 8 9; do \
	    sed "s/NNN/$$tens$$units/g" $< || exit; done; done >$@

train = $(GUIDED_BUILD)/zedasm -I $(GUIDED_BUILD) -o $(GUIDED_BUILD)/training.bin

guided-steps: $(GUIDED_BUILD)/plain.asm
	find $(GUIDED_BUILD) -name '*.gcda' -exec rm {} +
	+$(call build_guided,-fprofile-generate)
	for source in $(TRAINING); do $(train) $$source || exit; done
	for dialect in $(DIALECTS); do $(train) --dialect $$dialect $< || exit; done
	$(train) --dialect sjasmplus .make/training/macros.asm
	+$(call build_guided,-flto=auto -fprofile-use -fprofile-partial-training -Wno-missing-profile)
	mv $(GUIDED_BUILD)/zedasm $(BUILD)/zedasm
