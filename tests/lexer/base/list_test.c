#include <limits.h>
#include <stdint.h>
#include <stdlib.h>

#include "lexer/base/ints.h"
#include "tests/support/test.h"

TEST(a_reserve_that_fails_leaves_the_list_as_it_was) {
    Ints list = {0};
    for (int i = 0; i < 100; i++)
        LIST_PUSH(list, i);
    Ints before = list;
    CHECK(!LIST_RESERVE(list, SIZE_MAX / 2), "an impossible size was granted");
    CHECK(list.items == before.items && list.capacity == before.capacity, "the list changed");
    CHECK(LIST_RESERVE(list, 1000) && list.capacity >= 1100, "too little room");
    CHECK(list.count == 100 && list.items[99] == 99, "items were lost");
    free(list.items);
}

TEST(ints_that_are_far_apart_sort_in_order) {
    int items[] = {INT_MAX, -2, INT_MIN, 1};
    sort_ints(items, COUNT_OF(items));
    CHECK(items[0] == INT_MIN && items[1] == -2 && items[2] == 1 && items[3] == INT_MAX,
          "out of order");
}
