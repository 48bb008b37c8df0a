#!/bin/sh
# dist.sh TARBALL: packs FILES, with PREBUILT and the checksums of PREBUILT_SOURCES in .prebuilt/.
# shellcheck disable=SC2086,SC2153 # those three are lists, from the environment
set -eu
tarball=$1
stage=${tarball%.tar.gz}

rm -rf "$stage"
mkdir -p "$stage/.prebuilt"
cp -R $FILES "$stage"
cp $PREBUILT "$stage/.prebuilt"
cksum $PREBUILT_SOURCES >"$stage/.prebuilt/sources"

# The same sources give the same bytes.
time=${SOURCE_DATE_EPOCH:-$(git log -1 --format=%ct 2>/dev/null || stat -c %Y Makefile)}
tar -C "${stage%/*}" --sort=name --owner=0 --group=0 --numeric-owner --mode=u+w,go-w,a+rX \
    --mtime="@$time" --exclude='*~' --exclude=__pycache__ -I 'gzip -9n' -cf "$tarball" "${stage##*/}"
rm -rf "$stage"
echo "$tarball"
