# The CUnit suites. `make test ONLY=lexer` runs the suites whose names start with "lexer".

TEST_SOURCES := $(wildcard tests/*_test.c tests/*/*_test.c tests/support/*.c)
TEST_RUNNER := $(BUILD)/run-tests
SANITIZE := -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer

.PHONY: test test-sanitized
test: $(TEST_RUNNER) $(PROGRAM) ## run the tests
	EXPRLAB=$(abspath $(PROGRAM)) $(TEST_RUNNER) $(ONLY)

test-sanitized: ## run the tests under ASan and UBSan
	$(MAKE) test BUILD=$(BUILD)/sanitized CFLAGS='-O1 -g $(SANITIZE)'

$(call objects,$(TEST_SOURCES)): | $(call require,libcunit1-dev)

$(TEST_RUNNER): $(call objects,$(TEST_SOURCES)) $(ARCHIVE)
	$(call say,LINK) $(LINK) -o $@ $^ -lcunit $(TEST_LDFLAGS) $(PROGRAM_LIBS) $(LDLIBS)
