#include "driver/commands/grammar/scanner.h"

#include <stdlib.h>
#include <string.h>

#include "driver/io/output.h"
#include "driver/views/graph.h"
#include "lexer/patterns/minimal.h"
#include "lexer/patterns/syntax.h"
#include "parsers/grammar/scanner.h"

#define TOO_LARGE                                                                                  \
    "it has more states than --max-states and --max-memory allow, or a rule refers to itself"

typedef enum { NFA, SUBSET_DFA, MINIMAL_DFA, AUTOMATON_COUNT } Which;

/* Any of the three, as it is shown. The DFAs leave out their dead state, 0. */
typedef struct {
    int number;
    Ints members;       /* the states of the automaton before, that it stands for */
    const char *starts; /* the modes, or "" */
    int rule;           /* that it accepts, or NO_MATCH */
    size_t first_move, end_move;
} State;

typedef struct {
    const char *on;
    int to;
} Edge;

typedef struct {
    LIST(State) states;
    LIST(Edge) moves;
} Shown;

typedef struct {
    const Grammar *grammar;
    TextScanner *scanner;
    Shown automata[AUTOMATON_COUNT]; /* with no states if it is too large */
    int *numbers;                    /* that the NFA's states are shown with */
    Arena arena;
} View;

static const char *keep(View *view, Text *text) {
    const char *kept = arena_string(&view->arena, text->bytes ? text->bytes : "");
    free(text_take(text));
    return kept;
}

/* What a match of the rule is. */
static const char *rule_name(const View *view, int number) {
    static const char *const yields[] = {
        [YIELD_TOKEN] = "(unknown)", [YIELD_CHARACTER] = "(itself)", [YIELD_NOTHING] = "(skip)",
        [YIELD_HIDDEN] = "(hidden)", [YIELD_MORE] = "(more)",        [YIELD_ERROR] = "(error)",
        [YIELD_END] = "(end)"};
    const TokenRule *rule = &view->scanner->lexicon->rules.items[number];
    int kind = view->scanner->kinds[number];
    if (rule->yield == YIELD_TOKEN && kind >= 0)
        return symbol_name(view->grammar, kind);
    return rule->yield == YIELD_TOKEN && rule->token ? rule->token : yields[rule->yield];
}

static const char *set_label(View *view, const CharRange *ranges, size_t count) {
    Text text = {0};
    Pattern set = {.kind = PATTERN_SET, .ranges = ranges, .count = (int)count};
    add_pattern(&text, view->scanner->lexicon, &set, view->scanner->lexicon->reads_bytes);
    return keep(view, &text);
}

static State *add_state(Shown *shown, int number, int rule) {
    LIST_PUSH(shown->states,
              (State){number, {0}, "", rule, shown->moves.count, shown->moves.count});
    return &shown->states.items[shown->states.count - 1];
}

static void add_move(Shown *shown, const char *on, int to) {
    LIST_PUSH(shown->moves, (Edge){on, to});
    shown->states.items[shown->states.count - 1].end_move++;
}

static void mark_start(View *view, State *state, int entry) {
    const Lexicon *lexicon = view->scanner->lexicon;
    Text text = {0};
    text_add(&text, state->starts);
    text_join(&text, ", ",
              lexicon_mode_count(lexicon) > 1 ? lexicon_mode_name(lexicon, entry / 2) : "start");
    text_add(&text, entry % 2 ? " ^" : "");
    state->starts = keep(view, &text);
}

static int entry_step(const View *view) {
    return view->scanner->lexicon->minds_line_starts ? 1 : 2;
}

/* ---- The NFA ---- */

/* The NFA was built backwards. Here its states are numbered in the order of the patterns, after
 * one for each entry. `rules` gets the rule that each belongs to. */
static Ints number_nfa(View *view, int first, Ints *rules) {
    const Nfa *nfa = &view->scanner->dfa->nfa;
    Ints order = {0}, pending = {0};
    view->numbers = filled_ints(nfa->states.count, -1);
    for (size_t rule = 0; rule < nfa->rule_starts.count; rule++) {
        LIST_PUSH(pending, nfa->rule_starts.items[rule]);
        while (pending.count > 0) {
            int state = pending.items[--pending.count];
            if (state < 0 || view->numbers[state] >= 0)
                continue;
            const NfaState *at = &nfa->states.items[state];
            view->numbers[state] = first + (int)order.count;
            LIST_PUSH(order, state);
            LIST_PUSH(*rules, at->move == NFA_ACCEPT ? (int)rule : NO_MATCH);
            LIST_PUSH(pending, at->move == NFA_FORK   ? at->other
                               : at->move == NFA_CALL ? nfa->fragment_starts.items[at->other]
                                                      : -1);
            LIST_PUSH(pending, at->move == NFA_ACCEPT || at->move == NFA_RETURN ? -1 : at->next);
        }
    }
    free(pending.items);
    return order;
}

static void add_nfa_moves(View *view, const NfaState *at) {
    const Dfa *dfa = view->scanner->dfa;
    Shown *shown = &view->automata[NFA];
    if (at->move == NFA_ACCEPT || at->move == NFA_RETURN)
        return;
    const char *on = at->move == NFA_READ ? set_label(view, at->set->ranges, (size_t)at->set->count)
                     : at->move == NFA_FORK ? "ε"
                                            : "<<EOF>>";
    if (at->move == NFA_CALL) {
        Text text = {0};
        int start = dfa->nfa.fragment_starts.items[at->other];
        add_pattern(&text, dfa->lexicon, &(Pattern){.kind = PATTERN_CALL, .fragment = at->other},
                    false);
        if (start >= 0)
            text_format(&text, " from %d", view->numbers[start]);
        on = keep(view, &text);
    }
    add_move(shown, on, view->numbers[at->next]);
    if (at->move == NFA_FORK)
        add_move(shown, on, view->numbers[at->other]);
}

static void show_nfa(View *view) {
    const Dfa *dfa = view->scanner->dfa;
    Shown *shown = &view->automata[NFA];
    int entries = head_entry(dfa->lexicon, 0), step = entry_step(view);
    Ints rules = {0}, order = number_nfa(view, entries / step, &rules);
    for (int entry = 0; entry < entries; entry += step) {
        mark_start(view, add_state(shown, entry / step, NO_MATCH), entry);
        for (size_t rule = 0; rule < dfa->lexicon->rules.count; rule++)
            if (starts_at(&dfa->lexicon->rules.items[rule], entry))
                add_move(shown, "ε", view->numbers[dfa->nfa.rule_starts.items[rule]]);
    }
    for (size_t i = 0; i < order.count; i++) {
        add_state(shown, view->numbers[order.items[i]], rules.items[i]);
        add_nfa_moves(view, &dfa->nfa.states.items[order.items[i]]);
    }
    free(order.items);
    free(rules.items);
}

/* ---- The DFAs ---- */

static void add_dfa_moves(View *view, Shown *shown, const int *row) {
    const Alphabet *alphabet = &view->scanner->dfa->alphabet;
    Ints done = {0};
    for (int column = END_CLASS + 1; column < alphabet->count; column++) {
        if (row[column] == DEAD_STATE || has_int(&done, row[column]))
            continue;
        LIST_PUSH(done, row[column]);
        CharSet set = characters_to(alphabet, row, row[column]);
        add_move(shown, set_label(view, set.items, set.count), row[column]);
        free(set.items);
    }
    if (row[END_CLASS] != DEAD_STATE)
        add_move(shown, "<<EOF>>", row[END_CLASS]);
    free(done.items);
}

static void add_member(State *state, int member) {
    if (member >= 0 && !has_int(&state->members, member))
        LIST_PUSH(state->members, member);
}

static void show_dfas(View *view) {
    const Dfa *dfa = view->scanner->dfa;
    Shown *subset = &view->automata[SUBSET_DFA], *least = &view->automata[MINIMAL_DFA];
    MinimalDfa minimal = minimal_dfa(dfa);
    for (int state = 1; state < minimal.state_count; state++) {
        add_state(least, state, minimal.accepts[state]);
        add_dfa_moves(view, least, moves_of(&minimal, state));
    }
    for (int state = 1; state < (int)dfa->accepts.count; state++) {
        State *added = add_state(subset, state, dfa->accepts.items[state]);
        const Thread *thread;
        for (size_t i = 0; (thread = dfa_thread(dfa, state, i)); i++)
            add_member(added, view->numbers[thread->state]);
        sort_ints(added->members.items, added->members.count);
        add_dfa_moves(view, subset, dfa->moves.items + (size_t)state * (size_t)dfa->alphabet.count);
        if (minimal.merged[state] != DEAD_STATE)
            add_member(&least->states.items[minimal.merged[state] - 1], state);
    }
    for (int entry = 0; entry < head_entry(dfa->lexicon, 0); entry += entry_step(view)) {
        int start = dfa->starts[entry];
        if (start != DEAD_STATE)
            mark_start(view, &subset->states.items[start - 1], entry);
        if (minimal.merged[start] != DEAD_STATE)
            mark_start(view, &least->states.items[minimal.merged[start] - 1], entry);
    }
    minimal_dfa_free(&minimal);
}

static View view_new(const Report *report) {
    const Budget *budget = &report->analysis->budget;
    View view = {.grammar = report->analysis->grammar,
                 .scanner = grammar_scanner(report->analysis->grammar)};
    Dfa *dfa = view.scanner->dfa;
    dfa->most_states = budget->most[LIMIT_STATES] + 1;
    /* Showing it takes several times the room of the DFA itself. */
    dfa->most_bytes =
        budget->most[LIMIT_MEMORY] < 2048 ? budget->most[LIMIT_MEMORY] << 17 : 256 << 20;
    show_nfa(&view);
    if (report->shows[PART_DFA] && dfa_complete(dfa))
        show_dfas(&view);
    return view;
}

static void view_free(View *view) {
    for (Shown *shown = view->automata; shown < view->automata + AUTOMATON_COUNT; shown++) {
        for (size_t i = 0; i < shown->states.count; i++)
            free(shown->states.items[i].members.items);
        free(shown->states.items);
        free(shown->moves.items);
    }
    free(view->numbers);
    arena_free(&view->arena);
    text_scanner_free(view->scanner);
}

/* ---- Formats ---- */

static char *pattern_of(const View *view, const TokenRule *rule) {
    const Lexicon *lexicon = view->scanner->lexicon;
    Text text = {0};
    if (rule->source && lexicon->origin != WRITTEN_FOR_ANTLR)
        return format_string("%.*s", (int)strcspn(rule->source, "\n"), rule->source);
    add_pattern(&text, lexicon, rule->pattern, lexicon->reads_bytes);
    return text_take(&text);
}

static Table rules_of(const View *view) {
    const Lexicon *lexicon = view->scanner->lexicon;
    Table table = {0};
    table_column(&table, "token", ALIGN_LEFT);
    table_column(&table, "pattern", ALIGN_LEFT);
    for (size_t i = 0; i < lexicon->rules.count; i++) {
        table_add(&table, rule_name(view, (int)i));
        table_add_owned(&table, pattern_of(view, &lexicon->rules.items[i]));
    }
    return table;
}

static Table states_of(const View *view, Which which) {
    const Shown *shown = &view->automata[which];
    Table table = {.ends_in_prose = true};
    table_column(&table, "state", ALIGN_RIGHT);
    if (which != NFA)
        table_column(&table, which == SUBSET_DFA ? "NFA states" : "DFA states", ALIGN_LEFT);
    table_column(&table, "accepts", ALIGN_LEFT);
    table_column(&table, "moves", ALIGN_LEFT);
    for (const State *state = shown->states.items;
         state < shown->states.items + shown->states.count; state++) {
        Text members = {0}, moves = {0};
        table_format(&table, "%s%s%d", state->starts, *state->starts ? " " : "", state->number);
        for (size_t i = 0; i < state->members.count; i++)
            text_format(&members, i ? " %d" : "%d", state->members.items[i]);
        if (which != NFA)
            table_add_owned(&table, text_take(&members));
        table_add(&table, state->rule == NO_MATCH ? "" : rule_name(view, state->rule));
        for (size_t i = state->first_move; i < state->end_move; i++)
            text_format(&moves, "%s%s → %d", moves.length ? ", " : "", shown->moves.items[i].on,
                        shown->moves.items[i].to);
        table_add_owned(&table, text_take(&moves));
    }
    return table;
}

static bool is_asked_for(const Report *report, Which which) {
    return report->shows[which == NFA ? PART_NFA : PART_DFA];
}

void write_scanner(Document *document, const Report *report) {
    static const char *const titles[] = {"NFA, by Thompson's construction",
                                         "DFA, by the subset construction", "Minimal DFA"};
    if (!report->shows[PART_NFA] && !report->shows[PART_DFA])
        return;
    View view = view_new(report);
    Table table = rules_of(&view);
    document_heading(document, "Scanner");
    document_table(document, &table);
    for (Which which = 0; which < AUTOMATON_COUNT; which++) {
        if (!is_asked_for(report, which))
            continue;
        document_heading(document, "%s", titles[which]);
        if (view.automata[which].states.count == 0) {
            document_paragraph(document, "Not shown: " TOO_LARGE ".");
            break;
        }
        if (which == MINIMAL_DFA &&
            view.automata[which].states.count == view.automata[SUBSET_DFA].states.count) {
            document_paragraph(document, "No two states can be merged.");
            break;
        }
        table = states_of(&view, which);
        document_table(document, &table);
    }
    view_free(&view);
}

static void json_state(Json *json, const View *view, Which which, const State *state) {
    json_open_object(json, NULL);
    json_put_integer(json, "state", state->number);
    json_put_string(json, "starts", *state->starts ? state->starts : NULL);
    json_put_string(json, "accepts", state->rule == NO_MATCH ? NULL : rule_name(view, state->rule));
    json_open_array(json, "members");
    for (size_t i = 0; i < state->members.count; i++)
        json_put_integer(json, NULL, state->members.items[i]);
    json_close(json);
    json_open_array(json, "moves");
    for (size_t i = state->first_move; i < state->end_move; i++) {
        json_open_object(json, NULL);
        json_put_string(json, "on", view->automata[which].moves.items[i].on);
        json_put_integer(json, "to", view->automata[which].moves.items[i].to);
        json_close(json);
    }
    json_close(json);
    json_close(json);
}

void json_scanner(Json *json, const Report *report) {
    static const char *const keys[] = {"nfa", "dfa", "minimal_dfa"};
    if (!report->shows[PART_NFA] && !report->shows[PART_DFA])
        return;
    View view = view_new(report);
    Table rules = rules_of(&view);
    json_table(json, "scanner", &rules);
    table_free(&rules);
    for (Which which = 0; which < AUTOMATON_COUNT; which++) {
        const Shown *shown = &view.automata[which];
        if (which == SUBSET_DFA && is_asked_for(report, which) && shown->states.count == 0)
            json_put_string(json, "dfa_left_out", TOO_LARGE);
        if (!is_asked_for(report, which) || shown->states.count == 0)
            continue;
        json_open_array(json, keys[which]);
        for (size_t i = 0; i < shown->states.count; i++)
            json_state(json, &view, which, &shown->states.items[i]);
        json_close(json);
    }
    view_free(&view);
}

static Graph graph_of(const View *view, const Shown *shown) {
    Graph graph = {0};
    int first = shown->states.items[0].number;
    for (const State *state = shown->states.items;
         state < shown->states.items + shown->states.count; state++) {
        char *title =
            format_string("%s%s%d", state->starts, *state->starts ? " " : "", state->number);
        char *body =
            format_string("%s\n", state->rule == NO_MATCH ? "" : rule_name(view, state->rule));
        graph_node(&graph, title, state->rule == NO_MATCH ? "" : body)->is_final =
            state->rule != NO_MATCH;
        for (const Edge *move = shown->moves.items + state->first_move;
             move < shown->moves.items + state->end_move; move++)
            graph_edge(&graph, (size_t)(state->number - first), (size_t)(move->to - first),
                       move->on);
        free(title);
        free(body);
    }
    return graph;
}

bool draw_scanner(const char *path, const Report *report) {
    View view = view_new(report);
    const Shown *shown = &view.automata[report->shows[PART_DFA] ? MINIMAL_DFA : NFA];
    bool fits = shown->states.count > 0;
    if (fits) {
        Graph graph = graph_of(&view, shown);
        Output output = output_open(path);
        write_dot(output.stream, &graph);
        output_close(&output);
        graph_free(&graph);
    } else {
        print_error("the DFA is not drawn: " TOO_LARGE);
    }
    view_free(&view);
    return fits;
}
