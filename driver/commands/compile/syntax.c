/* The stages before the optimiser: tokens, the syntax tree and postfix. */
#include <stdlib.h>

#include "driver/commands/compile/listing.h"
#include "driver/commands/compile/notation.h"
#include "driver/eval/evaluate.h"
#include "driver/io/terminal.h"
#include "parsers/base/memory.h"

/* Deeper than this, a line of the tree states its depth instead: a long sum is a deep tree. */
enum { DEEPEST_DRAWN = 32, PLACE_WIDTH = 6 };

void write_tokens(FILE *out, Reader *reader, size_t line) {
    const Tokens *tokens = &reader->tokens;
    LinePosition at = reader_token_position(reader, 0);
    for (size_t token = 0; token < tokens->count; token++) {
        at = reader_advance(reader, at, tokens->offsets[token]);
        LinePosition end = reader_advance(reader, at, at.folded + token_text(tokens, token).length);
        int width = fprintf(out, "%zu:%zu", line, at.characters + 1);
        fprintf(out, "%*s %-8s ", width < PLACE_WIDTH ? PLACE_WIDTH - width : 0, "",
                token_kind_name(tokens->kinds[token]));
        if (end.given == at.given) /* the ^ that a superscript implies */
            fputs(token_kind_spelling(tokens->kinds[token]), out);
        write_visible(out, reader->given.start + at.given, end.given - at.given);
        fputc('\n', out);
    }
}

typedef struct {
    uint32_t operand_count;
    uint32_t size; /* of the subtree that ends at this node */
} Subtree;

static Subtree *measure_subtrees(const Reader *reader) {
    static const uint32_t fixed_counts[SHAPE_COUNT] = {
        [SHAPE_PREFIX] = 1, [SHAPE_BINARY] = 2, [SHAPE_CHOICE] = 3};
    Subtree *subtrees = allocate(reader->node_count, sizeof *subtrees);
    uint32_t *origins = allocate(reader->node_count, sizeof *origins);
    for (size_t at = 0, top = 0; at < reader->node_count; at++) {
        Node node = reader->nodes[at];
        Subtree subtree = {fixed_counts[node_shape(node)], 1};
        if (node_shape(node) == SHAPE_CALL)
            subtree.operand_count = count_arguments(origins, 0, top, node_token(node));
        for (size_t i = 0; i < subtree.operand_count; i++)
            subtree.size += subtrees[at - subtree.size].size;
        top -= subtree.operand_count;
        origins[top++] = node_token(node);
        subtrees[at] = subtree;
    }
    free(origins);
    return subtrees;
}

/* A call is written with its number of arguments, as in max/3. */
static void write_node(FILE *out, const Tokens *tokens, Node node, Subtree subtree) {
    size_t token = node_token(node);
    TokenKind kind = tokens->kinds[token];
    if (kind == TOKEN_NUMBER)
        write_number(out, tokens->values[token].number);
    else if (kind == TOKEN_NAME)
        write_visible(out, token_name(tokens, token).start, token_name(tokens, token).length);
    else if (kind == TOKEN_NEG || kind == TOKEN_POS)
        fputs(kind == TOKEN_NEG ? "neg" : "pos", out);
    else
        fputs(kind == TOKEN_QUESTION ? "?:" : token_kind_spelling(kind), out);
    if (node_shape(node) == SHAPE_CALL)
        fprintf(out, "/%u", subtree.operand_count);
}

void write_postfix(FILE *out, Reader *reader) {
    Subtree *subtrees = measure_subtrees(reader);
    for (size_t at = 0; at < reader->node_count; at++) {
        write_node(out, &reader->tokens, reader->nodes[at], subtrees[at]);
        fputc(at + 1 < reader->node_count ? ' ' : '\n', out);
    }
    free(subtrees);
}

typedef struct {
    uint32_t node, depth;
    bool is_last; /* of its parent's operands */
} Visit;

/* `goes_on[depth]` tells whether the branch at that depth has operands still to come. */
static void write_branches(FILE *out, Visit visit, bool goes_on[DEEPEST_DRAWN]) {
    for (size_t depth = 1; depth < visit.depth && depth < DEEPEST_DRAWN; depth++)
        fputs(goes_on[depth] ? "│  " : "   ", out);
    if (visit.depth >= DEEPEST_DRAWN) {
        fprintf(out, "[depth %u] ", visit.depth);
    } else if (visit.depth > 0) {
        fputs(visit.is_last ? "└─ " : "├─ ", out);
        goes_on[visit.depth] = !visit.is_last;
    }
}

void write_syntax_outline(FILE *out, Reader *reader) {
    Subtree *subtrees = measure_subtrees(reader);
    bool goes_on[DEEPEST_DRAWN] = {0};
    LIST(Visit) waiting = {0};
    LIST_PUSH(waiting, (Visit){.node = reader->node_count - 1});
    while (waiting.count > 0) {
        Visit visit = waiting.items[--waiting.count];
        write_branches(out, visit, goes_on);
        write_node(out, &reader->tokens, reader->nodes[visit.node], subtrees[visit.node]);
        fputc('\n', out);
        for (uint32_t i = 0, operand = visit.node - 1; i < subtrees[visit.node].operand_count;
             i++) {
            LIST_PUSH(waiting, (Visit){operand, visit.depth + 1, i == 0});
            operand -= subtrees[operand].size;
        }
    }
    free(waiting.items);
    free(subtrees);
}
