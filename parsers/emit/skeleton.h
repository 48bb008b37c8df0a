/* Skeletons: the fixed text of generated parsers, in the files *.skeleton under parsers/. A
 * skeleton is C, read from top to bottom as the code that it becomes:
 *
 *     @section stack                        starts a section, which runs to the next
 *     @# Why it is so.                      is left out
 *     int @{prefix}depth;                   inserts a variable
 *     f(x@{locations?, y});                 inserts the text after the ? if the flag is set
 *     YYLTYPE yyloc;    @when locations     keeps this line if the flag is set
 *     @if locations                         keeps the lines up to @else or @end; a condition is a
 *     @end                                  flag, !flag, or several of which any one will do
 *     @include messages                     inserts another section
 *     @hole cases                           is where the generator writes something of its own
 *
 * A name that was never set is a fault in the generator, even on a line that is left out, and so is
 * an unknown directive. Either stops the program with a message. */
#pragma once

#include "parsers/emit/writer.h"

void set_variable(Writer *out, const char *name, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
void set_flag(Writer *out, const char *name, bool is_set);
/* A variable that is also a flag: it is clear if `value` is NULL. */
void set_optional(Writer *out, const char *name, const char *value);
const char *variable_value(const Writer *out, const char *name);

/* Writes a section that has no holes. */
void emit_section(Writer *out, const char *name);

/* A section that is being written. One with holes goes like this:
 *
 *     Section section = open_section(out, "stack");
 *     if (copy_to_hole(&section, "cases"))
 *         emit_cases(out);
 *     close_section(&section); */
typedef struct {
    Writer *out;
    const char *name;
    const char *line;      /* the next to be copied */
    int depth, kept_depth; /* of the open @ifs, the first `kept_depth` hold */
} Section;

Section open_section(Writer *out, const char *name);
/* Copies up to the next hole, which must have that name. False if an @if leaves the hole out. */
bool copy_to_hole(Section *section, const char *hole);
/* The same, for a hole whose text was written beforehand. */
void fill_hole(Section *section, const char *hole, const Writer *part);
/* Copies the rest. */
void close_section(Section *section);
