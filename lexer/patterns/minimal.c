/* Hopcroft's algorithm. States start in one block for each rule that they accept. A block is split
 * when, on some class, only a part of it moves into another block, the splitter. */
#include "lexer/patterns/minimal.h"

#include <stdlib.h>

#include "lexer/base/digraph.h"

bool dfa_complete(Dfa *dfa) {
    const Lexicon *lexicon = dfa->lexicon;
    size_t era = dfa->era;
    for (int mode = 0; mode < lexicon_mode_count(lexicon); mode++) {
        dfa_start(dfa, mode_entry(mode, true));
        dfa_start(dfa, mode_entry(mode, false));
    }
    for (int rule = 0; rule < (int)lexicon->rules.count; rule++)
        if (needs_second_look(&lexicon->rules.items[rule]))
            dfa_start(dfa, head_entry(lexicon, rule));
    for (int state = 0; state < (int)dfa->accepts.count; state++) {
        for (int column = 0; column < dfa->alphabet.count; column++) {
            if (dfa->era != era || dfa->is_overwhelmed)
                return false;
            dfa_move(dfa, state, column);
        }
    }
    return dfa->era == era && !dfa->is_overwhelmed;
}

typedef struct {
    int first, end; /* its states, in `members` */
    int marked;     /* how many of them, at its start, move into the splitter */
} Block;

typedef struct {
    LIST(Block) blocks;
    int *members;
    int *place, *block_of; /* of each state */
    Ints touched;          /* the blocks that have marked states */
} Partition;

static void mark(Partition *partition, int state) {
    Block *block = &partition->blocks.items[partition->block_of[state]];
    if (block->marked == 0)
        LIST_PUSH(partition->touched, partition->block_of[state]);
    int from = partition->place[state], to = block->first + block->marked++;
    partition->members[from] = partition->members[to];
    partition->place[partition->members[from]] = from;
    partition->members[to] = state;
    partition->place[state] = to;
}

/* The smaller part of each becomes a new block, and so a splitter still to be used. A state is in
 * the smaller part at most log n times, which is what makes this quick. */
static void split_marked(Partition *partition) {
    while (partition->touched.count > 0) {
        Block *old = &partition->blocks.items[partition->touched.items[--partition->touched.count]];
        int middle = old->first + old->marked;
        Block marked = {old->first, middle, 0}, rest = {middle, old->end, 0};
        bool is_marked_smaller = old->marked <= old->end - middle;
        Block smaller = is_marked_smaller ? marked : rest;
        *old = is_marked_smaller ? rest : marked;
        for (int at = smaller.first; at < smaller.end; at++)
            partition->block_of[partition->members[at]] = (int)partition->blocks.count;
        if (smaller.first < smaller.end)
            LIST_PUSH(partition->blocks, smaller);
    }
}

static void mark_successors(Partition *partition, const Digraph *graph, int node) {
    for (int arc = graph->starts[node]; arc < graph->starts[node + 1]; arc++)
        mark(partition, graph->targets[arc]);
}

static Partition partition_by_rule(const Dfa *dfa) {
    int count = (int)dfa->accepts.count;
    Partition partition = {.members = filled_ints((size_t)count, 0),
                           .place = filled_ints((size_t)count, 0),
                           .block_of = filled_ints((size_t)count, 0)};
    Arcs arcs = {0};
    LIST_PUSH(partition.blocks, (Block){0, count, 0});
    for (int state = 0; state < count; state++) {
        partition.members[state] = partition.place[state] = state;
        if (dfa->accepts.items[state] != NO_MATCH)
            LIST_PUSH(arcs, (Arc){dfa->accepts.items[state], state});
    }
    Digraph accepting = digraph_new((int)dfa->lexicon->rules.count, &arcs);
    for (int rule = 0; rule < accepting.node_count; rule++) {
        mark_successors(&partition, &accepting, rule);
        split_marked(&partition);
    }
    digraph_free(&accepting);
    return partition;
}

/* Block 0 is never a splitter: what moves into none of the others moves into it. */
static void refine(Partition *partition, const Dfa *dfa) {
    int classes = dfa->alphabet.count;
    Arcs arcs = {0};
    for (int move = 0; move < (int)dfa->moves.count; move++)
        LIST_PUSH(arcs, (Arc){dfa->moves.items[move] * classes + move % classes, move / classes});
    Digraph sources = digraph_new((int)dfa->moves.count, &arcs);
    Ints splitter = {0};
    for (size_t block = 1; block < partition->blocks.count; block++) {
        Block whole = partition->blocks.items[block];
        for (splitter.count = 0; whole.first < whole.end;)
            LIST_PUSH(splitter, partition->members[whole.first++]);
        for (int column = 0; column < classes; column++) {
            for (size_t i = 0; i < splitter.count; i++)
                mark_successors(partition, &sources, splitter.items[i] * classes + column);
            split_marked(partition);
        }
    }
    free(splitter.items);
    digraph_free(&sources);
}

MinimalDfa minimal_dfa(const Dfa *dfa) {
    Partition partition = partition_by_rule(dfa);
    refine(&partition, dfa);
    size_t count = partition.blocks.count, classes = (size_t)dfa->alphabet.count;
    MinimalDfa minimal = {0, (int)classes, filled_ints(count * classes, 0), filled_ints(count, 0),
                          partition.block_of};
    int *numbers = filled_ints(count, -1);
    for (size_t state = 0; state < dfa->accepts.count; state++) {
        int *number = &numbers[partition.block_of[state]];
        minimal.merged[state] = *number = *number < 0 ? minimal.state_count++ : *number;
        minimal.accepts[*number] = dfa->accepts.items[state];
    }
    for (size_t move = 0; move < dfa->moves.count; move++)
        moves_of(&minimal, minimal.merged[move / classes])[move % classes] =
            minimal.merged[dfa->moves.items[move]];
    free(numbers);
    free(partition.blocks.items);
    free(partition.members);
    free(partition.place);
    free(partition.touched.items);
    return minimal;
}

void minimal_dfa_free(MinimalDfa *minimal) {
    free(minimal->moves);
    free(minimal->accepts);
    free(minimal->merged);
}

bool has_moves(const MinimalDfa *minimal, int state) {
    for (int column = 0; column < minimal->class_count; column++)
        if (moves_of(minimal, state)[column] != DEAD_STATE)
            return true;
    return false;
}

CharSet characters_to(const Alphabet *alphabet, const int *row, int target) {
    CharSet set = {0};
    for (size_t run = 0; run < alphabet->classes.count; run++)
        if (row[alphabet->classes.items[run]] == target)
            LIST_PUSH(set, alphabet_run(alphabet, run));
    charset_tidy(&set);
    return set;
}
