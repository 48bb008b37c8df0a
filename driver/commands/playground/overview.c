/* What the page shows beside the editor. */
#include <stdlib.h>

#include "driver/commands/playground/queries.h"
#include "driver/io/input.h"
#include "parsers/grammar/sentences.h"

enum {
    SUGGESTIONS = 8,
    SUGGESTION_STEPS = 50000,
    /* Past this many LR(0) states, LR(1) would keep the other verdicts waiting. */
    QUICK_STATES = 300,
};

static void json_messages(Json *json, const Messages *messages) {
    static const char *const levels[] = {
        [MESSAGE_ERROR] = "error", [MESSAGE_WARNING] = "warning", [MESSAGE_NOTE] = "note"};
    json_open_array(json, "messages");
    for (size_t i = 0; i < messages->list.count; i++) {
        const Message *message = &messages->list.items[i];
        json_open_object(json, NULL);
        json_put_string(json, "level", levels[message->level]);
        json_put_integer(json, "line", (long long)message->line);
        json_put_integer(json, "column", (long long)message->column);
        json_put_owned_string(json, "text", in_front_end_terms(message->text));
        json_close(json);
    }
    json_close(json);
}

static bool is_quick(Analysis *analysis, GrammarClass which) {
    const LrTable *lalr = which == CLASS_LR1 ? analysis_lr(analysis, LR_LALR) : NULL;
    return !lalr || lalr->automaton->states.count <= QUICK_STATES;
}

static void json_verdicts(Json *json, Analysis *analysis, bool wants_all) {
    json_open_array(json, "verdicts");
    for (GrammarClass which = 0; which < CLASS_COUNT; which++) {
        json_open_object(json, NULL);
        json_put_string(json, "key", class_key(which));
        json_put_string(json, "title", class_title(which));
        if (wants_all || is_quick(analysis, which)) {
            Verdict verdict = class_verdict(analysis, which);
            json_put_string(json, "answer", answer_text(verdict.answer));
            json_put_owned_string(json, "reason", verdict.reason);
        }
        json_close(json);
    }
    json_close(json);
}

/* Each as it would be typed. */
static void json_sentences(Json *json, const Grammar *grammar, Budget budget) {
    budget.most[LIMIT_SEARCH] = SUGGESTION_STEPS;
    Sentences sentences = shortest_sentences(grammar, SUGGESTIONS, &budget);
    json_open_array(json, "sentences");
    for (size_t i = 0; i < sentences.list.count; i++) {
        Symbols sentence = sentences.list.items[i];
        Text text = {0};
        for (size_t at = 0; at < sentence.count; at++)
            text_join(&text, " ", grammar->symbols[sentence.items[at]].text);
        json_put_owned_string(json, NULL, text_take(&text));
    }
    json_close(json);
    sentences_free(&sentences);
}

static void json_overview(Json *json, const Arguments *arguments, const LoadedGrammar *loaded) {
    const Grammar *grammar = loaded->grammar;
    Analysis analysis = analysis_new(grammar, budget_from_options(arguments));
    json_put_string(json, "notation", notation_name(loaded->notation));
    json_put_boolean(json, "isOnlyRules", loaded->is_plain || loaded->is_bundled);
    json_put_integer(json, "rules", grammar->rule_count - 1);
    json_open_array(json, "nonterminals");
    for (Symbol symbol = grammar->terminal_count; symbol < grammar->accept; symbol++)
        json_put_string(json, NULL, symbol_name(grammar, symbol));
    json_close(json);
    json_verdicts(json, &analysis, option_given(arguments, "all"));
    json_sentences(json, grammar, analysis.budget);
    analysis_free(&analysis);
}

static ExitStatus write_overview(const Arguments *arguments) {
    LoadedGrammar loaded = load_grammar(grammar_operand(arguments), arguments, WARN_OF_MISTAKES);
    Json json = {.out = stdout};
    json_open_object(&json, NULL);
    json_messages(&json, &loaded.messages);
    if (loaded.grammar)
        json_overview(&json, arguments, &loaded);
    json_close(&json);
    loaded_grammar_free(&loaded);
    return EXIT_OK;
}

static ExitStatus write_decoded(const Arguments *arguments) {
    FileText file = read_text_file(grammar_operand(arguments), option_value(arguments, "encoding"),
                                   LONGEST_GRAMMAR);
    fwrite(file.text, 1, file.length, stdout);
    free(file.text);
    return EXIT_OK;
}

static const Option options[] = {
    {"all", 0, NULL, "give even the verdicts that are slow to reach"}, QUERY_OPTIONS, {0}};

const Command decode_query = {"decode", .options = options, .run = write_decoded};
const Command overview_query = {"overview", .options = options, .run = write_overview};
