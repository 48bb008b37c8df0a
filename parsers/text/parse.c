/* Running a method over a text. */
#include <stdlib.h>

#include "parsers/grammar/derives.h"
#include "parsers/text/text.h"
#include "parsers/workbench/restore.h"

static bool has_errors(const Parsed *parsed) {
    return parsed->errors.list.count > 0;
}

static void report_limit(const TextParser *parser, Parsed *parsed, Ending ending) {
    RunLimits limits = parser->options.limits;
    char *message;
    if (ending == RUN_OUT_OF_MEMORY)
        message = format_string("the parse needs more than %zu MiB; raise --max-memory",
                                limits.most_bytes >> 20);
    else if (parser->adaptive)
        message = format_string(
            "%s needs too much lookahead here; raise --max-steps, or try -p earley", parser->title);
    else
        message = format_string("backtracking needs more than %zu steps; raise --max-steps",
                                limits.most_steps);
    add_problem(&parsed->errors, &parsed->tokens, parsed->tokens.passed_end, message);
}

/* The loop in which a sound text spends its time. It queues only the token that ends it. */
static void take_unqueued(Recogniser *recogniser, TextTokens *tokens, Symbol end) {
    Scan *scan = &tokens->scan;
    int kind;
    while ((unsigned)(kind = scan_next(scan)) < (unsigned)end && recogniser->take(recogniser, kind))
        scan->keep_from = scan_offset(scan) + scan->length;
    tokens->passed_end = scan->keep_from;
    queue_token(tokens, kind);
}

static bool take_end(Recogniser *recogniser, const TerminalSpellings *spellings, int *closings) {
    *closings = count_closing_terminals(recogniser, spellings, recogniser->here(recogniser));
    for (int i = 0; i < *closings; i++)
        recogniser->take(recogniser, spellings->end_of_file);
    return recogniser->take(recogniser, spellings->grammar->end);
}

/* For a sentence, returns how often it ends in the terminal for the end of the file. */
static int feed(const TextParser *parser, Recogniser *recogniser, Parsed *parsed) {
    TextTokens *tokens = &parsed->tokens;
    int closings = 0;
    for (Symbol end = parser->grammar.end;;) {
        if (!tokens->keeps_all && tokens->list.count == 0)
            take_unqueued(recogniser, tokens, end);
        Symbol next = peek_token(tokens, 0).symbol;
        if (recogniser->is_too_big ||
            (next == end && take_end(recogniser, &parser->spellings, &closings)))
            return closings;
        if (next != end && next != NO_SYMBOL && recogniser->take(recogniser, next)) {
            pass_token(tokens);
            continue;
        }
        tokens->keeps_all = false;
        if (recogniser->is_too_big ||
            !mend_error(&parsed->errors, tokens, recogniser, &parser->spellings))
            return closings;
    }
}

TextToken leaf_token(Parsed *parsed, int node) {
    parsed->tokens.next = 0;
    return peek_token(&parsed->tokens, (size_t)parsed->tree.nodes.items[node].word);
}

/* The tokens of the node's first leaf and of its last; for an empty node, the token after it. */
static void find_extent(Parsed *parsed, int node, TextToken extent[2]) {
    int words = 0, first = 0;
    for (Walk walk = walk_from(&parsed->tree); walk.node != node || !walk.is_leaving;
         walk_on(&walk)) {
        first = walk.node == node ? words : first;
        words += !walk.is_leaving && parsed->tree.nodes.items[walk.node].word != NO_WORD;
    }
    parsed->tokens.next = 0;
    extent[0] = peek_token(&parsed->tokens, (size_t)first);
    extent[1] = peek_token(&parsed->tokens, (size_t)(words > first ? words - 1 : first));
}

static void warn_of_ambiguity(Parsed *parsed, int node) {
    const ParseNode *nodes = parsed->tree.nodes.items;
    const Grammar *grammar = parsed->tree.grammar;
    TextToken extent[2];
    find_extent(parsed, node, extent);
    while (grammar->symbols[nodes[node].symbol].is_helper && node != parsed->tree.root)
        node = nodes[node].parent;
    TextPosition last = scan_position(&parsed->tokens.scan, extent[1].offset);
    add_problem(&parsed->warnings, &parsed->tokens, extent[0].offset,
                format_string("ambiguous: from here to the token at %zu:%zu, '%s' can be read in "
                              "more than one way",
                              last.line, last.column, symbol_name(grammar, nodes[node].symbol)));
}

/* Returns what feed() does. */
static int run_recogniser(TextParser *parser, Parsed *parsed, bool wants_tree) {
    Recogniser *recogniser = new_recogniser(parser, wants_tree);
    int closings = feed(parser, recogniser, parsed);
    if (!has_errors(parsed) && !recogniser->is_too_big && is_own_recogniser(parser)) {
        int ambiguous = recogniser->finish(recogniser, &parsed->tree);
        if (ambiguous != NO_NODE)
            warn_of_ambiguity(parsed, ambiguous);
    }
    if (recogniser->is_too_big)
        report_limit(parser, parsed, RUN_OUT_OF_MEMORY);
    recogniser->release(recogniser);
    return closings;
}

static Symbol next_symbol(void *context) {
    Symbol symbol = peek_token(context, 0).symbol;
    pass_token(context);
    return symbol;
}

/* To a plan, the terminal by which rules ask for the end of the file is one like any other. */
typedef struct {
    TextTokens *tokens;
    Symbol closing; /* that terminal */
    int closings;   /* how often it has yet to be given */
} PlanInput;

static Symbol next_for_plan(void *context) {
    PlanInput *input = context;
    Symbol symbol = next_symbol(input->tokens);
    bool is_end = symbol == input->tokens->scan.scanner->end_kind;
    return is_end && input->closings-- > 0 ? input->closing : symbol;
}

/* Most grammars that ask for the end of the file do so once in each sentence. */
static int usual_closings(const TextParser *parser) {
    Symbol closing = parser->spellings.end_of_file;
    bool *is_reached = find_reachable(&parser->grammar);
    int closings = closing != NO_SYMBOL && is_reached[closing];
    free(is_reached);
    return closings;
}

static Ending follow_plan(const TextParser *parser, TextTokens *tokens, int closings,
                          ParseTree *tree, size_t *failed_at) {
    PlanInput input = {tokens, parser->spellings.end_of_file, closings};
    RunLimits limits = unrecorded(parser->options.limits);
    Run run = run_plan_on(parser->plan, (TokenStream){next_for_plan, &input}, limits, tree != NULL);
    Ending ending = run.ending;
    if (ending == RUN_ACCEPTED && tree && !needs_restoring(&run)) {
        *tree = run.tree;
        run.tree = (ParseTree){0};
    } else if (ending == RUN_ACCEPTED && tree && !restore_tree(tree, &run, limits.most_bytes)) {
        ending = RUN_OUT_OF_MEMORY;
    }
    *failed_at = ending == RUN_REJECTED ? run.errors.items[0].position : 0;
    run_free(&run);
    return ending;
}

static Ending pull_tokens(const TextParser *parser, TextTokens *tokens, ParseTree *tree,
                          size_t *failed_at) {
    TokenStream stream = {next_symbol, tokens};
    return parser->plan
               ? follow_plan(parser, tokens, usual_closings(parser), tree, failed_at)
               : adaptive_parse(parser->adaptive, stream, parser->options.limits, tree, failed_at);
}

bool accepts_text(const TextParser *parser, Scan scan) {
    TextTokens tokens = text_tokens_new(scan, false);
    Ending ending = pull_tokens(parser, &tokens, NULL, &(size_t){0});
    text_tokens_free(&tokens);
    return ending == RUN_ACCEPTED;
}

/* A recogniser finds the errors of a rejected text. If there are none, the method may only have
 * been given the end of the file too often, or too seldom. */
static void run_method(TextParser *parser, Parsed *parsed, bool wants_tree) {
    TextTokens *tokens = &parsed->tokens;
    ParseTree *tree = wants_tree ? &parsed->tree : NULL;
    size_t failed_at = 0;
    Ending ending = pull_tokens(parser, tokens, tree, &failed_at);
    if (ending == RUN_REJECTED) {
        tokens->next = tokens->passed_end = 0;
        int closings = run_recogniser(parser, parsed, false);
        if (has_errors(parsed))
            return;
        tokens->next = 0;
        if (parser->plan && closings != usual_closings(parser))
            ending = follow_plan(parser, tokens, closings, tree, &failed_at);
    }
    if (ending == RUN_REJECTED) {
        tokens->next = 0;
        add_problem(
            &parsed->errors, tokens, peek_token(tokens, failed_at).offset,
            format_string("the rules allow this text, but %s cannot get past here", parser->title));
    } else if (ending != RUN_ACCEPTED) {
        report_limit(parser, parsed, ending);
    }
}

/* The children of a helper take its place. */
static void flatten_helpers(ParseTree *tree) {
    ParseTree flat = {.grammar = tree->grammar};
    MAKE_ROOM(flat.nodes.items, flat.nodes.capacity, tree->nodes.count);
    int parent = NO_NODE, previous = NO_NODE;
    for (Walk walk = walk_from(tree); walk.node != NO_NODE; walk_on(&walk)) {
        ParseNode node = tree->nodes.items[walk.node];
        if (tree->grammar->symbols[node.symbol].is_helper && walk.node != tree->root)
            continue;
        if (walk.is_leaving) {
            previous = parent;
            parent = flat.nodes.items[parent].parent;
            continue;
        }
        if (previous != NO_NODE)
            flat.nodes.items[previous].sibling = (int)flat.nodes.count;
        else if (parent != NO_NODE)
            flat.nodes.items[parent].child = (int)flat.nodes.count;
        LIST_PUSH(flat.nodes,
                  (ParseNode){node.symbol, node.rule, node.word, parent, NO_NODE, NO_NODE});
        parent = (int)flat.nodes.count - 1;
        previous = NO_NODE;
    }
    free(tree->nodes.items);
    *tree = flat;
}

static bool has_helper(const Grammar *grammar) {
    for (Symbol symbol = 0; symbol < grammar->symbol_count; symbol++)
        if (grammar->symbols[symbol].is_helper)
            return true;
    return false;
}

Parsed parse_text(TextParser *parser, Scan scan, bool wants_tree) {
    bool needs_tokens = wants_tree || !is_own_recogniser(parser) || !parser->table.cells;
    Parsed parsed = {
        .errors = {parser->options.limits.most_errors, .most_steps = parser->options.repair_steps},
        .warnings = {.most = 1},
        .tokens = text_tokens_new(scan, needs_tokens)};
    if (is_own_recogniser(parser))
        run_recogniser(parser, &parsed, wants_tree);
    else
        run_method(parser, &parsed, wants_tree);
    if (wants_tree && !has_errors(&parsed) && has_helper(&parser->grammar))
        flatten_helpers(&parsed.tree);
    return parsed;
}

void parsed_free(Parsed *parsed) {
    text_problems_free(&parsed->errors);
    text_problems_free(&parsed->warnings);
    free(parsed->tree.nodes.items);
    text_tokens_free(&parsed->tokens);
}
