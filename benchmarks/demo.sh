#!/bin/sh
# demo.sh PROGRAM: what `make demo` shows.
set -eu
row() { printf '%-34s%-9s%-9s%-9s%-9s%s\n' "$@"; }

echo
row Expression rd ll1 op slr bison
for expression in '1 + 2*3' '8 - 3 - 2' '2^3^2' '-2^2 + 2^-1' 'r = 3; round(pi * r^2)' \
    'f(n) = n<2 ? 1 : n*f(n-1); f(10)'; do
    values=
    for parser in rd ll1 op slr bison; do
        values="$values $("$1" -p $parser "$expression")"
    done
    # shellcheck disable=SC2086 # a list of words
    row "$expression" $values
done

printf '\nA mistake reads the same from each of them:\n\n'
"$1" '(4 + 2*)' 2>&1 || true
echo
"$1" bench --workload mixed
