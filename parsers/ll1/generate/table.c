/* The fast LL(1) parser where each action only emits a node. Such an action is data, so the moves
 * of segments.h can be a table, for the loop of fast/parse.h that has no branch to mispredict. Its
 * moves are all of one size: each passes at most MOST_MARKS marks, and cuts its segment at most
 * once. */
#include <stdlib.h>

#include "parsers/common/tokens.h"
#include "parsers/grammar/rewrite/marks.h"
#include "parsers/ll1/generate/generate.h"
#include "parsers/ll1/generate/nesting.h"
#include "parsers/ll1/generate/predictions.h"
#include "parsers/ll1/generate/segments.h"

typedef struct {
    const Predictions *predictions;
    Emitter *emitter;
    Segmenter segmenter;
    TokenSet held;    /* the tokens at which nodes are placed */
    Interner effects; /* initializers */
    SegmentMove move;
} Tabulator;

static void check_fits(Emitter *emitter, bool fits, const char *what) {
    if (!fits && !emitter->messages->has_error)
        add_error(emitter->messages, 0, "the LL(1) table cannot hold %s", what);
}

/* A move holds a token before it knows the token's rule, so all the rules must agree. */
static TokenSet find_held_tokens(Emitter *emitter) {
    const Grammar *grammar = emitter->grammar;
    TokenSet held = 0, others = 0;
    for (const Rule *rule = grammar->rules + 1; rule < grammar->rules + grammar->rule_count;
         rule++) {
        bool wants_token = rule->mark != NULL;
        for (int i = 0; i < rule->length; i++) {
            if (!is_terminal(grammar, rule->rhs[i]))
                continue;
            *(wants_token ? &held : &others) |= terminal_tokens(grammar, rule->rhs[i]);
            wants_token = false;
        }
    }
    check_fits(emitter, !(held & others), "a token that has a node in only some of its rules");
    return held;
}

/* An operator's mark waits for its operand, which has a mark too. So an operator starts a segment
 * where more marks would then wait than a move can pass. */
static bool crowds_marks(const Grammar *grammar, const SegmentMove *move, const Rule *rule) {
    bool has_operand = false, is_operator = false;
    for (int i = 0; i < rule->length; i++) {
        is_operator |= has_operand && mark_word(grammar, rule->rhs[i]);
        has_operand |= !is_terminal(grammar, rule->rhs[i]) && !mark_word(grammar, rule->rhs[i]);
    }
    size_t waiting = 0;
    for (size_t i = move->stack.count; i > 0 && !is_terminal(grammar, move->stack.items[i - 1]);
         i--)
        waiting += mark_word(grammar, move->stack.items[i - 1]) != NULL;
    return is_operator && is_terminal(grammar, rule->rhs[0]) && waiting + 2 > MOST_MARKS;
}

static int row_of(Tabulator *tabulator, const Symbol *symbols, size_t count) {
    int segment = count > 0 ? segment_number(&tabulator->segmenter, symbols, count) : 0;
    check_fits(tabulator->emitter, segment <= UINT16_MAX / TOKEN_KIND_COUNT, "so many segments");
    return segment * TOKEN_KIND_COUNT;
}

/* The number of the move's entry among the effects. */
static int effect_of(Tabulator *tabulator, const SegmentMove *move, bool holds) {
    static const char *const outcomes[] = {"GOES_ON", "FAILS", "ACCEPTS"};
    Text text = {0};
    text_format(&text, "{LL1_%s, %d, %zu, {%s", outcomes[move->outcome], holds, move->marks.count,
                move->marks.count ? "" : "0");
    for (size_t i = 0; i < move->marks.count; i++) {
        const Action *action = symbol_action(tabulator->predictions, move->marks.items[i]);
        text_format(&text, "%s%s", i ? ", " : "",
                    shape_of_rule(tabulator->emitter->specification, action->rule));
    }
    text_add(&text, "}}");
    int number = intern(&tabulator->effects, text.bytes, text.length);
    free(text.bytes);
    check_fits(tabulator->emitter, move->marks.count <= MOST_MARKS, "so many nodes at one token");
    check_fits(tabulator->emitter, number <= UINT8_MAX, "so many effects");
    return number;
}

static void write_move(Tabulator *tabulator, int segment, TokenKind kind) {
    SegmentMove *move = &tabulator->move;
    Writer *out = &tabulator->emitter->out;
    make_move(&tabulator->segmenter, segment, token_terminal(tabulator->predictions->grammar, kind),
              move);
    if (move->outcome == LL1_FAILS) {
        emit(out, "    {0}, /* %s */\n", token_kind_name(kind));
        return;
    }
    size_t count = move->stack.count;
    size_t cut = move->cuts.count ? (size_t)move->cuts.items[move->cuts.count - 1] : 0;
    int below = row_of(tabulator, move->stack.items, cut);
    int top = row_of(tabulator, move->stack.items + cut, count - cut);
    int effect = effect_of(tabulator, move, move->matches && token_in(kind, tabulator->held));
    emit(out, "    {%d, %d, %d, %d, %d, %d}, /* %s */\n", top, below, count == 0 ? -1 : cut > 0,
         -(count == 0), -move->matches, effect, token_kind_name(kind));
}

static void write_row(Tabulator *tabulator, int segment) {
    Writer *out = &tabulator->emitter->out;
    char *text = segment_text(&tabulator->segmenter, segment);
    emit(out, "    ");
    emit_comment(out, "%d: %s", segment * TOKEN_KIND_COUNT, text);
    emit(out, "\n");
    free(text);
    for (TokenKind kind = 0; kind < TOKEN_KIND_COUNT; kind++)
        write_move(tabulator, segment, kind);
}

static void write_tables(Tabulator *tabulator) {
    Emitter *emitter = tabulator->emitter;
    const Grammar *grammar = tabulator->predictions->grammar;
    const Interner *segments = &tabulator->segmenter.segments;
    Writer *out = &emitter->out;
    set_variable(out, "function", "%s", emitter->specification->function);
    set_variable(out, "rule_count", "%d", emitter->grammar->rule_count);
    emit_written_rules(tabulator->predictions);
    Section file = open_section(out, "ll1-table");
    copy_to_hole(&file, "moves");
    effect_of(tabulator, &(SegmentMove){.outcome = LL1_FAILS}, false);
    row_of(tabulator, (Symbol[]){grammar->end, grammar->start}, 2);
    for (size_t i = 0; i < segments->keys.count && !emitter->messages->has_error; i++)
        write_row(tabulator, (int)i);
    copy_to_hole(&file, "effects");
    for (size_t i = 0; i < tabulator->effects.keys.count; i++)
        emit(out, "    %s,\n", (const char *)tabulator->effects.keys.items[i].bytes);
    close_section(&file);
}

bool generate_ll1_table(Emitter *emitter) {
    keep_only_node_marks(emitter);
    Predictions predictions;
    if (predictions_open(&predictions, emitter, LL1_TITLE)) {
        bool *nests = find_nesting_rules(predictions.sets);
        Tabulator tabulator = {&predictions,
                               emitter,
                               {predictions.table, nests, .also_cuts = crowds_marks},
                               .held = find_held_tokens(emitter)};
        write_tables(&tabulator);
        interner_free(&tabulator.segmenter.segments);
        interner_free(&tabulator.effects);
        segment_move_free(&tabulator.move);
        free(nests);
    }
    predictions_free(&predictions);
    return !emitter->messages->has_error;
}
