# The CUnit suites. `make test ONLY=lexer` runs the suites whose names start with "lexer".

TEST_SOURCES := $(call find,tests,*_test.c) $(wildcard tests/support/*.c)
TEST_RUNNER := $(BUILD)/run-tests
SANITIZE := -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer
SANITIZED_CC ?= $(CC)

.PHONY: test test-sanitized
test: $(TEST_RUNNER) $(PROGRAM) ## run the tests
	EXPRLAB=$(abspath $(PROGRAM)) $(TEST_RUNNER) $(ONLY)

test-sanitized: ## run the tests under ASan and UBSan
	$(MAKE) test BUILD=$(BUILD)/sanitized CC='$(SANITIZED_CC)' CFLAGS='-O1 -g $(SANITIZE)'

PACKAGES += libjansson-dev
TEST_LDFLAGS += -ljansson

$(call objects,$(TEST_SOURCES)): | $(call require,libcunit1-dev libjansson-dev)

$(TEST_RUNNER): $(call objects,$(TEST_SOURCES)) $(ARCHIVE)
	$(call say,LINK) $(LINK) -o $@ $^ -lcunit $(TEST_LDFLAGS) $(PROGRAM_LIBS) $(LDLIBS)

FUZZ_TARGETS := $(patsubst tests/fuzz/%_fuzz.c,%,$(wildcard tests/fuzz/*_fuzz.c))
FUZZ_SECONDS ?= 600
FUZZ_MAKE = $(MAKE) BUILD=$(BUILD)/fuzz CC=clang CFLAGS='-O1 -g $(SANITIZE) -fsanitize=fuzzer-no-link'

.PHONY: fuzz fuzzers coverage
fuzz: | $(call require,clang) ## run each fuzz target for FUZZ_SECONDS (600); FUZZ_TARGETS picks some
	+$(FUZZ_MAKE) fuzzers
	+$(FUZZ_MAKE) $(addprefix run-fuzzer-,$(FUZZ_TARGETS))

fuzzers: $(patsubst %,$(BUILD)/%-fuzzer,$(FUZZ_TARGETS))

$(BUILD)/%-fuzzer: $(call objects,tests/fuzz/%_fuzz.c tests/support/agreement.c tests/support/scanners.c \
                                    tests/support/tables.c) \
    $(ARCHIVE)
	$(call say,LINK) $(LINK) -fsanitize=fuzzer -o $@ $^ $(PROGRAM_LIBS) $(LDLIBS)

run-fuzzer-%: $(BUILD)/%-fuzzer
	sh tests/fuzz/seed.sh $* $(BUILD)/corpus/$*
	$< -max_total_time=$(FUZZ_SECONDS) -max_len=4096 -timeout=120 -verbosity=0 \
	    -print_final_stats=1 -artifact_prefix=$(BUILD)/$*- $(BUILD)/corpus/$*

coverage: | $(call require,gcovr) ## report the share of hand-written lines that the tests run
	mkdir -p $(BUILD)/coverage && find $(BUILD)/coverage -name '*.gcda' -delete
	$(MAKE) test BUILD=$(BUILD)/coverage CC=gcc CFLAGS='-O1 -g --coverage -fprofile-update=single'
	gcovr --filter '(lexer|parsers|driver)/' --fail-under-line 90 --gcov-ignore-parse-errors \
	    --object-directory $(BUILD)/coverage $(BUILD)/coverage
