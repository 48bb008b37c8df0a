#include "parsers/grammar/read/jflap/xml.h"

#include <stdlib.h>
#include <string.h>

#include "lexer/utf8.h"

#define WHITE " \t\r\n"

enum { LONGEST_ENTITY = 16 };

static Span rest_of(const XmlReader *xml) {
    return (Span){xml->messages->source + xml->at, xml->messages->length - xml->at};
}

static XmlEvent refuse(XmlReader *xml, size_t offset, const char *reason) {
    add_error(xml->messages, offset, "this is not well-formed XML: %s", reason);
    return XML_END;
}

static bool take(XmlReader *xml, const char *text) {
    size_t length = strlen(text);
    bool is_there = rest_of(xml).length >= length && memcmp(rest_of(xml).start, text, length) == 0;
    xml->at += is_there ? length : 0;
    return is_there;
}

static void skip_white(XmlReader *xml) {
    while (rest_of(xml).length > 0 && is_one_of(*rest_of(xml).start, WHITE))
        xml->at++;
}

/* Takes `closing` too, but gives only what is before it. */
static Span take_until(XmlReader *xml, const char *closing) {
    Span rest = rest_of(xml), inside = {rest.start, span_find(rest, 0, closing)};
    if (inside.length == rest.length)
        refuse(xml, xml->at, "what starts here is not closed");
    xml->at += inside.length;
    take(xml, closing);
    return inside;
}

/* With the white space after it. */
static Span take_name(XmlReader *xml) {
    Span rest = rest_of(xml), name = {rest.start, 0};
    while (name.length < rest.length && !is_one_of(rest.start[name.length], WHITE "<>/=&'\""))
        name.length++;
    if (name.length == 0)
        refuse(xml, xml->at, "expected a name");
    xml->at += name.length;
    skip_white(xml);
    return name;
}

/* 0 if it stands for no character. */
static uint32_t entity_code(Span name) {
    static const char *const names[] = {"lt", "gt", "amp", "quot", "apos"};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (span_is(name, names[i]))
            return (uint32_t) "<>&\"'"[i];
    char digits[LONGEST_ENTITY + 1] = "", *end;
    if (name.length < 2 || name.length > LONGEST_ENTITY || *name.start != '#')
        return 0;
    memcpy(digits, name.start + 1, name.length - 1);
    bool is_hexadecimal = *digits == 'x';
    unsigned long code = strtoul(digits + is_hexadecimal, &end, is_hexadecimal ? 16 : 10);
    return *end || code > 0x10FFFF || (code >= 0xD800 && code < 0xE000) ? 0 : (uint32_t)code;
}

static void read_character(XmlReader *xml) {
    size_t offset = xml->at;
    Utf8Char next = utf8_decode(rest_of(xml).start, rest_of(xml).length);
    char bytes[UTF8_MAX_BYTES];
    xml->at += next.size;
    uint32_t code = next.code == '&' ? entity_code(take_until(xml, ";")) : next.code;
    if (next.code == UTF8_INVALID)
        add_error(xml->messages, offset,
                  "this byte is not UTF-8; name the file's encoding with --encoding");
    else if (code == 0)
        refuse(xml, offset, "this is no character; write & as &amp;");
    else if (xml->open.count == 0 && code != '\n' && !is_blank(code))
        refuse(xml, offset, "text outside the outermost element");
    else
        text_add_bytes(&xml->text, bytes, utf8_encode(code, bytes));
}

static XmlEvent read_opening_tag(XmlReader *xml, size_t offset) {
    if (xml->has_root && xml->open.count == 0)
        return refuse(xml, offset, "a second outermost element");
    xml->has_root = true;
    xml->offset = offset;
    xml->name = take_name(xml);
    xml->attributes.count = xml->text.length = 0;
    text_add(&xml->text, "");
    while (!(xml->closes_itself = take(xml, "/>")) && !take(xml, ">")) {
        XmlAttribute attribute = {.name = take_name(xml)};
        bool has_value = take(xml, "=");
        skip_white(xml);
        const char *quote = take(xml, "\"") ? "\"" : take(xml, "'") ? "'" : NULL;
        if (!has_value || !quote || xml->messages->has_error)
            return refuse(xml, xml->at, "expected an attribute such as a=\"b\", or >");
        attribute.value = take_until(xml, quote);
        LIST_PUSH(xml->attributes, attribute);
        skip_white(xml);
    }
    LIST_PUSH(xml->open, xml->name);
    return XML_OPEN;
}

static XmlEvent read_closing_tag(XmlReader *xml, size_t offset) {
    xml->name = take_name(xml);
    Span open = xml->open.count ? xml->open.items[--xml->open.count] : (Span){"", 0};
    if (!spans_equal(open, xml->name))
        return refuse(xml, offset, "mismatched tag");
    return take(xml, ">") ? XML_CLOSE : refuse(xml, xml->at, "expected >");
}

XmlEvent xml_next(XmlReader *xml) {
    if (xml->closes_itself && !xml->messages->has_error) {
        xml->closes_itself = false;
        xml->open.count--;
        return XML_CLOSE;
    }
    while (rest_of(xml).length > 0 && !xml->messages->has_error) {
        size_t offset = xml->at;
        if (take(xml, "<!--")) {
            take_until(xml, "-->");
        } else if (take(xml, "<?")) {
            take_until(xml, "?>");
        } else if (take(xml, "<![CDATA[")) {
            Span data = take_until(xml, "]]>");
            text_add_bytes(&xml->text, data.start, data.length);
        } else if (take(xml, "<!")) {
            add_error(xml->messages, offset,
                      "a DOCTYPE is not read, nor are its entities; JFLAP writes none");
        } else if (take(xml, "<")) {
            XmlEvent event =
                take(xml, "/") ? read_closing_tag(xml, offset) : read_opening_tag(xml, offset);
            return xml->messages->has_error ? XML_END : event;
        } else {
            read_character(xml);
        }
    }
    return xml->open.count > 0 ? refuse(xml, xml->at, "it ends inside an element") : XML_END;
}

Span xml_attribute(const XmlReader *xml, const char *name) {
    for (size_t i = 0; i < xml->attributes.count; i++)
        if (span_is(xml->attributes.items[i].name, name))
            return xml->attributes.items[i].value;
    return (Span){"", 0};
}

void xml_free(XmlReader *xml) {
    free(xml->text.bytes);
    free(xml->open.items);
    free(xml->attributes.items);
}
