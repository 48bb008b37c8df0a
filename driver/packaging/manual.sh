#!/bin/sh
# manual.sh PAGE PROGRAM: prints the man page with each command's --help in place of the line that
# asks for it, so that the two cannot drift apart.
set -eu
page=$1 program=$2

describe() {
    "$program" "$1" --help | sed 's/\\/\\e/g; s/-/\\-/g; s/'\''/\\(aq/g; s/\^/\\(ha/g' | awk -v name="$1" '
        NR == 1 { sub(/^Usage: /, ""); print ".SS " name "\n\\fB" $0 "\\fR\n.PP"; next }
        /^Options:/ { in_options = 1; next }
        /^Examples:/ { in_options = 0; in_examples = 1; print ".PP\nExamples:\n.PP\n.EX"; next }
        /^$/ || /\\-\\-help/ && in_options { next }
        in_options && /^(  |      )\\-/ {
            sub(/^ +/, "")
            gap = index($0, "  ")
            print ".TP 4\n\\fB" (gap ? substr($0, 1, gap - 1) : $0) "\\fR"
            if (!gap) next
            $0 = substr($0, gap)
        }
        { sub(/^ +/, ""); print "\\&" $0 }
        END { if (in_examples) print ".EE" }'
}

commands=$("$program" --help | sed -n '/^Commands/,/^$/s/^  \([a-z][a-z-]*\) .*/\1/p')
version=$("$program" --version)
echo "$commands" | grep -qx eval

sed "/^\.\\\\\" COMMANDS/,\$d; s/^\(\.TH .*\)\"exprlab\"/\1\"$version\"/" "$page"
for command in eval $(echo "$commands" | grep -vx eval); do
    describe "$command"
done
sed '1,/^\.\\" COMMANDS/d' "$page"
