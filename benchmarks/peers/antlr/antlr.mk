# The race against ANTLR's Java runtime. It needs a JDK, ANTLR's complete jar and a list of cases, so
# it is not part of `make bench`.

ANTLR_ROUNDS ?= 7
ANTLR_FOLDER ?= $(BUILD)/races/antlr

.PHONY: bench-antlr
bench-antlr: $(PROGRAM) $(BUILD)/races/antlr-race ## race `parse` against ANTLR_JAR on the ANTLR_CASES
	@$(BUILD)/races/antlr-race $(PROGRAM) '$(ANTLR_JAR)' '$(ANTLR_CASES)' $(ANTLR_FOLDER) $(ANTLR_ROUNDS)

races: $(BUILD)/races/antlr-race

$(BUILD)/races/antlr-race: $(call objects,benchmarks/peers/antlr/antlr_race.c) $(ARCHIVE)
	$(call say,LINK) $(LINK) -o $@ $^ $(PROGRAM_LIBS) $(LDLIBS)
