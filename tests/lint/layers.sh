#!/bin/sh
# layers.sh FOLDER...: fails if the includes between folders form a cycle, and shows its folders.
#
# Siblings are compared whole, so parsers/grammar/read/ counts as parsers/grammar/ beside
# parsers/lr/. A folder's own files count as one more sibling of its subfolders. The programs
# in benchmarks/peers/ use the driver, which uses the rest of benchmarks/, so they count as a top folder.
set -eu
for folder; do
    [ -d "$folder" ] || { echo "error: there is no folder $folder" >&2 && exit 2; }
done

# Prints "INCLUDED INCLUDER FILE" for each include, with both paths cut where they part.
arcs() {
    grep -rHo --include='*.[chly]' '^#include "[^"]*/[^"]*"' "$@" |
        sed 's,benchmarks/peers/,peers/,g' | awk -F: '
        function side(parts, count, depth,    i, path) {
            for (i = 1; i <= depth && i < count; i++)
                path = path parts[i] "/"
            return depth < count ? path : path "*"
        }
        {
            split($2, quoted, "\"")
            from_count = split($1, from, "/")
            to_count = split(quoted[2], to, "/")
            for (depth = 1; depth < from_count && depth < to_count && from[depth] == to[depth];)
                depth++
            includer = side(from, from_count, depth)
            included = side(to, to_count, depth)
            if (includer != included)
                print included, includer, $1
        }'
}

cycle=$(arcs "$@" | cut -d ' ' -f 1,2 | tsort 2>&1 >/dev/null) && exit 0

echo "error: folders include each other:" >&2
arcs "$@" | CYCLE=$cycle awk '
    BEGIN { for (i = split(ENVIRON["CYCLE"], words); i > 0; i--) in_cycle[words[i]] }
    $1 in in_cycle && $2 in in_cycle { print "  " $3 " includes " $1 }' | sort -u >&2
exit 1
