/* Recursive descent as a handout: a function for each nonterminal, which returns its tree.
 *
 *     static Node *E(void) {                          E -> T {2} E'
 *         Node *tree = node("E", 1, T());
 *         while (token == PLUS) {                     E' -> + T {1} E'
 *             Node *plus = match(PLUS);
 *             tree = node("E", 3, tree, plus, T());
 *         }
 *         return tree;                                E' -> ε
 *     }
 *
 * Where another parser has a stack of values as it runs, this writer has one of C expressions. A
 * symbol pushes a call, and a mark wraps the top ones in node(). C evaluates arguments in any
 * order, so a call goes into a variable before another is pushed. */
#include <assert.h>
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "parsers/descent/generate/generate.h"
#include "parsers/descent/generate/outline.h"
#include "parsers/emit/listing.h"
#include "parsers/emit/program/program.h"
#include "parsers/grammar/rewrite/marks.h"

enum { INDENT = 4 };

/* Generous sizes on the C stack. If one call of every function fits in SAFE_LEVEL_BYTES, the limit
 * on the trees that have no parent also keeps the stack under 4 MB. */
enum { FRAME_BYTES = 64, VARIABLE_BYTES = 16, SAFE_LEVEL_BYTES = 400 };

/* A stack, by its top. The branches of a choice share what lies below. */
typedef struct Value {
    const char *code;
    const char *name; /* for a variable to hold it; NULL if `code` is one */
    const struct Value *below;
} Value;

/* Where the code being written stands. */
typedef struct {
    int indent;
    Symbol loop;            /* of the innermost loop, or NO_SYMBOL */
    const Value *variables; /* which carry that loop's trees round */
} Block;

typedef struct {
    const Predictions *predictions;
    Standalone *program;
    const Grammar *grammar, *unmarked;
    Routine *routines;
    Writer prototypes, first_sets, functions, body;
    Interner sets; /* those that have a function in `first_sets` */
    LIST(const char *) set_names, locals;
    size_t level_bytes;
} DescentWriter;

/* ---- Values ---- */

static const char *kept(DescentWriter *writer, char *text) {
    const char *copy = arena_string(&writer->program->arena, text);
    free(text);
    return copy;
}

static const Value *pushed(DescentWriter *writer, Value value) {
    return arena_copy(&writer->program->arena, &value, sizeof value);
}

static bool is_free_local(const DescentWriter *writer, const char *name) {
    for (size_t i = 0; i < writer->locals.count; i++)
        if (strcmp(writer->locals.items[i], name) == 0)
            return false;
    return strcmp(name, "tree") == 0 || is_free_name(writer->program, name);
}

/* `term`, or else term1, term2 and so on. After a digit that is e1_1, since e11 would mislead. */
static const char *new_local(DescentWriter *writer, const char *stem) {
    const char *small = kept(writer, in_case(stem, tolower)), *name = small;
    if (strncmp(small, "yy", 2) == 0)
        name = small = "part";
    const char *gap = *small && isdigit((unsigned char)small[strlen(small) - 1]) ? "_" : "";
    for (size_t number = 1; !is_free_local(writer, name); number += 1 + number / 9)
        name = kept(writer, format_string("%s%s%zu", small, gap, number));
    LIST_PUSH(writer->locals, name);
    writer->level_bytes += VARIABLE_BYTES;
    return name;
}

/* Puts the top value in a variable, unless it is in one. Those below it always are. */
static const Value *settle(DescentWriter *writer, const Value *top, int indent) {
    if (!top || !top->name)
        return top;
    const char *name = new_local(writer, top->name);
    emit(&writer->body, "%*sNode *%s = %s;\n", indent, "", name, top->code);
    return pushed(writer, (Value){name, NULL, top->below});
}

/* Replaces the top `count` values by a call that has them as its last arguments. */
static const Value *call(DescentWriter *writer, const char *opening, int count, const Value *top,
                         const char *name) {
    const char **arguments = allocate((size_t)count, sizeof *arguments);
    for (int i = count; i-- > 0; top = top->below) {
        assert(top);
        arguments[i] = top->code;
    }
    Text code = {0};
    text_add(&code, opening);
    for (int i = 0; i < count; i++)
        text_format(&code, "%s%s", code.bytes[code.length - 1] == '(' ? "" : ", ", arguments[i]);
    text_add(&code, ")");
    free(arguments);
    return pushed(writer, (Value){kept(writer, code.bytes), name, top});
}

static const Value *push_node(DescentWriter *writer, const Action *action, const Value *top) {
    const Grammar *written = writer->predictions->emitter->grammar;
    Writer opening = {0};
    emit(&opening, "node(");
    emit_string(&opening, symbol_name(written, written->rules[action->number].lhs));
    emit(&opening, action->length ? ", %d" : ", 1, node(\"ε\", 0)", action->length);
    top = call(writer, opening.text.bytes, action->length, top, "tree");
    writer_free(&opening);
    return top;
}

static const Value *push_symbol(DescentWriter *writer, Symbol symbol, const Value *top,
                                int indent) {
    const Action *action = symbol_action(writer->predictions, symbol);
    int takes = action ? action->length : writer->routines[symbol].takes;
    if (takes == 0)
        top = settle(writer, top, indent);
    if (action)
        return push_node(writer, action, top);
    const char *name = writer->program->names[symbol];
    char *opening = format_string(is_terminal(writer->grammar, symbol) ? "match(%s" : "%s(", name);
    return call(writer, kept(writer, opening), takes, top, name);
}

/* ---- Tests of the lookahead ---- */

static void emit_comparisons(const DescentWriter *writer, Writer *out, const Bits *set) {
    bool is_first = true;
    FOR_EACH_BIT (terminal, set, writer->predictions->sets->width) {
        (is_first ? emit : emit_word)(out, "%stoken == %s", is_first ? "" : "|| ",
                                      writer->program->names[terminal]);
        is_first = false;
    }
}

/* The nonterminal whose FIRST set this is, `leader` if that will do; or NO_SYMBOL. */
static Symbol owner_of_set(const DescentWriter *writer, const Bits *set, Symbol leader) {
    const Sets *sets = writer->predictions->sets;
    Symbol owner = NO_SYMBOL;
    for (Symbol symbol = writer->grammar->terminal_count; symbol < writer->predictions->first_mark;
         symbol++)
        if ((owner == NO_SYMBOL || symbol == leader) &&
            memcmp(first_set(sets, symbol), set, sets->width * sizeof *set) == 0)
            owner = symbol;
    return owner;
}

/* A FIRST set of several tokens is written once, as a function such as starts_expr(). */
static void emit_test(DescentWriter *writer, const Rule *rule) {
    BitMatrix cells = writer->predictions->table->first_plus;
    const Bits *set = matrix_row(cells, (int)(rule - writer->grammar->rules));
    Symbol owner =
        bits_count(set, cells.width) > 1 ? owner_of_set(writer, set, rule->rhs[0]) : NO_SYMBOL;
    if (owner == NO_SYMBOL) {
        emit_comparisons(writer, &writer->body, set);
        return;
    }
    size_t number = (size_t)intern(&writer->sets, set, cells.width * sizeof *set);
    if (number == writer->set_names.count) {
        const char *name =
            claim_name(writer->program, format_string("starts_%s", writer->program->names[owner]));
        LIST_PUSH(writer->set_names, name);
        emit(&writer->first_sets, "\nstatic int %s(void) {\n    return ", name);
        emit_comparisons(writer, &writer->first_sets, set);
        emit(&writer->first_sets, ";\n}\n");
    }
    emit(&writer->body, "%s()", writer->set_names.items[number]);
}

/* The last rule has no test, but %nonassoc may have emptied cells that would be its own. */
static void emit_refusal(DescentWriter *writer, Ints rules, int indent) {
    const Sets *sets = writer->predictions->sets;
    const Rule *last = &writer->grammar->rules[rules.items[rules.count - 1]];
    Bits *refused = allocate(sets->width, sizeof *refused);
    if (add_first(sets, last->rhs, last->length, refused))
        bits_unite(refused, follow_set(sets, last->lhs), sets->width);
    FOR_EACH_BIT (terminal, refused, sets->width)
        if (ll1_rule(writer->predictions->table, last->lhs, terminal))
            bits_remove(refused, terminal);
    if (bits_count(refused, sets->width) > 0) {
        emit(&writer->body, "%*sif (", indent, "");
        emit_comparisons(writer, &writer->body, refused);
        emit(&writer->body, ") /* %%nonassoc */\n%*sfail(1, \"syntax error\");\n", indent + INDENT,
             "");
    }
    free(refused);
}

/* ---- Statements ---- */

static void write_choice(DescentWriter *writer, Symbol symbol, const Value *top, Block block);

static Block inside(Block block) {
    block.indent += INDENT;
    return block;
}

/* The top goes first, as only it can still need the old values. */
static void go_round(DescentWriter *writer, const Value *top, Block block) {
    for (const Value *variable = block.variables; top; top = top->below, variable = variable->below)
        if (top->code != variable->code)
            emit(&writer->body, "%*s%s = %s;\n", block.indent, "", variable->code, top->code);
}

/* Ends with a `return`, or at the end of its loop's body. */
static void write_rule(DescentWriter *writer, const Rule *rule, const Value *top, Block block) {
    size_t outer_locals = writer->locals.count;
    Symbol last = rule->length > 0 ? rule->rhs[rule->length - 1] : 0;
    bool is_jump = last < writer->predictions->first_mark &&
                   (last == block.loop || is_written_in_place(writer->routines[last]));
    for (int i = 0; i < rule->length - is_jump; i++)
        top = push_symbol(writer, rule->rhs[i], top, block.indent);
    if (last == block.loop) {
        go_round(writer, top, block);
    } else if (is_jump) {
        write_choice(writer, last, settle(writer, top, block.indent), block);
    } else {
        assert(top && !top->below);
        emit(&writer->body, "%*sreturn %s;\n", block.indent, "", top->code);
    }
    writer->locals.count = outer_locals;
}

static void write_tested(DescentWriter *writer, const char *keyword, int number, const Value *top,
                         Block block) {
    const Rule *rule = &writer->grammar->rules[number];
    emit(&writer->body, "%*s%s (", block.indent, "", keyword);
    emit_test(writer, rule);
    emit(&writer->body, ") {\n");
    write_rule(writer, rule, top, inside(block));
}

/* Outside a loop every branch returns, so the last needs no `else`. */
static void write_branches(DescentWriter *writer, Ints rules, const Value *top, Block block) {
    bool has_else = block.loop != NO_SYMBOL && rules.count > 1;
    for (size_t i = 0; i + 1 < rules.count; i++)
        write_tested(writer, i ? "} else if" : "if", rules.items[i], top, block);
    if (rules.count > 1)
        emit(&writer->body, "%*s}%s\n", block.indent, "", has_else ? " else {" : "");
    Block last = has_else ? inside(block) : block;
    emit_refusal(writer, rules, last.indent);
    write_rule(writer, &writer->grammar->rules[rules.items[rules.count - 1]], top, last);
    if (has_else)
        emit(&writer->body, "%*s}\n", block.indent, "");
}

static void write_choice(DescentWriter *writer, Symbol symbol, const Value *top, Block block) {
    Ints rules = live_rules(writer->predictions, symbol);
    Block loop = {block.indent, symbol, top};
    emit_productions(&writer->functions, writer->unmarked, symbol);
    if (writer->routines[symbol].loop_calls == 0) {
        write_branches(writer, rules, top, block);
    } else if (rules.count == 2 && writer->grammar->rules[rules.items[1]].length == 0) {
        write_tested(writer, "while", rules.items[0], top, loop);
        emit(&writer->body, "%*s}\n", block.indent, "");
        emit_refusal(writer, rules, block.indent);
        write_rule(writer, &writer->grammar->rules[rules.items[1]], top, block);
    } else {
        emit(&writer->body, "%*sfor (;;) {\n", block.indent, "");
        write_branches(writer, rules, top, inside(loop));
        emit(&writer->body, "%*s}\n", block.indent, "");
    }
    free(rules.items);
}

/* ---- Functions ---- */

static void write_function(DescentWriter *writer, Symbol symbol) {
    Routine routine = writer->routines[symbol];
    const Value *parameters = NULL;
    Text heading = {0};
    writer->locals.count = writer->body.text.length = 0;
    text_format(&heading, "*%s(%s", writer->program->names[symbol], routine.takes ? "" : "void");
    for (int i = 0; i < routine.takes; i++) {
        parameters = pushed(writer, (Value){new_local(writer, "left"), NULL, parameters});
        text_format(&heading, "%sNode *%s", i ? ", " : "", parameters->code);
    }
    /* A helper that calls itself outside a loop takes stack, and may leave no tree waiting. */
    writer->level_bytes += routine.takes ? SAFE_LEVEL_BYTES : FRAME_BYTES;
    emit(&writer->prototypes, writer->prototypes.text.length ? "," : "static Node");
    emit_word(&writer->prototypes, "%s)", heading.bytes);
    emit(&writer->functions, "\n");
    write_choice(writer, symbol, parameters, (Block){INDENT, NO_SYMBOL, NULL});
    emit(&writer->functions, "static Node %s) {\n%s}\n", heading.bytes, writer->body.text.bytes);
    free(heading.bytes);
}

static void write_method(Standalone *program, const void *context) {
    const Predictions *predictions = context;
    const Grammar *grammar = predictions->grammar;
    Grammar *unmarked = without_marks(grammar);
    DescentWriter writer = {predictions, program, grammar, unmarked,
                            .routines = outline_routines(predictions)};
    for (Symbol symbol = grammar->terminal_count; symbol < predictions->first_mark; symbol++)
        if (writer.routines[symbol].calls > 0 && !is_written_in_place(writer.routines[symbol]))
            write_function(&writer, symbol);
    emit(&writer.prototypes, ";\n");
    set_variable(program->out, "start", "%s", program->names[grammar->start]);
    set_flag(program->out, "guards_stack", writer.level_bytes > SAFE_LEVEL_BYTES);

    Section method = open_section(program->out, "descent-handout");
    fill_hole(&method, "prototypes", &writer.prototypes);
    fill_hole(&method, "first-sets", &writer.first_sets);
    fill_hole(&method, "functions", &writer.functions);
    close_section(&method);
    writer_free(&writer.prototypes);
    writer_free(&writer.first_sets);
    writer_free(&writer.functions);
    writer_free(&writer.body);
    interner_free(&writer.sets);
    free(writer.set_names.items);
    free(writer.locals.items);
    free(writer.routines);
    grammar_free(unmarked);
}

bool write_descent_handout(const Predictions *predictions) {
    return emit_handout(predictions->emitter,
                        &(Handout){"A recursive-descent", predictions->grammar,
                                   predictions->first_mark, true, write_method, predictions,
                                   &predictions->fit});
}
