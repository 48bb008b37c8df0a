#!/bin/bash
# record.sh RELEASE: records what a built checkout of a release does, in a folder named after its
# version. That folder must already hold the release's cases.txt and client.c.
set -eu -o pipefail
release=$(realpath "${1:?usage: record.sh RELEASE}")
build=$release/build
cd "$(dirname "$0")"
folder=$("$build/exprlab" --version | cut -d' ' -f2)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# Drops comments, and makes two cases of one that holds {{a,b}}.
expand_cases() {
    awk 'function expand(line,    before, after, choices, count, i) {
             if (!match(line, /[{][{][^{}]*[}][}]/)) { print line; return }
             before = substr(line, 1, RSTART - 1)
             after = substr(line, RSTART + RLENGTH)
             count = split(substr(line, RSTART + 2, RLENGTH - 4), choices, ",")
             for (i = 1; i <= count; i++) expand(before choices[i] after)
         }
         /^[a-z]/ { expand($0) }' "$folder/cases.txt"
}

record_help() {
    local command
    for command in $("$build/exprlab" --help | sed -n '/^Commands/,/^$/s/^  \([a-z]\+\) .*/\1/p'); do
        "$build/exprlab" "$command" --help
    done >"$folder/help.txt"
}

# The ending keeps the formatter and the linter away from the copy.
record_header() {
    cp "$release/driver/library/exprlab.h" "$folder/exprlab.h.frozen"
}

record_cases() {
    cc -std=c11 -I"$release/driver/library" -o "$work/client" "$folder/client.c" \
        -L"$build" -lexprlab
    expand_cases | bash replay.sh "$build" "$work/client" >"$folder/transcript.txt"
}

# A full history of 1,000 lines, the oldest of which need escaping in the file.
record_history() {
    printf '%s\n' 'price = 19.99' '  2 × 3' '价格 = 3; größe = 价格²' \
        "1 # a \\ b \\040 'c' \"d\" ^A \$ * ? [e]" 'f(a, b) = a^b' ':vars' '(1 + *)' \
        '_HiStOrY_V2_' >"$folder/typed.txt"
    seq -f '%g+1' 992 >>"$folder/typed.txt"
    # The pause lets the editor take the terminal before any key arrives.
    { sleep 2 && cat "$folder/typed.txt"; } |
        PROGRAM=$build/exprlab HOME=$work XDG_STATE_HOME=$work TERM=vt100 LC_ALL=C.UTF-8 \
            script -qec "\"\$PROGRAM\"" /dev/null >/dev/null
    # One that an earlier release wrote too is pinned already.
    rm -f "$folder/history"
    if cksum ./*/history | grep -q "^$(cksum <"$work/exprlab/history") "; then
        rm "$folder/typed.txt"
    else
        cp "$work/exprlab/history" "$folder/history"
    fi
}

record_help
record_header
record_cases
record_history
echo "$folder: $(grep -c '^\$ ' "$folder/transcript.txt") cases"
