#!/bin/sh
# table.sh [FOLDER]: writes the table of properties.h from Unicode's files; with no folder, empty.
set -eu

echo '#include "lexer/patterns/unicode/properties.h"'
[ $# = 1 ] || { echo 'const UnicodeProperty unicode_properties[1] = {{0}};'; exit; }
cd "$1"
awk -F';' '
function key(name) { gsub(/[ _-]/, "", name); return tolower(name) }
function add(name) {
    if (!(name in counts)) order[total++] = name
    counts[name]++
    bounds[name] = bounds[name] "0x" range[1] ",0x" range[ends] ",\n"
}
{ sub(/#.*/, "") }
NF < 2 { next }
FILENAME ~ /Aliases/ {
    first = FILENAME ~ /Value/ ? 2 : 1
    if (first == 1 || $1 ~ /^(gc|sc) /)
        for (i = first; i <= NF; i++)
            for (j = first; j <= NF; j++)
                if (i != j) aliases[key($i)] = aliases[key($i)] key($j) " "
    next
}
NF == 2 {
    gsub(/ /, "", $1)
    ends = split($1, range, /\.\./)
    add((FILENAME ~ /Blocks/ ? "in" : "") key($2))
    if (FILENAME ~ /Category/) add(substr(key($2), 1, 1))
    if (FILENAME ~ /Category/ && key($2) ~ /^l[ult]$/) add("lc")
}
END {
    for (i = 0; i < total; i++) printf "static const uint32_t set%d[] = {\n%s};\n", i, bounds[order[i]]
    print "const UnicodeProperty unicode_properties[] = {"
    for (i = 0; i < total; i++)
        printf "{\" %s %s\", set%d, %d},\n", order[i], aliases[order[i]], i, counts[order[i]]
    print "{0}};"
}' PropertyAliases.txt PropertyValueAliases.txt extracted/DerivedGeneralCategory.txt Scripts.txt \
    DerivedCoreProperties.txt PropList.txt emoji/emoji-data.txt Blocks.txt
