/* Which column a name means: the one whose heading fits best, or else, for `c3`, the third. */
#include <stdlib.h>
#include <string.h>

#include "driver/io/terminal.h"
#include "driver/table/plan/plan.h"
#include "lexer/spelling.h"

enum { HEADINGS_LISTED = 8 };

static Excerpt shown(const char *text) {
    return excerpt(string_span(text));
}

static Found find_by_number(Plan *plan, const char *name) {
    Found found = {0};
    size_t number = column_number(name);
    if (number == 0 || number > plan->width)
        return found;
    found.column = &plan->columns.items[number - 1];
    const char *heading = found.column->heading;
    Text literal = {0};
    if (read_numeral(string_span(heading), (NumeralStyle){0}, &literal))
        set_error(
            &found.complaint, ERROR_NAME, 0,
            "the heading of %s is the number %s; if the first line is a row, give --no-header",
            name, shown(heading).text);
    free(literal.bytes);
    return found;
}

Found find_column(Plan *plan, const char *name, Level level) {
    Found found = {0};
    const NamedColumn *rival = NULL;
    for (size_t i = 0; i < plan->columns.count; i++) {
        NamedColumn *column = &plan->columns.items[i];
        HeadingFit fit = column->level == level && !column->is_hidden
                             ? heading_fit(column->heading, name)
                             : FIT_NONE;
        if (fit > found.fit) {
            found = (Found){column, .fit = fit};
            rival = NULL;
        } else if (fit && fit == found.fit) {
            rival = column;
        }
    }
    if (rival && strcmp(rival->heading, found.column->heading) == 0)
        set_error(&found.complaint, ERROR_NAME, 0,
                  "two columns are headed '%s'; write c%td or c%td", shown(rival->heading).text,
                  found.column - plan->columns.items + 1, rival - plan->columns.items + 1);
    else if (rival)
        set_error(&found.complaint, ERROR_NAME, 0,
                  "'%s' could be either column; write [%s] or [%s]", shown(name).text,
                  shown(found.column->heading).text, shown(rival->heading).text);
    return found.column || level == PER_GROUP ? found : find_by_number(plan, name);
}

void suggest_columns(const Plan *plan, const char *name, Error *error) {
    bool is_bracketed = name[0] == '[';
    Suggestion nearest = {name + is_bracketed,
                          .typed_length = strlen(name) - (is_bracketed ? 2 : 0)};
    for (size_t i = 0; i < plan->columns.count; i++)
        suggestion_offer(&nearest, plan->columns.items[i].heading,
                         strlen(plan->columns.items[i].heading));
    if (nearest.best && nearest.typed_length > 3) {
        extend_error(error, "; did you mean [%s]?", shown(nearest.best).text);
        return;
    }
    for (size_t i = 0; i < plan->width && i < HEADINGS_LISTED; i++)
        extend_error(error, "%s [%s]", i == 0 ? "; the columns are" : ",",
                     shown(plan->columns.items[i].heading).text);
    if (plan->width > HEADINGS_LISTED)
        extend_error(error, " and %zu more", plan->width - HEADINGS_LISTED);
}

NamedColumn *column_for_option(Plan *plan, const char *option, const char *name) {
    Found found = find_column(plan, name, PER_ROW);
    if (!found.column) {
        set_error(&found.complaint, ERROR_NAME, 0, "there is no column '%s'", shown(name).text);
        suggest_columns(plan, name, &found.complaint);
    }
    if (found.complaint.kind)
        fail("--%s: %s", option, found.complaint.message);
    found.column->is_used = true;
    return found.column;
}
