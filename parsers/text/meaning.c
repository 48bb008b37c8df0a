#include "parsers/text/meaning.h"

#include "parsers/grammar/read/yacc/scan.h"

/* IELR(1) parses just as canonical LR(1) does. */
static Meaning meaning_of_yacc(const char *source, size_t length) {
    YaccScan scan = scan_yacc(source, length);
    Meaning meaning = MEANS_LALR;
    for (size_t i = 0; i + 1 < scan.tokens.count && meaning != MEANS_EVERY_TREE; i++) {
        const YaccToken *token = &scan.tokens.items[i];
        if (yacc_token_is(&scan, token, "%glr-parser"))
            meaning = MEANS_EVERY_TREE;
        else if (yacc_token_is(&scan, token, "lr.type") && !yacc_token_is(&scan, token + 1, "lalr"))
            meaning = MEANS_LR1;
    }
    yacc_scan_free(&scan);
    return meaning;
}

Meaning meaning_of(Notation notation, const char *source, size_t length) {
    switch (notation) {
    case NOTATION_YACC: return meaning_of_yacc(source, length);
    case NOTATION_LEMON:
    case NOTATION_OCAMLYACC:
    case NOTATION_JISON: return MEANS_LALR;
    case NOTATION_ANTLR: return MEANS_ANTLR;
    default: return MEANS_EVERY_TREE;
    }
}
