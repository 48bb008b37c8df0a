/* As much of XML as JFLAP writes, a tag at a time. For <left a="1">S&amp;</left>:
 *     XML_OPEN    name left, and xml_attribute() finds a
 *     XML_CLOSE   name left, text S&
 * It needs no library, so the playground reads the same files as the program. A DOCTYPE is refused:
 * without one there are no entities to fetch, or to blow up. */
#pragma once

#include "parsers/grammar/read/common/characters.h"
#include "parsers/grammar/read/common/messages.h"

typedef enum { XML_END, XML_OPEN, XML_CLOSE } XmlEvent;

typedef struct {
    Span name, value;
} XmlAttribute;

/* Start with the messages, whose source it reads, and zeros. */
typedef struct {
    Messages *messages;
    Span name;       /* of the last tag */
    size_t offset;   /* of the last opening tag */
    Text text;       /* since that one */
    LIST(Span) open; /* the elements around the place reached */

    size_t at;
    LIST(XmlAttribute) attributes;
    bool closes_itself, has_root;
} XmlReader;

/* XML_END also after an error, be it the caller's. */
XmlEvent xml_next(XmlReader *xml);
/* Of the last opening tag, as written; empty if it has none of that name. */
Span xml_attribute(const XmlReader *xml, const char *name);
void xml_free(XmlReader *xml);
