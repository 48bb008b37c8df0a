#!/bin/sh
# flags.sh COMPILER FOLDER GENERATORS: builds in FOLDER with flags that change floating-point results,
# and checks that the build overrides or refuses each.
set -eu
compiler=$1 folder=$2 generators=$3
probe=$folder/probe/arithmetic-probe log=$folder/log
mkdir -p "$folder"

die() {
    echo "test-flags: $compiler: $*" >&2
    exit 1
}

build() {
    ${MAKE:-make} -s --no-print-directory CC="$compiler" CFLAGS=-O2 GENERATORS="$generators" "$@" >"$log" 2>&1
}

build_probe() { build BUILD="${probe%/*}" "$@" "$probe"; }

# expect_exact SETTING...
expect_exact() {
    build_probe "$@" || die "$*: $(cat "$log")"
    [ -z "$("$probe")" ] || die "with $*, it $("$probe" | xargs)"
    echo "ok: $compiler overrides $*"
}

# Left to itself, the compiler must go wrong under the flags, or the probe would prove nothing.
expect_overridden() {
    # shellcheck disable=SC2086 # a list of words
    $compiler -w -O2 $1 tests/driver/packaging/arithmetic_probe.c -o "$folder/control" -lm
    [ -n "$("$folder/control")" ] || die "the probe does not notice $1"
    expect_exact CFLAGS="-O2 $1" LDFLAGS="$1"
}

parts='-ffinite-math-only -freciprocal-math -fno-signed-zeros -funsafe-math-optimizations'
case $compiler:$(uname -m) in
gcc:x86_64) parts="$parts -fsingle-precision-constant -mfpmath=387 -mpc64" ;;
gcc:*) parts="$parts -fsingle-precision-constant" ;;
clang:*) parts="$parts -fno-honor-nans -fno-honor-infinities -ffp-model=fast" ;;
esac
for flag in -Ofast -ffast-math $parts; do
    expect_overridden "$flag"
done
expect_overridden '-fassociative-math -fno-signed-zeros -fno-trapping-math'
if grep -qw fma /proc/cpuinfo; then
    expect_overridden '-mfma -ffp-contract=fast'
fi

expect_exact LDFLAGS=-Ofast
grep -q 'building without -Ofast' "$log" || die "nothing says that -Ofast was left out"
expect_exact CC="$compiler -Ofast" CPPFLAGS=-ffast-math LDLIBS=-ffast-math

# Flags that make cannot see.
echo -ffinite-math-only -freciprocal-math -fno-signed-zeros >"$folder/parts"
expect_exact CFLAGS="-O2 @$folder/parts"
echo -Ofast >"$folder/fast"
! build_probe LDFLAGS="@$folder/fast" || die "-Ofast in a file of options is accepted"
grep -q 'changes floating-point results' "$log" || die "$(cat "$log")"
echo "ok: $compiler refuses -Ofast in a file of options"

# The sources in somebody else's build system.
for flag in -Ofast -ffinite-math-only; do
    echo '#include "driver/eval/arithmetic.h"' | $compiler -I. $flag -fsyntax-only -x c - 2>&1 |
        grep -q 'would change the results' || die "the sources compile with $flag"
done

build BUILD="$folder/library" CFLAGS="-Ofast -ffast-math $parts" LDFLAGS="-Ofast -ffast-math" \
    CPPFLAGS=-DWITHOUT_CUNIT run-bits-tests || die "the library under all these flags: $(cat "$log")"
echo "ok: $compiler builds the same library under all these flags"
