#include "parsers/common/leading_input.h"

#include <stdlib.h>

void step_into(InputSearch *path, int position, Setting setting) {
    const Symbol *rhs = path->shortest->grammar->rules[path->rule].rhs;
    if (path->before[position] != NO_STRING)
        search_offer(&path->search, (int[]){setting, setting == ARRIVED ? 0 : rhs[position]}, 2,
                     path->before[position], (Move){.a = path->rule, .b = position});
}

static void try_rules(InputSearch *path, const SymbolInfo *nonterminal) {
    for (int i = 0; i < nonterminal->rule_count; i++) {
        path->rule = nonterminal->rules[i];
        const Rule *rule = &path->shortest->grammar->rules[path->rule];
        Cost *before = path->before = allocate((size_t)rule->length + 1, sizeof(Cost));
        before[0] = path->search.cost;
        for (int at = 0; at < rule->length; at++)
            before[at + 1] = add_lengths(before[at], path->shortest->length[rule->rhs[at]]);
        path->try_rule(path, rule);
        free(before);
    }
}

static LeadingInput spell_out(const InputSearch *path) {
    LeadingInput input = {.length = path->search.cost};
    Moves moves = search_path(&path->search, path->search.node);
    for (size_t i = 0; i < moves.count && input.length <= LONGEST_EXAMPLE; i++)
        append_shortest(path->shortest, path->shortest->grammar->rules[moves.items[i].a].rhs,
                        moves.items[i].b, &input.terminals);
    free(moves.items);
    return input;
}

LeadingInput find_leading_input(InputSearch *path, Setting at_root, const int goal[2]) {
    const Grammar *grammar = path->shortest->grammar;
    LeadingInput input = {.length = NO_STRING};
    search_offer(&path->search, (int[]){ANYWHERE, grammar->start}, 2, 0, (Move){0});
    search_offer(&path->search, (int[]){at_root, grammar->start}, 2, 0, (Move){0});
    while (input.length == NO_STRING && search_next(&path->search)) {
        path->setting = path->search.key[0];
        if (path->search.key[0] == goal[0] && path->search.key[1] == goal[1])
            input = spell_out(path);
        else
            try_rules(path, &grammar->symbols[path->search.key[1]]);
    }
    search_free(&path->search);
    return input;
}
