#!/bin/sh
# deb.sh BUILD VERSION ABI_VERSION MAINTAINER: packs what `make install` installs, split as Debian
# asks into the program, the shared library, and what it takes to build against that.
set -eu
build=$1 version=$2 abi=$3 maintainer=$4
architecture=$(dpkg --print-architecture)
libdir=usr/lib/$(dpkg-architecture -qDEB_HOST_MULTIARCH)
library=libexprlab$abi
shared=$libdir/libexprlab.so.$version
work=$(mkdir -p "$build" && cd "$build" && pwd)/deb
symbols=$(grep -v "^#" driver/packaging/symbols.txt)
time=${SOURCE_DATE_EPOCH:-$(git log -1 --format=%ct 2>/dev/null || stat -c %Y Makefile)}

debian_flags() { DEB_BUILD_MAINT_OPTIONS=hardening=+all dpkg-buildflags --get "$1"; }

# move PACKAGE PATH...: from the installed tree into that package.
move() {
    package=$1
    shift
    for path; do
        mkdir -p "$package/${path%/*}"
        mv "installed/$path" "$package/$path"
    done
}

needs_of() { dpkg-shlibdeps -O "$1" | sed 's/^shlibs:Depends=//'; }

changelog() {
    printf 'exprlab (%s) unstable; urgency=medium\n\n  * Release %s.\n\n -- %s  %s\n' \
        "$version" "$version" "$maintainer" "$(date -R -u -d "@$time")"
}

# pack PACKAGE, with its own control fields on standard input.
pack() {
    mkdir -p "$1/DEBIAN" "$1/usr/share/doc/$1"
    changelog | gzip -9n >"$1/usr/share/doc/$1/changelog.gz"
    {
        echo "Package: $1"
        [ "$1" = exprlab ] || echo 'Source: exprlab'
        echo "Version: $version"
        echo "Architecture: $architecture"
        echo "Maintainer: $maintainer"
        echo "Installed-Size: $(du -sk "$1/usr" | cut -f 1)"
        echo 'Priority: optional'
        cat
    } >"$1/DEBIAN/control"
    (cd "$1" && find usr -type f -exec md5sum {} + | sort -k 2 >DEBIAN/md5sums)
    dpkg-deb --root-owner-group --build "$1" "../$1_${version}_$architecture.deb" >/dev/null
    echo "$build/$1_${version}_$architecture.deb"
}

umask 022
rm -rf "$work"
# A build of its own, since Debian's hardening flags go before the user's.
${MAKE:-make} -s install BUILD="$build/hardened" DESTDIR="$work/installed" PREFIX=/usr LIBDIR="/$libdir" \
    CPPFLAGS="$(debian_flags CPPFLAGS) ${USER_CPPFLAGS:-}" CFLAGS="$(debian_flags CFLAGS) ${USER_CFLAGS:-}" \
    LDFLAGS="$(debian_flags LDFLAGS) ${USER_LDFLAGS:-}" >/dev/null
mkdir -p "$work/installed/usr/share/doc/exprlab"
cp -R docs/*.md docs/images "$work/installed/usr/share/doc/exprlab"

cd "$work"
chmod -R u+w,go-w,a+rX installed
strip --strip-unneeded --remove-section=.comment installed/usr/bin/exprlab "installed/$shared"
strip --strip-debug --remove-section=.comment "installed/$libdir/libexprlab.a"
gzip -9n installed/usr/share/man/man1/exprlab.1
move "$library" "$shared" "$libdir/libexprlab.so.$abi"
move libexprlab-dev usr/include "$libdir"
move exprlab usr/bin usr/libexec usr/share

# dpkg-shlibdeps works only inside a source package.
mkdir debian exprlab/DEBIAN "$library/DEBIAN"
echo 'Source: exprlab' >debian/control
program_needs=$(needs_of exprlab/usr/bin/exprlab) library_needs=$(needs_of "$library/$shared")

[ "$(nm -D --defined-only "$library/$shared" | cut -d ' ' -f 3 | sort)" = "$(echo "$symbols" | cut -d ' ' -f 1 | sort)" ] ||
    { echo 'error: driver/packaging/symbols.txt does not list the functions of the library' >&2 && exit 1; }
echo 'activate-noawait ldconfig' >"$library/DEBIAN/triggers"
echo "libexprlab $abi $library (>= $version)" >"$library/DEBIAN/shlibs"
{
    echo "libexprlab.so.$abi $library #MINVER#"
    echo '* Build-Depends-Package: libexprlab-dev'
    echo "$symbols" | sed 's/\(.*\) / \1@Base /'
} >"$library/DEBIAN/symbols"

pack exprlab <<END
Section: math
Depends: $program_needs
Recommends: libexprlab-dev
Description: calculator, expression compiler and laboratory for parsing methods
 Evaluates expressions with any of four interchangeable parsers, analyses
 grammars, generates parsers from them, and compiles formulas.
 .
 This package holds the program and its manuals.
END

# Release 1.0.0 had the libraries in the program's package. Replaces alone would let these take its
# files while it stays installed.
pack "$library" <<END
Section: libs
Multi-Arch: same
Depends: $library_needs
Breaks: exprlab (<< 1.1.0)
Replaces: exprlab (<< 1.1.0)
Description: library that evaluates and compiles arithmetic expressions
 Evaluates formulas that arrive as text, or compiles them to be run many times.
 .
 This package holds the shared library.
END

pack libexprlab-dev <<END
Section: libdevel
Multi-Arch: same
Depends: $library (= $version)
Breaks: exprlab (<< 1.1.0)
Replaces: exprlab (<< 1.1.0)
Description: header and static library of the exprlab expression compiler
 Evaluates formulas that arrive as text, or compiles them to be run many times.
 .
 This package holds what it takes to build a C or C++ program with the library.
END
rm -rf "$work"
