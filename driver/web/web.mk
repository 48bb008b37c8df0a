# The page of `exprlab report`: the player's files and then its own are compiled into the program.

PAGE_FILES := $(foreach folder,player report,\
                  $(sort $(wildcard $(addprefix driver/web/$(folder)/*.,html css js))))
TOOL_GENERATED += $(GENERATED)/page_files.c

$(GENERATED)/page_files.c: $(PAGE_FILES) lexer/base/embed.sh
	$(call say,EMBED) sh lexer/base/embed.sh page_files $(PAGE_FILES) > $@

# These are apart from `make test` and `make lint`, because a browser is a large thing to install.
.PHONY: deps-page test-page lint-page
deps-page: ## install what test-page and lint-page need
	@$(PACKAGE_TOOL) install chromium firefox-esr graphviz nodejs eslint node-typescript

AFTER_PAGE_DEPS := $(filter deps-page,$(MAKECMDGOALS))

test-page: $(PROGRAM) | $(AFTER_PAGE_DEPS) ## step through the page in headless Chromium and Firefox
	EXPRLAB=$(abspath $(PROGRAM)) node tests/driver/web/page_test.js
	EXPRLAB=$(abspath $(PROGRAM)) IN=firefox ONLY='$(or $(ONLY),arrow keys|token by token)' \
	    node tests/driver/web/page_test.js

# Debian keeps ESLint's modules where a Node.js from elsewhere would not look.
lint-page: | $(AFTER_PAGE_DEPS) ## run ESLint and the TypeScript checker on the page's scripts
	NODE_PATH=/usr/share/nodejs:/usr/lib/nodejs eslint --format unix \
	    driver/web/player driver/web/report tests/driver/web benchmarks/peers/playground.js
	tsc --project driver/web/tsconfig.json
