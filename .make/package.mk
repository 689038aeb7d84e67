# Installing, the source tarball and the Debian package.

PREFIX        ?= /usr/local
BINDIR        ?= $(PREFIX)/bin
MANDIR        ?= $(PREFIX)/share/man
COMPLETIONDIR ?= $(PREFIX)/share/bash-completion/completions
MAINTAINER    ?= The zedasm project

VERSION   := $(shell sed -n 's/.*ZEDASM_VERSION "\(.*\)"/\1/p' src/cli/version.h)
MAN_PAGES := man/zedasm.1 man/zedrun.1 man/zedlsp.1 man/zedasm.5 man/zedasm-dialects.7

DIST_NAME  := zedasm-$(VERSION)
DIST_FILES := Makefile README.md .ci .clang-format .clang-tidy .make examples grammar man src tests
DIST_TREE  := $(BUILD)/dist/$(DIST_NAME)
DEB_TREE   := $(BUILD)/deb/debian/zedasm

.PHONY: install uninstall dist deb

install: all ## install below DESTDIR and PREFIX (/usr/local)
	umask 022 && mkdir -p "$(DESTDIR)$(BINDIR)" "$(DESTDIR)$(COMPLETIONDIR)" \
	    "$(DESTDIR)$(MANDIR)/man1" "$(DESTDIR)$(MANDIR)/man5" "$(DESTDIR)$(MANDIR)/man7"
	install -m 755 $(PROGRAMS) $(LSP_PROGRAM) "$(DESTDIR)$(BINDIR)"
	install -m 644 $(filter %.1,$(MAN_PAGES)) "$(DESTDIR)$(MANDIR)/man1"
	install -m 644 $(filter %.5,$(MAN_PAGES)) "$(DESTDIR)$(MANDIR)/man5"
	install -m 644 $(filter %.7,$(MAN_PAGES)) "$(DESTDIR)$(MANDIR)/man7"
	install -m 644 src/cli/completion.bash "$(DESTDIR)$(COMPLETIONDIR)/zedasm"
	ln -sf zedasm "$(DESTDIR)$(COMPLETIONDIR)/zedrun"

uninstall: ## remove what install put there
	rm -f $(foreach name,$(notdir $(PROGRAMS)),"$(DESTDIR)$(BINDIR)/$(name)" \
	    "$(DESTDIR)$(COMPLETIONDIR)/$(name)") "$(DESTDIR)$(BINDIR)/zedlsp"
	rm -f $(foreach page,$(notdir $(MAN_PAGES)), \
	    "$(DESTDIR)$(MANDIR)/man$(subst .,,$(suffix $(page)))/$(page)")

# Every file gets the same time, so that make never takes the generated C for out of date.
dist: | $(SETUP) ## make a tarball that builds with only cc and make
	rm -rf $(DIST_TREE) && mkdir -p $(DIST_TREE)
	cp -pR $(DIST_FILES) $(DIST_TREE)
	$(MAKE) -C $(DIST_TREE) GEN=$(SHIPPED_GEN) generated
	tar -c -I 'gzip -9n' -f $(BUILD)/$(DIST_NAME).tar.gz -C $(dir $(DIST_TREE)) \
	    --exclude=__pycache__ --sort=name --owner=0 --group=0 --numeric-owner --mode=go=rX \
	    --mtime=@$${SOURCE_DATE_EPOCH:-$$(date +%s)} $(DIST_NAME)

# A package uses the shared libc, so that it follows the system's updates.
deb: all ## make a Debian package
	@$(call need,dpkg-deb dpkg-shlibdeps strip)
	rm -rf $(BUILD)/deb
	$(MAKE) install DESTDIR=$(DEB_TREE) PREFIX=/usr
	$(LINK) -o $(DEB_TREE)/usr/bin/zedasm $(BUILD)/src/cli/zedasm/main.o $(LIBRARY) $(LDLIBS)
	strip $(DEB_TREE)/usr/bin/*
	gzip -9n $(DEB_TREE)/usr/share/man/*/*
	install -d -m 755 $(DEB_TREE)/DEBIAN $(DEB_TREE)/usr/share/doc/zedasm
	cp -R README.md examples $(DEB_TREE)/usr/share/doc/zedasm
	cd $(BUILD)/deb && touch debian/control && \
	    depends=$$(dpkg-shlibdeps -O $(addprefix debian/zedasm/usr/bin/,zedasm zedrun)) && \
	    sed -e 's/@VERSION@/$(VERSION)/' -e 's/@MAINTAINER@/$(MAINTAINER)/' \
	        -e "s/@ARCHITECTURE@/$$(dpkg --print-architecture)/" \
	        -e "s/@SIZE@/$$(du -sk debian/zedasm/usr | cut -f1)/" \
	        -e "s/@DEPENDS@/$${depends#shlibs:Depends=}/" \
	        "$(CURDIR)/.make/deb-control.in" >debian/zedasm/DEBIAN/control
	chmod -R go=rX $(DEB_TREE)
	dpkg-deb --root-owner-group --build $(DEB_TREE) $(BUILD)
