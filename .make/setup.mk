# The Debian packages that the other targets need. Only `make setup` ever installs anything.

BUILD_PACKAGES := gcc libc6-dev re2c bison
TEST_PACKAGES  := check pkgconf python3 dpkg-dev mandoc neovim
PEER_PACKAGES  := binutils-z80 libz80ex-dev pasmo z80asm sdcc srecord fuse-emulator-utils time \
                  fuse-emulator-sdl opense-basic openmsx cbios
LINT_PACKAGES  := clang clang-format clang-tidy libclang-rt-dev
LSP_PACKAGES   := libjansson-dev
CROSS_PACKAGES := gcc-mingw-w64-x86-64-win32 mandoc zip
WINE_PACKAGES  := wine wine64 python3

# `make setup GOAL` installs what GOAL needs. One that is not named here needs the test tools.
PACKAGES_FOR_demo         := $(BUILD_PACKAGES)
PACKAGES_FOR_all          := $(BUILD_PACKAGES) $(LSP_PACKAGES)
PACKAGES_FOR_install      := $(PACKAGES_FOR_all)
PACKAGES_FOR_windows      := $(BUILD_PACKAGES) $(CROSS_PACKAGES)
PACKAGES_FOR_test-windows := $(PACKAGES_FOR_windows) $(WINE_PACKAGES)
PACKAGES_FOR_test         := $(PACKAGES_FOR_all) $(TEST_PACKAGES) $(PEER_PACKAGES) $(LINT_PACKAGES)

SETUP_GOALS := $(or $(filter-out setup clean,$(MAKECMDGOALS)),test test-windows)
PACKAGES    := $(sort $(foreach goal,$(SETUP_GOALS),$(or $(PACKAGES_FOR_$(goal)),$(PACKAGES_FOR_test))))

.PHONY: setup

setup: ## install the missing Debian packages: all, or those that the other goals need
	@sh .make/setup.sh $(PACKAGES)
