# The playground: the core as WebAssembly, and the page around it. Nothing else needs these tools.

PLAYGROUND := $(BUILD)/playground.html
WEB_BUILD := $(BUILD)/playground
WASM_PACKAGES := clang lld wasi-libc libclang-rt-dev-wasm32
WASM_CC ?= clang
WASM_FLAGS := --target=wasm32-wasi -O2

# What needs a terminal, other processes, or a library that is not built for WebAssembly. A call of
# one of their functions becomes an import, which the page answers with a message.
NATIVE_ONLY := driver/exact/% driver/table/% driver/io/draft.c lexer/base/process.c benchmarks/% \
               $(addprefix driver/commands/,list.c table.c repl/% bench/% yacc/% report/graphviz.c \
                                            report/race_data.c)
wasm_objects = $(patsubst $(BUILD)/objects/%,$(WEB_BUILD)/objects/%,$(call objects,$(1)))
WASM_OBJECTS = $(call wasm_objects,$(filter-out $(NATIVE_ONLY) driver/library/%,\
                   $(CORE_SOURCES) $(CORE_GENERATED) $(TOOL_SOURCES) $(TOOL_GENERATED)))
WASM_COMPILE = $(WASM_CC) $(WASM_FLAGS) $(INCLUDES) -D_WASI_EMULATED_SIGNAL -std=c11 \
               -ffp-contract=off -w -MMD -MP -c -o $@ $<

.PHONY: deps-playground playground test-playground lint-playground bench-playground
deps-playground: | $(filter deps,$(MAKECMDGOALS)) ## install what the playground's build needs
	@$(PACKAGE_TOOL) install $(PACKAGES) $(WASM_PACKAGES) nodejs npm

playground: $(PLAYGROUND) ## build the playground, build/playground.html

$(WEB_BUILD)/objects/generated/%.o: $(GENERATED)/%.c | $(call require,$(WASM_PACKAGES))
	$(call say,WASM) $(WASM_COMPILE)

$(WEB_BUILD)/objects/%.o: %.c | $$(GENERATED_HEADERS) $(call require,$(WASM_PACKAGES))
	$(call say,WASM) $(WASM_COMPILE)

# With the stack lowest in memory, an overflow traps instead of running into data.
$(WEB_BUILD)/core.wasm: $(call wasm_objects,driver/commands/playground/main.c \
                            driver/web/playground/without_gmp.c) $$(WASM_OBJECTS)
	$(call say,LINK) $(WASM_CC) $(WASM_FLAGS) -o $@ $^ -lwasi-emulated-signal \
	    -Wl,--import-undefined,--strip-all,--stack-first,-z,stack-size=8388608 \
	    -Wl,--max-memory=2147483648

PACKAGE_FILES := $(addprefix driver/web/playground/,package.json package-lock.json .npmrc)

$(WEB_BUILD)/node_modules/.installed: $(PACKAGE_FILES) | $(call require,nodejs npm)
	$(call say,NPM) cp $^ $(WEB_BUILD) && cd $(WEB_BUILD) && \
	    npm ci --ignore-scripts --no-audit --no-fund --loglevel=error >/dev/null
	@touch $@

# The tools look for packages in the folders above a source, so they work on a copy.
WEB_SOURCES := $(shell find driver/web/player driver/web/playground -type f)

$(WEB_BUILD)/playground/.copied: $(WEB_SOURCES) $(WEB_BUILD)/node_modules/.installed
	@rm -rf $(@D) $(WEB_BUILD)/player && cp -R driver/web/player driver/web/playground $(WEB_BUILD)
	@touch $@

$(PLAYGROUND): $(WEB_BUILD)/core.wasm $(WEB_BUILD)/playground/.copied
	$(call say,BUNDLE) node $(WEB_BUILD)/playground/assemble.mjs $< $@

# The page's own way of running the core, for the tests to use outside a browser.
$(WEB_BUILD)/run_core.cjs: $(WEB_BUILD)/playground/.copied
	$(call say,BUNDLE) $(WEB_BUILD)/node_modules/.bin/esbuild --bundle --platform=node \
	    --log-level=warning --outfile=$@ $(WEB_BUILD)/playground/worker/run_core.ts

# The three parts are targets of their own, so that `make -j` runs them side by side.
.PHONY: test-playground-core test-playground-chromium test-playground-firefox
test-playground: test-playground-firefox test-playground-chromium \
    test-playground-core ## hold its core to the native program; use it in Chromium and Firefox

test-playground-core: $(WEB_BUILD)/core.wasm $(WEB_BUILD)/run_core.cjs $(PROGRAM) $$(PLAYGROUND_CORE)
	BUILD=$(abspath $(BUILD)) node tests/driver/web/core_test.js

test-playground-chromium: $(PLAYGROUND) | $$(AFTER_PAGE_DEPS)
	BUILD=$(abspath $(BUILD)) node tests/driver/web/playground_test.js

# Firefox is slow to drive, so it takes the tests that lean most on the browser. ONLY=. takes all.
FIREFOX_TESTS := is small|link.s answers|reload loses|encoding|row labels|Yacc file|keyboard

test-playground-firefox: $(PLAYGROUND) | $$(AFTER_PAGE_DEPS)
	BUILD=$(abspath $(BUILD)) IN=firefox ONLY='$(or $(ONLY),$(FIREFOX_TESTS))' \
	    node tests/driver/web/playground_test.js

bench-playground: $(PLAYGROUND) ## time the playground's answers; GRAMMAR=FILE adds your own
	@node benchmarks/peers/playground.js $< $(if $(filter command,$(origin GRAMMAR)),'$(GRAMMAR)')

lint-playground: $(WEB_BUILD)/playground/.copied ## run Biome and the TypeScript checker on it
	cd $(WEB_BUILD)/playground && ../node_modules/.bin/biome ci --error-on-warnings
	cd $(WEB_BUILD)/playground && ../node_modules/.bin/tsc

-include $(shell find $(WEB_BUILD)/objects -name '*.d' 2>/dev/null)
