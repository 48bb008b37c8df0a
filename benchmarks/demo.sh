#!/bin/sh
# demo.sh PROGRAM: what `make demo` shows.
set -eu
row() { printf '%-34s%-7s%-9s%-9s%-9s%-9s%s\n' "$@"; }

echo
row Expression Style rd ll1 op slr bison
for expression in '1 + 2*3' '8 - 3 - 2' '2^3^2' '-2^2 + 2^-1' 'r = 3; round(pi * r^2)' \
    'f(n) = n<2 ? 1 : n*f(n-1); f(10)'; do
    fast='' plain=''
    for parser in rd ll1 op slr; do
        fast="$fast $("$1" -p $parser "$expression")"
        plain="$plain $("$1" -p $parser --style plain "$expression")"
    done
    # shellcheck disable=SC2086 # lists of words
    row "$expression" fast $fast "$("$1" -p bison "$expression")" && row '' plain $plain
done

printf '\nA mistake reads the same from each of them:\n\n'
"$1" '(4 + 2*)' 2>&1 || true
echo
"$1" bench --workload mixed
