/* The body of a fast LR parser for a large grammar. One loop makes every shift, and a switch has a
 * case for each rule, in which its length is a constant. For E -> E + T:
 *
 *     case 1:    yymove = (yygotos + 40)[yyssp[-3]];     GOTO comes first, to be ready in time
 *                YY_BEGIN_ACTION(1, 3); ...action 1...; goto yyreduced_0;
 *     yyreduced_0: YY_END_ACTION(3, ...); break;
 *
 * Rules of one length share that ending, in groups. GCC's time is quadratic in the number of places
 * that move the stacks, and cubic in the number of cases that end at one place.
 *
 * An action may also jump to a label in another, and so reach the wrong ending. Yacc still reduces
 * by the first rule. Only this layout can do so too: its endings then go by yylen. */
#include <ctype.h>
#include <string.h>

#include "parsers/grammar/read/common/code.h"
#include "parsers/lr/generate/blocks.h"

/* The word or sign at or after `at`, which moves past it. Empty at the end. */
static Span next_c_token(Code code, size_t *at) {
    while (*at < code.length) {
        Span piece = {code.text + *at, c_piece_length(code.text + *at, code.length - *at)};
        *at += piece.length;
        if (!isspace((unsigned char)*piece.start) && (*piece.start != '/' || piece.length == 1))
            return piece;
    }
    return (Span){"", 0};
}

static bool has_label(Code code, Span label) {
    Span last = {"", 0};
    for (size_t at = 0; at < code.length;) {
        Span token = next_c_token(code, &at);
        if (span_is(token, ":") && spans_equal(last, label))
            return true;
        last = token;
    }
    return false;
}

bool actions_share_code(const Emitter *emitter) {
    for (int rule = 1; rule < emitter->grammar->rule_count; rule++) {
        Code code = emitter->actions[rule].code;
        for (size_t at = 0; at < code.length;) {
            if (!span_is(next_c_token(code, &at), "goto"))
                continue;
            Span label = next_c_token(code, &at);
            bool is_parsers_own = label.length > 2 && memcmp(label.start, "yy", 2) == 0;
            if (!is_parsers_own && !has_label(code, label))
                return true;
        }
    }
    return false;
}

static void write_goto(Writer *out, const FastPlan *plan, const Rule *rule) {
    int left = nonterminal_index(plan->resolved.grammar, rule->lhs);
    const Arcs *gotos = &plan->moves.gotos[left];
    size_t alike = 0;
    while (alike < gotos->count && gotos->items[alike].to == gotos->items[0].to)
        alike++;
    if (alike < gotos->count)
        emit(out, "        yymove = (yygotos + %d)[yyssp[%d]];\n", plan->gotos.bases[left],
             -rule->length);
    else if (alike > 0)
        emit(out, "        yymove = %d;\n", gotos->items[0].to);
}

static void write_case(Emitter *emitter, const FastPlan *plan, int number, int group) {
    Writer *out = &emitter->out;
    const Action *action = &emitter->actions[number];
    emit(out, "    case %d: ", number);
    emit_rule_comment(out, emitter->grammar, number, -1);
    emit(out, "\n");
    write_goto(out, plan, &emitter->grammar->rules[number]);
    emit(out, "        YY_BEGIN_ACTION(%d, %d);\n", number, action->length);
    if (action->code.text) {
        emit(out, "        do\n");
        emit_action_code(emitter, action, 12);
        emit(out, "        while (0);\n");
    }
    emit(out, "        goto yyreduced_%d;\n", group);
}

/* The user's code is written even if it never runs: other code may jump to a label in it. */
static Digraph rules_by_length(const Emitter *emitter, const FastPlan *plan) {
    Arcs arcs = {0};
    int longest = 0;
    for (int rule = 1; rule < emitter->grammar->rule_count; rule++) {
        const Action *action = &emitter->actions[rule];
        if (plan->moves.is_reduced[rule] || action->code.text)
            LIST_PUSH(arcs, (Arc){action->length, rule});
        longest = action->length > longest ? action->length : longest;
    }
    return digraph_new(longest + 1, &arcs);
}

static void write_cases(Emitter *emitter, const FastPlan *plan) {
    Digraph rules = rules_by_length(emitter, plan);
    for (int length = 0, group = 0; length < rules.node_count; length++) {
        for (int at = rules.starts[length], end = rules.starts[length + 1]; at < end; group++) {
            for (int room = CASES_PER_GROUP; room > 0 && at < end; room--)
                write_case(emitter, plan, rules.targets[at++], group);
            emit(&emitter->out, "    yyreduced_%d:\n        YY_END_ACTION(", group);
            emit(&emitter->out, plan->shares_code ? "yylen" : "%d", length);
            emit(&emitter->out, ", YY_RULE_KIND(yyrule));\n        YY_JOIN(%d);\n        break;\n",
                 group);
        }
    }
    digraph_free(&rules);
}

void emit_compact_body(Emitter *emitter, void *context) {
    emit_section(&emitter->out, "lr-fast-start");
    Section loop = open_section(&emitter->out, "lr-fast-loop");
    copy_to_hole(&loop, "rules");
    write_cases(emitter, context);
    close_section(&loop);
}
