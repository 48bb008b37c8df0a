# `make bench-grammar GRAMMAR=gram.y METHOD=lalr` races `grammar` and `generate` against Bison.

GRAMMAR ?= $(BUILD)/calc.y
METHOD ?= lalr lr1
ROUNDS ?= 5

.PHONY: bench-grammar
bench-grammar: $(BUILD)/bench-grammar $(PROGRAM) $(GRAMMAR) | \
    $(call require,bison) ## race analysis and generation against Bison on GRAMMAR=FILE.y
	@$< $(PROGRAM) '$(GRAMMAR)' $(BUILD)/bench-grammar-output $(ROUNDS) $(METHOD)

$(BUILD)/calc.y: $(PROGRAM)
	$(call say,EXPORT) $(PROGRAM) transform calc --format yacc -o $@

$(BUILD)/bench-grammar: $(call objects,benchmarks/peers/grammar.c tests/support/bison_report.c) $(ARCHIVE)
	$(call say,LINK) $(LINK) -o $@ $^ $(PROGRAM_LIBS) $(LDLIBS)
