# `make help` lists the targets. The rules for each part are in a .mk file beside it.

VERSION := 1.2.0
BUILD ?= build
CFLAGS ?= -O2 -g

TOOLCHAIN_RULES := driver/packaging/toolchain.mk
include $(TOOLCHAIN_RULES)

# A section for each function lets the benchmark weigh each parser.
REQUIRED_FLAGS := -std=c11 $(EXACT_FLAGS) -ffunction-sections -fdata-sections -Wall -Wextra
REQUIRED_FLAGS += $(if $(WERROR),-Werror)
INCLUDES = -I. -I$(BUILD)/generated -D_XOPEN_SOURCE=700 -D_DEFAULT_SOURCE -D_FILE_OFFSET_BITS=64 \
           -DEXPRLAB_VERSION='"$(VERSION)"'
COMPILE = $(CC) $(INCLUDES) $(CPPFLAGS) $(CFLAGS) $(REQUIRED_FLAGS) -MMD -MP
LINK = $(CC) $(CFLAGS) $(LDFLAGS)
PROGRAM_LIBS := -ledit -lmpfi -lmpfr -lgmp -lm -pthread

SOURCE_FOLDERS := lexer parsers driver benchmarks tests
GENERATED := $(BUILD)/generated
PROGRAM := $(BUILD)/exprlab

# $(call objects,SOURCES): the object file of each hand-written or generated source.
objects = $(patsubst %.c,$(BUILD)/objects/%.o,$(patsubst $(BUILD)/%,%,$(1)))
# $(call require,PACKAGES): prerequisites that stop with the name of a missing Debian package.
require = $(addprefix $(BUILD)/have/,$(1))
# $(call say,VERB): one short line for a recipe; `make V=1` shows the commands instead.
say = $(if $(V),,@printf '  %-8s %s\n' $(1) $@;) mkdir -p $(@D);
# $(call find,FOLDERS,PATTERN): the files of that name in those folders and below.
find = $(sort $(shell find $(1) -name '$(2)'))

# The core stays on libc and libm and never exits: it is what the library is made of.
CORE_SOURCES := $(wildcard lexer/*.c) lexer/base/list.c $(wildcard parsers/descent/parse*.c) \
                $(call find,lexer/vector $(wildcard parsers/*/fast) parsers/statement,*.c) \
                $(call find,driver/eval driver/compiler driver/library,*.c)
# All else that the program is made of, but for main().
TOOL_SOURCES := $(filter-out %/main.c driver/web/% lexer/generate/% $(CORE_SOURCES) \
                             benchmarks/peers/% benchmarks/grammar/harness/%,\
                             $(call find,lexer parsers benchmarks driver,*.c))
# The .mk files add their generated sources to these two.
CORE_GENERATED :=
TOOL_GENERATED :=

.DEFAULT_GOAL := all
.DELETE_ON_ERROR:
.SECONDARY:
.SECONDEXPANSION:
.SUFFIXES:
.PHONY: all clean help FORCE

# The program without main(), for the tests, fuzz targets and benchmarks to link against.
ARCHIVE := $(BUILD)/program.a

# A release tarball carries what flex and Bison write (NEEDS_TOOLS) in .prebuilt/, with the checksums
# of its sources: once one of those is edited, the tools are needed again.
NEEDS_TOOLS_SOURCES := lexer/scanner.l lexer/token.h parsers/grammar/bundled/calc.grammar \
                       $(call find,parsers/bison,*.y)
PREBUILT := $(shell cksum $(NEEDS_TOOLS_SOURCES) | cmp -s - .prebuilt/sources && echo yes)

RULE_FILES := $(foreach folder,$(SOURCE_FOLDERS),$(call find,$(folder),*.mk))
include $(filter-out $(TOOLCHAIN_RULES),$(RULE_FILES))

all: $(PROGRAM) ## build the program, build/exprlab

$(ARCHIVE): $(call objects,$(CORE_SOURCES) $(CORE_GENERATED) $(TOOL_SOURCES) $(TOOL_GENERATED))
	$(call say,AR) rm -f $@; $(AR) rcs $@ $^

$(call objects,$(wildcard driver/exact/*.c) driver/commands/common/session.c): | \
    $(call require,libgmp-dev libmpfr-dev libmpfi-dev)
$(call objects,$(wildcard driver/commands/repl/*.c)): | $(call require,libedit-dev)

$(PROGRAM): $(call objects,driver/commands/main.c) $(ARCHIVE)
	$(call say,LINK) $(LINK) -o $@ $^ $(PROGRAM_LIBS) $(LDLIBS)

$(BUILD)/objects/generated/%.o: $(GENERATED)/%.c $(BUILD)/flags
	$(call say,CC) $(COMPILE) -w -c -o $@ $<

$(BUILD)/objects/%.o: %.c $(BUILD)/flags
	$(call say,CC) $(COMPILE) -c -o $@ $<

# Rewritten only when the compiler or its flags change, which then rebuilds everything.
BUILD_SETTINGS := $(CC) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) $(VERSION) $(WERROR)
$(BUILD)/flags: export SETTINGS := $(BUILD_SETTINGS)
$(BUILD)/flags: FORCE | $(filter deps deps-playground,$(MAKECMDGOALS)) $(call require,libc6-dev)
	@$(check_flags)
	@mkdir -p $(@D); echo "$$SETTINGS" | cmp -s - $@ || echo "$$SETTINGS" > $@

clean: ## remove everything that was built
	rm -rf $(BUILD)

help: ## list the targets
	@sed -n 's/^\([a-z-]*\):.* ## /\1|/p' Makefile $(RULE_FILES) | sort | \
	    awk -F'|' '{ printf "  make %-14s %s\n", $$1, $$2 }'

-include $(shell find $(BUILD)/objects -name '*.d' 2>/dev/null)
