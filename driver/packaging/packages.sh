#!/bin/sh
# packages.sh check|install PACKAGE...
# Looks for what each Debian package provides, so a tool installed another way counts too.
set -eu

has_program() { command -v "$1" >/dev/null 2>&1; }
# shellcheck disable=SC2086 # CPPFLAGS is a list of words
has_header() { echo "#include <$1>" | ${CC:-cc} ${CPPFLAGS:-} -E -x c - >/dev/null 2>&1; }

is_present() {
    case $1 in
    flex | bison | byacc | lemon | bc | gawk | clang | clang-format | clang-tidy | chromium | \
        cmake | make | gcc | g++ | gcovr | npm | pkg-config) has_program "$1" ;;
    nodejs) has_program node ;;
    graphviz) has_program dot ;;
    libc6-dev) has_header stdio.h ;;
    libcunit1-dev) has_header CUnit/Basic.h ;;
    libedit-dev) has_header histedit.h ;;
    libgmp-dev) has_header gmp.h ;;
    libmpfr-dev) has_header mpfr.h ;;
    libmpfi-dev) has_header mpfi.h ;;
    *) dpkg-query -W -f '${Status}' "$1" 2>/dev/null | grep -q 'ok installed' ;;
    esac
}

action=$1
shift
missing=
for package; do
    is_present "$package" || missing="$missing $package"
done
[ -n "$missing" ] || exit 0

if [ "$action" = check ] || ! has_program apt-get; then
    echo "error: missing Debian package:$missing" >&2
    echo "       install with: sudo apt-get install$missing" >&2
    echo "       'make deps' installs all that the build and the tests need" >&2
    exit 1
fi

as_root=
[ "$(id -u)" = 0 ] || as_root=sudo
echo "Installing:$missing"
# One unreachable source need not stop the install, which reports its own failure.
$as_root apt-get update -qq || true
# shellcheck disable=SC2086 # a list of words
$as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-remove --no-install-recommends $missing
