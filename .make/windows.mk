# zedasm.exe and zedrun.exe, cross-built with MinGW-w64, and their tests under Wine.

MINGW         ?= x86_64-w64-mingw32
WINDOWS_BUILD := $(BUILD)/windows
WINDOWS_NAME  := $(DIST_NAME)-windows
WINDOWS_TREE  := $(WINDOWS_BUILD)/$(WINDOWS_NAME)
WINDOWS_TESTS ?= tests/cli/test_cases.py tests/cli/test_examples.py tests/windows/test_windows.py
WINE_FOLDER   := $(abspath $(WINDOWS_BUILD)/wine)

# These ask for gmtime_r, and for the layout of bit-fields that gcc has elsewhere.
WINDOWS_FLAGS := -D_POSIX_THREAD_SAFE_FUNCTIONS -mno-ms-bitfields

.PHONY: windows windows-programs test-windows lint-windows

# The stack is as large as on Linux, which the limits on nesting were set for.
windows-programs: generated | $(SETUP)
	@$(call need,$(MINGW)-gcc)
	@$(MAKE) BUILD=$(WINDOWS_BUILD) GEN=$(GEN) SYSTEM=windows EXE=.exe STATIC= GUIDED= \
	    CC=$(MINGW)-gcc AR=$(MINGW)-ar CFLAGS='$(CFLAGS) $(WINDOWS_FLAGS)' \
	    LDFLAGS='-static -s -Wl,--stack,8388608' RESOURCES=$(WINDOWS_BUILD)/manifest.o \
	    $(WINDOWS_BUILD)/zedasm.exe $(WINDOWS_BUILD)/zedrun.exe

# Resource 1 of type 24 is the manifest that Windows reads when it starts a program.
$(BUILD)/manifest.o: src/host/windows/manifest.xml
	@mkdir -p $(@D)
	$(call brief,RC)echo '1 24 "$<"' | $(MINGW)-windres -o $@

windows: windows-programs ## cross-build for Windows, and make a zip with the manual as HTML
	@$(call need,mandoc zip)
	@rm -rf $(WINDOWS_TREE) $(WINDOWS_TREE).zip && mkdir -p $(WINDOWS_TREE)/manual
	@cp -R $(WINDOWS_BUILD)/*.exe README.md examples $(WINDOWS_TREE)
	@for page in $(notdir $(MAN_PAGES)); do \
	    mandoc -Thtml -O toc,man=%N.%S.html man/$$page >$(WINDOWS_TREE)/manual/$$page.html || exit; \
	done
	$(call brief,ZIP)cd $(WINDOWS_BUILD) && zip -qrX $(WINDOWS_NAME).zip $(WINDOWS_NAME)

test-windows: windows ## run the drop-in cases, the examples and the tests of paths under Wine
	@$(call need,wine $(PYTHON))
	@BUILD=$(WINE_FOLDER) PYTHONPATH=tests sh .make/wine.sh $(PYTHON) -B tests/run.py $(WINDOWS_TESTS)

lint-windows: generated | $(SETUP)
	@$(call need,$(CLANG_TIDY) $(MINGW)-gcc)
	$(CLANG_TIDY) --quiet src/host/windows/*.c -- --target=$(MINGW) $(TIDY_FLAGS)
