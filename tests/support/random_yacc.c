/* The file and the inputs of a trial. In the third grammar, A is g2_A and a is g2_a. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "parsers/grammar/derives.h"
#include "parsers/grammar/recursion.h"
#include "parsers/grammar/write/common.h"
#include "tests/support/grammars.h"
#include "tests/support/operators.h"
#include "tests/support/trials.h"

enum { INPUTS_EACH = 40, LONGEST_INPUT = 60, MOST_TRIES = 20000 };

/* In an input, these stand for what the scanner returns. Named tokens follow. */
enum { INPUT_UNKNOWN, INPUT_YYERROR, INPUT_NEGATIVE, INPUT_DONE, INPUT_NAMED };

/* One of the grammars, as its parts of the file. */
typedef struct {
    Random *random;
    unsigned features;
    int number;
    Grammar *grammar;
    char **names;
    const char **tags; /* of each symbol */
    bool has_closer;   /* its sentences end with DONE */
    Text declarations, alternative, rules, codes;
} Member;

static bool has(const Member *member, TrialFeature feature) {
    return member->features & feature;
}

static void declare_symbols(Member *member) {
    const Grammar *grammar = member->grammar;
    Text *text = &member->declarations;
    text_format(text, "%%token g%d\n", member->number);
    text_format(&member->codes, "g%d, ", member->number);
    for (Symbol symbol = 0; symbol < grammar->name_count; symbol++) {
        member->names[symbol] =
            isalpha((unsigned char)*symbol_name(grammar, symbol))
                ? format_string("g%d_%s", member->number, symbol_name(grammar, symbol))
                : format_string("g%d_%d", member->number, symbol);
        member->tags[symbol] = !has(member, WITH_TAGS)             ? ""
                               : random_chance(member->random, 50) ? "<a>"
                                                                   : "<s.b>";
        if (symbol == grammar->end || symbol == grammar->accept)
            continue;
        const char *name = member->names[symbol];
        if (grammar->symbols[symbol].rule_count == 0)
            text_format(text,
                        random_chance(member->random, 30) ? "%%token %s %s \"an %s\"\n"
                                                          : "%%token %s %s\n",
                        member->tags[symbol], name, name);
        else if (has(member, WITH_TAGS))
            text_format(text, "%%type %s %s\n", member->tags[symbol], name);
        if (symbol < grammar->end)
            text_format(&member->codes, "%s, ", name);
        if (has(member, WITH_DESTRUCTORS) && random_chance(member->random, 20))
            text_format(text, "%%destructor { note(\"~%s\", $$); } %s\n", name, name);
    }
    add_precedence_lines(text, grammar, member->names);
}

static void add_trick(Member *member, bool follows_error) {
    static const char *const tricks[] = {"YYERROR;",   "YYERROR;", "YYABORT;", "YYACCEPT;",
                                         "yyclearin;", "yyerrok;", "break;"};
    if (follows_error && random_chance(member->random, 50))
        text_add(&member->rules,
                 random_chance(member->random, 50) ? " yyerrok;" : " yyerrok; yyclearin;");
    if (random_chance(member->random, 15))
        text_format(&member->rules, " if (v %% 3 == 0) %s",
                    tricks[random_between(member->random, 0, COUNT_OF(tricks) - 1)]);
}

/* `tags` has what to write after the $ for each value so far, or NULL for one that is not set. */
static void add_action(Member *member, const char *result, const char *const *tags, int count) {
    Text *text = &member->rules;
    bool follows_error = false;
    text_format(text, " { int v = %d;", random_between(member->random, 1, 999));
    for (int i = 0; i < count; i++) {
        if (tags[i])
            text_format(text, " v = mix(v, $%s%d);", tags[i], i + 1);
        if (has(member, WITH_LOCATIONS) && random_chance(member->random, 30))
            text_format(text, " SPAN(@%d);", i + 1);
        follows_error |= !tags[i];
    }
    text_format(text, " $%s$ = v; note(\"$\", v);%s", result,
                has(member, WITH_LOCATIONS) ? " SPAN(@$);" : "");
    if (has(member, WITH_EXACT_LOG))
        text_add(text,
                 " note(\"^\", yychar); note(\"?\", YYRECOVERING()); if (++steps > 200) YYABORT;");
    if (has(member, WITH_RECOVERY))
        add_trick(member, follows_error);
    text_add(text, " }");
}

/* With `error` in place of the symbol at `broken` and of some after it, if that is not negative. */
static void add_rule(Member *member, const Rule *rule, int broken) {
    const char *tags[64] = {0}, *mid_tag = has(member, WITH_TAGS) ? "<a>" : "";
    int count = 0;
    bool starts_with_symbol = rule->length > 0 && broken != 0;
    text_format(&member->rules, "%s:", member->names[rule->lhs]);
    for (int i = 0; i < rule->length || i == broken; i++) {
        if (has(member, WITH_MID_RULE_ACTIONS) && random_chance(member->random, i ? 15 : 3)) {
            add_action(member, mid_tag, tags, count);
            starts_with_symbol &= count > 0;
            tags[count++] = mid_tag;
        }
        text_format(&member->rules, " %s", i == broken ? "error" : member->names[rule->rhs[i]]);
        tags[count++] = i == broken ? NULL : "";
        i += i == broken ? random_between(member->random, 0, 2) : 0;
    }
    if (rule->prec != NO_SYMBOL)
        text_format(&member->rules, " %%prec %s", member->names[rule->prec]);
    bool can_default = starts_with_symbol && broken < 0 &&
                       !strcmp(member->tags[rule->lhs], member->tags[rule->rhs[0]]);
    if (!can_default || random_chance(member->random, rule->length == 1 ? 30 : 80))
        add_action(member, "", tags, count);
    text_add(&member->rules, ";\n");
}

static void write_member(Member *member) {
    const Grammar *grammar = member->grammar;
    member->names = allocate((size_t)grammar->name_count, sizeof(char *));
    member->tags = allocate((size_t)grammar->name_count, sizeof(char *));
    member->has_closer = random_chance(member->random, 30);
    declare_symbols(member);
    text_format(&member->alternative, "top: g%d %s %s { note(\"=\", $2); };\n", member->number,
                member->names[grammar->start], member->has_closer ? "DONE" : "");
    for (const Rule *rule = grammar->rules + 1; rule < grammar->rules + grammar->rule_count;
         rule++) {
        add_rule(member, rule, -1);
        if (has(member, WITH_RECOVERY) && random_chance(member->random, 25))
            add_rule(member, rule, random_between(member->random, 0, rule->length));
    }
}

static void member_free(Member *member) {
    spellings_free(member->grammar, member->names);
    free(member->tags);
    grammar_free(member->grammar);
    free(member->declarations.bytes);
    free(member->alternative.bytes);
    free(member->rules.bytes);
    free(member->codes.bytes);
}

static const char prologue[] =
    "%code requires {\n#include <stdio.h>\n#include <stdlib.h>\n#include <string.h>\n}\n"
    "%code {\n"
    "static int steps, column;\nstatic char *input;\n"
    "#define note(what, value) printf(\" %s%d\", what, (int)(value))\n"
    "#define mix(a, b) (((a) * 31 + (b)) % 9973)\n"
    "#define SPAN(at) printf(\" @%d.%d-%d.%d\", (at).first_line, (at).first_column, "
    "(at).last_line, (at).last_column)\n"
    "#if PURE && LOCATIONS\n"
    "static int yylex(YYSTYPE *, YYLTYPE *, int *);\n"
    "static void yyerror(YYLTYPE *at, int *calls, int two, const char *m) { printf(\" <%s %d>\", "
    "m, two + !calls); SPAN(*at); }\n"
    "#elif PURE\n"
    "static int yylex(YYSTYPE *, int *);\n"
    "static void yyerror(int *calls, int two, const char *m) { printf(\" <%s %d>\", m, two + "
    "!calls); }\n"
    "#else\n"
    "static int yylex(void);\nextern int yynerrs;\n"
    "static void yyerror(const char *m) { printf(\" <%s>\", m); note(\"#\", yynerrs); }\n"
    "#endif\n}\n%token DONE\n%start top\n";

static const char scanner_and_main[] =
    "0};\n"
    "#if PURE && LOCATIONS\nstatic int yylex(YYSTYPE *value, YYLTYPE *place, int *calls) { "
    "++*calls;\n"
    "#elif PURE\nstatic int yylex(YYSTYPE *value, int *calls) { ++*calls;\n"
    "#else\nstatic int yylex(void) { YYSTYPE *value = &yylval;\n#define place (&yylloc)\n#endif\n"
    "    char *start = input;\n    long index = strtol(start, &input, 10);\n"
    "    int code = input == start ? 0 : codes[index];\n"
    "    column++;\n"
    "#if TAGS\n    value->a = column * 7, value->s.b = column * 11;\n#else\n    *value = column * "
    "7;\n#endif\n"
    "#if LOCATIONS\n"
    "    place->first_line = column, place->first_column = 2 * column;\n"
    "    place->last_line = column + 1, place->last_column = 3 * column;\n#endif\n"
    "#if EXACT\n    note(\"lex\", code);\n#endif\n"
    "    return code;\n}\n"
    "int main(void) {\n    static char line[4096];\n"
    "    while ((input = fgets(line, sizeof line, stdin))) {\n"
    "        int calls = steps = column = 0;\n"
    "#if PURE\n        printf(\" -> %d\\n\", yyparse(&calls, 2));\n#else\n"
    "#if LOCATIONS\n        memset(&yylloc, 0, sizeof yylloc);\n#endif\n"
    "        yynerrs = 0, calls = yyparse();\n"
    "        printf(\" #%d ^%d -> %d\\n\", yynerrs, EXACT ? yychar : 0, calls);\n#endif\n"
    "    }\n    return 0;\n}\n";

static void add_directives(Text *text, unsigned features) {
    text_format(
        text,
        "%%code top {\n#define PURE %d\n#define LOCATIONS %d\n#define TAGS %d\n#define EXACT %d\n"
        "#define YYINITDEPTH 4\n#define YYMAXDEPTH %d\n}\n",
        !!(features & WITH_PURITY), !!(features & WITH_LOCATIONS), !!(features & WITH_TAGS),
        !!(features & WITH_EXACT_LOG), features & WITH_SMALL_STACK ? 11 : 5000);
    text_add(text, prologue);
    const char *span = features & WITH_LOCATIONS ? "SPAN(@$);" : "";
    if (features & WITH_TAGS)
        text_add(text, "%union { int a; struct { int skipped, b; } s; }\n");
    if (features & WITH_LOCATIONS)
        text_add(text, "%locations\n");
    if (features & WITH_PURITY)
        text_format(text,
                    "%%define api.pure full\n%%define api.prefix {trial}\n%%param {int "
                    "*calls}\n%%parse-param {int two}\n"
                    "%%initial-action { note(\"go\", two); %s }\n",
                    features & WITH_LOCATIONS ? "@$.last_column = 77;" : "");
    if (features & WITH_DESTRUCTORS && features & WITH_TAGS)
        text_format(
            text,
            "%%destructor { note(\"~a\", $$); %s } <a>\n%%destructor { note(\"~*\", $$); } <*>\n",
            span);
    if (features & WITH_DESTRUCTORS)
        text_format(text, "%%destructor { printf(\" ~\"); %s } <>\n", span);
    if (features & WITH_VERBOSE_ERRORS)
        text_add(text, features & WITH_TAGS ? "%define parse.error verbose\n"
                                            : "%define parse.error detailed\n");
    if (features & WITH_CANONICAL_LR)
        text_add(text, "%define lr.type canonical-lr\n");
}

static Text join_members(const Member *members, int count) {
    Text text = {0};
    add_directives(&text, members->features);
    for (int i = 0; i < count; i++)
        text_add(&text, members[i].declarations.bytes);
    text_add(&text, "%%\n");
    for (int i = 0; i < count; i++)
        text_format(&text, "%s%s", members[i].alternative.bytes, members[i].rules.bytes);
    text_add(&text, "%%\nstatic const int codes[] = {'?', 256, -7, DONE, ");
    for (int i = 0; i < count; i++)
        text_add(&text, members[i].codes.bytes);
    text_add(&text, scanner_and_main);
    return text;
}

static bool can_generate(const char *source, Trial trial, ParserStyle style) {
    GeneratedParser parser = generate_for_trial(source, trial, style);
    bool can = parser.code.bytes != NULL;
    generated_parser_free(&parser);
    return can;
}

/* A cycle can make any parser loop for ever. */
static bool is_suitable(const Member *member, Trial trial) {
    const Grammar *grammar = member->grammar;
    LeftCorners cycles = cycles_new(grammar);
    bool *productive = find_productive(grammar);
    bool suits = first_recursive(&cycles) == NO_SYMBOL && productive[grammar->start] &&
                 grammar->rule_count > 3;
    left_corners_free(&cycles);
    free(productive);
    Text alone = join_members(member, 1);
    Trial as_bison = {has(member, WITH_CANONICAL_LR) ? "lr1" : "lalr", trial.features, 1};
    suits = suits && can_generate(alone.bytes, trial, PARSER_PLAIN) &&
            can_generate(alone.bytes, as_bison, PARSER_PLAIN);
    /* Half of these need conflicts settled. The others must have none that Bison would settle. */
    if (suits && has(member, WITH_GREED)) {
        trial.features = as_bison.features &= ~(unsigned)WITH_CONFLICTS;
        suits = !can_generate(alone.bytes, trial, PARSER_PLAIN) ||
                (member->number % 2 && can_generate(alone.bytes, as_bison, PARSER_PLAIN));
    }
    free(alone.bytes);
    return suits;
}

static Member random_member(Random *random, Trial trial, int number) {
    GrammarShape shape = {4,
                          6,
                          3,
                          4,
                          .is_operator_grammar = trial.features & WITH_OPERATOR_RULES,
                          .has_precedence = trial.features & WITH_PRECEDENCE};
    for (int tries = 0; tries < MOST_TRIES; tries++) {
        /* Beside useless rules, Bison 3.8's canonical LR(1) loses lookaheads and rejects sentences.
         */
        shape.is_reduced = !(trial.features & WITH_CONFLICTS) ||
                           trial.features & WITH_CANONICAL_LR || random_chance(random, 70);
        Member member = {random, trial.features, number,
                         .grammar = trial.features & WITH_EXPRESSIONS && number % 3 == 1
                                        ? random_operator_grammar(random)
                                        : random_grammar(random, shape)};
        write_member(&member);
        if (is_suitable(&member, trial))
            return member;
        member_free(&member);
    }
    fprintf(stderr, "no random grammar suits %s\n", trial.method);
    exit(EXIT_FAILURE);
}

/* A random leftmost derivation, cut off if it runs too long. `first` is the input for terminal 0.
 */
static void derive(const Member *member, int first, Ints *input) {
    const Grammar *grammar = member->grammar;
    Symbols pending = {0};
    LIST_PUSH(pending, grammar->start);
    for (int steps = 0; pending.count > 0 && input->count < LONGEST_INPUT && steps < 1000;
         steps++) {
        Symbol symbol = pending.items[--pending.count];
        const SymbolInfo *info = &grammar->symbols[symbol];
        if (is_terminal(grammar, symbol)) {
            LIST_PUSH(*input, first + symbol);
            continue;
        }
        const Rule *rule =
            &grammar->rules[info->rules[random_between(member->random, 0, info->rule_count - 1)]];
        for (int i = rule->length; i-- > 0;)
            LIST_PUSH(pending, rule->rhs[i]);
    }
    free(pending.items);
}

static void add_input(Text *text, const Member *member, int selector, int damage) {
    Random *random = member->random;
    Ints input = {0};
    derive(member, selector + 1, &input);
    if (member->has_closer)
        LIST_PUSH(input, INPUT_DONE);
    text_format(text, "%d", selector);
    for (size_t i = 0; i <= input.count; i++) {
        if (random_chance(random, damage))
            text_format(text, " %d",
                        random_chance(random, 20)
                            ? random_between(random, 0, INPUT_DONE)
                            : selector + random_between(random, 0, member->grammar->end));
        if (i < input.count && !random_chance(random, damage))
            text_format(text, " %d", input.items[i]);
    }
    text_add(text, "\n");
    free(input.items);
}

TrialFiles random_yacc_file(Random *random, Trial trial) {
    Member *members = allocate((size_t)trial.grammars, sizeof *members);
    TrialFiles files = {0};
    for (int i = 0, selector = INPUT_NAMED; i < trial.grammars;
         selector += 1 + members[i++].grammar->end) {
        members[i] = random_member(random, trial, i);
        for (int input = 0; input < INPUTS_EACH; input++)
            add_input(&files.inputs, &members[i], selector, input % 2 ? 15 : 0);
    }
    files.source = join_members(members, trial.grammars);
    for (int i = 0; i < trial.grammars; i++)
        member_free(&members[i]);
    free(members);
    return files;
}
