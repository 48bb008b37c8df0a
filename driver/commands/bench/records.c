/* Results for programs to read. */
#include "driver/commands/bench/results.h"
#include "driver/views/escape.h"

enum { DECIMALS = 3 };

/* `baseline` is NULL for a stage that no parser takes part in. */
static void json_timing(Json *json, const char *key, Timing timing, const Parser *baseline) {
    json_open_object(json, key);
    json_put_real(json, "ns_per_token", timing.ns_per_token.median, DECIMALS);
    json_put_real(json, "ns_per_token_q1", timing.ns_per_token.low, DECIMALS);
    json_put_real(json, "ns_per_token_q3", timing.ns_per_token.high, DECIMALS);
    if (timing.megabytes_per_second > 0)
        json_put_real(json, "mb_per_second", timing.megabytes_per_second, 1);
    if (baseline) {
        json_put_real(json, "speedup", timing.speedup.ratio.median, DECIMALS);
        json_put_real(json, "speedup_q1", timing.speedup.ratio.low, DECIMALS);
        json_put_real(json, "speedup_q3", timing.speedup.ratio.high, DECIMALS);
        json_put_boolean(json, "within_noise", timing.speedup.within_noise);
        json_put_boolean(json, "too_few_rounds", timing.speedup.has_too_few_rounds);
        json_put_string(json, "baseline", baseline->name);
    }
    json_close(json);
}

static void json_entrant(Json *json, const Race *race, const Entrant *entrant) {
    ParserSize size = entrant->size;
    json_open_object(json, entrant->parser->name);
    if (was_timed(entrant->parse))
        json_timing(json, "parse", entrant->parse, race->parse_baseline);
    if (was_timed(entrant->total))
        json_timing(json, "total", entrant->total, race->total_baseline);
    json_put_integer(json, "code_bytes", (long long)size.code);
    json_put_integer(json, "table_bytes", (long long)size.tables);
    json_put_integer(json, "peak_stack_bytes", (long long)entrant->peak_stack);
    json_close(json);
}

static void json_race(Json *json, const Race *race) {
    json_open_object(json, NULL);
    json_put_string(json, "name", race->name);
    json_put_string(json, "description", race->description);
    if (race->size)
        json_put_integer(json, "size", (long long)race->size);
    if (race->bytes)
        json_put_integer(json, "bytes", (long long)race->bytes);
    json_put_integer(json, "tokens", (long long)race->tokens);
    json_put_integer(json, "statements", (long long)race->statements);
    json_put_integer(json, "rounds", (long long)race->rounds);
    if (race->lexer) {
        json_put_string(json, "lexer", race->lexer);
        json_timing(json, "lex", race->lex, NULL);
        json_timing(json, "lex_flex", race->lex_flex, NULL);
        json_timing(json, "lex_auto", race->lex_auto, NULL);
        json_timing(json, "evaluate", race->evaluate, NULL);
    }
    json_open_object(json, "parsers");
    for (size_t i = 0; i < race->entrant_count; i++)
        json_entrant(json, race, &race->entrants[i]);
    json_close(json);
    json_close(json);
}

void json_workloads(Json *json, const Races *races) {
    json_open_array(json, "workloads");
    for (size_t i = 0; i < races->count; i++)
        json_race(json, &races->items[i]);
    json_close(json);
}

void write_races_json(Json *json, const char *key, const Races *races) {
    json_open_object(json, key);
    json_put_owned_string(json, "machine", describe_machine());
    json_workloads(json, races);
    json_close(json);
}

/* `entrant` is NULL for a stage that no parser takes part in. */
static void csv_row(FILE *out, const Race *race, const char *stage, const Entrant *entrant,
                    Timing timing) {
    write_escaped(out, ESCAPE_CSV, race->name);
    fprintf(out, ",%.0zu,%zu,%s,%s,%.3f,%.3f,%.3f,", race->size, race->tokens, stage,
            entrant ? entrant->parser->name : "", timing.ns_per_token.median,
            timing.ns_per_token.low, timing.ns_per_token.high);
    if (race->bytes)
        fprintf(out, "%.1f", timing.megabytes_per_second);
    if (!entrant) {
        fputs(",,,,,,,\n", out);
        return;
    }
    ParserSize size = entrant->size;
    Spread ratio = timing.speedup.ratio;
    fprintf(out, ",%.3f,%.3f,%.3f,%s,%zu,%zu,%zu\n", ratio.median, ratio.low, ratio.high,
            timing.speedup.within_noise ? "true" : "false", size.code, size.tables,
            entrant->peak_stack);
}

void write_races_csv(FILE *out, const Races *races) {
    fputs("workload,size,tokens,stage,parser,ns_per_token,ns_per_token_q1,ns_per_token_q3,"
          "mb_per_second,speedup,speedup_q1,speedup_q3,within_noise,code_bytes,table_bytes,"
          "peak_stack_bytes\n",
          out);
    for (const Race *race = races->items; race < races->items + races->count; race++) {
        if (race->lexer) {
            csv_row(out, race, "lex", NULL, race->lex);
            csv_row(out, race, "lex_flex", NULL, race->lex_flex);
            csv_row(out, race, "lex_auto", NULL, race->lex_auto);
            csv_row(out, race, "evaluate", NULL, race->evaluate);
        }
        for (size_t i = 0; i < race->entrant_count; i++) {
            if (was_timed(race->entrants[i].parse))
                csv_row(out, race, "parse", &race->entrants[i], race->entrants[i].parse);
            if (was_timed(race->entrants[i].total))
                csv_row(out, race, "total", &race->entrants[i], race->entrants[i].total);
        }
    }
}
