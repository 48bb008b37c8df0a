/* The fast LL(1) parser: the moves of segments.h as code. A segment is a label with a switch on the
 * lookahead, and a move runs its actions, matches, pushes what it cuts off, and jumps.
 *
 * Cutting only where rules nest gives the fewest pushes, but a copy of the expressions' segments
 * for each place where an expression can stand. Past a budget, every rule cuts instead: each
 * segment is then the rest of one rule, so there are no more of them than the grammar has symbols.
 * If even that is too much code, the parser is the plain one. */
#include <stdlib.h>

#include "parsers/emit/flow.h"
#include "parsers/ll1/generate/generate.h"
#include "parsers/ll1/generate/nesting.h"
#include "parsers/ll1/generate/predictions.h"
#include "parsers/ll1/generate/segments.h"

/* For segments that are cut only where rules nest. More no longer fit a processor's caches. */
enum { MOST_LONG_SEGMENTS = 250, MOST_LONG_STEPS = 1200 };

typedef struct {
    const Predictions *predictions;
    Segmenter segmenter;
    Flow flow;
    Text rows;      /* the code of the segments so far */
    Interner below; /* the segments that are ever pushed, by their numbers on the stack */
    bool pops;
    SegmentMove move;
} Coder;

static int piece_of(Coder *coder, size_t from, size_t to) {
    return segment_number(&coder->segmenter, coder->move.stack.items + from, to - from);
}

/* The steps that put the move's symbols in place of the segment. */
static int replace_segment(Coder *coder) {
    const SegmentMove *move = &coder->move;
    if (move->stack.count == 0) {
        coder->pops = true;
        return flow_statement(&coder->flow, NO_STEP, "goto yypop;");
    }
    size_t count = move->cuts.count, from = count ? (size_t)move->cuts.items[count - 1] : 0;
    int step = flow_statement(&coder->flow, NO_STEP, "goto yysegment_%d;",
                              piece_of(coder, from, move->stack.count));
    for (size_t i = count; i-- > 0;) {
        int segment =
            piece_of(coder, i ? (size_t)move->cuts.items[i - 1] : 0, (size_t)move->cuts.items[i]);
        step = flow_statement(&coder->flow, step, "*++yytop = %d;",
                              intern(&coder->below, &segment, sizeof segment));
    }
    if (count > 0)
        step = flow_statement(&coder->flow, step, "YY_RESERVE(%zu);", count);
    return step;
}

/* For messages, a segment that looks at the lookahead and does not take it says so first. */
static int note_try(Coder *coder, int step, int segment, Symbol lookahead) {
    const SegmentMove *move = &coder->move;
    if (!names_expected(coder->flow.emitter) || move->matches || lookahead == NOT_READ_YET)
        return step;
    if (move->outcome == LL1_FAILS &&
        is_barred(coder->predictions->table, move->stack.items[move->stack.count - 1], lookahead))
        return flow_statement(&coder->flow, step, "YY_FORGET();");
    return flow_statement(&coder->flow, step, "YY_TRY(%d);", segment);
}

static int code_move(Coder *coder, int segment, Symbol lookahead) {
    SegmentMove *move = &coder->move;
    Flow *flow = &coder->flow;
    make_move(&coder->segmenter, segment, lookahead, move);
    if (move->outcome == LL1_FAILS)
        return note_try(coder, flow_statement(flow, NO_STEP, "YY_REJECT();"), segment, lookahead);
    int step = move->outcome == LL1_ACCEPTS ? flow_statement(flow, NO_STEP, "YY_FINISH();")
                                            : replace_segment(coder);
    if (move->matches && move->outcome != LL1_ACCEPTS)
        step = flow_statement(flow, step, "YY_SHIFT();");
    for (size_t i = move->marks.count; i-- > 0;)
        step = flow_action(flow, step, symbol_action(coder->predictions, move->marks.items[i]));
    return note_try(coder, step, segment, lookahead);
}

static void code_choice(Coder *coder, int segment) {
    const Grammar *grammar = coder->predictions->grammar;
    Arcs cases = {0};
    for (Symbol terminal = 0; terminal < grammar->terminal_count; terminal++)
        LIST_PUSH(cases, (Arc){terminal_code(coder->flow.emitter, grammar, terminal),
                               code_move(coder, segment, terminal)});
    text_add(&coder->rows, "YY_PEEK();\n    ");
    add_switch(&coder->rows, &coder->flow, "YY_CODE", cases, code_move(coder, segment, NO_SYMBOL));
    free(cases.items);
}

static void code_segment(Coder *coder, int segment) {
    add_label(&coder->rows, "yysegment", segment, segment_text(&coder->segmenter, segment));
    if (only_rule(coder->predictions, segment_top(&coder->segmenter, segment)))
        add_jump(&coder->rows, &coder->flow, code_move(coder, segment, NOT_READ_YET));
    else
        code_choice(coder, segment);
}

static void coder_free(Coder *coder) {
    interner_free(&coder->segmenter.segments);
    flow_free(&coder->flow);
    free(coder->rows.bytes);
    interner_free(&coder->below);
    segment_move_free(&coder->move);
}

static void emit_pop(const Coder *coder, Writer *out) {
    emit(out, "yypop:\n    switch (*yytop--) {\n");
    for (size_t i = coder->below.keys.count; i-- > 0;) {
        emit(out, i ? "    case %zu:" : "    default:", i);
        emit(out, " goto yysegment_%d;\n", *(const int *)coder->below.keys.items[i].bytes);
    }
    emit(out, "    }\n");
}

/* Starts afresh. False if the code passes its budget. */
static bool code_segments(Coder *coder, const bool *cuts, const int *defaults) {
    const Predictions *predictions = coder->predictions;
    const Grammar *grammar = predictions->grammar;
    Emitter *emitter = predictions->emitter;
    size_t most_steps =
        cuts ? MOST_LONG_STEPS
             : most_flow_steps(emitter, predictions->first_mark - grammar->terminal_count);
    coder_free(coder);
    *coder = (Coder){predictions,
                     {predictions->table, cuts, .defaults = defaults},
                     .flow = {.emitter = emitter}};
    const Interner *segments = &coder->segmenter.segments;
    segment_number(&coder->segmenter, (Symbol[]){grammar->end, grammar->start}, 2);
    for (int segment = 0; segment < (int)segments->keys.count; segment++) {
        code_segment(coder, segment);
        if (coder->flow.entries.count > most_steps ||
            (cuts && segments->keys.count > MOST_LONG_SEGMENTS))
            return false;
    }
    return true;
}

static void write_body(Emitter *emitter, void *context) {
    Coder *coder = context;
    emit_section(&emitter->out, "ll1-fast-start");
    emit(&emitter->out, "    /* %s starts a segment. */%s\n",
         coder->segmenter.cuts ? "A rule that nests" : "Every rule", coder->rows.bytes);
    if (coder->pops)
        emit_pop(coder, &emitter->out);
    emit_flow(&coder->flow);
}

static void write_locals(Emitter *emitter, void *context) {
    (void)context;
    emit(&emitter->out, "    int yyback = 0;\n");
}

static void write_tables(Emitter *emitter, void *context) {
    (void)emitter;
    const Coder *coder = context;
    emit_segment_expectations(coder->predictions, &coder->segmenter);
}

/* Writes nothing, and returns false, if there would be too much code. */
static bool write_as_code(const Predictions *predictions) {
    int *defaults = default_rules(predictions);
    bool *nests = find_nesting_rules(predictions->sets);
    Coder coder = {.predictions = predictions};
    BackEnd back_end = {LL1_TITLE,
                        &coder,
                        .fit = &predictions->fit,
                        .tables = write_tables,
                        .locals = write_locals,
                        .body = write_body,
                        .stack_type = "int"};
    bool fits = code_segments(&coder, nests, defaults) || code_segments(&coder, NULL, defaults);
    back_end.tried_states = (int)coder.segmenter.segments.keys.count;
    if (fits)
        emit_parser(predictions->emitter, &back_end);
    coder_free(&coder);
    free(nests);
    free(defaults);
    return fits;
}

bool generate_ll1_fast(Emitter *emitter) {
    if (emitter->specification->function)
        return generate_ll1_table(emitter);
    Predictions predictions;
    bool is_done = predictions_open(&predictions, emitter, LL1_TITLE) &&
                   (write_as_code(&predictions) || write_ll1_loop(&predictions));
    predictions_free(&predictions);
    return is_done;
}
