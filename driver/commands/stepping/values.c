#include "driver/commands/stepping/values.h"

#include "driver/eval/number_text.h"
#include "parsers/common/syntax_tree.h"

char *postfix_value(Stepping *stepping) {
    Calculator *calculator = &stepping->session.calculator;
    Statement statement;
    double value;
    if (!classify_statement(&calculator->reader, &statement, &calculator->error) ||
        statement.kind == STATEMENT_DEFINITION ||
        !evaluate(&calculator->evaluator, &statement.expression, &value, &calculator->error))
        return NULL;
    char text[NUMBER_TEXT_SIZE];
    return copy_string(text, format_number(value, stepping->session.style.digits, text));
}

char *tree_value(Stepping *stepping, const Input *input, const ParseTree *tree) {
    if (!stepping->is_arithmetic)
        return NULL;
    Reader *reader = &stepping->session.calculator.reader;
    SyntaxTree syntax = syntax_tree_new(tree, stepping->grammar, &input->sentence);
    reader->node_count = flatten_syntax_tree(&syntax, reader->nodes);
    syntax_tree_free(&syntax);
    return postfix_value(stepping);
}

Error run_statement(Stepping *stepping) {
    Calculator *calculator = &stepping->session.calculator;
    bool is_fine = reader_parse(&calculator->reader, &calculator->error) &&
                   calculator_run(calculator) != OUTCOME_ERROR;
    return is_fine ? (Error){.kind = ERROR_NONE} : calculator->error;
}
