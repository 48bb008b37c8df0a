# clang-format and clang-tidy over all hand-written C, and ShellCheck over the scripts.
# A file is checked again when it changes.

LINTED := $(shell find $(SOURCE_FOLDERS) -name '*.[ch]' -o -name '*.cpp')

# Paths explored in each function. The default, 225000, takes longer than all the rest of CI.
ANALYZER_NODES ?= 20000
ANALYZER_BUDGET = -Xclang -analyzer-config -Xclang max-nodes=$(ANALYZER_NODES)

.PHONY: lint lint-layers format
lint: $(patsubst %,$(BUILD)/linted/%.ok,$(filter-out %.h,$(LINTED))) | \
      $(call require,clang-format) ## check the layout and run clang-tidy
	@clang-format --dry-run --Werror $(LINTED)

format: | $(call require,clang-format) ## lay the C sources out with clang-format
	@clang-format -i $(LINTED)

$(BUILD)/linted/%.ok: % .clang-tidy | $$(GENERATED_HEADERS) $(call require,clang-tidy)
	$(call say,TIDY) clang-tidy --quiet $< -- $(INCLUDES) -Idriver/library $(ANALYZER_BUDGET) \
	    $(if $(filter %.c,$<),-std=c11) > $@ 2>&1 || { cat $@; false; }

lint: lint-layers
lint-layers: ## check that includes between folders point one way
	@sh tests/lint/layers.sh lexer parsers benchmarks driver

lint: $(BUILD)/linted/scripts.ok
$(BUILD)/linted/scripts.ok: .ci/run $(call find,$(SOURCE_FOLDERS),*.*sh) | \
                            $(call require,shellcheck)
	$(call say,CHECK) shellcheck $^ && touch $@
