/* The results of races, in each format. */
#pragma once

#include <stdio.h>

#include "benchmarks/grammar/grammar_race.h"
#include "driver/views/table.h"

/* The processor, and that with our compiler, for the caller to free. */
char *describe_processor(void);
char *describe_machine(void);

#define STYLES_KEY                                                                                 \
    "A -plain parser is the textbook's; the gap to the same method without -plain is technique.\n"
#define TIMES_KEY "Times are ns per token: the median round, ± half the range of the middle half.\n"

/* The parts of text and Markdown. finish_table() writes the table and frees it. */
void write_heading(FILE *out, const char *name, const char *description, Format format);
void add_size_columns(Table *table);
void add_size_cells(Table *table, const Parser *parser, ParserSize size);
void finish_table(FILE *out, Table *table, Format format);

/* As text or Markdown: a table with bars. */
void write_race(FILE *out, const Race *race, Format format);
/* The same for each race, then the parsers' sizes and a key. */
void write_races(FILE *out, const Races *races, Format format);
/* As text or Markdown: ns per token for each size of a scaling run. */
void write_scaling(FILE *out, const Races *races, Format format);

/* An object that may be the whole output (a NULL key) or a part of something else. */
void write_races_json(Json *json, const char *key, const Races *races);
/* Its member "workloads". */
void json_workloads(Json *json, const Races *races);
void write_races_csv(FILE *out, const Races *races);

/* A scaling run is several series of races, each series with one name. */
const Race *series_end(const Races *races, const Race *first);

/* A plot of a scaling run. */
void write_scaling_svg(FILE *out, const Races *races);

/* `bench -g` on the grammar of that name, as text, Markdown, JSON or CSV. */
void write_grammar_races(FILE *out, const char *name, const GrammarRaces *results, Format format);
