# Generated code: the scanner and the powers of ten.

CORE_GENERATED += $(GENERATED)/scanner.c $(GENERATED)/powers.c
NEEDS_TOOLS += $(GENERATED)/scanner.c

$(BUILD)/generate-powers: $(call objects,lexer/generate/powers.c)
	$(call say,LINK) $(LINK) -o $@ $^

$(GENERATED)/powers.c: $(GENERATORS)/generate-powers
	$(call say,GENERATE) $< > $@

ifndef PREBUILT
# A rule that needs backing up would slow every character of every token.
$(GENERATED)/scanner.c: lexer/scanner.l | $(call require,flex)
	$(call say,FLEX) flex -o $@ $< && cd $(@D) && flex -b -t $(abspath $<) > lex.unused && \
	    { grep -qx 'No backing up.' lex.backup || { cat lex.backup; false; }; }
endif
