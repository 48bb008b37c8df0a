# The built-in parsers that come from the back ends of `exprlab generate`, for both languages.

BUILTIN_LANGUAGES := calc textbook
language_file = parsers/grammar/bundled/$(1).grammar

# The fast ones are included by their methods' parse.c, and so are part of the library.
$(BUILTIN_LANGUAGES:%=$(GENERATED)/%_ll1.h): $(GENERATED)/%_ll1.h: $(call language_file,%) $(GENERATOR)
	$(call say,GENERATE) $(GENERATOR) ll1-fast ll1_parse_$* $< > $@

$(BUILTIN_LANGUAGES:%=$(GENERATED)/%_precedence.h): $(GENERATED)/%_precedence.h: $(call language_file,%) \
                                                                         $(GENERATOR)
	$(call say,GENERATE) $(GENERATOR) op-fast precedence_parse_$* $< > $@

$(BUILTIN_LANGUAGES:%=$(GENERATED)/%_slr.h): $(GENERATED)/%_slr.h: $(call language_file,%) $(GENERATOR)
	$(call say,GENERATE) $(GENERATOR) slr-fast slr_parse_$* $< > $@

# rd_plain_calc.c defines rd_plain_calc(), and so on.
TOOL_GENERATED += $(foreach method,rd ll1 op slr,$(BUILTIN_LANGUAGES:%=$(GENERATED)/$(method)_plain_%.c))

$(GENERATED)/%_plain_calc.c: $(call language_file,calc) $(GENERATOR)
	$(call say,GENERATE) $(GENERATOR) $*-plain $*_plain_calc $< > $@

$(GENERATED)/%_plain_textbook.c: $(call language_file,textbook) $(GENERATOR)
	$(call say,GENERATE) $(GENERATOR) $*-plain $*_plain_textbook $< > $@
