# Installing and checking for Debian packages.

PACKAGES += libc6-dev flex bison libcunit1-dev libedit-dev libgmp-dev libmpfr-dev libmpfi-dev
PACKAGE_TOOL = CC='$(CC)' CPPFLAGS='$(CPPFLAGS)' sh driver/packaging/packages.sh

.PHONY: deps
deps: ## install the packages that the build and the tests need
	@$(PACKAGE_TOOL) install $(PACKAGES)

$(BUILD)/have/%: | $(filter deps deps-playground,$(MAKECMDGOALS))
	@$(PACKAGE_TOOL) check $* && mkdir -p $(@D) && touch $@
