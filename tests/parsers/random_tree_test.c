/* Random trees are printed by the language's table of levels, which shares nothing with the
 * grammar file, and every parser must give back the tree's own postfix. */
#include <stdlib.h>
#include <string.h>

#include "lexer/base/memory.h"
#include "lexer/base/random.h"
#include "lexer/base/text.h"
#include "tests/support/agreement.h"
#include "tests/support/test.h"

typedef enum { CHOICE, OR, AND, COMPARISON, SUM, PRODUCT, SIGN, POWER, ATOM } Level;

typedef struct {
    const char *spelling;
    Level level, left, right;
} Operator;

static const Operator operators[] = {
    {"+", SUM, SUM, PRODUCT},      {"-", SUM, SUM, PRODUCT},     {"*", PRODUCT, PRODUCT, SIGN},
    {"/", PRODUCT, PRODUCT, SIGN}, {"^", POWER, ATOM, SIGN},     {"%", PRODUCT, PRODUCT, SIGN},
    {"||", OR, OR, AND},           {"&&", AND, AND, COMPARISON}, {"==", COMPARISON, SUM, SUM},
    {"<", COMPARISON, SUM, SUM},   {">=", COMPARISON, SUM, SUM},
};
enum { TEXTBOOK_OPERATORS = 5 };

typedef struct {
    Language language;
    Random random;
    Text text;
    size_t tokens;
    LIST(Node) postfix;
} Printer;

static void print_tree(Printer *printer, int depth, Level needed);

static size_t put(Printer *printer, const char *token) {
    text_join(&printer->text, " ", token);
    return printer->tokens++;
}

static void add_node(Printer *printer, Shape shape, size_t token) {
    LIST_PUSH(printer->postfix, make_node(shape, token));
}

static void print_leaf(Printer *printer) {
    bool other = random_chance(&printer->random, 30);
    bool negative = other && printer->language == LANGUAGE_TEXTBOOK;
    size_t sign = negative ? put(printer, "-") : 0;
    add_node(printer, SHAPE_LEAF, put(printer, other && !negative ? "x" : "7"));
    if (negative)
        add_node(printer, SHAPE_PREFIX, sign);
}

static void print_call(Printer *printer, int depth) {
    size_t name = put(printer, "f");
    put(printer, "(");
    for (int left = random_between(&printer->random, 0, 3); left > 0; left--) {
        print_tree(printer, depth, CHOICE);
        if (left > 1)
            put(printer, ",");
    }
    put(printer, ")");
    add_node(printer, SHAPE_CALL, name);
}

static void print_choice(Printer *printer, int depth) {
    print_tree(printer, depth, OR);
    size_t token = put(printer, "?");
    print_tree(printer, depth, CHOICE);
    put(printer, ":");
    print_tree(printer, depth, CHOICE);
    add_node(printer, SHAPE_CHOICE, token);
}

static void print_signed(Printer *printer, int depth) {
    size_t token = put(printer, (char[]){"-+!"[random_between(&printer->random, 0, 2)], '\0'});
    print_tree(printer, depth, SIGN);
    add_node(printer, SHAPE_PREFIX, token);
}

static void print_binary(Printer *printer, int depth, const Operator *binary) {
    print_tree(printer, depth, binary->left);
    size_t token = put(printer, binary->spelling);
    print_tree(printer, depth, binary->right);
    add_node(printer, SHAPE_BINARY, token);
}

static void print_tree(Printer *printer, int depth, Level needed) {
    static const Level other_levels[] = {CHOICE, SIGN, ATOM};
    if (depth == 0 || random_chance(&printer->random, 15)) {
        print_leaf(printer);
        return;
    }
    int binaries = (int)COUNT_OF(operators);
    int choices = printer->language == LANGUAGE_CALC ? binaries + 3 : TEXTBOOK_OPERATORS;
    int choice = random_between(&printer->random, 0, choices - 1);
    Level level = choice < binaries ? operators[choice].level : other_levels[choice - binaries];
    bool grouped = level < needed || random_chance(&printer->random, 5);
    if (grouped)
        put(printer, "(");
    if (choice < binaries)
        print_binary(printer, depth - 1, &operators[choice]);
    else
        (level == CHOICE ? print_choice
         : level == SIGN ? print_signed
                         : print_call)(printer, depth - 1);
    if (grouped)
        put(printer, ")");
}

static void check_trees(Language language) {
    Reader reader = reader_new(DEFAULT_PARSER, language);
    for (size_t seed = 0; seed < sample_count(20000); seed++) {
        Printer printer = {.language = language, .random = {seed}};
        Error error;
        bool accepted;
        print_tree(&printer, 1 + (int)(seed % 7), CHOICE);
        reader_start_line(&reader, printer.text.bytes, printer.text.length, &error);
        reader_scan(&reader, &error);
        const char *dissenter = find_dissenter(&reader, &accepted);
        CHECK(!dissenter, "%s differs on %s", dissenter, printer.text.bytes);
        CHECK(accepted && reader.node_count == printer.postfix.count &&
                  memcmp(reader.nodes, printer.postfix.items, reader.node_count * sizeof(Node)) ==
                      0,
              "wrong tree for %s", printer.text.bytes);
        free(printer.text.bytes);
        free(printer.postfix.items);
    }
    reader_free(&reader);
}

TEST(calc_trees_survive_printing_and_parsing) {
    check_trees(LANGUAGE_CALC);
}

TEST(textbook_trees_survive_printing_and_parsing) {
    check_trees(LANGUAGE_TEXTBOOK);
}
