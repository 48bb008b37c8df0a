# Generated code: the scanner and the powers of ten.

CORE_GENERATED += $(GENERATED)/scanner.c $(GENERATED)/powers.c
NEEDS_TOOLS += $(GENERATED)/scanner.c

$(BUILD)/generate-powers: $(call objects,lexer/generate/powers.c)
	$(call say,LINK) $(LINK) -o $@ $^

$(GENERATED)/powers.c: $(GENERATORS)/generate-powers
	$(call say,GENERATE) $< > $@

# Which rule matched is as good as random. A wrong guess at a comparison is found out sooner than
# one at a jump through a table.
$(addsuffix /generated/scanner.o,$(BUILD)/objects $(BUILD)/objects/library): \
    private REQUIRED_FLAGS += -fno-jump-tables

ifndef PREBUILT
# A rule that needs backing up would slow every character of every token.
$(GENERATED)/scanner.c: lexer/scanner.l | $(call require,flex)
	$(call say,FLEX) flex -o $@ $< && cd $(@D) && flex -b -t $(abspath $<) > lex.unused && \
	    { grep -qx 'No backing up.' lex.backup || { cat lex.backup; false; }; }
endif
