/* The stages before the optimiser: tokens, the syntax tree and postfix. */
#include <stdlib.h>

#include "driver/commands/compile/listing.h"
#include "driver/eval/evaluate.h"
#include "driver/eval/number_text.h"
#include "driver/views/tree.h"
#include "lexer/base/text.h"

enum { PLACE_WIDTH = 6 };

void write_tokens(FILE *out, Reader *reader, size_t line) {
    const Tokens *tokens = &reader->tokens;
    LinePosition at = reader_token_position(reader, 0);
    for (size_t token = 0; token < tokens->count; token++) {
        at = reader_advance(reader, at, tokens->offsets[token]);
        LinePosition end = reader_advance(reader, at, at.folded + token_text(tokens, token).length);
        Error place;
        locate_position(reader, at, &place);
        int width = fprintf(out, "%zu:%zu", place.line ? place.line : line, place.column);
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

/* A call is labelled with its number of arguments, as in max/3. The label replaces the text. */
static const char *label_node(Text *label, const Reader *reader, const Subtree *subtrees,
                              size_t at) {
    const Tokens *tokens = &reader->tokens;
    size_t token = node_token(reader->nodes[at]);
    TokenKind kind = tokens->kinds[token];
    label->length = 0;
    if (kind == TOKEN_NUMBER) {
        char number[NUMBER_TEXT_SIZE];
        format_number(tokens->values[token].number, SHORTEST, number);
        text_add(label, number);
    } else if (kind == TOKEN_NAME) {
        text_add_bytes(label, token_name(tokens, token).start, token_name(tokens, token).length);
    } else if (kind == TOKEN_NEG || kind == TOKEN_POS) {
        text_add(label, kind == TOKEN_NEG ? "neg" : "pos");
    } else {
        text_add(label, kind == TOKEN_QUESTION ? "?:" : token_kind_spelling(kind));
    }
    if (node_shape(reader->nodes[at]) == SHAPE_CALL)
        text_format(label, "/%u", subtrees[at].operand_count);
    return label->bytes;
}

void write_postfix(FILE *out, Reader *reader) {
    Subtree *subtrees = measure_subtrees(reader);
    Text label = {0};
    for (size_t at = 0; at < reader->node_count; at++) {
        label_node(&label, reader, subtrees, at);
        write_visible(out, label.bytes, label.length);
        fputc(at + 1 < reader->node_count ? ' ' : '\n', out);
    }
    free(label.bytes);
    free(subtrees);
}

/* A Tree is built level by level. In postfix, a node's last operand ends just before it, and each
 * other operand just before the next one starts. */
void write_syntax_outline(FILE *out, Reader *reader) {
    Subtree *subtrees = measure_subtrees(reader);
    uint32_t *place =
        allocate(reader->node_count, sizeof *place); /* in the postfix, by tree node */
    Text label = {0};
    Tree tree = {0};
    place[0] = (uint32_t)reader->node_count - 1;
    tree_add(&tree, NO_PARENT, label_node(&label, reader, subtrees, place[0]), "");
    for (size_t parent = 0; parent < tree.nodes.count; parent++) {
        uint32_t count = subtrees[place[parent]].operand_count,
                 *operands = &place[tree.nodes.count];
        for (uint32_t i = count, end = place[parent]; i > 0; end -= subtrees[end - 1].size)
            operands[--i] = end - 1;
        for (uint32_t i = 0; i < count; i++)
            tree_add(&tree, (int)parent, label_node(&label, reader, subtrees, operands[i]), "");
    }
    write_tree_listing(out, &tree);
    tree_free(&tree);
    free(label.bytes);
    free(place);
    free(subtrees);
}
