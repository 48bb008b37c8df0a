#include "driver/commands/report/race_data.h"

#include <stdlib.h>

#include "driver/commands/bench/results.h"

/* About the least that tells a difference from noise, on more text than a processor can learn. */
enum { ROUNDS = 11, TOKENS = DEFAULT_TOKENS / 4 };

void write_race_data(Json *json, const char *key) {
    Rules rules = standard_rules();
    Races races = {0};
    rules.rounds = ROUNDS;
    rules.seconds = 0;
    rules.race_count = WORKLOAD_COUNT;
    for (size_t i = 0; i < WORKLOAD_COUNT; i++)
        LIST_PUSH(races, race_on_workload(&rules, &workloads[i], TOKENS, DEFAULT_SEED));
    write_races_json(json, key, &races);
    free(races.items);
}
