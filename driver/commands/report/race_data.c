#include "driver/commands/report/race_data.h"

#include <stdlib.h>

#include "driver/commands/bench/host.h"
#include "driver/commands/bench/results.h"

/* About the least that tells a difference from noise, on more text than a processor can learn. */
enum { ROUNDS = 11, TOKENS = DEFAULT_TOKENS / 4 };

void write_race_data(Json *json, const char *key) {
    RaceSettings settings = race_settings(&race_host, EVERY_PARSER);
    Races races = {0};
    settings.rounds = ROUNDS;
    settings.seconds = 0;
    settings.race_count = WORKLOAD_COUNT;
    for (size_t i = 0; i < WORKLOAD_COUNT; i++)
        LIST_PUSH(races, race_on_workload(&settings, &workloads[i], TOKENS, DEFAULT_SEED));
    write_races_json(json, key, &races);
    free(races.items);
}
