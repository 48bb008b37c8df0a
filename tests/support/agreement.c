#include "tests/support/agreement.h"

#include <stdlib.h>
#include <string.h>

#include "lexer/base/memory.h"
#include "parsers/workbench/calc_parsers.h"

typedef struct {
    ParseResult result;
    Error error;
} Opinion;

static Opinion ask(Reader *reader, const Parser *parser) {
    Opinion opinion = {0};
    ParseJob job = reader_job(reader);
    opinion.result = parser->parse[reader->language](&job);
    reader->parser = parser;
    reader_parse(reader, &opinion.error);
    return opinion;
}

static bool rejections_agree(const Parser *parser, const Opinion *own, const Opinion *bison) {
    /* Operator precedence alone may notice late. */
    bool in_time = strncmp(parser->name, "op", 2) == 0
                       ? own->result.failed_at >= bison->result.failed_at
                       : own->result.failed_at == bison->result.failed_at;
    return in_time && own->error.token == bison->result.failed_at &&
           own->error.column == bison->error.column &&
           strcmp(own->error.message, bison->error.message) == 0;
}

const char *find_dissenter(Reader *reader, bool *accepted) {
    const Parser *others[] = {&descent_parser,   &ll1_parser,           &precedence_parser,
                              &slr_parser,       &bison_layered_parser, &plain_parsers[0],
                              &plain_parsers[1], &plain_parsers[2],     &plain_parsers[3]};
    Opinion bison = ask(reader, &bison_parser);
    size_t size = bison.result.node_count * sizeof(Node);
    Node *nodes = memcpy(allocate(size, 1), reader->nodes, size);
    const char *dissenter = NULL;
    *accepted = bison.result.accepted;
    for (size_t i = 0; i < COUNT_OF(others); i++) {
        memset(reader->nodes, 0xFF, size);
        Opinion own = ask(reader, others[i]);
        bool agrees = own.result.accepted == *accepted &&
                      (*accepted ? own.result.node_count == bison.result.node_count &&
                                       memcmp(nodes, reader->nodes, size) == 0
                                 : rejections_agree(others[i], &own, &bison));
        dissenter = agrees ? dissenter : others[i]->name;
    }
    free(nodes);
    return dissenter;
}
