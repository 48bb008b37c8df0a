/* A message is written once, in the command line's terms. A front end that has other words for an
 * option, or lacks it, has the message reworded as it is shown:
 *
 *     command line    unknown function 'hex'; to print in hexadecimal, use --base 16
 *     REPL            unknown function 'hex'; to print in hexadecimal, use :base 16
 *     library         unknown function 'hex'
 *
 * So put advice that names an option in a clause of its own, after "; ". Such a clause is left out
 * where it cannot be followed. Text in quotes is the user's, and never counts as an option. */
#pragma once

#include <stddef.h>

/* An option such as "--base" or "-f", or a source such as "<args>", and what it is called here. */
typedef struct {
    const char *option, *word;
} FrontEndWord;

/* A front end is a list of words that ends in {0}. The command line is NULL. */
typedef const FrontEndWord *FrontEnd;

/* Writes the message in the front end's terms, cut to `size` bytes with its NUL. */
void reword(FrontEnd front_end, const char *message, char *reworded, size_t size);
