# Installing. Each folder can be set on its own, and DESTDIR goes before them all.

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
LIBEXECDIR ?= $(PREFIX)/libexec
INCLUDEDIR ?= $(PREFIX)/include
DATADIR ?= $(PREFIX)/share
MANUAL := $(BUILD)/exprlab.1
INSTALLERS := install install-library uninstall

# In the environment, a path may hold any character.
$(INSTALLERS): export INSTALL_PREFIX = $(PREFIX)
$(INSTALLERS): export INSTALL_BINDIR = $(BINDIR)
$(INSTALLERS): export INSTALL_LIBDIR = $(LIBDIR)
$(INSTALLERS): export INSTALL_LIBEXECDIR = $(LIBEXECDIR)
$(INSTALLERS): export INSTALL_INCLUDEDIR = $(INCLUDEDIR)
$(INSTALLERS): export INSTALL_DATADIR = $(DATADIR)
$(INSTALLERS): export INSTALL_DESTDIR = $(DESTDIR)

.PHONY: $(INSTALLERS)
all: $(MANUAL)

install: all ## install under PREFIX (default: /usr/local), within DESTDIR
	@sh driver/packaging/install.sh install $(BUILD) $(VERSION) $(SONAME)

install-library: library ## install only the libraries, the header and the pkg-config file
	@sh driver/packaging/install.sh install $(BUILD) $(VERSION) $(SONAME) library

uninstall: ## remove what install put there
	@sh driver/packaging/install.sh uninstall $(BUILD) $(VERSION) $(SONAME)

$(MANUAL): docs/exprlab.1 driver/packaging/manual.sh $(PROGRAM)
	$(call say,MANUAL) sh driver/packaging/manual.sh $< $(PROGRAM) > $@
