# The bundled grammars, compiled into the program.

TOOL_GENERATED += $(GENERATED)/bundled_grammars.c

$(GENERATED)/bundled_grammars.c: $(sort $(wildcard parsers/grammars/*.grammar)) .make/embed.sh
	$(call say,EMBED) sh .make/embed.sh bundled_grammar_files $(filter %.grammar,$^) > $@
