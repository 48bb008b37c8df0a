# The release tarball and the Debian packages, and the check that an installation works.

TARBALL := $(BUILD)/exprlab-$(VERSION).tar.gz
DISTRIBUTED := lexer parsers driver benchmarks tests docs Makefile README.md .ci \
               .clang-format .clang-tidy .gitattributes .gitignore
MAINTAINER := exprlab maintainers <maintainers@users.noreply.exprlab.example>

ifdef PREBUILT
$(NEEDS_TOOLS): $(GENERATED)/%: .prebuilt/%
	$(call say,COPY) cp $< $@
endif

.PHONY: dist deb test-install
dist: $$(NEEDS_TOOLS) ## make a tarball, in build/, that builds without flex or Bison
	@FILES='$(wildcard $(DISTRIBUTED))' PREBUILT='$(NEEDS_TOOLS)' \
	    PREBUILT_SOURCES='$(NEEDS_TOOLS_SOURCES)' sh driver/packaging/dist.sh $(TARBALL)

deb: | $(call require,dpkg-dev) ## make the Debian packages, in build/
	@MAKE='$(MAKE)' USER_CPPFLAGS='$(CPPFLAGS)' USER_CFLAGS='$(CFLAGS)' USER_LDFLAGS='$(LDFLAGS)' \
	    sh driver/packaging/deb.sh $(BUILD) $(VERSION) $(ABI_VERSION) '$(MAINTAINER)'

test-install: dist | $(call require,pkg-config g++ man-db dpkg-dev lintian) ## install from the tarball, and use that
	CC='$(CC)' CXX='$(CXX)' sh tests/driver/packaging/install.sh $(TARBALL)
