# The bundled grammars, compiled into the program.

TOOL_GENERATED += $(GENERATED)/bundled_grammars.c

$(GENERATED)/bundled_grammars.c: $(sort $(wildcard parsers/grammars/*.grammar)) .make/embed.sh
	$(call say,EMBED) sh .make/embed.sh bundled_grammar_files $(filter %.grammar,$^) > $@

COMMANDS := $(basename $(notdir $(wildcard driver/cli/commands/*.c)))
$(GENERATED)/commands.def: FORCE
	@mkdir -p $(@D); printf '%s\n' $(patsubst %,'COMMAND(%)',$(COMMANDS)) > $@.new; cmp -s $@.new $@ || cp $@.new $@
$(call objects,driver/cli/commands.c): $(GENERATED)/commands.def
GENERATED_HEADERS += $(GENERATED)/commands.def
