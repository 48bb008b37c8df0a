# The table of Unicode's properties. The build's own generator gets an empty one, so that
# `make library` needs no data files.

UNICODE_DATA ?= /usr/share/unicode
PACKAGES += unicode-data
TOOL_GENERATED += $(GENERATED)/unicode.c
NEEDS_TOOLS += $(GENERATED)/unicode.c

ifndef PREBUILT
$(GENERATED)/unicode.c: lexer/patterns/unicode/table.sh | \
    $(if $(wildcard $(UNICODE_DATA)/Blocks.txt),,$(call require,unicode-data))
	$(call say,GENERATE) sh $< $(UNICODE_DATA) > $@
endif

$(GENERATED)/no_unicode.c: lexer/patterns/unicode/table.sh
	$(call say,GENERATE) sh $< > $@

$(BUILD)/generator.a: $(call objects,$(GENERATED)/no_unicode.c)
