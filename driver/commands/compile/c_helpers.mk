# Emitted C copies its helper functions from the headers that the calculator itself is built with.

HELPER_SOURCES := driver/eval/arithmetic.h driver/eval/functions.h
TOOL_GENERATED += $(GENERATED)/helper_sources.c

$(GENERATED)/helper_sources.c: $(HELPER_SOURCES) lexer/base/embed.sh
	$(call say,EMBED) sh lexer/base/embed.sh helper_sources $(HELPER_SOURCES) > $@
