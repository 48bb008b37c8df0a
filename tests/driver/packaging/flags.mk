# The check that no compiler flag changes a result. It is apart from `make test` since it needs two
# compilers, and builds the library with each.

.PHONY: test-flags
test-flags: test-flags-gcc test-flags-clang ## check that -Ofast and its parts change no result

test-flags-%: generators FORCE | $$(call require,$$*)
	+@MAKE='$(MAKE)' sh tests/driver/packaging/flags.sh $* $(BUILD)/flag-tests/$* $(BUILD)

$(BUILD)/arithmetic-probe: $(call objects,tests/driver/packaging/arithmetic_probe.c)
	$(call say,LINK) $(LINK) -o $@ $^ -lm $(LDLIBS)
