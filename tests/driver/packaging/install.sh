#!/bin/sh
# install.sh TARBALL: builds it without flex or Bison, installs it, removes the sources, and uses
# what was installed as a new user would.
set -eu
tarball=$1
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
prefix=$scratch/prefix
unset MAKEFLAGS MAKELEVEL MFLAGS BUILD DESTDIR LD_LIBRARY_PATH

die() {
    echo "test-install: $*" >&2
    exit 1
}

# expect WHAT ACTUAL EXPECTED
expect() {
    [ "$2" = "$3" ] || die "$1: expected '$3', but got '$2'"
    echo "ok: $1"
}

# Every program on the PATH, but for the generators.
mkdir "$scratch/tools"
echo "$PATH" | tr : '\n' | while read -r folder; do
    ln -s "$folder"/* "$scratch/tools" 2>/dev/null || true
done
(cd "$scratch/tools" && rm -f flex* lex bison* yacc)

mkdir "$scratch/source"
tar -xzf "$tarball" -C "$scratch/source" --strip-components=1
make_there() {
    PATH=$scratch/tools make -s -C "$scratch/source" -j"$(nproc)" CFLAGS=-O1 "$@" >"$scratch/log" 2>&1 ||
        die "make $*: $(cat "$scratch/log")"
}
make_there install PREFIX="$prefix"
make_there install PREFIX=/usr DESTDIR="$scratch/staged here"
expect 'files under DESTDIR' "$(find "$scratch/staged here/usr" ! -type d | wc -l)" 11
expect 'DESTDIR stays out of the pkg-config file' \
    "$(grep '^libdir' "$scratch/staged here/usr/lib/pkgconfig/exprlab.pc")" libdir=/usr/lib
make_there uninstall PREFIX=/usr DESTDIR="$scratch/staged here"
expect 'files left by uninstall' "$(find "$scratch/staged here" ! -type d)" ''
make_there install-library PREFIX="$scratch/library alone"
expect 'files of the library alone' "$(find "$scratch/library alone" ! -type d | wc -l)" 6

make_there deb
for package in "$scratch"/source/build/*.deb; do
    dpkg-deb --extract "$package" "$scratch/unpacked"
done
expect 'files in the Debian packages' \
    "$(find "$scratch/unpacked" ! -type d ! -path '*/share/doc/*' | wc -l)" 11
expect 'libraries that the packaged program asks for' \
    "$(dpkg-deb --field "$scratch"/source/build/exprlab_*.deb Depends | grep -Eo 'lib(edit|gmp|mpf[ir])' | xargs)" \
    'libedit libgmp libmpfi libmpfr'
# The project has no licence yet.
expect 'what lintian says' \
    "$(lintian --display-info --pedantic "$scratch"/source/build/*.deb 2>/dev/null | cut -d ' ' -f 3- | sort -u)" \
    no-copyright-file
sh "$scratch/source/tests/driver/packaging/upgrade.sh" "$scratch/source/build"
cp "$scratch/source/tests/cases/notations/sums.jff" "$scratch"

# shellcheck disable=SC2016 # the backquotes are Markdown's
for page in docs/library.md README.md; do
    [ -f "$scratch/source/$page" ] || continue
    example=$scratch/$(basename "$page" .md).c
    sed -n '/^```c$/,/^```$/{/^```$/q; /^```c$/!p}' "$scratch/source/$page" >"$example"
    [ -s "$example" ] || rm "$example"
done
rm -rf "$scratch/source"
cd "$scratch"
export PKG_CONFIG_PATH="$prefix/lib/pkgconfig"
PATH=$prefix/bin:$PATH

expect 'the program' "$(exprlab '1 + 2*3')" 7
expect 'its bundled grammars' "$(exprlab grammar calc --require slr >/dev/null && echo found)" found
for program in "$prefix/bin/exprlab" unpacked/usr/bin/exprlab; do
    expect 'MPFR' "$("$program" --exact --digits 30 'sqrt(2)' | grep -o '1\.[0-9]\{25\}')" 1.4142135623730950488016887
    expect 'JFLAP' "$("$program" grammar sums.jff >/dev/null && echo read)" read
    expect 'the skeletons' \
        "$("$program" generate etf | ${CC:-cc} -c -x c - -o parser.o && nm parser.o | grep -c 'T yyparse')" 1
done
expect 'the version' "exprlab $(pkg-config --modversion exprlab)" "$(exprlab --version)"
expect 'the man page' \
    "$(LC_ALL=C.UTF-8 man --warnings -M "$prefix/share/man" exprlab 2>&1 >page; grep -c -- '--emit tokens|' page)" 1
expect 'completion' "$(bash -c '. "$0"; COMP_WORDS=(exprlab compil) COMP_CWORD=1
    _exprlab exprlab; echo "${COMPREPLY[@]}"' "$prefix/share/bash-completion/completions/exprlab")" compile

strict='-Wall -Wextra -Wpedantic -Werror'
# shellcheck disable=SC2046,SC2086 # flags are lists
for example in *.c; do
    ${CC:-cc} -std=c99 $strict "$example" $(pkg-config --cflags --libs exprlab) -o shared
    ${CC:-cc} -static "$example" $(pkg-config --static --cflags exprlab) "$prefix/lib/libexprlab.a" -lm -o static
    ./shared >"$example.out" || die "the example of ${example%.c}.md failed"
    [ -s "$example.out" ] || die "the example of ${example%.c}.md printed nothing"
    expect "the example of ${example%.c}.md, shared and static" "$(./static)" "$(cat "$example.out")"
done
expect 'its output' "$(cat library.c.out)" "$(printf '5\n5 13 17')"

cat >app.cpp <<'END'
#include <exprlab.h>
int main() {
    exprlab *lab = exprlab_new();
    double value = 0;
    exprlab_eval(lab, "6*7", &value);
    exprlab_free(lab);
    return static_cast<int>(value);
}
END
# shellcheck disable=SC2046,SC2086
${CXX:-c++} $strict app.cpp $(pkg-config --cflags --libs exprlab) -o app
expect 'the header as C++' "$(./app || echo $?)" 42

shared=$prefix/lib/libexprlab.so static=$prefix/lib/libexprlab.a
declared=$(sed -n 's/^EXPRLAB_API .*[ *]\(exprlab_[a-z_]*\)(.*/\1/p' "$prefix/include/exprlab.h" | sort)
names() { awk 'NF == 3 { print $3 }' | sort; }
expect 'symbols of the shared library' "$(nm -D --defined-only "$shared" | names)" "$declared"
expect 'symbols of the static library' "$(nm -g --defined-only "$static" | names)" "$declared"
expect 'soname and dependencies' \
    "$(objdump -p "$shared" | awk '/NEEDED|SONAME/ { sub(/\.so\.[0-9]+$/, ""); print $2 }' | sort | xargs)" \
    'libc libexprlab libm'
expect 'Bison code' "$(nm "$static" | grep -i 'bison\|yyparse' || true)" ''
expect 'writable data' \
    "$(size -A "$static" | awk '$1 ~ /^\.t?(data|bss)/ && $1 !~ /^\.data\.rel\.ro/ && $2 > 0')" ''
expect 'ways to print, exit or abort' \
    "$(nm -u "$static" | grep -E ' (__)?(v?f?printf|f?puts|fwrite|write|_?exit|abort|assert_fail)(_chk)?$' || true)" ''
