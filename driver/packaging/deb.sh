#!/bin/sh
# deb.sh BUILD VERSION ABI_VERSION MAINTAINER: packs what `make install` installs.
set -eu
build=$1 version=$2 abi=$3 maintainer=$4
architecture=$(dpkg --print-architecture)
libdir=/usr/lib/$(dpkg-architecture -qDEB_HOST_MULTIARCH)
work=$(cd "$build" && pwd)/deb
root=$work/debian/exprlab

umask 022
rm -rf "$work"
mkdir -p "$root/DEBIAN" "$root/usr/share/doc/exprlab"
${MAKE:-make} -s install DESTDIR="$root" PREFIX=/usr LIBDIR="$libdir" >/dev/null
install -m 644 docs/*.md "$root/usr/share/doc/exprlab"
strip --strip-unneeded "$root/usr/bin/exprlab" "$root$libdir/libexprlab.so.$version"
strip --strip-debug "$root$libdir/libexprlab.a"
gzip -9n "$root/usr/share/man/man1/exprlab.1"

# dpkg-shlibdeps works only inside a source package.
echo 'Source: exprlab' >"$work/debian/control"
depends=$(cd "$work" && dpkg-shlibdeps -O "$root/usr/bin/exprlab" "$root$libdir/libexprlab.so.$version")

cat >"$root/DEBIAN/control" <<END
Package: exprlab
Version: $version
Architecture: $architecture
Maintainer: $maintainer
Installed-Size: $(du -sk "$root/usr" | cut -f 1)
Depends: ${depends#shlibs:Depends=}
Section: math
Priority: optional
Description: calculator, expression compiler and laboratory for parsing methods
 Evaluates expressions with any of four interchangeable parsers, analyses
 grammars, and compiles formulas. This package holds the program and the
 embeddable C library, static and shared, with its header.
END
echo 'activate-noawait ldconfig' >"$root/DEBIAN/triggers"
echo "libexprlab $abi exprlab (>= $version)" >"$root/DEBIAN/shlibs"
(cd "$root" && find usr -type f -exec md5sum {} + | sort -k 2 >DEBIAN/md5sums)

package=$build/exprlab_${version}_$architecture.deb
dpkg-deb --root-owner-group --build "$root" "$package" >/dev/null
rm -rf "$work"
echo "$package"
