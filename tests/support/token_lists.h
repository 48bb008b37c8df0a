/* What a grammar's scanner makes of a text, as one line to compare. */
#pragma once

#include "parsers/grammar/read/reader.h"
#include "parsers/grammar/scanner.h"

/* A grammar that must be well formed. With `flex`, that file's scanner is put in place of its own,
 * and the messages are those about that file. */
Reading read_with_scanner(const char *grammar, const char *flex);
/* Such as "1:5: this [ is not closed\n". The caller frees it. */
char *message_lines(const Messages *messages);

/* Such as "id:x + num:1": each token's terminal, and its text where that differs. A fault is called
 * !, and a token that the grammar lacks ?. The caller frees it. The test fails unless the
 * shortcuts, the plain loop, a DFA with room for three states, and a stream that gives a byte at a
 * time all agree. */
char *agreed_token_list(const Grammar *grammar, const char *text, size_t length);
