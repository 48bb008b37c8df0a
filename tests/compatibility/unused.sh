#!/bin/sh
# unused.sh FOLDER: prints what a recorded release offers but no recording uses.
set -eu

# Each flag of each command, in both spellings, and each of a flag's choices, in either.
awk 'function need(pattern, label,    i) {
         for (i = 1; i <= count; i++)
             if (name[i] == command && words[i] ~ " " pattern " ") return
         print command, label
     }
     FILENAME ~ /transcript/ {
         # Of a pipeline or a list, each run of the program counts for itself.
         if ($1 != "$") next
         runs = split($0, run, / (exprlab|written_by) /)
         for (i = 2; i <= runs; i++) {
             sub(/ (\||&&) .*/, "", run[i])
             split(run[i], word, " ")
             name[++count] = word[1] ~ /^[a-z]+$/ ? word[1] : "eval"
             words[count] = " " run[i] " "
         }
         next
     }
     /^Usage: / { command = $3 }
     /^  (-[A-Za-z],|   ) --/ {
         short = sub(/,$/, "", $1)
         long = $(1 + short)
         if (short) need($1, $1)
         need(long, long)
         choices = $(2 + short) ~ /\|/ ? split($(2 + short), choice, "|") : 0
         for (i = 1; i <= choices; i++) need("(" $1 "|" long ") " choice[i], long " " choice[i])
     }
     END { if (!command) print "no command in help.txt" }' "$1"/../*/transcript.txt "$1/help.txt"

grep -oE '\b(exprlab|EXPRLAB)_\w+' "$1/exprlab.h.frozen" | sort -u |
    grep -vxE 'EXPRLAB_(H|API)' | while read -r name; do
    grep -qw "$name" "$1"/../*/client.c || echo "$name"
done
