/* Which of the scanner's tokens a terminal stands for. A grammar names a token as lexer/token.h
 * does, by its name (ADD) or its spelling (+); the textbook grammars call a number UNUM. */
#pragma once

#include "lexer/token.h"
#include "parsers/grammar/grammar.h"

/* None if it names no token, and several for a merged terminal such as "ADD|SUB". */
TokenSet terminal_tokens(const Grammar *grammar, Symbol terminal);
/* The terminal that stands for a token kind, or NO_SYMBOL. */
Symbol token_terminal(const Grammar *grammar, TokenKind kind);
