#include "driver/report/race_data.h"

#include <stdlib.h>

#include "driver/bench/results.h"

void write_race_data(Json *json, const char *key) {
    Rules rules = standard_rules();
    Races races = {0};
    rules.seconds = 0.5;
    rules.race_count = WORKLOAD_COUNT;
    for (size_t i = 0; i < WORKLOAD_COUNT; i++)
        LIST_PUSH(races, race_on_workload(&rules, &workloads[i], DEFAULT_TOKENS / 3, DEFAULT_SEED));
    write_races_json(json, key, &races);
    free(races.items);
}
