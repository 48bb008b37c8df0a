#!/bin/sh
# seed.sh TARGET FOLDER: fills a fuzz target's corpus with first inputs.
set -eu
mkdir -p "$2"
case $1 in
grammar | stepper) cp parsers/grammar/bundled/* tests/cases/typed/* tests/cases/notations/* "$2" ;;
generate) cp parsers/grammar/bundled/*.grammar tests/driver/commands/yacc/programs/* "$2" ;;
*)
    cut -f 2 tests/cases/expressions.tsv | split -l 1 - "$2/row-"
    cut -f 2 tests/cases/expressions.tsv | sed 's/^/ /' | split -l 1 - "$2/exact-"
    awk 'BEGIN { for (i = 0; i < 1000; i++) printf "("; print "-1" }' >"$2/deep"
    ;;
esac
