/* What every parser of `exprlab bench -g` starts with, ours and Bison's alike. Unless YYRACE_SCANS
 * is set, its scanner is a macro that reads an array. Names start with yy, so that no token of the
 * grammar has one. */
#include <stddef.h>

struct yyrace_token {
    int yycode;
    unsigned yyvalue;
};

typedef int yyrace_parser(void);

extern yyrace_parser *const yyrace_parsers[];
extern const struct yyrace_token *yyrace_next;
/* Each action stirs its value into this, so that it depends on them all, and on their order. */
extern unsigned yyrace_trail;

/* The text of the sentence in hand, with a NUL after it; and the same as a FILE, until the next
 * call. */
const char *yyrace_text(size_t *length);
void *yyrace_file(void);

void *yyrace_allocate(size_t size);
void yyrace_release(void *memory);

#define YYRACE_ACTION(yyresult, yyvalue)                                                           \
    (yyrace_trail = yyrace_trail * 33 + ((yyresult) = (yyvalue)))

#define YYRACE_DISCARD(yyvalue) (yyrace_trail += (yyvalue))
#define YYRACE_PLACE(yyspan) ((unsigned)(yyspan).first_column + (unsigned)(yyspan).last_line)

#define YYSTYPE unsigned
#ifdef YYRACE_LOCATIONS
#define YYRACE_LOCATE(yynumber)                                                                    \
    (yylloc.first_line = yylloc.last_line = yylloc.first_column = yylloc.last_column =             \
         (int)(yynumber))
#else
#define YYRACE_LOCATE(yynumber) (yynumber)
#endif
#ifndef YYRACE_SCANS
#define yylex(...) (yylval = (unsigned)YYRACE_LOCATE(yyrace_next->yyvalue), yyrace_next++->yycode)
#endif
#define yyerror(...) ((void)0)
#define YYMALLOC yyrace_allocate
#define YYFREE yyrace_release
#define YYMAXDEPTH 100000000
