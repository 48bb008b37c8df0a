# The race to 10,000 digits. It is not part of `make bench`, since bc takes minutes over it.

DIGITS_ROUNDS ?= 1

.PHONY: bench-digits
bench-digits: $(PROGRAM) $(BUILD)/races/digits-race | $(call require,bc) ## race --exact against bc -l to 10,000 decimals (minutes)
	@$(BUILD)/races/digits-race $(abspath $(PROGRAM)) $(DIGITS_ROUNDS)

races: $(BUILD)/races/digits-race

$(BUILD)/races/digits-race: $(call objects,benchmarks/peers/digits_race.c) $(ARCHIVE)
	$(call say,LINK) $(LINK) -o $@ $^ $(PROGRAM_LIBS) $(LDLIBS)
