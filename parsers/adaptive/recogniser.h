#pragma once

#include "parsers/adaptive/network.h"
#include "parsers/common/recogniser.h"

/* It builds no tree, and so has no finish(). */
Recogniser *network_recogniser(const Network *network, size_t most_bytes);
