# The page of `exprlab report`: its files are compiled into the program, in the order of their names.

PAGE_FILES := $(sort $(wildcard driver/report/page/*.html driver/report/page/*.css \
                                driver/report/page/*.js))
TOOL_GENERATED += $(GENERATED)/page_files.c

$(GENERATED)/page_files.c: $(PAGE_FILES) .make/embed.sh
	$(call say,EMBED) sh .make/embed.sh page_files $(PAGE_FILES) > $@

# These are apart from `make test` and `make lint`, because a browser is a large thing to install.
.PHONY: deps-page test-page lint-page
deps-page: ## install what test-page and lint-page need
	@$(PACKAGE_TOOL) install chromium graphviz nodejs eslint node-typescript

AFTER_PAGE_DEPS := $(filter deps-page,$(MAKECMDGOALS))

test-page: $(PROGRAM) | $(AFTER_PAGE_DEPS) ## step through the page in headless Chromium (or $CHROMIUM)
	EXPRLAB=$(abspath $(PROGRAM)) node tests/report/page_test.js

# Debian keeps ESLint's modules where a Node.js from elsewhere would not look.
lint-page: | $(AFTER_PAGE_DEPS) ## run ESLint and the TypeScript checker on the page's scripts
	NODE_PATH=/usr/share/nodejs:/usr/lib/nodejs eslint --format unix \
	    driver/report/page tests/report
	tsc --project driver/report/page/tsconfig.json
