#!/bin/sh
# seed.sh TARGET FOLDER: fills a fuzz target's corpus with first inputs.
set -eu
mkdir -p "$2"
case $1 in
grammar | stepper) cp parsers/grammar/bundled/* tests/cases/typed/* tests/cases/notations/* "$2" ;;
parse)
    for file in parsers/grammar/bundled/* tests/cases/notations/*; do
        { cat "$file" && printf '\n@@\nid + ( a b ) * 1'; } >"$2/${file##*/}"
    done
    printf '1{"a": [1.5, true, {}], "b": null}' >"$2/json"
    printf '0if x < 1 then y := (2 + x) * 3 else print y end' >"$2/tiny"
    ;;
table)
    printf 'Title\nitem,price,a b\n"a ""b""\nc",-1.5,"1,234.5"\n5" x, 12 ,\n' >"$2/commas"
    printf 'sep=;\r\nprice;n\r\n1.234,5;-0,25\r\n;\r\n' >"$2/semicolons"
    ;;
antlr)
    cases=tests/cases/antlr
    { cat $cases/Calc.g4 && echo @@ && cat $cases/Numbers.g4 && printf '@@\n-1*(2/**/+3)^4'; } >"$2/calc"
    { cat $cases/LetterParser.g4 && echo @@ && cat $cases/LetterLexer.g4 &&
        printf '@@\na{{b or "c"}}'; } >"$2/letter"
    printf '%s\n@@\n\n@@\n%s' "s : (t | .+? ';')* EOF ; t : {p}? 'i' t ('e' t)? | x=~'i' # L ;" \
        'iiiee;' >"$2/choices"
    ;;
generate) cp parsers/grammar/bundled/*.grammar tests/driver/commands/yacc/programs/* "$2" ;;
flex) cp tests/cases/scanners/*.l "$2" ;;
jison) cp tests/cases/scanners/*.jison "$2" ;;
patterns) cp tests/cases/scanners/*.grammar "$2" ;;
*)
    cut -f 2 tests/cases/expressions.tsv | split -l 1 - "$2/row-"
    cut -f 2 tests/cases/expressions.tsv | sed 's/^/ /' | split -l 1 - "$2/exact-"
    awk 'BEGIN { for (i = 0; i < 1000; i++) printf "("; print "-1" }' >"$2/deep"
    ;;
esac
