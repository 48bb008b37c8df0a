/* The parse-only race on `mixed`, with Berkeley yacc and Lemon beside Bison. */
#include "benchmarks/peers/peers.h"
#include "driver/commands/bench/host.h"
#include "driver/commands/bench/results.h"

int main(void) {
    const Parser peers[] = {{"byacc", "Berkeley yacc", {byacc_parse_calc}},
                            {"lemon", "Lemon", {lemon_parse_calc}}};
    RaceSettings settings = race_settings(&race_host, EVERY_PARSER);
    settings.parse_only = true;
    for (size_t i = 0; i < COUNT_OF(peers); i++) {
        if (peers[i].parse[LANGUAGE_CALC])
            settings.entrants[settings.entrant_count++] = &peers[i];
        else
            printf("%s: skipped, not installed (Debian: %s)\n", peers[i].title, peers[i].name);
    }
    Race race = race_on_workload(&settings, &workloads[0], DEFAULT_TOKENS, DEFAULT_SEED);
    write_race(stdout, &race, FORMAT_TEXT);
    return 0;
}
