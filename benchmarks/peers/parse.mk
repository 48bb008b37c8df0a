# `make bench-parse` races `exprlab parse --check` against flex and Bison on JSON, and on FILES.
# `make bench-repairs GRAMMAR=java.y SCANNER=java.l FILES='src/*.java'` tries the repairs.

PARSE_RACE := $(BUILD)/parse-race

.PHONY: bench-parse bench-repairs
bench-parse: $(PROGRAM) $(addprefix $(PARSE_RACE)/,race json json-full) ## race parse --check on JSON
	@$(PARSE_RACE)/race $(PROGRAM) $(PARSE_RACE) $(FILES)

bench-repairs: $(PARSE_RACE)/repairs ## spoil FILES by one token, and repair them under GRAMMAR
	@$< '$(GRAMMAR)' $(if $(SCANNER),--scanner '$(SCANNER)') $(OPTIONS) $(FILES)

$(PARSE_RACE)/race: $(call objects,benchmarks/peers/parse_race.c) $(ARCHIVE)
	$(call say,LINK) $(LINK) -o $@ $^ $(PROGRAM_LIBS) $(LDLIBS)

$(PARSE_RACE)/repairs: $(call objects,benchmarks/peers/repairs.c) $(ARCHIVE)
	$(call say,LINK) $(LINK) -o $@ $^ $(PROGRAM_LIBS) $(LDLIBS)

$(PARSE_RACE)/json $(PARSE_RACE)/json-full: $(PARSE_RACE)/%: \
    $(call objects,$(GENERATED)/stock_json.c $(GENERATED)/stock_%_scanner.c)
	$(call say,LINK) $(LINK) -o $@ $^

$(GENERATED)/stock_json.c: benchmarks/peers/json.y | $(call require,bison)
	$(call say,BISON) bison -d -o $@ $<

$(GENERATED)/stock_json_scanner.c $(GENERATED)/stock_json-full_scanner.c: \
    benchmarks/peers/json.l $(GENERATED)/stock_json.c | $(call require,flex)
	$(call say,FLEX) flex $(if $(findstring json-full,$@),-Cf -8) -o $@ $<
