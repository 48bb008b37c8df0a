#include "lexer/utf8.h"

#include <string.h>

#include "lexer/base/memory.h"
#include "tests/support/test.h"

TEST(every_character_survives_encoding_and_decoding) {
    for (uint32_t code = 0; code < UTF8_INVALID; code++) {
        char bytes[UTF8_MAX_BYTES];
        size_t size = utf8_encode(code, bytes);
        bool is_surrogate = code >= 0xD800 && code <= 0xDFFF;
        uint32_t decoded = utf8_decode(bytes, size).code;
        CHECK(decoded == (is_surrogate ? UTF8_INVALID : code), "U+%X read as U+%X", code, decoded);
    }
}

TEST(malformed_sequences_are_one_invalid_byte) {
    const char *cases[] = {"\x80", "\xC0\xAF", "\xE0\x80\xAF", "\xF4\x90\x80\x80", "\xE2\x82"};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Utf8Char character = utf8_decode(cases[i], strlen(cases[i]));
        CHECK(character.code == UTF8_INVALID && character.size == 1, "case %zu", i);
    }
}

TEST(prefixes_and_counts) {
    const char text[] = "0123456789 α变\xFFz";
    CHECK_NUMBER(ascii_prefix(text, strlen(text)), 11);
    CHECK_NUMBER(utf8_valid_prefix(text, strlen(text)), 16);
    CHECK_NUMBER(utf8_count(text, strlen(text)), 15);
}
