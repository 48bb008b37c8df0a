# The playground's core, built natively for the tests. driver/web/ builds it as WebAssembly.

PLAYGROUND_CORE := $(BUILD)/playground-core

$(PLAYGROUND_CORE): $(call objects,driver/commands/playground/main.c) $(ARCHIVE)
	$(call say,LINK) $(LINK) -o $@ $^ $(PROGRAM_LIBS) $(LDLIBS)

test: $(PLAYGROUND_CORE)
test: export PLAYGROUND_CORE := $(abspath $(PLAYGROUND_CORE))
