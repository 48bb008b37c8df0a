# The benchmarks.

WEIGHED := rd:descent_parse_calc:$(call objects,parsers/descent.c) \
           ll1:ll1_parse_calc:$(call objects,parsers/ll1.c) \
           op:precedence_parse_calc:$(call objects,parsers/precedence.c) \
           slr:slr_parse_calc:$(call objects,parsers/slr.c) \
           bison:bison_parse_calc:$(call objects,$(GENERATED)/bison_calc.c) \
           bison-layered:bison_parse_calc_layered:$(call objects,$(GENERATED)/bison_calc_layered.c)
GENERATED_HEADERS += $(GENERATED)/parser_sizes.h

$(GENERATED)/parser_sizes.h: $(filter %.o,$(subst :, ,$(WEIGHED))) .make/parser-sizes.sh
	$(call say,GENERATE) sh .make/parser-sizes.sh $(WEIGHED) > $@

$(call objects,driver/bench/footprint.c): | $(GENERATED)/parser_sizes.h
