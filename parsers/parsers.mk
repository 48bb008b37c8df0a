# Generated code: our parsers' tables and the Bison parsers.

GENERATOR := $(GENERATORS)/generate
TABLES := $(foreach method,ll1 precedence slr,$(GENERATED)/calc_$(method).h \
                                              $(GENERATED)/textbook_$(method).h)
BISON_PARSERS := $(addprefix $(GENERATED)/bison_,calc.c calc_layered.c textbook.c)

TOOL_GENERATED += $(BISON_PARSERS)
GENERATED_HEADERS += $(TABLES)

# From an archive, the linker takes only what the generator calls.
GENERATOR_SOURCES := $(filter lexer/% parsers/%,$(TOOL_SOURCES)) lexer/token.c lexer/utf8.c \
                     lexer/spelling.c lexer/lookalikes.c lexer/base/list.c

$(BUILD)/generator.a: $(call objects,$(GENERATOR_SOURCES))
	$(call say,AR) rm -f $@; $(AR) rcs $@ $^

$(BUILD)/generate: $(call objects,parsers/generator/main.c) $(BUILD)/generator.a
	$(call say,LINK) $(LINK) -o $@ $^

$(call objects,parsers/ll1/fast/parse.c parsers/precedence/fast/parse.c parsers/lr/fast/parse.c): | $(TABLES)

NEEDS_TOOLS += $(BISON_PARSERS)

ifndef PREBUILT
$(GENERATED)/tokens.y: parsers/grammar/bundled/calc.grammar $(GENERATOR)
	$(call say,GENERATE) $(GENERATOR) bison-tokens calc $< > $@

$(GENERATED)/bison_calc_layered.y: parsers/bison/prologue.y $(GENERATED)/tokens.y
	$(call say,GENERATE) { cat $^; $(GENERATOR) bison-rules calc parsers/grammar/bundled/calc.grammar; } > $@

$(GENERATED)/bison_%.y: parsers/bison/prologue.y $(GENERATED)/tokens.y parsers/bison/%.y
	$(call say,JOIN) cat $^ > $@

$(BISON_PARSERS): %.c: %.y | $(call require,bison)
	$(call say,BISON) bison -o $@ $<
endif
