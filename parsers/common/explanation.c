#include "parsers/common/explanation.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_FOR_ONE_ACTION = 4, MOST_CHOICES = 24 };

const char *answer_text(Answer answer) {
    static const char *const texts[] = {"no", "yes", "undecided"};
    return texts[answer];
}

Verdict refuted(char *summary, char *example) {
    Verdict verdict = {ANSWER_NO, format_string("%s; %s", summary, example)};
    free(summary);
    free(example);
    return verdict;
}

Verdict conflict_free(Text *reason, size_t resolved) {
    if (resolved > 0)
        text_format(reason, " once precedence settles %zu", resolved);
    return (Verdict){ANSWER_YES, text_take(reason)};
}

void ambiguity_free(Ambiguity *ambiguity) {
    if (!ambiguity)
        return;
    free(ambiguity->sentence.items);
    free(ambiguity->trees[0].nodes.items);
    free(ambiguity->trees[1].nodes.items);
    free(ambiguity);
}

void explanation_free(Explanation *explanation) {
    for (size_t i = 0; i < explanation->choices.count; i++) {
        free(explanation->choices.items[i].action);
        free(explanation->choices.items[i].text);
    }
    free(explanation->choices.items);
    free(explanation->input.terminals.items);
    ambiguity_free(explanation->ambiguity);
    free(explanation->advice.bytes);
}

void add_choice(Explanation *explanation, char *action, int rule, char *text) {
    size_t count = explanation->choices.count;
    bool is_repeat =
        count >= MOST_FOR_ONE_ACTION &&
        strcmp(explanation->choices.items[count - MOST_FOR_ONE_ACTION].action, action) == 0;
    if (count < MOST_CHOICES && !is_repeat) {
        LIST_PUSH(explanation->choices, (Choice){action, text, rule});
        return;
    }
    explanation->choices_left_out++;
    free(action);
    free(text);
}
