#include "parsers/common/endless.h"

bool goes_round(RecentGotos *recent, size_t position, Goto move) {
    if (recent->position != position)
        recent->list.count = 0;
    recent->position = position;
    while (recent->list.count > 0 && recent->list.items[recent->list.count - 1].depth > move.depth)
        recent->list.count--;
    for (size_t i = 0; i < recent->list.count; i++)
        if (recent->list.items[i].state == move.state &&
            recent->list.items[i].nonterminal == move.nonterminal)
            return true;
    LIST_PUSH(recent->list, move);
    return false;
}
