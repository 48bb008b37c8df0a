# The bundled grammars, compiled into the program.

TOOL_GENERATED += $(GENERATED)/bundled_grammars.c

$(GENERATED)/bundled_grammars.c: $(sort $(wildcard parsers/grammar/bundled/*.grammar)) parsers/base/embed.sh
	$(call say,EMBED) sh parsers/base/embed.sh bundled_grammar_files $(filter %.grammar,$^) > $@
