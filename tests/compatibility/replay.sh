#!/bin/bash
# replay.sh BUILD CLIENT < CASES: runs each case on the program and the library in BUILD, and prints
# a transcript. A release and today's build both go through here, so they are observed alike.
#
#     $ text exprlab 1+2 1/0      the case: how to compare stdout, then a command
#     | 3                         a line of stdout
#     ! <args>:2:2: error:        an error on stderr, without its wording
#     ? 1                         the exit status
set -u -o pipefail
build=$(realpath "$1")
client=$(realpath "$2")
work=$(mktemp -d) || exit
trap 'rm -rf "$work"' EXIT
cp -R "$(dirname "$0")/files" "$work/files" && cd "$work/files" || exit
export LC_ALL=C

# The commands and filters that cases may use, besides the usual tools.
exprlab() { "$build/exprlab" "$@"; }
client() { LD_LIBRARY_PATH=$build "$client" "$@"; }
soname() { readelf -d "$build/libexprlab.so" | sed -n 's/.*(SONAME).*\[\(.*\)\]/\1/p'; }
exported() { nm --defined-only -g "$build/$1" "${@:2}" | grep -o 'T exprlab_[a-z_]*' | sort; }
# Unlike `grep -m1`, this reads to the end, so no writer meets a closed pipe.
first() { grep -oE -- "$1" | sed -n 1p; }
long_flags() { grep -oE -- '--[a-z][a-z-]+' | sort -u; }
verdicts() { sed -nE 's/^([^:]+: (yes|no|undecided)).*/\1/p'; }
table_rows() { grep -E '^[^"].*,|^,.' | grep -v •; }
warnings() { sed -nE 's/^([^ ]+:[0-9]+:[0-9]+: warning:).*/\1/p'; }
# Compiles out.c, and runs it once for each argument, or else on stdin.
run_c() {
    cc out.c -o out || return
    (($# > 0)) || ./out
    for sentence; do ./out "$sentence" 2>/dev/null || echo "exit $?"; done
}
# The files that these arguments write, in an empty folder.
written_by() { mkdir out && cd out && exprlab "$@" && ls; }
# For an effect that lies in wording: whether the file `out` is what these arguments give.
changed_from() {
    exprlab "$@" >out.before 2>/dev/null
    [[ -s out ]] && if cmp -s out out.before; then echo unchanged; else echo changed; fi
}

print_errors() {
    local line
    while IFS= read -r line; do
        if [[ $line =~ ^[^\ ]+:[0-9]+:[0-9]+:\ error: ]]; then
            echo "! ${BASH_REMATCH[0]}"
        elif [[ $line == exprlab:* && ! $line =~ ^exprlab:\ (warning|note): ]]; then
            echo '! exprlab:'
        fi
    done
}

while IFS= read -r case; do
    # What an earlier case wrote must not stand in for what this one fails to write.
    compgen -G 'out*' >/dev/null && rm -r out*
    (eval "${case#* }") </dev/null >"$work/stdout" 2>"$work/stderr"
    status=$?
    printf '$ %s\n' "$case"
    mapfile lines <"$work/stdout"
    ((${#lines[@]} == 0)) || printf '| %s' "${lines[@]}"
    print_errors <"$work/stderr"
    echo "? $status"
done
