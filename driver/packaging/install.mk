# Installing. Each folder can be set on its own, and DESTDIR goes before them all.

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
DATADIR ?= $(PREFIX)/share
MANUAL := $(BUILD)/exprlab.1

# In the environment, a path may hold any character.
install uninstall: export INSTALL_PREFIX = $(PREFIX)
install uninstall: export INSTALL_BINDIR = $(BINDIR)
install uninstall: export INSTALL_LIBDIR = $(LIBDIR)
install uninstall: export INSTALL_INCLUDEDIR = $(INCLUDEDIR)
install uninstall: export INSTALL_DATADIR = $(DATADIR)
install uninstall: export INSTALL_DESTDIR = $(DESTDIR)

.PHONY: install uninstall
all: $(MANUAL)

install: all ## install under PREFIX (default: /usr/local), within DESTDIR
	@sh driver/packaging/install.sh install $(BUILD) $(VERSION) $(SONAME)

uninstall: ## remove what install put there
	@sh driver/packaging/install.sh uninstall $(BUILD) $(VERSION) $(SONAME)

$(MANUAL): docs/exprlab.1 driver/packaging/manual.sh $(PROGRAM)
	$(call say,MANUAL) sh driver/packaging/manual.sh $< $(PROGRAM) > $@
