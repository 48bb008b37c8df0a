# Generated code: the scanner, the powers of ten, our parsers' tables and the Bison parsers.

GENERATOR := $(BUILD)/generate
TABLES := $(foreach method,ll1 precedence slr,$(GENERATED)/calc_$(method).h \
                                              $(GENERATED)/textbook_$(method).h)
BISON_PARSERS := $(addprefix $(GENERATED)/bison_,calc.c calc_layered.c textbook.c)

CORE_GENERATED += $(GENERATED)/scanner.c $(GENERATED)/powers.c
TOOL_GENERATED += $(BISON_PARSERS)
GENERATED_HEADERS += $(TABLES)

$(BUILD)/generate-powers: $(call objects,lexer/generate/powers.c)
	$(call say,LINK) $(LINK) -o $@ $^

$(GENERATED)/powers.c: $(BUILD)/generate-powers
	$(call say,GENERATE) $< > $@

$(GENERATOR): $(call objects,$(wildcard parsers/generate/*.c) $(ANALYSIS_SOURCES) \
                             lexer/token.c lexer/utf8.c lexer/spelling.c)
	$(call say,LINK) $(LINK) -o $@ $^

$(GENERATED)/calc_%.h: parsers/grammars/calc.grammar $(GENERATOR)
	$(call say,GENERATE) $(GENERATOR) $* calc $< > $@

$(GENERATED)/textbook_%.h: parsers/grammars/textbook.grammar $(GENERATOR)
	$(call say,GENERATE) $(GENERATOR) $* textbook $< > $@

$(call objects,parsers/ll1.c parsers/precedence.c parsers/slr.c): | $(TABLES)

# What needs flex or Bison. A release tarball carries these in .prebuilt/, with the checksums of
# their sources: once a source is edited, the tools are needed again.
NEEDS_TOOLS := $(GENERATED)/scanner.c $(BISON_PARSERS)
NEEDS_TOOLS_SOURCES := lexer/scanner.l lexer/token.h parsers/grammars/calc.grammar \
                       $(sort $(wildcard parsers/bison/*.y))
PREBUILT := $(shell cksum $(NEEDS_TOOLS_SOURCES) | cmp -s - .prebuilt/sources && echo yes)

ifdef PREBUILT
$(NEEDS_TOOLS): $(GENERATED)/%: .prebuilt/%
	$(call say,COPY) cp $< $@
else
# A rule that needs backing up would slow every character of every token.
$(GENERATED)/scanner.c: lexer/scanner.l | $(call require,flex)
	$(call say,FLEX) flex -o $@ $< && cd $(@D) && flex -b -t $(abspath $<) > lex.unused && \
	    { grep -qx 'No backing up.' lex.backup || { cat lex.backup; false; }; }

$(GENERATED)/tokens.y: parsers/grammars/calc.grammar $(GENERATOR)
	$(call say,GENERATE) $(GENERATOR) bison-tokens calc $< > $@

$(GENERATED)/bison_calc_layered.y: parsers/bison/prologue.y $(GENERATED)/tokens.y
	$(call say,GENERATE) { cat $^; $(GENERATOR) bison-rules calc parsers/grammars/calc.grammar; } > $@

$(GENERATED)/bison_%.y: parsers/bison/prologue.y $(GENERATED)/tokens.y parsers/bison/%.y
	$(call say,JOIN) cat $^ > $@

$(BISON_PARSERS): %.c: %.y | $(call require,bison)
	$(call say,BISON) bison -o $@ $<
endif
