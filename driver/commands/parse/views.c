#include "driver/commands/parse/views.h"

#include <stdlib.h>
#include <unistd.h>

#include "driver/io/diagnostic.h"
#include "driver/views/tree.h"

static void print_problems(const char *name, const TextProblems *problems, Severity severity) {
    for (size_t i = 0; i < problems->list.count; i++) {
        const TextProblem *problem = &problems->list.items[i];
        Place place = {name,
                       problem->position.line,
                       problem->position.column,
                       problem->line.start,
                       problem->line.length,
                       .offset = problem->before};
        char *message = format_string("%s%s%s", problem->message, problem->advice ? "; " : "",
                                      problem->advice ? problem->advice : "");
        print_diagnostic(stderr, place, severity, message);
        free(message);
    }
    if (problems->has_more)
        print_diagnostic(stderr, (Place){.source = name}, SEVERITY_NOTE,
                         "there are more errors; raise --max-errors");
}

static void json_position(Json *json, TextPosition position) {
    json_put_integer(json, "line", (long long)position.line);
    json_put_integer(json, "column", (long long)position.column);
}

static void json_problems(Json *json, const char *key, const TextProblems *problems) {
    static const char *const edits[] = {"insert", "delete", "keep"};
    json_open_array(json, key);
    for (size_t i = 0; i < problems->list.count; i++) {
        const TextProblem *problem = &problems->list.items[i];
        json_open_object(json, NULL);
        json_position(json, problem->position);
        json_put_string(json, "message", problem->message);
        json_open_array(json, "repair");
        for (size_t step = 0; step < problem->repair_length; step++) {
            RepairStep edit = problem->repair[step];
            json_open_object(json, NULL);
            json_put_bytes(json, edits[edit.kind], edit.text.start, edit.text.length);
            json_close(json);
        }
        json_close(json);
        json_close(json);
    }
    json_close(json);
}

static void json_verdict(Json *json, const TextProblems *errors) {
    json_put_boolean(json, "accepted", errors->list.count == 0);
    json_problems(json, "errors", errors);
    if (errors->has_more)
        json_put_boolean(json, "hasMoreErrors", true);
}

/* Rules may ask for the end of the file as a token. */
static Span shown_text(const TextTokens *tokens, TextToken token) {
    return token.symbol == tokens->scan.scanner->end_kind ? (Span){"<EOF>", 5}
                                                          : text_of_token(tokens, token);
}

static void json_token(Json *json, const char *name, TextTokens *tokens, TextToken token) {
    Span text = shown_text(tokens, token);
    json_open_object(json, NULL);
    json_put_string(json, "token", name);
    json_put_bytes(json, "text", text.start, text.length);
    json_position(json, scan_position(&tokens->scan, token.offset));
    json_close(json);
}

static bool is_leaf(const ParseTree *tree, int node) {
    return is_terminal(tree->grammar, tree->nodes.items[node].symbol);
}

static const char *node_name(const ParseTree *tree, int node) {
    return symbol_name(tree->grammar, tree->nodes.items[node].symbol);
}

static void json_parse_tree(Json *json, Parsed *parsed) {
    const ParseTree *tree = &parsed->tree;
    for (Walk walk = walk_from(tree); walk.node != NO_NODE; walk_on(&walk)) {
        if (is_leaf(tree, walk.node)) {
            json_token(json, node_name(tree, walk.node), &parsed->tokens,
                       leaf_token(parsed, walk.node));
            walk.is_leaving = true;
        } else if (walk.is_leaving) {
            json_close(json);
            json_close(json);
        } else {
            json_open_object(json, walk.node == tree->root ? "tree" : NULL);
            json_put_string(json, "rule", node_name(tree, walk.node));
            json_open_array(json, "children");
        }
    }
}

/* As ANTLR shows a token: on one line, and otherwise as it is. */
static void add_on_one_line(Text *line, Span text) {
    size_t done = 0;
    for (size_t at = 0; at < text.length; at++) {
        char byte = text.start[at];
        if (byte != '\n' && byte != '\r' && byte != '\t' && byte != '\0')
            continue;
        text_add_bytes(line, text.start + done, at - done);
        text_add(line, byte == '\n' ? "\\n" : byte == '\r' ? "\\r" : byte ? "\\t" : "\\0");
        done = at + 1;
    }
    text_add_bytes(line, text.start + done, text.length - done);
}

/* A pipe gets the very bytes, and a terminal only what is safe to show. */
static void flush_text(Text *line) {
    if (isatty(STDOUT_FILENO))
        write_visible(stdout, line->bytes, line->length);
    else
        fwrite(line->bytes, 1, line->length, stdout);
    line->length = 0;
}

static void print_sexp(Parsed *parsed) {
    const ParseTree *tree = &parsed->tree;
    Text line = {0};
    for (Walk walk = walk_from(tree); walk.node != NO_NODE; walk_on(&walk)) {
        bool has_children = tree->nodes.items[walk.node].child != NO_NODE;
        if (line.length > SCAN_BLOCK)
            flush_text(&line);
        if (walk.is_leaving) {
            text_add_bytes(&line, ")", has_children);
            continue;
        }
        text_add_bytes(&line, " ", walk.node != tree->root);
        text_add_bytes(&line, "(", has_children);
        if (is_leaf(tree, walk.node))
            add_on_one_line(&line, shown_text(&parsed->tokens, leaf_token(parsed, walk.node)));
        else
            text_add(&line, node_name(tree, walk.node));
    }
    flush_text(&line);
    putchar('\n');
    free(line.bytes);
}

/* "id total", or just "+". */
static void add_token_label(Text *label, const char *name, Span text) {
    text_add(label, name);
    if (span_is(text, name))
        return;
    text_add(label, " ");
    add_on_one_line(label, text);
}

static void print_outline(Parsed *parsed) {
    const ParseTree *tree = &parsed->tree;
    TreeListing listing = {.out = stdout};
    Text label = {0};
    int depth = -1;
    for (Walk walk = walk_from(tree); walk.node != NO_NODE; walk_on(&walk)) {
        depth += walk.is_leaving ? -1 : 1;
        if (walk.is_leaving)
            continue;
        label.length = 0;
        if (is_leaf(tree, walk.node))
            add_token_label(&label, node_name(tree, walk.node),
                            shown_text(&parsed->tokens, leaf_token(parsed, walk.node)));
        else
            text_add(&label, node_name(tree, walk.node));
        list_node(&listing, depth, tree->nodes.items[walk.node].sibling == NO_NODE, label.bytes);
    }
    free(label.bytes);
}

void show_parsed(const char *name, Parsed *parsed, ParseFormat format, bool shows_tree) {
    shows_tree &= parsed->errors.list.count == 0;
    if (format != PARSE_JSON) {
        print_problems(name, &parsed->warnings, SEVERITY_WARNING);
        print_problems(name, &parsed->errors, SEVERITY_ERROR);
        if (shows_tree)
            (format == PARSE_SEXP ? print_sexp : print_outline)(parsed);
        return;
    }
    Json json = {.out = stdout};
    json_open_object(&json, NULL);
    json_put_string(&json, "file", name);
    json_verdict(&json, &parsed->errors);
    if (parsed->warnings.list.count > 0)
        json_problems(&json, "warnings", &parsed->warnings);
    if (shows_tree)
        json_parse_tree(&json, parsed);
    else
        json_put_null(&json, "tree");
    json_close(&json);
}

static void print_token(const char *name, TextTokens *tokens, TextToken token) {
    TextPosition position = scan_position(&tokens->scan, token.offset);
    Text line = {0};
    text_format(&line, "%zu:%zu ", position.line, position.column);
    add_token_label(&line, name, text_of_token(tokens, token));
    write_visible(stdout, line.bytes, line.length);
    putchar('\n');
    free(line.bytes);
}

/* A token that the grammar has no terminal for goes by the scanner's name for it. */
static const char *name_of_token(const TextParser *parser, const TextTokens *tokens,
                                 TextToken token) {
    if (token.symbol != NO_SYMBOL)
        return symbol_name(&parser->grammar, token.symbol);
    const char *name = parser->scanner->lexicon->rules.items[tokens->scan.rule].token;
    return name ? name : "?";
}

bool show_tokens(const char *name, const TextParser *parser, Scan scan, ParseFormat format) {
    TextTokens tokens = text_tokens_new(scan, false);
    TextProblems errors = {.most = parser->options.limits.most_errors};
    Json json = {.out = stdout};
    if (format == PARSE_JSON) {
        json_open_object(&json, NULL);
        json_put_string(&json, "file", name);
        json_open_array(&json, "tokens");
    }
    for (TextToken token; (token = peek_token(&tokens, 0)).symbol != parser->grammar.end;
         pass_token(&tokens)) {
        if (token.complaint != NO_COMPLAINT)
            add_problem(&errors, &tokens, token.offset, complaint_of(&tokens, token));
        else if (format == PARSE_JSON)
            json_token(&json, name_of_token(parser, &tokens, token), &tokens, token);
        else
            print_token(name_of_token(parser, &tokens, token), &tokens, token);
    }
    if (format == PARSE_JSON) {
        json_close(&json);
        json_verdict(&json, &errors);
        json_close(&json);
    } else {
        print_problems(name, &errors, SEVERITY_ERROR);
    }
    bool is_sound = errors.list.count == 0;
    text_problems_free(&errors);
    text_tokens_free(&tokens);
    return is_sound;
}
