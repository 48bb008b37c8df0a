# The race on CSV files. Debian has mawk and miller; DuckDB is looked for on the PATH.

TABLE_ROWS ?= 5000000
TABLE_ROUNDS ?= 3

.PHONY: bench-table
bench-table: $(PROGRAM) $(BUILD)/races/table-race ## race table against mawk, Miller and DuckDB (minutes)
	@cd $(BUILD)/races && ./table-race $(abspath $(PROGRAM)) $(TABLE_ROWS) $(TABLE_ROUNDS)

races: $(BUILD)/races/table-race

$(BUILD)/races/table-race: $(call objects,benchmarks/peers/table_race.c) $(ARCHIVE)
	$(call say,LINK) $(LINK) -o $@ $^ $(PROGRAM_LIBS) $(LDLIBS)
