#!/bin/sh
# embed.sh SYMBOL FILE...: prints C source for `const EmbeddedFile SYMBOL[]`.
set -eu
symbol=$1
shift
echo '#include "lexer/base/embedded.h"'
echo "const EmbeddedFile ${symbol}[] = {"
for file; do
    echo "{\"${file##*/}\", (const char *)(const unsigned char[]){"
    od -An -v -tx1 "$file" | sed 's/ \([0-9a-f][0-9a-f]\)/0x\1,/g'
    echo "0}, $(wc -c <"$file")},"
done
echo '{0}};'
