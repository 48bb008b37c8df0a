# The bundled grammars, compiled into the program.

TOOL_GENERATED += $(GENERATED)/bundled_grammars.c

$(GENERATED)/bundled_grammars.c: $(sort $(wildcard parsers/grammar/bundled/*.grammar)) lexer/base/embed.sh
	$(call say,EMBED) sh lexer/base/embed.sh bundled_grammar_files $(filter %.grammar,$^) > $@
