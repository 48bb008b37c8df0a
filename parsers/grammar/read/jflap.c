/* JFLAP's XML: <production><left>S</left><right>aSb</right></production>, one character a symbol.
 * JFLAP 8 says lhs and rhs, and names its start symbol. Only this file needs expat. Where that is
 * missing, or WITHOUT_EXPAT is defined, such a grammar is refused. */
#include "parsers/grammar/read/common/notations.h"

#if defined(WITHOUT_EXPAT) || !__has_include(<expat.h>)

Grammar *read_jflap(Reading *reading) {
    add_error(&reading->messages, 0,
              "this build cannot read JFLAP's XML; write the rules as S -> aSb | ε");
    return NULL;
}

#else

#include <expat.h>
#include <stdlib.h>
#include <string.h>

#include "lexer/utf8.h"
#include "parsers/grammar/read/common/collector.h"

typedef struct {
    XML_Parser xml;
    Collector collector;
    int depth;
    bool is_in_start; /* JFLAP 8's <structure type="start_var"> */
    Text text;        /* of the element that is open */
    size_t offset;    /* of that element */
    int lhs;          /* of the production that is open, or NO_SYMBOL */
    Symbols rhs;
} JflapParser;

static size_t current_offset(const JflapParser *parser) {
    XML_Index index = XML_GetCurrentByteIndex(parser->xml);
    return index < 0 ? 0 : (size_t)index;
}

static void stop_after_error(JflapParser *parser) {
    if (parser->collector.messages->has_error)
        XML_StopParser(parser->xml, XML_FALSE);
}

static void check_type(JflapParser *parser, const char *type) {
    static const char *const others[][2] = {{"fa fsa", "finite automaton"},
                                            {"pda", "pushdown automaton"},
                                            {"turing turingbb", "Turing machine"},
                                            {"mealy", "Mealy machine"},
                                            {"moore", "Moore machine"},
                                            {"re regex", "regular expression"},
                                            {"lsystem", "L-system"}};
    const char *kind = "file of another kind";
    for (size_t i = 0; i < COUNT_OF(others); i++)
        if (is_listed(others[i][0], type))
            kind = others[i][1];
    if (strcmp(type, "grammar") != 0)
        add_error(parser->collector.messages, parser->offset, "this is a JFLAP %s, not a grammar%s",
                  kind,
                  is_listed("fa fsa pda", type) ? "; JFLAP makes one with Convert to Grammar" : "");
}

static const char *attribute(const char **attributes, const char *name) {
    for (; *attributes; attributes += 2)
        if (strcmp(*attributes, name) == 0)
            return attributes[1];
    return "";
}

static void open_element(void *data, const char *name, const char **attributes) {
    JflapParser *parser = data;
    Messages *messages = parser->collector.messages;
    const char *type = attribute(attributes, "type"), *mode = attribute(attributes, "mode");
    parser->offset = current_offset(parser);
    parser->text.length = 0;
    text_add(&parser->text, "");
    check_nesting(messages, ++parser->depth, parser->offset);
    if (parser->depth == 1 && strcmp(name, "structure") != 0)
        add_error(messages, parser->offset,
                  "this XML is not JFLAP's, which opens with <structure>");
    if (parser->depth == 1 && *type)
        check_type(parser, type);
    if (*mode && strcmp(mode, "Default mode") != 0)
        add_error(messages, parser->offset,
                  "only JFLAP's default mode is read, with one character a symbol");
    if (strcmp(name, "structure") == 0)
        parser->is_in_start = strcmp(type, "start_var") == 0;
    if (strcmp(name, "production") == 0) {
        parser->lhs = NO_SYMBOL;
        parser->rhs.count = 0;
    }
    stop_after_error(parser);
}

static void add_characters(void *data, const char *characters, int length) {
    text_add_bytes(&((JflapParser *)data)->text, characters, (size_t)length);
}

/* The symbols of the open element. The caller frees them. */
static Symbols split_symbols(JflapParser *parser) {
    Symbols symbols = {0};
    Text name = {0};
    for (size_t at = 0; at < parser->text.length;) {
        Utf8Char next = utf8_decode(parser->text.bytes + at, parser->text.length - at);
        at += next.size;
        if (next.code == '\n' || is_blank(next.code))
            continue;
        name.length = 0;
        add_printable_character(&name, next.code);
        int symbol = collect_symbol(&parser->collector, KIND_NAME, (Span){name.bytes, name.length},
                                    parser->offset);
        LIST_PUSH(symbols, symbol);
    }
    free(name.bytes);
    return symbols;
}

static int read_variable(JflapParser *parser) {
    Symbols symbols = split_symbols(parser);
    int symbol = symbols.count == 1 ? symbols.items[0] : NO_SYMBOL;
    if (symbols.count > 1)
        add_error(parser->collector.messages, parser->offset,
                  "a left side of several symbols is not context-free");
    if (symbol != NO_SYMBOL && collected_info(&parser->collector, symbol)->rule_count == 0)
        collected_info(&parser->collector, symbol)->offset = parser->offset;
    free(symbols.items);
    return symbol;
}

static void read_right_side(JflapParser *parser) {
    if (is_listed("λ ε", parser->text.bytes))
        parser->text.length = 0;
    if (strchr(parser->text.bytes, '|'))
        give_hint(parser->collector.messages, MESSAGE_NOTE, parser->offset,
                  "in JFLAP '|' is a terminal; each alternative needs a production of its own");
    free(parser->rhs.items);
    parser->rhs = split_symbols(parser);
}

static void close_element(void *data, const char *name) {
    JflapParser *parser = data;
    if (parser->collector.messages->has_error)
        return;
    if (strcmp(name, "type") == 0 && parser->depth == 2) {
        check_type(parser, parser->text.bytes);
    } else if (is_listed("left lhs", name)) {
        parser->lhs = read_variable(parser);
    } else if (is_listed("right rhs", name)) {
        read_right_side(parser);
    } else if (strcmp(name, "value") == 0 && parser->is_in_start) {
        int start = read_variable(parser);
        if (start != NO_SYMBOL)
            collect_start(&parser->collector, start, parser->offset);
    } else if (strcmp(name, "production") == 0 && parser->lhs != NO_SYMBOL) {
        collect_rule(&parser->collector, parser->lhs, parser->rhs.items, parser->rhs.count,
                     parser->offset);
    } else if (strcmp(name, "production") == 0 && parser->rhs.count > 0) {
        add_error(parser->collector.messages, parser->offset, "this production has no left side");
    }
    parser->depth--;
    stop_after_error(parser);
}

/* JFLAP writes none. Without one there are no entities to fetch, or to blow up. */
static void refuse_doctype(void *data, const char *name, const char *system_id,
                           const char *public_id, int has_subset) {
    (void)name, (void)system_id, (void)public_id, (void)has_subset;
    JflapParser *parser = data;
    add_error(parser->collector.messages, current_offset(parser),
              "a DOCTYPE is not read, nor are its entities; JFLAP writes none");
    stop_after_error(parser);
}

Grammar *read_jflap(Reading *reading) {
    Messages *messages = &reading->messages;
    /* The text has been converted already, whatever its first line says. */
    JflapParser parser = {
        .xml = XML_ParserCreate("UTF-8"), .collector.messages = messages, .lhs = NO_SYMBOL};
    if (!parser.xml)
        out_of_memory();
    XML_SetUserData(parser.xml, &parser);
    XML_SetElementHandler(parser.xml, open_element, close_element);
    XML_SetCharacterDataHandler(parser.xml, add_characters);
    XML_SetStartDoctypeDeclHandler(parser.xml, refuse_doctype);
    if (XML_Parse(parser.xml, messages->source, (int)messages->length, XML_TRUE) != XML_STATUS_OK) {
        size_t offset = current_offset(&parser);
        add_error(messages, offset < messages->length ? offset : messages->length,
                  "this is not well-formed XML: %s", XML_ErrorString(XML_GetErrorCode(parser.xml)));
    }
    XML_ParserFree(parser.xml);
    free(parser.text.bytes);
    free(parser.rhs.items);
    return collector_finish(&parser.collector);
}

#endif
