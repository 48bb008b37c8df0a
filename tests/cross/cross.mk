# The library on other processors: cross-built as a user would, and tested under qemu-user.

CROSS_MACHINES := aarch64 i386
CROSS_PACKAGES := qemu-user gcc-aarch64-linux-gnu libc6-dev-arm64-cross gcc-i686-linux-gnu \
                  libc6-dev-i386-cross
CROSS := $(BUILD)/cross
triplet = $(patsubst i386,i686,$(1))-linux-gnu
# The library path keeps the emulated loader from the build machine's own 32-bit libc.
emulator = qemu-$(1) -L /usr/$(call triplet,$(1)) -E LD_LIBRARY_PATH=/usr/$(call triplet,$(1))/lib
# $(call cross_settings,MACHINE,FOLDER)
cross_settings = --no-print-directory BUILD=$(CROSS)/$(2) CC=$(call triplet,$(1))-gcc

.PHONY: deps-cross test-cross cross-tools
deps-cross: | $(filter deps,$(MAKECMDGOALS)) ## install what test-cross needs (two compilers, qemu)
	@$(PACKAGE_TOOL) install gcc libc6-dev flex locales $(CROSS_PACKAGES)

cross-tools: | $(filter deps-cross,$(MAKECMDGOALS))
	@$(PACKAGE_TOOL) check $(CROSS_PACKAGES)

test-cross: $(addprefix test-cross-,$(CROSS_MACHINES)) ## test the library for aarch64 and i386, in qemu
	diff -r -x 'scanner.c' -x 'lex.*' $(CROSS)/aarch64/generated $(CROSS)/i386/generated

# This build is left to find the build machine's compiler, and so has 64-bit generators.
test-cross-aarch64: CROSS_GENERATORS := CFLAGS_FOR_BUILD=-O0

# This one has those of a 32-bit build machine. Both must write the same, which the diff checks.
test-cross-i386: CROSS_GENERATORS := GENERATORS=$(CROSS)/emulated
test-cross-i386: $(addprefix $(CROSS)/emulated/,$(GENERATOR_NAMES))

$(addprefix $(CROSS)/i386-generators/,$(GENERATOR_NAMES)): cross-generators ;
.PHONY: cross-generators
cross-generators: | cross-tools
	@$(MAKE) generators $(call cross_settings,i386,i386-generators) CFLAGS=-O0 CC_FOR_BUILD=

$(CROSS)/emulated/%: $(CROSS)/i386-generators/%
	$(call say,WRAP) printf '#!/bin/sh\nexec %s "$$@"\n' '$(call emulator,i386) $<' > $@ && chmod +x $@

test-cross-%: FORCE | cross-tools
	@$(MAKE) run-library-tests $(call cross_settings,$*,$*) CFLAGS=-O2 $(CROSS_GENERATORS) \
	    CPPFLAGS='-DWITHOUT_CUNIT -DUNDER_EMULATOR' EMULATOR='$(call emulator,$*)'

# ---- Within one such build ----

# The suites that need nothing but the library and libc.
LIBRARY_TESTS := $(call find,tests/driver/library tests/lexer/vector tests/lexer/base tests/cross,*_test.c) \
                 $(wildcard tests/lexer/*_test.c) \
                 tests/driver/compiler/agreement_test.c tests/driver/eval/number_text_test.c
RUNNER_SOURCES := tests/support/test.c lexer/base/memory.c
LIBRARY_TEST_SUPPORT := $(addprefix tests/support/,formulas.c scanners.c shell.c) \
                        lexer/base/text.c lexer/base/ints.c
BITS_TESTS := $(call objects,tests/driver/library/bits_test.c $(RUNNER_SOURCES))

.PHONY: run-library-tests run-bits-tests
run-library-tests: $(BUILD)/library-tests run-bits-tests
	$(EMULATOR) $< $(ONLY)

# They look inside the library, so they take its objects from before the names are hidden.
$(BUILD)/library-tests: $(call objects,$(LIBRARY_TESTS) $(RUNNER_SOURCES) $(LIBRARY_TEST_SUPPORT)) \
    $$(LIBRARY_OBJECTS)
	$(call say,LINK) $(LINK) -o $@ $^ $(filter-out -ljansson,$(TEST_LDFLAGS)) -lm -pthread $(LDLIBS)

# One suite is also linked as a user's program is, to each of the finished libraries.
run-bits-tests: $(BUILD)/bits-tests-static $(BUILD)/bits-tests-shared
	$(EMULATOR) $(BUILD)/bits-tests-static && $(EMULATOR) $(BUILD)/bits-tests-shared

$(BUILD)/bits-tests-static: $(BITS_TESTS) $(call objects,lexer/base/list.c) $(BUILD)/libexprlab.a
	$(call say,LINK) $(LINK) -o $@ $^ -lm $(LDLIBS)

$(BUILD)/bits-tests-shared: $(BITS_TESTS) $(call objects,lexer/base/list.c) $(BUILD)/libexprlab.so
	$(call say,LINK) $(LINK) -o $@ $^ -Wl,-rpath,'$$ORIGIN' -lm $(LDLIBS)
