#!/bin/sh
# generate.sh JAR GRAMMAR START FOLDER: has ANTLR write a grammar's Java parser, and compiles it with
# Main.java into the folder, unless that has been done.
set -eu
jar=$1 grammar=$2 start=$3 folder=$4
[ ! -f "$folder/Main.class" ] || exit 0
beside=$(dirname "$grammar") name=$(basename "$grammar" .g4)

antlr() {
    java -jar "$jar" -no-listener -encoding UTF-8 -Xexact-output-dir -o "$folder" -lib "$beside" "$1"
}

if grep -q '^[[:space:]]*parser[[:space:]]*grammar' "$grammar"; then
    lexer=$(sed -n 's/.*tokenVocab *= *\([A-Za-z0-9_]*\).*/\1/p' "$grammar" | head -n 1)
    parser=$name
    antlr "$beside/$lexer.g4"
else
    lexer=${name}Lexer parser=${name}Parser
fi
antlr "$grammar"
sed "s/@LEXER@/$lexer/; s/@PARSER@/$parser/g; s/@START@/$start/" "$(dirname "$0")/Main.java" \
    >"$folder/Main.java"
javac -encoding UTF-8 -nowarn -cp "$jar" "$folder"/*.java
