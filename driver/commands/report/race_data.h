/* The race against Bison, for the page's chart. */
#pragma once

#include "driver/views/json.h"

/* Runs a short race on each workload, and writes the results as `exprlab bench` does. */
void write_race_data(Json *json, const char *key);
