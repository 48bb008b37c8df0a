/* JFLAP's XML: <production><left>S</left><right>aSb</right></production>, one character a symbol.
 * JFLAP 8 says lhs and rhs, and names its start symbol. */
#include <stdlib.h>
#include <string.h>

#include "lexer/utf8.h"
#include "parsers/grammar/read/common/collector.h"
#include "parsers/grammar/read/common/notations.h"
#include "parsers/grammar/read/jflap/xml.h"

typedef struct {
    XmlReader xml;
    Collector collector;
    bool is_in_start; /* JFLAP 8's <structure type="start_var"> */
    int lhs;          /* of the production that is open, or NO_SYMBOL */
    Symbols rhs;
} JflapParser;

static void check_type(JflapParser *parser, Span type) {
    static const char *const others[][2] = {{"fa fsa", "finite automaton"},
                                            {"pda", "pushdown automaton"},
                                            {"turing turingbb", "Turing machine"},
                                            {"mealy", "Mealy machine"},
                                            {"moore", "Moore machine"},
                                            {"re regex", "regular expression"},
                                            {"lsystem", "L-system"}};
    const char *kind = "file of another kind";
    for (size_t i = 0; i < COUNT_OF(others); i++)
        if (span_is_listed(others[i][0], type))
            kind = others[i][1];
    if (!span_is(type, "grammar"))
        add_error(parser->collector.messages, parser->xml.offset,
                  "this is a JFLAP %s, not a grammar%s", kind,
                  span_is_listed("fa fsa pda", type) ? "; JFLAP makes one with Convert to Grammar"
                                                     : "");
}

static void open_element(JflapParser *parser) {
    const XmlReader *xml = &parser->xml;
    Span type = xml_attribute(xml, "type"), mode = xml_attribute(xml, "mode");
    check_nesting(xml->messages, (int)xml->open.count, xml->offset);
    if (xml->open.count == 1 && !span_is(xml->name, "structure"))
        add_error(xml->messages, xml->offset,
                  "this XML is not JFLAP's, which opens with <structure>");
    if (xml->open.count == 1 && type.length > 0)
        check_type(parser, type);
    if (mode.length > 0 && !span_is(mode, "Default mode"))
        add_error(xml->messages, xml->offset,
                  "only JFLAP's default mode is read, with one character a symbol");
    if (span_is(xml->name, "structure"))
        parser->is_in_start = span_is(type, "start_var");
    if (span_is(xml->name, "production")) {
        parser->lhs = NO_SYMBOL;
        parser->rhs.count = 0;
    }
}

/* The symbols of the open element. The caller frees them. */
static Symbols split_symbols(JflapParser *parser) {
    Symbols symbols = {0};
    Text name = {0};
    for (size_t at = 0; at < parser->xml.text.length;) {
        Utf8Char next = utf8_decode(parser->xml.text.bytes + at, parser->xml.text.length - at);
        at += next.size;
        if (next.code == '\n' || is_blank(next.code))
            continue;
        name.length = 0;
        add_printable_character(&name, next.code);
        int symbol = collect_symbol(&parser->collector, KIND_NAME, (Span){name.bytes, name.length},
                                    parser->xml.offset);
        LIST_PUSH(symbols, symbol);
    }
    free(name.bytes);
    return symbols;
}

static int read_variable(JflapParser *parser) {
    Symbols symbols = split_symbols(parser);
    int symbol = symbols.count == 1 ? symbols.items[0] : NO_SYMBOL;
    if (symbols.count > 1)
        add_error(parser->collector.messages, parser->xml.offset,
                  "a left side of several symbols is not context-free");
    if (symbol != NO_SYMBOL && collected_info(&parser->collector, symbol)->rule_count == 0)
        collected_info(&parser->collector, symbol)->offset = parser->xml.offset;
    free(symbols.items);
    return symbol;
}

static void read_right_side(JflapParser *parser) {
    if (is_listed("λ ε", parser->xml.text.bytes))
        parser->xml.text.length = 0;
    if (strchr(parser->xml.text.bytes, '|'))
        give_hint(parser->collector.messages, MESSAGE_NOTE, parser->xml.offset,
                  "in JFLAP '|' is a terminal; each alternative needs a production of its own");
    free(parser->rhs.items);
    parser->rhs = split_symbols(parser);
}

static void close_element(JflapParser *parser) {
    Span name = parser->xml.name;
    if (span_is(name, "type") && parser->xml.open.count == 1) {
        check_type(parser, (Span){parser->xml.text.bytes, parser->xml.text.length});
    } else if (span_is_listed("left lhs", name)) {
        parser->lhs = read_variable(parser);
    } else if (span_is_listed("right rhs", name)) {
        read_right_side(parser);
    } else if (span_is(name, "value") && parser->is_in_start) {
        int start = read_variable(parser);
        if (start != NO_SYMBOL)
            collect_start(&parser->collector, start, parser->xml.offset);
    } else if (span_is(name, "production") && parser->lhs != NO_SYMBOL) {
        collect_rule(&parser->collector, parser->lhs, parser->rhs.items, parser->rhs.count,
                     parser->xml.offset);
    } else if (span_is(name, "production") && parser->rhs.count > 0) {
        add_error(parser->collector.messages, parser->xml.offset,
                  "this production has no left side");
    }
}

Grammar *read_jflap(Reading *reading) {
    Messages *messages = &reading->messages;
    JflapParser parser = {
        .xml.messages = messages, .collector.messages = messages, .lhs = NO_SYMBOL};
    for (XmlEvent event; (event = xml_next(&parser.xml)) != XML_END;)
        (event == XML_OPEN ? open_element : close_element)(&parser);
    xml_free(&parser.xml);
    free(parser.rhs.items);
    return collector_finish(&parser.collector);
}
