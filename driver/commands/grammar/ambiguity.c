/* The two trees of an ambiguous sentence. */
#include <stdlib.h>
#include <string.h>

#include "driver/commands/common/json_sets.h"
#include "driver/commands/grammar/conflicts.h"
#include "driver/commands/stepping/drawing.h"

enum { WIDEST_SIDE_BY_SIDE = 46, GUTTER = 6 };

static Tree tree_of(const Ambiguity *ambiguity, int side) {
    return draw_parse_tree(&ambiguity->trees[side], (DrawingOptions){.most_nodes = SIZE_MAX});
}

static char *drawing_of(const Ambiguity *ambiguity, int side) {
    Tree tree = tree_of(ambiguity, side);
    char *outline = tree_drawing(&tree, 0);
    tree_free(&tree);
    return outline;
}

static size_t widest_line(const char *lines) {
    size_t widest = 0;
    for (; *lines; lines += strcspn(lines, "\n") + 1) {
        size_t width = display_width(lines, strcspn(lines, "\n"));
        widest = width > widest ? width : widest;
    }
    return widest;
}

static char *side_by_side(const char *left, const char *right) {
    size_t column = widest_line(left) + GUTTER;
    Text text = {0};
    while (*left || *right) {
        int left_length = (int)strcspn(left, "\n"), right_length = (int)strcspn(right, "\n");
        int padding = right_length ? (int)(column - display_width(left, left_length)) : 0;
        text_format(&text, "%.*s%*s%.*s\n", left_length, left, padding, "", right_length, right);
        left += left_length + (left_length > 0);
        right += right_length + (right_length > 0);
    }
    return text_take(&text);
}

void write_ambiguity(Document *document, const Grammar *grammar, const Ambiguity *ambiguity) {
    char *sentence =
        symbols_text(grammar, ambiguity->sentence.items, (int)ambiguity->sentence.count);
    char *left = drawing_of(ambiguity, 0), *right = drawing_of(ambiguity, 1);
    bool fits = widest_line(left) + widest_line(right) <= 2 * WIDEST_SIDE_BY_SIDE;
    char *both = fits ? side_by_side(left, right) : format_string("%s\n%s", left, right);
    document_heading(document, "Ambiguity");
    document_paragraph(document, "This sentence has two trees%s: %s",
                       strcmp(left, right) ? "" : ", alike because a rule is written twice",
                       sentence);
    document_lines(document, both);
    free(sentence);
    free(left);
    free(right);
    free(both);
}

void json_ambiguity(Json *json, const Grammar *grammar, const Ambiguity *ambiguity) {
    if (!ambiguity) {
        json_put_null(json, "ambiguity");
        return;
    }
    json_open_object(json, "ambiguity");
    json_symbols(json, "sentence", grammar, ambiguity->sentence.items, ambiguity->sentence.count);
    json_open_array(json, "trees");
    for (int side = 0; side < 2; side++) {
        Tree tree = tree_of(ambiguity, side);
        json_tree(json, NULL, &tree);
        tree_free(&tree);
    }
    json_close(json);
    json_close(json);
}
