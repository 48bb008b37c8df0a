# The benchmarks.

weighed_plain = $(1)-plain:$(1)_plain_calc:$(call objects,$(GENERATED)/$(1)_plain_calc.c)
WEIGHED := rd:descent_parse_calc:$(call objects,parsers/descent/parse.c) \
           ll1:ll1_parse_calc:$(call objects,parsers/ll1/fast/parse.c) \
           op:precedence_parse_calc:$(call objects,parsers/precedence/fast/parse.c) \
           slr:slr_parse_calc:$(call objects,parsers/lr/fast/parse.c) \
           $(foreach method,rd ll1 op slr,$(call weighed_plain,$(method))) \
           bison:bison_parse_calc:$(call objects,$(GENERATED)/bison_calc.c) \
           bison-layered:bison_parse_calc_layered:$(call objects,$(GENERATED)/bison_calc_layered.c)
GENERATED_HEADERS += $(GENERATED)/parser_sizes.h

$(GENERATED)/parser_sizes.h: $(filter %.o,$(subst :, ,$(WEIGHED))) benchmarks/calc/parser-sizes.sh
	$(call say,GENERATE) sh benchmarks/calc/parser-sizes.sh $(WEIGHED) > $@

$(call objects,benchmarks/calc/footprint.c): | $(GENERATED)/parser_sizes.h

RACES := $(BUILD)/races
# Looked for after `deps-bench` has run, which is why the races are built by a second make.
PEERS = $(foreach peer,byacc lemon,$(if $(shell command -v $(peer)),$(GENERATED)/$(peer)_calc.c))

.PHONY: bench bench-parsers bench-process deps-bench demo races
bench: $(PROGRAM) ## race our parsers and the whole program against their peers (about 90 seconds)
	@$(MAKE) -s races
	@$(PROGRAM) bench && echo
	@$(MAKE) -s bench-parsers
	@$(MAKE) -s bench-process

deps-bench: | $(filter deps,$(MAKECMDGOALS)) ## install the peers that `make bench` races
	@$(PACKAGE_TOOL) install bc gawk byacc lemon re2c

bench: | $(filter deps-bench,$(MAKECMDGOALS))

races: $(RACES)/parser-race $(RACES)/process-race $(RACES)/stock-calculator

bench-parsers: $(RACES)/parser-race
	@$<

bench-process: $(PROGRAM) $(RACES)/process-race $(RACES)/stock-calculator
	@cd $(RACES) && ./process-race $(abspath $(PROGRAM)) ./stock-calculator

$(RACES)/parser-race: $(call objects,benchmarks/peers/parser_race.c $(PEERS)) $(ARCHIVE)
	$(call say,LINK) $(LINK) -o $@ $^ $(PROGRAM_LIBS) $(LDLIBS)

$(RACES)/process-race: $(call objects,benchmarks/peers/process_race.c) $(ARCHIVE)
	$(call say,LINK) $(LINK) -o $@ $^ $(PROGRAM_LIBS) $(LDLIBS)

$(RACES)/stock-calculator: $(call objects,$(GENERATED)/stock_calculator.c $(GENERATED)/stock_scanner.c)
	$(call say,LINK) $(LINK) -o $@ $^ -lm

$(GENERATED)/stock_calculator.c: benchmarks/peers/calculator.y | $(call require,bison)
	$(call say,BISON) bison -d -o $@ $<

$(GENERATED)/stock_scanner.c: benchmarks/peers/calculator.l $(GENERATED)/stock_calculator.c | \
                              $(call require,flex)
	$(call say,FLEX) flex -o $@ $<

$(GENERATED)/byacc_calc.c: benchmarks/peers/byacc.y
	$(call say,BYACC) byacc -o $@ $<

$(GENERATED)/lemon_calc.c: benchmarks/peers/lemon.y
	$(call say,LEMON) lemon -q -d$(@D) $< && mv $(@D)/lemon.c $@

demo: $(PROGRAM) ## evaluate some expressions with every parser, then run a short race
	@sh benchmarks/demo.sh $(PROGRAM)

# `exprlab bench -g` writes these out, and compiles them with the user's compiler.
HARNESS := benchmarks/grammar/harness/harness.c benchmarks/grammar/harness/harness.h
TOOL_GENERATED += $(GENERATED)/harness_files.c

$(GENERATED)/harness_files.c: $(HARNESS) lexer/base/embed.sh
	$(call say,EMBED) sh lexer/base/embed.sh harness_files $(HARNESS) > $@
